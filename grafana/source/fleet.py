"""The solvers, the evaluators and Kafka between them."""

from functools import partial

from grafana_foundation_sdk.models.dashboard import Dashboard
from panels import Panel, board, chart, figure, quantiles, rate, variable

present = partial(figure, instant=True, missing="none")
OURS = "and on (job, instance) sluice_process_info"


def series(name: str, condition: str = "") -> str:
    return f'sluice_{name}{{simulator=~"$simulator"{condition}}}'


def summary() -> list[Panel]:
    running = series("study_state", ', state=~"searching|measuring"')
    busy = series("workers", ', state="busy"')
    failed, evaluations = series("failed_evaluations_total"), series("evaluations_total")
    return [
        present(
            "Processes",
            "Sluice processes that Prometheus reaches.",
            {"{{role}}": "count by (role) (sluice_process_info)"},
        ),
        present("Running studies", "Searching or measuring.", {"running": f"sum({running})"}),
        present(
            "Without an evaluator",
            "Studies whose work waits on a topic that nobody serves.",
            {"waiting": f"sum({series('waiting_for_evaluator')})"},
            red_from=1,
        ),
        present(
            "Evaluations per second", "Over all studies.", {"rate": rate(evaluations)}, unit="ops"
        ),
        present(
            "Workers busy",
            "If this is low while studies run, raise their parallelism or stop some evaluators.",
            {"busy": f"sum({busy}) / sum({series('workers')})"},
            unit="percentunit",
        ),
        present(
            "Failing",
            "The share of recent evaluations that failed.",
            {"failing": f"{rate(failed)} / {rate(evaluations)}"},
            unit="percentunit",
            red_from=0.1,
        ),
    ]


def work() -> list[Panel]:
    backlog = f"{series('queued_evaluations')} + {series('in_flight_evaluations')}"
    return [
        chart(
            "Evaluations per second",
            "Recorded by the solvers, for each simulator.",
            {"{{simulator}}": rate(series("evaluations_total"), "simulator")},
            unit="ops",
            stacked=True,
        ),
        chart(
            "Backlog",
            "Evaluations queued or in flight. Evaluators are scaled on this.",
            {"{{simulator}}": f"sum by (simulator) ({backlog})"},
            unit="short",
            stacked=True,
        ),
        chart(
            "Workers",
            "Of Sluice's own evaluators. Other Kafka clients do not report theirs.",
            {"{{state}}": f"sum by (state) ({series('workers')})"},
            unit="short",
            stacked=True,
        ),
        chart(
            "Evaluation time",
            "The simulator's time for one evaluation.",
            quantiles(series("evaluation_seconds_bucket")),
            unit="s",
            width=12,
            log=True,
        ),
        chart(
            "Round trip",
            "From sending a request to its reply, the wait in the queue included.",
            quantiles(series("round_trip_seconds_bucket")),
            unit="s",
            width=12,
            log=True,
        ),
    ]


def evaluators() -> list[Panel]:
    def each(how: str, name: str) -> dict[str, str]:
        query = f"{how} by (evaluator, version) ({series('evaluator_' + name)})"
        return {"{{evaluator}} {{version}}": query}

    return [
        chart(
            "Rate of each evaluator",
            "As the studies see it. Each study names up to 32, and sums the others.",
            each("sum", "evaluations_per_second"),
            unit="ops",
            stacked=True,
        ),
        chart(
            "Time of each evaluator",
            "Its mean time for one evaluation.",
            each("max", "evaluation_seconds"),
            unit="s",
            log=True,
        ),
        chart(
            "Failures of each evaluator",
            "One that stands out is a bad machine. Its failures are not recorded.",
            each("max", "failure_ratio"),
            unit="percentunit",
        ),
        chart(
            "Set aside",
            "1 for an evaluator that is broken, far too slow or of another version.",
            each("max", "set_aside"),
            unit="short",
            width=12,
            stacked=True,
        ),
        chart(
            "Studies held up",
            "By reason. A study's status gives the cause, and what to do.",
            {"{{reason}}": f"sum by (reason) ({series('stalled')})"},
            unit="short",
            width=12,
            stacked=True,
        ),
    ]


def faults() -> list[Panel]:
    return [
        chart(
            "Simulator failures",
            "Failed attempts by cause, those that a retry made good included.",
            {"{{cause}}": rate(series("simulator_failures_total"), "cause")},
            unit="ops",
            stacked=True,
        ),
        chart(
            "Wasted work",
            "Evaluations sent again, replies dropped, and requests that evaluators did not serve.",
            {
                "sent again": rate(series("resent_evaluations_total")),
                "{{reason}} reply": rate(series("dropped_replies_total"), "reason"),
                "{{reason}} request": rate(series("unserved_requests_total"), "reason"),
            },
            unit="ops",
        ),
        chart(
            "Recoveries and garbage",
            "Studies picked up from their logs, and unreadable records, since each start.",
            {
                "recoveries": "sum(sluice_recoveries_total)",
                "garbage records": "sum(sluice_garbage_records_total)",
            },
            unit="short",
        ),
    ]


def machines() -> list[Panel]:
    def kafka(name: str) -> str:
        return rate(f"sluice_kafka_{name}_total")

    heap = f'jvm_memory_used_bytes{{area="heap"}} {OURS}'
    pauses = f"rate(jvm_gc_pause_seconds_sum[$__rate_interval]) {OURS}"
    return [
        chart(
            "Kafka records",
            "Of all Sluice processes. Retries and errors point to trouble with the brokers.",
            {
                "sent": kafka("sent_records"),
                "received": kafka("received_records"),
                "retries": kafka("send_retries"),
                "errors": kafka("send_errors"),
            },
            unit="ops",
        ),
        chart(
            "Kafka traffic",
            "Of all Sluice processes.",
            {"sent": kafka("sent_bytes"), "received": kafka("received_bytes")},
            unit="Bps",
        ),
        chart(
            "Kafka latency",
            "The mean time of each process's recent produce requests.",
            {"{{instance}}": "sluice_kafka_request_latency_seconds"},
            unit="s",
        ),
        chart(
            "Processor",
            "Each JVM's share of its cores. A simulator's own processes are not in it.",
            {"{{instance}}": f"process_cpu_usage {OURS}"},
            unit="percentunit",
        ),
        chart(
            "Heap",
            "Each JVM's heap in use.",
            {"{{instance}}": f"sum by (instance) ({heap})"},
            unit="bytes",
        ),
        chart(
            "Garbage collection",
            "The share of its time for which each JVM is paused.",
            {"{{instance}}": f"sum by (instance) ({pauses})"},
            unit="percentunit",
        ),
    ]


def dashboard() -> Dashboard:
    return board(
        "fleet",
        "The solvers, the evaluators and Kafka between them.",
        [variable("simulator", "sluice_evaluations_total", several=True)],
        {
            "Is the fleet healthy?": summary(),
            "Work": work(),
            "Evaluators": evaluators(),
            "Faults": faults(),
            "Kafka and the JVMs": machines(),
        },
    )

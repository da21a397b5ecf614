"""One study. A takeover moves its series to another solver, so each query merges instances."""

from grafana_foundation_sdk.models.common import BigValueTextMode
from grafana_foundation_sdk.models.dashboard import Dashboard, ValueMap, ValueMappingResult
from panels import Panel, board, chart, figure, quantiles, rate, variable, with_band


def series(name: str) -> str:
    return f'sluice_{name}{{study="$study"}}'


def now(name: str, by: str = "") -> str:
    return f"max by ({by}) ({series(name)})" if by else f"max({series(name)})"


ESTIMATE = now("running_estimate")
ERROR = f"2 * {now('running_estimate_standard_error')}"
STATES = {
    "searching": "blue",
    "measuring": "blue",
    "finished": "green",
    "stopped": "orange",
    "failed": "red",
}


def state() -> Panel:
    """Numbers the states, so that one series has them all and its last value is the last state."""
    terms = [
        f'{number} * max(sluice_study_state{{study="$study", state="{name}"}})'
        for number, name in enumerate(STATES, start=1)
    ]
    names = {
        str(number): ValueMappingResult(text=name, color=colour)
        for number, (name, colour) in enumerate(STATES.items(), start=1)
    }
    description = "A study searches, then measures its answer on fresh seeds."
    return figure("State", description, {"state": " + ".join(terms)}).mappings(
        [ValueMap(options=names)]
    )


def summary() -> list[Panel]:
    return [
        state(),
        figure(
            "Running estimate",
            "The solver's own view of its recommendation, with two standard errors. It may be "
            "biased: quote the fresh measurement.",
            {"estimate": ESTIMATE, "±": ERROR},
            width=6,
        ),
        figure(
            "Fresh measurement",
            "The recommendation's mean on new seeds, with its 95% interval.",
            {"{{figure}}": now("measured_value", "figure")},
            width=7,
            missing="comes at the end",
        ),
        figure(
            "Gain over the start",
            "Positive is better under either goal. A gain is shown only if low is above zero.",
            {"{{figure}}": now("measured_gain", "figure")},
            width=7,
            missing="comes at the end",
        ),
    ]


def trade_offs() -> list[Panel]:
    means = 'sluice_front_objective{study="$study", figure="mean"}'
    return [
        figure(
            "Constraints on outputs",
            "One holds if the output's whole interval on fresh seeds keeps its limit.",
            {"{{constraint}}: {{verdict}}": now("constraint_verdict", "constraint, verdict")},
            width=8,
            missing="comes at the end, for a study that has any",
        ).text_mode(BigValueTextMode.NAME),
        figure(
            "Front",
            "Each objective's fresh mean at each point of the front. The live page draws it.",
            {"{{output}} {{place}}": f"max by (output, place) ({means})"},
            width=16,
            missing="comes at the end, for several objectives",
        ),
    ]


def progress() -> list[Panel]:
    band = {"estimate": ESTIMATE, "low": f"{ESTIMATE} - {ERROR}", "high": f"{ESTIMATE} + {ERROR}"}
    convergence = chart(
        "Running estimate",
        "The solver's estimate of its recommendation's mean, with two standard errors on either "
        "side. It is not the fresh measurement.",
        band,
        width=14,
    )
    numbers = now("recommended_parameter", "parameter")
    choices = now("recommended_choice", "parameter, choice")
    return [
        with_band(convergence, "estimate", "low", "high"),
        chart(
            "Recommended parameters",
            "The first 32 elements, in their own units. A choice is 1 while it is recommended. "
            "Click one in the legend to see it alone.",
            {"{{parameter}} {{choice}}": f"{numbers} or {choices}"},
            width=10,
        ),
        chart(
            "Noise and uncertainty",
            "The spread of one evaluation, and the error that is left in the running estimate.",
            {
                "noise": now("noise_standard_deviation"),
                "standard error": now("running_estimate_standard_error"),
            },
            log=True,
        ),
        chart(
            "Step size",
            "The search radius, where 1 is the first. It shrinks as the search closes in.",
            {"step size": now("step_size_ratio")},
            log=True,
        ),
        chart(
            "True regret",
            "How far the recommendation's true mean is from the best. Only built-in simulators "
            "know it.",
            {"regret": now("true_regret")},
            log=True,
        ).no_value("only for built-in simulators"),
    ]


def budget() -> list[Panel]:
    return [
        figure(
            "Budget spent",
            "By evaluations or by time, whichever limit is nearer.",
            {"spent": now("budget_spent_ratio")},
            unit="percentunit",
            width=6,
        ),
        figure(
            "Evaluations",
            "Recorded so far, and left in the budget.",
            {"spent": now("evaluations_total"), "left": now("budget_left_evaluations")},
            unit="short",
            width=6,
        ),
        figure(
            "Time left",
            "How long the rest of the budget lasts at the present rate.",
            {"left": now("budget_left_seconds")},
            unit="s",
            width=6,
        ),
        figure(
            "Failed",
            "The share of the evaluations that failed. They use budget too.",
            {"failed": f"{now('failed_evaluations_total')} / {now('evaluations_total')}"},
            unit="percentunit",
            width=6,
            red_from=0.1,
        ),
        chart(
            "Replicates",
            "Evaluations that each point gets. It grows when noise hides the differences.",
            {"replicates": now("replicates")},
            unit="short",
            width=6,
            log=True,
        ),
        chart(
            "Early decisions",
            "Comparisons that a Bernstein bound ended early, and points that a race eliminated.",
            {
                "Bernstein stops": now("bernstein_stops_total"),
                "eliminations": now("race_eliminations_total"),
            },
            unit="short",
            width=6,
        ),
        chart(
            "Portfolio shares",
            "Each member's share of the evaluations so far.",
            {"{{member}}": now("member_share_ratio", "member")},
            unit="percentunit",
            width=6,
            stacked=True,
        ).no_value("only for portfolios"),
        chart(
            "Portfolio leader",
            "The member whose recommendation is the portfolio's.",
            {"{{member}}": now("member_leading", "member")},
            unit="bool_yes_no",
            width=6,
            stacked=True,
        ).no_value("only for portfolios"),
    ]


def pipeline() -> list[Panel]:
    return [
        chart(
            "Evaluations per second",
            "Recorded evaluations, those of them that failed, and those sent again after a fault.",
            {
                "recorded": rate(series("evaluations_total")),
                "failed": rate(series("failed_evaluations_total")),
                "sent again": rate(series("resent_evaluations_total")),
            },
            unit="ops",
        ),
        chart(
            "Open work",
            "Evaluations asked for and not yet answered.",
            {"in flight": now("in_flight_evaluations"), "queued": now("queued_evaluations")},
            unit="short",
            stacked=True,
        ),
        chart(
            "Round trip",
            "From sending a request to its reply, the wait in the queue included.",
            quantiles(series("round_trip_seconds_bucket")),
            unit="s",
            log=True,
        ),
    ]


def dashboard() -> Dashboard:
    return board(
        "study",
        "One study: its progress, its uncertainty, its budget and its pipeline.",
        [variable("study", "sluice_evaluations_total", several=False)],
        {
            "The answer": summary() + trade_offs(),
            "Is it still improving, and how sure is that?": progress(),
            "Where is the budget going?": budget(),
            "Is the work flowing?": pipeline(),
        },
    )

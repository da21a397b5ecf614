"""Studies and solvers side by side."""

from grafana_foundation_sdk.models.dashboard import Dashboard
from panels import Panel, Queries, board, chart, figure, rate, variable

CHOSEN = 'simulator=~"$simulator", solver=~"$solver", study=~"$study"'
LEGEND = "{{study}} ({{solver}})"


def each(name: str, condition: str = "") -> Queries:
    return {LEGEND: f"max by (study, solver) (sluice_{name}{{{CHOSEN}{condition}}})"}


def answers() -> list[Panel]:
    return [
        figure(
            "Fresh measurement",
            "Each study's mean on new seeds. Compare only studies of one simulator.",
            each("measured_value", ', figure="mean"'),
            width=12,
            missing="no study has finished",
        ),
        figure(
            "Gain over the start, at least",
            "The low end of the gain's 95% interval. Above zero, the gain is shown.",
            each("measured_gain", ', figure="low"'),
            width=12,
            missing="no study has finished",
        ),
    ]


def progress() -> list[Panel]:
    regret = f"max by (study, solver) (sluice_true_regret{{{CHOSEN}}})"
    return [
        chart(
            "Running estimate",
            "Each solver's own view. Some are more optimistic than others, so rank them by the "
            "fresh measurement.",
            each("running_estimate"),
            width=12,
        ),
        chart(
            "Standard error",
            "The error of each running estimate.",
            each("running_estimate_standard_error"),
            width=12,
            log=True,
        ),
        chart(
            "True regret",
            "How far each recommendation's true mean is from the best, for built-in simulators.",
            {LEGEND: regret},
            width=12,
            log=True,
        ).no_value("only for built-in simulators"),
        chart(
            "Median true regret by solver",
            "Over each solver's studies, such as one study under several seeds.",
            {"{{solver}}": f"quantile by (solver) (0.5, {regret})"},
            width=12,
            log=True,
        ).no_value("only for built-in simulators"),
    ]


def budget() -> list[Panel]:
    return [
        chart(
            "Budget spent",
            "By evaluations or by time, whichever limit is nearer.",
            each("budget_spent_ratio"),
            unit="percentunit",
            width=6,
        ),
        chart(
            "Evaluations per second",
            "How the studies share the fleet.",
            {LEGEND: rate(f"sluice_evaluations_total{{{CHOSEN}}}", "study, solver")},
            unit="ops",
            width=6,
            stacked=True,
        ),
        chart(
            "Replicates",
            "Evaluations that each point gets.",
            each("replicates"),
            unit="short",
            width=6,
            log=True,
        ),
        chart(
            "Step size",
            "The search radius, where 1 is the first.",
            each("step_size_ratio"),
            width=6,
            log=True,
        ),
    ]


def dashboard() -> Dashboard:
    return board(
        "compare",
        "Studies and solvers side by side.",
        [
            variable(label, "sluice_evaluations_total", several=True)
            for label in ("simulator", "solver", "study")
        ],
        {
            "The answers": answers(),
            "Which is improving?": progress(),
            "Where is the budget going?": budget(),
        },
    )

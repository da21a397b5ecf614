"""Writes each suite's problems and its peers' median regrets where the bench module reads them."""

from __future__ import annotations

import json
from collections import defaultdict
from pathlib import Path
from statistics import median
from typing import Any

import numpy as np
from peers import recorded
from problem import Problem, fixed_random
from suites import SUITES

RESOURCES = (
    Path(__file__).parents[1] / "services/bench/src/main/resources/dev/sluice/bench/gauntlet"
)


def described(problem: Problem, runs: list[dict[str, Any]]) -> dict[str, object]:
    regrets: dict[int, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    for run in runs:
        if run["problem"] == problem.name:
            regrets[run["budget"]][run["peer"]].append(run["regret"])
    x = fixed_random("check").uniform(problem.low, problem.high, problem.dimension) / 2
    rng = np.random.default_rng(0)
    spread = float(np.mean([abs(problem.sample(x, rng) - problem.mean(x)) for _ in range(4000)]))
    return {
        "name": problem.name,
        "dimension": problem.dimension,
        "low": problem.low,
        "high": problem.high,
        "best": problem.best,
        "peers": {
            budget: {peer: median(r) for peer, r in peers.items()}
            for budget, peers in sorted(regrets.items())
        },
        "check": {"x": x.tolist(), "mean": problem.mean(x), "spread": spread},
    } | problem.recipe


if __name__ == "__main__":
    RESOURCES.mkdir(parents=True, exist_ok=True)
    for suite, problems in SUITES.items():
        rows = ",\n".join(json.dumps(described(problem, recorded(suite))) for problem in problems)
        (RESOURCES / f"{suite}.json").write_text(f'{{"v": 1, "problems": [\n{rows}\n]}}\n')

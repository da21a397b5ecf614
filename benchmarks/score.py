"""Scores Sluice on a suite against the peers' recorded runs. docs/benchmarks.md has the method.

It needs `pip install ../services/python-api -r outside-versions.txt`.
"""

from __future__ import annotations

import argparse
import importlib
import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from statistics import geometric_mean, median
from typing import Any

import numpy as np
import sluice
from peers import problems_of, recorded
from problem import Problem
from task import Task

# A gap counts as solved below the first, and an answer as lost above the second.
SOLVED_GAP, LOST_GAP = 0.002, 2.0
SOLVED_REGRET = {"coco": 1e-6}
BUDGETS = {"costly": [40, 100]}


@dataclass(frozen=True)
class Cell:
    """One problem at one budget, with each tool's median gap."""

    name: str
    budget: int
    ours: float
    peers: dict[str, float]
    worse_than_start: int

    @property
    def best_peer(self) -> str:
        return min(self.peers, key=self.peers.__getitem__)

    @property
    def ratio(self) -> float:
        return self.ours / self.peers[self.best_peer]


def parameters_of(task: Task) -> dict[str, Any]:
    parameters = {}
    for i, start in enumerate(task.start):
        ends = {"min": float(task.low[i]), "max": float(task.high[i])}
        block: dict[str, Any] = {key: end for key, end in ends.items() if math.isfinite(end)}
        if len(block) < 2:
            step = float(task.steps[i])
            block["step"] = max(1, round(step)) if task.is_integer(i) else step
        block |= {"start": start, "type": "integer" if task.is_integer(i) else "real"}
        parameters[f"x{i}"] = block
    return parameters


def task_answer(task: Task, keys: dict[str, Any]) -> list[float]:
    limits = [f"c{i}" for i in range(task.limits)]

    def evaluate(params: dict[str, Any], seed: int) -> Any:
        try:
            row = task.sample(list(params.values()), seed)
        except (ArithmeticError, ValueError):  # some models divide by a parameter that may be 0
            return None
        return dict(zip(["value", *limits], row, strict=True)) if limits else row[0]

    if limits:
        keys = keys | {"outputs": ["value", *limits]}
    if task.is_constrained:
        keys = keys | {"constraints": [*task.rules, *(f"{name} <= 0" for name in limits)]}
    optimize = sluice.minimize if task.sign > 0 else sluice.maximize
    result = optimize(evaluate, parameters_of(task), evaluations=task.budget, **keys)
    return list(result.params.values())


def task_cells(args: argparse.Namespace, runs: list[dict[str, Any]]) -> Iterator[Cell]:
    suite = "operations" if args.suite == "constrained" else args.suite
    for task in importlib.import_module(suite).TASKS.values():
        if task.is_constrained != (args.suite == "constrained") or not wanted(args, task.name):
            continue
        shared = {"common_seeds": not args.own_seeds}
        ours = [{"peer": "ours", **task.judge(task_answer(task, keys | shared))} for keys in runs]
        rows = [row for row in recorded(suite) if row["problem"] == task.name] + ours
        start = next(row for row in rows if row["peer"] == "start")
        best = min(row["cost"] for row in rows if row["feasible"])
        way = abs(start["cost"] - best) or abs(best)
        gaps = defaultdict(list)
        for row in rows:
            gap = (row["cost"] - best) / way if row["feasible"] else LOST_GAP
            gaps[row["peer"]].append(min(max(gap, SOLVED_GAP), LOST_GAP))
        medians = {peer: median(each) for peer, each in gaps.items()}
        worse = sum(start["feasible"] and row["cost"] > start["cost"] for row in ours)
        yield Cell(task.name, task.budget, medians.pop("ours"), medians, worse)


def regret_of(problem: Problem, budget: int, keys: dict[str, Any]) -> float:
    result = sluice.minimize(
        lambda params, seed: problem.sample(np.array(params["x"]), np.random.default_rng(seed)),
        {"x": {"size": problem.dimension, "min": problem.low, "max": problem.high}},
        evaluations=budget,
        **keys,
    )
    return problem.regret(np.array(result.params["x"]))


def function_cells(args: argparse.Namespace, runs: list[dict[str, Any]]) -> Iterator[Cell]:
    solved = SOLVED_REGRET.get(args.suite, 1e-9)
    rows = recorded(args.suite)
    for problem in problems_of(args.suite):
        for budget in BUDGETS.get(args.suite, [1000, 10000]) if wanted(args, problem.name) else []:
            regrets = defaultdict(list, {"the start": [1.0]})
            for row in rows:
                if (row["problem"], row["budget"]) == (problem.name, budget):
                    regrets[row["peer"]].append(row["regret"])
            ours = [regret_of(problem, budget, keys) for keys in runs]
            medians = {peer: max(median(each), solved) for peer, each in regrets.items()}
            worse = sum(regret > 1 for regret in ours)
            yield Cell(problem.name, budget, max(median(ours), solved), medians, worse)


def wanted(args: argparse.Namespace, name: str) -> bool:
    return not args.only or name in args.only


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    simulators = ["policies", "operations", "constrained"]
    parser.add_argument("suite", choices=[*simulators, "coco", "costly", "gauntlet"])
    parser.add_argument("--only", nargs="+", metavar="PROBLEM")
    parser.add_argument("--solver", default="auto")
    parser.add_argument("--parallelism", type=int, default=1)
    parser.add_argument("--own-seeds", action="store_true", help="without commonSeeds")
    parser.add_argument("--seeds", type=int, default=5)
    args = parser.parse_args()

    settings = {"solver": args.solver, "parallelism": args.parallelism, "progress": False}
    runs = [settings | {"seed": seed} for seed in range(1, args.seeds + 1)]
    cells = []
    print("| Problem | Evaluations | Our gap | Best peer | Its gap | Ratio |\n" + "|---" * 6 + "|")
    for cell in (task_cells if args.suite in simulators else function_cells)(args, runs):
        cells.append(cell)
        peer = f"{cell.best_peer} | {cell.peers[cell.best_peer]:.2g}"
        print(
            f"| {cell.name} | {cell.budget} | {cell.ours:.2g} | {peer} | {cell.ratio:.2g} |",
            flush=True,
        )
    ratios = [min(max(cell.ratio, 0.01), 100) for cell in cells]
    worse = sum(cell.worse_than_start for cell in cells)
    print(
        f"\nScore {geometric_mean(ratios):.2f}, worst ratio {max(ratios):.1f}. "
        f"Worse than the start: {worse} of {len(cells) * len(runs)} answers."
    )


if __name__ == "__main__":
    main()

"""Runs one of Optuna's samplers on the problems, and appends its fronts' scores to peer-runs.jsonl.

A trial is the mean of --replicates samples, so that all settings spend the same evaluations.
The front is the study's best_trials, however many those are.
"""

from __future__ import annotations

import argparse
import json
import time
from pathlib import Path
from statistics import fmean

import optuna
from problems import EVALUATIONS, PROBLEMS, Costs, Problem, nondominated

SAMPLERS = {"NSGA-II": optuna.samplers.NSGAIISampler, "TPE": optuna.samplers.TPESampler}


def front_of(problem: Problem, sampler: str, replicates: int, seed: int) -> list[list[float]]:
    study = optuna.create_study(
        directions=["minimize", "minimize"], sampler=SAMPLERS[sampler](seed=seed)
    )
    points: dict[Costs, list[float]] = {}
    for number in range(EVALUATIONS // replicates):
        trial = study.ask()
        x = [
            trial.suggest_float(f"x{i}", problem.low, problem.high)
            for i in range(problem.dimension)
        ]
        samples = [
            problem.sample(x, seed * EVALUATIONS + number * replicates + i)
            for i in range(replicates)
        ]
        means = fmean(first for first, _ in samples), fmean(second for _, second in samples)
        points[means] = x
        study.tell(trial, means)
    return [points[means] for means in nondominated(points)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sampler", choices=SAMPLERS)
    parser.add_argument("--replicates", type=int, default=1)
    parser.add_argument("--seeds", type=int, nargs="+", default=[1, 2, 3])
    parser.add_argument("--only", nargs="+", default=list(PROBLEMS), choices=PROBLEMS)
    args = parser.parse_args()
    optuna.logging.set_verbosity(optuna.logging.WARNING)
    for seed in args.seeds:
        for name in args.only:
            began = time.process_time()
            front = front_of(PROBLEMS[name], args.sampler, args.replicates, seed)
            row = {
                "problem": name,
                "peer": args.sampler,
                "replicates": args.replicates,
                "seed": seed,
            }
            row |= {"points": len(front), "share": round(PROBLEMS[name].share(front), 4)}
            row |= {
                "cpuSeconds": round(time.process_time() - began, 1),
                "optuna": optuna.__version__,
            }
            with Path(__file__).with_name("peer-runs.jsonl").open("a") as out:
                print(json.dumps(row), file=out)


if __name__ == "__main__":
    main()

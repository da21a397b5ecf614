"""Runs other optimizers on `operations` or `policies`, and writes their answers to runs/.

All use common random numbers and their default settings. A solver runs where it supports the
problem.

    python task_peers.py SUITE [--seeds 5]
"""

from __future__ import annotations

import argparse
import importlib
import json
import warnings
from collections.abc import Callable
from copy import deepcopy
from functools import partial
from typing import Any

import numpy as np
from peers import RUNS
from shapes import Vector
from task import Task

Peer = Callable[[Task, int], list[float]]


def simopt(name: str, task: Any, seed: int) -> list[float]:
    from simopt.directory import solver_directory
    from simopt.experiment.run_solver import _run_mrep

    return list(
        _run_mrep(solver_directory[name](), deepcopy(task.problem), seed)[0]["solution"].iloc[-1]
    )


def cma_es(learning_rate_adaptation: bool, task: Task, seed: int) -> list[float]:
    import cma
    from cmaes import CMA

    low, high, steps = task.low, task.high, task.steps
    spare = [] if len(steps) > 1 else [[-1.0, 1.0]]  # neither library takes a single parameter
    box = np.clip(
        [*np.c_[(low - task.start) / steps, (high - task.start) / steps], *spare], -1e9, 1e9
    )
    zero, seeds = np.zeros(len(box)), np.random.default_rng(seed)

    def point(z: Vector) -> list[float]:
        return list(np.clip(task.start + steps * z[: len(steps)], low, high))

    def costs(generation: list[Vector]) -> list[float]:
        shared = int(seeds.integers(2**31))
        return [task.sign * task.sample(point(z), shared)[0] for z in generation]

    if learning_rate_adaptation:
        es = CMA(zero, 1.0, bounds=box, seed=seed, lr_adapt=True)
        for _ in range(task.budget // es.population_size):
            generation = [es.ask() for _ in range(es.population_size)]
            es.tell(list(zip(generation, costs(generation), strict=True)))
        return point(es.mean)
    es = cma.CMAEvolutionStrategy(
        zero, 1.0, {"bounds": list(box.T), "seed": seed + 1, "verbose": -9}
    )
    for _ in range(task.budget // es.popsize):
        generation = es.ask()
        es.tell(generation, costs(generation))
        if "tolx" in es.stop():
            break
    return point(es.result.xfavorite)


def random_search(task: Task, seed: int) -> list[float]:
    """Augmented random search V1-t (Mania, Guy and Recht 2018), with the best 4 of 8 directions."""
    x, rng = np.array(task.start), np.random.default_rng(seed)
    for _ in range(task.budget // 16):
        directions, seeds = (
            task.steps / 2 * rng.normal(size=(8, len(x))),
            rng.integers(2**31, size=8),
        )
        pairs = np.array(
            [
                [task.sample(x + side * d, int(s))[0] for side in (1, -1)]
                for d, s in zip(directions, seeds, strict=True)
            ]
        )
        pairs *= -task.sign
        best = np.argsort(-pairs.max(axis=1))[:4]
        x += (pairs[best, 0] - pairs[best, 1]) @ directions[best] / 8 / (pairs[best].std() or 1)
    return list(x)


def peers_for(task: Task) -> dict[str, Peer]:
    if not hasattr(task, "problem"):
        return {"pycma": partial(cma_es, False), "ARS": random_search}
    whole = [task.is_integer(i) for i in range(len(task.start))]
    names = ["RNDSRCH"]
    if not any(whole) and not task.is_constrained:
        names += ["ASTRODF", "NELDMD", "STRONG", "SPSA"]
    if not any(whole) and task.limits:
        names += ["FCSA"]
    peers: dict[str, Peer] = {f"SimOpt {name}": partial(simopt, name) for name in names}
    if not task.is_constrained:
        peers |= {"pycma": partial(cma_es, False), "cmaes LRA": partial(cma_es, True)}
    return peers


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suite", choices=["operations", "policies"])
    parser.add_argument("--seeds", type=int, default=5)
    args = parser.parse_args()
    warnings.simplefilter("ignore")
    path = RUNS / f"{args.suite}.jsonl"
    path.write_text("")
    for task in importlib.import_module(args.suite).TASKS.values():
        rows = [{"peer": "start", "seed": 0, **task.judge(task.start)}]
        for peer, solve in peers_for(task).items():
            for seed in range(args.seeds):
                try:
                    x = [float(v) for v in solve(task, seed)]
                    rows.append(
                        {
                            "peer": peer,
                            "seed": seed,
                            **task.judge(x),
                            "x": [float(f"{v:.5g}") for v in x],
                        }
                    )
                except Exception as error:  # a peer that crashes has no answer
                    print(f"{task.name}, {peer}: {error!r}"[:200], flush=True)
        with path.open("a") as out:
            out.writelines(json.dumps({"problem": task.name, **row}) + "\n" for row in rows)


if __name__ == "__main__":
    main()

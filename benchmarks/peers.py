"""Runs other optimizers on a suite, and appends each missing run's regret to runs/SUITE.jsonl.

Each peer is told that the function is noisy where it has a switch for that, searches the unit
cube from its centre, and returns its own recommendation.

    python peers.py SUITE [--peers NAME ...] [--budgets 1000 10000] [--seeds 7]
"""

from __future__ import annotations

import argparse
import itertools
import json
import time
import warnings
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from problem import Problem
from shapes import Vector
from suites import SUITES

RUNS = Path(__file__).with_name("runs")

Objective = Callable[[Vector], float]


class BudgetSpent(Exception):
    pass


def nevergrad(name: str, f: Objective, d: int, budget: int, seed: int) -> Vector:
    import nevergrad as ng

    space = ng.p.Array(init=np.full(d, 0.5), lower=0.0, upper=1.0)
    space.function.deterministic = False
    space.random_state.seed(seed)
    return np.asarray(ng.optimizers.registry[name](space, budget=budget).minimize(f).value)


def pycma(handle_noise: bool, crowd: int, f: Objective, d: int, budget: int, seed: int) -> Vector:
    import cma

    size = crowd * (4 + int(3 * np.log(d)))
    options = {"bounds": [0, 1], "seed": seed + 1, "verbose": -9, "popsize": size}
    es = cma.CMAEvolutionStrategy(np.full(d, 0.5), 0.2, options)
    noise = cma.NoiseHandler(d, maxevals=[1, 1, 30])
    with suppress(BudgetSpent):
        while "tolx" not in es.stop():
            points, values = es.ask_and_eval(f, evaluations=noise.evaluations, aggregation=np.mean)
            es.tell(points, values)
            if handle_noise:
                es.sigma *= noise(points, values, f, es.ask)
    return np.asarray(es.result.xfavorite)


def lra_cma(f: Objective, d: int, budget: int, seed: int) -> Vector:
    from cmaes import CMA

    es = CMA(np.full(d, 0.5), 0.2, bounds=np.tile([0.0, 1.0], (d, 1)), seed=seed, lr_adapt=True)
    with suppress(BudgetSpent):
        while not es.should_stop():
            es.tell([(x, f(x)) for x in (es.ask() for _ in range(es.population_size))])
    return np.asarray(es.mean)


def bobyqa(f: Objective, d: int, budget: int, seed: int) -> Vector:
    import pybobyqa

    box = (np.zeros(d), np.ones(d))
    return np.asarray(
        pybobyqa.solve(
            f,
            np.full(d, 0.5),
            bounds=box,
            rhobeg=0.2,
            maxfun=budget,
            objfun_has_noise=True,
            do_logging=False,
        ).x
    )


def optuna_study(gp: bool, f: Objective, d: int, budget: int, seed: int) -> Vector:
    import optuna

    optuna.logging.set_verbosity(optuna.logging.ERROR)
    names = [f"x{i}" for i in range(d)]
    sampler = (
        optuna.samplers.GPSampler(seed=seed)
        if gp
        else optuna.samplers.TPESampler(seed=seed, multivariate=True)
    )
    study = optuna.create_study(sampler=sampler)
    study.enqueue_trial(dict.fromkeys(names, 0.5))
    study.optimize(
        lambda trial: f(np.array([trial.suggest_float(n, 0, 1) for n in names])), n_trials=budget
    )
    if not gp:
        return np.array([study.best_params[n] for n in names])
    points = np.array([[trial.params[n] for n in names] for trial in study.trials])
    return rated_best(points, np.array([trial.value for trial in study.trials]))


def rated_best(points: Vector, values: Vector) -> Vector:
    """The trial that Optuna's final model rates best, as Ax recommends, not the luckiest one."""
    import torch
    from optuna._gp import gp, prior

    scaled = (values - values.mean()) / values.std()
    categorical = np.zeros(points.shape[1], bool)
    model = gp.fit_kernel_params(
        points, scaled, categorical, prior.default_log_prior, prior.DEFAULT_MINIMUM_NOISE_VAR, False
    )
    return np.asarray(points[int(model.posterior(torch.from_numpy(points))[0].argmin())])


def bads(f: Objective, d: int, budget: int, seed: int) -> Vector:
    from pybads import BADS

    options = {
        "uncertainty_handling": True,
        "max_fun_evals": budget,
        "noise_final_samples": 0,
        "random_seed": seed,
        "display": "off",
    }
    box = [np.full(d, edge) for edge in (0.0, 1.0, 0.1, 0.9)]
    search = BADS(lambda x: f(np.ravel(x)), np.full(d, 0.5), *box, options=options)
    return np.asarray(search.optimize()["x"])


PEERS: dict[str, Callable[[Objective, int, int, int], Vector]] = {
    "nevergrad NGOpt": partial(nevergrad, "NGOpt"),
    "nevergrad TBPSA": partial(nevergrad, "TBPSA"),
    "nevergrad SPSA": partial(nevergrad, "SPSA"),
    "nevergrad OptimisticNoisyOnePlusOne": partial(nevergrad, "OptimisticNoisyOnePlusOne"),
    "pycma": partial(pycma, False, 1),
    "pycma popsize x5": partial(pycma, False, 5),
    "pycma NoiseHandler": partial(pycma, True, 1),
    "cmaes LRA": lra_cma,
    "Py-BOBYQA noisy": bobyqa,
    "Optuna TPE": partial(optuna_study, False),
    "Optuna GP": partial(optuna_study, True),
    "PyBADS": bads,
}


def regret_of(peer: str, problem: Problem, budget: int, seed: int) -> float:
    rng, calls = np.random.default_rng([seed, budget]), itertools.count(1)
    np.random.seed(seed)

    def in_box(unit: Vector) -> Vector:
        return problem.low + np.clip(unit, 0, 1) * (problem.high - problem.low)

    def f(unit: Vector) -> float:
        if next(calls) > budget:
            raise BudgetSpent
        return problem.sample(in_box(np.asarray(unit)), rng)

    return problem.regret(in_box(PEERS[peer](f, problem.dimension, budget, seed)))


def problems_of(suite: str) -> list[Problem]:
    if suite in SUITES:
        return SUITES[suite]
    from outside_functions import OUTSIDE_SUITES

    return OUTSIDE_SUITES[suite]


def recorded(suite: str) -> list[dict[str, Any]]:
    path = RUNS / f"{suite}.jsonl"
    return [json.loads(line) for line in path.read_text().splitlines()] if path.exists() else []


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suite", choices=[*SUITES, "coco", "costly"])
    parser.add_argument("--peers", nargs="+", default=list(PEERS), choices=list(PEERS))
    parser.add_argument("--budgets", nargs="+", type=int, default=[1000, 10000])
    parser.add_argument("--seeds", type=int, default=7)
    args = parser.parse_args()
    warnings.simplefilter("ignore")
    done = {
        (row["seed"], row["peer"], row["problem"], row["budget"]) for row in recorded(args.suite)
    }
    for seed, peer, problem, budget in itertools.product(
        range(args.seeds), args.peers, problems_of(args.suite), args.budgets
    ):
        unsupported = peer.startswith("pycma") and problem.dimension == 1
        if unsupported or (seed, peer, problem.name, budget) in done:
            continue
        started = time.process_time()
        row = {"peer": peer, "problem": problem.name, "budget": budget, "seed": seed}
        row["regret"] = regret_of(peer, problem, budget, seed)
        row["cpuSeconds"] = round(time.process_time() - started, 3)
        with (RUNS / f"{args.suite}.jsonl").open("a") as out:
            print(json.dumps(row), file=out)


if __name__ == "__main__":
    main()

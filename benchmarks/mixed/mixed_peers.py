"""Prints the peers' regrets on the mixed problems, as the lines of peer-runs.jsonl.

Neither peer plans for a budget, so one run gives the answer at each. TPE begins at the start,
and CatCMA at its own default, the centre: a start on a bound would leave it no variance there.
"""

import argparse
import json
import random
from collections.abc import Iterator

import cmaes
import numpy as np
import optuna
from mixed_problems import BUDGETS, PROBLEMS, MixedProblem, Point

Answers = Iterator[tuple[str, int, Point]]
"""A peer's name, a budget and its answer."""


def tpe(problem: MixedProblem, seed: int) -> Answers:
    simulate, seeds = problem.simulator(), random.Random(seed)

    def objective(trial: optuna.Trial) -> float:
        point: Point = {}
        for name, keys in problem.parameters.items():
            if any(point[parent] not in some for parent, some in keys.get("when", {}).items()):
                continue
            if "choices" in keys:
                point[name] = trial.suggest_categorical(name, keys["choices"])
            else:
                suggest = trial.suggest_int if "type" in keys else trial.suggest_float
                point[name] = suggest(name, keys["min"], keys["max"])
        return simulate(point, seeds.getrandbits(31))

    study = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=seed))
    study.enqueue_trial(problem.start())
    for budget in BUDGETS:
        study.optimize(objective, n_trials=budget - len(study.trials))
        yield "tpe", budget, study.best_params


def catcma(problem: MixedProblem, seed: int) -> Answers:
    """Its best sample, and the centre of its distribution, count as two peers."""
    simulate, seeds, given = problem.simulator(), random.Random(seed), problem.parameters
    chosen = [name for name in given if "choices" in given[name]]
    whole = [name for name in given if "type" in given[name]]
    real = [name for name in given if name not in chosen + whole]
    search = cmaes.CatCMAwM(
        x_space=[[given[name]["min"], given[name]["max"]] for name in real],
        z_space=[list(range(given[name]["max"] + 1)) for name in whole] or None,
        c_space=[len(given[name]["choices"]) for name in chosen] or None,
        seed=seed,
    )

    def point_of(numbers: list[float], weights: list[list[float]]) -> Point:
        point: Point = {}
        for name, number in zip(real + whole, numbers, strict=True):
            inside = min(max(number, given[name]["min"]), given[name]["max"])
            point[name] = round(inside) if name in whole else inside
        for name, each in zip(chosen, weights, strict=True):
            point[name] = given[name]["choices"][int(np.argmax(each))]
        return point

    samples: list[tuple[float, Point]] = []
    generation = []
    centre, collapsed = problem.start(), False
    for budget in BUDGETS:
        while len(samples) < budget and not collapsed:
            asked = search.ask()
            point = point_of([*asked.x, *(asked.z if whole else [])], asked.c if chosen else [])
            samples.append((simulate(point, seeds.getrandbits(31)), point))
            generation.append((asked, samples[-1][0]))
            if len(generation) == search.population_size:
                try:
                    search.tell(generation)
                    centre = point_of(search._mean, search._q if chosen else [])
                except np.linalg.LinAlgError:
                    # Its covariance can become singular, and then its last answer stands.
                    collapsed = True
                generation = []
        yield "catcma-best", budget, min(samples, key=lambda sample: sample[0])[1]
        yield "catcma-centre", budget, centre


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=3)
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    for seed in range(1, parser.parse_args().seeds + 1):
        for name, create in PROBLEMS.items():
            problem = create()
            for peer, budget, point in [*catcma(problem, seed), *tpe(problem, seed)]:
                row = {"problem": name, "budget": budget, "peer": peer, "seed": seed}
                print(json.dumps(row | {"regret": problem.regret(point)}), flush=True)


if __name__ == "__main__":
    main()

"""Times sluice.minimize beside Optuna, each with its defaults, on a function that takes 1 ms."""

import argparse
import random
import resource
import time
from collections.abc import Callable, Mapping

import optuna
import sluice

NAMES = ["a", "b", "c", "d"]


def cost(params: Mapping[str, float], seed: int) -> float:
    time.sleep(0.001)
    return sum((params[name] - 2) ** 2 for name in NAMES) + random.Random(seed).gauss(0, 1)


def with_sluice(evaluations: int) -> int:
    parameters = dict.fromkeys(NAMES, (-5.0, 5.0))
    return sluice.minimize(cost, parameters, evaluations=evaluations, progress=False).evaluations


def with_optuna(evaluations: int) -> int:
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    study = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=1))
    study.optimize(
        lambda trial: cost(
            {name: trial.suggest_float(name, -5, 5) for name in NAMES}, trial.number
        ),
        evaluations,
    )
    return len(study.trials)


def cpu_seconds() -> float:
    used = [resource.getrusage(who) for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)]
    return sum(each.ru_utime + each.ru_stime for each in used)


def measure(tool: Callable[[int], int], evaluations: int) -> str:
    # The first call of either loads and caches code.
    tool(20)
    began, cpu = time.perf_counter(), cpu_seconds()
    done = tool(evaluations)
    wall = time.perf_counter() - began
    return f"{done} evaluations in {wall:.1f} s, with {cpu_seconds() - cpu:.1f} s of CPU"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--evaluations", type=int, default=2000)
    count = parser.parse_args().evaluations
    print("sluice:", measure(with_sluice, count))
    print(f"optuna {optuna.__version__}:", measure(with_optuna, count))

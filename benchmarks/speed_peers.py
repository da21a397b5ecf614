"""The other tools' side of speed.py, on the same sphere: 10 parameters, noise of 1."""

from __future__ import annotations

import json
import random
import sys
import time
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

DIMENSION, WORKERS = 10, 4


def sphere(x: Sequence[float]) -> float:
    return sum((each - 2) ** 2 for each in x) + random.gauss(0, 1)


def slow_sphere(x: Sequence[float]) -> float:
    time.sleep(0.01)
    return sphere(x)


def simulator() -> None:
    for line in sys.stdin:
        request, values = json.loads(line), []
        for seed in request["seeds"]:
            random.seed(seed)
            values.append(slow_sphere(request["params"]["x"]))
        print(json.dumps({"id": request["id"], "values": values}), flush=True)


def pycma(evaluations: int) -> None:
    import cma

    # Bounds and stopping tests would only slow it down. It restarts before it degenerates.
    while evaluations > 0:
        es = cma.CMAEvolutionStrategy([0] * DIMENSION, 2, {"verbose": -9, "seed": evaluations})
        while evaluations > 0 and es.countiter < 1000:
            points = es.ask()
            es.tell(points, [sphere(x.tolist()) for x in points])
            evaluations -= len(points)


def optuna_worker(trials: int) -> None:
    import optuna
    from optuna.storages.journal import JournalFileBackend, JournalStorage

    optuna.logging.set_verbosity(optuna.logging.ERROR)
    storage = JournalStorage(JournalFileBackend("out/optuna.log"))
    study = optuna.create_study(study_name="sphere", storage=storage, load_if_exists=True)
    study.optimize(
        lambda trial: slow_sphere([trial.suggest_float(f"x{i}", -5, 5) for i in range(DIMENSION)]),
        trials,
    )


def optuna(evaluations: int) -> None:
    Path("out").mkdir()
    with ProcessPoolExecutor(WORKERS) as pool:
        list(pool.map(optuna_worker, [evaluations // WORKERS] * WORKERS))


def nevergrad(evaluations: int) -> None:
    import nevergrad as ng

    space = ng.p.Array(shape=(DIMENSION,), lower=-5, upper=5)
    space.function.deterministic = False
    with ProcessPoolExecutor(WORKERS) as pool:
        optimizer = ng.optimizers.NGOpt(space, budget=evaluations, num_workers=WORKERS)
        optimizer.minimize(slow_sphere, executor=pool, batch_mode=False)


if __name__ == "__main__":
    random.seed(1)
    if sys.argv[1] == "simulator":
        simulator()
    else:
        {"pycma": pycma, "optuna": optuna, "nevergrad": nevergrad}[sys.argv[1]](int(sys.argv[2]))

"""Times gp and Optuna's GPSampler on 100 evaluations of a noisy bowl, in seconds of CPU.

From the project's root, after a build:  python benchmarks/gp_speed.py [PATH_OF_SLUICE]

Each tool runs in a process of its own, and its start-up is taken off: the time of a study of four
evaluations, which fits no model. The JVM's compiler threads count. Optuna's sampler needs torch.
"""

import json
import os
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

DIMENSION = 6
EVALUATIONS = 100
START_UP = 4

OPTUNA = f"""
import random, sys, optuna, torch
optuna.logging.set_verbosity(optuna.logging.ERROR)
random.seed(1)
def bowl(trial):
    x = [trial.suggest_float(f"x{{i}}", -5, 5) for i in range({DIMENSION})]
    return sum(each**2 for each in x) + random.gauss(0, 1)
study = optuna.create_study(sampler=optuna.samplers.GPSampler(seed=1))
study.optimize(bowl, n_trials=int(sys.argv[1]))
"""

SIMULATOR = """
import json, random, sys
for request in map(json.loads, sys.stdin):
    mean = sum(each**2 for each in request["params"]["x"])
    values = [random.Random(seed).gauss(mean, 1) for seed in request["seeds"]]
    print(json.dumps({"id": request["id"], "values": values}), flush=True)
"""


def cpu_seconds(command: list[str]) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(
        command, check=True, stdout=subprocess.DEVNULL, env=os.environ | {"OMP_NUM_THREADS": "1"}
    )
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def optuna_seconds(evaluations: int) -> float:
    return cpu_seconds([sys.executable, "-c", OPTUNA, str(evaluations)])


def sluice_seconds(sluice: str, evaluations: int) -> float:
    with tempfile.TemporaryDirectory() as folder:
        simulator, study = Path(folder, "bowl.py"), Path(folder, "study.json")
        simulator.write_text(SIMULATOR)
        settings = {
            "parameters": {"x": {"size": DIMENSION, "min": -5, "max": 5, "start": 3}},
            "simulator": {"command": [sys.executable, str(simulator)]},
            "budget": {"evaluations": evaluations},
            "solver": "gp",
            "parallelism": 1,
        }
        study.write_text(json.dumps(settings))
        options = ["--json", "--workers", "1", "--out", f"{folder}/out"]
        return cpu_seconds([sluice, "run", str(study), *options])


def main() -> None:
    sluice = sys.argv[1] if len(sys.argv) > 1 else "./sluice"
    ours = sluice_seconds(sluice, EVALUATIONS), sluice_seconds(sluice, START_UP)
    theirs = optuna_seconds(EVALUATIONS), optuna_seconds(START_UP)
    for name, (whole, start_up) in (("gp", ours), ("Optuna's GP", theirs)):
        print(f"{name:12}{whole - start_up:6.2f} s, after {start_up:.2f} s of start-up")
    print(f"ratio {(ours[0] - ours[1]) / (theirs[0] - theirs[1]):.2f}")


if __name__ == "__main__":
    main()

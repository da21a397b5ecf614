"""How often Sluice and pycma solve a task within each budget, with the same policy."""

import argparse
import json
import re
import statistics
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

import cma
import gymnasium
import numpy as np
from policy import Environment, episode, fresh_return

HERE = Path(__file__).resolve().parent
TASKS = {"cartpole": ("CartPole-v1", 8), "acrobot": ("Acrobot-v1", 18)}


def with_sluice(launcher: str, task: str, budgets: list[int], seed: int) -> Iterator[list[float]]:
    """A study of its own for each budget, which also pays for its final measurement."""
    study = (HERE / f"{task}.yaml").read_text()
    study = study.replace("simulator.py", json.dumps(str(HERE / "simulator.py")))
    for budget in budgets:
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, f"{task}.yaml")
            sized = re.sub(r"evaluations: \d+", f"evaluations: {budget}", study)
            file.write_text(f"{sized}seed: {seed}\n")
            run = [launcher, "run", str(file), "--json", "--workers", "1", "--out", f"{folder}/out"]
            result = json.loads(subprocess.check_output(run))
            yield result["recommendation"]["params"]["weights"]


def with_pycma(
    environment: Environment, size: int, budgets: list[int], seed: int
) -> Iterator[list[float]]:
    """The same box, start and first radius. Its answer is its mean, which suits noise best."""
    search = cma.CMAEvolutionStrategy(
        size * [0], 0.4, {"bounds": [-1, 1], "seed": seed, "verbose": -9}
    )
    random = np.random.default_rng(seed)
    for budget in budgets:
        while search.countevals + search.popsize <= budget:
            points = search.ask()
            costs = [-episode(environment, x, int(random.integers(2**31))) for x in points]
            search.tell(points, costs)
        yield list(search.result.xfavorite)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("task", choices=TASKS)
    parser.add_argument("tool", choices=["sluice", "pycma"])
    parser.add_argument("--budgets", type=int, nargs="+", default=[100, 300, 1000])
    parser.add_argument("--seeds", type=int, nargs="+", default=range(1, 11))
    parser.add_argument("--sluice", default=str(HERE.parents[1] / "sluice"), help="the launcher")
    arguments = parser.parse_args()

    name, size = TASKS[arguments.task]
    environment = gymnasium.make(name)
    budgets = sorted(arguments.budgets)
    runs = []
    for seed in arguments.seeds:
        policies = (
            with_sluice(arguments.sluice, arguments.task, budgets, seed)
            if arguments.tool == "sluice"
            else with_pycma(environment, size, budgets, seed)
        )
        runs.append([fresh_return(environment, weights) for weights in policies])
        print(f"seed {seed}:", *(f"{value:.1f}" for value in runs[-1]), flush=True)
    threshold = gymnasium.spec(name).reward_threshold or 0
    for budget, returns in zip(budgets, zip(*runs, strict=True), strict=True):
        solved = sum(value >= threshold for value in returns)
        median = statistics.median(returns)
        print(f"{budget} episodes: solved {solved} of {len(runs)}, median return {median:.1f}")


if __name__ == "__main__":
    main()

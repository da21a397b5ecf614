"""Sluice, pycma and augmented random search on the hopper, with the same policy and episodes."""

import argparse
import json
import re
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path
from statistics import mean

import cma
import numpy as np
from hopper import FRESH_SEEDS, make, play

HERE = Path(__file__).resolve().parent
SIZE, STEP = 36, 0.3

Reward = Callable[[list[float], int], float]


def with_sluice(launcher: str, budget: int, seed: int) -> list[float]:
    """The example's study, which also pays for its final race and measurement."""
    study = (
        (HERE / "study.yaml").read_text().replace("hopper.py", json.dumps(str(HERE / "hopper.py")))
    )
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "study.yaml")
        file.write_text(
            re.sub(r"evaluations: \d+", f"evaluations: {budget}", study) + f"seed: {seed}\n"
        )
        run = [launcher, "run", str(file), "--json", "--workers", "1", "--out", f"{folder}/out"]
        return list(json.loads(subprocess.check_output(run))["recommendation"]["params"]["weights"])


def with_pycma(reward: Reward, budget: int, seed: int) -> list[float]:
    """Its defaults, with one seed for each generation. Its answer is its mean."""
    search = cma.CMAEvolutionStrategy(SIZE * [0], STEP, {"seed": seed, "verbose": -9})
    for shared in np.random.default_rng(seed).integers(2**31, size=budget // search.popsize):
        points = search.ask()
        search.tell(points, [-reward(x, int(shared)) for x in points])
    return list(search.result.xfavorite)


def with_ars(reward: Reward, budget: int, seed: int) -> list[float]:
    """V1-t of Mania, Guy and Recht 2018, with the best 4 of 8 directions."""
    x, random = np.zeros(SIZE), np.random.default_rng(seed)
    for _ in range(budget // 16):
        directions = STEP / 2 * random.normal(size=(8, SIZE))
        pairs = np.array(
            [
                [reward(list(x + side * direction), int(shared)) for side in (1, -1)]
                for direction, shared in zip(
                    directions, random.integers(2**31, size=8), strict=True
                )
            ]
        )
        best = np.argsort(-pairs.max(axis=1))[:4]
        x += (pairs[best, 0] - pairs[best, 1]) @ directions[best] / 8 / (pairs[best].std() or 1)
    return list(x)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tool", choices=["sluice", "pycma", "ars"])
    parser.add_argument("--budget", type=int, default=2000)
    parser.add_argument("--seeds", type=int, nargs="+", default=[1, 2, 3])
    parser.add_argument("--sluice", default=str(HERE.parents[1] / "sluice"), help="the launcher")
    arguments = parser.parse_args()

    hopper = make()
    for seed in arguments.seeds:
        if arguments.tool == "sluice":
            weights = with_sluice(arguments.sluice, arguments.budget, seed)
        else:
            peer = with_pycma if arguments.tool == "pycma" else with_ars
            weights = peer(lambda x, each: play(hopper, x, each).reward, arguments.budget, seed)
        episodes = [play(hopper, weights, each) for each in FRESH_SEEDS]
        reward, metres = mean(it.reward for it in episodes), mean(it.metres for it in episodes)
        steps = mean(it.steps for it in episodes)
        print(f"seed {seed}: reward {reward:.0f}, {metres:.1f} m in {steps:.0f} steps", flush=True)


if __name__ == "__main__":
    main()

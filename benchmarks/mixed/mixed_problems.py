"""Eight noisy problems with choices or integers. As a program, it is the simulator of one."""

import json
import math
import os
import random
import sys
import tempfile
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import cocoex

Point = dict[str, Any]
BUDGETS = (100, 1000)
NOISE = 0.02
"""The standard deviation of a sample, as a share of the regret at the start."""


@dataclass(frozen=True)
class MixedProblem:
    parameters: dict[str, dict[str, Any]]
    """As in a study file, each with its start."""
    regret: Callable[[Point], float]

    def start(self) -> Point:
        return {name: keys["start"] for name, keys in self.parameters.items()}

    def simulator(self) -> Callable[[Point, int], float]:
        noise = NOISE * self.regret(self.start())
        return lambda point, seed: self.regret(point) + random.Random(seed).gauss(0, noise)


def reals(count: int, prefix: str = "x", **more: object) -> dict[str, dict[str, Any]]:
    return {f"{prefix}{i}": {"min": -5.0, "max": 5.0, "start": 0.0, **more} for i in range(count)}


def choices(count: int, each: int) -> dict[str, dict[str, Any]]:
    return {f"c{i}": {"choices": list("abcdefgh"[:each]), "start": "a"} for i in range(count)}


def drawn(key: str, low: float, high: float) -> float:
    return random.Random(key).uniform(low, high)


def bowl(point: Point, names: Iterable[str], key: str) -> float:
    """The key decides where its bottom lies."""
    return float(sum((point[name] - drawn(key + name, -3, 3)) ** 2 for name in names))


def cost_of(choice: str, key: str, each: int) -> float:
    """From 0 to 1 in equal steps, in an order that the key decides."""
    return random.Random(key).sample("abcdefgh"[:each], each).index(choice) / (each - 1)


def shifted() -> MixedProblem:
    """Each of four choices has its best numbers elsewhere."""
    return MixedProblem(
        choices(1, 4) | reals(4),
        lambda p: 4 * cost_of(p["c0"], "shifted", 4) + bowl(p, reals(4), p["c0"]),
    )


def conditional() -> MixedProblem:
    """Each of three choices brings two numbers of its own."""
    parameters = choices(1, 3) | reals(2)
    for choice in "abc":
        parameters |= reals(2, choice * 2, when={"c0": [choice]})
    return MixedProblem(
        parameters,
        lambda p: 4 * cost_of(p["c0"], "own", 3) + bowl(p, reals(2) | reals(2, p["c0"] * 2), "own"),
    )


def many_choices() -> MixedProblem:
    """Five independent choices of five, and five numbers."""
    return MixedProblem(
        choices(5, 5) | reals(5),
        lambda p: sum(4 * cost_of(p[c], c, 5) for c in choices(5, 5)) + bowl(p, reals(5), "many"),
    )


def interacting() -> MixedProblem:
    """Three choices of four, each of which moves the best of two numbers."""

    def regret(p: Point) -> float:
        return sum(
            3 * cost_of(p[c], c + "i", 4) + bowl(p, [f"x{2 * i}", f"x{2 * i + 1}"], p[c])
            for i, c in enumerate(choices(3, 4))
        )

    return MixedProblem(choices(3, 4) | reals(6), regret)


def rippled() -> MixedProblem:
    """Two choices of three, two integers, and three numbers on a rippled bowl."""
    integers = {f"n{i}": {"min": 0, "max": 12, "type": "integer", "start": 6} for i in range(2)}

    def regret(p: Point) -> float:
        offsets = [p[x] - drawn(x + p["c0"], -2, 2) for x in reals(3)]
        ripples = sum(z * z + 1 - math.cos(2 * math.pi * z) for z in offsets)
        steps = abs(p["n0"] - 2) + abs(p["n1"] - 9)
        return float(ripples + steps + sum(3 * cost_of(p[c], c + "r", 3) for c in choices(2, 3)))

    return MixedProblem(choices(2, 3) | integers | reals(3), regret)


def mixint(function: int, dimension: int) -> MixedProblem:
    """The first instance of a function of COCO's bbob-mixint."""
    suite = cocoex.Suite("bbob-mixint", "instances: 1", f"dimensions: {dimension}")
    coco = suite.get_problem_by_function_dimension_instance(function, dimension, 1)
    home = Path.cwd()
    with tempfile.TemporaryDirectory() as folder:
        # COCO tells its optimum only by writing a file.
        os.chdir(folder)
        coco._best_parameter("print")
        os.chdir(home)
        best = coco([float(x) for x in next(Path(folder).iterdir()).read_text().split()])
    parameters = reals(dimension)
    for i in range(coco.number_of_integer_variables):
        high = int(coco.upper_bounds[i])
        parameters[f"x{i}"] = {"min": 0, "max": high, "type": "integer", "start": (high + 1) // 2}
    return MixedProblem(parameters, lambda p: float(coco([p[x] for x in parameters]) - best))


PROBLEMS: dict[str, Callable[[], MixedProblem]] = {
    "shifted": shifted,
    "conditional": conditional,
    "many-choices": many_choices,
    "interacting": interacting,
    "rippled": rippled,
    "mixint-f1-10": lambda: mixint(1, 10),
    "mixint-f8-5": lambda: mixint(8, 5),
    "mixint-f15-10": lambda: mixint(15, 10),
}

if __name__ == "__main__":
    simulate = PROBLEMS[sys.argv[1]]().simulator()
    for line in sys.stdin:
        request = json.loads(line)
        values = [simulate(request["params"], seed) for seed in request["seeds"]]
        print(json.dumps({"id": request["id"], "values": values}), flush=True)

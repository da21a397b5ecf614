"""Test functions that other people defined, under noise: the suites `coco` and `costly`."""

from __future__ import annotations

import cocoex
import numpy as np
from problem import Problem
from shapes import Shape, Vector
from suites import SUITES

# The bbob functions that COCO's bbob-noisy suite is built on.
NOISY_SUITE = {
    "sphere": 1,
    "step-ellipsoid": 7,
    "rosenbrock": 8,
    "ellipsoid": 10,
    "powers": 14,
    "schaffer": 17,
    "griewank-rosenbrock": 19,
    "gallagher": 21,
}

HARTMANN_DEPTHS = np.array([1.0, 1.2, 3.0, 3.2])
HARTMANN_WIDTHS = np.array(
    [
        [10, 3, 17, 3.5, 1.7, 8],
        [0.05, 10, 17, 0.1, 8, 14],
        [3, 3.5, 1.7, 10, 17, 8],
        [17, 8, 0.05, 10, 0.1, 14],
    ]
)
HARTMANN_CENTRES = 1e-4 * np.array(
    [
        [1312, 1696, 5569, 124, 8283, 5886],
        [2329, 4135, 8307, 3736, 1004, 9991],
        [2348, 1451, 3522, 2883, 3047, 6650],
        [4047, 8828, 8732, 5743, 1091, 381],
    ]
)


def hartmann(x: Vector) -> float:
    return float(
        -HARTMANN_DEPTHS @ np.exp(-np.sum(HARTMANN_WIDTHS * (x - HARTMANN_CENTRES) ** 2, axis=1))
    )


def branin(x: Vector) -> float:
    a, b = 15 * x[0] - 5, 15 * x[1]
    return float(
        (b - 5.1 / (4 * np.pi**2) * a**2 + 5 / np.pi * a - 6) ** 2
        + 10 * (1 - 1 / (8 * np.pi)) * np.cos(a)
        + 10
    )


def excess(function: int, d: int, instance: int) -> Shape:
    """A bbob function minus its least value."""
    f = cocoex.BareProblem("bbob", function, d, instance)
    best = f.best_value()
    return lambda x: float(f(np.asarray(x, float)) - best)


def severe(name: str, function: int, d: int) -> Problem:
    """Under bbob-noisy's severe Gaussian noise, a lognormal factor."""
    f, mean_factor = excess(function, d, 1), float(np.exp(0.5))
    return Problem(
        f"{name}-{d}",
        d,
        -5,
        5,
        lambda x: f(x) * mean_factor,
        lambda x, rng: f(x) * float(np.exp(rng.normal())),
        0,
        {},
    )


def additive(
    name: str, d: int, box: tuple[float, float], f: Shape, sd: float, best: float
) -> Problem:
    return Problem(f"{name}-{d}", d, *box, f, lambda x, rng: f(x) + sd * rng.normal(), best, {})


def mild(name: str, function: int, d: int) -> Problem:
    """With additive noise of a twentieth of the centre's regret."""
    f = excess(function, d, 2)
    return additive(name, d, (-5, 5), f, f(np.zeros(d)) / 20, 0)


OUTSIDE_SUITES: dict[str, list[Problem]] = {
    "coco": [severe(name, function, 5) for name, function in NOISY_SUITE.items()],
    "costly": [
        *(mild(name, function, 4) for name, function in NOISY_SUITE.items() if function != 19),
        additive("hartmann", 6, (0, 1), hartmann, 0.1, -3.32237),
        additive("branin", 2, (0, 1), branin, 2, 0.397887),
        *(
            problem
            for problem in SUITES["gauntlet"]
            if problem.name in ("regulator-6", "newsvendor-8", "lopsided-8")
        ),
    ],
}

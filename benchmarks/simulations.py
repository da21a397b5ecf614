"""Problems that simulate something, and whose mean still has a closed form."""

from __future__ import annotations

import numpy as np
from problem import Problem, fixed_random
from scipy import optimize, stats
from shapes import Vector


def regulator(name: str) -> Problem:
    """Direct policy search: the 2x3 gains of a linear controller under process noise."""
    a = np.array([[1.02, 0.2, 0.0], [0.0, 1.0, 0.2], [0.05, 0.0, 0.98]])
    b = np.array([[0.0, 0.05], [0.2, 0.0], [0.0, 0.2]])
    steps, disturbance = 20, 0.3

    def loop(x: Vector) -> tuple[Vector, Vector]:
        gains = x.reshape(2, 3)
        return a - b @ gains, np.eye(3) + 0.5 * gains.T @ gains

    def mean(x: Vector) -> float:
        (closed, cost), covariance, total = loop(x), np.eye(3), 0.0
        for _ in range(steps):
            total += np.sum(cost * covariance)
            covariance = closed @ covariance @ closed.T + disturbance**2 * np.eye(3)
        return total / steps

    def sample(x: Vector, rng: np.random.Generator) -> float:
        (closed, cost), state, total = loop(x), rng.normal(size=3), 0.0
        for push in disturbance * rng.normal(size=(steps, 3)):
            total += float(state @ cost @ state)
            state = closed @ state + push
        return float(total / steps)

    best = optimize.minimize(mean, np.ones(6), bounds=[(-2, 2)] * 6, tol=1e-14).fun
    return Problem(name, 6, -2, 2, mean, sample, best, {"shape": "regulator"})


def newsvendor(name: str, d: int) -> Problem:
    """Order sizes for d products; a unit short costs more than a unit left over."""
    random = fixed_random(name)
    demand, spread = random.uniform(15, 70, d), random.uniform(3, 10, d)
    shortage = random.uniform(2, 9, d)

    def mean(x: Vector) -> float:
        z = (x - demand) / spread
        short = spread * (stats.norm.pdf(z) - z * stats.norm.sf(z))
        return float(np.sum(x - demand + (1 + shortage) * short))

    def sample(x: Vector, rng: np.random.Generator) -> float:
        left = x - rng.normal(demand, spread)
        return float(np.sum(np.maximum(left, -shortage * left)))

    best = mean(demand + spread * stats.norm.ppf(shortage / (1 + shortage)))
    recipe = {
        "shape": "newsvendor",
        "demand": demand.tolist(),
        "spread": spread.tolist(),
        "shortage": shortage.tolist(),
    }
    return Problem(name, d, 0, 100, mean, sample, best, dict(recipe))

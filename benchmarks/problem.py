"""Noisy problems whose true mean is known exactly, so that a recommendation's regret is exact.

Every problem is minimized inside its box, starting from the box's centre.
"""

from __future__ import annotations

import zlib
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import optimize
from shapes import SHAPES, Shape, Vector

Sample = Callable[[Vector, np.random.Generator], float]


def spiky(mean: float, height: float, chance: float, rng: np.random.Generator) -> float:
    return mean + 0.3 * rng.normal() + height * (float(rng.random() < chance) - chance)


# Each turns a mean and a level into one sample with that mean.
NOISES: dict[str, Callable[[float, float, np.random.Generator], float]] = {
    "gaussian": lambda mean, level, rng: mean + level * rng.normal(),
    "proportional": lambda mean, level, rng: mean * (1 + level * rng.normal()),
    "student": lambda mean, level, rng: mean + level * rng.standard_t(2.5),
    "bernoulli": lambda mean, _, rng: float(rng.random() < mean),
    "lognormal": lambda mean, level, rng: mean * float(np.exp(level * rng.normal() - level**2 / 2)),
    "poisson": lambda mean, _, rng: float(rng.poisson(mean)),
    "exponential": lambda mean, level, rng: mean + level * (rng.exponential() - 1),
    "spiky": lambda mean, level, rng: spiky(mean, level, 0.03, rng),
}


@dataclass(frozen=True)
class Problem:
    name: str
    dimension: int
    low: float
    high: float
    mean: Shape
    sample: Sample
    best: float
    recipe: dict[str, object]
    """What the bench module needs to build the same problem."""

    @property
    def centre(self) -> Vector:
        return np.full(self.dimension, (self.low + self.high) / 2)

    def regret(self, x: Vector) -> float:
        """Regret as a share of the centre's. Below 1e-9 a problem counts as solved."""
        return max((self.mean(x) - self.best) / (self.mean(self.centre) - self.best), 1e-9)


def fixed_random(name: str) -> np.random.RandomState:
    """RandomState's stream is frozen across numpy releases, so the problems never move."""
    return np.random.RandomState(zlib.crc32(name.encode()))


def placed(
    shape: str,
    d: int,
    noise: str,
    level: float,
    *,
    name: str = "",
    rotate: bool = False,
    reach: float = 3,
) -> Problem:
    """A shape with its optimum moved off the centre, and beyond the box if `reach` exceeds 5.

    The noise "input" shakes the point instead of the value, and suits quadratic shapes only. Under
    "risky", spikes are more common on one side, so that the best median is not the best mean.
    """
    name, f = name or f"{shape}-{d}", SHAPES[shape]
    random = fixed_random(name)
    shift = random.uniform(reach / 3, reach, d) * random.choice([-1, 1], d)
    rotation = np.linalg.qr(random.normal(size=(d, d)))[0] if rotate else np.eye(d)

    def mean(x: Vector) -> float:
        return f(rotation @ (x - shift))

    def sample(x: Vector, rng: np.random.Generator) -> float:
        if noise == "input":
            return mean(x + level * rng.normal(size=d)) - sum(map(f, level * np.eye(d)))
        if noise == "risky":
            return spiky(mean(x), level, 0.1 / (1 + np.exp(shift[0] - x[0])), rng)
        return NOISES[noise](mean(x), level, rng)

    best = (
        mean(shift)
        if reach <= 5
        else optimize.minimize(mean, np.zeros(d), bounds=[(-5, 5)] * d, tol=1e-15).fun
    )
    recipe: dict[str, object] = {
        "shape": shape,
        "noise": noise,
        "level": level,
        "shift": shift.tolist(),
    }
    return Problem(
        name,
        d,
        -5,
        5,
        mean,
        sample,
        best,
        recipe | ({"rotation": rotation.tolist()} if rotate else {}),
    )

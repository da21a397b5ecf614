"""Six problems with two objectives to minimize, and the hypervolume that compares fronts."""

from __future__ import annotations

import math
import random
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

Point = Sequence[float]
Costs = tuple[float, float]

EVALUATIONS = 5000
NOISE = 0.1
"""The standard deviation of a sample, as a share of the true front's extent in that objective."""
REFERENCE = 1.1
"""The hypervolume's far corner, where the true front runs from 0 to 1 in both objectives."""


def nondominated(costs: Iterable[Costs]) -> list[Costs]:
    front: list[Costs] = []
    for point in sorted(costs):
        if not front or point[1] < front[-1][1]:
            front.append(point)
    return front


@dataclass(frozen=True)
class Problem:
    name: str
    dimension: int
    low: float
    high: float
    costs: Callable[[Point], Costs]
    best: Callable[[float], Point]
    """A curve over [0, 1] that holds every point of the true front."""

    @cached_property
    def front(self) -> list[Costs]:
        return nondominated(self.costs(self.best(i / 4000)) for i in range(4001))

    @cached_property
    def extents(self) -> Costs:
        return self.front[-1][0] - self.front[0][0], self.front[0][1] - self.front[-1][1]

    def sample(self, x: Point, seed: int) -> Costs:
        rng, (first, second) = random.Random(seed), self.costs(x)
        return first + rng.gauss(0, NOISE * self.extents[0]), second + rng.gauss(
            0, NOISE * self.extents[1]
        )

    def share(self, points: Iterable[Point]) -> float:
        """The points' true hypervolume, over that of the whole true front."""
        return self.hypervolume(map(self.costs, points)) / self.hypervolume(self.front)

    def hypervolume(self, costs: Iterable[Costs]) -> float:
        volume, ceiling = 0.0, REFERENCE
        for first, second in nondominated(costs):
            a, b = (
                (first - self.front[0][0]) / self.extents[0],
                (second - self.front[-1][1]) / self.extents[1],
            )
            if a < REFERENCE and b < ceiling:
                volume, ceiling = volume + (REFERENCE - a) * (ceiling - b), b
        return volume


def bowls(x: Point) -> Costs:
    return sum((v - 2) ** 2 for v in x), sum((v + 1) ** 2 for v in x)


def bowls_best(t: float) -> Point:
    return [3 * t - 1] * 5


def zdt(shape: Callable[[float, float], float]) -> Callable[[Point], Costs]:
    """Zitzler, Deb and Thiele 2000, section 4."""

    def costs(x: Point) -> Costs:
        g = 1 + 9 * sum(x[1:]) / (len(x) - 1)
        return x[0], g * shape(x[0], x[0] / g)

    return costs


def zdt_best(t: float) -> Point:
    return [t] + [0] * 5


def fonseca_fleming(x: Point) -> Costs:
    shift = 1 / math.sqrt(len(x))
    return 1 - math.exp(-sum((v - shift) ** 2 for v in x)), 1 - math.exp(
        -sum((v + shift) ** 2 for v in x)
    )


def dtlz2(x: Point) -> Costs:
    """Deb, Thiele, Laumanns and Zitzler 2002, with the optimum moved off the start."""
    radius = 1 + sum((v - 0.2) ** 2 for v in x[1:])
    return radius * math.cos(x[0] * math.pi / 2), radius * math.sin(x[0] * math.pi / 2)


PROBLEMS = {
    problem.name: problem
    for problem in [
        Problem("two-bowls", 5, -3, 7, bowls, bowls_best),
        Problem("zdt1", 6, 0, 1, zdt(lambda _, r: 1 - math.sqrt(r)), zdt_best),
        Problem("zdt2", 6, 0, 1, zdt(lambda _, r: 1 - r * r), zdt_best),
        Problem(
            "zdt3",
            6,
            0,
            1,
            zdt(lambda f, r: 1 - math.sqrt(r) - r * math.sin(10 * math.pi * f)),
            zdt_best,
        ),
        Problem(
            "fonseca-fleming", 3, -2, 3, fonseca_fleming, lambda t: [(2 * t - 1) / math.sqrt(3)] * 3
        ),
        Problem("dtlz2", 6, 0, 1, dtlz2, lambda t: [t] + [0.2] * 5),
    ]
}

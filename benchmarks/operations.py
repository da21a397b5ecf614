"""The problems of SimOpt, the simulation-optimization community's testbed.

Each keeps its own start, bounds and budget. Nobody sees the gradients that some models offer.
"""

from __future__ import annotations

import os
from collections.abc import Container
from functools import cached_property

os.environ["MRG32K3A_BACKEND"] = "rust"

import numpy as np
from mrg32k3a.mrg32k3a import MRG32k3a
from shapes import Vector
from simopt.base import Solution
from simopt.directory import problem_directory
from task import Point, Task

SEARCH_STREAM, JUDGING_STREAM = 1000, 0
ALL = range(1000)


class SimOptTask(Task):
    def __init__(
        self, name: str, judged_on: int, integers: Container[int] = (), rules: tuple[str, ...] = ()
    ) -> None:
        self.name, self.judged_on, self.integers, self.rules = name, judged_on, integers, rules
        self.problem = problem_directory[name]()
        self.problem.gradient_available = False
        self.start, self.budget = (
            list(self.problem.factors["initial_solution"]),
            self.problem.factors["budget"],
        )
        self.low, self.high = (
            np.array(self.problem.lower_bounds, float),
            np.array(self.problem.upper_bounds, float),
        )
        self.sign, self.limits = -self.problem.minmax[0], self.problem.n_stochastic_constraints

    @cached_property
    def steps(self) -> Vector:
        """The spread of the problem's own random solutions, which is ASTRO-DF's scale too."""
        rng = MRG32k3a()
        return np.array(np.std([self.problem.get_random_solution(rng) for _ in range(500)], axis=0))

    def is_integer(self, i: int) -> bool:
        return i in self.integers

    def allows(self, x: Point) -> bool:
        return not self.rules or bool(self.problem.check_deterministic_constraints(tuple(x)))

    def sample(self, x: Point, seed: int) -> list[float]:
        return [float(value) for value in self.replicate(x, SEARCH_STREAM, seed, 1)[0]]

    def judging_samples(self, x: Point) -> Vector:
        return self.replicate(x, JUDGING_STREAM, 0, self.judged_on)

    def replicate(self, x: Point, stream: int, first: int, count: int) -> Vector:
        solution = Solution(
            tuple(round(v) if self.is_integer(i) else float(v) for i, v in enumerate(x)),
            self.problem,
        )
        rngs = [
            MRG32k3a(s_ss_sss_index=[stream, i, first]) for i in range(self.problem.model.n_rngs)
        ]
        solution.attach_rngs(rngs, copy=False)
        self.problem.simulate(solution, count)
        return np.hstack(
            [solution.objectives, solution.stoch_constraints]
            if self.limits
            else [solution.objectives]
        )[:count]


def total(count: int) -> str:
    return " + ".join(f"x{i}" for i in range(count))


TASKS: dict[str, Task] = {
    task.name: task
    for task in [
        SimOptTask("AMBULANCE-1", 300),
        SimOptTask("CNTNEWS-1", 10_000),
        SimOptTask("DUALSOURCING-1", 200, ALL),
        SimOptTask("DYNAMNEWS-1", 1000),
        SimOptTask("EXAMPLE-1", 100),
        SimOptTask("EXAMPLE-2", 100, ALL),
        SimOptTask("FIXEDSAN-1", 3000),
        SimOptTask("HOTEL-1", 30, ALL),
        SimOptTask("IRONORE-1", 400, [1]),
        SimOptTask("IRONORECONT-1", 400),
        SimOptTask("MM1-1", 300),
        SimOptTask("PARAMESTI-1", 10_000),
        SimOptTask("SAN-1", 3000),
        SimOptTask("SSCONT-1", 1500),
        SimOptTask("AMUSEMENTPARK-1", 30, ALL, (f"{total(7)} <= 350",)),
        SimOptTask("CHESS-1", 200),
        SimOptTask("CONTAM-1", 3000, ALL),
        SimOptTask("CONTAM-2", 3000),
        SimOptTask("FACSIZE-1", 10_000),
        SimOptTask("FACSIZE-2", 10_000, (), (f"{total(3)} <= 500",)),
        SimOptTask("NETWORK-1", 150, (), (f"{total(10)} == 1",)),
        SimOptTask("RMITD-1", 10_000, ALL, ("x0 >= x1", "x1 >= x2")),
        SimOptTask("SAN-2", 3000),
        SimOptTask("TABLEALLOCATION-1", 800, ALL, ("2*x0 + 4*x1 + 6*x2 + 8*x3 <= 80",)),
    ]
}

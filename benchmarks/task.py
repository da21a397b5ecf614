"""What the scorer and the peers need to know about someone else's simulator."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any

import numpy as np
from shapes import Vector

Point = Sequence[float]


class Task(ABC):
    name: str
    budget: int
    start: list[float]
    low: Vector
    high: Vector
    sign: int
    """The factor that turns the objective into a cost."""
    rules: tuple[str, ...] = ()
    """Constraints between parameters, as a study file states them."""
    limits: int = 0
    """How many further outputs must have a mean of 0 or less."""

    @property
    def is_constrained(self) -> bool:
        return bool(self.rules or self.limits)

    @property
    @abstractmethod
    def steps(self) -> Vector:
        """The first search radius of each parameter."""

    def is_integer(self, i: int) -> bool:
        return False

    def allows(self, x: Point) -> bool:
        return True

    @abstractmethod
    def sample(self, x: Point, seed: int) -> list[float]:
        """One evaluation: the objective, then the limited outputs."""

    @abstractmethod
    def judging_samples(self, x: Point) -> Vector:
        """A row like `sample`'s for each seed that all answers share, and no search sees."""

    def judge(self, x: Point) -> dict[str, Any]:
        rows = self.judging_samples(x)
        means, errors = rows.mean(axis=0), rows.std(axis=0) / np.sqrt(len(rows))
        feasible = self.allows(x) and np.all(means[1:] <= 2 * errors[1:])
        return {"cost": float(self.sign * means[0]), "feasible": bool(feasible)}

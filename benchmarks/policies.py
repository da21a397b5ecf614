"""Direct policy search on Gymnasium's own environments, with MuJoCo and Box2D.

The policy is affine in the observation, which a short pilot of random actions standardizes.
Episodes are cut short to keep the suite quick, and pay nothing for merely staying up.
"""

from __future__ import annotations

from functools import cached_property
from typing import Any

import gymnasium as gym
import numpy as np
from shapes import Vector
from task import Point, Task

FIRST_JUDGING_SEED = 2**31


class PolicyTask(Task):
    sign = -1

    def __init__(
        self, name: str, shape: tuple[int, int], horizon: int, budget: int = 2000, **options: Any
    ) -> None:
        self.name, self.horizon, self.budget, self.options = name, horizon, budget, options
        self.shape = shape[0], shape[1] + 1
        size = self.shape[0] * self.shape[1]
        self.start = [0.0] * size
        self.low, self.high = np.full(size, -np.inf), np.full(size, np.inf)

    @property
    def steps(self) -> Vector:
        return np.full(len(self.start), 0.2)

    @cached_property
    def env(self) -> Any:
        return gym.make(self.name, **self.options).unwrapped

    @cached_property
    def standard(self) -> tuple[Vector, Vector]:
        self.env.action_space.seed(0)
        seen, ended = [], True
        for step in range(1000):
            if ended or step % self.horizon == 0:
                self.env.reset(seed=step)
            observation, _, ended, _, _ = self.env.step(self.env.action_space.sample())
            seen.append(observation)
        return np.mean(seen, axis=0), np.maximum(np.std(seen, axis=0), 0.1)

    def sample(self, x: Point, seed: int) -> list[float]:
        (mean, spread), weights, top = (
            self.standard,
            np.reshape(x, self.shape),
            self.env.action_space.high,
        )
        gains = weights[:, :-1] / spread
        offset = weights[:, -1] - gains @ mean
        observation, total = self.env.reset(seed=seed)[0], 0.0
        for _ in range(self.horizon):
            observation, reward, ended, _, _ = self.env.step(
                top * np.tanh(gains @ observation + offset)
            )
            total += reward
            if ended:
                break
        return [float(total)]

    def judging_samples(self, x: Point) -> Vector:
        return np.array([self.sample(x, FIRST_JUDGING_SEED + i) for i in range(40)])


TASKS: dict[str, Task] = {
    task.name: task
    for task in [
        PolicyTask("Hopper-v5", (3, 11), 200, healthy_reward=0),
        PolicyTask("Swimmer-v5", (2, 8), 100, 600),
        PolicyTask("HalfCheetah-v5", (6, 17), 100),
        PolicyTask("Reacher-v5", (2, 10), 50),
        PolicyTask("InvertedDoublePendulum-v5", (1, 9), 100, 600),
        PolicyTask("LunarLanderContinuous-v3", (2, 8), 250),
    ]
}

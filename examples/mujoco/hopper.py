"""Gymnasium's Hopper under a linear policy. Run as a program, it serves episodes to Sluice."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import gymnasium
import numpy as np

WEIGHTS = (3, 12)  # a row for each joint: 11 observations and a constant

# Roughly the middle and the spread of each observation: height, four angles, six velocities.
MIDDLE = np.array([1.25, *10 * [0.0]])
SPREAD = np.array([0.1, *4 * [0.2], *6 * [2.0]])

# Sluice's seeds lie below 2**31, so no study has seen these episodes.
FRESH_SEEDS = range(2**31, 2**31 + 20)


@dataclass(frozen=True)
class Episode:
    steps: int
    metres: float
    reward: float
    """Without Gymnasium's 1 for each step upright, which would pay for standing still."""


def make(render_mode: str | None = None) -> gymnasium.Env[Any, Any]:
    return gymnasium.make("Hopper-v5", healthy_reward=0, render_mode=render_mode)


def play(environment: gymnasium.Env[Any, Any], weights: Sequence[float], seed: int) -> Episode:
    """One episode, which ends with a fall or after 1,000 steps."""
    rows = np.reshape(weights, WEIGHTS)
    gains = rows[:, :-1] / SPREAD
    offsets = rows[:, -1] - gains @ MIDDLE
    observation, _ = environment.reset(seed=seed)
    steps, total = 0, 0.0
    while True:
        action = np.tanh(gains @ observation + offsets)
        observation, reward, fell, over, info = environment.step(action)
        steps, total = steps + 1, total + float(reward)
        if fell or over:
            return Episode(steps, info["x_position"], total)


if __name__ == "__main__":
    from sluice_evaluator import serve

    hopper = make()
    serve(lambda params, seed: play(hopper, params["weights"], seed).reward)

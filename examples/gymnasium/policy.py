"""A linear policy for any Gymnasium environment with a few discrete actions."""

from collections.abc import Sequence
from typing import Any

import gymnasium
import numpy as np

Environment = gymnasium.Env[Any, Any]

# Sluice's seeds lie below 2**31, so no study has seen these episodes.
FRESH_SEEDS = range(2**31, 2**31 + 100)


def episode(environment: Environment, weights: Sequence[float], seed: int) -> float:
    """The return of one episode. Each action has a row of weights; the best score acts."""
    observation, _ = environment.reset(seed=seed)
    rows = np.reshape(weights, (-1, len(observation)))
    total = 0.0
    while True:
        action = int((rows @ observation).argmax())
        observation, reward, terminated, truncated, _ = environment.step(action)
        total += float(reward)
        if terminated or truncated:
            return total


def fresh_return(environment: Environment, weights: Sequence[float]) -> float:
    """The mean return of 100 new episodes, by which Gymnasium calls a task solved."""
    return float(np.mean([episode(environment, weights, seed) for seed in FRESH_SEEDS]))

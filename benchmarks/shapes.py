"""Functions of z, the offset from the optimum, with a least value of 0 unless they say otherwise.

The bench module's Shapes.java holds the same ones, and its tests compare the two.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float64]
Shape = Callable[[Vector], float]


def sphere(z: Vector) -> float:
    return float(z @ z)


def stretched(z: Vector, condition: float) -> float:
    return float(condition ** np.linspace(0, 1, len(z)) @ z**2)


def rosenbrock(z: Vector) -> float:
    y = z / 2.5 + 1
    return float(np.sum(100 * (y[1:] - y[:-1] ** 2) ** 2 + (1 - y[:-1]) ** 2))


def lopsided(z: Vector) -> float:
    return float(np.sum(np.exp(z) - z - 1))


def ackley(z: Vector) -> float:
    return float(
        20
        - 20 * np.exp(-0.2 * np.sqrt(np.mean(z**2)))
        + np.e
        - np.exp(np.mean(np.cos(2 * np.pi * z)))
    )


def queue(z: Vector) -> float:
    """The cost of capacity and of waiting, which soars as the spare capacity runs out."""
    spare = np.maximum(1 + z / 2, 0.02)
    return float(np.sum(spare + 1 / spare - 1.8 + np.maximum(-1.96 - z, 0)))


def zakharov(z: Vector) -> float:
    lean = float(np.arange(1, len(z) + 1) @ z) / len(z)
    return sphere(z) + lean**2 + lean**4


def powell(z: Vector) -> float:
    a, b, c, d = z.reshape(-1, 4).T / 2
    return float(
        np.sum((a + 10 * b) ** 2 + 5 * (c - d) ** 2 + (b - 2 * c) ** 4 + 10 * (a - d) ** 4)
    )


def styblinski_tang(z: Vector) -> float:
    x = 0.7 * z - 2.903534027771178
    return float(np.sum(x**4 - 16 * x**2 + 5 * x) / 2)


def happy_cat(z: Vector) -> float:
    x, d = z / 2 - 1, len(z)
    return float(np.sqrt(abs(sphere(x) - d)) / 2 + (sphere(x) / 2 + np.sum(x)) / d + 0.5)


def branin(z: Vector) -> float:
    x, y = np.pi + 1.5 * z[0], 2.275 + 1.5 * z[1]
    valley = y - 5.1 * x**2 / (4 * np.pi**2) + 5 * x / np.pi - 6
    return float(valley**2 + 10 * (1 - 1 / (8 * np.pi)) * np.cos(x) + 10)


def log_loss(z: Vector) -> float:
    """The expected loss of a logistic model whose weights are off by z, on 3d fixed cases."""
    cases = np.arange(1, 3 * len(z) + 1)
    truth = 2 * np.sin(cases)
    logits = truth + np.cos(np.outer(cases, np.arange(1, len(z) + 1) ** 1.5)) @ z / 2
    return float(np.mean(np.logaddexp(0, logits) - logits / (1 + np.exp(-truth))))


def bohachevsky(z: Vector) -> float:
    a, b = z[:-1], z[1:]
    ripples = 0.7 - 0.3 * np.cos(3 * np.pi * a) - 0.4 * np.cos(4 * np.pi * b)
    return float(np.sum(a**2 + 2 * b**2 + ripples))


def wood(z: Vector) -> float:
    a, b, c, d = z / 2
    valleys = 100 * ((a + 1) ** 2 - b - 1) ** 2 + 90 * ((c + 1) ** 2 - d - 1) ** 2
    return float(valleys + a**2 + c**2 + 10.1 * (b**2 + d**2) + 19.8 * b * d)


def helix(z: Vector) -> float:
    turn = np.arctan2(z[1], z[0] + 1) / (2 * np.pi)
    return float(100 * ((z[2] - 10 * turn) ** 2 + (np.hypot(z[0] + 1, z[1]) - 1) ** 2) + z[2] ** 2)


def three_humps(z: Vector) -> float:
    v = z / 1.5
    return float(np.sum(2 * v**2 - 1.05 * v**4 + v**6 / 6))


SHAPES: dict[str, Shape] = {
    "sphere": sphere,
    "ellipsoid": lambda z: stretched(z, 100),
    "rastrigin": lambda z: float(np.sum(z**2 + 10 * (1 - np.cos(2 * np.pi * z)))),
    "rosenbrock": rosenbrock,
    "lopsided": lopsided,
    "failure-rate": lambda z: float(1 - 0.9 * np.exp(-sphere(z) / (3 * len(z)))),
    "absolute": lambda z: float(np.sum(np.abs(z))),
    "hinge": lambda z: float(np.sum(np.maximum(z, -6 * z))),
    "quartic": lambda z: sphere(z) ** 2 / 10,
    "ackley": ackley,
    "stairs": lambda z: float(np.sum(np.floor(2 * np.abs(z) + 0.5) ** 2) / 4 + 0.05 * sphere(z)),
    "four-matter": lambda z: lopsided(z[:4] / 2) * 10,
    "raised-lopsided": lambda z: 1 + lopsided(z),
    "cone": lambda z: float(np.sqrt(1 + 4 * sphere(z))),
    "needle": lambda z: stretched(z, 1e4),
    "ridge": lambda z: float(z[0] ** 2 + 20 * np.sqrt(sphere(z[1:]))),
    "well": lambda z: float(1 - np.exp(-sphere(z) / 3)),
    "cliff": lambda z: sphere(z) + 20 * float(z[0] > 0.3),
    "root": lambda z: float(sphere(z) ** 0.25),
    "queue": queue,
    "plateau": lambda z: float(0.02 + 0.98 * (1 - np.exp(-((sphere(z) / (2 * len(z))) ** 2)))),
    "softened": lambda z: float(
        np.linspace(1, 5, len(z)) @ (np.logaddexp(z, -3 * z + np.log(1 / 3)) - np.log(4 / 3))
    ),
    "griewank": lambda z: float(
        1 + sphere(z) / 40 - np.prod(np.cos(2 * z / np.sqrt(np.arange(1, len(z) + 1))))
    ),
    "zakharov": zakharov,
    "double-well": lambda z: float(np.sum(z**2 * ((z / 3 + 1) ** 2 + 0.05))),
    "huber": lambda z: float(np.sum(np.where(np.abs(z) < 0.5, z**2, np.abs(z) - 0.25))),
    "discus": lambda z: float(1 + 999 * z[0] ** 2 + sphere(z)),
    "saturating": lambda z: float(np.sum(z**2 / (1 + z**2))),
    "powell": powell,
    "error-rate": lambda z: float(0.05 + 0.45 * np.tanh(stretched(z, 10) / (20 * len(z)))),
    "staffing": lambda z: float(np.sum(np.logaddexp(0, -4 * z - np.log(3)) + z)),
    "cusp": lambda z: float(np.sum(np.sqrt(np.abs(z) + 0.1))),
    "parabolic-chain": lambda z: float(z[0] ** 2 + 5 * np.sum((z[1:] - z[:-1] ** 2 / 4) ** 2)),
    "springs": lambda z: float(np.sum(np.diff(z) ** 2) + 0.2 * sphere(z)),
    "styblinski-tang": styblinski_tang,
    "happy-cat": happy_cat,
    "branin": branin,
    "log-loss": log_loss,
    "makespan": lambda z: float(np.max(z) - np.mean(z) + 0.02 * sphere(z)),
    "bohachevsky": bohachevsky,
    "dead-zone": lambda z: float(np.sum(np.maximum(np.abs(z) - 0.5, 0) ** 1.5) + 0.05 * sphere(z)),
    "wood": wood,
    "yield": lambda z: float(1 - 0.95 * np.exp(-lopsided(z / 2.5))),
    "sum-and-product": lambda z: float(1 + np.sum(np.abs(z)) + np.prod(np.abs(z) / 2)),
    "fading": lambda z: float(np.sum((z / np.arange(1, len(z) + 1)) ** 2)),
    "helix": helix,
    "three-humps": three_humps,
    "crowding": lambda z: float(np.sum(np.cosh(z / 1.5)) + np.sum(z) ** 2 / len(z)),
}

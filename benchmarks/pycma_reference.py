"""Measures the medians that `sluice bench cma-pycma` compares with. Needs `pip install cma`."""

import statistics

import cma

DIMENSION = 10
TARGET = 1e-8
BUDGET = 30_000
RUNS = 51


def evaluations(function: object, start: float, seed: int) -> int:
    """A run that ends in a local minimum counts as the whole budget."""
    options = {"ftarget": TARGET, "maxfevals": BUDGET, "seed": seed, "verbose": -9}
    strategy = cma.CMAEvolutionStrategy([start] * DIMENSION, 1, options).optimize(function)
    return int(strategy.countevals) if strategy.result.fbest <= TARGET else BUDGET


def main() -> None:
    print("pycma", cma.__version__)
    for name, start in [("sphere", 3.0), ("elli", 3.0), ("rosen", 0.0)]:
        counts = [evaluations(getattr(cma.ff, name), start, seed) for seed in range(1, RUNS + 1)]
        print(name, statistics.median(counts))


if __name__ == "__main__":
    main()

#!/usr/bin/env python3
"""evaluator.py HOST:PORT serves the study of python-minimal on its topic, with no JVM."""

import random
import sys

from sluice_evaluator import Params, serve


def cost(params: Params, seed: int) -> float:
    x: float = params["x"]
    y: float = params["y"]
    return (x - 1) ** 2 + (y + 2) ** 2 + random.Random(seed).gauss(0, 0.5)


if __name__ == "__main__":
    serve(cost, kafka=sys.argv[1], simulator="bowl")

"""A noisy bowl with its lowest point at x = 1, y = -2. It needs no package."""

import json
import random
import sys


def cost(params: dict[str, float], seed: int) -> float:
    noise = random.Random(seed).gauss(0, 0.5)
    return (params["x"] - 1) ** 2 + (params["y"] + 2) ** 2 + noise


if __name__ == "__main__":
    for line in sys.stdin:
        request = json.loads(line)
        values = [cost(request["params"], seed) for seed in request["seeds"]]
        print(json.dumps({"id": request["id"], "values": values}), flush=True)

"""Replays the policy that a study found, on episodes that the study never saw."""

import argparse
import json
from pathlib import Path
from statistics import mean

from hopper import FRESH_SEEDS, make, play

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("result", type=Path, help="the result.json in the study's --out folder")
parser.add_argument("--show", action="store_true", help="one episode in a window")
arguments = parser.parse_args()

weights = json.loads(arguments.result.read_bytes())["recommendation"]["params"]["weights"]
with make("human" if arguments.show else None) as hopper:
    episodes = [
        play(hopper, weights, seed) for seed in FRESH_SEEDS[: 1 if arguments.show else None]
    ]
print(f"mean reward of {len(episodes)} fresh episodes: {mean(it.reward for it in episodes):.1f}")
print(
    f"{mean(it.metres for it in episodes):.1f} m in {mean(it.steps for it in episodes):.0f} steps"
)

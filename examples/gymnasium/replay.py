"""Replays the policy that a study found, on episodes that the study never saw."""

import argparse
import json
from pathlib import Path

import gymnasium
from policy import FRESH_SEEDS, episode, fresh_return

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("environment", help="such as CartPole-v1")
parser.add_argument("result", type=Path, help="the result.json in the study's --out folder")
parser.add_argument("--show", action="store_true", help="one episode in a window (needs pygame)")
arguments = parser.parse_args()

weights = json.loads(arguments.result.read_bytes())["recommendation"]["params"]["weights"]
render_mode = "human" if arguments.show else None
with gymnasium.make(arguments.environment, render_mode=render_mode) as environment:
    if arguments.show:
        print(f"return: {episode(environment, weights, FRESH_SEEDS[0]):.1f}")
    else:
        print(f"mean return of 100 fresh episodes: {fresh_return(environment, weights):.1f}")
        print(f"solved from: {gymnasium.spec(arguments.environment).reward_threshold}")

"""Serves episodes of the environment named on the command line."""

import sys

import gymnasium
from policy import episode
from sluice_evaluator import serve

environment = gymnasium.make(sys.argv[1])
serve(lambda params, seed: episode(environment, params["weights"], seed))

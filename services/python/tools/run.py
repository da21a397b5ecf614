"""Runs a program of the full profile's environment, as in `run.py pytest -k resume`."""

import os
import sys

from environment import prepare

if __name__ == "__main__":
    program = str(prepare() / sys.argv[1])
    os.execv(program, [program, *sys.argv[2:]])

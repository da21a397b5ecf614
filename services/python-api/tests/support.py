import json
import os
import random
import re
import subprocess
import sys
import time
from pathlib import Path

import psutil

PACKAGE = Path(__file__).resolve().parents[1]
ROOT = PACKAGE.parents[1]
PATIENCE = 180

BOX = {"x": (-5.0, 5.0), "y": (-5.0, 5.0)}
KEYS = {"evaluations": 300, "solver": "cma-es", "seed": 7}


def bowl(params, seed):
    return (params["x"] - 1) ** 2 + (params["y"] + 2) ** 2 + random.Random(seed).gauss(0, 0.5)


def command_line(study, function):
    """What `sluice run` makes of this study, with a function of this module."""
    serve = f"import support, sluice_evaluator; sluice_evaluator.serve(support.{function.__name__})"
    Path("study.json").write_text(
        json.dumps({**study, "simulator": {"command": [sys.executable, "-c", serve]}})
    )
    return json.loads(output(os.environ["SLUICE_COMMAND"], "run", "study.json", "--json"))


def output(*command, seconds=PATIENCE, **options):
    done = subprocess.run(command, capture_output=True, text=True, timeout=seconds, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def python_blocks(page):
    return re.findall(r"```python\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def is_gone(process):
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True

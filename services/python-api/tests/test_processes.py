"""Nothing starts too early, and nothing outlives its caller."""

import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest
import sluice
from support import BOX, KEYS, PATIENCE, bowl, is_gone, output, wait_until

# It runs until it is stopped: after 50 evaluations in a process, each hangs.
SCRIPT = """
import json, pathlib, signal, sys, threading, sluice
from support import *
signal.signal(signal.SIGINT, signal.default_int_handler)
calls = []
def cost(params, seed):
    calls.append(seed)
    if len(calls) > 50:
        pathlib.Path("hanging").touch()
        threading.Event().wait(600)
    return bowl(params, seed)
result = sluice.minimize(cost, BOX, workers=int(sys.argv[1]), out="run", **KEYS)
print(json.dumps(result.to_dict()))
"""


def start_and_wait_for_hang(workers, scratch):
    caller = psutil.Popen(
        [sys.executable, "-c", SCRIPT, str(workers)],
        stdout=subprocess.PIPE,
        start_new_session=True,
        env={**os.environ, "TMPDIR": str(scratch)},
    )
    wait_until(Path("hanging").exists)
    return caller, caller.children(recursive=True)


@pytest.mark.parametrize("workers", [1, 2])
def test_ctrl_c_returns_the_answer_so_far(workers, tmp_path_factory):
    scratch = tmp_path_factory.mktemp("scratch")
    caller, started = start_and_wait_for_hang(workers, scratch)

    os.killpg(caller.pid, signal.SIGINT)
    result = json.loads(caller.communicate(timeout=PATIENCE)[0])

    assert (caller.returncode, result["state"], result["failedEvaluations"]) == (0, "stopped", 0)
    assert result["evaluations"] == 50 if workers == 1 else 0 < result["evaluations"] <= 100
    assert started
    wait_until(lambda: all(map(is_gone, started)))
    assert list(scratch.iterdir()) == []
    resumed = sluice.minimize(bowl, BOX, out="run", **KEYS)
    assert resumed.to_dict() == sluice.minimize(bowl, BOX, **KEYS).to_dict()


@pytest.mark.parametrize("workers", [1, 2])
def test_a_killed_caller_takes_its_processes_along(workers, tmp_path):
    caller, started = start_and_wait_for_hang(workers, tmp_path)

    caller.kill()
    caller.communicate()

    assert started
    wait_until(lambda: all(map(is_gone, started)))


@pytest.mark.parametrize("workers", [1, 2])
def test_an_exception_of_the_callback_stops_the_study(workers):
    def broken(result):
        raise LookupError("in the callback")

    with pytest.raises(LookupError, match="in the callback"):
        sluice.minimize(
            lambda params, seed: time.sleep(600),
            BOX,
            workers=workers,
            callback=broken,
            out="run",
            **KEYS,
        )

    assert json.loads(Path("run/result.json").read_text())["state"] == "stopped"


def test_a_forgotten_study_ends_its_engine_and_removes_its_folder():
    study = sluice.Study(BOX, **KEYS)
    folder = study.result().folder
    assert psutil.Process().children() and folder.is_dir()

    del study

    assert not psutil.Process().children() and not folder.exists()


def test_importing_starts_nothing():
    script = """
import sys, threading
events = []
sys.addaudithook(lambda event, _: events.append(event))
import sluice
print([each for each in events if each.startswith(("subprocess.", "os.fork", "os.posix_spawn"))],
      threading.active_count(), {"tqdm", "pandas", "cloudpickle"} & set(sys.modules))
"""
    assert output(sys.executable, "-c", script) == "[] 1 set()\n"

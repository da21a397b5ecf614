"""However a study is run, it gives one answer."""

import json
import os
import pickle
import sys
import threading
from pathlib import Path

import pytest
import sluice
from support import BOX, KEYS, bowl, command_line, output


@pytest.fixture(scope="module")
def expected():
    return sluice.minimize(bowl, BOX, **KEYS).to_dict()


def test_the_command_line_agrees(expected):
    study = {
        "parameters": {name: {"min": -5, "max": 5} for name in BOX},
        "budget": {"evaluations": 300},
        "solver": "cma-es",
        "seed": 7,
    }

    assert command_line(study, bowl) == expected
    assert expected["gain"]["shown"]


def test_a_closure_runs_in_other_processes_and_agrees(expected, tmp_path):
    def traced(params, seed):
        (tmp_path / f"{os.getpid()}.pid").touch()
        print("this is no reply")
        return bowl(params, seed)

    result = sluice.minimize(lambda params, seed: traced(params, seed), BOX, workers=3, **KEYS)

    workers = {int(file.stem) for file in tmp_path.glob("*.pid")}
    assert result.to_dict() == expected
    assert workers and os.getpid() not in workers


def test_one_worker_is_this_thread_and_needs_no_pickling(expected):
    lock, threads = threading.Lock(), []

    def cost(params, seed):
        with lock:
            threads.append(threading.get_ident())
        return bowl(params, seed)

    assert sluice.minimize(cost, BOX, workers=1, **KEYS).to_dict() == expected
    assert threads == [threading.get_ident()] * expected["evaluations"]


def test_ask_and_tell_agrees_in_any_order(expected):
    with sluice.Study(BOX, **KEYS) as study:
        while trials := list(study):
            assert study.ask() is None and study.pending == trials
            for trial in reversed(trials):
                assert study.tell(trial, bowl(trial.params, trial.seed))

        assert study.finished
        assert study.result().to_dict() == expected


def test_a_trial_is_told_from_a_later_process(expected):
    yesterday = """
import os, pickle, sluice
from support import *
study = sluice.Study(BOX, out="lab", **KEYS)
for _, trial in zip(range(20), study):
    study.tell(trial, bowl(trial.params, trial.seed))
open("trials", "wb").write(pickle.dumps([study.ask(), study.ask(), study.ask()]))
"""
    output(sys.executable, "-c", yesterday)
    first, second, third = pickle.loads(Path("trials").read_bytes())

    with sluice.Study(out="lab") as study:
        assert study.result().evaluations == 20
        assert study.tell(third.id, bowl(third.params, third.seed))
        assert study.tell(first, bowl(first.params, first.seed))
        assert study.ask() == second
    assert study.result().state == "stopped"

    with sluice.Study(BOX, out="lab", **KEYS) as study:
        for trial in study:
            assert trial not in (first, third)
            study.tell(trial, bowl(trial.params, trial.seed))
    assert study.result().to_dict() == expected
    assert json.loads(Path("lab/result.json").read_text()) == expected


def test_a_callback_stops_the_study_and_out_resumes_it(expected):
    seen = []

    def enough(result):
        seen.append(result)
        return result.evaluations >= 100

    stopped = sluice.minimize(bowl, BOX, out="run", callback=enough, **KEYS)
    resumed = sluice.minimize(bowl, BOX, out="run", workers=2, **KEYS)
    again = sluice.minimize(lambda params, seed: 1 / 0, BOX, out="run", **KEYS)

    assert (stopped.state, stopped.stop_reason, stopped.mean) == ("stopped", "user", None)
    assert 100 <= stopped.evaluations == seen[-1].evaluations < 200
    assert {each.state for each in seen} == {"running"}
    assert stopped.params == seen[-1].params
    assert resumed.to_dict() == again.to_dict() == expected
    assert len(stopped.dataframe()) == stopped.evaluations


def test_maximize_mirrors_minimize(expected):
    result = sluice.maximize(lambda params, seed: -bowl(params, seed), BOX, **KEYS)

    assert result.params == expected["recommendation"]["params"]
    assert result.mean == -expected["recommendation"]["mean"]
    assert result.low < result.mean < result.high

"""The study file's keys as keywords."""

import os
import sys
import time
from datetime import timedelta

import numpy
import pytest
import sluice
from support import BOX, KEYS, bowl, command_line


def test_blocks_and_numpy_values_mean_what_the_file_does():
    result = sluice.maximize(
        bowl,
        {
            "x": {"min": numpy.float32(0.5), "max": 50, "scale": "log"},
            "y": range(-3, 4),
            "w": {"start": numpy.array([1e-7, 2.0]), "step": 1},
        },
        budget={"evaluations": numpy.int64(100)},
        solver={"name": "cma-es", "population": 6},
        common_seeds=True,
        parallelism=3,
        name="tuned",
        seed=None,
    )

    study = {
        "name": "tuned",
        "goal": "maximize",
        "parameters": {
            "x": {"min": 0.5, "max": 50, "scale": "log"},
            "y": {"min": -3, "max": 3, "type": "integer"},
            "w": {"start": [1e-7, 2], "step": 1},
        },
        "budget": {"evaluations": 100},
        "solver": {"name": "cma-es", "population": 6},
        "commonSeeds": True,
        "parallelism": 3,
    }
    assert result.to_dict() == command_line(study, bowl)


def test_a_time_budget_ends_the_study():
    def slow(params, seed):
        time.sleep(0.01)
        return bowl(params, seed)

    result = sluice.minimize(slow, BOX, time=timedelta(seconds=2), solver="cma-es")

    assert result.stop_reason == "time"


def test_range_and_failure_value_apply():
    with sluice.Study(BOX, range=(0, 1), failure_value=1, **KEYS) as study:
        study.tell(study.ask(), float("nan"))

        with pytest.raises(sluice.StudyFailedError, match=r"gave 2\.0, which is outside"):
            study.tell(study.ask(), 2)


def test_process_keys_bring_a_worker_process():
    def worker_number(params, seed):
        return int(os.environ["DEVICE"])

    result = sluice.minimize(
        worker_number, BOX, env={"DEVICE": "4{worker}"}, timeout=600, evaluations=20
    )

    assert set(result.dataframe().value) == {40}
    with pytest.raises(sluice.StudyError, match="timeout: has no effect"):
        sluice.Study(BOX, timeout=600, **KEYS)


def test_a_program_can_take_the_functions_place():
    program = [sys.executable, "-S", "-c", "print('cost', 2 * {x})"]

    result = sluice.minimize(
        None, {"x": (0, 1)}, simulator={"exec": program, "pattern": r"cost (\S+)"}, evaluations=10
    )

    assert result.mean == pytest.approx(2 * result.params["x"])


MIXED = {
    "rule": {"choices": ["fifo", "-O2", "NA"], "ordered": True},
    "level": {"choices": [1, 2.5, True, "7"], "ordered": True},
    "width": range(16, 65, 16),
    "batch": {"min": 8, "max": 64, "multiple_of": 8},
    "boost_by": {"min": 0, "max": 1, "when": {"rule": ["-O2"]}},
    "weights": {"size": [2, 2], "start": 0, "step": 0.2},
}


def mixed(params, seed):
    assert ("boost_by" in params) == (params["rule"] == "-O2") and params["batch"] % 8 == 0
    # The next seed must not see this.
    last = params["weights"][1].pop()
    return (last - 1) ** 2 + params["width"] / 64 + len(params["rule"]) + seed % 3


def test_choices_conditions_grids_and_nested_lists_keep_their_types():
    result = sluice.minimize(mixed, MIXED, **KEYS)

    table = result.dataframe()
    assert result.failed_evaluations == 0
    assert result.to_dict() == sluice.minimize(mixed, MIXED, workers=2, **KEYS).to_dict()
    assert set(table["params.rule"]) == {"fifo", "-O2", "NA"}
    assert {repr(each) for each in table["params.level"]} == {"1", "2.5", "True", "'7'"}
    assert (table["params.boost_by"].notna() == (table["params.rule"] == "-O2")).all()
    assert table["params.weights[1][1]"].notna().all()

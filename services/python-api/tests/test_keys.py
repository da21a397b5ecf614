"""The study file's keys as keywords."""

import os
import sys
import time
from datetime import timedelta
from pathlib import Path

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
    "rule": ["-O2", "fifo", "NA"],
    "level": ["7", 1, 2.5, True],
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
    result = sluice.minimize(mixed, MIXED, evaluations=150)

    table = result.dataframe()
    assert result.failed_evaluations == 0
    assert result.to_dict() == sluice.minimize(mixed, MIXED, workers=2, evaluations=150).to_dict()
    assert "-O2" in set(table["params.rule"]) <= {"fifo", "-O2", "NA"}
    assert {repr(each) for each in table["params.level"]} <= {"1", "2.5", "True", "'7'"}
    assert (table["params.boost_by"].notna() == (table["params.rule"] == "-O2")).all()
    assert table["params.weights[1][1]"].notna().all()


def trade_off(params, seed):
    return {"cost": bowl(params, seed), "late": (params["x"] + 2) ** 2 + seed % 11 / 100}


def by_ask_and_tell(function, *parameters, **keywords):
    with sluice.Study(*parameters, **keywords) as study:
        while trials := list(study):
            for trial in reversed(trials):
                study.tell(trial, function(trial.params, trial.seed))
        return study.result()


def test_constraints_hold_and_get_a_verdict():
    keys = {"outputs": ["cost", "late"], "constraints": ["x + y >= 0", "late <= 50"]}

    result = sluice.minimize(trade_off, BOX, evaluations=200, solver="boundary", **keys)

    table = result.dataframe()
    assert (table["params.x"] + table["params.y"]).min() >= -1e-9
    assert [(each.constraint, each.verdict) for each in result.constraints] == [
        ("late <= 50", "holds")
    ]


def test_several_objectives_give_a_front():
    keys = {"objectives": {"cost": "minimize", "late": "minimize"}, "evaluations": 300}
    keys["solver"] = "pareto"

    result = sluice.minimize(trade_off, BOX, **keys)

    assert result.params in [point.params for point in result.front]
    assert set(result.front[0].outputs) == {"cost", "late"}
    assert result.to_dict() == by_ask_and_tell(trade_off, BOX, **keys).to_dict()


def test_a_warm_start_takes_a_result_and_a_csv_file_and_stays_in_the_journal():
    earlier = sluice.minimize(bowl, BOX, **KEYS)
    earlier.dataframe().to_csv("earlier.csv", index=False)
    wider, keys = {**BOX, "x": (-9.0, 9.0)}, {**KEYS, "evaluations": 60, "seed": 8}

    cold = sluice.minimize(bowl, wider, **keys)
    warm = sluice.minimize(bowl, wider, warm_start=earlier, workers=2, **keys)
    sluice.Study(wider, warm_start=["earlier.csv"], out="lab", **keys).close()
    Path("earlier.csv").unlink()
    from_csv = by_ask_and_tell(bowl, out="lab")

    assert warm.params != cold.params != from_csv.params
    assert "earlier.csv" in " ".join(from_csv.notes)


@pytest.mark.parametrize(("key", "value"), [("target", 8), ("tolerance", 50)])
def test_a_study_that_stops_early_does_so_at_one_point(key, value):
    keys = {**KEYS, "evaluations": 5000, key: value}

    result = sluice.minimize(bowl, BOX, **keys)

    assert result.stop_reason == key
    assert result.to_dict() == by_ask_and_tell(bowl, BOX, **keys).to_dict()


def test_measurement_sizes_the_final_measurement():
    result = sluice.minimize(bowl, BOX, measurement=100, **KEYS)

    assert result.recommendation.samples + result.start.samples == 100
    assert result.kept_start is False


def test_candidates_need_no_parameters():
    candidates = {"far_off": {"x": 4, "y": 4}, "near_by": {"x": 1, "y": -2}}

    result = sluice.minimize(bowl, candidates=candidates, evaluations=100)

    assert [each.name for each in result.ranking] == ["near_by", "far_off"]
    assert result.ranking[1].behind.low > 0

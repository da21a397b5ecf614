import os
import threading
import traceback
from pathlib import Path

import psutil
import pytest
import sluice
from support import BOX, KEYS, bowl


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"evalutions": 5}, "evalutions: unknown keyword; did you mean 'evaluations'?"),
        ({"parameters": {"x": ("a", "b")}}, "parameters.x: expected a pair of numbers"),
        ({"parameters": {"x": (0, float("inf"))}}, "parameters.x.max: a study holds finite"),
        ({"constraints": {"x <= 1"}}, "constraints: a study holds"),
        ({"budget": {"evaluations": 9}}, "budget.evaluations: given twice"),
        ({"workers": 0}, "workers: expected 1 to 4096, or 0 with kafka="),
        ({"group_type": "share"}, "group_type: expected"),
        ({"out": 3}, "out: expected a folder's path"),
        ({"goal": "maximize"}, "goal: minimize() has its own"),
        ({"function": lambda params: 0}, "function: must take (params, seed), but takes (params)"),
        ({"function": None}, "function: may only be None with kafka="),
        ({"function": lambda params, seed: {"cost": 1}}, "outputs: the function returned {'cost'"),
        ({"function": lambda params, seed: "1"}, "the function returned '1', which is not one"),
        ({"timeout": "soon"}, "timeout: expected"),
    ],
)
def test_a_wrong_call_names_its_keyword(change, message):
    with pytest.raises(sluice.StudyError) as raised:
        sluice.minimize(**{"function": bowl, "parameters": BOX, **KEYS, **change})

    assert str(raised.value).startswith(message)


def test_all_faults_of_a_study_come_in_one_exception():
    with pytest.raises(ValueError) as raised:
        sluice.Study({"x": (5, -5)}, evaluations=1, common_seeds="often", failure_value="high")

    places = sorted(line.split(":")[0].split(".")[0] for line in str(raised.value).splitlines())
    assert places == ["common_seeds", "evaluations", "failure_value", "parameters"]


def test_an_edited_study_is_refused_and_the_journal_kept():
    sluice.minimize(bowl, BOX, out="run", **KEYS)
    journal = Path("run/journal").read_bytes()

    with pytest.raises(sluice.StudyError, match=r"^out: .*changed: common_seeds.*warm_start="):
        sluice.minimize(bowl, BOX, out="run", common_seeds=True, **KEYS)

    assert Path("run/journal").read_bytes() == journal


def test_a_function_that_cannot_travel_says_why():
    lock = threading.Lock()

    with pytest.raises(sluice.StudyError, match=r"workers: .*cannot pickle '_thread\.lock'"):
        sluice.minimize(lambda params, seed: lock.locked(), BOX, workers=2, **KEYS)


@pytest.mark.parametrize("workers", [1, 2])
def test_a_function_that_always_raises_arrives_with_its_traceback(workers):
    def misspelt(params, seed):
        return params["z"]

    with pytest.raises(sluice.StudyFailedError) as raised:
        sluice.minimize(misspelt, BOX, workers=workers, **KEYS)

    assert 'in misspelt\n    return params["z"]' in str(raised.value)
    assert "KeyError: 'z'" in str(raised.value)
    assert raised.value.result.state == "failed"
    if workers == 1:
        assert traceback.extract_tb(raised.value.__cause__.__traceback__)[-1].name == "misspelt"


@pytest.mark.parametrize("workers", [1, 2])
def test_an_occasional_exception_fails_its_evaluation_and_is_shown_once(workers, caplog):
    def unlucky(params, seed):
        return bowl(params, seed) / (seed % 10 > 0)

    result = sluice.minimize(unlucky, BOX, workers=workers, **KEYS)

    failed = result.dataframe().query("seed % 10 == 0")
    assert result.state == "finished"
    assert result.failed_evaluations == len(failed) > 0
    assert failed.value.isna().all() and failed.error.str.contains("ZeroDivisionError").all()
    assert caplog.text.count("in unlucky") == 1


def test_a_worker_that_dies_fails_only_its_evaluation():
    def crashing(params, seed):
        return os._exit(3) if params["x"] == 3 else params["x"]

    space = {"x": {"min": 0, "max": 9, "type": "integer", "start": 3}}
    result = sluice.maximize(crashing, space, evaluations=30, solver="cma-es", attempts=1)

    table = result.dataframe()
    assert result.failed_evaluations > 0
    assert (table.value.isna() == (table["params.x"] == 3)).all()


def test_a_slip_in_tell_leaves_the_trial_open():
    with sluice.Study(BOX, outputs=["cost", "late"], out="lab", **KEYS) as study:
        trial, second, third = study.ask(), study.ask(), study.ask()
        for slip in (3.0, "3", {"late": 0}, {"cost": "3"}):
            with pytest.raises(sluice.StudyError, match="outputs: "):
                study.tell(trial, slip)
        with pytest.raises(sluice.StudyError, match="other parameters"):
            study.tell(sluice.Trial(trial.id, {"x": 9.0}, trial.seed), {"cost": 0})
        for wrong in (trial.id + "0", "no\nid"):
            with pytest.warns(UserWarning, match="never asked"):
                assert not study.tell(wrong, {"cost": 0})
        with pytest.raises(sluice.StudyError, match="another run is using"):
            sluice.Study(out="lab")

        assert study.tell(trial, {"cost": 3.0})
        with pytest.warns(UserWarning, match="has its value"):
            assert not study.tell(trial, {"cost": 4.0})
        assert study.tell(second, None) and study.tell(third, OSError("the oven broke"))

        table = study.result().dataframe()
    assert table.value.fillna(-1).tolist() == [3.0, -1, -1]
    assert table.error[2] == "OSError: the oven broke"


def test_a_killed_engine_is_reported_and_nothing_told_is_lost():
    with pytest.raises(sluice.SluiceError, match="ended with status -9"):
        study = sluice.Study(BOX, out="lab", **KEYS)
        study.tell(study.ask(), 1.0)
        (engine,) = psutil.Process().children()
        engine.kill()
        study.ask()
    study.close()

    with sluice.Study(out="lab") as study:
        assert study.result().evaluations == 1

import json

import numpy as np
import pytest
from sluice_evaluator._evaluation import all_at_once, answer, one_by_one
from sluice_evaluator._wire import Request


@pytest.fixture(params=["one by one", "all at once"])
def reply_to(request):
    def reply(*values, outputs=("cost", "late"), piped=True):
        evaluate = (
            one_by_one(lambda params, seed: values[seed])
            if request.param == "one by one"
            else all_at_once(lambda params, seeds: [values[seed] for seed in seeds])
        )
        asked = Request("a", {}, list(range(len(values))), "", outputs)
        return json.loads(answer(asked, evaluate, piped=piped)[0])

    return reply


@pytest.mark.parametrize("piped", [True, False])
def test_a_dict_gives_the_named_outputs_alone(reply_to, piped):
    reply = reply_to(
        {"late": np.True_, "cost": np.float32(0.5), "trace": np.zeros(9), 3: object()},
        {"cost": 2, "late": None},
        {"cost": np.array([3]), "late": -np.inf},
        piped=piped,
    )
    assert reply["values"] == [
        {"cost": 0.5, "late": 1},
        {"cost": 2, "late": None},
        {"cost": 3, "late": None},
    ]
    assert "error" not in reply


@pytest.mark.parametrize(
    ("value", "sent"),
    [
        ({"cost": 1, "lat": 2}, {"cost": 1}),
        ({"cost": 1, "late": "nan"}, {"cost": 1, "late": "'nan'"}),
        (7.5, 7.5),
        (None, None),
    ],
)
def test_a_mismatch_shows_the_value_and_the_names(reply_to, value, sent):
    reply = reply_to(value, {"cost": 4, "late": 5})
    assert reply["values"] == [sent, {"cost": 4, "late": 5}]
    assert repr(value) in reply["error"]
    assert "['cost', 'late']" in reply["error"]


@pytest.mark.parametrize(("piped", "sent"), [(True, {"cost": 1}), (False, None)])
def test_a_dict_for_a_study_without_outputs_is_shown(reply_to, piped, sent):
    reply = reply_to({"cost": 1}, 2, outputs=(), piped=piped)
    assert reply["values"] == [sent, 2]
    assert "{'cost': 1}" in reply["error"]
    assert "'outputs'" in reply["error"]


def test_a_batch_may_not_be_a_dict_of_columns():
    evaluate = all_at_once(lambda params, seeds: {"cost": seeds})
    _, error = answer(Request("a", {}, [1], "", ("cost",)), evaluate, piped=True)
    assert "a value for each seed" in error

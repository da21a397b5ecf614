import json

import pytest
from sluice_evaluator._standing import Standing
from sluice_evaluator._wire import decode_request, encode_returned, signed


def request(study="a", **routing):
    fields = {"id": "s:1", "study": study, "params": {"x": 1}, "seeds": [1, 2], **routing}
    return decode_request(json.dumps(fields).encode())


def test_a_signed_reply_names_its_evaluator():
    reply = json.loads(signed(encode_returned("a"), 'we"ird', "v1"))
    assert reply == {"id": "a", "returned": True, "evaluator": 'we"ird', "version": "v1"}


def test_only_another_version_is_a_mismatch():
    assert "wants version v2" in Standing("me", "v1").mismatch(request(version="v2"))
    assert Standing("me", "v1").mismatch(request(version="v1")) is None
    assert Standing("me", "v1").mismatch(request(version=[2])) is None
    assert Standing("me", "").mismatch(request(version="v2")) is None


def test_a_complaint_counts_only_if_the_evaluation_bears_it_out():
    standing = Standing("me", "")
    failing, slow = request(failing=["me"]), request(slow=["me"], usualSeconds=0.5)
    assert "fail here" in standing.complaint(failing, failed=True, seconds=0)
    assert standing.complaint(failing, failed=False, seconds=0) is None
    assert standing.complaint(request(failing=["you"]), failed=True, seconds=0) is None
    assert "times as long" in standing.complaint(slow, failed=False, seconds=11)
    assert standing.complaint(slow, failed=False, seconds=9) is None


def test_pauses_double_but_spare_another_study():
    standing = Standing("me", "")
    assert [standing.pause_for(request()) for _ in range(6)] == [5, 10, 20, 40, 60, 60]
    standing.complaint(request("b"), failed=False, seconds=0)
    assert standing.pause_for(request("a")) == 0
    assert standing.pause_for(request("b")) == 5


def test_a_name_that_a_study_would_cut_is_refused():
    with pytest.raises(ValueError, match="at most 100"):
        Standing("x" * 101, "")

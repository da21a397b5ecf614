"""The vectors that the Java side is tested with too."""

import json
from pathlib import Path

import pytest
from sluice_evaluator import _wire

VECTORS = Path(__file__).parents[2] / "protocol" / "src" / "test" / "vectors"
REQUESTS = json.loads((VECTORS / "requests.json").read_bytes())
REPLIES = json.loads((VECTORS / "replies.json").read_bytes())


@pytest.mark.parametrize("vector", REQUESTS["valid"], ids=lambda vector: vector["about"])
def test_reads_a_request(vector):
    request = _wire.decode_request(vector["line"].encode())
    fields = (vector[key] for key in ("id", "params", "seeds", "replyTo"))
    assert request == _wire.Request(*fields, tuple(vector.get("outputs", ())))
    assert request.session == vector["session"]
    # Equality alone takes 4 for 4.0, and ignores the order.
    assert repr(request.params) == repr(vector["params"])


@pytest.mark.parametrize("vector", REQUESTS["malformed"], ids=lambda vector: vector["line"])
def test_rejects_a_request(vector):
    with pytest.raises(_wire.MalformedRequestError, match=vector["problem"]):
        _wire.decode_request(vector["line"].encode())


@pytest.mark.parametrize("vector", REPLIES["written"], ids=lambda vector: vector["line"])
def test_writes_a_reply(vector):
    if vector.get("kind") == "working":
        line = _wire.encode_working(vector["id"])
    else:
        values = "objects" if "objects" in vector else "values"
        line = _wire.encode_reply(*map(vector.get, ("id", values, "error", "seconds")))
    assert line.decode() == vector["line"]

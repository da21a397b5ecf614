"""Requests and replies as one line of JSON each."""

import json
import sys
from dataclasses import dataclass, field
from typing import Any

VERSION = 1
MAX_SEEDS = 10_000

ReplyValue = float | dict[str, float | str | None] | None


class MalformedRequestError(ValueError):
    """Some bytes are not a request."""


@dataclass(frozen=True)
class Routing:
    """What a request says about who should evaluate it."""

    version: str = ""
    avoid: tuple[str, ...] = ()
    failing: tuple[str, ...] = ()
    slow: tuple[str, ...] = ()
    usual_seconds: float = 0.0
    announce: bool = False


@dataclass(frozen=True)
class Request:
    id: str
    params: dict[str, Any]
    seeds: list[int]
    reply_to: str
    outputs: tuple[str, ...] = ()
    study: str = field(default="", compare=False)
    routing: Routing = Routing()

    @property
    def session(self) -> str:
        """The name under which a stop notice withdraws this request."""
        return self.id.partition(":")[0]


def decode_request(line: bytes) -> Request:
    try:
        message = json.loads(line)
    except (ValueError, RecursionError) as error:
        raise MalformedRequestError(f"not valid JSON: {error}") from None
    _expect(isinstance(message, dict), "not a JSON object")
    fields = {"v": VERSION, "replyTo": ""} | {k: v for k, v in message.items() if v is not None}
    _expect(fields["v"] == VERSION, f"only version {VERSION} is understood")
    _expect({"id", "params", "seeds"} <= fields.keys(), "a request needs id, params and seeds")
    for name in ("id", "replyTo"):
        _expect(isinstance(fields[name], str), f"{name} must be text")
    params, seeds = message["params"], message["seeds"]
    _expect(isinstance(params, dict), "params must be an object")
    for value in params.values():
        _check_parameter(value)
    _expect(isinstance(seeds, list), "seeds must be a list")
    _expect(all(type(seed) is int for seed in seeds), "seeds must be whole numbers")
    _expect(len(seeds) <= MAX_SEEDS, f"a request holds at most {MAX_SEEDS} seeds")
    outputs: Any = fields.get("outputs", [])
    _expect(isinstance(outputs, list), "outputs must be a list")
    _expect(all(isinstance(name, str) for name in outputs), "outputs must be names")
    reply_to, study = str(fields["replyTo"]), str(fields.get("study", ""))
    return Request(message["id"], params, seeds, reply_to, tuple(outputs), study, _routing(message))


def _routing(message: dict[str, Any]) -> Routing:
    """These fields are only advice, so one of the wrong type counts as absent."""

    def given(name: str, kind: type, default: Any) -> Any:
        return message[name] if isinstance(message.get(name), kind) else default

    return Routing(
        given("version", str, ""),
        tuple(given("avoid", list, ())),
        tuple(given("failing", list, ())),
        tuple(given("slow", list, ())),
        given("usualSeconds", float, 0.0),
        message.get("announce") is True,
    )


def encode_reply(
    request_id: str, values: list[ReplyValue], error: str | None, seconds: float
) -> bytes:
    problem = {} if error is None else {"error": error}
    return _encode({"id": request_id, "values": values, **problem, "seconds": seconds})


def encode_working(request_id: str) -> bytes:
    return _encode({"id": request_id, "working": True})


def encode_returned(request_id: str) -> bytes:
    return _encode({"id": request_id, "returned": True})


def signed(reply: bytes, name: str, version: str) -> bytes:
    """Adds the evaluator's name and version to an encoded reply."""
    sender = _encode({"evaluator": name} | ({"version": version} if version else {}))
    return reply[:-1] + b"," + sender[1:]


def _encode(message: dict[str, Any]) -> bytes:
    return json.dumps(message, separators=(",", ":"), allow_nan=False).encode()


def _check_parameter(value: Any) -> None:
    level = [value]
    while any(isinstance(each, list) for each in level):
        lengths = {len(each) if isinstance(each, list) else None for each in level}
        _expect(len(lengths) == 1, "a parameter's nested lists must have one shape")
        level = [item for each in level for item in each]
    _expect(all(map(_is_element, level)), "parameters must be finite numbers, text or booleans")


def _is_element(value: Any) -> bool:
    if type(value) in (int, float):
        return bool(abs(value) <= sys.float_info.max)
    return isinstance(value, (str, bool))


def _expect(holds: bool, problem: str) -> None:
    if not holds:
        raise MalformedRequestError(problem)

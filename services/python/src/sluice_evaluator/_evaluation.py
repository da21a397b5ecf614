"""Calls the user's function, and turns whatever comes of that into values and an error."""

import math
import time
import traceback
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, SupportsFloat

from ._wire import Request, encode_reply

Params = dict[str, Any]
"""Each parameter by name: a float, an int, or a list of them."""

Value = SupportsFloat | None

MAX_ERROR_LENGTH = 8000

# Scripts turned into simulators often give up with sys.exit().
_FAILURES = (Exception, SystemExit)


@dataclass(frozen=True)
class Failure:
    reason: str


Outcome = float | Failure
Evaluate = Callable[[Params, list[int]], list[Outcome]]


def one_by_one(function: Callable[[Params, int], Value]) -> Evaluate:
    def evaluate_one(params: Params, seed: int) -> Outcome:
        try:
            return _outcome(function(_copy(params), seed))
        except _FAILURES as error:
            return _failure(error)

    return lambda params, seeds: [evaluate_one(params, seed) for seed in seeds]


def all_at_once(function: Callable[[Params, list[int]], Iterable[Value]]) -> Evaluate:
    def evaluate(params: Params, seeds: list[int]) -> list[Outcome]:
        try:
            values = list(function(_copy(params), list(seeds)))
        except _FAILURES as error:
            if len(seeds) == 1:
                return [_failure(error)]
        else:
            if len(values) == len(seeds):
                return [_outcome(value) for value in values]
            reason = f"the function returned {len(values)} values for {len(seeds)} seeds"
            return [Failure(reason)] * len(seeds)
        # Which seeds fail must not depend on which shared a request.
        return [evaluate(params, [seed])[0] for seed in seeds]

    return evaluate


def answer(request: Request, evaluate: Evaluate) -> tuple[bytes, str | None]:
    """The reply, and the error in it."""
    began = time.perf_counter()
    outcomes = evaluate(request.params, request.seeds)
    seconds = time.perf_counter() - began
    values = [None if isinstance(each, Failure) else each for each in outcomes]
    error = next((each.reason for each in outcomes if isinstance(each, Failure)), None)
    return encode_reply(request.id, values, error, seconds), error


def _copy(params: Params) -> Params:
    """A function that changes its parameters must not change the next seed's."""
    return {name: list(v) if isinstance(v, list) else v for name, v in params.items()}


def _outcome(value: Any) -> Outcome:
    try:
        # item() unwraps numpy's and torch's scalars, and their arrays of one element.
        plain = value.item() if hasattr(value, "item") else value
        number = math.nan if isinstance(plain, str | bytes) else float(plain)
    except Exception:
        number = math.nan
    if math.isfinite(number):
        return number
    return Failure(f"the function returned {value!r:.200}, which is not one finite number")


def _failure(error: BaseException) -> Failure:
    users_frames = error.__traceback__.tb_next if error.__traceback__ else None
    text = "".join(traceback.format_exception(type(error), error, users_frames)).rstrip()
    if len(text) > MAX_ERROR_LENGTH:
        text = f"{text[: MAX_ERROR_LENGTH // 2]} ... {text[-MAX_ERROR_LENGTH // 2 :]}"
    return Failure(text.encode(errors="replace").decode())

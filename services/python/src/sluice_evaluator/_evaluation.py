"""Calls the user's function, and turns whatever comes of that into values and an error."""

import re
import time
import traceback
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from ._values import Outcome, Value, outcome_of
from ._wire import Request, encode_reply

Params = dict[str, Any]
"""Each parameter by name: a float, an int, a choice, or nested lists of them."""

MAX_ERROR_LENGTH = 8000

# Spelled out in an error, so that it cannot steer the terminal that shows it.
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")

# Scripts turned into simulators often give up with sys.exit().
_FAILURES = (Exception, SystemExit)

Evaluate = Callable[[Params, list[int], Sequence[str]], list[Outcome]]
"""Takes the parameters, the seeds and the names of the outputs."""


def one_by_one(function: Callable[[Params, int], Value]) -> Evaluate:
    def evaluate_one(params: Params, seed: int, outputs: Sequence[str]) -> Outcome:
        try:
            return outcome_of(function(_copy(params), seed), outputs)
        except _FAILURES as error:
            return failure_of(error)

    return lambda params, seeds, outputs: [evaluate_one(params, seed, outputs) for seed in seeds]


def all_at_once(function: Callable[[Params, list[int]], Iterable[Value]]) -> Evaluate:
    def evaluate(params: Params, seeds: list[int], outputs: Sequence[str]) -> list[Outcome]:
        try:
            values = function(_copy(params), list(seeds))
            if isinstance(values, Mapping):
                reason = "the function returned one dict, not a list with a value for each seed"
                return [Outcome(None, reason)] * len(seeds)
            outcomes = [outcome_of(value, outputs) for value in values]
        except _FAILURES as error:
            if len(seeds) == 1:
                return [failure_of(error)]
        else:
            if len(outcomes) == len(seeds):
                return outcomes
            reason = f"the function returned {len(outcomes)} values for {len(seeds)} seeds"
            return [Outcome(None, reason)] * len(seeds)
        # Which seeds fail must not depend on which shared a request.
        return [evaluate(params, [seed], outputs)[0] for seed in seeds]

    return evaluate


def answer(request: Request, evaluate: Evaluate, *, piped: bool) -> tuple[bytes, str | None]:
    """The reply, and the error in it."""
    began = time.perf_counter()
    outcomes = evaluate(request.params, request.seeds, request.outputs)
    seconds = time.perf_counter() - began
    values = [each.value for each in outcomes]
    if not request.outputs and not piped:
        # Over a pipe, objects that nobody asked for stop the study early. On a topic they could
        # outgrow a record, and a solver from before named outputs would drop the reply.
        values = [None if isinstance(value, dict) else value for value in values]
    # A seed without any value has the graver error.
    faulty = [each for each in outcomes if each.error is not None]
    error = min(faulty, key=lambda each: each.value is not None).error if faulty else None
    return encode_reply(request.id, values, error, seconds), error


def _copy(params: Params) -> Params:
    """A function that changes its parameters must not change the next seed's."""
    return {name: _copy_lists(value) for name, value in params.items()}


def _copy_lists(value: Any) -> Any:
    if not isinstance(value, list):
        return value
    return list(map(_copy_lists, value)) if value and isinstance(value[0], list) else list(value)


def failure_of(error: BaseException) -> Outcome:
    users_frames = error.__traceback__.tb_next if error.__traceback__ else None
    text = "".join(traceback.format_exception(type(error), error, users_frames)).rstrip()
    text = _CONTROL.sub(lambda found: f"\\x{ord(found[0]):02x}", text)
    if len(text) > MAX_ERROR_LENGTH:
        text = f"{text[: MAX_ERROR_LENGTH // 2]} ... {text[-MAX_ERROR_LENGTH // 2 :]}"
    return Outcome(None, text.encode(errors="replace").decode())

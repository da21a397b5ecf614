"""Turns what the user's function returned into a reply's value."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any, SupportsFloat

from ._wire import ReplyValue

Value = SupportsFloat | Mapping[str, object] | None
"""One number, or outputs by name. Those that the study does not name may be anything."""

_SHOWN_KEYS = 10


@dataclass(frozen=True)
class Outcome:
    """One seed's value. It may stand beside an error, since only the study knows its objective."""

    value: ReplyValue
    error: str | None = None


def outcome_of(value: object, outputs: Sequence[str]) -> Outcome:
    if isinstance(value, Mapping):
        return _select(value, outputs) if outputs else _unwanted(value)
    number = _number(value)
    finite = number if number is not None and math.isfinite(number) else None
    if outputs:
        return Outcome(finite, _complaint(value, f"which is not a dict. {_wanted(outputs)}"))
    if finite is None:
        return Outcome(None, _complaint(value, "which is not one finite number"))
    return Outcome(finite)


def _select(given: Mapping[Any, object], outputs: Sequence[str]) -> Outcome:
    row = {name: _cell(given[name]) for name in outputs if name in given}
    for name in outputs:
        if name not in row or isinstance(row[name], str):
            problem = "has no number for" if name in row else "lacks"
            return Outcome(
                row, _complaint(given, f"which {problem} the output {name!r}. {_wanted(outputs)}")
            )
    return Outcome(row)


def _unwanted(given: Mapping[Any, object]) -> Outcome:
    shown = {_text(str(name)): _cell(cell) for name, cell in islice(given.items(), _SHOWN_KEYS)}
    advice = "List the outputs that you want under 'outputs' in the study."
    return Outcome(shown, _complaint(given, f"which is not one finite number. {advice}"))


def _cell(value: object) -> float | str | None:
    """What is no number goes as text, so that Sluice can tell it from a deliberate None."""
    if value is None:
        return None
    number = _number(value)
    if number is None:
        return _text(f"{value!r:.20}")
    return number if math.isfinite(number) else None


def _number(value: Any) -> float | None:
    try:
        # item() unwraps numpy's and torch's scalars, and their arrays of one element.
        plain = value.item() if hasattr(value, "item") else value
        return None if isinstance(plain, str | bytes) else float(plain)
    except Exception:
        return None


def _complaint(value: object, problem: str) -> str:
    return _text(f"the function returned {value!r:.400}, {problem}")


def _wanted(outputs: Sequence[str]) -> str:
    return f"The study wants the outputs {list(outputs)!r:.400}."


def _text(text: str) -> str:
    return text.encode(errors="replace").decode()

"""Turns a call's keywords into a study file, and the engine's complaints back into keywords."""

import json
import math
import os
import re
from collections.abc import Mapping, Sequence
from datetime import timedelta
from difflib import get_close_matches
from numbers import Real
from pathlib import Path
from typing import Any

from ._errors import StudyError
from ._names import camel, snake
from ._result import Result

_ABOUT_PROCESSES = ("timeout", "attempts", "env", "isolate")
_DURATIONS = ("time", "timeout")
_BLOCKS = ("budget", "simulator")
_PLACE = re.compile(r"^study(?::\d+)?: (?:(?:budget|simulator)\.)?", re.MULTILINE)
_FLAG = re.compile(r"--(out|workers|kafka-config|kafka|group-type|port)\b ?")


class Definition:
    """A study as its file would have it. The schema says into which block a keyword goes."""

    def __init__(
        self, schema_text: str, parameters: object, keywords: Mapping[str, Any], own: Sequence[str]
    ) -> None:
        """`own` are the caller's other keywords, which a misspelt one may have meant."""
        schema = json.loads(schema_text)
        self._homes: dict[str, str | None] = {
            key: block for block in _BLOCKS for key in schema["definitions"][block]["properties"]
        } | dict.fromkeys(schema["properties"])
        self._study: dict[str, Any] = {block: {} for block in _BLOCKS}
        if parameters is not None:
            self._study["parameters"] = _parameters(parameters)
        given = {word: value for word, value in keywords.items() if value is not None}
        self._refuse_unknown(list(given), own)
        for word, value in given.items():
            self._put(camel(word), value, word)
        self._study.setdefault("name", "study")

    @property
    def evaluations(self) -> int | None:
        given = self._study["budget"].get("evaluations")
        return int(given) if _is_number(given) else None

    @property
    def process_keywords(self) -> list[str]:
        """Those given that only a worker process can honour, such as `timeout`."""
        return [snake(key) for key in self._study["simulator"] if key in _ABOUT_PROCESSES]

    @property
    def names_program(self) -> bool:
        return not {"command", "exec", "builtin"}.isdisjoint(self._study["simulator"])

    def recorded(self) -> str:
        """The study for the journal. How Python is started is no part of it, so that may change."""
        given = self._study["simulator"]
        left_out = () if self.names_program else _ABOUT_PROCESSES
        kept = {key: value for key, value in given.items() if key not in left_out}
        return _text(self._study | {"simulator": {"name": self._study["name"]} | kept})

    def served(self, command: list[str] | None) -> str:
        """The study for the workers, which start `command` if there is one."""
        program = {} if command is None else {"command": command}
        simulator = {"name": self._study["name"]} | self._study["simulator"] | program
        rest = {key: value for key, value in self._study.items() if key != "warmStart"}
        return _text(rest | {"simulator": simulator})

    def explain(self, complaint: str) -> str:
        """The engine's message, in the words of the call."""
        text = _FLAG.sub(lambda flag: flag[1].replace("-", "_") + "=", _PLACE.sub("", complaint))
        if "as its warm start" in text:
            text = f"out: {text} For that, give its folder as warm_start=, and a new out=."
        names = self._study.get("parameters", {})
        spelt_otherwise = [key for key in self._homes if snake(key) != key and key not in names]
        return re.sub(rf"\b({'|'.join(spelt_otherwise)})\b", lambda key: snake(key[0]), text)

    def _refuse_unknown(self, words: list[str], own: Sequence[str]) -> None:
        known = sorted({*own, *(snake(key) for key in self._homes if key.isalpha())})
        faults = [
            f"{word}: unknown keyword; "
            + next(
                (f"did you mean {close!r}?" for close in get_close_matches(word, known, 1, 0.7)),
                f"the keywords are {', '.join(known)}",
            )
            for word in words
            if camel(word) not in self._homes
        ]
        if faults:
            raise StudyError("\n".join(faults))

    def _put(self, key: str, value: Any, word: str) -> None:
        if key in _BLOCKS:
            block = {"name": value} if key == "simulator" and isinstance(value, str) else value
            if not isinstance(block, Mapping):
                raise StudyError(f"{word}: expected a dict, but found {value!r:.100}")
            for inner, each in block.items():
                self._set(self._study[key], camel(str(inner)), each, f"{word}.{inner}")
        else:
            home = self._homes[key]
            self._set(self._study if home is None else self._study[home], key, value, word)

    def _set(self, block: dict[str, Any], key: str, value: Any, word: str) -> None:
        if key in block:
            raise StudyError(f"{word}: given twice")
        if key in _DURATIONS:
            value = _duration(value)
        elif key == "warmStart":
            many = isinstance(value, list | tuple)
            value = [_source(each, word) for each in (value if many else [value])]
        plain = _plain(value, word)
        block[key] = _camel_keys(plain) if key in ("solver", "options") else plain


def _parameters(parameters: object) -> dict[str, Any]:
    if not isinstance(parameters, Mapping):
        raise StudyError(
            "parameters: expected a dict such as {'x': (-5.0, 5.0)},"
            f" but found {parameters!r:.100}"
        )
    blocks = {name: _block(given, f"parameters.{name}") for name, given in parameters.items()}
    return dict(_plain(blocks, "parameters"))


def _block(given: Any, place: str) -> dict[str, Any]:
    if isinstance(given, Mapping):
        return {camel(str(key)): value for key, value in given.items()}
    if isinstance(given, tuple) and len(given) == 2 and all(map(_is_number, given)):
        return {"min": given[0], "max": given[1]}
    if isinstance(given, range) and given.step == 1:
        return {"min": given.start, "max": given.stop - 1, "type": "integer"}
    if isinstance(given, range):
        return {"choices": list(given), "ordered": True}
    if isinstance(given, list):
        return {"choices": given}
    raise StudyError(
        f"{place}: expected a pair of numbers (low, high), a range, a list of choices or a dict,"
        f" but found {given!r:.100}"
    )


def _is_number(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)


def _duration(value: Any) -> Any:
    seconds = value.total_seconds() if isinstance(value, timedelta) else value
    return f"{float(seconds):.3f}s" if _is_number(seconds) else value


def _source(given: object, word: str) -> str:
    if isinstance(given, Result):
        return str(given.folder)
    if isinstance(given, str | os.PathLike):
        return str(Path(given).expanduser().absolute())
    raise StudyError(
        f"{word}: expected a run's folder, a CSV file's path or a Result,"
        f" but found a {type(given).__name__}"
    )


def _plain(value: Any, place: str) -> Any:
    """The value as JSON can hold it."""
    if isinstance(value, Mapping):
        if not all(isinstance(key, str) for key in value):
            raise StudyError(f"{place}: each name must be text, unlike in {list(value)!r:.100}")
        return {key: _plain(each, f"{place}.{key}") for key, each in value.items()}
    if hasattr(value, "tolist"):
        return _plain(value.tolist(), place)
    if isinstance(value, list | tuple | range):
        return [_plain(each, place) for each in value]
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, Real) and math.isfinite(value):
        return float(value)
    raise StudyError(
        f"{place}: a study holds finite numbers, text, lists and dicts, but not {value!r:.100}"
    )


def _camel_keys(value: Any) -> Any:
    if isinstance(value, dict):
        return {camel(key): _camel_keys(each) for key, each in value.items()}
    return [_camel_keys(each) for each in value] if isinstance(value, list) else value


def _text(study: dict[str, Any]) -> str:
    # The engine reads it as YAML, in which these may only stand escaped.
    return re.sub(
        "[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]",
        lambda character: f"\\u{ord(character[0]):04x}",
        json.dumps(study, ensure_ascii=False),
    )

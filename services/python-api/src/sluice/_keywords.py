"""The keywords, for type checkers. At run time the engine's schema decides which there are."""

from collections.abc import Callable, Mapping, Sequence
from datetime import timedelta
from typing import Any, Literal, TypedDict

from ._folder import PathName
from ._result import Result

Parameters = Mapping[str, tuple[float, float] | Sequence[Any] | Mapping[str, Any]]
"""A pair is a real range, a list is choices, and a dict is the study file's block."""

Duration = float | timedelta | str
"""Seconds, or the study file's text, such as "10m"."""

Goal = Literal["minimize", "maximize"]


class StudyKeys(TypedDict, total=False):
    name: str
    seed: int
    solver: str | Mapping[str, Any]
    parallelism: int
    common_seeds: bool
    outputs: Sequence[str] | Mapping[str, Mapping[str, Any]]
    objective: str
    objectives: Mapping[str, Goal]
    constraints: Sequence[str]
    candidates: Mapping[str, Mapping[str, Any]]
    warm_start: PathName | Result | Sequence[PathName | Result]
    evaluations: int
    time: Duration
    measurement: int
    target: float
    tolerance: float
    range: Sequence[float]
    failure_value: float
    version: str
    repeat_slow: bool
    budget: Mapping[str, Any]
    simulator: str | Mapping[str, Any]


class CallKeys(StudyKeys, total=False):
    timeout: Duration
    attempts: int
    isolate: bool
    env: Mapping[str, str]
    out: PathName | None
    workers: int | None
    callback: Callable[[Result], object] | None
    progress: bool | None
    kafka: str | None
    kafka_config: Mapping[str, object] | None
    group_type: Literal["consumer", "share"]
    port: int | None

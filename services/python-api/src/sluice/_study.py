"""Ask and tell."""

from __future__ import annotations

import threading
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from ._definition import Definition
from ._engine import Engine
from ._errors import StudyError
from ._folder import Folder, PathName
from ._keywords import Goal, Parameters, StudyKeys
from ._result import Result, unless_failed
from ._session import Session
from ._shared import Outcome, Params, Value, failure_of

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Trial:
    """One evaluation to do. Its `id` is enough to tell its value, from any later process too."""

    id: str
    params: Params = field(hash=False)
    seed: int


class Study:
    """A study whose caller does the evaluations, in any order and from any thread.

    It gives the answer of `minimize` or `maximize`, and takes the same keywords of the study file.
    With `out`, it goes on where that folder's journal ends, and `Study(out=...)` alone is enough.
    """

    __module__ = "sluice"

    def __init__(
        self,
        parameters: Parameters | None = None,
        *,
        goal: Goal | None = None,
        out: PathName | None = None,
        **keywords: Unpack[StudyKeys],
    ) -> None:
        self._lock = threading.RLock()
        self._pending: dict[str, Trial] = {}
        folder = Folder(out)
        engine = Engine(folder)
        try:
            schema = engine.exchange()["schema"]
            definition = None
            if out is None or parameters is not None or goal or keywords:
                definition = Definition(schema, parameters, {"goal": goal, **keywords}, ["out"])
                engine.explain = definition.explain
                for word in definition.process_keywords:
                    raise StudyError(f"{word}: has no effect, since a Study runs no evaluation")
            self._session = Session(engine, folder, definition)
            self._session.ask(0)
        except BaseException:
            engine.close()
            raise

    @property
    def finished(self) -> bool:
        """Whether the study has ended, or has been closed."""
        return self._session.is_over

    @property
    def pending(self) -> list[Trial]:
        """The trials that this object has handed out and not been told of."""
        with self._lock:
            return [] if self.finished else list(self._pending.values())

    def ask(self) -> Trial | None:
        """The next trial. None if the study is over, or must first be told of pending ones."""
        with self._lock:
            if not self._session.requests:
                self._session.ask(1)
            if not self._session.requests:
                return None
            request = self._session.requests.popleft()
            trial = Trial(request["id"], request["params"], request["seeds"][0])
            self._pending[trial.id] = trial
            return trial

    def tell(self, trial: Trial | str, value: Value | BaseException) -> bool:
        """Records a trial's number or dict of outputs. None, NaN or an exception fails the trial.

        Returns False, with a warning, if the study is not waiting for this trial.

        Raises:
            StudyError: if the value does not fit the study. The trial stays open.
            StudyFailedError: if the study cannot go on.
        """
        name = trial.id if isinstance(trial, Trial) else trial
        if not isinstance(name, str):
            raise StudyError(f"trial: expected a Trial or its id, but found {trial!r:.100}")
        with self._lock:
            outcome = self._outcome_of(value)
            request = self._session.find(name)
            if request is None:
                self._pending.pop(name, None)
                reason = "is over" if self.finished else "has its value, or never asked for it"
                warnings.warn(f"trial {name} was not recorded: the study {reason}", stacklevel=2)
                return False
            from_elsewhere = isinstance(trial, Trial) and self._pending.get(name) is not trial
            if from_elsewhere and trial != Trial(name, request["params"], request["seeds"][0]):
                raise StudyError(f"trial: {name} has other parameters in this study")
            self._session.tell(name, outcome)
            self._session.ask(0)
            self._pending.pop(name, None)
            if self.finished:
                self.result()
            return True

    def result(self) -> Result:
        """The answer so far, which is measured once the study has finished.

        Raises:
            StudyFailedError: if the study could not go on.
        """
        with self._lock:
            return unless_failed(self._session.result())

    def close(self) -> None:
        """Ends the engine. A study that has not finished can be resumed from `out`."""
        with self._lock:
            self._session.close()

    def __iter__(self) -> Iterator[Trial]:
        """The pending trials, as after an interrupted loop, and then what `ask` gives."""
        yield from (trial for trial in self.pending if trial.id in self._pending)
        yield from iter(self.ask, None)

    def __enter__(self) -> Study:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _outcome_of(self, value: Value | BaseException) -> Outcome:
        if isinstance(value, BaseException):
            return failure_of(value)
        outcome = self._session.outcome_of(value)
        self._session.check_shape(value, outcome)
        return outcome

"""A study whose evaluations this process does."""

import math
from typing import Any

from ._definition import Definition
from ._engine import Engine, Message
from ._errors import StudyError
from ._folder import Folder
from ._result import Result
from ._shared import Outcome, encode_reply, outcome_of


class Session:
    """Asks and tells. It lets the engine go once the study is over."""

    def __init__(self, engine: Engine, folder: Folder, definition: Definition | None) -> None:
        """Without a definition, the folder's study goes on."""
        self._engine = engine
        self._folder = folder
        self._replies: list[str] = []
        self._final: Result | None = None
        self.requests = engine.requests
        study = [] if definition is None else [f"study {definition.recorded()}"]
        opened = engine.exchange(*study, "open ")
        self._outputs: list[str] = opened["outputs"]
        self._required: list[str] = opened["required"]

    @property
    def is_over(self) -> bool:
        return self._final is not None

    def outcome_of(self, value: Any) -> Outcome:
        return outcome_of(value, self._outputs)

    def check_shape(self, value: Any, outcome: Outcome) -> None:
        """Refuses a slip. None, NaN and infinities are none: they fail an evaluation on purpose."""
        given = outcome.value
        if isinstance(given, dict):
            cells = [given.get(name, "missing") for name in self._required]
            fits = bool(self._outputs) and not any(isinstance(cell, str) for cell in cells)
        else:
            fits = not self._outputs if given is not None else _is_failure(value)
        if not fits:
            keyword = "outputs: " if self._outputs or isinstance(given, dict) else ""
            raise StudyError(f"{keyword}{outcome.error}")

    def tell(self, request_id: str, outcome: Outcome, seconds: float = 0) -> None:
        """Notes a value, which the next `ask` or `close` records."""
        reply = encode_reply(request_id, [outcome.value], outcome.error, seconds)
        self._replies.append(f"tell {reply.decode()}")

    def ask(self, most: int) -> None:
        """Adds up to `most` to `requests`."""
        if not self.is_over and self._exchange(f"ask {most}")["over"]:
            self._end()

    def find(self, request_id: str) -> Message | None:
        """That request, if the study is waiting for it."""
        askable = not self.is_over and request_id.isprintable()
        return next(iter(self._exchange(f"find {request_id}")["found"]), None) if askable else None

    def result(self) -> Result:
        return self._final or Result(self._exchange("status "), self._folder)

    def close(self) -> None:
        if self._replies and self._engine.is_open:
            self.ask(0)
        if self._engine.is_open:
            self._end()

    def _end(self) -> None:
        self._final = Result(self._engine.finish(), self._folder)
        self.requests.clear()

    def _exchange(self, order: str) -> Message:
        # After Ctrl-C the replies may go twice, and only the first of each counts.
        answer = self._engine.exchange(*self._replies, order)
        self._replies.clear()
        return answer


def _is_failure(value: Any) -> bool:
    try:
        plain = value.item() if hasattr(value, "item") else value
        return plain is None or not math.isfinite(plain)
    except (TypeError, ValueError, RuntimeError, OverflowError):
        return False

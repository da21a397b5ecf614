"""What the package raises."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._result import Result


class SluiceError(Exception):
    """The base of the package's exceptions. By itself, it says that the engine could not work."""

    __module__ = "sluice"


class StudyError(SluiceError, ValueError):
    """The call is wrong. Each line of the message names a keyword and its fault."""

    __module__ = "sluice"


class StudyFailedError(SluiceError, RuntimeError):
    """The study could not go on, as when every evaluation fails. `result` is where it stood."""

    __module__ = "sluice"

    def __init__(self, message: str, result: Result | None = None) -> None:
        super().__init__(message)
        self.result = result

"""Who this evaluator is, and when it should step back from a study that has no use for it."""

import hashlib
import os
import socket
import sys
import time
from pathlib import Path

from ._wire import Request

LONGEST_NAME = 100
FIRST_PAUSE_SECONDS = 5.0
LONGEST_PAUSE_SECONDS = 60.0

_SLOWDOWN = 10
_RECENT_SECONDS = 10.0


def default_name() -> str:
    return f"{socket.gethostname()[:80]}-{os.getpid()}"


def default_version() -> str:
    """The main script's digest: what `sluice evaluator` gives `command: [python3, SCRIPT]`."""
    try:
        script = Path(sys.modules["__main__"].__file__ or "")
        return hashlib.sha256(script.read_bytes()).hexdigest()[:12]
    except (AttributeError, OSError):
        return ""


class Standing:
    def __init__(self, name: str, version: str) -> None:
        for what, text in (("name", name), ("version", version)):
            if len(text) > LONGEST_NAME:
                raise ValueError(f"an evaluator's {what} has at most {LONGEST_NAME} characters")
        self.name = name
        self.version = version
        self._pause = FIRST_PAUSE_SECONDS
        self._last_served: tuple[str, float] | None = None

    def mismatch(self, request: Request) -> str | None:
        """Why this evaluator's model is not the one that the request wants."""
        wanted = request.routing.version
        if wanted and self.version and wanted != self.version:
            return f"it wants version {wanted} of the model, and this evaluator has {self.version}."
        return None

    def complaint(self, request: Request, failed: bool, seconds: float) -> str | None:
        """Why this evaluation shows that the study is better off without this evaluator."""
        routing = request.routing
        if failed:
            elsewhere = "evaluations fail here and succeed elsewhere."
            return elsewhere if self.name in routing.failing else None
        usual = routing.usual_seconds * len(request.seeds)
        if self.name in routing.slow and seconds > _SLOWDOWN * usual:
            return f"evaluations take over {_SLOWDOWN} times as long here as elsewhere."
        self.forgive()
        self._last_served = (request.study, time.monotonic())
        return None

    def pause_for(self, request: Request) -> float:
        """How long to step back, which doubles each time; 0 while another study is served well."""
        if self._last_served is not None:
            study, when = self._last_served
            if study != request.study and time.monotonic() - when < _RECENT_SECONDS:
                return 0
        pause, self._pause = self._pause, min(2 * self._pause, LONGEST_PAUSE_SECONDS)
        return pause

    def forgive(self) -> None:
        self._pause = FIRST_PAUSE_SECONDS

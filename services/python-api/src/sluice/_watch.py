"""Shows a running study to its progress bar and its callback."""

import sys
import time
import warnings
from collections.abc import Callable
from typing import Any

from ._result import Result

_REDRAW_SECONDS = 0.1


class Watch:
    def __init__(
        self, callback: Callable[[Result], object] | None, progress: bool | None, total: int | None
    ) -> None:
        self._callback = callback
        self._has_bar = _has_audience() if progress is None else progress
        self._total = total
        self._bar: Any = None
        self._next_drawing = 0.0

    def is_due(self) -> bool:
        """Whether anybody wants to see the result so far."""
        return self._callback is not None or (
            self._has_bar and time.monotonic() >= self._next_drawing
        )

    def stops_at(self, result: Result) -> bool:
        self.draw(result)
        return self._callback is not None and bool(self._callback(result))

    def draw(self, result: Result) -> None:
        if not self._has_bar:
            return
        if self._bar is None:
            self._bar = _new_bar(result, self._total)
        self._next_drawing = time.monotonic() + _REDRAW_SECONDS
        estimate = result.estimate
        label = "estimate" if result.mean is None else "mean"
        self._bar.set_postfix_str("" if estimate is None else f"{label} {estimate:.5g}", False)
        self._bar.update(result.evaluations - self._bar.n)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()


def _has_audience() -> bool:
    # A program may import IPython or its kernel without running in a notebook.
    shell = getattr(sys.modules.get("IPython"), "get_ipython", lambda: None)()
    return hasattr(shell, "kernel") or (sys.stderr is not None and sys.stderr.isatty())


def _new_bar(first: Result, total: int | None) -> Any:
    with warnings.catch_warnings():
        # Without ipywidgets a notebook gets the text bar, which needs no warning.
        warnings.simplefilter("ignore")
        from tqdm.auto import tqdm
    return tqdm(desc=first.study, total=total, initial=first.evaluations, unit=" evaluations")

"""Carries a function to the worker processes that the engine starts and supervises."""

import linecache
import marshal
import pickle
import sys
from pathlib import Path
from types import CodeType
from typing import BinaryIO

from ._errors import StudyError
from ._in_process import Function
from ._shared import serve

# Named in the environment, because the engine takes a file in the command for part of the model.
VARIABLE = "SLUICE_FUNCTION"

_START = (
    f"import os, pickle, sys; file = open(os.environ['{VARIABLE}'], 'rb');"
    " sys.path[:] = pickle.load(file); from sluice._worker import main; main(file)"
)
COMMAND = [sys.executable, "-c", _START]


def pack(function: Function, file: Path, reason: str) -> None:
    """`reason` is the keyword that asks for processes."""
    import cloudpickle

    class Pickler(cloudpickle.Pickler):  # type: ignore[misc]
        """Keeps the names of source files, which cloudpickle drops and tracebacks need."""

        def reducer_override(self, part: object) -> object:
            if isinstance(part, CodeType):
                return marshal.loads, (marshal.dumps(part),)
            return super().reducer_override(part)

    # Code without a file, such as a notebook's cells, is in no other process's tracebacks.
    cells = {
        name: entry
        for name, entry in list(linecache.cache.items())
        if len(entry) == 4 and entry[1] is None and not name.startswith("<string>")
    }
    with file.open("wb") as out:
        pickle.dump([str(Path(entry).absolute()) for entry in sys.path], out)
        pickle.dump(cells, out)
        try:
            Pickler(out).dump(function)
        except Exception as error:
            raise StudyError(
                f"{reason}: needs worker processes, but the function cannot be sent to one:"
                f" {error}. Make that object inside the function, or leave out {reason}=."
            ) from error


def main(file: BinaryIO) -> None:
    with file:
        linecache.cache.update(pickle.load(file))
        function = pickle.load(file)
    serve(function)

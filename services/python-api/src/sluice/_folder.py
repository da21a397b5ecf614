"""Where a run keeps its journal."""

import os
import shutil
import tempfile
import weakref
from pathlib import Path

from ._errors import SluiceError, StudyError

PathName = str | os.PathLike[str]


class Folder:
    """The user's folder, or a temporary one that lasts while something refers to it."""

    def __init__(self, path: PathName | None = None) -> None:
        if path is None:
            self.path = Path(tempfile.mkdtemp(prefix="sluice-"))
            weakref.finalize(self, _remove, self.path, os.getpid())
        elif isinstance(path, str | os.PathLike):
            self.path = Path(path).expanduser().absolute()
        else:
            raise StudyError(f"out: expected a folder's path, but found {path!r}")

    def recorded(self) -> Path:
        """The path, for something that needs the journal."""
        if not (self.path / "journal").is_file():
            raise SluiceError(
                f"the run's journal is no longer in {self.path}."
                " Without out=, it lasts only as long as the process that ran the study."
            )
        return self.path


def _remove(path: Path, owner: int) -> None:
    if os.getpid() == owner:
        shutil.rmtree(path, ignore_errors=True)

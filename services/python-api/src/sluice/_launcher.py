"""Finds the `sluice` command that belongs to this package."""

import os
import shutil
from contextlib import suppress
from pathlib import Path

from ._errors import SluiceError

_PACKAGE = Path(__file__).resolve().parent
_BUNDLE = _PACKAGE / "_bundle"
_PLACEHOLDER_BYTES = range(1, 1000)


def command() -> list[str]:
    """SLUICE_COMMAND, or else the wheel's engine, or else that of the checkout around us."""
    if given := os.environ.get("SLUICE_COMMAND"):
        return [given]
    if _BUNDLE.is_dir():
        _drop_placeholder(_BUNDLE / "lib" / "sluice.jsa")
        return ["/bin/sh", str(_BUNDLE / "bin" / "sluice")]
    for folder in _PACKAGE.parents:
        if (folder / "services" / "cli").is_dir():
            return ["/bin/sh", str(folder / "sluice")]
    raise SluiceError(f"{_BUNDLE} is missing: install sluice-optimizer again")


def environment() -> dict[str, str]:
    """The launcher is a shell script, which needs the system's basic tools on its PATH."""
    variables = dict(os.environ)
    if shutil.which("dirname") is None:
        variables["PATH"] = os.pathsep.join([*os.get_exec_path(), os.defpath])
    return variables


def _drop_placeholder(cache: Path) -> None:
    """The wheel lists the class cache that the launcher makes, so that uninstalling removes it."""
    with suppress(OSError):
        if cache.stat().st_size in _PLACEHOLDER_BYTES:
            cache.unlink()

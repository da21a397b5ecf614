"""Has the engine read a run's journal."""

import math
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from . import _launcher
from ._engine import Engine, Message
from ._errors import SluiceError
from ._folder import Folder

_FIRST_COLUMNS = ["evaluation", "phase", "batch", "point", "replicate", "seed", "value"]


def evaluations(folder: Folder, most: int) -> tuple[list[str], list[dict[str, Any]]]:
    """The columns, and the first rows. Unlike in a CSV file, each choice keeps its type."""
    folder.recorded()
    engine = Engine(folder)
    try:
        engine.exchange()
        header = engine.exchange("evaluations ")
        rows: list[dict[str, Any]] = []
        params: dict[str, None] = {}
        while "last" not in (record := engine.exchange()):
            point = {f"params.{name}": cell for name, cell in _cells(record["params"])}
            params.update(dict.fromkeys(point))
            rows += [row | point for row in _rows(record, header, len(rows))]
    finally:
        engine.close()
    outputs = [f"outputs.{name}" for name in header["outputs"]]
    return [*_FIRST_COLUMNS, *params, *outputs, "error"], rows[:most]


def report(folder: Folder) -> str:
    with tempfile.TemporaryDirectory(prefix="sluice-") as scratch:
        done = subprocess.run(
            [*_launcher.command(), "report", str(folder.recorded()), "--no-csv", "--out", scratch],
            env=_launcher.environment(),
            stdin=subprocess.DEVNULL,
            capture_output=True,
            check=False,
        )
        if done.returncode != 0:
            raise SluiceError(done.stderr.decode(errors="replace").strip())
        return Path(scratch, "report.html").read_text(encoding="utf-8")


def _rows(record: Message, header: Message, before: int) -> Iterator[dict[str, Any]]:
    names = header["outputs"]
    width = max(1, len(names))
    for index, seed in enumerate(record["seeds"]):
        given = record["cells"][index * width : (index + 1) * width]
        cells = [math.nan if cell is None else cell for cell in given]
        yield {
            "evaluation": before + index + 1,
            "phase": record["phase"],
            "batch": record["batch"],
            "point": record["point"],
            "replicate": record["firstReplicate"] + index,
            "seed": seed,
            "value": cells[header["objective"]],
            **{f"outputs.{name}": cell for name, cell in zip(names, cells, strict=False)},
            "error": (record["error"] or None) if None in given else None,
        }


def _cells(values: dict[str, Any]) -> Iterator[tuple[str, Any]]:
    for name, value in values.items():
        if isinstance(value, list):
            yield from _cells({f"{name}[{index}]": each for index, each in enumerate(value)})
        else:
            yield name, value

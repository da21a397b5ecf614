"""What a study has found."""

from __future__ import annotations

import copy
import html
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, cast

from . import _records
from ._engine import Message
from ._errors import SluiceError, StudyFailedError
from ._folder import Folder, PathName
from ._names import camel, snake
from ._shared import Params

if TYPE_CHECKING:
    import pandas


class Fields(dict[str, Any]):
    """A part of the result. `part.mean` is `part["mean"]`."""

    def __getattr__(self, name: str) -> Any:
        for key in (name, camel(name)):
            if key in self:
                return self[key]
        raise AttributeError(f"no field {name!r} among {', '.join(self)}")


class Result:
    """The recommended parameters, and their mean on fresh seeds with its 95% interval.

    Every field of `result.json` and of its `recommendation` is an attribute, in snake case.
    """

    __module__ = "sluice"

    def __init__(self, message: Message, folder: Folder) -> None:
        self._json: dict[str, Any] = message["result"]
        self._table: str | None = message.get("table")
        self._estimate: float | None = message.get("estimate")
        self._folder = folder

    @property
    def params(self) -> Params:
        return cast(Params, self._field("params"))

    @property
    def mean(self) -> float | None:
        """None until the study's final measurement, as are `low` and `high`."""
        return cast("float | None", self._field("mean"))

    @property
    def low(self) -> float | None:
        return cast("float | None", self._field("low"))

    @property
    def high(self) -> float | None:
        return cast("float | None", self._field("high"))

    @property
    def estimate(self) -> float | None:
        """`mean`, or while the study runs the solver's own guess at it, which tends to flatter."""
        return self._estimate if self.mean is None else self.mean

    @property
    def evaluations(self) -> int:
        return cast(int, self._field("evaluations"))

    @property
    def state(self) -> Literal["running", "finished", "stopped", "failed"]:
        return cast(Literal["running", "finished", "stopped", "failed"], self._field("state"))

    @property
    def folder(self) -> Path:
        """Where the journal is: `out`, or else a temporary folder that goes with this object."""
        return self._folder.path

    def to_dict(self) -> dict[str, Any]:
        """The content of `result.json`."""
        return copy.deepcopy(self._json)

    def dataframe(self) -> pandas.DataFrame:
        """A row for each evaluation, with the columns of `sluice report`'s CSV. It needs pandas."""
        try:
            import pandas
        except ModuleNotFoundError as missing:
            raise ModuleNotFoundError("dataframe() needs pandas: pip install pandas") from missing
        columns, rows = _records.evaluations(self._folder, self.evaluations)
        return pandas.DataFrame(rows, columns=columns)

    def report(self, path: PathName | None = None) -> str:
        """The run's report as one page of HTML, which is also written to `path` if given."""
        page = _records.report(self._folder)
        if path is not None:
            Path(path).write_text(page, encoding="utf-8")
        return page

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return self._field(name)

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *map(snake, self._fields())})

    def __repr__(self) -> str:
        shown = ("state", "evaluations", "params", "mean", "low", "high")
        return f"Result({', '.join(f'{name}={self._field(name)!r:.400}' for name in shown)})"

    def __str__(self) -> str:
        return repr(self) if self._table is None else self._table.rstrip()

    def _repr_html_(self) -> str:
        try:
            page = html.escape(self.report())
        except SluiceError:
            return f"<pre>{html.escape(str(self))}</pre>"
        return (
            '<iframe title="Sluice report" sandbox="allow-scripts"'
            f' style="width: 100%; height: 720px; border: 0" srcdoc="{page}"></iframe>'
        )

    def _fields(self) -> dict[str, Any]:
        return {**self._json["recommendation"], **self._json}

    def _field(self, name: str) -> Any:
        fields = self._fields()
        if camel(name) not in fields:
            known = ", ".join(map(snake, fields))
            raise AttributeError(f"this result has no field {name!r}; it has {known}")
        return _with_attributes(camel(name), fields[camel(name)])


def unless_failed(result: Result, cause: BaseException | None = None) -> Result:
    if result.state == "failed":
        raise StudyFailedError(result.error, result) from cause
    return result


def _with_attributes(key: str, value: Any) -> Any:
    if key == "params":
        return copy.deepcopy(value)
    if isinstance(value, dict):
        return Fields({name: _with_attributes(name, each) for name, each in value.items()})
    return [_with_attributes("", each) for each in value] if isinstance(value, list) else value

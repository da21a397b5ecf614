"""minimize and maximize."""

from __future__ import annotations

import inspect
import tempfile
from contextlib import ExitStack
from dataclasses import fields
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _in_process, _worker
from ._definition import Definition
from ._engine import Engine, log
from ._errors import StudyError
from ._folder import Folder
from ._in_process import Function
from ._keywords import CallKeys, Goal, Parameters
from ._options import Options
from ._result import Result, unless_failed
from ._session import Session
from ._watch import Watch

if TYPE_CHECKING:
    from typing_extensions import Unpack


def minimize(
    function: Function | None, parameters: Parameters | None = None, **keywords: Unpack[CallKeys]
) -> Result:
    """Finds the parameters at which the mean of ``function(params, seed)`` is lowest.

    The function returns a number, or a dict for a study with ``outputs``. An exception, None or NaN
    fails that one evaluation. Ctrl-C returns the answer so far.

    Args:
        function: None leaves the work to a fleet, or to the program that ``simulator`` names.
        parameters: by name, a pair for a real range, a ``range`` for integers, a list for choices,
            or a dict with the study file's keys.
        evaluations: the budget. Each other key of the study file is a keyword too, in snake case:
            ``time``, ``seed``, ``common_seeds``, ``outputs``, ``constraints``, ``warm_start``, ...
        workers: how many processes evaluate. By default the function runs on this thread.
        out: a folder for the journal. The same call goes on from it.
        callback: gets the `Result` so far, and returns True to stop the study.
        progress: whether to show a bar. By default, on a terminal and in a notebook.
        kafka: HOST:PORT of a cluster, on which evaluators serve the study's ``name``.
        kafka_config: the Java client's properties, such as those for TLS and SASL.
        group_type: "share" if the other evaluators are in a share group.
        port: serves the live page and the metrics there.

    Raises:
        StudyError: if the call is wrong.
        StudyFailedError: if the study could not go on, with the function's last traceback.
    """
    return _optimize("minimize", function, parameters, dict(keywords))


def maximize(
    function: Function | None, parameters: Parameters | None = None, **keywords: Unpack[CallKeys]
) -> Result:
    """Like `minimize`, for the highest mean."""
    return _optimize("maximize", function, parameters, dict(keywords))


def _optimize(
    goal: Goal, function: Function | None, parameters: Parameters | None, keywords: dict[str, Any]
) -> Result:
    own = [field.name for field in fields(Options)]
    options = Options(**{word: keywords.pop(word) for word in own if word in keywords})
    if keywords.get("goal") not in (None, goal):
        raise StudyError(f"goal: {goal}() has its own; call the other function instead")
    keywords["goal"] = None if keywords.get("objectives") else goal
    _check_signature(function)
    folder = Folder(options.out)
    with ExitStack() as stack:
        scratch = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="sluice-")))
        packed = scratch / "function"
        engine = Engine(folder, options.flags(scratch), {_worker.VARIABLE: str(packed)})
        stack.callback(engine.close)
        definition = Definition(engine.exchange()["schema"], parameters, keywords, own)
        engine.explain = definition.explain
        _check_who_evaluates(function, definition, options)
        watch = Watch(options.callback, options.progress, definition.evaluations)
        stack.callback(watch.close)
        reasons = options.process_keywords + definition.process_keywords
        if function is not None and not reasons:
            result = _in_process.run(function, Session(engine, folder, definition), watch)
        else:
            command = None
            if function is not None and options.workers != 0:
                _worker.pack(function, packed, reasons[0])
                command = _worker.COMMAND
            orders = [f"study {definition.recorded()}", f"run {definition.served(command)}"]
            result = _follow(engine, orders, folder, watch)
        watch.draw(result)
        return result


def _follow(engine: Engine, orders: list[str], folder: Folder, watch: Watch) -> Result:
    """Waits for a study whose workers the engine runs."""
    message = engine.exchange(*orders)
    notice = None
    try:
        while "last" not in message and not watch.stops_at(Result(message, folder)):
            if message.get("notice") not in (None, notice):
                log.warning("%s", message["notice"])
            notice = message.get("notice")
            message = engine.exchange()
    except KeyboardInterrupt:
        pass
    finally:
        last = engine.finish()
    return unless_failed(Result(last, folder))


def _check_signature(function: object) -> None:
    if function is None:
        return
    if not callable(function):
        raise StudyError(f"function: expected a function, but found {function!r:.100}")
    try:
        signature = inspect.signature(function, follow_wrapped=False)
    except ValueError:
        # Some compiled functions have no signature to look at.
        return
    try:
        signature.bind({}, 1)
    except TypeError:
        raise StudyError(f"function: must take (params, seed), but takes {signature}") from None


def _check_who_evaluates(
    function: Function | None, definition: Definition, options: Options
) -> None:
    if function is not None and definition.names_program:
        raise StudyError("function: must be None when the keywords name a program to run")
    if function is None and not definition.names_program and not options.has_kafka:
        raise StudyError("function: may only be None with kafka=, or with a program to run")

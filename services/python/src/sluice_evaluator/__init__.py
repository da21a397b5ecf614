"""Serves a Python function as the simulator of a Sluice study.

from sluice_evaluator import serve

def cost(params, seed): ...
serve(cost)
"""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from . import _pipe
from ._evaluation import Evaluate, Params, all_at_once, one_by_one
from ._standing import Standing, default_name, default_version
from ._values import Value

__all__ = ["Params", "serve", "serve_batch"]


def serve(
    function: Callable[[Params, int], Value],
    *,
    kafka: str | None = None,
    simulator: str | None = None,
    kafka_config: Mapping[str, Any] | None = None,
    name: str | None = None,
    version: str | None = None,
) -> None:
    """Answers requests with ``function(params, seed)``.

    Without ``kafka`` they come on standard input, from the Sluice that started this program, until
    that input ends. An exception, None, NaN or an infinity fails that one evaluation.
    For a study with ``outputs``, the function returns a dict of them.

    Args:
        kafka: HOST:PORT of a broker. The function then serves a topic until Ctrl-C or SIGTERM.
        simulator: the study's ``simulator.name``, which names that topic.
        kafka_config: more librdkafka properties, such as those for TLS and SASL.
        name: what studies on that topic call this process. The default is HOST-PID.
        version: names the model. The default is a digest of the main script.
    """
    _serve(one_by_one(function), kafka, simulator, kafka_config, name, version)


def serve_batch(
    function: Callable[[Params, list[int]], Iterable[Value]],
    *,
    kafka: str | None = None,
    simulator: str | None = None,
    kafka_config: Mapping[str, Any] | None = None,
    name: str | None = None,
    version: str | None = None,
) -> None:
    """Like `serve`, with ``function(params, seeds)`` giving one value for each seed.

    A value must depend on its own seed alone, since Sluice cuts the seeds into requests by speed.
    """
    _serve(all_at_once(function), kafka, simulator, kafka_config, name, version)


def _serve(
    evaluate: Evaluate,
    kafka: str | None,
    simulator: str | None,
    config: Mapping[str, Any] | None,
    name: str | None,
    version: str | None,
) -> None:
    if kafka is None:
        _pipe.serve(evaluate)
        return
    if simulator is None:
        raise ValueError("with kafka=, give simulator=: the study's simulator.name")
    try:
        from . import _kafka
    except ModuleNotFoundError as missing:
        raise ModuleNotFoundError(
            "serving a topic needs the kafka extra: pip install confluent-kafka"
        ) from missing
    standing = Standing(name or default_name(), default_version() if version is None else version)
    _kafka.serve(evaluate, simulator, {"bootstrap.servers": kafka, **(config or {})}, standing)

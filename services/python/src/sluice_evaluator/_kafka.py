"""The protocol on Kafka. The function runs on the caller's thread, as it does over a pipe."""

import json
import logging
import re
import signal
import threading
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from typing import Any

from confluent_kafka import KafkaError, KafkaException, Message, Producer

from ._evaluation import Evaluate, answer
from ._standing import Standing
from ._topics import RequestQueue, StopNotices
from ._wire import (
    MalformedRequestError,
    Request,
    decode_request,
    encode_returned,
    encode_working,
    signed,
)

HEARTBEAT_SECONDS = 2.0
CONNECT_SECONDS = 10.0
GOODBYE_SECONDS = 5.0

_TICK_SECONDS = 0.2
_SLOW_SECONDS = 0.05
_REPLY_TO = re.compile(r"sluice\.results\.[A-Za-z0-9._-]{1,234}")
_log = logging.getLogger(__package__)


def serve(evaluate: Evaluate, simulator: str, config: dict[str, Any], standing: Standing) -> None:
    if not re.fullmatch(r"[A-Za-z0-9_-]+", simulator):
        raise ValueError(f"a simulator's name has letters, digits, - and _, unlike {simulator!r}")
    config = {"topic.metadata.refresh.interval.ms": 2000, "log_level": 0, **config}
    producer = _connect(config)
    with (
        suppress(KeyboardInterrupt),
        _sigterm_as_interrupt(),
        closing(StopNotices(simulator, config)) as stops,
        closing(RequestQueue(simulator, config)) as queue,
    ):
        _Server(evaluate, queue, stops, producer, standing).run()


def _connect(config: dict[str, Any]) -> Producer:
    producer = Producer({"linger.ms": 0, **config, "error_cb": _report, "message.timeout.ms": 0})
    try:
        producer.list_topics(timeout=CONNECT_SECONDS)
    except KafkaException as error:
        address = config["bootstrap.servers"]
        producer.poll(0)
        raise ConnectionError(f"cannot reach Kafka at {address}: {error.args[0].str()}") from None
    return producer


def _report(error: KafkaError | None, _: Message | None = None) -> None:
    if error is not None:
        _log.warning("Kafka: %s", error.str())


@contextmanager
def _sigterm_as_interrupt() -> Iterator[None]:
    ours = (
        threading.current_thread() is threading.main_thread()
        and signal.getsignal(signal.SIGTERM) is signal.SIG_DFL
    )
    if ours:
        signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    finally:
        if ours:
            signal.signal(signal.SIGTERM, signal.SIG_DFL)


class _Server:
    def __init__(
        self,
        evaluate: Evaluate,
        queue: RequestQueue,
        stops: StopNotices,
        producer: Producer,
        standing: Standing,
    ) -> None:
        self._evaluate = evaluate
        self._queue = queue
        self._stops = stops
        self._producer = producer
        self._lock = threading.Lock()
        self._leaving = threading.Event()
        self._held: Request | None = None
        self._standing = standing
        self._next_beat = 0.0
        self._slow = True
        self._last_error: str | None = None

    def run(self) -> None:
        keeper = threading.Thread(target=self._keep_alive, name="sluice-heartbeat", daemon=True)
        keeper.start()
        record = None
        try:
            while True:
                record = self._queue.take()
                if record is not None:
                    rebuff = self._serve(record)
                    record = None
                    if rebuff is not None:
                        self._step_back(*rebuff)
        finally:
            self._leaving.set()
            keeper.join()
            if record is not None:
                # It has left the queue, so putting it back is what hands it on.
                self._send(self._queue.topic, record)
            self._producer.flush(GOODBYE_SECONDS)

    def _serve(self, record: bytes) -> tuple[Request, str] | None:
        """Returns the request and the reason, if its study has no use for this evaluator."""
        try:
            request = decode_request(record)
            if not _REPLY_TO.fullmatch(request.reply_to):
                raise MalformedRequestError("replyTo must be a topic sluice.results.*")
        except MalformedRequestError as problem:
            _log.warning("Skipped a record on %s: %s", self._queue.topic, problem)
            return None
        if request.session in self._stops:
            return None
        reason = self._standing.mismatch(request)
        if reason is not None or self._standing.name in request.routing.avoid:
            self._send(request.reply_to, self._signed(encode_returned(request.id)))
        else:
            reason = self._answer(request)
        return None if reason is None else (request, reason)

    def _answer(self, request: Request) -> str | None:
        self._begin(request)
        began = time.monotonic()
        reply, error = answer(request, self._evaluate, piped=False)
        seconds = time.monotonic() - began
        with self._lock:
            self._held = None
        self._slow = seconds > _SLOW_SECONDS
        if error is not None and error != self._last_error:
            self._last_error = error
            event = "failed or lacks an output" if request.outputs else "failed"
            _log.warning("An evaluation %s: %s", event, error)
        self._send(request.reply_to, self._signed(reply))
        # Only a study that has complained makes it worth reading the reply again.
        failed = (error is not None or bool(request.routing.failing)) and _has_no_value(reply)
        return self._standing.complaint(request, failed, seconds)

    def _begin(self, request: Request) -> None:
        at_once = self._slow or request.routing.announce
        if at_once:
            self._send(request.reply_to, self._signed(encode_working(request.id)))
        if request.routing.announce:
            # The request may end this process, and must then be neither redelivered nor unclaimed.
            self._queue.commit()
            self._producer.flush(GOODBYE_SECONDS)
        with self._lock:
            self._held = request
            self._next_beat = time.monotonic() + (HEARTBEAT_SECONDS if at_once else _SLOW_SECONDS)

    def _step_back(self, request: Request, reason: str) -> None:
        pause = self._standing.pause_for(request)
        if not pause:
            return
        _log.warning(
            "Taking no work for %d s, because of study %s: %s", pause, request.study, reason
        )
        for record in self._queue.leave():
            self._send(self._queue.topic, record)
        end = time.monotonic() + pause
        while time.monotonic() < end and request.session not in self._stops:
            time.sleep(_TICK_SECONDS)
        if request.session in self._stops:
            self._standing.forgive()
        self._queue.join()

    def _keep_alive(self) -> None:
        while not self._leaving.wait(_TICK_SECONDS):
            self._stops.read()
            self._producer.poll(0)
            with self._lock:
                if self._held and time.monotonic() >= self._next_beat:
                    self._next_beat = time.monotonic() + HEARTBEAT_SECONDS
                    self._queue.stay()
                    working = self._signed(encode_working(self._held.id))
                    with suppress(BufferError):
                        self._producer.produce(self._held.reply_to, working)

    def _signed(self, reply: bytes) -> bytes:
        return signed(reply, self._standing.name, self._standing.version)

    def _send(self, topic: str, record: bytes) -> None:
        while True:
            try:
                self._producer.produce(topic, record, on_delivery=_report)
                return
            except BufferError:
                self._producer.poll(_TICK_SECONDS)
            except KafkaException as error:
                _report(error.args[0])
                return


def _has_no_value(reply: bytes) -> bool:
    return all(value is None for value in json.loads(reply)["values"])

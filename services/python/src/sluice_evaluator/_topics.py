"""The two topics that an evaluator reads."""

import json
import time
from collections import OrderedDict
from contextlib import suppress
from typing import Any

from confluent_kafka import Consumer, KafkaError, KafkaException, Message, TopicPartition

_POLL_SECONDS = 0.2
_REDELIVERY_SECONDS = 5
_DAY_MS = 86_400_000
_FORBIDDEN = (KafkaError.TOPIC_AUTHORIZATION_FAILED, KafkaError.GROUP_AUTHORIZATION_FAILED)
_NO_MORE_NOTICES = (
    KafkaError._PARTITION_EOF,
    KafkaError._UNKNOWN_PARTITION,
    KafkaError.UNKNOWN_TOPIC_OR_PART,
    KafkaError.TOPIC_AUTHORIZATION_FAILED,
)


class RequestQueue:
    """A simulator's requests. One leaves the queue when it is taken: the solver resends a lost one.

    Committing only after the reply would repeat every long evaluation that a rebalance meets.
    """

    def __init__(self, simulator: str, config: dict[str, Any]) -> None:
        self.topic = f"sluice.requests.{simulator}"
        defaults = {
            "session.timeout.ms": 10_000,
            "heartbeat.interval.ms": 500,
            # Native code that holds the interpreter's lock keeps even stay() from running.
            "max.poll.interval.ms": _DAY_MS,
            "auto.commit.interval.ms": 100,
            "fetch.wait.max.ms": 100,
        }
        required = {
            "group.id": _group(simulator),
            "auto.offset.reset": "earliest",
            "enable.auto.commit": True,
        }
        self._consumer = Consumer({**defaults, **config, **required})
        self.join()
        self._paused: set[int] = set()
        self._early: list[bytes] = []

    def take(self) -> bytes | None:
        """The next record, or None after a short wait."""
        if self._early:
            return self._early.pop(0)
        if self._paused:
            self._consumer.resume([TopicPartition(self.topic, each) for each in self._paused])
            self._paused.clear()
        message = self._consumer.poll(_POLL_SECONDS)
        error = None if message is None else message.error()
        if error is not None and (error.fatal() or error.code() in _FORBIDDEN):
            raise KafkaException(error)
        if message is not None and error is None and _age(message) > _REDELIVERY_SECONDS:
            # It may have ended the last process that took it, before that could commit.
            self.commit()
        return _value(message)

    def commit(self) -> None:
        """Makes sure that no other member gets what has been taken, even if this process dies."""
        with suppress(KafkaException):
            self._consumer.commit(asynchronous=False)

    def join(self) -> None:
        self._consumer.subscribe([self.topic])

    def leave(self) -> list[bytes]:
        """Gives up the partitions, and returns the records that were taken and not handed out."""
        self.commit()
        self._consumer.resume([TopicPartition(self.topic, each) for each in self._paused])
        self._paused.clear()
        self._consumer.unsubscribe()
        early, self._early = self._early, []
        return early

    def stay(self) -> None:
        """Keeps the place in the group, and lets it rebalance, during a long evaluation."""
        assigned = self._consumer.assignment()
        self._consumer.pause(assigned)
        self._paused.update(each.partition for each in assigned)
        # A partition that this very poll assigns is not paused yet.
        record = _value(self._consumer.poll(0))
        if record is not None:
            self._early.append(record)

    def close(self) -> None:
        self._consumer.close()


class StopNotices:
    """The sessions whose requests are not wanted any more."""

    _RECENT = 4096
    _CATCH_UP_SECONDS = 5.0

    def __init__(self, simulator: str, config: dict[str, Any]) -> None:
        # This consumer never joins a group, but librdkafka looks one up, which takes a right.
        required = {
            "group.id": _group(simulator),
            "enable.auto.commit": False,
            "enable.partition.eof": True,
            "auto.offset.reset": "earliest",
        }
        self._sessions: OrderedDict[str, None] = OrderedDict()
        self._consumer = Consumer({**config, **required})
        self._consumer.assign([TopicPartition("sluice.stops", 0, self._first_recent())])
        deadline = time.monotonic() + self._CATCH_UP_SECONDS
        while not self.read(_POLL_SECONDS) and time.monotonic() < deadline:
            pass

    def __contains__(self, session: str) -> bool:
        return session in self._sessions

    def read(self, seconds: float = 0) -> bool:
        """Takes in the notices that have come, and says whether that reached the topic's end."""
        while (message := self._consumer.poll(seconds)) is not None:
            error = message.error()
            if error is not None and error.code() in _NO_MORE_NOTICES:
                return True
            with suppress(ValueError, TypeError, KeyError, RecursionError):
                self._sessions[json.loads(_value(message) or b"")["session"]] = None
            if len(self._sessions) > self._RECENT:
                self._sessions.popitem(last=False)
        return False

    def close(self) -> None:
        self._consumer.close()

    def _first_recent(self) -> int:
        try:
            partition = TopicPartition("sluice.stops", 0)
            low, high = self._consumer.get_watermark_offsets(partition, self._CATCH_UP_SECONDS)
        except KafkaException:
            return 0
        return max(low, high - self._RECENT)


def _group(simulator: str) -> str:
    return f"sluice.evaluators.{simulator}"


def _value(message: Message | None) -> bytes | None:
    return None if message is None or message.error() is not None else message.value()


def _age(message: Message) -> float:
    return time.time() - message.timestamp()[1] / 1000

"""The keywords that say how a study is run, and never change its result."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from numbers import Integral
from pathlib import Path

from ._errors import StudyError
from ._folder import PathName
from ._result import Result


@dataclass(frozen=True)
class Options:
    out: PathName | None = None
    workers: int | None = None
    callback: Callable[[Result], object] | None = None
    progress: bool | None = None
    kafka: str | None = None
    kafka_config: Mapping[str, object] | None = None
    group_type: str | None = None
    port: int | None = None

    def __post_init__(self) -> None:
        least = 0 if self.has_kafka else 1
        for word, fits, expected in [
            ("workers", _is_whole(self.workers, least, 4096), "1 to 4096, or 0 with kafka="),
            ("port", _is_whole(self.port, 0, 65535), "0 to 65535"),
            ("callback", callable(self.callback), "a function"),
            ("kafka", isinstance(self.kafka, str), "'HOST:PORT'"),
            ("kafka_config", isinstance(self.kafka_config, Mapping), "a dict"),
            (
                "group_type",
                self.has_kafka and self.group_type in ("consumer", "share"),
                "'consumer' or 'share', with kafka=",
            ),
        ]:
            if (given := getattr(self, word)) is not None and not fits:
                found = type(given).__name__ if word == "kafka_config" else repr(given)
                raise StudyError(f"{word}: expected {expected}, but found {found:.100}")

    @property
    def has_kafka(self) -> bool:
        return self.kafka is not None or self.kafka_config is not None

    @property
    def process_keywords(self) -> list[str]:
        given = [
            word for word in ("kafka", "kafka_config", "port") if getattr(self, word) is not None
        ]
        return given + ([] if self.workers in (None, 1) else ["workers"])

    def flags(self, scratch: Path) -> list[str]:
        given = {"workers": 1 if self.workers is None else self.workers, "port": self.port}
        flags = [f"--{name}={value}" for name, value in given.items() if value is not None]
        if self.has_kafka:
            # Python evaluators can only join a consumer group.
            flags.append(f"--group-type={self.group_type or 'consumer'}")
        if self.kafka is not None:
            flags.append(f"--kafka={self.kafka}")
        if self.kafka_config is not None:
            # Other users could read a password among the arguments.
            file = scratch / "kafka.properties"
            lines = [f"{key}={_property(value)}\n" for key, value in self.kafka_config.items()]
            file.write_text("".join(lines), encoding="utf-8")
            flags.append(f"--kafka-config={file}")
        return flags


def _is_whole(value: object, least: int, most: int) -> bool:
    return isinstance(value, Integral) and least <= int(value) <= most


def _property(value: object) -> str:
    text = str(value).lower() if isinstance(value, bool) else str(value)
    return text.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r")

"""The Java engine as a child process. ChildCommand.java describes the orders that it takes."""

import json
import logging
import os
import re
import signal
import subprocess
import threading
import weakref
from collections import deque
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Future
from contextlib import suppress
from queue import SimpleQueue
from typing import IO, Any, TypeVar, cast

from . import _launcher
from ._errors import SluiceError, StudyError
from ._folder import Folder

Message = dict[str, Any]

log = logging.getLogger("sluice")

_T = TypeVar("_T")
_LEVEL = re.compile(r"(?:[\d:.]+ )?(DEBUG|INFO|WARN|ERROR) ")
_LEVELS = {"DEBUG": logging.DEBUG, "INFO": logging.INFO}

# A little more than the engine gives itself to wind up.
_GRACE_SECONDS = 25


class Engine:
    """One engine for one study. It ends with this object, and with this process.

    A thread of its own works the pipes, so that Ctrl-C never cuts a message in two.
    """

    def __init__(
        self, folder: Folder, options: Sequence[str] = (), env: Mapping[str, str] | None = None
    ) -> None:
        verbose = ["--verbose"] if log.isEnabledFor(logging.DEBUG) else []
        command = [*_launcher.command(), "child", f"--out={folder.path}", *options, *verbose]
        self._pipes = _Pipes(command, {**_launcher.environment(), **(env or {})})
        self._jobs: SimpleQueue[tuple[Callable[[], Any], Future[Any]] | None] = SimpleQueue()
        threading.Thread(target=_work, args=[self._jobs], name="sluice-pipes", daemon=True).start()
        self.close = weakref.finalize(self, _release, self._pipes, self._jobs, os.getpid(), folder)
        self.explain: Callable[[str], str] = str

    @property
    def requests(self) -> deque[Message]:
        """The requests that the engine has handed over, oldest first."""
        return self._pipes.requests

    @property
    def is_open(self) -> bool:
        return self.close.alive

    def exchange(self, *orders: str) -> Message:
        """Sends the orders, and gives the next message."""
        pipes = self._pipes
        return self._checked(self._await(lambda: pipes.exchange(orders)))

    def finish(self) -> Message:
        """Stops the study if it still runs, and gives the last message once the engine is gone."""
        last = self._await(self._pipes.finish)
        self.close()
        return self._checked(last)

    def _await(self, job: Callable[[], _T]) -> _T:
        if not self.is_open:
            self._checked(self._pipes.last or {})
            raise SluiceError("the study's engine has ended")
        future: Future[_T] = Future()
        self._jobs.put((job, future))
        return future.result()

    def _checked(self, message: Message) -> Message:
        if "refusal" in message or "failure" in message:
            self.close()
            kind = StudyError if "refusal" in message else SluiceError
            raise kind(self.explain(message.get("refusal") or message["failure"]))
        return message


class _Pipes:
    def __init__(self, command: list[str], env: dict[str, str]) -> None:
        pipe = subprocess.PIPE
        try:
            # In a session of its own it misses the terminal's Ctrl-C, which is ours to handle.
            self._process = subprocess.Popen(
                command, stdin=pipe, stdout=pipe, stderr=pipe, env=env, start_new_session=True
            )
        except OSError as error:
            raise SluiceError(f"cannot start the engine: {error}") from None
        self._in = cast(IO[bytes], self._process.stdin)
        self._out = cast(IO[bytes], self._process.stdout)
        self.last: Message | None = None
        self._last_words: deque[str] = deque(maxlen=20)
        self.requests: deque[Message] = deque()
        self._relay = threading.Thread(target=self._relay_log, name="sluice-log", daemon=True)
        self._relay.start()

    def exchange(self, orders: Sequence[str]) -> Message:
        if self.last is not None:
            return self.last
        self._write("".join(f"{order}\t\n" for order in orders))
        line = self._out.readline()
        message: Message = json.loads(line) if line.endswith(b"\n") else self._death()
        self.requests.extend(message.get("requests", ()))
        if "last" in message:
            self.last = message
            self._write("\n")
        return message

    def finish(self) -> Message:
        self._write("\n")
        while self.last is None:
            self.exchange(())
        self._wait()
        return self.last

    def end(self) -> None:
        try:
            if self.last is None:
                self._signal(signal.SIGTERM)
            self._wait()
        finally:
            self._signal(signal.SIGKILL)
            self._process.wait()

    def close(self) -> None:
        self._out.close()
        with suppress(BrokenPipeError):
            self._in.close()

    def _write(self, text: str) -> None:
        # If the engine has gone, its last message or its exit says why.
        with suppress(BrokenPipeError):
            self._in.write(text.encode(errors="replace"))
            self._in.flush()

    def _wait(self) -> None:
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(_GRACE_SECONDS)

    def _signal(self, number: int) -> None:
        if self._process.poll() is None:
            with suppress(ProcessLookupError):
                os.killpg(self._process.pid, number)

    def _death(self) -> Message:
        status = self._process.wait()
        self._relay.join(1)
        words = "".join(f"\n{line}" for line in list(self._last_words))
        return {"failure": f"the engine ended with status {status}.{words}", "last": True}

    def _relay_log(self) -> None:
        level = logging.WARNING
        with cast(IO[bytes], self._process.stderr) as lines:
            for raw in lines:
                line = raw.decode(errors="replace").rstrip()
                if named := _LEVEL.match(line):
                    level, line = _LEVELS.get(named[1], logging.WARNING), line[named.end() :]
                self._last_words.append(line)
                log.log(level, "%s", line)


def _work(jobs: "SimpleQueue[tuple[Callable[[], Any], Future[Any]] | None]") -> None:
    for job, future in iter(jobs.get, None):
        try:
            future.set_result(job())
        except Exception as error:
            future.set_exception(error)


def _release(pipes: _Pipes, jobs: "SimpleQueue[Any]", owner: int, _in_use: Folder) -> None:
    if os.getpid() == owner:
        jobs.put((pipes.close, Future()))
        jobs.put(None)
        pipes.end()

"""The protocol on standard input and output."""

import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO

from ._evaluation import Evaluate, answer
from ._wire import MalformedRequestError, decode_request

_STDIN, _STDOUT, _STDERR = 0, 1, 2


def serve(evaluate: Evaluate) -> None:
    if os.isatty(_STDIN):
        print(
            "Waiting for requests on standard input. This program is meant to be a study's"
            " simulator.command: try `sluice check STUDY`.",
            file=sys.stderr,
        )
    with suppress(BrokenPipeError), _private_pipes() as (requests, replies):
        # Ends any half line that was printed before.
        replies.write(b"\n")
        for line in filter(bytes.strip, requests):
            try:
                request = decode_request(line)
            except MalformedRequestError as error:
                raise SystemExit(f"cannot read the request {line!r:.200}: {error}") from None
            reply, _ = answer(request, evaluate, piped=True)
            replies.write(reply + b"\n")
            replies.flush()


@contextmanager
def _private_pipes() -> Iterator[tuple[BinaryIO, BinaryIO]]:
    """Takes the pipes away from all other code, C libraries and child processes included.

    For good: C's buffers are flushed only at exit, and would otherwise land among the replies.
    """
    with os.fdopen(os.dup(_STDIN), "rb") as requests, os.fdopen(os.dup(_STDOUT), "wb") as replies:
        nothing = os.open(os.devnull, os.O_RDONLY)
        os.dup2(nothing, _STDIN)
        os.close(nothing)
        os.dup2(_STDERR, _STDOUT)
        if isinstance(sys.stdout, io.TextIOWrapper):
            # The last words before a crash must be out, and no character may fail an evaluation.
            sys.stdout.reconfigure(line_buffering=True, errors="backslashreplace")
        yield requests, replies

import os
import socket
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import sluice
from support import BOX, KEYS, PATIENCE, bowl, wait_until

EVALUATOR = """
import pathlib, sys, sluice_evaluator, support
def cost(params, seed):
    pathlib.Path("served").touch()
    return support.bowl(params, seed)
sluice_evaluator.serve(cost, kafka=sys.argv[1], simulator="remote")
"""


@contextmanager
def running(*command):
    with subprocess.Popen(command) as process:
        try:
            yield
        finally:
            process.terminate()
            process.wait(PATIENCE)


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def test_the_same_call_goes_through_kafka():
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    address = f"127.0.0.1:{port}"

    with running(os.environ["SLUICE_COMMAND"], "broker", "--port", str(port)):
        wait_until(lambda: is_listening(port))
        here = sluice.minimize(bowl, BOX, kafka=address, name="local", **KEYS)
        with running(sys.executable, "-c", EVALUATOR, address):
            config = {"bootstrap.servers": address, "enable.idempotence": True}
            away = sluice.minimize(bowl, BOX, kafka_config=config, workers=0, name="remote", **KEYS)

    expected = sluice.minimize(bowl, BOX, **KEYS)
    assert Path("served").exists()
    for result in (here, away):
        assert (result.recommendation, result.gain) == (expected.recommendation, expected.gain)

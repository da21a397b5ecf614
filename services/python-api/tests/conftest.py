import os
import shutil

import psutil
import pytest
from support import PACKAGE, ROOT


@pytest.fixture(scope="session", autouse=True)
def engine(tmp_path_factory):
    """SLUICE_COMMAND, or a copy of the last build, since the launcher writes beside its jars."""
    with pytest.MonkeyPatch.context() as patch:
        if "SLUICE_COMMAND" not in os.environ:
            built = ROOT / "services/cli/target/sluice"
            assert built.is_dir(), "build the engine first: ./sluice --version"
            copy = tmp_path_factory.mktemp("engine") / "with space"
            shutil.copytree(built, copy, ignore=shutil.ignore_patterns("sluice.jsa", "cache.*"))
            patch.setenv("SLUICE_COMMAND", str(copy / "bin/sluice"))
        folders = [PACKAGE / "src", ROOT / "services/python/src", PACKAGE / "tests"]
        patch.setenv("PYTHONPATH", os.pathsep.join(map(str, folders)))
        yield


@pytest.fixture(autouse=True)
def leaves_no_process(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    yield
    left = psutil.Process().children(recursive=True)
    for process in left:
        process.kill()
    assert left == []

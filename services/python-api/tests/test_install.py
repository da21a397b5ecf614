"""Installs the package as users do. Maven runs once, in pip's own copy of the sources."""

import os
import shutil
import subprocess
import sys
import tarfile
import venv
from pathlib import Path

import pytest
from support import PACKAGE, ROOT, output, python_blocks

BUILD_SECONDS = 1200


def clean_variables():
    return {k: v for k, v in os.environ.items() if k not in ("PYTHONPATH", "SLUICE_COMMAND")}


def pip(home, *arguments):
    command = [sys.executable, "-m", "pip", "--python", home / "bin/python", *arguments]
    return output(*command, env=clean_variables(), seconds=BUILD_SECONDS)


def run_without_java(home, program, *arguments):
    variables = {"PATH": str(home / "bin"), "JAVA_HOME": str(home / "no-java")}
    return output(home / "bin" / program, *arguments, env=variables)


def assert_runs_the_readme(home):
    Path("example.py").write_text(python_blocks("README.md")[0], encoding="utf-8")
    printed = run_without_java(home, "python", "example.py")
    assert "finished" in printed and "on fresh seeds" in printed


@pytest.fixture(scope="module")
def from_git(tmp_path_factory):
    """An environment with the working tree installed from a git URL, and the wheel that made."""
    scratch = tmp_path_factory.mktemp("install")
    repository, home, cache = scratch / "repository", scratch / "from git", scratch / "cache"
    repository.mkdir()
    git = ["git", f"--git-dir={repository / '.git'}", f"--work-tree={ROOT}"]
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    output("git", "init", "--quiet", repository)
    output(*git, "add", ".gitignore", "pom.xml", ".mvn", "services", cwd=ROOT)
    output(*git, *identity, "commit", "--quiet", "--no-gpg-sign", "--no-verify", "-m", "Test")
    commit = output(*git, "rev-parse", "HEAD").strip()
    venv.create(home, symlinks=True)
    url = f"git+file://localhost{repository}@{commit}#subdirectory=services/python-api"
    # pip keeps the wheel of a URL that names a commit.
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("PIP_NO_CACHE_DIR", raising=False)
        pip(home, "install", "--cache-dir", cache, f"sluice-optimizer @ {url}")
    (wheel,) = cache.rglob("sluice_optimizer-*.whl")
    yield home, wheel
    shutil.rmtree(scratch)


def test_an_install_from_git_runs_the_readme(from_git):
    home, _ = from_git

    assert_runs_the_readme(home)


def test_the_wheel_is_all_that_a_new_environment_needs(from_git, tmp_path):
    _, wheel = from_git
    home = tmp_path / "from a wheel"
    venv.create(home, symlinks=True)

    pip(home, "install", wheel)

    assert not wheel.name.endswith("-any.whl")
    assert_runs_the_readme(home)
    assert run_without_java(home, "sluice", "--version") == "sluice 0.1.0\n"
    # This has a broker, its clients and the HTTP server load what they need from the runtime.
    through_kafka = (
        "import sluice; print(sluice.minimize(lambda params, seed: params['x'], {'x': (0, 1)},"
        " evaluations=10, kafka='embedded', port=0)._repr_html_())"
    )
    assert "<iframe" in run_without_java(home, "python", "-c", through_kafka)
    pip(home, "uninstall", "--yes", "sluice-optimizer")
    assert list(home.rglob("sluice*")) == []


def test_a_source_distribution_has_the_engines_sources_and_names_missing_tools(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "--directory", tmp_path, "--target"]
    output(*build, "sdist", cwd=PACKAGE)
    (archive,) = tmp_path.glob("*.tar.gz")
    with tarfile.open(archive) as files:
        names = [name.split("/", 1)[1] for name in files.getnames()]
    output("tar", "xzf", archive, "--strip-components=1")

    refused = subprocess.run([*build, "wheel"], env={"PATH": ""}, capture_output=True, text=True)

    assert "repository/.mvn/jvm.config" in names
    assert "repository/services/cli/src/main/java/dev/sluice/cli/Main.java" in names
    assert refused.returncode == 1
    assert "'mvn' is not on the PATH and a JDK's 'jlink' is not on the PATH" in refused.stderr

"""The build hook that puts the engine, a Java runtime and sluice-evaluator's code into the wheel.

Maven works on a copy of the sources, so a checkout's own build is neither used nor touched.
"""

import os
import re
import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# Where a source distribution keeps the part of the repository that the wheel is built from.
_REPOSITORY = "repository"
_EVALUATOR = "services/python/src/sluice_evaluator"
_SOURCES = ["pom.xml", ".mvn", "services/*/pom.xml", "services/*/src/main", _EVALUATOR]

# Kafka's TLS, SASL and JMX load most of these by name, where no analysis of the jars sees them.
_MODULES = [
    "java.se",
    "jdk.charsets",
    "jdk.crypto.ec",
    "jdk.management",
    "jdk.management.agent",
    "jdk.naming.dns",
    "jdk.net",
    "jdk.security.auth",
    "jdk.security.jgss",
    "jdk.unsupported",
    "jdk.zipfs",
]
_LEAST_JAVA = 17


class BundleHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self._scratch = tempfile.TemporaryDirectory(prefix="sluice-build-")
        if version == "editable":
            return
        scratch = Path(self._scratch.name)
        sources = _copy_sources(Path(self.root), scratch / "sources")
        if self.target_name == "sdist":
            build_data["force_include"][str(sources)] = _REPOSITORY
            return
        maven, jlink = _tools()
        bundle = _build_engine(maven, sources)
        _link_runtime(jlink, bundle / "runtime")
        build_data["force_include"][str(bundle)] = "sluice/_bundle"
        build_data["force_include"][str(sources / _EVALUATOR)] = "sluice/_evaluator"
        build_data["pure_python"] = False
        build_data["tag"] = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._scratch.cleanup()


def _copy_sources(package: Path, copy: Path) -> Path:
    root = package / _REPOSITORY if (package / _REPOSITORY).is_dir() else package.parent.parent
    if not (root / _EVALUATOR).is_dir():
        raise SystemExit(
            "sluice-optimizer is built from the whole repository, not from its folder."
        )
    for source in (found for pattern in _SOURCES for found in root.glob(pattern)):
        target = copy / source.relative_to(root)
        target.parent.mkdir(parents=True, exist_ok=True)
        if source.is_dir():
            shutil.copytree(source, target, ignore=shutil.ignore_patterns("__pycache__"))
        else:
            shutil.copy(source, target)
    return copy


def _tools() -> tuple[str, str]:
    home = os.environ.get("JAVA_HOME")
    maven = shutil.which("mvn")
    jlink = shutil.which("jlink", path=str(Path(home, "bin")) if home else None)
    faults = [] if maven else ["Maven's 'mvn' is not on the PATH"]
    if jlink is None:
        place = f"in JAVA_HOME ({home})" if home else "on the PATH"
        faults.append(f"a JDK's 'jlink' is not {place}")
    elif int((version := _run([jlink, "--version"])).split(".")[0].split("-")[0]) < _LEAST_JAVA:
        faults.append(f"the JDK is version {version.strip()}")
    if maven and jlink and not faults:
        return maven, jlink
    raise SystemExit(
        f"Building sluice-optimizer needs Maven and a JDK {_LEAST_JAVA} or later, but"
        f" {' and '.join(faults)}. On Debian: apt install default-jdk-headless maven."
        " A wheel that was built elsewhere needs neither."
    )


def _build_engine(maven: str, sources: Path) -> Path:
    flags = ["-B", "-q", "-Dstyle.color=never", "-Dquick", "-Dmaven.test.skip"]
    _run([maven, *flags, "-pl", "services/cli", "-am", "package"], sources)
    bundle = sources / "services/cli/target/sluice"
    (bundle / "lib/sluice.jsa").write_text("The first run puts its class cache here.\n")
    return bundle


def _link_runtime(jlink: str, runtime: Path) -> None:
    lean = ["--no-header-files", "--no-man-pages", "--strip-java-debug-attributes"]
    _run([jlink, "--add-modules", ",".join(_MODULES), *lean, "--output", str(runtime)])


def _run(command: list[str], folder: Path | None = None) -> str:
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise SystemExit(f"{' '.join(command)} failed:\n{done.stdout}{done.stderr}")
    return done.stdout

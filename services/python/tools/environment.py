"""Makes the environment of the full profile, if it is not up to date, and prints its bin folder.

It holds every requirements.txt of the repository, and sluice-evaluator from the source.
It lies in .venv, or wherever SLUICE_VENV says.
"""

import fcntl
import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
PACKAGE = ROOT / "services" / "python"


def source_files(pattern: str) -> list[Path]:
    """The repository's files of this name, without anything built or installed."""
    found: list[Path] = []
    for folder, children, files in os.walk(ROOT):
        built = "pyvenv.cfg" in files or Path(folder).name == "target"
        children[:] = [] if built else [name for name in children if not name.startswith(".")]
        found += [] if built else Path(folder).glob(pattern)
    return sorted(found)


def prepare() -> Path:
    home = Path(os.environ.get("SLUICE_VENV", ROOT / ".venv")).resolve()
    home.mkdir(parents=True, exist_ok=True)
    with (home / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not (home / "bin" / "pip").exists():
            venv.create(home, with_pip=True, symlinks=True)
        requirements = source_files("requirements.txt")
        options = [word for file in requirements for word in ("--requirement", str(file))]
        _install(home, "requirements", requirements, options)
        sources = [PACKAGE / "pyproject.toml", *sorted(PACKAGE.glob("src/*/*.py"))]
        _install(home, "package", sources, ["--force-reinstall", "--no-deps", str(PACKAGE)])
    return home / "bin"


def _install(home: Path, name: str, inputs: list[Path], options: list[str]) -> None:
    stamp = home / f"{name}.sha256"
    digest = hashlib.sha256(b"".join(file.read_bytes() for file in inputs)).hexdigest()
    if not stamp.exists() or stamp.read_text() != digest:
        pip = [str(home / "bin" / "pip"), "install", "--quiet", "--disable-pip-version-check"]
        subprocess.run([*pip, "--no-compile", *options], check=True, cwd=ROOT, stdout=sys.stderr)
        stamp.write_text(digest)


if __name__ == "__main__":
    print(prepare())

"""Runs ruff and mypy on all Python of the repository, and the package's tests."""

import subprocess
import sys
from pathlib import Path

from environment import PACKAGE, ROOT, prepare, source_files


def commands() -> list[list[str | Path]]:
    typed = [
        file for file in source_files("*.py") if {"test", "tests"}.isdisjoint(_parts(file.parent))
    ]
    # Each folder is a program of its own, and several have a module of the same name.
    folders = sorted({file.parent for file in typed})
    checks: list[list[str | Path]] = [["ruff", "check"], ["ruff", "format", "--check"]]
    checks += [["mypy", *(file for file in typed if file.parent == each)] for each in folders]
    return [*checks, ["pytest", "--quiet", PACKAGE]]


def _parts(path: Path) -> tuple[str, ...]:
    return path.relative_to(ROOT).parts


def main() -> int:
    tools = prepare()
    statuses = [
        subprocess.run([tools / tool, *arguments], cwd=ROOT, check=False).returncode
        for tool, *arguments in commands()
    ]
    return int(any(statuses))


if __name__ == "__main__":
    sys.exit(main())

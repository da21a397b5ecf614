"""Times whole Sluice commands beside their baselines, in turn, and prints the ratios.

    python benchmarks/speed.py [start-up] [pycma] [workers] [scaling]

`pycma` needs cma; `workers` needs optuna and nevergrad. Each figure is a median over rounds.
"""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median

HERE = Path(__file__).resolve().parent
SLUICE = str(HERE.parent / "sluice")
PEERS = [sys.executable, str(HERE / "speed_peers.py")]
SPHERE = {"builtin": "sphere", "options": {"noise": 1, "shift": 2}}


@dataclass(frozen=True)
class Cost:
    seconds: float
    peak_megabytes: float


def cost_of(command: Sequence[str], folder: Path) -> Cost:
    shutil.rmtree(folder / "out", ignore_errors=True)
    with tempfile.TemporaryFile() as log:
        started = time.perf_counter()
        process = subprocess.Popen(command, cwd=folder, stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            log.seek(0)
            sys.exit(f"{' '.join(command)} failed:\n{log.read().decode(errors='replace')}")
    return Cost(seconds, usage.ru_maxrss / 1024)


def compare(folder: Path, rounds: int, *commands: Sequence[str]) -> list[Cost]:
    costs = [[cost_of(command, folder) for command in commands] for _ in range(rounds)]
    return [
        Cost(
            median(cost.seconds for cost in column), median(cost.peak_megabytes for cost in column)
        )
        for column in zip(*costs, strict=True)
    ]


def run(
    folder: Path, solver: str, evaluations: int, simulator: object = SPHERE, workers: int = 2
) -> list[str]:
    study = folder / f"{solver}-{evaluations}.json"
    parameters = {"x": {"size": 10, "min": -5, "max": 5}}
    budget = {"evaluations": evaluations}
    study.write_text(
        json.dumps(
            {"parameters": parameters, "simulator": simulator, "solver": solver, "budget": budget}
        )
    )
    return [SLUICE, "run", str(study), "--out", "out", "--workers", str(workers)]


def start_up(folder: Path) -> None:
    source = 'class Hello { public static void main(String[] a) { System.out.println("hello"); } }'
    (folder / "Hello.java").write_text(source)
    subprocess.run(["javac", "Hello.java"], cwd=folder, check=True)
    ours, bare = compare(folder, 15, run(folder, "auto", 100), ["java", "-cp", ".", "Hello"])
    print(f"100 evaluations: {ours.seconds:.3f} s, a bare JVM {bare.seconds:.3f} s")
    print(f"  {ours.seconds / bare.seconds:.1f}x as long")


def pycma(folder: Path) -> None:
    ours, peer = compare(folder, 15, run(folder, "cma-es", 100_000), [*PEERS, "pycma", "100000"])
    print(f"1e5 evaluations: {ours.seconds:.2f} s, pycma {peer.seconds:.2f} s")
    print(f"  {peer.seconds / ours.seconds:.1f}x as fast")


def workers(folder: Path) -> None:
    evaluations, names = 2000, ["optuna", "nevergrad"]
    ours = run(folder, "auto", evaluations, {"command": [*PEERS, "simulator"]}, workers=4)
    costs = compare(folder, 1, ours, *([*PEERS, name, str(evaluations)] for name in names))
    for name, cost in zip(["Sluice", *names], costs, strict=True):
        print(f"4 workers, 10 ms simulator: {name} {evaluations / cost.seconds:.0f} a second")


def scaling(folder: Path) -> None:
    for solver in ("cma-es", "auto"):
        small, large = compare(
            folder, 1, run(folder, solver, 200_000), run(folder, solver, 2_000_000)
        )
        print(f"{solver}, 2e6 against 2e5 evaluations: {large.peak_megabytes:.0f} MB")
        print(f"  {large.seconds / small.seconds / 10:.2f}x the time per evaluation")
        print(f"  {large.peak_megabytes / small.peak_megabytes:.2f}x the peak memory")


PARTS: dict[str, Callable[[Path], None]] = {
    "start-up": start_up,
    "pycma": pycma,
    "workers": workers,
    "scaling": scaling,
}


def main(names: Sequence[str]) -> None:
    if unknown := set(names) - set(PARTS):
        sys.exit(f"unknown: {', '.join(sorted(unknown))}; the parts are {', '.join(PARTS)}")
    subprocess.run([SLUICE, "--version"], check=True)
    for name in names or PARTS:
        with tempfile.TemporaryDirectory() as folder:
            PARTS[name](Path(folder))


if __name__ == "__main__":
    main(sys.argv[1:])

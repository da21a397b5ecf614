"""Runs Sluice on the mixed problems, and divides its median regret by that of the best peer."""

import argparse
import json
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path
from statistics import geometric_mean, median

from mixed_problems import BUDGETS, PROBLEMS, Point

HERE = Path(__file__).resolve().parent
SOLVED = 1e-3
"""Regrets below this share of the start's count as equal."""


def answer(sluice: str, name: str, budget: int, seed: int) -> Point:
    study = {
        "parameters": PROBLEMS[name]().parameters,
        "simulator": {"command": [sys.executable, "-B", str(HERE / "mixed_problems.py"), name]},
        "budget": {"evaluations": budget},
        "seed": seed,
        "parallelism": 1,
    }
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "study.json")
        path.write_text(json.dumps(study))
        call = [sluice, "run", str(path), "--json", "--workers", "1", "--out", f"{folder}/out"]
        printed = subprocess.run(call, capture_output=True, check=True).stdout
    return dict(json.loads(printed)["recommendation"]["params"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sluice", default="./sluice")
    parser.add_argument("--seeds", type=int, default=3)
    args = parser.parse_args()
    recorded: dict[tuple[str, int], dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    for row in map(json.loads, (HERE / "peer-runs.jsonl").read_text().splitlines()):
        recorded[row["problem"], row["budget"]][row["peer"]].append(row["regret"])
    ratios = []
    for (name, create), budget in ((each, b) for each in PROBLEMS.items() for b in BUDGETS):
        problem = create()
        floor = SOLVED * problem.regret(problem.start())
        points = [answer(args.sluice, name, budget, seed + 1) for seed in range(args.seeds)]
        ours = median(map(problem.regret, points))
        best, peer = min((median(runs), peer) for peer, runs in recorded[name, budget].items())
        ratios.append(max(ours, floor) / max(best, floor))
        print(f"{name:14}{budget:5} {ours:9.3g}  x{ratios[-1]:<6.2f}{peer} {best:.3g}", flush=True)
    print(f"score {geometric_mean(ratios):.2f}")


if __name__ == "__main__":
    main()

"""Runs Sluice on the problems, and prints its fronts' scores beside the peers' recorded ones.

A score is a front's true hypervolume as a share of the best possible: the median over the seeds.
"""

from __future__ import annotations

import argparse
import json
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path
from statistics import median

from problems import EVALUATIONS, PROBLEMS, Problem

HERE = Path(__file__).resolve().parent


def serve(problem: Problem) -> None:
    for line in sys.stdin:
        request = json.loads(line)
        samples = [problem.sample(request["params"]["x"], seed) for seed in request["seeds"]]
        values = [{"first": first, "second": second} for first, second in samples]
        print(json.dumps({"id": request["id"], "values": values}), flush=True)


def score(sluice: str, problem: Problem, seed: int) -> float:
    study = {
        "parameters": {"x": {"size": problem.dimension, "min": problem.low, "max": problem.high}},
        "objectives": {"first": "minimize", "second": "minimize"},
        "simulator": {"command": [sys.executable, str(HERE / "run.py"), "--serve", problem.name]},
        "budget": {"evaluations": EVALUATIONS},
        "seed": seed,
    }
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "study.json")
        path.write_text(json.dumps(study))
        command = [sluice, "run", str(path), "--json", "--workers", "1", "--out", f"{folder}/out"]
        result = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    return problem.share(point["params"]["x"] for point in result["front"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sluice", default="./sluice")
    parser.add_argument("--seeds", type=int, nargs="+", default=[1, 2, 3])
    parser.add_argument("--only", nargs="+", default=list(PROBLEMS), choices=PROBLEMS)
    parser.add_argument("--serve", choices=PROBLEMS, help="be this problem's simulator")
    args = parser.parse_args()
    if args.serve:
        serve(PROBLEMS[args.serve])
        return
    recorded = [json.loads(line) for line in (HERE / "peer-runs.jsonl").read_text().splitlines()]
    for name in args.only:
        scores = defaultdict(
            list, Sluice=[score(args.sluice, PROBLEMS[name], seed) for seed in args.seeds]
        )
        for row in recorded:
            if row["problem"] == name:
                scores[f"{row['peer']} x{row['replicates']}"].append(row["share"])
        cells = (f"{who} {median(each):.3f} ({len(each)})" for who, each in scores.items())
        print(f"{name:17}" + "  ".join(cells), flush=True)


if __name__ == "__main__":
    main()

"""How much more than the best staffing Sluice's answer costs, with and without commonSeeds."""

import argparse
import functools
import json
import re
import statistics
import subprocess
import tempfile
from pathlib import Path

from clinic import DAILY_WAGE, cost

HERE = Path(__file__).resolve().parent
Staffing = tuple[int, ...]

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--budgets", type=int, nargs="+", default=[100, 300, 1000])
parser.add_argument("--seeds", type=int, nargs="+", default=range(1, 11))
parser.add_argument("--days", type=int, default=400, help="how many judge a staffing")
parser.add_argument("--sluice", default=str(HERE.parents[1] / "sluice"), help="the launcher")
arguments = parser.parse_args()


@functools.cache
def true_cost(staffing: Staffing) -> float:
    """Over the same days for every staffing. No study sees them: its seeds lie below 2**31."""
    staff = dict(zip(DAILY_WAGE, staffing, strict=True))
    return statistics.mean(cost(staff, 2**31 + day) for day in range(arguments.days))


def descend(staffing: Staffing) -> Staffing:
    """Hires or dismisses one person at a time, for as long as that helps."""
    neighbours = [
        (*staffing[:i], max(1, count + change), *staffing[i + 1 :])
        for i, count in enumerate(staffing)
        for change in (-1, 1)
    ]
    best = min(staffing, *neighbours, key=true_cost)
    return staffing if best == staffing else descend(best)


def recommend(budget: int, common: bool, seed: int) -> Staffing:
    study = (HERE / "study.yaml").read_text()
    study = study.replace("clinic.py", json.dumps(str(HERE / "clinic.py")))
    study = re.sub(r"evaluations: \d+", f"evaluations: {budget}", study)
    study = study.replace("commonSeeds: true", f"commonSeeds: {common}\nseed: {seed}")
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "study.yaml").write_text(study)
        run = [arguments.sluice, "run", f"{folder}/study.yaml", "--json", "--workers", "1"]
        result = json.loads(subprocess.check_output([*run, "--out", f"{folder}/out"]))
    return tuple(result["recommendation"]["params"][role] for role in DAILY_WAGE)


answers = {
    (budget, common): [recommend(budget, common, seed) for seed in arguments.seeds]
    for budget in arguments.budgets
    for common in (False, True)
}
optimum = descend(min((each for runs in answers.values() for each in runs), key=true_cost))
print(f"best staffing {optimum} costs {true_cost(optimum):.0f}")
for (budget, common), runs in answers.items():
    excess = [round(true_cost(each) - true_cost(optimum)) for each in runs]
    print(f"{budget} days, commonSeeds {common}: mean excess {statistics.mean(excess):.0f}", excess)

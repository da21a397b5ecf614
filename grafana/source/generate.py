"""Writes ../dashboards/*.json. With --check, says whether they are current and fit the schema."""

import argparse
import json
import sys
from pathlib import Path

import compare
import fleet
import study
from grafana_foundation_sdk.cog.encoder import JSONEncoder
from grafana_foundation_sdk.cog.plugins import register_default_plugins
from grafana_foundation_sdk.models.dashboard import Dashboard

FOLDER = Path(__file__).resolve().parent.parent / "dashboards"


def text(dashboard: Dashboard) -> str:
    return json.dumps(dashboard, cls=JSONEncoder, indent=2, sort_keys=True) + "\n"


def fault(path: Path, expected: Dashboard) -> str | None:
    stored = path.read_text(encoding="utf-8")
    # Reading into Grafana's types drops every field that its schema does not have.
    if json.loads(text(Dashboard.from_json(json.loads(stored)))) != json.loads(stored):
        return f"{path} does not fit Grafana's schema"
    if stored != text(expected):
        return f"{path} differs from its source; run {Path(__file__).name}"
    return None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true")
    checking = parser.parse_args().check
    register_default_plugins()
    for module in (study, compare, fleet):
        path = FOLDER / f"{module.__name__}.json"
        if not checking:
            path.write_text(text(module.dashboard()), encoding="utf-8")
        elif problem := fault(path, module.dashboard()):
            sys.exit(problem)


if __name__ == "__main__":
    main()

"""Two airlines' months, against the plans that they published. It needs Linux or macOS.

python -m tests.benchmarks.airlines [MONTH ...] [--keep FOLDER]
"""

import argparse
import json
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from crewdesk.solver import warm_up
from tests.benchmarks.solver import MEASURE
from tests.support import SHARED

AIRLINES, TERMS = SHARED / "data" / "airlines", Path(__file__).with_name("terms")
TARGETS = {  # extra cost against the airline's, proven gap, seconds
    "united-737-cleveland": (-0.015, 0.005, 15),
    "american-777": (0, 0.02, 60),
    "united-320-week": (-0.24, 0.04, 60),
    "united-320": (-0.29, 0.05, 300),
    "american-737": (0, 0.05, 600),
    "united-737": (-0.36, 0.05, 900),
}
MOST_MEGABYTES = 4096


def run(name, plan_file):
    """Solve as a planner would, and let the independent checker judge. Returns if all is met."""
    folder = AIRLINES / name
    about = json.loads((folder / "about.json").read_text(encoding="utf-8"))
    command = [sys.executable, "-m", "crewdesk", "solve", folder / "flights.csv", "--model", "base"]
    command += ["--settings", TERMS / f"{about['terms']}.toml", "--settings", folder / "bases.toml"]
    command += ["--deadheads", folder / about["deadheads"], "--json"]
    solved = subprocess.run(
        [sys.executable, "-c", MEASURE, *command], capture_output=True, check=True
    )
    plan_file.write_bytes(solved.stdout)
    seconds, peak = map(float, solved.stderr.split()[-2:])
    megabytes = peak / (2**20 if sys.platform == "darwin" else 2**10)
    checked = subprocess.run(
        [sys.executable, SHARED / "check_airline.py", folder, plan_file], capture_output=True
    )
    ours, plan = json.loads(checked.stdout)["plan"], json.loads(solved.stdout)
    saving = ours["extra_cost"] / about["airline"]["extra_cost"] - 1
    gap = (ours["cost"] - (plan["bound"] or 0)) / ours["extra_cost"]
    figures = zip((saving, gap, seconds, megabytes), (*TARGETS[name], MOST_MEGABYTES), strict=True)
    is_met = checked.returncode == 0 and all(figure <= target for figure, target in figures)
    print(
        f"| {name} | {about['flights']:,} | {saving:+.2%} | {gap:.2%} | {seconds:.0f} | "
        f"{megabytes:,.0f} "
        f"| {'passes' if checked.returncode == 0 else checked.stderr.decode()[:200]} "
        f"| {'met' if is_met else 'MISSED'} |",
        flush=True,
    )
    return is_met


def mix_of(plan_file):
    """The shares of pairings with 1, 2, 3 and 4 duties."""
    pairings = json.loads(plan_file.read_text(encoding="utf-8"))["pairings"]
    duties = Counter(len(pairing["duties"]) for pairing in pairings)
    return " / ".join(f"{100 * duties[length] / len(pairings):.0f}" for length in range(1, 5))


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("months", nargs="*", default=list(TARGETS))
    parser.add_argument("--keep", type=Path, help="a folder for the plans")
    given = parser.parse_args()
    warm_up("partitioning")
    with tempfile.TemporaryDirectory() as scratch:
        plans = {name: (given.keep or Path(scratch)) / f"{name}.json" for name in given.months}
        print(
            "| Month | Flights | Extra cost against the airline's | Proven gap | Seconds | Peak "
            "MB | Checker | Targets |"
        )
        results = [run(name, plan_file) for name, plan_file in plans.items()]
        print("\n| Month | % of pairings with 1 / 2 / 3 / 4 duties | The airline's |")
        for name, plan_file in plans.items():
            print(
                f"| {name} | {mix_of(plan_file)} | "
                f"{mix_of(AIRLINES / name / 'airline-plan.json')} |"
            )
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())

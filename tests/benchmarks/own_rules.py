"""Ten own rules may at most double a solve: python -m tests.benchmarks.own_rules [MONTH]"""

import sys
import time
import tomllib
from pathlib import Path

from crewdesk.model.evaluation.evaluator import evaluate
from crewdesk.solver.api import solve
from tests.model.airlines import airline_month

TEN = tomllib.loads(Path(__file__).with_name("ten_own_rules.toml").read_text(encoding="utf-8"))


def timed(title, schedule, settings):
    began, cpu = time.monotonic(), time.process_time()
    plan = solve(schedule, settings)
    seconds, cpu = time.monotonic() - began, time.process_time() - cpu
    judged = evaluate(schedule, plan)
    print(
        f"{title}: {seconds:.0f} s ({cpu:.0f} s of CPU), extra cost {judged.extra_cost:,.0f} "
        f"with {judged.bill.own_rules:,.0f} of own rules' prices, gap {judged.extra_gap:.1%}, "
        f"{judged.warning or 'legal'}",
        flush=True,
    )
    return seconds, judged.legal


def main(name="united-320-week"):
    schedule, settings = airline_month(name)
    settings = settings.changed({"objective.model": "base"})
    solve(schedule, settings.changed({"solver.time_limit": 1}))  # compiles, where that is needed
    without, _ = timed("No own rules", schedule, settings)
    with_them, legal = timed("Ten own rules", schedule, settings.changed(TEN))
    print(f"{with_them / without:.2f} times as long")
    return with_them > 2 * without or not legal


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))

"""The solver's time, memory and quality on real schedules. It needs Linux or macOS.

python -m tests.benchmarks.solver [targets] [baseline] [limits] [growth] [planner]
"""

import json
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from dataclasses import replace
from datetime import timedelta
from itertools import pairwise
from pathlib import Path
from random import Random

from crewdesk.files.schedule import read_schedule
from crewdesk.files.schedule.own_csv import save_schedule
from crewdesk.model.evaluation.evaluator import evaluate
from crewdesk.model.settings.settings import Settings
from crewdesk.solver import repair, solve, solve_each, warm_up
from crewdesk.solver.covering.search import phases, windows
from crewdesk.solver.effort import WORK
from crewdesk.solver.master.first_order import FirstOrderMaster
from crewdesk.solver.master.simplex import SimplexMaster
from tests.support import SHARED

TARGETS = [  # schedule, model, seconds
    ("gerad-1", "base", 4),
    ("gerad-3", "base", 6),
    ("frontier-week", "base", 12),
    ("frontier-week", "rcpn", 12),
    ("frontier-week", "rcpt", 12),
    ("frontier-week", "risk", 12),
    ("gerad-7", "base", 45),
    ("frontier-month", "base", 120),
    ("huawei-b", "base", 600),
]
BASELINE_LIMIT = 300
# A process's peak memory starts from its parent's, so a small one stands in between.
MEASURE = """
import resource, subprocess, sys, time
began = time.perf_counter()
subprocess.run(sys.argv[1:], check=True)
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
print(time.perf_counter() - began, peak, file=sys.stderr)
"""
BEST_KNOWN = json.loads((SHARED / "reference.json").read_text(encoding="utf-8"))["best_known"]


def path_of(name):
    return SHARED / "data" / "schedules" / f"{name}.csv"


def known(name):
    return BEST_KNOWN[f"schedules/{name}.csv"]


def load(name, model="base"):
    settings = Settings(bases=known(name)["bases"]).changed({"objective.model": model})
    return read_schedule([path_of(name)]).schedule, settings


def over_best(name, cost):
    best = known(name)["base_cost"]
    return f"{cost / best - 1:+.3%} on the best known" if best else "no best known"


def gap_of(objective, bound):
    return "none" if bound is None else f"{1 - bound / objective:.3%}"


def whole_process(path, bases, *flags):
    """Run `crewdesk solve`. Returns the plan, and a line on the run."""
    command = [sys.executable, "-m", "crewdesk", "solve", path, "--base", ",".join(bases), "--json"]
    run = subprocess.run([sys.executable, "-c", MEASURE, *command, *flags], capture_output=True)
    plan, (seconds, peak) = json.loads(run.stdout), map(float, run.stderr.split()[-2:])
    megabytes = peak / (2**20 if sys.platform == "darwin" else 2**10)
    gap = gap_of(plan["objective"], plan["bound"])
    cost = plan["figures"]["cost"]
    return plan, f"{seconds:.1f} s, {megabytes:,.0f} MB, cost {cost:,.0f}, proven gap {gap}"


def by_phase(schedule, settings):
    reports, seconds = [], defaultdict(float)
    solve(schedule, settings, on_progress=lambda report: reports.append(replace(report, plan=None)))
    for report, following in pairwise(reports):
        seconds[report.phase] += following.seconds - report.seconds
    return ", ".join(f"{phase.lower()} {spent:.1f} s" for phase, spent in seconds.items())


def targets():
    for name, model, target in TARGETS:
        plan, line = whole_process(path_of(name), known(name)["bases"], "--model", model)
        against = f", {over_best(name, plan['figures']['cost'])}" * (model == "base")
        print(f"{name} {model} (target {target} s): {line}{against}")
        print(f"    {by_phase(*load(name, model))}")


def baseline():
    """The same solver with CBC's simplex as the master throughout. Start-up is left out."""
    for name in ("gerad-1", "gerad-3", "frontier-week"):
        schedule, settings = load(name)
        ours = solve(schedule, settings)
        phases.FirstOrderMaster = windows.FirstOrderMaster = SimplexMaster
        theirs = solve(schedule, settings.changed({"solver.time_limit": BASELINE_LIMIT}))
        phases.FirstOrderMaster = windows.FirstOrderMaster = FirstOrderMaster
        for label, plan in (("first-order", ours), ("simplex", theirs)):
            cost = over_best(name, evaluate(schedule, plan).cost)
            print(f"{name} {label}: {plan.seconds:.1f} s, {plan.status}, {cost}")
        print(f"    {theirs.seconds / ours.seconds:.0f} times faster")


def limits():
    """A quarter of each target, then limits that are sure to bind."""
    quarters = [(name, target / 4) for name, model, target in TARGETS[:-1] if model == "base"]
    months = [(name, limit) for name in ("gerad-7", "frontier-month") for limit in (3, 6)]
    for name, limit in [*quarters, *months, ("huawei-b", 15), ("huawei-b", 30)]:
        schedule, settings = load(name)
        plan = solve(schedule, settings.changed({"solver.time_limit": limit}))
        evaluation = evaluate(schedule, plan)
        print(
            f"{name}, limit {limit:g} s: took {plan.seconds:.2f} s, {plan.status}, "
            f"{over_best(name, evaluation.cost)}, "
            f"proven gap {gap_of(evaluation.objective, plan.bound)}"
        )


def moved(flight, shift, suffix=""):
    times = {"departure": flight.departure + shift, "arrival": flight.arrival + shift}
    return replace(flight, id=flight.id + suffix, **times)


def growth():
    week, settings = load("frontier-week")
    with tempfile.TemporaryDirectory() as folder:
        for weeks in (1, 4, 10):
            path = Path(folder, "weeks.csv")
            flights = [
                moved(f, timedelta(weeks=w), f"-{w}") for w in range(weeks) for f in week.flights
            ]
            save_schedule(path, replace(week, flights=tuple(flights)))
            line = whole_process(path, ["DEN"], "--model", "base")[1]
            print(f"frontier-week × {weeks} ({len(flights):,} flights): {line}")
    for count in (1, 2, 4):
        line = whole_process(path_of("frontier-week"), week.airports[:count], "--model", "base")[1]
        print(f"frontier-week, {count} bases: {line}")
    for effort in WORK:
        flags = "--model", "base", "--effort", effort
        line = whole_process(path_of("gerad-3"), known("gerad-3")["bases"], *flags)[1]
        print(f"gerad-3, {effort}: {line}")
    variants = [settings.changed({"objective.model": m}) for m in ("base", "rcpn", "rcpt")]
    apart, began = sum(solve(week, variant).seconds for variant in variants), time.perf_counter()
    list(solve_each(week, variants))
    together = time.perf_counter() - began
    print(f"frontier-week, 3 models: {apart:.1f} s apart, {together:.1f} s together")


def planner():
    with tempfile.TemporaryDirectory() as folder:
        rules = Path(folder, "rules.toml")
        rules.write_text('[rules]\npreset = "far117"\nmax_flights_in_duty = 6\n', encoding="utf-8")
        for model in ("base", "rcpt"):
            flags = "--settings", rules, "--model", model
            line = whole_process(path_of("hawaiian-week"), ["HNL"], *flags)[1]
            print(f"hawaiian-week, far117 with 6 flights a duty, {model}: {line}")
    for model in ("base", "rcpt"):
        week, settings = load("frontier-week", model)
        old, random, flights = solve(week, settings), Random(1), list(week.flights)
        for row in random.sample(range(len(flights)), 10):
            flights[row] = moved(flights[row], timedelta(minutes=random.choice([-90, -45, 45, 90])))
        new = repair(replace(week, flights=tuple(flights)), old, settings)
        kept = {pairing.route for pairing in old.pairings} & {p.route for p in new.pairings}
        print(
            f"frontier-week {model}, 10 flights retimed: repair {new.seconds:.2f} s, full solve "
            f"{old.seconds:.2f} s, {len(kept) / len(old.pairings):.1%} of the pairings kept"
        )


if __name__ == "__main__":
    sys.stdout.reconfigure(line_buffering=True)
    warm_up()
    parts = {part.__name__: part for part in (targets, baseline, limits, growth, planner)}
    for name in sys.argv[1:] or parts:
        parts[name]()

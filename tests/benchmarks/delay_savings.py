"""What each model saves in the replay of a real week: the tables of docs/delays.md.

python -m tests.benchmarks.delay_savings [--other-weeks]

The fit sees January to March 2008 only, and the week is 7-13 April. To try a change of method, use
--other-weeks, which replays the two weeks after it, so that the reported week stays unseen.
It needs the shared folder. Exits 1 if Risk misses its target on Frontier or passes its budget.
"""

import argparse
import sys
from datetime import date, timedelta

from crewdesk.delays.fit.accuracy_tables import hold_out_text
from crewdesk.delays.fit.fitting import fit_history
from crewdesk.delays.fit.overruns import apply_delays
from crewdesk.delays.simulation.replay import replay
from crewdesk.delays.simulation.trade_off import Point, variant
from crewdesk.files.history.actual_times import read_actual
from crewdesk.files.history.reading import read_history
from crewdesk.files.schedule import ImportOptions, read_schedule
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.settings.settings import MODEL_NAMES, Settings
from crewdesk.model.words import amount, percent
from crewdesk.planning.delay_data import Actual, Delays, FitOptions
from crewdesk.solver import solve_each
from crewdesk.tables.table import change
from tests.support import SHARED

DATA = SHARED / "data"
BASES = {"frontier": "DEN", "hawaiian": "HNL"}
LAST_DAY = date(2008, 3, 31)
OTHER_MONDAYS = date(2008, 4, 14), date(2008, 4, 21)
CAP = 300  # minutes, as in the files of actual times
BUDGET, TARGET = 10, -0.45


def weeks(airline, history_file, others):
    if not others:
        week = read_schedule([DATA / "schedules" / f"{airline}-week.csv"]).schedule
        yield week, read_actual([DATA / "schedules" / f"{airline}-week.actual.csv"], week)
        return
    for monday in OTHER_MONDAYS:
        days = ImportOptions(first=monday, last=monday + timedelta(days=6))
        week = read_schedule([history_file], days).schedule
        happened = read_actual([history_file], week, days).overruns
        yield week, Actual(overruns={id: min(late, CAP) for id, late in happened.items()})


def measure(airline, week, actual):
    """Print a row for each model, and give Risk's change in cost and in minutes held."""
    settings = Settings(bases=(BASES[airline],))
    variants = [variant(settings, "base")]
    variants += [variant(settings, model, budget=BUDGET) for model in ("rcpn", "rcpt", "risk")]
    plans = list(solve_each(week, variants))
    start = min(flight.departure.date() for flight in week.flights)
    print(f"\n{airline.title()}, week of {start}, {len(week.flights):,} flights\n")
    print(
        "| Model | Found | Cost | Expected minutes | Replay: minutes held | Replay: flights held |"
    )
    print("|---|---|--:|--:|--:|--:|")
    base = None
    for plan in plans:
        point = Point.of(Scenario("", week, plan))
        assert point.scenario.evaluation.legal
        held = replay(point.scenario.evaluation, actual)
        figures = point.cost, point.delay, held.held_minutes, held.held_flights
        base = base or figures
        changes = list(map(change, figures, base))
        cells = [
            amount(figure) + f" ({percent(share)})" * (figures is not base)
            for figure, share in zip(figures, changes, strict=True)
        ]
        print(f"| {' | '.join([MODEL_NAMES[point.scenario.model], point.dial, *cells])} |")
    return changes[0], changes[2]


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--other-weeks", action="store_true")
    others = parser.parse_args().other_weeks
    if not DATA.exists():
        return f"This needs {DATA}."
    missed = False
    for airline in BASES:
        history_file = DATA / "history" / f"{airline}-2008.csv"
        fit = fit_history(read_history([history_file]), FitOptions(until=LAST_DAY))
        for week, actual in weeks(airline, history_file, others):
            cost, held = measure(airline, apply_delays(week, Delays(fit=fit))[0], actual)
            missed |= cost > BUDGET / 100 + 1e-9
            missed |= airline == "frontier" and not others and held > TARGET
        print(f"\n{hold_out_text(fit)}", flush=True)
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())

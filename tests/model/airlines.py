"""The airlines' real months of the shared folder, under our terms files."""

import csv
import json
from dataclasses import replace
from functools import cache
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory

from crewdesk.files.plans.plan_file import load_plan
from crewdesk.files.project.settings_file import read_settings
from crewdesk.files.schedule import read_deadheads, read_schedule
from crewdesk.model.evaluation.evaluator import evaluate
from tests.support import shared

TERMS = Path(__file__).parents[1] / "benchmarks" / "terms"


def airline_file(name, file):
    return shared("data", "airlines", name, file)


def about(name):
    return json.loads(airline_file(name, "about.json").read_text(encoding="utf-8"))


def airline_settings(name):
    paths = [TERMS / f"{about(name)['terms']}.toml", airline_file(name, "bases.toml")]
    return read_settings(paths).settings


@cache
def _all_flights(path):
    return read_deadheads([path]).schedule.flights


def airline_month(name):
    """Its schedule, with all of the airline's flights as deadheads, and its settings."""
    schedule = read_schedule([airline_file(name, "flights.csv")]).schedule
    others = _all_flights(airline_file(name, about(name)["deadheads"]).resolve())
    others = tuple(flight for flight in others if flight.id not in schedule.by_id)
    return replace(schedule, deadheads=others), airline_settings(name)


def airline_plan(name):
    """The airline's own plan, judged. Of the other flights, only those that it takes are read."""
    plan = load_plan(airline_file(name, "airline-plan.json"), airline_settings(name)).plan
    schedule = read_schedule([airline_file(name, "flights.csv")]).schedule
    taken = {leg.id for each in plan.pairings for leg in each.legs} - schedule.by_id.keys()
    head, *rows = airline_file(name, about(name)["deadheads"]).read_text("utf-8").splitlines()
    with TemporaryDirectory() as folder:
        path = Path(folder, "taken.csv")
        kept = (row for row in rows if row.partition(",")[0] in taken)
        path.write_text("\n".join([head, *kept]), encoding="utf-8")
        others = read_deadheads([path]).schedule.flights
    return evaluate(replace(schedule, deadheads=others), plan)


def share_with_printed_credit(name, evaluation):
    """The share of the credits in the pack that ours are within 3 minutes of."""
    with airline_file(name, "printed-credit.csv").open(encoding="utf-8", newline="") as file:
        return mean(
            abs(evaluation.pairings[int(number) - 1].credit.minutes - float(printed)) <= 3
            for number, printed in list(csv.reader(file))[1:]
        )

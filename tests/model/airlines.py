"""The airlines' real months of the shared folder, under our terms files."""

import json
from dataclasses import replace
from functools import cache
from pathlib import Path

from crewdesk.files.project.settings_file import read_settings
from crewdesk.files.schedule import read_deadheads, read_schedule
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

"""Small schedules and plans to reason about, and the way to other people's data."""

from datetime import datetime, timedelta, timezone
from pathlib import Path

import pytest

from crewdesk.files.plans.plan_json import json_text, plan_to_data
from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.pairing import Leg, Pairing
from crewdesk.model.schedule.flights import Flight, Overrun, Schedule
from crewdesk.model.settings.settings import Settings

HUB = Path(__file__).parent / "data" / "hub"
SHARED = Path(__file__).parents[2] / "shared"
FIRST_MIDNIGHT = datetime(2027, 3, 1, tzinfo=timezone(timedelta(hours=8)))


def shared(*names):
    """A file of the shared folder beside the checkout. The test skips where that is absent."""
    path = SHARED.joinpath(*names)
    if not path.exists():
        pytest.skip(f"needs {'/'.join(names)} from the shared folder, which is not ours to ship")
    return path


def at(time):
    """Minutes after the first midnight, or "8:05", or "32:05" for the next day."""
    if isinstance(time, str):
        hour, minute = time.split(":")
        time = 60 * int(hour) + int(minute)
    return FIRST_MIDNIGHT + timedelta(minutes=time)


def flight(id, route, departure, arrival, mean=0, slope=0, sd=0, **fields):
    """flight("F1", "HKG-TPE", "8:00", "9:45", mean=12)"""
    origin, destination = route.split("-")
    overrun = Overrun(mean, slope, sd, "file" if mean or slope or sd else "none")
    return Flight(id, origin, destination, at(departure), at(arrival), overrun=overrun, **fields)


def schedule(*flights):
    return Schedule(flights, "Test")


def pairing(text, base="HKG", crew=""):
    """pairing("F1 F2 | F3 (F4)"): a bar is a rest, and brackets mark a ride."""
    duties = tuple(
        tuple(Leg(word.strip("()"), word.startswith("(")) for word in duty.split())
        for duty in text.split("|")
    )
    return Pairing(base, duties, crew)


def settings(changes=None):
    """The defaults with base HKG, and changes by dotted name."""
    return Settings(bases=("HKG",)).changed(changes or {})


def plan(*pairings, changes=None):
    return Plan(tuple(pairing(p) if isinstance(p, str) else p for p in pairings), settings(changes))


def save_plan(path, evaluation):
    path.write_text(json_text(plan_to_data(evaluation)), encoding="utf-8")

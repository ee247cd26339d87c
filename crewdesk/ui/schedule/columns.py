"""The schedule table's columns, and a flight's text in each."""

from collections.abc import Callable
from datetime import UTC, datetime
from operator import attrgetter
from typing import Any, NamedTuple

from crewdesk.model.schedule.flights import Flight, OverrunSource
from crewdesk.model.words import day_and_time, day_name, hours
from crewdesk.ui.widgets.typed import show_number


class Column(NamedTuple):
    name: str  # as a Finding names it
    title: str
    value: Callable[[Flight], Any]
    help: str
    numeric: bool = False


SOURCES: dict[OverrunSource, str] = {
    "none": "",
    "file": "File",
    "estimate": "Estimate",
    "history": "History",
    "typed": "Typed",
}
TIMES = {"departure": "origin", "arrival": "destination"}  # and the airport of each
COUNTS = ("pilots", "rest_facility")  # 0 is blank
OVERRUNS = {"overrun_mean": "mean", "overrun_slope": "slope", "overrun_sd": "sd"}

COLUMNS = (
    Column("id", "ID", attrgetter("id"), "Tells this flight from every other."),
    Column("flight", "Flight", attrgetter("number"), "Its number, which may recur."),
    Column("origin", "From", attrgetter("origin"), "An IATA or ICAO code."),
    Column("destination", "To", attrgetter("destination"), "An IATA or ICAO code."),
    Column("departure", "Departure", attrgetter("departure"), "The arrival moves with it."),
    Column("arrival", "Arrival", attrgetter("arrival"), "Type a time, or a date and time."),
    Column("block", "Block", attrgetter("block"), "Changing it moves the arrival.", True),
    Column("tail", "Tail", attrgetter("tail"), "The aircraft, where it is known."),
    Column("fleet", "Fleet", attrgetter("fleet"), "The aircraft type."),
    Column("pilots", "Pilots", attrgetter("pilots"), "2 to 4. Blank leaves it to Settings.", True),
    Column(
        "rest_facility",
        "Facility",
        attrgetter("rest_facility"),
        "The class of in-flight rest facility: 1 is a bunk, 2 a flat seat, 3 a reclining seat.",
        True,
    ),
    Column(
        "overrun_mean",
        "Overrun",
        attrgetter("overrun.mean"),
        "The minutes by which it passes its block time, on average.",
        True,
    ),
    Column(
        "overrun_slope",
        "Slope",
        attrgetter("overrun.slope"),
        "Further minutes of overrun for each minute that it is held.",
        True,
    ),
    Column(
        "overrun_sd",
        "Deviation",
        attrgetter("overrun.sd"),
        "The standard deviation of its overrun, in minutes.",
        True,
    ),
    Column(
        "source",
        "Overrun from",
        lambda flight: SOURCES[flight.overrun.source],
        "Typed values win over history, estimates and the file. Clear this cell to drop them.",
    ),
)
POSITION = {column.name: number for number, column in enumerate(COLUMNS)}


def edit_text(flight: Flight, name: str, *, utc: bool) -> str:
    """What is edited, copied and pasted."""
    value = COLUMNS[POSITION[name]].value(flight)
    if name in TIMES:
        return reading(value, utc=utc).isoformat(" ", "minutes")
    if name in OVERRUNS:
        return show_number(value) if flight.overrun or flight.overrun.source != "none" else ""
    if name in COUNTS:
        return str(value or "")
    return hours(value) if name == "block" else str(value)


def shown_text(flight: Flight, name: str, *, utc: bool) -> str:
    if name in TIMES:
        return day_and_time(reading(getattr(flight, name), utc=utc))
    text = edit_text(flight, name, utc=utc)
    if text and name in OVERRUNS:
        return f"{COLUMNS[POSITION[name]].value(flight):,.{2 if name == 'overrun_slope' else 1}f}"
    return text


def in_full(moment: datetime) -> str:
    """As in "Mon 1 Mar 2027 08:05, UTC+08:00"."""
    text = f"{day_name(moment)} {moment:%Y %H:%M}"
    offset = f"{moment:%z}"
    return f"{text}, UTC{offset[:3]}:{offset[3:5]}" if offset else text


def reading(moment: datetime, *, utc: bool) -> datetime:
    """What the clock that the table shows says at this moment."""
    return (moment.astimezone(UTC) if utc and moment.tzinfo else moment).replace(tzinfo=None)

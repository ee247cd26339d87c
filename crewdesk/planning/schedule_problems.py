"""What a planner should know about a schedule before solving it."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal

from crewdesk.model.evaluation.impossible_requests import conflicts
from crewdesk.model.rules.violations import why_unflyable
from crewdesk.model.schedule.flights import Flight, Schedule
from crewdesk.model.settings.declaration import SettingsError
from crewdesk.model.settings.settings import Settings
from crewdesk.model.words import count, hours, listing

Severity = Literal["error", "warning", "note"]  # only an error stands in the way of a solve
# The least, the usual and the most minutes between two airports, where they are known.
BlockRanges = Callable[[str, str], tuple[int, int, int] | None]


@dataclass(frozen=True, slots=True)
class Finding:
    """It is about a cell, an airport or a setting."""

    severity: Severity
    message: str
    row: int | None = None  # index into Schedule.flights
    column: str = ""  # of the schedule CSV, or "block"
    airport: str = ""
    setting: str = ""  # a dotted name


def check_schedule(schedule: Schedule, settings: Settings, ranges: BlockRanges) -> list[Finding]:
    """The gravest first."""
    if not schedule.flights:
        return []
    timed = [(row, flight) for row, flight in enumerate(schedule.flights) if flight.block > 0]
    return [
        *(Finding("error", each.message, each.row, each.column) for each in schedule.problems),
        *_against_settings(schedule, settings),
        *_unflyable(timed, settings),
        *([] if schedule.on_one_clock else _implausible(timed, ranges)),
        *_slips(timed),
        *_unbalanced(schedule),
    ]


def has_overruns(schedule: Schedule) -> bool:
    return any(flight.overrun for flight in schedule.flights)


def idle_settings(schedule: Schedule, settings: Settings) -> Iterator[tuple[str, str]]:
    """Settings that name what the schedule lacks, each with a message.

    One settings file may serve several schedules, so this is no error. But a misspelt airport
    would leave its rule unapplied, and the plan would still be called legal.
    """
    practice, airports = settings.practice, set(schedule.airports)
    crews = practice.carried_in
    fleets = {flight.fleet for flight in schedule.flights}
    crew_fleets = [crew.fleet for crew in crews] if practice.fleets_apart else []
    forbidden = [id for connection in settings.requests.forbidden for id in connection]
    for name, named, known in (
        ("practice.min_sit_at", practice.min_sit_at, airports),
        ("practice.no_layover_at", practice.no_layover_at, airports),
        ("practice.carried_in", [crew.airport for crew in crews], airports),
        ("practice.carried_in", crew_fleets, fleets),
        ("costs.hotels", settings.costs.hotels, airports),
        ("requests.forbidden", forbidden, schedule.by_id),
    ):
        if unknown := [
            each or "a blank fleet" for each in dict.fromkeys(named) if each not in known
        ]:
            section, field = name.split(".")
            title = type(getattr(settings, section)).model_fields[field].title
            yield name, f"“{title}” names {listing(unknown)}, which no flight has. Check it."


def _against_settings(schedule: Schedule, settings: Settings) -> Iterator[Finding]:
    try:
        settings.for_schedule(schedule)
    except SettingsError as error:
        for name, message in error.by_setting.items():
            yield Finding("error", message, setting=".".join(name.split(".")[:2]))
        return
    if not schedule.problems:
        for message in conflicts(schedule, settings):
            yield Finding("error", message, setting="requests.locked")
    for name, message in idle_settings(schedule, settings):
        yield Finding("warning", message, setting=name)


def _unflyable(flights: list[tuple[int, Flight]], settings: Settings) -> Iterator[Finding]:
    for row, flight in flights:
        if reason := why_unflyable(flight, settings):
            message = f"No crew can fly it, so it will be left uncovered. {reason}"
            yield Finding("warning", message, row, "block")


def _implausible(flights: list[tuple[int, Flight]], ranges: BlockRanges) -> Iterator[Finding]:
    for row, flight in flights:
        believable = ranges(flight.origin, flight.destination)
        if believable and not believable[0] <= flight.block <= believable[2]:
            message = (
                f"A block time of {hours(flight.block)} is too "
                f"{'short' if flight.block < believable[0] else 'long'} for {flight.origin} to "
                f"{flight.destination}, which takes about {hours(believable[1])}. Check its times."
            )
            yield Finding("warning", message, row, "block")


def _slips(flights: list[tuple[int, Flight]]) -> Iterator[Finding]:
    first: dict[object, Flight] = {}
    for row, flight in flights:
        if flight.origin == flight.destination:
            message = f"It starts and ends at {flight.origin}. Check its airports."
            yield Finding("warning", message, row, "destination")
        key = flight.number, flight.origin, flight.destination, flight.departs, flight.tail
        if first.setdefault(key, flight) is not flight:
            message = (
                f"It repeats {first[key].id}, and would get a crew of its own. Change or delete it."
            )
            yield Finding("warning", message, row, "departure")


def _unbalanced(schedule: Schedule) -> Iterator[Finding]:
    arrivals = Counter(flight.destination for flight in schedule.flights)
    departures = Counter(flight.origin for flight in schedule.flights)
    surplus = {airport: arrivals[airport] - departures[airport] for airport in schedule.airports}
    for airport in sorted(filter(surplus.get, surplus), key=lambda name: -abs(surplus[name])):
        way = "leave" if surplus[airport] > 0 else "get there"
        message = (
            f"{airport} has {count(arrivals[airport], 'arrival')} and "
            f"{count(departures[airport], 'departure')}, so crews must ride or position to {way}."
        )
        yield Finding("note", message, airport=airport)

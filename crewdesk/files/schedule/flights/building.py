"""From entries to flights: each checked, and each with an id of its own."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from datetime import date, datetime
from typing import NamedTuple

from crewdesk.files.schedule.columns.table_finding import Line
from crewdesk.files.schedule.limits import LONGEST_FLIGHT
from crewdesk.files.schedule.messages import BadRow, Findings
from crewdesk.files.schedule.rows.entries import Entry
from crewdesk.files.schedule.times.dating import Calendar
from crewdesk.files.schedule.times.instants import MINUTE, Clocks, NoZone
from crewdesk.model.schedule.airports import find_airport
from crewdesk.model.schedule.flights import Flight, instant
from crewdesk.model.schedule.zones import distance_km, plausible_block
from crewdesk.model.words import amount, hours

_FAR_TOO_LONG = 6 * 60  # past what is plausible, for an arrival put on the next day by us
_SHARED_IDS = "Some ids are used in more than one file or sheet, so their dates are added to them."
_ROWS_BETWEEN_CHECKS = 500


class Timed(NamedTuple):
    entry: Entry
    departure: datetime
    arrival: datetime


class Builder:
    def __init__(self, calendar: Calendar, findings: Findings, check: Callable[[], None]) -> None:
        self._calendar, self._findings, self._check = calendar, findings, check
        self.unknown: set[str] = set()  # airports that need a zone
        self.outside = 0  # rows with no flight on the chosen dates

    def timed(self, entries: Sequence[Entry], clocks: Clocks) -> Iterator[Timed]:
        for index, entry in enumerate(entries):
            if not index % _ROWS_BETWEEN_CHECKS:
                self._check()
            yield from self._flights_of(entry, clocks)

    def _flights_of(self, entry: Entry, clocks: Clocks) -> list[Timed]:
        """A row that flies daily is remarked on once, not once a day."""
        found = []
        warnings: dict[str, str] = {}
        faults: dict[str, BadRow] = {}
        for day in self._calendar.days_of(entry):
            cautions: dict[str, str] = {}
            local_day = day
            try:
                departure, arrival = clocks.times(entry, day, cautions.__setitem__)
                local_day = departure.date()
                if self._calendar.keeps(entry, local_day):
                    cautions.update(_doubts(entry, departure, arrival, clocks))
                    found.append(Timed(entry, departure, arrival))
                    warnings.update(cautions)
            except BadRow as fault:
                if self._calendar.keeps(entry, local_day):
                    faults.setdefault(fault.field, fault)
        for text, field in warnings.items():
            self._findings.warn(entry.line, text, field)
        for each in faults.values():
            self._findings.refuse(entry.line, each)
            if isinstance(each, NoZone):
                route = {entry.leaves.airport, entry.lands.airport} - clocks.own_zones.keys()
                self.unknown.update(code for code in route if not find_airport(code))
        self.outside += not found and not faults
        return found


def _doubts(
    entry: Entry, departure: datetime, arrival: datetime, clocks: Clocks
) -> Iterator[tuple[str, str]]:
    """Warnings as (text, field). Raises BadRow for times that can't be meant."""
    block = (arrival - departure) // MINUTE
    origin, destination = entry.leaves.airport, entry.lands.airport
    untested = clocks.disguised or origin in clocks.own_zones or destination in clocks.own_zones
    expected = None if untested else plausible_block(origin, destination)
    longest = min(LONGEST_FLIGHT, expected.most + _FAR_TOO_LONG) if expected else LONGEST_FLIGHT
    if block <= 0 or (block > longest and not entry.lands.has_day):
        leaves, lands = (
            _written(entry.line, "date", "departure"),
            _written(entry.line, "arrival_date", "arrival"),
        )
        overnight = f" A day later, the flight would take {hours(block)}." if block > 0 else ""
        fault = f"{lands} is not after the departure, {leaves}.{overnight} Correct one."
        if block > 0 and (entry.lands.minute or 0) > (entry.leaves.minute or 0):
            fault = f"{lands} would make the flight from {leaves} take {hours(block)}. Correct one."
        raise BadRow("arrival", fault)
    if entry.duration and abs(entry.duration - block) > 1:
        text = f"{hours(entry.duration)} differs from the {hours(block)} between the clock times"
        yield f"{text} of {entry.number or 'the flight'}. The clock times are used.", "duration"
    if block > LONGEST_FLIGHT:
        yield f"The flight takes {hours(block)}. Check its dates.", "arrival"
    elif expected and not expected.holds(block):
        yield (
            f"{hours(block)} is {'short' if block < expected.least else 'long'} for {origin} to "
            f"{destination}, {amount(distance_km(origin, destination) or 0)} km. Check the times "
            "and the codes.",
            "arrival",
        )
    if origin == destination:
        yield f"The flight returns to {origin}, where it began.", "destination"


def _written(line: Line, *fields: str) -> str:
    return " ".join(filter(None, map(line.cell, fields)))


def on_one_basis(timed: list[Timed], findings: Findings) -> list[Timed]:
    """Times on an unnamed clock can't be set beside times with offsets."""
    zoned = [each for each in timed if each.departure.tzinfo]
    if zoned and len(zoned) < len(timed):
        lines = {id(each.entry): each.entry.line for each in timed if not each.departure.tzinfo}
        for line in lines.values():
            text = f"{line.cell('departure')} has no UTC offset, though other rows have. Add it."
            findings.refuse(line, BadRow("departure", text))
    return zoned or timed


def named(timed: list[Timed], findings: Findings) -> list[tuple[Flight, Line]]:
    """In order of departure. Rows that leave together keep their order."""
    owners: dict[str, Timed] = {}
    sound = []
    for each in timed:
        entry = each.entry
        first = owners.setdefault(entry.id, each) if entry.id else each
        if first.entry is not entry and _same_file(first, each) and isinstance(entry.when, date):
            text = f"{entry.id} is also the id of {first.entry.line.seen_from(entry.line)}."
            findings.refuse(entry.line, BadRow("id", f"{text} Give each flight its own."))
            continue
        if not _same_file(first, each):
            findings.note(_SHARED_IDS)
        sound.append(each)
    uses = Counter(each.entry.id for each in sound)
    taken = {name for name, times in uses.items() if times == 1}
    flights = []
    for entry, departure, arrival in sorted(sound, key=lambda each: instant(each.departure)):
        name, origin, destination = entry.id, entry.leaves.airport, entry.lands.airport
        if not name or uses[name] > 1:
            day = f"{departure.month:02d}{departure.day:02d}"
            if name:
                name = f"{name}-{day}"
            elif entry.number:
                name = f"{entry.number.replace(' ', '')}-{origin}-{day}"
            else:
                name = f"{origin}-{destination}-{day}-{departure.hour:02d}{departure.minute:02d}"
            name = unused_id(name, taken)
        details = entry.number, entry.tail, entry.fleet, entry.overrun
        rare = entry.pilots, entry.rest_facility, entry.cancelled, entry.ground
        flight = Flight(name, origin, destination, departure, arrival, *details, *rare)
        flights.append((flight, entry.line))
    return flights


def unused_id(wanted: str, taken: set[str]) -> str:
    """Adds it to `taken`."""
    name, number = wanted, 1
    while name in taken:
        number += 1
        name = f"{wanted}-{number}"
    taken.add(name)
    return name


def _same_file(one: Timed, other: Timed) -> bool:
    return one.entry.line.table is other.entry.line.table

"""The quick way through a file that is exactly as Crewdesk writes it.

An airline's month of deadhead flights is read before every solve. Such a file leaves nothing to
work out, so it is read a column at a time, and each different text once. At the first thing that
would need a remark, it is left to the usual way, which gives the same flights.
"""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import UTC, date, datetime, time, tzinfo
from typing import TypeVar

from crewdesk.files.schedule.columns.table_finding import Line, Table
from crewdesk.files.schedule.limits import LONGEST_FLIGHT
from crewdesk.files.schedule.messages import BadRow
from crewdesk.files.schedule.options import ImportOptions
from crewdesk.files.schedule.own_csv import TIMES_COLUMN, unguarded
from crewdesk.files.schedule.rows import values
from crewdesk.files.schedule.times.cells import YEARS
from crewdesk.model.schedule.airports import find_airport
from crewdesk.model.schedule.flights import Flight
from crewdesk.model.schedule.zones import offset_named, zone_of

K = TypeVar("K")
T = TypeVar("T")
_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_TIME = re.compile(r"T(?:[01]\d|2[0-3]):\d\d([+-]\d\d:\d\d)")
_YEARS = range(1971, YEARS.stop)  # programs put 1 January 1970 in front of a time with no date


class _Irregular(Exception):
    """The table needs the usual way."""


def own_flights(table: Table, options: ImportOptions) -> list[tuple[Flight, Line]] | None:
    """In order of departure. None unless every row is regular, and all are wanted."""
    chosen = (
        options.first,
        options.last,
        options.times or options.clock,
        options.carriers,
        options.fleets,
    )
    as_headed = {heading: column for column, heading in enumerate(table.headings)}
    if any(chosen) or not table.is_own or table.layout != as_headed or table.titles:
        return None
    try:
        flights = _flights(table, options.zones)
    except (_Irregular, BadRow, ValueError):
        return None
    lines = [Line(table, number, cells) for number, cells in table.rows]
    return sorted(zip(flights, lines, strict=True), key=lambda each: each[0].departs)


def _flights(table: Table, zones: Mapping[str, str]) -> list[Flight]:
    rows = [cells for _, cells in table.rows]
    _require(set(map(len, rows)) == {len(table.headings)} and TIMES_COLUMN not in table.headings)
    columns = dict(zip(table.headings, zip(*rows, strict=True), strict=True))
    blank = ("",) * len(rows)

    def column(name: str, read: Callable[[str], T]) -> list[T]:
        return _each_once(columns.get(name, blank), read)

    ids = list(map(unguarded, columns.get("id", blank)))
    _require(all(ids) and len(set(ids)) == len(ids))
    origins = column("origin", lambda text: values.airport(text, "origin"))
    destinations = column("destination", lambda text: values.airport(text, "destination"))
    if any(len(code) == 4 for code in {*origins, *destinations}):  # two codes of one airport?
        airports = list(filter(None, map(find_airport, {*origins, *destinations})))
        _require(len(set(airports)) == len(airports))
    written = columns["departure"] + columns["arrival"]
    times = _each_once([text[10:] for text in written], _time)
    moments = list(map(datetime.combine, _each_once([text[:10] for text in written], _date), times))
    overruns = list(zip(*(columns.get(name, blank) for name in values.OVERRUNS), strict=True))
    flights = list(
        map(
            Flight,
            *(ids, origins, destinations, moments[: len(rows)], moments[len(rows) :]),
            *(column(name, unguarded) for name in ("flight", "tail", "fleet")),
            _each_once(overruns, lambda texts: values.overrun(*texts)),
            *(column("pilots", values.pilots), column("rest_facility", values.rest_facility)),
        )
    )
    _require(all(0 < f.arrives - f.departs <= LONGEST_FLIGHT for f in flights))
    _require(all(flight.origin != flight.destination for flight in flights))
    offsets = {each.tzinfo for each in times}
    _require(offsets != {UTC})
    if len(offsets) == 1 or UTC in offsets:  # which may be a clock, and not local time
        _require(_leave_in_local_time(flights, {code: zone_of(code, zones) for code in {*origins}}))
    return flights


def _require(condition: object) -> None:
    if not condition:
        raise _Irregular


def _each_once(texts: Sequence[K], read: Callable[[K], T]) -> list[T]:
    known = {text: read(text) for text in set(texts)}
    return list(map(known.__getitem__, texts))


def _date(text: str) -> date:
    _require(_DATE.fullmatch(text) and int(text[:4]) in _YEARS)
    return date.fromisoformat(text)


def _time(text: str) -> time:
    found = _TIME.fullmatch(text)
    _require(offset := found and offset_named(found[1]))
    return time(int(text[1:3]), int(text[4:6]), tzinfo=offset)


def _leave_in_local_time(flights: Iterable[Flight], zones: Mapping[str, tzinfo | None]) -> bool:
    for flight in flights:
        leaves, zone = flight.departure, zones[flight.origin]
        if zone and leaves.astimezone(zone).utcoffset() != leaves.utcoffset():
            return False
    return True

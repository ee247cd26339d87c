"""The quick way through a file that is exactly as Crewdesk writes it.

An airline's month of deadhead flights is read before every solve. Such a file leaves nothing to
work out, so it is read a column at a time, and each different text once. At the first thing that
would need a remark, it is left to the usual way, which gives the same flights.
"""

import re
from collections import deque
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import MISSING, fields
from datetime import UTC, date, datetime, time, tzinfo
from itertools import repeat
from operator import add, ne, sub
from typing import NamedTuple, Self, TypeVar

from crewdesk.files.schedule.columns.table_finding import Line, Table
from crewdesk.files.schedule.limits import LONGEST_FLIGHT
from crewdesk.files.schedule.messages import BadRow
from crewdesk.files.schedule.options import ImportOptions
from crewdesk.files.schedule.own_csv import MARKS_COLUMN, TIMES_COLUMN, unguarded
from crewdesk.files.schedule.rows import values
from crewdesk.files.schedule.times.cells import YEARS
from crewdesk.model.schedule.airports import find_airport
from crewdesk.model.schedule.flights import Flight, instant
from crewdesk.model.schedule.zones import offset_named, zone_of

K = TypeVar("K")
T = TypeVar("T")
_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_TIME = re.compile(r"T(?:[01]\d|2[0-3]):\d\d([+-]\d\d:\d\d)")
_DAY_ONE = date(1970, 1, 1)  # of instants
_YEARS = range(1971, YEARS.stop)  # programs put 1 January 1970 in front of a time with no date


class _Irregular(Exception):
    """The table needs the usual way."""


class _Moments(NamedTuple):
    """One column of times."""

    moments: list[datetime]
    instants: list[int]
    offsets: set[tzinfo | None]

    @classmethod
    def of(cls, texts: Sequence[str]) -> Self:
        dates, clocks = [text[:10] for text in texts], [text[10:] for text in texts]
        times = _each_once(clocks, _time)
        midnights = _each_once(dates, lambda text: instant(datetime.combine(_date(text), time())))
        minutes = _each_once(clocks, lambda text: instant(datetime.combine(_DAY_ONE, _time(text))))
        return cls(
            list(map(datetime.combine, _each_once(dates, _date), times)),
            list(map(add, midnights, minutes)),
            {each.tzinfo for each in times},
        )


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
    _require(set(map(len, rows)) == {len(table.headings)})
    _require({TIMES_COLUMN, MARKS_COLUMN}.isdisjoint(table.headings))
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
    leaves, lands = _Moments.of(columns["departure"]), _Moments.of(columns["arrival"])
    blocks = set(map(sub, lands.instants, leaves.instants))
    _require(
        min(blocks) > 0 and max(blocks) <= LONGEST_FLIGHT and all(map(ne, origins, destinations))
    )
    offsets = leaves.offsets | lands.offsets
    _require(offsets != {UTC})
    if len(offsets) == 1 or UTC in offsets:  # which may be a clock, and not local time
        _require(_are_local(leaves.moments, _each_once(origins, lambda code: zone_of(code, zones))))
    overruns = list(zip(*(columns.get(name, blank) for name in values.OVERRUNS), strict=True))
    return _made(
        len(rows),
        id=ids,
        origin=origins,
        destination=destinations,
        departure=leaves.moments,
        arrival=lands.moments,
        number=column("flight", unguarded),
        tail=column("tail", unguarded),
        fleet=column("fleet", unguarded),
        overrun=_each_once(overruns, lambda texts: values.overrun(*texts)),
        pilots=column("pilots", values.pilots),
        rest_facility=column("rest_facility", values.rest_facility),
        departs=leaves.instants,
        arrives=lands.instants,
        minute_of_day=[60 * moment.hour + moment.minute for moment in leaves.moments],
    )


def _made(size: int, **columns: Iterable[object]) -> list[Flight]:
    """Filled a slot at a time, since a frozen class's constructor would double the reading time."""
    flights = list(map(object.__new__, repeat(Flight, size)))
    for each in fields(Flight):
        column = columns[each.name] if each.default is MISSING else columns.get(each.name)
        fill = vars(Flight)[each.name].__set__
        deque(map(fill, flights, column or repeat(each.default)), maxlen=0)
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


def _are_local(moments: Sequence[datetime], zones: Sequence[tzinfo | None]) -> bool:
    return all(
        moment.astimezone(zone).utcoffset() == moment.utcoffset()
        for moment, zone in zip(moments, zones, strict=True)
        if zone
    )

"""Pairings from a table with a row for each leg, as exported or as a spreadsheet saved it."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import groupby
from pathlib import Path

from crewdesk.files.project.stored_plans import MOST_WEEKS
from crewdesk.files.schedule.columns.roles import heading_key
from crewdesk.files.schedule.formats.sources import open_file
from crewdesk.files.schedule.languages.letters import is_blank, plain
from crewdesk.files.schedule.own_csv import unguarded
from crewdesk.files.schedule.times.cells import parse_number, parse_stamp
from crewdesk.model.errors import InputError
from crewdesk.model.pairing import Leg, Pairing
from crewdesk.model.schedule.flights import WEEK, Flight, Schedule
from crewdesk.model.words import count, listing

Line = Mapping[str, str]  # a row's cells by column, and its "place" in the file

_NEEDED = "pairing", "base", "id"
_OPTIONAL = (
    *("plan", "name", "crew", "duty", "leg", "week"),
    *("deadhead", "origin", "destination", "departure"),
)
_COLUMNS = {name: name for name in (*_NEEDED, *_OPTIONAL)} | {
    "flightid": "id",
    "ride": "deadhead",
    "from": "origin",
    "to": "destination",
}
# Excel writes its true and false in the language of the machine.
_YES = ("YES", "Y", "1", "X", "DH", "TRUE", "WAHR", "VRAI", "VERDADERO", "VERO", "WAAR")
_NO = ("NO", "N", "0", "FALSE", "FALSCH", "FAUX", "FALSO", "ONWAAR")
_SPREADSHEET_ERROR = re.compile(r"#.+[!?]")
_ROWS_SEARCHED = 30


@dataclass(frozen=True)
class _Read:
    line: Line
    leg: Leg
    duty: float
    order: float


def read_legs(path: Path, schedule: Schedule) -> tuple[tuple[Pairing, ...], bool, list[str]]:
    """The pairings, whether the file divides them into duties, and notes."""
    lines, notes = _lines(path)
    plans = {_key(line["plan"]): line["plan"] for line in lines if line.get("plan") and line["id"]}
    if len(plans) > 1:
        named = listing(plans.values())
        raise InputError(f"{path.name} holds several plans: {named}. Keep one plan's rows.")
    finder, problems = _Finder(schedule), []
    by_pairing: dict[str, list[_Read]] = defaultdict(list)
    for line in lines:
        try:
            by_pairing[_key(line["pairing"])].append(_read(line, finder))
        except ValueError as error:
            problems.append(f"{line['place']}: {error}")
    if problems:
        raise InputError(*problems)
    names = sorted(by_pairing, key=lambda name: re.sub(r"\d+", lambda n: n[0].zfill(12), name))
    pairings = tuple(_pairing(by_pairing[name]) for name in names)
    if names != [str(number) for number in range(1, len(names) + 1)]:
        notes.append(f"Pairings {listing(names, 3)} are numbered from 1, in that order.")
    if lines and "deadhead" not in lines[0]:
        notes.append(f"{path.name} has no deadhead column, so every leg was taken as operated.")
    return pairings, all("duty" in line for line in lines), [*notes, *finder.notes()]


def _lines(path: Path) -> tuple[list[Line], list[str]]:
    source = open_file(path)
    legs_first = sorted(source.sheets, key=lambda sheet: sheet.lower() != "legs")
    for grid in map(source.grid, legs_first) if legs_first else [source.grid()]:
        for place, (_, headings) in enumerate(grid.rows[:_ROWS_SEARCHED]):
            names = [_COLUMNS.get(heading_key(heading), "") for heading in headings]
            if not set(_NEEDED) <= set(names):
                continue
            if twice := [name for name in set(names) if name and names.count(name) > 1]:
                raise InputError(f"{grid.name} has two {twice[0]} columns. Remove one.")
            blank = dict.fromkeys(names, "")
            lines: list[Line] = [
                blank | dict(zip(names, cells, strict=False), place=f"{grid.name}, row {number}")
                for number, cells in grid.rows[place + 1 :]
                if cells != headings
            ]
            return lines, list(source.notes)
    raise InputError(
        f"{path.name} is not a plan: no row names the columns {listing(_NEEDED)}. Give a legs CSV "
        "as Crewdesk exports it, a plan JSON or a GERAD initialSolution.in."
    )


def _read(line: Line, finder: "_Finder") -> _Read:
    for name in (*_NEEDED, "duty"):
        if line.get(name) == "":
            raise ValueError(f"The {name} is blank. Fill it in, or remove the row.")
    if is_blank(line["pairing"]) or _SPREADSHEET_ERROR.fullmatch(line["pairing"]):
        raise ValueError(f"The pairing is “{line['pairing']}”. Give its number or name.")
    week = _week(line.get("week", ""))
    id = finder.id_of(line, week)
    flight = finder.schedule.any_by_id.get(id)
    departs = flight.departs + week * WEEK if flight else 0
    order = parse_number(line["leg"]) if line.get("leg") else departs
    mark = _key(line.get("deadhead", ""))
    if mark not in _YES + _NO and not is_blank(mark):
        raise ValueError(f"The deadhead is “{line['deadhead']}”. Write yes or no.")
    return _Read(line, Leg(id, mark in _YES, week), parse_number(line.get("duty", "1")), order)


def _week(text: str) -> int:
    if is_blank(text):
        return 0
    if _key(text) not in map(str, range(MOST_WEEKS + 1)):
        raise ValueError(f"The week is “{text}”. Write 0, or 1 for a leg in the following week.")
    return int(_key(text))


def _pairing(legs: list[_Read]) -> Pairing:
    first = legs[0].line
    for line in (each.line for each in legs):
        for name in ("base", "crew"):
            if _key(line.get(name, "")) != _key(first.get(name, "")):
                raise InputError(
                    f"{line['place']}: Pairing {line['pairing']} has the {name} “{line[name]}” "
                    f"here and “{first[name]}” above. Give it one {name}."
                )
    if len({bool(each.line.get("leg")) for each in legs}) > 1:
        raise InputError(
            f"{first['place']}: Pairing {first['pairing']} numbers only some of its legs. "
            "Number all of them, or none."
        )
    in_order = sorted(legs, key=lambda each: (each.duty, each.order))
    duties = (tuple(x.leg for x in duty) for _, duty in groupby(in_order, lambda each: each.duty))
    label = "" if _key(first["pairing"]).isdecimal() else _text(first, "pairing")
    name = _text(first, "name") or label
    return Pairing(unguarded(first["base"]).upper(), tuple(duties), _text(first, "crew"), name)


def _text(line: Line, column: str) -> str:
    return "" if is_blank(line.get(column, "")) else unguarded(line[column])


def _key(text: str) -> str:
    """What is left of a name whether or not a spreadsheet took it for a number."""
    return re.sub(r"^0*(\d+)([.,]0+)?$", r"\1", plain(text))


class _Finder:
    """Finds a row's flight by its id, or by route and time where a spreadsheet spoilt the id."""

    def __init__(self, schedule: Schedule) -> None:
        self.schedule = schedule
        self._alike: dict[str, list[Flight]] = defaultdict(list)
        self._leaving: dict[tuple[str, str, date, int], list[Flight]] = defaultdict(list)
        for flight in schedule.any_by_id.values():
            self._alike[_key(flight.id)].append(flight)
            self._leaving[*_route(flight), *_departure(flight)].append(flight)
        self._renamed: dict[str, str] = {}
        self._retimed: dict[str, None] = {}

    def id_of(self, line: Line, week: int) -> str:
        id = unguarded(line["id"])
        route = _key(line.get("origin", "")), _key(line.get("destination", ""))
        written = _readings(line.get("departure", ""))
        times = {(day - timedelta(weeks=week), minute) for day, minute in written}
        exact = self.schedule.any_by_id.get(id)
        named = [exact] if exact else self._alike.get(_key(id), [])
        on_route = [flight for flight in named if not all(route) or _route(flight) == route]
        timed = [flight for time in times for flight in self._leaving.get((*route, *time), [])]
        if len(on_route) == 1 and (on_route[0] in timed or len(timed) != 1):
            if times and _departure(on_route[0]) not in times:
                self._retimed[on_route[0].id] = None
            return on_route[0].id
        if len(timed) == 1:
            self._renamed[id] = timed[0].id
            return timed[0].id
        if exact:
            raise ValueError(
                f"{id} flies {'-'.join(route)} here, but {exact.origin}-{exact.destination} in the "
                "schedule. Correct the row, or use the schedule that the plan was made for."
            )
        return id

    def notes(self) -> Iterator[str]:
        if self._renamed:
            pairs = listing((f"{old} is {new}" for old, new in self._renamed.items()), 3)
            flights = count(len(self._renamed), "flight")
            yield f"Found by route and departure, not by id: {flights} ({pairs})."
        if self._retimed:
            yield (
                f"The file and the schedule differ on the departure of {listing(self._retimed)}. "
                "The schedule's times are used."
            )


def _route(flight: Flight) -> tuple[str, str]:
    return _key(flight.origin), _key(flight.destination)


def _departure(flight: Flight) -> tuple[date, int]:
    return flight.departure.date(), flight.minute_of_day


def _readings(text: str) -> Iterator[tuple[date, int]]:
    """A local departure. 01/03/2027 has two readings, and the schedule says which is meant."""
    for day_first in (True, False):
        try:
            stamp = parse_stamp(text, day_first)
        except ValueError:
            continue
        if stamp.day and stamp.minute is not None:
            yield stamp.day, stamp.minute

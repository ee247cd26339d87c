"""The rows of US on-time data as flights and outcomes, with none of the importer's guessing.

Its form is fixed: local hhmm, American dates, delays in minutes. That makes this several times
as quick, which the largest carrier's month needs.
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from datetime import date, datetime, time, timedelta, tzinfo
from functools import cache
from itertools import repeat

from crewdesk.files.history.ledger import Ledger, Outcome
from crewdesk.files.history.minutes import believable
from crewdesk.files.history.on_time_data import OnTimeData
from crewdesk.files.history.outcomes import NO
from crewdesk.files.schedule.languages.letters import is_blank
from crewdesk.files.schedule.times.cells import calendar_date, parse_number, parse_stamp
from crewdesk.model.schedule.flights import DAY, Flight, instant
from crewdesk.model.schedule.zones import fixed_zone, zone_of
from crewdesk.model.words import listing

_DELAYS = "depdelay", "arrdelay", "lateaircraftdelay"
_FIELDS = "carrier", "number", "tail", "origin", "dest", "leaves", "lands", "cancelled", "diverted"
_CHECK_EVERY = 4096


def read_quickly(
    files: Sequence[OnTimeData],
    carriers: Collection[str],
    own_zones: Mapping[str, str],
    check: Callable[[], None],
) -> Ledger | None:
    """None if a delay column or a zone is lacking: the importer can do without, or ask."""
    if not all(data.headings.keys() >= {*_DELAYS} for data in files):
        return None
    chosen = [data.columns(carriers) for data in files]
    airports = {code for each in chosen for end in ("origin", "dest") for code in each[1][end]}
    zones = {code: zone for code in airports if (zone := zone_of(code, own_zones))}
    if airports - zones.keys() - {""}:
        return None
    ledger, rows = Ledger(), _Rows(zones)
    for data, (numbers, columns) in zip(files, chosen, strict=True):
        dates = zip(*(columns[key] for key in data.date_keys), strict=True)
        cells = zip(*(columns.get(key, repeat("")) for key in (*_FIELDS, *_DELAYS)), strict=False)
        for number, day, row in zip(numbers, dates, cells, strict=True):
            if not len(ledger.flights) % _CHECK_EVERY:
                check()
            rows.enter(ledger, f"{data.name}, row {number}", day, *row)
        read = listing(data.headings[key] for key in _DELAYS)
        if (
            note := f"US on-time data, in local time. What happened is read from {read}."
        ) not in ledger.notes:
            ledger.notes.append(note)
    return ledger


class _Rows:
    """Each distinct cell is parsed once."""

    def __init__(self, zones: Mapping[str, tzinfo]) -> None:
        self._zones = zones
        self._seen: set[tuple[str, str, str, int]] = set()
        self._day, self._clock, self._minutes = cache(_day), cache(_clock), cache(_minutes)
        self._is_set, self._moment = cache(_is_set), cache(self._local)

    def enter(self, ledger: Ledger, place: str, date_cells: tuple[str, ...], *row: str) -> None:
        carrier, number, tail, origin, destination, leaves, lands, cancelled, diverted, *delays = (
            row
        )
        try:
            day = self._day(date_cells)
            departure, departs = self._moment(origin, day, self._clock(leaves))
            arrival, arrives = self._moment(destination, day, self._clock(lands))
            if days := (departs - arrives) // DAY + 1:  # the first such time after it leaves
                arrival, _ = self._moment(destination, day + timedelta(days), self._clock(lands))
            left, landed, inherited = map(self._minutes, delays)
        except ValueError as error:
            ledger.faults.append(f"{place}: {error}")
            return
        if (key := (carrier + number, origin, destination, departs)) in self._seen:
            ledger.doubts.append(f"{place}: this repeats an earlier row.")
            return
        self._seen.add(key)
        outcome: Outcome | str = "having no actual arrival"
        if self._is_set(diverted):
            outcome = "diverted"
        elif self._is_set(cancelled):
            outcome = "cancelled"
        elif landed is not None:
            outcome = Outcome(left, landed, inherited or 0)
        tail = "" if is_blank(tail) else tail
        flight = Flight(place, origin, destination, departure, arrival, key[0], tail)
        ledger.enter(flight, outcome, place)

    def _local(self, airport: str, day: date, minute: int) -> tuple[datetime, int]:
        if not airport:
            raise ValueError("an airport is blank. Fill it in.")
        wall = datetime.combine(day, time()) + timedelta(minutes=minute)
        moment = wall.replace(
            tzinfo=fixed_zone(self._zones[airport].utcoffset(wall) or timedelta())
        )
        return moment, instant(moment)


def _day(cells: tuple[str, ...]) -> date:
    if len(cells) > 1:
        year, month, day = (int(parse_number(cell)) for cell in cells)
        return calendar_date(year, month, day, "-".join(cells))
    if found := parse_stamp(cells[0], day_first=False).day:
        return found
    raise ValueError(f"“{cells[0]}” is not a date. Write one such as 2027-03-01.")


def _clock(text: str) -> int:
    hours, minutes = divmod(parse_number(text.replace(":", "")), 100)
    if minutes % 1 or minutes >= 60 or not 0 <= 60 * hours + minutes <= DAY:
        raise ValueError(f"“{text}” is not a time of day. Write one such as 0755.")
    return int(60 * hours + minutes)


def _minutes(text: str) -> int | None:
    return None if is_blank(text) else believable(parse_number(text), text)


def _is_set(text: str) -> bool:
    """1.00 or a cancellation code, and not 0.00."""
    return not is_blank(text) and text.upper() not in NO

"""What a row of a history says really happened: its delays, or that it never arrived."""

import re
from collections.abc import Mapping
from datetime import UTC, datetime, time, timedelta

from crewdesk.files.history.ledger import Outcome
from crewdesk.files.history.minutes import EARLIEST, believable, decimal_marks, parse_minutes
from crewdesk.files.schedule.columns.roles import clock_named, heading_key, heading_keys
from crewdesk.files.schedule.columns.table_finding import Line, Table
from crewdesk.files.schedule.languages.letters import is_blank
from crewdesk.files.schedule.rows.scanning import is_cancelled
from crewdesk.files.schedule.times.cells import parse_stamp
from crewdesk.model.errors import InputError
from crewdesk.model.schedule.flights import DAY, Flight, instant
from crewdesk.model.schedule.zones import zone_of
from crewdesk.model.words import listing

_UNITS = "(?:time|datetime|local|loc|lt|utc|gmt|z|l|hhmm|in|min|mins|minutes)*"
_ACTUAL = "(?:actual|act|real)"
_OUT = "(?:gate)?(?:dep|dept|depart|departed|departure|out|offblocks?|blocks?off)"
_IN = "(?:gate)?(?:arr|arrive|arrived|arrival|in|(?:on|in)blocks?|blocks?(?:on|in))"
# What a column holds, and its headings. Earlier headings come first.
_HEADINGS = {
    "departure": (f"{_ACTUAL}{_OUT}|{_OUT}{_UNITS}{_ACTUAL}|aobt", "atd", _OUT),
    "arrival": (f"{_ACTUAL}{_IN}|{_IN}{_UNITS}{_ACTUAL}|aibt", "ata", _IN),
    "departure delay": (f"{_OUT}delay|delay(?:at|on)?{_OUT}",),
    "arrival delay": (f"{_IN}delay|delay(?:at|on)?{_IN}",),
    "inherited": (
        "(?:delay(?:dueto)?)?(?:late(?:aircraft|inbound)|reactionary|inherited|rotational|knockon)"
        "(?:delay|lateness)?|held",
    ),
    "diverted": ("(?:is)?diverted|diversion",),
}
_IN_MINUTES = "departure delay", "arrival delay", "inherited"
NO = ("0", "0.0", "0.00", "0,0", "0,00", "N", "NO", "F", "FALSE")


class Unreadable(Exception):
    """Its text names the row, the column and the value."""


class OutcomeReader:
    """The actual times in the rows of one table."""

    def __init__(self, table: Table, zones: Mapping[str, str]) -> None:
        self._table, self._zones = table, zones
        self._columns = _find_columns(table)
        if not self._columns.keys() & {"arrival", "arrival delay"}:
            titles = listing(map(table.title, range(len(table.headings))), 30)
            raise InputError(
                f"{table.name} has no actual arrival times. Beside the scheduled ones, give a "
                f"column headed “Actual arrival” or “Arrival delay”. It has {titles}."
            )
        minutes = [column for name, column in self._columns.items() if name in _IN_MINUTES]
        self._decimals = decimal_marks(
            cells[column] for _, cells in table.rows for column in minutes if column < len(cells)
        )

    @property
    def headings(self) -> list[str]:
        return [self._table.title(column) for column in self._columns.values()]

    @property
    def has_causes(self) -> bool:
        return "inherited" in self._columns

    def read(self, flight: Flight, line: Line) -> Outcome | str:
        """What happened to the flight, or why that says nothing of its overrun."""
        status, diverted = line.cell("status").upper(), self._cell(line, "diverted").upper()
        if status.startswith("DIV") or diverted not in ("", *NO):
            return "diverted"
        if status and is_cancelled(line):
            return "cancelled"
        left = self._delay(line, "departure", flight, around=0)
        landed = self._delay(line, "arrival", flight, around=left or 0)
        if landed is None:
            return "having no actual arrival"
        if not self.has_causes:
            return Outcome(left, landed, None)
        return Outcome(left, landed, self._minutes(line, "inherited") or 0)

    def _cell(self, line: Line, name: str) -> str:
        column = self._columns.get(name)
        text = line.cells[column] if column is not None and column < len(line.cells) else ""
        return "" if is_blank(text) else text

    def _fault(self, line: Line, name: str, text: object) -> Unreadable:
        return Unreadable(f"{line.place}, {self._table.title(self._columns[name])}: {text}")

    def _minutes(self, line: Line, name: str) -> int | None:
        if not (text := self._cell(line, name)):
            return None
        try:
            return believable(parse_minutes(text, self._decimals), text)
        except ValueError as error:
            raise self._fault(line, name, error) from None

    def _delay(self, line: Line, end: str, flight: Flight, around: int) -> int | None:
        stated, text = self._minutes(line, f"{end} delay"), self._cell(line, end)
        # Some files write 0 for any early flight, so a 0 gives way to the time beside it.
        if stated or not text:
            return stated
        try:
            return believable(self._lateness(line, end, flight, around), text)
        except ValueError as error:
            raise self._fault(line, end, error) from None

    def _lateness(self, line: Line, end: str, flight: Flight, around: int) -> int:
        text = self._cell(line, end)
        stamp = parse_stamp(text, self._table.day_first)
        if stamp.minute is None:
            raise ValueError(f"“{text}” has no time of day. Write one such as 07:55.")
        scheduled: datetime = getattr(flight, end)
        local = stamp.is_local or not (stamp.offset or self._in_utc(line, end, flight))
        if scheduled.tzinfo and not local:
            scheduled = scheduled.astimezone(stamp.offset or UTC)
        midnight = datetime.combine(stamp.day or scheduled.date(), time(), scheduled.tzinfo)
        late = instant(midnight) + stamp.minute - instant(scheduled)
        if stamp.day is None:  # the first such time that is not hours early
            late = (late - around - EARLIEST) % DAY + around + EARLIEST
        airport = flight.origin if end == "departure" else flight.destination
        return late - (self._clock_change(airport, scheduled, late) if local else 0)

    def _in_utc(self, line: Line, end: str, flight: Flight) -> bool:
        """By its heading, or else like the scheduled time beside it."""
        if named := clock_named(self._table.headings[self._columns[end]]):
            return named == "utc"
        beside = end if line.cell(end) else "departure"
        written = parse_stamp(line.cell(beside), self._table.day_first).minute
        local: datetime = getattr(flight, beside)
        return written is not None and written % DAY != 60 * local.hour + local.minute

    def _clock_change(self, airport: str, scheduled: datetime, late: int) -> int:
        """Minutes by which the airport's clocks went forward while the flight was awaited."""
        zone, wall = zone_of(airport, self._zones), scheduled.replace(tzinfo=None)
        if zone is None or (before := zone.utcoffset(wall)) != scheduled.utcoffset():
            return 0
        after = zone.utcoffset(wall + timedelta(minutes=late))
        return ((after or timedelta()) - (before or timedelta())) // timedelta(minutes=1)


def _keys(heading: str) -> set[str]:
    """In English. What is in brackets is a unit or a clock, unless it says "actual"."""
    bare = re.sub(r"[(\[].*?[)\]]", "", heading)
    own = heading_key(f"{bare}actual" if "(act" in heading else bare)
    return {own, *heading_keys(heading)}


def _find_columns(table: Table) -> dict[str, int]:
    """Among those that the schedule left over, and that have anything in them."""
    free = {
        column: _keys(heading)
        for column, heading in enumerate(map(str.lower, table.headings))
        if column not in table.layout.values()
    }
    found: dict[str, int] = {}
    for name, patterns in _HEADINGS.items():
        fits = (
            column
            for pattern in patterns
            for column, keys in free.items()
            if any(re.fullmatch(f"(?:{pattern}){_UNITS}", key) for key in keys)
            and any(not is_blank(cells[column]) for _, cells in table.rows if column < len(cells))
        )
        if (column := next(fits, None)) is not None:
            found[name] = column
    return found

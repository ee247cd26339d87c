"""Reading the cells of one row."""

import re
from datetime import date, timedelta, tzinfo
from functools import lru_cache

from crewdesk.files.schedule.columns import spelling
from crewdesk.files.schedule.columns.roles import heading_key
from crewdesk.files.schedule.columns.table_finding import Line, Table
from crewdesk.files.schedule.messages import BadRow
from crewdesk.files.schedule.options import MODES
from crewdesk.files.schedule.own_csv import unguarded
from crewdesk.files.schedule.rows import values
from crewdesk.files.schedule.rows.entries import End, Entry
from crewdesk.files.schedule.rows.values import BLANK, NO_OVERRUN, OVERRUNS, parsed
from crewdesk.files.schedule.times import cells
from crewdesk.files.schedule.times.cells import Stamp, is_blank, plain
from crewdesk.files.schedule.times.weekdays import (
    EVERY_DAY,
    NAMES,
    Pattern,
    parse_weekdays,
    weekdays_in,
)
from crewdesk.model.schedule.flights import DAY, Overrun
from crewdesk.model.schedule.zones import fixed_zone, zone_named

_OPEN_ENDS = re.compile(r"00XXX00|UFN|OPEN|.*\b(9999|2999)\b.*")
_UNCLEAR_NUMBERS = {
    "unclear": (r"\d{1,4}([.,]\d+)?", "could be hours or minutes"),
    "colons": (r"\d\d?|0[.,]\d\d?|[12][.,' ]\d{3}", "is not written like the other times"),
}
_DAYS_OFF = re.compile(r"\b(EXCEPT|EXCL|NOT\b|NON ?-?OP|NO ?OP)")
_FROM_SUNDAY = re.compile(r"smtwtfs|1sun|sun(day)?1")


class RowReader:
    """Each method raises BadRow with the field at fault."""

    def __init__(self, table: Table) -> None:
        self.table = table
        self.section: date | Pattern | None = None  # from a row that heads the rows below it
        self._has = table.layout.keys()
        self._is_own, self._is_undated = table.is_own, table.is_undated
        self._stated = {end: spelling.stated_clock(table, end) for end in ("departure", "arrival")}
        if self._stated["arrival"] == spelling.Stated():
            self._stated["arrival"] = self._stated["departure"]
        self._numbers = spelling.number_style(table)
        self._halves = {end: spelling.am_pm_column(table, end) for end in ("departure", "arrival")}
        self._has_overruns = not self._has.isdisjoint(OVERRUNS)
        self._stamps: dict[str, Stamp] = {}  # a schedule's times repeat
        self._duration_unit = spelling.duration_unit(table)
        self._days_off = _DAYS_OFF.search(plain(table.heading("days")).replace("_", " "))
        self._from_sunday = _FROM_SUNDAY.search(heading_key(table.heading("days")))
        self._minute_offsets = spelling.has_offsets_in_minutes(table)

    def entry(self, line: Line) -> Entry:
        if any(line.cells[len(self.table.headings) :]):
            raise BadRow(
                "",
                f"It has {len(line.cells)} cells under {len(self.table.headings)} headings. Put "
                "quotation marks round any value that holds the separator.",
            )
        origin, destination = self.route(line)
        leaves = self._time(line, "departure")
        when = self.when(line, leaves.day)
        if leaves.weekday is not None and not isinstance(when, date) and "days" not in self._has:
            when = (when or Pattern())._replace(weekdays=frozenset((leaves.weekday,)))
        days_on = (leaves.days_on or 0) + self._whole(line, "departure_days", range(-1, 8), 0)
        departure = self._end(line, "departure", origin, leaves, days_on)
        duration = self._duration(line)
        if "arrival" in self._has:
            lands = self._time(line, "arrival")
            arrival = self._end(
                line, "arrival", destination, lands, self._days_on(line, when, lands)
            )
        else:
            arrival = End(destination, None, True, self._zone(line, "arrival"), departure.stated)
        return Entry(
            *(line, departure, arrival, when, duration, self.text(line, "id"), self.number(line)),
            *(self.text(line, "tail"), self.text(line, "fleet"), self._overrun(line)),
            *(values.pilots(line.cell("pilots")), values.rest_facility(line.cell("rest_facility"))),
        )

    def text(self, line: Line, field: str) -> str:
        if field not in self._has or not (text := line.cell(field)):
            return ""
        return "" if not self._is_own and is_blank(text) else unguarded(text)

    def number(self, line: Line) -> str:
        number = self.text(line, "flight")
        if self._is_own:
            return number
        return values.designator(self.text(line, "carrier"), number)

    def carrier(self, line: Line) -> str:
        if "carrier" in self._has:
            return self.text(line, "carrier").upper()
        return values.carrier_of(line.cell("flight"))

    def route(self, line: Line) -> tuple[str, str]:
        if "origin" in self._has and "destination" in self._has:
            return values.airport(line.cell("origin"), "origin"), values.airport(
                line.cell("destination"), "destination"
            )
        text = line.cell("route")
        codes = [code for code in re.findall(r"\w+", text.upper()) if code != "TO"]
        if len(codes) == 1 and len(codes[0]) in (6, 8):
            codes = [codes[0][: len(codes[0]) // 2], codes[0][len(codes[0]) // 2 :]]
        if len(codes) != 2:
            raise BadRow("route", f"“{text}” is not one leg. Write two airports, as HKG-TPE.")
        return codes[0], codes[1]

    def when(self, line: Line, written: date | None = None) -> date | Pattern | None:
        """`written` is the date that stands in the departure's own cell."""
        if written and "valid_from" not in self._has and "valid_to" not in self._has:
            day = written
            self._require_near(line, day)
        elif "date" in self._has:
            day = self._date(line, "date")
        elif "day" in self._has:
            year, month, number = (line.cell(name) for name in ("year", "month", "day"))
            day = parsed("day", _from_parts, year, month, number)
        elif self._has & {"days", "monday", "valid_from", "valid_to"}:
            return self._pattern(line)
        elif self._is_undated:
            return self.section
        else:
            raise BadRow("departure", f"“{line.cell('departure')}” has no date. Add it.")
        text = line.cell("days")
        if len(text) > 1 and len(weekdays_in(text)) > 1:
            raise BadRow(
                "days",
                f"“{text}” is several days, but the row has one date. Read the date as "
                "“Valid from”, or leave this column out.",
            )
        return day

    def _require_near(self, line: Line, leaves: date) -> None:
        """Some programs put the day of saving in front of a time. A later leg may be days on."""
        if "date" not in self._has or is_blank(text := line.cell("date")):
            return
        if abs((self._day(text, "date") - leaves).days) > 2:
            raise BadRow(
                "date",
                f"“{text}” is not the day of the departure, “{line.cell('departure')}”. Correct "
                "one, or leave this column out.",
            )

    def _pattern(self, line: Line) -> Pattern:
        weekdays = EVERY_DAY
        if "days" in self._has:
            weekdays = self._weekdays(line)
        elif "monday" in self._has:
            marks = (plain(line.cell(name.lower())) for name in NAMES)
            unmarked = ("", ".", "-", "0", "N", "NO", "FALSE")
            weekdays = frozenset(day for day, mark in enumerate(marks) if mark not in unmarked)
            if not weekdays:
                raise BadRow("monday", "No day of the week is marked. Mark at least one.")
        opens, closes = line.cell("valid_from"), line.cell("valid_to")
        if "valid_to" not in self._has:
            opens, closes = _split_period(opens)
        first, last = self._limit(opens, "valid_from"), self._limit(closes, "valid_to")
        if first and last and last < first:
            raise BadRow("valid_to", f"“{closes}” is before the start, “{opens}”. Correct one.")
        every = self._whole(line, "rate", range(1, 10), 1)
        if every > 1 and not first:
            raise BadRow(
                "valid_from", f"A flight every {every} weeks needs its first date. Add it."
            )
        return Pattern(weekdays, first, last, every)

    def _weekdays(self, line: Line) -> frozenset[int]:
        if self._days_off and is_blank(line.cell("days")):
            return EVERY_DAY
        text = self._filled(line, "days")
        weekdays = parsed("days", parse_weekdays, f"Except {text}" if self._days_off else text)
        by_place = re.fullmatch(r"(?i)[\W\d_XYN]+", text)
        if self._from_sunday and by_place and weekdays != EVERY_DAY:
            raise BadRow("days", f"“{text}” counts from Sunday. Write the days as Mon Wed Fri.")
        return weekdays

    def _limit(self, text: str, field: str) -> date | None:
        return (
            None if is_blank(text) or _OPEN_ENDS.fullmatch(text.upper()) else self._day(text, field)
        )

    def _date(self, line: Line, field: str) -> date:
        return self._day(self._filled(line, field), field)

    def _day(self, text: str, field: str) -> date:
        day = parsed(field, cells.parse_stamp, text, self.table.day_first).day
        if day is None:
            raise BadRow(field, f"“{text}” is not a date. Write it as 2027-03-01 or 01MAR27.")
        return day

    def _time(self, line: Line, field: str) -> Stamp:
        text = line.cell(field)
        if (half := self._halves[field]) and text:
            text = " ".join([text, *line.cells[half : half + 1]])
        if text not in self._stamps:
            self._filled(line, field)
            self._stamps[text] = self._stamp(text, field)
        return self._stamps[text]

    def _stamp(self, text: str, field: str) -> Stamp:
        unclear, why = _UNCLEAR_NUMBERS.get(self._numbers, ("", ""))
        if unclear and re.fullmatch(unclear, text):
            raise BadRow(field, f"“{text}” {why}. Write it as 07:30.")
        if self._numbers == "dotted" and re.fullmatch(r"\d\d?([.,]\d+)?", text):
            text = f"{cells.parse_number(text):.2f}"
        fractions = self._numbers == "fractions"
        stamp = parsed(field, cells.parse_stamp, text, self.table.day_first, fractions)
        if stamp.minute is None:
            raise BadRow(field, f"“{text}” has no time of day. Add it, as in 2027-03-01 07:55.")
        return stamp

    def _days_on(self, line: Line, when: date | Pattern | None, lands: Stamp) -> int | None:
        """How many days after the row's date the arrival is, if the row says."""
        day = lands.day
        if not day and not is_blank(line.cell("arrival_date")):
            day = self._date(line, "arrival_date")
        if day and not isinstance(when, date):
            raise BadRow("departure", "The arrival has a date and the departure has none. Add it.")
        if day and isinstance(when, date):
            if lands.minute == DAY and (day - when).days == 1:  # 24:00 of either date may be meant
                return None
            return (day - when).days or lands.days_on or 0
        return lands.days_on

    def _end(self, line: Line, field: str, airport: str, stamp: Stamp, days: int | None) -> End:
        minute = (stamp.minute or 0) + DAY * (days or 0)
        stated, clock = self._stated[field]
        if stamp.is_local:
            stated, clock = "local", None
        elif "times" in self._has and not is_blank(mode := line.cell("times")):
            stated = MODES.get(plain(mode))
            if not stated:
                raise BadRow("times", f"“{mode}” is not a time mode. Write local, UTC or clock.")
        if stamp.offset is not None:
            kept = stated if "times" in self._has else None
            return End(airport, minute, days is not None, stamp.offset, kept)
        zone = self._zone(line, field)
        if zone and stated == "utc" and not clock:  # a time in UTC, beside its airport's offset
            if (offset := zone.utcoffset(None)) is None:
                return End(airport, minute, days is not None, None, stated)
            minute, stated = minute + offset // timedelta(minutes=1), "local"
        return End(airport, minute, days is not None, zone or clock, stated)

    def _zone(self, line: Line, end: str) -> tzinfo | None:
        field = f"{end}_zone"
        if field not in self._has or is_blank(text := line.cell(field)):
            return None
        if self._minute_offsets and re.fullmatch(r"[+-]?\d{1,3}", text):
            return fixed_zone(timedelta(minutes=int(text)))
        return parsed(field, zone_named, plain(text).removesuffix(".0"))

    def _duration(self, line: Line) -> int | None:
        if "duration" not in self._has:
            return None
        try:
            text = self._filled(line, "duration")
            return parsed("duration", cells.parse_duration, text, self._duration_unit)
        except BadRow:
            if "arrival" in self._has:  # then it is only a cross-check
                return None
            raise

    def _overrun(self, line: Line) -> Overrun:
        return values.overrun(*map(line.cell, OVERRUNS)) if self._has_overruns else NO_OVERRUN

    def _whole(self, line: Line, field: str, allowed: range, blank: int) -> int:
        return values.whole(line.cell(field), field, allowed, blank=blank)

    @staticmethod
    def _filled(line: Line, field: str) -> str:
        if is_blank(text := line.cell(field)):
            raise BadRow(field, f"“{text}” stands for nothing. Fill it in." if text else BLANK)
        return text


@lru_cache(2**12)
def _from_parts(year: str, month: str, day: str) -> date:
    text = "-".join(part.removesuffix(".0") for part in (year, month, day))
    parsed = cells.parse_stamp(text).day if len(year) >= 4 else None
    if parsed is None:
        raise ValueError(f"“{text}” is not a year, a month and a day. Correct them.")
    return parsed


def _split_period(text: str) -> tuple[str, str]:
    """From "01MAR27-28MAR27" or "1/3/2027 to 28/3/2027"."""
    halves = re.split(r" +(?:-|–|to|TO|until) +|(?<=[A-Za-z]{3}\d\d)[- ](?=\d\d[A-Za-z])", text)
    if len(halves) == 1 and text.count("-") == 1:
        halves = text.split("-")
    return (halves[0], halves[1]) if len(halves) == 2 else (text, "")

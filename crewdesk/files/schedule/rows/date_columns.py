"""Reading when a row flies: on one date, or on days of the week within a period."""

import re
from datetime import date
from functools import lru_cache

from crewdesk.files.schedule.columns.clock_statements import titles_and_footers
from crewdesk.files.schedule.columns.table_finding import Line, Table
from crewdesk.files.schedule.languages.letters import is_blank
from crewdesk.files.schedule.languages.vocabulary import answer, day_words, ideas_in
from crewdesk.files.schedule.messages import BadRow, Findings
from crewdesk.files.schedule.options import ImportOptions
from crewdesk.files.schedule.rows import values
from crewdesk.files.schedule.rows.values import parsed
from crewdesk.files.schedule.times import day_spelling
from crewdesk.files.schedule.times.cells import parse_stamp
from crewdesk.files.schedule.times.date_lists import looks_like_dates, parse_dates
from crewdesk.files.schedule.times.day_spelling import MONDAY, SUNDAY, DaySpelling
from crewdesk.files.schedule.times.weekdays import EVERY_DAY, NAMES, PATTERN_FIELDS, Pattern

_OPEN_ENDS = re.compile(r"00XXX00|UFN|OPEN|.*\b(9999|2999)\b.*")
_DAYS_OFF = {"except", "excl", "excluding", "not", "non", "nonop", "noop"}
_FURTHEST_LEG = 2  # days after its flight's date


class DateColumns:
    """Each method raises BadRow with the field at fault."""

    def __init__(self, table: Table, options: ImportOptions, findings: Findings) -> None:
        self.section: date | Pattern | None = None  # from a row that heads the rows below it
        self._table, self._has, self._is_undated = table, table.layout.keys(), table.is_undated
        heading = table.heading("days")
        self._days_off = bool(ideas_in(heading) & _DAYS_OFF or re.search(r"(?i)\bno ?op", heading))
        self._marks_days = any(name.lower() in self._has for name in NAMES)
        others = (table.values(name.lower()) for name in NAMES if name != "FRIDAY")
        self._f_is_friday = not any(mark.upper() == "F" for marks in others for mark in marks)
        self._spelling = _spelling(table, options, findings)
        self._day_sets: dict[str, frozenset[int]] = {}

    def when(self, line: Line, written: date | None = None) -> date | Pattern | None:
        """`written` is the date that stands in the departure's own cell."""
        if written and "valid_from" not in self._has and "valid_to" not in self._has:
            day = written
            self._require_near(line, day)
        elif "date" in self._has and "valid_to" not in self._has:
            day = self.date_in(line, "date")
        elif "day" in self._has:
            day = parsed("day", _from_parts, *map(line.cell, ("year", "month", "day")))
        elif not self._has.isdisjoint(PATTERN_FIELDS):
            return self._pattern(line)
        elif self._is_undated:
            return self.section
        else:
            raise BadRow("departure", f"“{line.cell('departure')}” has no date. Add it.")
        if len(text := line.cell("days")) > 1 and len(self._days_in(text)) > 1:
            raise BadRow(
                "days",
                f"“{text}” is several days, but the row has one date. Read the date as "
                "“Valid from”, or leave this column out.",
            )
        return day

    def date_in(self, line: Line, field: str) -> date:
        return self._day(values.filled(line, field), field)

    def _require_near(self, line: Line, leaves: date) -> None:
        """Some programs put the day of saving in front of a time. A later leg may be days on."""
        if "date" not in self._has or is_blank(text := line.cell("date")):
            return
        if abs((self._day(text, "date") - leaves).days) > _FURTHEST_LEG:
            raise BadRow(
                "date",
                f"“{text}” is not the day of the departure, “{line.cell('departure')}”. Correct "
                "one, or leave this column out.",
            )

    def _pattern(self, line: Line) -> Pattern:
        weekdays = self._weekdays(line)
        start = "valid_from" if "valid_from" in self._has else "date"
        opens, closes = line.cell(start), line.cell("valid_to")
        if "valid_to" not in self._has:
            opens, closes = _split_period(opens)
        first, last = self._limit(opens, start), self._limit(closes, "valid_to")
        if first and last and last < first:
            raise BadRow("valid_to", f"“{closes}” is before the start, “{opens}”. Correct one.")
        every = values.whole(line.cell("rate"), "rate", range(1, 10), blank=1)
        if every > 1 and not first:
            raise BadRow(start, f"A flight every {every} weeks needs its first date. Add it.")
        but: frozenset[date] = frozenset()
        if not is_blank(text := line.cell("except")):
            if looks_like_dates(text) or not self._days_in(text):
                but = self._dates(line, "except", first)
            elif not (weekdays := weekdays - self._days_in(text)):
                raise BadRow("except", f"“{text}” leaves no day of the week. Correct it.")
        return Pattern(weekdays, first, last, every, but, self._dates(line, "also", first))

    def _weekdays(self, line: Line) -> frozenset[int]:
        if "days" in self._has:
            if self._days_off and is_blank(line.cell("days")):
                return EVERY_DAY
            text = values.filled(line, "days")
            days = self._days_in(text) or parsed("days", self._spelling.parse, text)
            if self._days_off and days == EVERY_DAY:
                raise BadRow("days", f"“{text}” leaves no day of the week. Correct it.")
            return EVERY_DAY - days if self._days_off else days
        if not self._marks_days:
            return EVERY_DAY
        marks = (line.cell(name.lower()) for name in NAMES)
        if days := frozenset(
            day for day, mark in enumerate(marks) if _is_marked(mark, self._f_is_friday)
        ):
            return days
        raise BadRow("monday", "No day of the week is marked. Mark at least one.")

    def _days_in(self, text: str) -> frozenset[int]:
        if text not in self._day_sets:
            self._day_sets[text] = self._spelling.days_in(text)
        return self._day_sets[text]

    def _dates(self, line: Line, field: str, opens: date | None) -> frozenset[date]:
        if is_blank(text := line.cell(field)):
            return frozenset()
        return parsed(field, parse_dates, text, self._table.day_first, opens)

    def _limit(self, text: str, field: str) -> date | None:
        is_open = is_blank(text) or _OPEN_ENDS.fullmatch(text.upper())
        return None if is_open else self._day(text, field)

    def _day(self, text: str, field: str) -> date:
        day = parsed(field, parse_stamp, text, self._table.day_first).day
        if day is None:
            raise BadRow(field, f"“{text}” is not a date. Write it as 2027-03-01 or 01MAR27.")
        return day


def _spelling(table: Table, options: ImportOptions, findings: Findings) -> DaySpelling:
    off = (text for text in set(table.values("except")) if not looks_like_dates(text))
    cells = {*table.values("days"), *off}
    if not cells or table.is_ssim:
        return DaySpelling()
    heading = table.heading("days" if "days" in table.layout else "except")
    if options.sunday_first is None:
        remarks = (heading, *titles_and_footers(table))
        stated = next(filter(None, (day_spelling.stated_spelling(r, cells) for r in remarks)), None)
    else:
        stated = day_spelling.starting_on(SUNDAY if options.sunday_first else MONDAY, cells)
    if not stated and not table.is_dated and day_spelling.counts_from_zero(cells):
        findings.ask("week", f"{table.name}: {heading} counts from 0. Is 0 Sunday or Monday?")
        stated = day_spelling.starting_on(SUNDAY, cells)
    spelling, *others = day_spelling.likeliest_spellings(cells, stated)
    if others and not table.is_dated:
        unclear = min(text for text in cells if others[0].days_in(text) != spelling.days_in(text))
        findings.ask(
            "columns",
            f"{table.name}: “{unclear}” under {heading} is different days in different languages. "
            "Write the days as digits, with Monday as 1.",
        )
    elif spelling.first == SUNDAY and not table.is_dated:
        findings.note(f"The weeks of {heading} start on Sunday.")
    return spelling


def _is_marked(mark: str, f_is_friday: bool) -> bool:
    if mark.upper() == "F":
        return f_is_friday
    return not is_blank(mark) and bool(mark.strip(".·_")) and answer(mark) is not False


@lru_cache(2**12)
def _from_parts(year: str, month: str, day: str) -> date:
    text = "-".join(part.removesuffix(".0") for part in (year, month, day))
    whole = parse_stamp(text).day if len(year) >= 4 else None
    if whole is None:
        raise ValueError(f"“{text}” is not a year, a month and a day. Correct them.")
    return whole


def _split_period(text: str) -> tuple[str, str]:
    """From "01MAR27-28MAR27", "1/3/2027 to 28/3/2027" or "01.03.2027 bis 28.03.2027"."""
    words = "|".join(word for word, english in day_words().items() if english == "TO")
    between = rf"(?i) +(?:-|–|to|until|{words}) +|(?<=[A-Z]{{3}}\d\d)[- ](?=\d\d[A-Z])"
    halves = re.split(between, text)
    if len(halves) == 1 and text.count("-") == 1:
        halves = text.split("-")
    return (halves[0], halves[1]) if len(halves) == 2 else (text, "")

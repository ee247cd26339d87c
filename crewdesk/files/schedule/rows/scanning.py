"""Going down a table, so that each row ends as an entry, an error, or listed as left out."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date, timedelta

from crewdesk.files.schedule.columns.header_finding import is_header, section_text
from crewdesk.files.schedule.columns.questions import doubt_columns
from crewdesk.files.schedule.columns.roles import heading_key
from crewdesk.files.schedule.columns.shapes import content_kind
from crewdesk.files.schedule.columns.table_finding import Line, Table
from crewdesk.files.schedule.languages.letters import is_blank, plain
from crewdesk.files.schedule.languages.vocabulary import answer, ideas_in
from crewdesk.files.schedule.messages import BadRow, Findings
from crewdesk.files.schedule.options import ImportOptions
from crewdesk.files.schedule.rows.entries import Entry
from crewdesk.files.schedule.rows.row_reading import RowReader
from crewdesk.files.schedule.times.cells import MONTH, parse_stamp
from crewdesk.files.schedule.times.day_spelling import likeliest_spellings
from crewdesk.files.schedule.times.weekdays import Pattern, weekdays_in
from crewdesk.model.errors import InputError
from crewdesk.model.words import count

_ROWS_BETWEEN_CHECKS = 2000
_PART_OF_A_DATE = re.compile(
    rf"DAY ?\d+|((MON|TUE|WED|THU|FRI|SAT|SUN)\w*\W+)?"
    rf"(\d\d?(ST|ND|RD|TH)?\W*{MONTH}|{MONTH}\W*\d\d?(ST|ND|RD|TH)?)"
)


@dataclass
class Scanner:
    options: ImportOptions
    findings: Findings
    check: Callable[[], None]
    carriers: Counter[str] = field(default_factory=Counter)  # rows, before any filter
    fleets: Counter[str] = field(default_factory=Counter)
    filtered: int = 0

    def entries(self, table: Table) -> list[Entry]:
        entries = list(self._scan(table))
        doubt_columns(table, entries, self.options, self.findings)
        _mark_utc(entries)
        return entries

    def _scan(self, table: Table) -> Iterator[Entry]:
        reader = RowReader(table, self.options, self.findings)
        airports = {*table.values("origin"), *table.values("destination")}
        airports = {code.upper() for code in airports if re.fullmatch(r"[A-Za-z]{3,4}\d*", code)}
        airports -= {"END", "NOTE", "PAGE", "SUM", "DATE"}  # a footer's first word
        carriers, fleets = (
            {name.upper() for name in chosen}
            for chosen in (self.options.carriers, self.options.fleets)
        )
        undated, is_timetable = table.is_undated, not (table.is_dated or table.tells_outcomes)
        for number, cells in table.titles:
            line = Line(table, number, cells)
            if _airports_named(line, airports) < 2 or is_header(cells):
                self.findings.leave_out(line, "It stands above the header.")
            else:
                fault = BadRow("", "This looks like a flight above the header. Move it below.")
                self.findings.refuse(line, fault)
            # A lone date may be the day of printing, unless more of them head later rows.
            if undated and any(_section(Line(table, *row)) for row in table.rows):
                reader.dates.section = _section(line) or reader.dates.section
        for index, (number, cells) in enumerate(table.rows):
            if not index % _ROWS_BETWEEN_CHECKS:
                self.check()
            line = Line(table, number, cells)
            try:
                if idle := reader.why_idle(line) or (is_timetable and _why_withdrawn(line)):
                    self.findings.leave_out(line, _why_no_flight(line, airports) or idle)
                    continue
                read: Entry | BadRow = reader.entry(line)
            except BadRow as fault:
                read = BadRow(fault.field, fault.text)  # without the traceback and its frames
                if undated and (section := _section(line)):
                    reader.dates.section = section
                    self.findings.leave_out(line, "It gives the day of the rows below it.")
                    continue
                if undated:
                    _require_no_day(line)
                if why := _why_no_flight(line, airports):
                    self.findings.leave_out(line, why)
                    continue
            carrier, fleet = reader.carrier(line), reader.text(line, "fleet").upper()
            self.carriers[carrier] += 1
            self.fleets[fleet] += 1
            if (carriers and carrier not in carriers) or (fleets and fleet not in fleets):
                self.filtered += 1
            elif isinstance(read, Entry):
                yield read
            elif self._is_outside(reader, line):
                self.findings.leave_out(line, f"It is outside the dates, and faulty: {read.text}")
            else:
                self.findings.refuse(line, read)

    def _is_outside(self, reader: RowReader, line: Line) -> bool:
        written = None
        with suppress(ValueError):
            written = parse_stamp(line.cell("departure"), line.table.day_first).day
        try:
            when = reader.dates.when(line, written)
        except BadRow:
            return False
        start, end = (when.first, when.last) if isinstance(when, Pattern) else (when, when)
        first, last, day = self.options.first, self.options.last, timedelta(1)
        return bool(
            (first and end and end + day < first) or (last and start and start - day > last)
        )


def note_cancelled(lines: list[Line], findings: Findings) -> None:
    marked = [line for line in lines if "status" in line.table.layout and is_cancelled(line)]
    if marked:
        findings.note(
            "Marked as cancelled, but kept since they were scheduled: "
            f"{count(len(marked), 'flight')}, first at {marked[0].place}."
        )


def is_cancelled(line: Line) -> bool:
    text, heading = plain(line.cell("status")), line.table.heading("status")
    if "status" in heading_key(heading) or "status" in ideas_in(heading):
        return text.startswith(("CANC", "CNL", "CNX", "CXL")) or "cancelled" in ideas_in(text)
    return not is_blank(text) and answer(text) is not False and bool(text.strip("0."))


def _why_withdrawn(line: Line) -> str:
    """A dated flight that was cancelled was still scheduled. A line of a timetable is not."""
    if "status" in line.table.layout and is_cancelled(line):
        return "It is marked as cancelled."
    return ""


def _mark_utc(entries: list[Entry]) -> None:
    """Offsets that are all zero fix the instants, but say nothing of local time."""
    zones = {end.zone for entry in entries for end in (entry.leaves, entry.lands)} - {None}
    if zones and all(zone and zone.utcoffset(None) == timedelta() for zone in zones):
        for entry in entries:
            entry.leaves, entry.lands = (
                end._replace(stated="utc") if end.zone and not end.stated else end
                for end in (entry.leaves, entry.lands)
            )


def _why_no_flight(line: Line, airports: set[str]) -> str:
    """Empty for a row that was meant as a flight, however little of it is there."""
    table, filled = line.table, [cell for cell in line.cells if cell]
    if is_header(filled):
        keys = [heading_key(cell) for cell in filled]
        if table.header_row and keys != [heading_key(name) for name in table.headings if name]:
            raise InputError(
                f"{line.place} starts a second table with other headings. Give each table its own "
                "file or sheet."
            )
        return "It repeats the header."
    named = _airports_named(line, airports)
    times = sum(
        content_kind([line.cell(name)]) in ("time", "stamp") for name in ("departure", "arrival")
    )
    if filled[0].startswith(("#", "//")) and not filled[0].upper().startswith(("#N/A", "#REF")):
        return "It is a comment."
    summing = re.match(r"(?i)(grand |sub-?)?totals?\b|sum\b|count\b|average\b", filled[0])
    numbered = re.fullmatch(r"[A-Za-z\d][\w-]*", filled[0]) and re.search(r"\d", filled[0])
    if named == 2 or table.is_ssim:
        return ""
    if not summing and (named or (times and len(filled) >= 3) or (numbered and filled[1:])):
        return ""
    if numbered and not filled[0].isdecimal() and not content_kind(filled).startswith("date"):
        return ""
    return "It is not a flight."


def _airports_named(line: Line, airports: set[str]) -> int:
    return sum(line.cell(name).upper() in airports for name in ("origin", "destination"))


def _section(line: Line) -> date | Pattern | None:
    """The date or the weekdays of a row that holds nothing else."""
    text = section_text(line.cells)
    if len(text) > 2 and not text.isdecimal():
        with suppress(ValueError):
            return parse_stamp(text, line.table.day_first).day
        spelling, *others = likeliest_spellings([text])
        if (days := spelling.days_in(text)) and not others and (len(text) > 4 or weekdays_in(text)):
            return Pattern(days)
    return None


def _require_no_day(line: Line) -> None:
    """Passing over a day that can't be read would put all the days' flights on one."""
    if _PART_OF_A_DATE.fullmatch(plain(text := section_text(line.cells))):
        raise InputError(
            f"{line.place}: “{text}” seems to give the day of the rows below it, but is no full "
            "date. Write it as 2027-03-01."
        )

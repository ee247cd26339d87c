"""What the planner must be told, or asked, about how a table's columns were taken."""

import re
from collections.abc import Sequence

from crewdesk.files.schedule.columns.roles import (
    FIELDS,
    clock_named,
    fields_named,
    heading_key,
    is_on_runway,
    is_scheduled,
)
from crewdesk.files.schedule.columns.table_finding import Table
from crewdesk.files.schedule.columns.unused import doubted_columns
from crewdesk.files.schedule.languages.letters import is_blank, plain
from crewdesk.files.schedule.languages.vocabulary import ideas_in
from crewdesk.files.schedule.messages import Findings
from crewdesk.files.schedule.options import ImportOptions
from crewdesk.files.schedule.rows.entries import Entry
from crewdesk.files.schedule.times.weekdays import DAY_FIELDS
from crewdesk.model.words import listing

_STOPS = ("stops", "via", "no of stops", "number of stops", "stopover", "escalas", "zwischenstopps")
_LIMITING_WORDS = ("not", "except", "only", "until", "cancelled", "suspended")
_LONGEST_REMARK = 100
_NOTHING = ("0", "NONSTOP", "NON-STOP", "NON STOP", "DIRECT", "ZERO", "NO")


def doubt_columns(
    table: Table, entries: Sequence[Entry], options: ImportOptions, findings: Findings
) -> None:
    if table.guessed:
        taken = (f"{table.heading(name)} as “{FIELDS[name]}”" for name in table.guessed)
        findings.note(f"{table.name}: going by their values, read {listing(taken)}.")
    used = set(table.layout.values())
    unused = [name for n, name in enumerate(table.headings) if name and n not in used]
    departure = table.heading("departure")
    if not table.is_on_time_data:
        if unused:
            findings.note(f"Columns not used: {listing(unused)}.")
    elif not heading_key(departure).startswith("crs"):
        findings.note(
            f"{table.name} has no scheduled times (CRS_DEP_TIME), so these are actual times."
        )
    if not is_scheduled(departure):
        findings.note(f"{departure} is taken as the scheduled departure.")
    elif is_on_runway(departure):
        findings.note(f"{departure} is a time on the runway, so block times lack the taxiing.")
    for doubt in doubted_columns(table, options):
        findings.doubt(doubt)
    _doubt_date(table, unused, findings)
    _doubt_days(table, findings)
    _doubt_second_flight(table, unused, findings)
    if not table.is_ssim:
        _doubt_offsets(table, entries, findings)
    _doubt_unread(table, entries, findings)


def _doubt_date(table: Table, unused: Sequence[str], findings: Findings) -> None:
    date, departure = table.heading("date"), table.heading("departure")
    date_clock, clock = clock_named(date), clock_named(departure)
    if date_clock and clock and date_clock != clock:
        findings.ask(
            "columns",
            f"{table.name}: {date} and {departure} are not on the same clock, so flights could "
            "fall on the wrong day. Which columns go together?",
        )
    others = [name for name in unused if clock_named(name) not in (None, clock)]
    if "date" in table.layout and clock and others and not date_clock:
        findings.note(
            f"{date} is taken to go with {departure}. If it goes with {others[0]}, choose the "
            "times on that clock, or some flights will be a day out."
        )


def _doubt_days(table: Table, findings: Findings) -> None:
    fields = table.layout.keys()
    if fields & {"valid_from", "valid_to"} and fields.isdisjoint(DAY_FIELDS):
        findings.note("No column gives the days of the week, so each row flies daily.")
    heading = table.heading("days")
    is_frequency = "freq" in heading.lower() or "frequency" in ideas_in(heading)
    if not is_frequency or table.is_dated or any(len(text) > 1 for text in table.values("days")):
        return
    if ideas_in(heading) & {"week", "weekly", "wk"}:
        findings.ask(
            "columns",
            f"{table.name}: {heading} seems to count each week's flights, and no column says on "
            "which days they fly. Add one, such as 1.3.5.., and head it Days.",
        )
    else:
        findings.note(f"{heading} is read as a weekday, with Monday as 1, and not as a count.")


def _doubt_second_flight(table: Table, unused: Sequence[str], findings: Findings) -> None:
    """Outbound and return side by side: half of the flights would be lost."""
    again = {_stem(name) for name in unused}
    times = [table.heading(name) for name in ("departure", "arrival")]
    places = (table.heading(name) for name in ("origin", "destination", "route"))
    if again >= set(map(_stem, times)) and again.intersection(map(_stem, places)):
        findings.ask(
            "columns",
            f"{table.name} has {listing(times)} twice, as if a row held two flights. Move the "
            "second flights to rows of their own, or rename those columns.",
        )


def _stem(heading: str) -> str:
    return heading_key(heading).rstrip("0123456789")


def _doubt_offsets(table: Table, entries: Sequence[Entry], findings: Findings) -> None:
    """No schedule has every flight leave on the day after its date."""
    texts = (entry.line.cell("departure") for entry in entries)
    if len(entries) > 1 and all(re.search(r"\d ?[+-][1-3]$", text) for text in texts):
        findings.ask(
            "columns",
            f"{table.name}: every departure ends like “{entries[0].line.cell('departure')}”, which "
            "would be another day. If that is a UTC offset, write it in full, as +01:00.",
        )


def _doubt_unread(table: Table, entries: Sequence[Entry], findings: Findings) -> None:
    """Columns that are not read, though they change what a row flies."""
    is_dated = table.is_dated
    for column, heading in enumerate(table.headings):
        if column in table.layout.values():
            continue
        limiting: set[str] = set()
        if heading_key(heading) in map(heading_key, _STOPS):
            outcome = "the row counts as one flight. Give each leg a row of its own."
        elif "except" in fields_named(heading):
            outcome = "the row flies then too. Write it as dates, such as 2027-03-03, or as days."
        elif not is_dated and (limiting := set(filter(_limits_days, set(table.column(column))))):
            outcome = "a remark is not read. Put it in the days, or in a column headed Except."
        else:
            continue
        for entry in entries:
            text = "".join(entry.line.cells[column : column + 1])
            if text in limiting or not (limiting or is_blank(text) or plain(text) in _NOTHING):
                findings.warn(entry.line, f"{table.title(column)} is “{text[:30]}”, but {outcome}")


def _limits_days(remark: str) -> bool:
    """Such as "Not on 03MAR"."""
    has_date = re.search(r"\d\d? ?[^\W\d]{3}|\d\d?[-/.]\d\d?", remark[:_LONGEST_REMARK])
    return bool(has_date) and not ideas_in(remark[:_LONGEST_REMARK]).isdisjoint(_LIMITING_WORDS)

"""What is true of a whole column or table, and can't be told from one cell."""

import re
from collections.abc import Iterator
from datetime import datetime, timedelta, timezone
from typing import Literal, NamedTuple

from crewdesk.files.schedule.columns.roles import clock_named, heading_key
from crewdesk.files.schedule.columns.table_finding import Table
from crewdesk.files.schedule.options import Reading
from crewdesk.files.schedule.times.cells import DurationUnit, is_blank, plain
from crewdesk.model.schedule.zones import offset_named, zone_of

NumberStyle = Literal[
    "hhmm",  # 755
    "fractions",  # Excel's 0.33 of a day
    "dotted",  # 7.55, or 8.3 with its zero dropped
    "colons",  # 07:55, among which a stray 8 or 1,027 is a slip
    "unclear",  # decimal hours or minutes after midnight, perhaps
]

_OFFSET = r"(?:UTC|GMT) ?[+-] ?\d[\d:.]*\d|(?:UTC|GMT) ?[+-] ?\d"
_CLOCK = rf"{_OFFSET}|UTC|GMT|ZULU|LOCAL|LT"
# "All times UTC" and "Schedule (local)", but not "Printed 09:00 UTC".
_STATEMENT = re.compile(
    rf"\b(?:TIMES|TIME ?(?:MODE|ZONE|BASE)|SCHEDULE|TIMETABLE)\b[^\d]{{0,20}}?\b({_CLOCK})\b"
    rf"|(?<![\d:] )\b({_CLOCK}) TIMES?\b"
    rf"|^(?!.*(?:\d:\d\d|PRINT|GENERAT|CREAT|EXPORT|UPDAT|ISSUE|\bRUN\b|\bAS OF\b))"
    rf"(?:.*(?:\bIN |[(\[]|[-,;|] ))?({_CLOCK})(?:[)\]]|\.?$)"
)
_OTHER_CLOCK = re.compile(
    r"(?<![\d:] )\b(?:[ECMP][SD]?T|[CE]ES?T|MES?Z|A[ECW][SD]T|NZ[SD]T|[BGHIJK]ST|HKT|SGT|MYT|MSK)\b"
    r"|\b(?:BASE|HOME|HUB) TIME\b|\bTIMES (?:ARE |IN )+(?!LOCAL|UTC|GMT|ZULU)[A-Z ]+ TIME\b"
)
_FOOTER_ROWS = 10
_LONGEST_TITLE = 500
_ON_TIME_HEADINGS = ("fldate", "uniquecarrier", "opuniquecarrier", "reportingairline")


class Stated(NamedTuple):
    reading: Reading | None = None
    offset: timezone | None = None


def stated_clock(table: Table, field: str) -> Stated:
    """What the heading of a time, or else a title, a footer or the date's, says of its clock."""
    heading = table.heading(field) if field in table.layout else ""
    if offset := re.search(_OFFSET, plain(heading)):
        return _offset(offset[0])
    if reading := clock_named(heading):
        return Stated(reading)
    if is_on_time_data(table):
        return Stated("local")
    said = {
        word
        for text in _titles_and_footers(table)
        if _STATEMENT.search(text)
        for word in re.findall(rf"(?<!:\d\d )\b({_CLOCK})\b", text)
    }
    readings = {_reading(word) for word in said}
    return readings.pop() if len(readings) == 1 else Stated(clock_named(table.heading("date")))


def other_clock(table: Table) -> str:
    """What a heading or a title calls a clock that is neither local nor UTC, such as CET."""
    texts = (plain(table.heading("departure")).replace("_", " "), *_titles_and_footers(table))
    return next((found[0] for text in texts if (found := _OTHER_CLOCK.search(text))), "")


def _titles_and_footers(table: Table) -> Iterator[str]:
    ends = (*table.rows[:1], *table.rows[-_FOOTER_ROWS:])
    for _, cells in (*table.titles, *(row for row in ends if sum(map(bool, row[1])) < 4)):
        yield plain(" ".join(cells)[:_LONGEST_TITLE])


def _reading(word: str) -> Stated:
    if re.fullmatch(_OFFSET, word):
        return _offset(word)
    return Stated("local" if word[0] == "L" else "utc")


def _offset(text: str) -> Stated:
    # One offset for every airport names a clock, as UTC does: it is not each one's local time.
    return Stated("utc", offset_named(text.replace(" ", "")))


def is_on_time_data(table: Table) -> bool:
    """The US Bureau of Transportation Statistics' files, which are in local time."""
    return table.find(*_ON_TIME_HEADINGS) is not None and table.find("origin") is not None


def _distinct(table: Table, *fields: str) -> set[str]:
    return {text for name in fields for text in set(table.values(name)) if not is_blank(text)}


def number_style(table: Table) -> NumberStyle:
    """What times that are bare numbers mean."""
    times = [text.replace(",", ".") for text in _distinct(table, "departure", "arrival")]
    if 2 * sum(":" in text for text in times) > len(times):
        return "colons"
    serials = [text for text in times if re.fullmatch(r"(0|\d{5})(\.\d+)?|1(\.\d{3,})?", text)]
    if 2 * len(serials) > len(times) and any(re.match(r"(0|\d{5})\.", text) for text in serials):
        return "fractions"
    # Many that can't be times show that the others, which could be, are something else too.
    last_two = [found[1] for text in times if (found := re.fullmatch(r"\d*\.?(\d\d)", text))]
    past_59 = sum(digits > "59" for digits in last_two)
    in_minutes = re.search(r"\bMIN(UTE)?S?\b", plain(table.heading("departure")).replace("_", " "))
    if in_minutes or past_59 > max(2, len(times) / 10):
        return "unclear"
    small = [text for text in times if re.fullmatch(r"([01]?\d|2[0-4])(\.\d\d?|\.\d{4,})?", text)]
    decimals = {text.partition(".")[2] for text in small}
    if len(small) < 2 or 2 * len(small) <= len(times):
        return "hhmm"
    if all(len(each) == 2 for each in decimals):
        quarters = len(small) > 3 and {"00"} < decimals | {"00"} <= {"00", "25", "50", "75"}
        return "unclear" if quarters else "hhmm"
    # 8.3 is 08:30 with its zero dropped, or 08:18. Only the other times can tell.
    minutes = {each.ljust(2, "0") for each in decimals}
    as_minutes = all(re.fullmatch("[0-5][05]", each) for each in minutes)
    return "dotted" if as_minutes and minutes - {"00", "25", "50"} else "unclear"


def am_pm_column(table: Table, field: str) -> int | None:
    """Where AM and PM stand in a column of their own, after the time."""
    after = table.layout.get(field, len(table.headings)) + 1
    sample = [plain(cells[after]) for _, cells in table.rows[:40] if after < len(cells)]
    return after if 2 * sum(text in ("AM", "PM") for text in sample) > len(sample) else None


def duration_unit(table: Table) -> DurationUnit:
    """What block times that are bare numbers mean."""
    written = (text.replace(",", ".") for text in _distinct(table, "duration"))
    numbers = [text for text in written if re.fullmatch(r"\d+(\.\d+)?", text)]
    heading = heading_key(table.heading("duration"))
    if not numbers or "min" in heading:
        return "minutes"
    if (longest := max(map(float, numbers))) > 20:
        padded = "hhmm" in heading or any(re.fullmatch(r"0\d{3}", text) for text in numbers)
        return "hhmm" if padded and all(text[-2:] < "60" for text in numbers) else "minutes"
    decimals = {text.partition(".")[2].rstrip("0").ljust(2, "0") for text in numbers}
    if longest < 1 and max(map(len, decimals)) > 3:
        return "days"
    # 4.15 is 4:15 or 4:09.
    as_minutes = all(re.fullmatch("[0-5][05]", each) for each in decimals)
    return "unclear" if as_minutes and decimals - {"00", "25", "50"} else "hours"


def has_offsets_in_minutes(table: Table) -> bool:
    """Whether offsets are such as -240 and 480, where others would write -400 and 800."""
    written = _distinct(table, "departure_zone", "arrival_zone")
    numbers = [text for text in written if re.fullmatch(r"[+-]?\d{1,3}", text)]
    if not numbers or len(numbers) < len(written) - 2 or any(int(text) % 15 for text in numbers):
        return False
    heading = heading_key(table.heading("departure_zone"))
    if "min" in heading or not all(map(offset_named, numbers)):
        return True
    # -300 and 330 could be either, so the airports' own zones decide.
    pairs = set(zip(table.values("origin"), table.values("departure_zone"), strict=False))
    fits = [_is_offset_of(code.upper(), int(text)) for code, text in pairs if text in numbers]
    return 2 * sum(fits) > len(fits)


def _is_offset_of(airport: str, minutes: int) -> bool:
    zone = zone_of(airport, {})
    seasons = (datetime(datetime.now().year, month, 1) for month in (1, 7))
    return zone is not None and timedelta(minutes=minutes) in map(zone.utcoffset, seasons)

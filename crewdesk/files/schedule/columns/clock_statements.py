"""What a table's headings, titles and footers say about the clock that its times are on."""

import re
from collections.abc import Iterator
from datetime import tzinfo
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from crewdesk.files.schedule.columns.roles import clock_named
from crewdesk.files.schedule.columns.table_finding import Table
from crewdesk.files.schedule.languages.letters import plain
from crewdesk.files.schedule.languages.vocabulary import words_of
from crewdesk.files.schedule.options import Reading
from crewdesk.files.schedule.times.zone_letters import are_zone_letters
from crewdesk.model.schedule.airports import city_names
from crewdesk.model.schedule.zones import bundled_zone, offset_named, zone_names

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
    r"|\b(?:BASE|HOME|HUB) TIMES?\b|\bTIMES (?:ARE |IN )+(?!LOCAL|UTC|GMT|ZULU)[A-Z ]+ TIME\b"
)
# What may stand in brackets beside the word "time", and be no clock's name.
_NO_NAMES = re.compile(
    r"times?|h+|m+|s+|hhmm|hours?|hrs?|\d+|am|pm|and|of|in|at|the|day|date|clock|format|gate|blocks?"
    r"|sched\w*|planned|dep\w*|arr\w*|off|on|out|station|airport|origin|destination|take|wheels"
)
_FOOTER_ROWS = 10
_LONGEST_TITLE = 500


class Stated(NamedTuple):
    reading: Reading | None = None
    clock: tzinfo | None = None  # where the reading is "utc", the clock that stands in its place


class OtherClock(NamedTuple):
    """A clock that is neither local nor UTC, such as CET or Madrid time."""

    words: str
    zone: tzinfo | None = None  # where a heading names a zone's city


def stated_clock(table: Table, field: str) -> Stated:
    """What the heading of a time, or else a title, a footer or the date's, says of its clock."""
    heading = table.heading(field) if field in table.layout else ""
    if offset := re.search(_OFFSET, plain(heading)):
        return _offset(offset[0])
    if (name := re.search(r"[A-Z]\w+(/[A-Z][\w-]+)+", heading)) and name[0] in zone_names():
        return Stated("utc", bundled_zone(name[0]))
    if reading := clock_named(heading):
        return Stated(reading)
    if table.is_on_time_data:
        return Stated("local")
    said = {
        word
        for text in map(_in_english, titles_and_footers(table))
        if _STATEMENT.search(text)
        for word in re.findall(rf"(?<!:\d\d )\b({_CLOCK})\b", text)
    }
    readings = {_reading(word) for word in said}
    return readings.pop() if len(readings) == 1 else Stated(clock_named(table.heading("date")))


def other_clock(table: Table) -> OtherClock | None:
    heading = table.heading("departure")
    if zone := _city_in(heading):
        return OtherClock(heading, zone)
    for remark in re.findall(r"[(\[](.*?)[)\]]", heading):
        words = words_of(remark)
        names = [w for w in words if not w.english and not _NO_NAMES.fullmatch(w.written)]
        has_time = any(w.written == "time" or "time" in w.english for w in words)
        if (names and has_time) or are_zone_letters(remark) or re.fullmatch("[A-Z]{3}", remark):
            return None if remark in ("STD", "STA", "ETD", "HRS", "DEP") else OtherClock(remark)
    if _names_a_time(heading):
        return OtherClock(heading)
    for text in (plain(heading).replace("_", " "), *titles_and_footers(table)):
        english = _in_english(text)
        if found := _OTHER_CLOCK.search(english):
            return OtherClock(found[0])
        if re.search(r"\bTIMES?\b", english) and (_city_in(text) or _city_beside_time(english)):
            return OtherClock(text[:60])
    return None


def _names_a_time(heading: str) -> bool:
    """As in "Abflug deutsche Zeit". An English heading has too many other words to go by."""
    words = words_of(heading)
    ideas = {idea for word in words for idea in word.english}
    names = [w for w in words if not w.english and not _NO_NAMES.fullmatch(w.written)]
    return bool(names) and ideas >= {"departure", "time"}


def _city_beside_time(english: str) -> bool:
    beside = re.findall(r"(\w{4,}) TIMES?\b|\bTIMES (?:D[EIOU] )(\w{4,})", english)
    names = {name for pair in beside for name in pair if not _NO_NAMES.fullmatch(name.lower())}
    return bool(names) and not names.isdisjoint(filter(None, map(plain, city_names())))


def titles_and_footers(table: Table) -> Iterator[str]:
    ends = (*table.rows[:1], *table.rows[-_FOOTER_ROWS:])
    for _, cells in (*table.titles, *(row for row in ends if sum(map(bool, row[1])) < 4)):
        yield plain(" ".join(cells)[:_LONGEST_TITLE])


def _in_english(text: str) -> str:
    """With the few words that a statement turns on."""

    def english(word: re.Match[str]) -> str:
        ideas = {idea for part in words_of(word[0]) for idea in part.english}
        said = (name for name in ("local", "utc", "time") if name in ideas)
        return " ".join("TIMES" if name == "time" else name.upper() for name in said) or word[0]

    return re.sub(r"[^\W\d_]+", english, text)


def _city_in(text: str) -> tzinfo | None:
    words = [word.written for word in words_of(text)]
    names = (*words, *map(" ".join, pairwise(words)))
    return next((bundled_zone(_cities()[name]) for name in names if name in _cities()), None)


@cache
def _cities() -> dict[str, str]:
    """The places that zones are named after, such as "hong kong", and "eastern"."""
    return {name.rpartition("/")[2].replace("_", " ").lower(): name for name in zone_names()[1:]}


def _reading(word: str) -> Stated:
    if re.fullmatch(_OFFSET, word):
        return _offset(word)
    return Stated("local" if word[0] == "L" else "utc")


def _offset(text: str) -> Stated:
    # One offset for every airport names a clock, as UTC does: it is not each one's local time.
    return Stated("utc", offset_named(text.replace(" ", "")))

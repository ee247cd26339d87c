"""Several dates in one cell, such as those on which a flight does not operate."""

import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import date, timedelta

from crewdesk.files.schedule.languages.letters import plain
from crewdesk.files.schedule.languages.vocabulary import day_words
from crewdesk.files.schedule.times.cells import date_at, parse_stamp

_LONGEST_RANGE = 400  # days
_A_LEAP_YEAR = date(2028, 1, 1)
_DIGIT_DAYS = re.compile(r"[1.][2.][3.][4.][5.][6.][7.]")
_NO_YEAR = re.compile(r"\d\d?[-/. ]?[^\W\d_]{3,10}|[^\W\d_]{3,10} \d\d?|\d\d?[/.]\d\d?\.?")
_BETWEEN = re.compile(r"(?:[\s,;|&+/.]|(?P<dash>[-~])|(?P<word>[^\W\d_]+\b))")


def parse_dates(text: str, day_first: bool | None, opens: date | None = None) -> frozenset[date]:
    """From "03MAR27, 10MAR27-12MAR27". Dates with no year are the first such from `opens` on."""
    with suppress(ValueError):
        if day := parse_stamp(text, day_first).day:  # however a single date may be written
            return frozenset((day,))
    written = plain(text)
    has_no_years = all(_is_between(part) for part in _NO_YEAR.split(written))
    if has_no_years and not opens and _NO_YEAR.search(written):
        raise ValueError(f"“{text}” has no year. Write each date as 2027-03-01.")
    dates: list[date] = []
    for day, ends_range in _items(written, day_first, opens if has_no_years else None):
        if not day or (ends_range and not (dates and 0 <= (day - dates[-1]).days < _LONGEST_RANGE)):
            dates = []
            break
        length = (day - dates[-1]).days if ends_range else 1
        dates += [day - timedelta(back) for back in reversed(range(length))]
    if not dates:
        raise ValueError(
            f"“{text}” is not a list of dates. Write them as 2027-03-03, 2027-03-10 to 2027-03-12."
        )
    return frozenset(dates)


def looks_like_dates(text: str) -> bool:
    """Whichever way round their days and months are, and with or without years."""
    if text.isdecimal():  # 135 is three days
        return len(text) in (5, 8) and not re.fullmatch("1?2?3?4?5?6?7?", text) and _is_date(text)
    for day_first in (True, False) if re.search(r"\d", text) else ():
        with suppress(ValueError):
            return bool(parse_dates(text, day_first, _A_LEAP_YEAR)) and not _DIGIT_DAYS.fullmatch(
                text
            )
    return False


def _is_date(text: str) -> bool:
    with suppress(ValueError):
        return bool(parse_stamp(text).day)
    return False


def _items(
    text: str, day_first: bool | None, opens: date | None
) -> Iterator[tuple[date | None, bool]]:
    """Each date, or None for what is no date, and whether it ends a range."""
    at, ends_range = 0, False
    while at < len(text):
        if (found := _BETWEEN.match(text, at)) and (link := _link(found)):
            ends_range = ends_range or link == "TO"
        elif found := _NO_YEAR.match(text, at) if opens else date_at(text, at):
            yield _day(found[0], day_first, opens), ends_range
            ends_range = False
        else:
            yield None, False
            return
        at = found.end()
    if ends_range:
        yield None, False


def _link(between: re.Match[str]) -> str | None:
    """TO, AND, or None for a word that is neither."""
    if not (word := between["word"]):
        return "TO" if between["dash"] else "AND"
    english = {"UNTIL": "TO", "THRU": "TO", "FROM": "AND", **day_words()}.get(word, word)
    return english if english in ("TO", "AND") else None


def _is_between(text: str) -> bool:
    links = list(_BETWEEN.finditer(text))
    return sum(len(link[0]) for link in links) == len(text) and all(map(_link, links))


def _day(text: str, day_first: bool | None, opens: date | None) -> date | None:
    if not opens:
        return parse_stamp(text, day_first).day
    mark = next((mark for mark in "/." if re.match(rf"\d+[{mark}]\d", text)), " ")
    for year in (opens.year, opens.year + 1):
        day = parse_stamp(f"{text.rstrip('.')}{mark}{year}", day_first).day
        if day and day >= opens:
            break
    return day

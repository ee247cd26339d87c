"""Dates, times and numbers as people and spreadsheets write them.

Each parser raises a ValueError whose text names the value and says how to write it.
"""

import re
from contextlib import suppress
from datetime import date, timedelta, timezone
from functools import lru_cache
from typing import Literal, NamedTuple

from crewdesk.files.schedule.languages.calendar_names import is_weekday_name, month_named
from crewdesk.files.schedule.languages.letters import plain
from crewdesk.model.schedule.flights import DAY
from crewdesk.model.schedule.zones import offset_named

DurationUnit = Literal["minutes", "hours", "hhmm", "days", "unclear"]

EXCEL_DAY_ZERO = date(1899, 12, 30)
YEARS = range(1950, 2100)
# What spreadsheets and scripts put in front of a time that has no date.
_NO_DATES = {(1899, 12, 30), (1899, 12, 31), (1900, 1, 0), (1900, 1, 1), (1904, 1, 1), (1970, 1, 1)}
_MONTH_NAMES = (
    "JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER"
)
_MONTHS = {
    name[:length]: month
    for month, name in enumerate(_MONTH_NAMES.split(), 1)
    for length in range(3, len(name) + 1)
}
_NAME = r"[^\W\d_]{3,12}"
MONTH = "(?:JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)[A-Z]*"
_WEEKDAYS = ("MON", "TUE", "WED", "THU", "FRI", "SAT", "SUN")
_WEEKDAY = re.compile(rf"\(?(?<![A-Z])({'|'.join(_WEEKDAYS)})[A-Z]*\.?\)?,?")
_LEADING_WORD = re.compile(r"([^\W\d_]{2,}(?:-FEIRA)?)\.?,? (?=\d)")
_TRAILING_WORD = re.compile(r"(?<=[\d日일.]) ?\(([^\W\d_]+)\.?\)")
_YEAR = r"'?(?P<y>\d{4}(?![:\d])|\d\d(?![:\d]))"
_DATES = tuple(
    re.compile(pattern)
    for pattern in (
        rf"(?P<y>\d{{4}}) ?[-/.年년] ?(?P<m>\d\d?|{_NAME}) ?[-/.月월] ?(?P<d>\d\d?)(?!\d)[日일.]?",
        r"(?P<y>(?:19|20)\d\d)(?P<m>[01]\d)(?P<d>[0-3]\d)(?=\D|\d{4}|$)",
        rf"(?P<a>\d\d?)(?P<mark>[-/.]) ?(?P<b>\d\d?)(?P=mark) ?{_YEAR}",
        rf"(?P<d>\d\d?)(?:ST|ND|RD|TH|ER|O(?= ))?[-/. ]*(?:DE )?(?P<m>{_NAME})[-/., ]*(?:DEL? )?"
        rf"{_YEAR}(?: ?Г\b\.?)?",
        rf"(?P<m>{_NAME})[-/. ]*(?P<d>\d\d?)(?:ST|ND|RD|TH)?[-/., ]+{_YEAR}",
    )
)
_DAYS_ON = r"(?: ?\(?(?P<{}>[+-] ?[0-3])(?: ?(?:D|DAYS?))?\)?)?"
_TIME = re.compile(
    r"(?:(?P<h>\d\d?)[:.H](?P<m>\d\d)(?:[:.](?P<s>[0-5]\d)(?:[.,]\d+)?)?"
    r"|(?P<hour>\d\d?)(?= ?[AP]|H$)|(?P<hhmm>\d{1,4})(?P<ss>(?<=\d{4})00)?)"
    r"(?: ?(?:H|HRS?|UHR))?(?: ?(?P<half>[AP])\.?(?: ?M\.?)?)?"
    + _DAYS_ON.format("days")
    + r"(?: ?\(?(?:(?P<offset>Z|(?:UTC|GMT)(?: ?[+-][\d:]+)?|[+-](?:\d\d|\d\d?:?\d\d))"
    r"|(?P<local>LT?|LOCAL))\)?)?" + _DAYS_ON.format("later")
)
_ISO = re.compile(r"(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::00)?(?:Z|[+-]\d\d:\d\d)?)")
_SERIAL = re.compile(r"\d{5}([.,]\d+)?|0[.,]\d{3,}|1[.,]\d{4,}")
_AS_A_NUMBER = re.compile(r"^([12])[.,' ](\d{3})(?:[.,]0+)?$|^(\d+)[.,]0+$")  # 1,027 and 755.0
_DURATION = re.compile(
    r"(?:1899-12-3[01][ T]|PT|0 DAYS )?(\d\d?) ?(?::|H[A-Z]*) ?(?:([0-5]?\d)(?::00| ?M[A-Z]*)?)?"
)
_EXAMPLE = "Write a date as 2027-03-01 or 01MAR27, and a time as 07:55."


class Stamp(NamedTuple):
    """A date, a time, or both."""

    day: date | None = None
    minute: int | None = None  # of the day; 1440 is the midnight that ends it
    days_on: int | None = None  # the 1 of 00:10+1
    offset: timezone | None = None
    is_local: bool = False  # the L of 0755L
    weekday: int | None = None  # of "Mon 07:55", where Monday is 0


@lru_cache(2**16)
def parse_stamp(text: str, day_first: bool | None = None, fractions: bool = False) -> Stamp:
    """With `fractions`, 0.25 is a quarter of a day, as Excel counts, and not 00:25."""
    if iso := _ISO.fullmatch(text):  # such cells seldom repeat, but their halves do
        with suppress(ValueError):  # the error below names the whole cell
            return Stamp(parse_stamp(iso[1]).day, *parse_stamp(iso[2])[1:])
    rest = plain(text)
    if _SERIAL.fullmatch(rest) or (fractions and re.fullmatch(r"[01]([.,]\d+)?", rest)):
        return _excel_number(float(rest.replace(",", ".")), text, fractions)
    weekday = None
    if named := _WEEKDAY.search(rest):
        weekday, rest = _WEEKDAYS.index(named[1]), _WEEKDAY.sub("", rest, count=1).strip()
    day, rest = None, _without_foreign_weekday(rest)
    if match := _date_in(rest):
        day = _date(match, text, day_first)
        rest = f"{rest[: match.start()]}{rest[match.end() :]}".strip(" ,@_/:").removeprefix("T")
        rest = rest.removeprefix("AT ").removeprefix("- ")
        if not rest and day:
            return Stamp(day)
        rest = rest or "00:00"  # day zero alone is how a time cell of midnight is saved
    if not (time := _TIME.fullmatch(rest) or _TIME.fullmatch(_AS_A_NUMBER.sub(r"\1\2\3", rest))):
        if re.fullmatch(r"\d\d?[-/ ]?[A-Z]{3,9}|[A-Z]{3,9} \d\d?|\d\d?/\d\d?", rest):
            raise ValueError(f"“{text}” has no year. {_EXAMPLE}")
        raise ValueError(f"“{text}” is not a date or a time. {_EXAMPLE}")
    days_on = time["days"] or time["later"]
    offset = offset_named(time["offset"]) if time["offset"] else None
    if (days_on and day) or (time["offset"] and not offset):
        raise ValueError(f"“{text}” has an unclear UTC offset. Write one such as +01:00.")
    days = int(days_on.replace(" ", "")) if days_on else None
    return Stamp(day, _minute(time, text), days, offset, bool(time["local"]), weekday)


def day_and_month(text: str) -> tuple[int, int, str] | None:
    """The first two numbers and the mark of a date such as 01/03/2027, whose order is open."""
    match = _date_in(_without_foreign_weekday(_WEEKDAY.sub("", plain(text)).strip()))
    return (
        (int(match["a"]), int(match["b"]), match["mark"])
        if match and match.re is _DATES[2]
        else None
    )


def date_at(text: str, start: int) -> re.Match[str] | None:
    """What is written like a date at that place in a plain text."""
    return next(filter(None, (pattern.match(text, start) for pattern in _DATES)), None)


def _without_foreign_weekday(text: str) -> str:
    """From "LUN 15/03/2027" or "2027年3月15日(月)", where the date says it all."""
    leading = _LEADING_WORD.match(text)
    if leading and date_at(text, leading.end()) and is_weekday_name(leading[1]):
        return text[leading.end() :]
    trailing = _TRAILING_WORD.search(text)
    if trailing and date_at(text, 0) and trailing[1] not in ("Z", "L", "LT", "UTC", "GMT"):
        return _TRAILING_WORD.sub("", text) if is_weekday_name(trailing[1]) else text
    return text


def _date_in(text: str) -> re.Match[str] | None:
    if match := date_at(text, 0):
        return match
    if time_first := re.match(r"\d\d?:\d\d(:\d\d)?( ?[AP]M)?,? (?=\w)", text):
        return date_at(text, time_first.end())
    return None


def _date(match: re.Match[str], text: str, day_first: bool | None) -> date | None:
    parts = match.groupdict()
    year = int(parts["y"])
    if len(parts["y"]) == 2:
        year += 2000 if year < 70 else 1900
    if "a" in parts:
        first, second = int(parts["a"]), int(parts["b"])
        if {(year, first, second), (year, second, first)} & _NO_DATES:
            return None
        if day_first is None and first != second and max(first, second) <= 12:
            raise ValueError(f"“{text}” could have its day or its month first. {_EXAMPLE}")
        swap = first <= 12 if day_first is None else not day_first
        day, month = (second, first) if swap else (first, second)
    else:
        day, name = int(parts["d"]), parts["m"]
        month = int(name) if name.isdigit() else _MONTHS.get(name) or month_named(name)
        if not month and not name.isdigit():
            raise ValueError(f"“{text}” has no month that is known for sure. {_EXAMPLE}")
    if (year, month, day) in _NO_DATES:
        return None
    return calendar_date(year, month, day, text)


def calendar_date(year: int, month: int, day: int, text: str) -> date:
    if year not in YEARS:
        raise ValueError(f"“{text}” is not in a year from {YEARS[0]} to {YEARS[-1]}. Correct it.")
    try:
        return date(year, month, day)
    except (ValueError, OverflowError):
        raise ValueError(f"“{text}” is not a day of the calendar. Correct it.") from None


def _minute(time: re.Match[str], text: str) -> int:
    if time["hhmm"]:
        hour, minute = divmod(int(time["hhmm"]), 100)
    else:
        hour, minute = int(time["h"] or time["hour"]), int(time["m"] or 0)
    sound = minute < 60 and 60 * hour + minute <= DAY
    if time["half"]:
        sound = sound and (hour <= 12 or (time["half"] == "P" and hour < 24))
        hour = hour % 12 + (12 if time["half"] == "P" else 0)
    if not sound:
        raise ValueError(
            f"“{text}” is not a time of day. Write one from 00:00 to 24:00, with +1 for the "
            "next day."
        )
    return 60 * hour + minute + (int(time["s"] or 0) >= 30)


def _excel_number(number: float, text: str, fractions: bool) -> Stamp:
    days, minute = divmod(round(number * DAY), DAY)
    if days < 3:
        return Stamp(None, minute, days or None)
    day = EXCEL_DAY_ZERO + timedelta(days)
    if day.year not in YEARS:
        raise ValueError(f"“{text}” is not a date or a time. {_EXAMPLE}")
    return Stamp(day, minute if fractions or not text.isdigit() else None)


@lru_cache(2**12)
def parse_number(text: str) -> float:
    """With a decimal point or a decimal comma. No figure of a schedule runs to thousands."""
    written = re.sub(r" ?MIN(UTE)?S?$", "", plain(text)).replace(",", ".")
    if not re.fullmatch(r"[+-]?(\d+\.?\d*|\.\d+)(E[+-]?\d{1,3})?", written):
        raise ValueError(f"“{text}” is not a number. Write one such as 12 or -0.1.")
    return float(written)


@lru_cache(2**12)
def parse_duration(text: str, unit: DurationUnit = "minutes") -> int:
    """Minutes, from 2:20, 2h 20m or a bare number in the unit."""
    written = plain(text)
    if match := _DURATION.fullmatch(written):
        return 60 * int(match[1]) + int(match[2] or 0)
    minutes = parse_number(text)
    if "MIN" not in written:
        if unit == "unclear":
            other = "minutes" if written.isdecimal() else "decimal hours"
            raise ValueError(f"“{text}” could be in {other}, or not. Write it as 2:20.")
        if unit == "hhmm":
            minutes = 60 * (minutes // 100) + minutes % 100
        minutes *= {"hours": 60, "days": DAY}.get(unit, 1)
    if not 0 < minutes <= DAY:
        raise ValueError(f"“{text}” is not a block time. Write one such as 2:20.")
    return round(minutes)

"""Reading what a planner types or pastes. Each reader raises ValueError with the remedy."""

import re
from contextlib import suppress
from datetime import datetime, time, timedelta

from PySide6.QtCore import QLocale

from crewdesk.files.schedule.times.cells import Stamp, parse_stamp

_LENGTH = re.compile(r"(-?)(\d{1,5})[:h](\d\d)(?::00)?")


def read_number(text: str) -> float:
    """1250.5, 1,250.5 or 0,5. A comma before three digits parts thousands, as it is shown here."""
    digits = re.sub(r"\s", "", text).replace("−", "-")
    if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", digits) and QLocale().decimalPoint() == ",":
        raise ValueError(f"{text!r} could be read two ways. Write it with a point, or no comma.")
    grouped = re.fullmatch(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?", digits)
    digits = digits.replace(",", "" if grouped else ".")
    if not re.fullmatch(r"[+-]?(\d{1,15}\.?\d*|\.\d+)", digits):
        raise ValueError(f"{text!r} is not a number. Write it like 1250.5.")
    return float(digits)


def read_whole(text: str) -> int:
    number = read_number(text)
    if not number.is_integer():
        raise ValueError(f"{text!r} is not a whole number. Round it.")
    return int(number)


def read_switch(text: str) -> bool:
    if text.casefold() in ("yes", "y", "true", "1", "x"):
        return True
    if text.casefold() in ("no", "n", "false", "0", ""):
        return False
    raise ValueError(f"{text!r} is neither yes nor no. Write one of them.")


def read_minutes(text: str) -> int:
    """90 or 1:30."""
    if (found := _LENGTH.fullmatch(text.strip())) and int(found[3]) < 60:
        return (60 * int(found[2]) + int(found[3])) * (-1 if found[1] else 1)
    try:
        return read_whole(text)
    except ValueError:
        raise ValueError(f"{text!r} is not a length of time. Write it like 90 or 1:30.") from None


def read_clock(text: str) -> time:
    """8:05, 0805 or 8:05 pm."""
    return read_moment(text, datetime(2000, 1, 1)).time()


def read_moment(text: str, near: datetime | None = None) -> datetime:
    """A date and time as the importer reads them, with an offset only if one is written.

    A time alone takes the date of `near`, which also settles 01/03/2027 if it is within a week.
    """
    if re.fullmatch(r"\d\d?", text.strip()):  # in a file, 8 is 00:08; nobody types it for that
        raise ValueError(f"{text!r} could be hours or minutes. Write it like 08:05.")
    stamp = _stamp(text, near)
    day = stamp.day or (near and near.date() + timedelta(stamp.days_on or 0))
    if day is None or stamp.minute is None or not 1971 <= day.year <= 2200:
        raise ValueError(f"{text!r} is not a date and time. Write it like 2027-03-01 08:05.")
    return datetime.combine(day, time(), stamp.offset) + timedelta(minutes=stamp.minute)


def is_time_alone(text: str) -> bool:
    return any(stamp.day is None and not stamp.days_on for stamp in _readings(text))


def show_number(value: float) -> str:
    return f"{value + 0:,.6f}".rstrip("0").rstrip(".")


def _readings(text: str) -> set[Stamp]:
    """With the day first, and with the month first."""
    stamps = set()
    for day_first in (True, False):
        with suppress(ValueError):
            stamps.add(parse_stamp(text, day_first))
    return stamps or {parse_stamp(text)}  # which then says what is wrong


def _stamp(text: str, near: datetime | None) -> Stamp:
    stamps = _readings(text)
    if len(stamps) > 1 and near:
        stamps = {s for s in stamps if s.day and abs(s.day - near.date()) <= timedelta(7)}
    if len(stamps) != 1:
        raise ValueError(f"{text!r} could be read two ways. Write it like 2027-03-01 08:05.")
    return stamps.pop()

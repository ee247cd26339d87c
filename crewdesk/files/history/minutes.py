"""Delays in minutes, as files write them."""

import re
from collections.abc import Iterable
from functools import lru_cache

from crewdesk.files.schedule.languages.letters import plain
from crewdesk.files.schedule.times.cells import parse_number
from crewdesk.model.schedule.flights import DAY

EARLIEST, LATEST = -240, 3 * DAY  # a delay outside these is a mistake
_MAYBE_THOUSANDS = re.compile(r"\+?[1-4]([.,])\d{3}(?![\d.,])")


def decimal_marks(texts: Iterable[str]) -> frozenset[str]:
    """Those of point and comma that a column is seen to put before decimals."""
    clear = (text for text in set(texts) if not _MAYBE_THOUSANDS.match(text))
    return frozenset(mark for text in clear for mark in re.findall(r"\d([.,])\d", text))


@lru_cache(2**12)
def parse_minutes(text: str, decimals: frozenset[str]) -> float:
    """From 75, -5.5 or 1:15. `decimals` are the column's `decimal_marks`."""
    if (match := _MAYBE_THOUSANDS.match(text)) and match[1] not in decimals:
        thousands = match[0].replace(match[1], "")
        raise ValueError(
            f"“{text}” could be {thousands} minutes or {parse_number(match[0]):g}. "
            "Write it with no thousands separator, or with fewer decimals."
        )
    if match := re.fullmatch(r"([+-]?)(\d\d?):([0-5]\d)(?::00)?", plain(text)):
        return float(f"{match[1]}{60 * int(match[2]) + int(match[3])}")
    return parse_number(text)


def believable(minutes: float, text: str) -> int:
    if not EARLIEST <= minutes <= LATEST:
        raise ValueError(f"“{text}” makes a delay of {minutes:,.0f} minutes. Correct it.")
    return round(minutes)

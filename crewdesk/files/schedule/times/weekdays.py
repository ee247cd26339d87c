"""Days of operation, and the dates that they stand for."""

import re
from collections.abc import Iterator
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

from crewdesk.files.schedule.languages.letters import plain

NAMES = ("MONDAY", "TUESDAY", "WEDNESDAY", "THURSDAY", "FRIDAY", "SATURDAY", "SUNDAY")
DAY_FIELDS = frozenset(("days", *map(str.lower, NAMES)))
PATTERN_FIELDS = DAY_FIELDS | {"valid_from", "valid_to", "except"}
EVERY_DAY = frozenset(range(7))  # Monday is 0, as in date.weekday()
GAPS = ".-_ 0*·"
_WORDS = {
    **dict.fromkeys(("DAILY", "DLY", "D", "ALL", "EVERYDAY"), EVERY_DAY),
    **dict.fromkeys(("WEEKDAY", "WEEKDAYS"), frozenset(range(5))),
    **dict.fromkeys(("WEEKEND", "WEEKENDS"), frozenset((5, 6))),
    **{
        f"{name}S"[:length]: frozenset((day,))
        for day, name in enumerate(NAMES)
        for length in range(1 if name[0] in "MWF" else 2, len(name) + 2)
    },
    "WEDS": frozenset((2,)),
    **{str(day + 1): frozenset((day,)) for day in range(7)},
}
_WORD = "|".join(sorted(_WORDS, key=len, reverse=True))


class Pattern(NamedTuple):
    """The days on which an undated row flies."""

    weekdays: frozenset[int] = EVERY_DAY
    first: date | None = None
    last: date | None = None
    every: int = 1  # weeks
    but: frozenset[date] = frozenset()
    also: frozenset[date] = frozenset()

    def dates(self, start: date, end: date) -> set[date]:
        usual = {date.fromordinal(day) for steps in self._steps(start, end) for day in steps}
        return (usual | {day for day in self.also if start <= day <= end}) - self.but

    def date_count(self, start: date, end: date) -> int:
        """Quick, however long the period. It takes no account of single dates."""
        return sum(map(len, self._steps(start, end)))

    def later(self, days: int) -> "Pattern":
        """Not for a flight every few weeks, whose weeks run from Monday."""
        shift = timedelta(days)
        return Pattern(
            frozenset((day + days) % 7 for day in self.weekdays),
            *(self.first and self.first + shift, self.last and self.last + shift, self.every),
            *(frozenset(day + shift for day in each) for each in (self.but, self.also)),
        )

    def _steps(self, start: date, end: date) -> Iterator[range]:
        start, end = max(start, self.first or start), min(end, self.last or end)
        opens = self.first or start
        flown = opens + timedelta(min((day - opens.weekday()) % 7 for day in self.weekdays))
        monday = flown.toordinal() - flown.weekday()  # of the first week in which it flies
        step = 7 * self.every
        for day in sorted(self.weekdays):
            first = start.toordinal() + (monday + day - start.toordinal()) % step
            yield range(first, end.toordinal() + 1, step)


@lru_cache(2**10)
def parse_weekdays(text: str) -> frozenset[int]:
    """1.3.5.., 135, 1010100, M.W.F.., Daily, Mon-Fri, X67, Except WED/FRI. Monday is 1."""
    written = plain(text)
    days = _by_position(written)
    if days is None:
        cut = re.split(
            r"\b(?:EXCEPT|EXCL?\.?|EX\.?|NOT|BUT|X)(?=\W|\d|MO|TU|WE|TH|FR|SA|SU)", written
        )
        if len(cut) == 1:
            days = _listed(written)
        elif len(cut) == 2 and (left_out := _listed(cut[1])):
            days = (_listed(cut[0]) if cut[0] else EVERY_DAY) - left_out
    # +1 is the day of arrival, and a D in one of seven places is domingo, not daily.
    if not days or written.startswith("+") or (len(written) == 7 and written.strip(GAPS) == "D"):
        raise not_days(text)
    return days


def not_days(text: str) -> ValueError:
    return ValueError(
        f"“{text}” is not a set of days. Write 1.3.5.. with Monday as 1, or Mon Wed Fri, "
        "Daily, or Except Sun."
    )


def weekdays_in(text: str) -> frozenset[int]:
    """Empty for text that is something else."""
    try:
        return parse_weekdays(text)
    except ValueError:
        return frozenset()


def _by_position(text: str) -> frozenset[int] | None:
    """One place a day, from Monday."""
    if re.fullmatch(r"1[01]+", text):  # a spreadsheet drops the zeros in front
        text = text.zfill(7)
    if len(text) == 7:
        for marks in ("1234567", "MTWTFSS", "1111111", "YYYYYYY", "XXXXXXX"):
            gaps = f"{GAPS}N" if marks[0] == "Y" else GAPS
            if all(letter in mark + gaps for letter, mark in zip(text, marks, strict=True)):
                return frozenset(day for day in range(7) if text[day] == marks[day])
    if re.fullmatch(r"0*[1-7][0-7]*0[0-7]*", text) and len(text) < 7:
        return _by_position(text.zfill(7))
    return None


def _listed(text: str) -> frozenset[int]:
    """Empty where any of it is not understood."""
    text = re.sub(r"\bEVERY DAY\b|\bALL DAYS\b", "DAILY", text)
    text = re.sub(r"\b(EVERY|ONLY|ON|AND)\b", " ", text)
    text = re.sub(r" ?(-|\bTO\b|\bTHRU\b|\bTHROUGH\b) ?", "-", text).strip()
    days: set[int] = set()
    for part in filter(None, re.split(r"[ ,;/&+._·*]+", text)):
        if span := re.fullmatch(f"({_WORD})-({_WORD})", part):
            start, end = min(_WORDS[span[1]]), max(_WORDS[span[2]])
            days.update((start + step) % 7 for step in range((end - start) % 7 + 1))
            continue
        words = re.findall(_WORD, part)
        if "".join(words) != part.replace("-", "") or len(set(words)) < len(words):
            return frozenset()
        days.update(*(_WORDS[word] for word in words))
    return frozenset(days)

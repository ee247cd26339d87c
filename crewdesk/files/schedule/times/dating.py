"""The dates to import, and the dates on which each row flies."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import NamedTuple

from crewdesk.files.schedule.messages import Findings
from crewdesk.files.schedule.options import ImportOptions
from crewdesk.files.schedule.rows.entries import Entry
from crewdesk.files.schedule.times.weekdays import Pattern
from crewdesk.model.schedule.flights import DAY
from crewdesk.model.words import day_name

_DAILY = Pattern()
_SLACK = timedelta(2)  # a written date may be in UTC, or be that of an earlier leg


class Dates(NamedTuple):
    first: date
    last: date

    def __str__(self) -> str:
        start = f"{day_name(self.first)} {self.first.year}"
        return (
            start
            if self.first == self.last
            else f"{start} to {day_name(self.last)} {self.last.year}"
        )

    @property
    def is_a_span(self) -> bool:
        return self.first < self.last

    def holds(self, day: date) -> bool:
        return self.first <= day <= self.last


def dates_covered(entries: Sequence[Entry]) -> Dates | None:
    """From the first date that the rows name to the last."""
    days: set[date] = set()
    for when, days_on in {(each.when, (each.leaves.minute or 0) // DAY) for each in entries}:
        limits = (when.first, when.last) if isinstance(when, Pattern) else (when,)
        days.update(day + timedelta(days_on) for day in limits if day)
    named = sorted(days)
    return Dates(named[0], named[-1]) if named else None


def dates_to_expand(
    entries: Sequence[Entry], options: ImportOptions, findings: Findings
) -> Dates | None:
    """None where every row has its own date."""
    undated = {entry.when for entry in entries if not isinstance(entry.when, date)}
    if not undated:
        return None
    if options.first and options.last:
        return Dates(options.first, options.last)
    if options.usual_dates and not (options.first or options.last):
        findings.note(f"The timetable is laid over {Dates(*options.usual_dates)}.")
        return Dates(*options.usual_dates)
    weekly = any(undated)
    length = timedelta(6 if weekly else 0)
    starts = [when.first for when in undated if when and when.first]
    starts += [entry.when for entry in entries if isinstance(entry.when, date)]
    ends = [when.last - length for when in undated if when and when.last]
    if options.first or options.last:
        first = options.first or (options.last or date.max) - length
    else:
        first = min(starts or [*ends, options.stand_in_monday])
    dates = Dates(first, first + length)
    covered = dates_covered(entries)
    findings.note(
        f"This is {'a weekly pattern' if weekly else 'a timetable of one undated day'}"
        f"{f' that covers {covered}' if covered and covered.is_a_span else ''}. With no "
        f"dates chosen, one {'week' if weekly else 'day'} is taken: {dates}."
    )
    return dates


class Calendar:
    def __init__(self, expanded: Dates | None, options: ImportOptions) -> None:
        self._chosen = Dates(options.first or date.min, options.last or date.max)
        self._expanded = expanded or self._chosen

    def days_of(self, entry: Entry) -> list[date]:
        """The written dates to try. `keeps` then judges each by its local date of departure."""
        if isinstance(entry.when, date):
            near = entry.when + _SLACK >= self._chosen.first
            return [entry.when] if near and entry.when - _SLACK <= self._chosen.last else []
        return sorted((entry.when or _DAILY).dates(*self._searched(entry)))

    def keeps(self, entry: Entry, local_day: date) -> bool:
        if isinstance(entry.when, date):
            return self._chosen.holds(local_day)
        return not self._goes_by_local_date(entry) or self._expanded.holds(local_day)

    def count(self, entries: Sequence[Entry]) -> int:
        """How many flights there would be, without making them."""
        return sum(
            self._chosen.holds(entry.when)
            if isinstance(entry.when, date)
            else (entry.when or _DAILY).date_count(*self._expanded)
            for entry in entries
        )

    def _searched(self, entry: Entry) -> tuple[date, date]:
        slack = _SLACK if self._goes_by_local_date(entry) else timedelta()
        return self._expanded.first - slack, self._expanded.last + slack

    def _goes_by_local_date(self, entry: Entry) -> bool:
        """Only chosen dates are local ones, and only for a row that names dates of its own."""
        named = isinstance(entry.when, Pattern) and (entry.when.first or entry.when.last)
        return bool(named) and self._chosen != (date.min, date.max)

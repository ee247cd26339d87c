"""Columns that are not read, yet look as if they decide which flights exist, or when."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from statistics import fmean, median

from crewdesk.files.schedule.columns import shapes
from crewdesk.files.schedule.columns.roles import (
    fields_named,
    is_clerical,
    is_on_runway,
    is_planned,
    is_scheduled,
)
from crewdesk.files.schedule.columns.shapes import Values
from crewdesk.files.schedule.columns.table_finding import Table
from crewdesk.files.schedule.languages.letters import is_blank, plain
from crewdesk.files.schedule.languages.vocabulary import answer, is_aside
from crewdesk.files.schedule.messages import ColumnDoubt
from crewdesk.files.schedule.options import ImportOptions
from crewdesk.files.schedule.times.date_lists import looks_like_dates
from crewdesk.files.schedule.times.weekdays import DAY_FIELDS
from crewdesk.model.schedule.flights import DAY

_ROWS_COMPARED = 300
_MOST_DISTINCT = 200
_SAME_EVENT = 60  # minutes between two times of one departure, such as planned and actual
_UNLIKELY = 0.1
_LONGEST_LEG = 2  # days

_Suspicion = tuple[str, tuple[str, ...]]  # what it looks like, and the fields that it could be


def doubted_columns(table: Table, options: ImportOptions) -> Iterator[ColumnDoubt]:
    if table.is_ssim or table.is_own or table.tells_outcomes:
        return
    for column, heading in enumerate(table.headings):
        if column in table.layout.values() or table.is_ignored(column, options):
            continue
        if is_aside(heading) or is_clerical(heading) or not is_scheduled(heading):
            continue
        values = list(table.column(column))
        if suspicion := _suspicion(table, heading, values):
            looks_like, fields = suspicion
            if options.columns.keys().isdisjoint(fields):  # or the planner has said already
                yield ColumnDoubt(table, column, looks_like, fields)


def _suspicion(table: Table, heading: str, values: Values) -> _Suspicion | None:
    is_copy = not fields_named(heading).isdisjoint(table.layout)
    distinct = list(dict.fromkeys(shapes.filled(values)))[:_MOST_DISTINCT]
    if not distinct or is_copy:
        return None
    if shapes.are_answers(values) and not _is_a_count(distinct):
        return _yes_or_no(distinct, values)
    return (
        _days(table, distinct, values) or _dates(table, distinct, values) or _times(table, values)
    )


def _is_a_count(distinct: Values) -> bool:
    """Mostly 0 and 1, with the odd 2."""
    return any(value in ("2", "3") for value in distinct)


def _has_days(table: Table) -> bool:
    return table.is_dated or not table.layout.keys().isdisjoint(DAY_FIELDS)


def _yes_or_no(distinct: Values, values: Values) -> _Suspicion | None:
    said = {answer(value) for value in distinct} - {None}
    is_ticked = said == {True} and 5 * sum(map(is_blank, values)) > len(values)
    return ("a yes or no", ("active", "inactive")) if len(said) > 1 or is_ticked else None


def _days(table: Table, distinct: Values, values: Values) -> _Suspicion | None:
    suspicion = "days of the week", ("days", "except")
    if shapes.shape(distinct) == "days":
        return suspicion if not _has_days(table) or shapes.has_sets_of_days(distinct) else None
    if _has_days(table):
        return None
    if shapes.chance_of_digit_days(distinct) < _UNLIKELY and len(values) > len(distinct) > 1:
        return suspicion
    # A single digit may be anything, unless it is all that tells some rows apart.
    if len(distinct) > 1 and shapes.share_of_days(distinct) == 1:
        by_flight = defaultdict(set)
        fields = [name for name in table.layout if name != "id"]
        for value, *flight in zip(values, *map(table.values, fields), strict=True):
            by_flight[tuple(flight)].add(value)
        if 4 * sum(len(days) > 1 for days in by_flight.values()) > len(by_flight):
            return suspicion
    return None


def _dates(table: Table, distinct: Values, values: Values) -> _Suspicion | None:
    if shapes.shape(distinct) in ("amount", "number", "stamp", "time"):
        return None
    if 2 * sum(map(looks_like_dates, distinct)) <= len(distinct):
        return None
    if not table.is_dated:
        limits = (name for name in ("valid_from", "valid_to") if name not in table.layout)
        return "dates", (*limits, "except", "also")
    pairs = zip(table.values("date"), values[:_ROWS_COMPARED], strict=False)
    stamps = [(shapes.stamp_in(first), shapes.stamp_in(last)) for first, last in pairs]
    gaps = [(b.day - a.day).days for a, b in stamps if a and b and a.day and b.day]
    if gaps and min(gaps) >= 0 and median(gaps) > _LONGEST_LEG:
        return "the end of a period", ("valid_to",)
    return None


def _times(table: Table, values: Values) -> _Suspicion | None:
    """Scheduled times are mostly round, and actual ones are not."""
    others = _minutes(values)
    for end in ("departure", "arrival"):
        if end not in table.layout or is_planned(table.heading(end)):
            continue
        pairs = zip(_minutes(list(table.values(end))), others, strict=True)
        both = [(used, other) for used, other in pairs if used is not None and other is not None]
        if 2 * len(both) <= len(others):
            continue
        apart = median(min((a - b) % DAY, (b - a) % DAY) for a, b in both)
        used, other = (
            fmean(minute % 5 == 0 for minute in each) for each in zip(*both, strict=True)
        )
        if apart <= _SAME_EVENT and (other > used + 0.3 or is_on_runway(table.heading(end))):
            return f"the scheduled {end} time, rather than {table.heading(end)}", (end,)
    return None


def _minutes(values: Sequence[str]) -> list[int | None]:
    sample = values[:_ROWS_COMPARED]
    stamps = (shapes.stamp_in(v) if re.search(r"\d:?\d\d", plain(v)) else None for v in sample)
    return [stamp.minute if stamp else None for stamp in stamps]

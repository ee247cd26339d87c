"""Dividing a table that is too wide into parts, on paper and on screen."""

from collections.abc import Iterable, Sequence
from itertools import groupby, takewhile

from crewdesk.tables.table import Column

_MOST_NAMING = 2  # the columns that name a row, such as its schedule and its plan


def groups(columns: Sequence[Column], places: Iterable[int]) -> list[list[int]]:
    """Runs of columns under one heading. A column that has none stands alone."""
    return [list(run) for _, run in groupby(places, lambda n: columns[n].group or n)]


def fold(columns: Sequence[Column], widths: Sequence[float], room: float) -> list[list[int]]:
    """The columns of each part. Groups stay whole, and every part names its rows."""
    naming = list(takewhile(lambda n: not columns[n].numeric, range(len(columns))))[:_MOST_NAMING]
    parts = [list(naming)]
    for group in groups(columns, range(len(naming), len(columns))):
        if parts[-1] != naming and sum(widths[n] for n in parts[-1] + group) > room:
            parts.append(list(naming))
        parts[-1] += group
    return parts

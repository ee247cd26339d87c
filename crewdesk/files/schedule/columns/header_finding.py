"""Finding the headings among a report's titles, parameters and data."""

import re
from collections.abc import Sequence

from crewdesk.files.schedule.columns.roles import meanings
from crewdesk.files.schedule.columns.shapes import content_kind
from crewdesk.files.schedule.formats.sources import Grid
from crewdesk.files.schedule.languages.letters import plain
from crewdesk.files.schedule.options import MODES
from crewdesk.model.errors import InputError

_ROWS_SEARCHED = 60
_FEWEST_TRANSLATED = 4


def is_header(cells: Sequence[str]) -> bool:
    return _named(cells) >= 3


def section_text(cells: Sequence[str]) -> str:
    """What may be the day of the rows below, from a row such as "Date: 01MAR27"."""
    filled = [cell for cell in cells if cell]
    return re.sub(r"(?i)^(date\b:?|day ?:) *", "", " ".join(filled)) if len(filled) < 3 else ""


def _named(cells: Sequence[str]) -> int:
    """How many different things the cells name, if they are headings."""
    words = [cell for cell in cells if not cell[:1].isdigit()]
    english, any_language = (
        len({meanings(word, in_english=only) for word in words} - {frozenset()})
        for only in (True, False)
    )
    # FRA and DEN are words too, in Danish and Czech.
    return any_language if any_language >= _FEWEST_TRANSLATED else english


def find_header(grid: Grid, chosen: int | None) -> tuple[int, int, list[str]]:
    """Where the header starts, where the data starts, and the headings."""
    rows = [cells for _, cells in grid.rows[:_ROWS_SEARCHED]]
    if chosen == 0 or not rows:
        return 0, 0, []
    if chosen is not None:
        for index, (number, cells) in enumerate(grid.rows):
            if number == chosen:
                return index, index + 1, cells
        raise InputError(f"{grid.name}: row {chosen} is empty. Choose the row of the headings.")
    if {"origin", "destination", "departure", "arrival"} <= set(rows[0]):
        return 0, 1, rows[0]
    data = next((n for n, cells in enumerate(rows) if _is_data(cells)), len(rows))
    # Of rows that name as much, the lowest is the header; the others are a report's parameters.
    top = max(range(data), key=lambda n: (_named(rows[n]), n), default=0)
    for upper in (top - 1, top):
        if upper >= 0 and upper + 1 < data:
            joined = _joined(rows[upper], rows[upper + 1])
            says_more = _named(joined) > max(_named(rows[top]), 3)
            if sum(map(bool, rows[upper])) > 1 and (says_more or _has_clocks(rows[upper:][:2])):
                return upper, upper + 2, joined
    if data and _named(rows[top]) >= 2:
        return top, top + 1, rows[top]
    if data == len(rows):
        return 0, 1, rows[0]
    if data and 2 * sum(map(bool, rows[data - 1])) > sum(map(bool, rows[data])):
        return data - 1, data, rows[data - 1]
    return data, data, []


def _has_clocks(rows: list[list[str]]) -> bool:
    """Whether a row holds only UTC or Local, over or under the headings of the times."""
    words = ([plain(cell).strip("()[]") for cell in cells if cell] for cells in rows)
    return any(len(each) > 1 and MODES.keys() >= set(each) for each in words)


def _is_data(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell]
    times = sum(
        content_kind([cell]) in ("time", "stamp") for cell in filled if re.match(r".*\d", cell)
    )
    return len(filled) >= 3 and times >= 1 and _named(cells) < min(2, times)


def _joined(upper: list[str], lower: list[str]) -> list[str]:
    """A header of two rows, where "Departure" spans "Date" and "Time"."""
    headings, group = [], ""
    for column in range(max(len(upper), len(lower))):
        over, own = ("".join(cells[column : column + 1]) for cells in (upper, lower))
        group = over or group
        both = f"{group} {own}".strip()
        if not own or own == over:
            headings.append(over)
        else:
            headings.append(both if meanings(both) or over or not meanings(own) else own)
    return headings

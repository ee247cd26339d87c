"""How each setting that is a table is laid out in rows and columns."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from crewdesk.model.settings.rule_set import MOST_FLIGHTS_IN_A_DUTY
from crewdesk.model.words import count, hours
from crewdesk.ui.settings.editors.grid import GridColumn, GridShape
from crewdesk.ui.settings.editors.values import read_share, show_share
from crewdesk.ui.widgets.typed import (
    read_clock,
    read_minutes,
    read_number,
    show_number,
)

Rows = list[list[Any]]


def length_column(title: str, *, optional: bool = False) -> GridColumn:
    return GridColumn(title, _read_hours, hours, numeric=True, optional=optional)


def _read_hours(text: str) -> int:
    """Among cells like 13:00, a bare 13 or 1300 is more likely a slip than so many minutes."""
    minutes = read_minutes(text)
    if ":" not in text and minutes:
        raise ValueError(f"{text!r} could be hours or minutes. Write it like 13:00 or 0:45.")
    return minutes


def _minutes(title: str) -> GridColumn:
    return GridColumn(title, read_minutes, numeric=True)


def _price(title: str) -> GridColumn:
    return GridColumn(title, read_number, show_number, numeric=True)


def _by_code(rows: Rows, value: Callable[..., object] = lambda cell: cell) -> dict[str, object]:
    for code, times in Counter(cells[0] for cells in rows).items():
        if times > 1:
            raise ValueError(f"{code} is listed twice. Remove one.")
    return {code: value(*cells) for code, *cells in rows}


def _pairs(by_code: dict[str, object]) -> list[tuple[str, object]]:
    return list(by_code.items())


def _sectors_column(sectors: int) -> GridColumn:
    column = length_column(count(sectors, "sector"), optional=True)
    return replace(column, short_title=str(sectors)) if sectors > 2 else column


def _duty_rows(table: Any) -> Rows:
    blanks = [None] * MOST_FLIGHTS_IN_A_DUTY
    return [
        [band["start"], *[*band["limits"], *blanks][: len(blanks)], band["flying"] or None]
        for band in table
    ]


def _duty_table(rows: Rows) -> tuple[dict[str, object], ...]:
    bands = []
    for start, *limits, flying in rows:
        given = [limit for limit in limits if limit is not None]
        if not given or limits[: len(given)] != given:
            missing = count(limits.index(None) + 1, "sector")
            raise ValueError(f"The {start} row has no limit for {missing}. Fill it in.")
        bands.append({"start": start, "limits": tuple(given), "flying": flying or 0})
    return tuple(bands)


_AIRPORT = GridColumn("Airport", str.upper)

DUTY_TABLE = GridShape(
    (
        GridColumn("From", lambda text: f"{read_clock(text):%H:%M}"),
        *map(_sectors_column, range(1, MOST_FLIGHTS_IN_A_DUTY + 1)),
        length_column("Flying", optional=True),
    ),
    _duty_rows,
    _duty_table,
)
CURVE = GridShape(
    (_minutes("Minutes"), _price("Cost")), list, lambda rows: tuple(sorted(map(tuple, rows)))
)
MINUTES_BY_AIRPORT = GridShape((_AIRPORT, _minutes("Minutes")), _pairs, _by_code)
HOTELS = GridShape((_AIRPORT, _price("Price")), _pairs, _by_code)
SEATS = GridShape((GridColumn("Carrier", str.upper), _price("Price")), _pairs, _by_code)
TRANSFERS = GridShape(
    (
        GridColumn("Between", str.upper),
        GridColumn("And", str.upper),
        _minutes("Minutes"),
        replace(_price("Price"), optional=True),
    ),
    lambda transfers: [(*each["between"], each["minutes"], each["price"]) for each in transfers],
    lambda rows: tuple(
        {"between": (one, other), "minutes": minutes, "price": price or 0.0}
        for one, other, minutes, price in rows
    ),
)
SHARES = GridShape(
    (
        GridColumn("Base", str.upper),
        GridColumn("Lowest %", read_share, show_share, numeric=True, optional=True),
        GridColumn("Highest %", read_share, show_share, numeric=True, optional=True),
    ),
    lambda shares: [(base, each["lowest"], each["highest"]) for base, each in shares.items()],
    lambda rows: _by_code(
        rows, lambda low, high: {"lowest": low or 0.0, "highest": 1.0 if high is None else high}
    ),
)
CONNECTIONS = GridShape(
    (GridColumn("First flight (ID)"), GridColumn("Second flight (ID)")),
    list,
    lambda rows: tuple(map(tuple, rows)),
)

"""How each setting that is a table is laid out in rows and columns."""

from collections.abc import Callable
from datetime import datetime
from typing import Any

from crewdesk.model.settings.practice import CarriedCrew
from crewdesk.model.settings.rule_set import MOST_FLIGHTS_IN_A_DUTY
from crewdesk.model.words import count, hours
from crewdesk.ui.settings.editors import read_share, show_share
from crewdesk.ui.settings.grid import GridColumn, GridShape
from crewdesk.ui.widgets.typed import (
    read_clock,
    read_minutes,
    read_moment,
    read_number,
    read_whole,
    show_number,
)

Rows = list[list[Any]]


def _length(title: str, *, optional: bool = False) -> GridColumn:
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


def _by_airport(rows: Rows, value: Callable[..., object] = lambda cell: cell) -> dict[str, object]:
    airports = [cells[0] for cells in rows]
    for airport in airports:
        if airports.count(airport) > 1:
            raise ValueError(f"{airport} is listed twice. Remove one.")
    return {airport: value(*cells) for airport, *cells in rows}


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
            missing = count(limits.index(None) + 1, "flight")
            raise ValueError(f"The {start} row has no limit for {missing}. Fill it in.")
        bands.append({"start": start, "limits": tuple(given), "flying": flying or 0})
    return tuple(bands)


def _show_moment(moment: datetime) -> str:
    return moment.isoformat(" ", "minutes")


_AIRPORT = GridColumn("Airport", str.upper)

DUTY_TABLE = GridShape(
    (
        GridColumn("From", lambda text: f"{read_clock(text):%H:%M}"),
        *(_length(count(n + 1, "flight"), optional=True) for n in range(MOST_FLIGHTS_IN_A_DUTY)),
        _length("Flying", optional=True),
    ),
    _duty_rows,
    _duty_table,
)
CURVE = GridShape(
    (_minutes("Minutes"), _price("Cost")), list, lambda rows: tuple(sorted(map(tuple, rows)))
)
SITS = GridShape((_AIRPORT, _minutes("Minutes")), lambda sits: list(sits.items()), _by_airport)
HOTELS = GridShape((_AIRPORT, _price("Price")), lambda prices: list(prices.items()), _by_airport)
SHARES = GridShape(
    (
        GridColumn("Base", str.upper),
        GridColumn("Lowest %", read_share, show_share, numeric=True, optional=True),
        GridColumn("Highest %", read_share, show_share, numeric=True, optional=True),
    ),
    lambda shares: [(base, each["lowest"], each["highest"]) for base, each in shares.items()],
    lambda rows: _by_airport(
        rows, lambda low, high: {"lowest": low or 0.0, "highest": 1.0 if high is None else high}
    ),
)
CONNECTIONS = GridShape(
    (GridColumn("First flight (ID)"), GridColumn("Second flight (ID)")),
    list,
    lambda rows: tuple(map(tuple, rows)),
)

_CREW_COLUMNS = {
    "name": GridColumn("Crew"),
    "base": GridColumn("Base", str.upper),
    "airport": GridColumn("Now at", str.upper),
    "away_since": GridColumn("Away since", read_moment, _show_moment),
    "released": GridColumn("Released", read_moment, _show_moment),
    "last_duty": _length("Last duty"),
    "duties": GridColumn("Duties", read_whole, numeric=True),
    "flights": GridColumn("Flights", read_whole, numeric=True),
    "fleet": GridColumn("Fleet", optional=True),
}
CREWS = GridShape(
    tuple(_CREW_COLUMNS[name] for name in CarriedCrew.model_fields),
    lambda crews: [[crew[name] for name in CarriedCrew.model_fields] for crew in crews],
    lambda rows: tuple(
        dict(zip(CarriedCrew.model_fields, (*cells, fleet or ""), strict=True))
        for *cells, fleet in rows
    ),
)

"""What the planner can tell the importer. Whatever is left unsaid is worked out from the file."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, timedelta
from typing import Literal

from crewdesk.model.schedule.flights import Schedule

Reading = Literal["local", "utc", "clock"]
Layout = Mapping[str, int]  # the column that holds each field

_DEADHEAD_MARGIN = timedelta(2)  # a crew may set out before the first flight, or go home after
ALL_SHEETS = "*"
MODES: dict[str, Reading] = {
    **dict.fromkeys(("LOCAL", "LOCAL TIME", "LT", "L"), "local"),
    **dict.fromkeys(("UTC", "GMT", "Z", "U"), "utc"),
    "CLOCK": "clock",
}


@dataclass(frozen=True)
class ImportOptions:
    first: date | None = None
    last: date | None = None
    # Where a timetable names no dates at all. It is fixed so that a file always reads the same.
    stand_in_monday: date = date(2027, 1, 4)
    # Over which patterns are expanded where no dates are chosen. Unlike those, it is no filter.
    usual_dates: tuple[date, date] | None = None
    times: Reading | None = None
    clock: str = ""  # a zone, where all times are on its clock
    sunday_first: bool | None = None
    day_first: bool | None = None
    zones: Mapping[str, str] = field(default_factory=dict)  # by airport
    carriers: frozenset[str] = frozenset()  # empty means all
    fleets: frozenset[str] = frozenset()
    sheet: str | None = None
    header_row: int | None = None  # 0 means that there is none
    columns: Mapping[str, str] = field(default_factory=dict)  # a heading, or "", by field
    ignored: frozenset[str] = frozenset()  # headings of columns that say nothing of the flights
    layouts: Mapping[str, Layout] = field(default_factory=dict)  # by Table.signature
    skip_bad_rows: bool = False
    for_deadheads: bool = False  # then trains and other carriers are not set apart


def deadhead_options(schedule: Schedule) -> ImportOptions:
    """For flights to go with that schedule: on its dates and kind of clock, and with its zones."""
    days = [flight.departure.date() for flight in schedule.flights]
    return ImportOptions(
        usual_dates=(min(days) - _DEADHEAD_MARGIN, max(days) + _DEADHEAD_MARGIN) if days else None,
        times="clock" if schedule.on_one_clock else None,
        zones=schedule.zones,
        for_deadheads=True,
    )

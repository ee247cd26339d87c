"""What the planner can tell the importer. Whatever is left unsaid is worked out from the file."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Literal

Reading = Literal["local", "utc", "clock"]
Layout = Mapping[str, int]  # the column that holds each field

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

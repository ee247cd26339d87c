"""A month of US on-time data: 600,000 rows of 110 columns, of which a fit needs one carrier's 15.

Only those columns are parsed, and each distinct value is kept once.
"""

import csv
import re
from collections import Counter
from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import IO, Self

import pandas as pd

from crewdesk.files.schedule.formats.sources import Grid, Source
from crewdesk.model.errors import InputError

MOST_ROWS = 8_000_000  # a year of it
LONGEST_HEADER = 10_000
_ROWS_AT_ONCE = 50_000
# The headings of the monthly archives, of a download of chosen fields, and of the older files,
# in small letters and without their marks. Of each line, the first that the file has is taken.
_HEADINGS = {
    "carrier": "iatacodeoperatingairline operatingairline iatacodereportingairline "
    "reportingairline opcarrier opuniquecarrier carrier uniquecarrier",
    "number": "flightnumberoperatingairline flightnumberreportingairline opcarrierflnum flightnum "
    "flnum",
    "tail": "tailnumber tailnum",
    "date": "flightdate fldate",
    "leaves": "crsdeptime",
    "lands": "crsarrtime",
    "cancelled": "cancelled cancellationcode",
    **{key: key for key in ("year", "month", "dayofmonth", "origin", "dest", "diverted")},
    **{key: key for key in ("deptime", "depdelay", "arrtime", "arrdelay", "lateaircraftdelay")},
}
_NEEDED = {"carrier", "origin", "dest", "leaves", "lands"}
_DATE_IN_PARTS = "year", "month", "dayofmonth"
_MADE_NEEDLESS_BY = {"date": _DATE_IN_PARTS, "depdelay": ("deptime",), "arrdelay": ("arrtime",)}


@dataclass(frozen=True)
class OnTimeData:
    name: str
    headings: dict[str, str]  # as the file has them, by the keys of _HEADINGS
    parts: list[pd.DataFrame]  # with those keys for columns

    @classmethod
    def read(cls, stream: IO[bytes], name: str, check: Callable[[], None]) -> Self | None:
        """None if its first line does not head on-time data."""
        first_line = stream.readline(LONGEST_HEADER).decode("utf-8-sig", "replace")
        if "\0" in first_line or "\r" in first_line.rstrip():  # saved again, in some other form
            return None
        headings = next(csv.reader([first_line]), [])
        if not (columns := _columns(headings)):
            return None
        parts, rows = [], 0
        try:
            for part in pd.read_csv(
                stream,
                header=None,
                names=range(len(headings)),
                usecols=list(columns.values()),
                index_col=False,
                dtype=object,
                na_filter=False,
                skip_blank_lines=False,  # so that rows keep their numbers
                encoding_errors="replace",
                chunksize=_ROWS_AT_ONCE,
            ):
                check()
                parts.append(
                    part[list(columns.values())].set_axis(list(columns), axis=1).astype("category")
                )
                if (rows := rows + len(part)) > MOST_ROWS:
                    raise InputError(f"{name} has over {MOST_ROWS:,} rows. Give fewer months.")
        except pd.errors.ParserError:
            raise InputError(
                f"{name} is cut short or damaged, somewhere after row {rows + 1:,}. "
                "Download it again."
            ) from None
        return cls(name, {key: headings[n].strip() for key, n in columns.items()}, parts)

    @property
    def carriers(self) -> Counter[str]:
        """The rows of each."""
        found: Counter[str] = Counter()
        for part in self.parts:
            for code, rows in part["carrier"].value_counts().items():
                found[_code(code)] += rows
        return found

    @property
    def date_keys(self) -> tuple[str, ...]:
        return ("date",) if "date" in self.headings else _DATE_IN_PARTS

    def columns(self, carriers: Collection[str]) -> tuple[list[int], dict[str, list[str]]]:
        """The row numbers and the cells of these carriers, or of all if none is named."""
        numbers: list[int] = []
        columns: dict[str, list[str]] = {key: [] for key in self.headings}
        for part in self.parts:
            codes = part["carrier"]
            wanted = [code for code in codes.unique() if not carriers or _code(code) in carriers]
            chosen = part[codes.isin(wanted) & (part != "").any(axis=1)]
            numbers += (chosen.index + 2).tolist()
            for key, cells in columns.items():
                cells += map(str.strip, chosen[key].tolist())
        return numbers, columns

    def source(self, carriers: Collection[str]) -> Source:
        """The same as a table for the importer."""
        numbers, columns = self.columns(carriers)
        rows = zip(numbers, map(list, zip(*columns.values(), strict=True)), strict=True)
        grid = Grid(self.name, [(1, list(self.headings.values())), *rows])
        return Source(self.name, lambda _: grid)


def _code(cell: object) -> str:
    return str(cell).strip().upper()


def _columns(headings: list[str]) -> dict[str, int]:
    """Empty unless the headings are those of on-time data."""
    bare = [re.sub("[^a-z]", "", heading.lower()) for heading in headings]
    found: dict[str, int] = {}
    for key, names in _HEADINGS.items():
        if name := next((name for name in names.split() if name in bare), None):
            found[key] = bare.index(name)
    is_dated = "date" in found or found.keys() >= {*_DATE_IN_PARTS}
    needless = {each for key in found for each in _MADE_NEEDLESS_BY.get(key, ())}
    if not (is_dated and found.keys() >= _NEEDED):
        return {}
    return {key: column for key, column in found.items() if key not in needless}

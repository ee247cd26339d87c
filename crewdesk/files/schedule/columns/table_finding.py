"""Finding the table in a grid: its headings, its rows, and what each column holds."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from crewdesk.files.schedule.columns.by_headings import guess_layout
from crewdesk.files.schedule.columns.by_values import Guesser
from crewdesk.files.schedule.columns.header_finding import find_header
from crewdesk.files.schedule.columns.roles import FIELDS, heading_key, is_scheduled
from crewdesk.files.schedule.columns.shapes import content_kind
from crewdesk.files.schedule.formats import ssim
from crewdesk.files.schedule.formats.delimited import Row
from crewdesk.files.schedule.formats.sources import Grid
from crewdesk.files.schedule.options import ImportOptions, Layout
from crewdesk.files.schedule.own_csv import KNOWN_COLUMNS
from crewdesk.files.schedule.times.weekdays import PATTERN_FIELDS
from crewdesk.model.errors import InputError
from crewdesk.model.words import listing

_ROWS_SAMPLED = 40  # to tell what a column holds
_ROWS_SEARCHED_FOR_VALUES = 5000
_ON_TIME_HEADINGS = ("fldate", "uniquecarrier", "opuniquecarrier", "reportingairline")


@dataclass(eq=False)
class Table:
    name: str
    headings: tuple[str, ...]
    rows: Sequence[Row] = field(repr=False)
    layout: Layout
    header_row: int = 0
    titles: Sequence[Row] = ()  # what stands above the header
    guessed: tuple[str, ...] = ()  # the fields that were told by their values alone
    is_ssim: bool = False
    day_first: bool | None = None

    @cached_property
    def signature(self) -> str:
        """The same for every file with this header."""
        return ",".join(map(heading_key, self.headings))

    @cached_property
    def is_on_time_data(self) -> bool:
        """The US Bureau of Transportation Statistics' files, which are in local time."""
        return self.find(*_ON_TIME_HEADINGS) is not None and self.find("origin") is not None

    @cached_property
    def tells_outcomes(self) -> bool:
        """Whether it has actual times or delays, and so is a record of flights that were flown."""
        return self.is_on_time_data or not all(map(is_scheduled, self.headings))

    @cached_property
    def is_own(self) -> bool:
        """Whether it has the columns of Crewdesk's schedule CSV, and no others."""
        return not self.missing and KNOWN_COLUMNS.issuperset(map(str.lower, self.headings))

    @property
    def missing(self) -> tuple[str, ...]:
        """The fields that a flight can't do without."""
        others = {"origin": "route", "destination": "route", "departure": "", "arrival": "duration"}
        needed = [name for name in others if not self.layout.keys() & {name, others[name]}]
        if "day" in self.layout:
            needed += [name for name in ("month", "year") if name not in self.layout]
        return tuple(needed)

    @property
    def is_dated(self) -> bool:
        """Whether each row has a date of its own."""
        fields = self.layout.keys()
        if fields & {"valid_from", "valid_to"}:
            return False
        if fields & {"date", "day"}:
            return True
        return content_kind(list(islice(self.values("departure"), _ROWS_SAMPLED))) == "stamp"

    @property
    def is_undated(self) -> bool:
        """Whether no column says when its flights operate, as in a timetable of one day."""
        return self.layout.keys().isdisjoint(PATTERN_FIELDS) and not self.is_dated

    def is_ignored(self, column: int, options: ImportOptions) -> bool:
        names = {heading_key(self.title(column)), str(column + 1)}
        return not names.isdisjoint(map(heading_key, options.ignored))

    def find(self, *keys: str) -> int | None:
        """The column under the first of these headings that the table has."""
        own = [heading_key(heading) for heading in self.headings]
        return next((own.index(key) for key in map(heading_key, keys) if key in own), None)

    def heading(self, name: str) -> str:
        """How the planner knows the column of a field."""
        return self.title(self.layout[name]) if name in self.layout else FIELDS[name]

    def title(self, column: int) -> str:
        return self.headings[column] or f"Column {column + 1}"

    def values(self, name: str) -> Iterator[str]:
        return self.column(self.layout[name]) if name in self.layout else iter(())

    def column(self, column: int) -> Iterator[str]:
        return (cells[column] if column < len(cells) else "" for _, cells in self.rows)


class Line(NamedTuple):
    """One row of a table."""

    table: Table
    number: int
    cells: list[str]

    @property
    def place(self) -> str:
        return f"{self.table.name}, row {self.number}"

    def seen_from(self, other: "Line") -> str:
        return f"row {self.number}" if self.table is other.table else self.place

    def cell(self, name: str) -> str:
        column = self.table.layout.get(name)
        return self.cells[column] if column is not None and column < len(self.cells) else ""


def find_table(grid: Grid, options: ImportOptions) -> Table:
    if grid.is_ssim:
        return Table(grid.name, ssim.HEADINGS, grid.rows, ssim.LAYOUT, is_ssim=True)
    top, start, headings = find_header(grid, options.header_row)
    rows = grid.rows[start:]
    sample = [cells for _, cells in rows[:: max(1, len(rows) // _ROWS_SAMPLED)]]
    if top == start:
        headings = [""] * max(map(len, sample), default=0)
    header_row = grid.rows[top][0] if top < start else 0
    table = Table(grid.name, tuple(headings), rows, {}, header_row, grid.rows[:top])
    if table.signature in options.layouts:
        table.layout = options.layouts[table.signature]
        return table
    if KNOWN_COLUMNS.issuperset(headings) and len(set(headings)) == len(headings):
        layout = {heading: column for column, heading in enumerate(headings)}
    else:
        columns = _sampled_columns(table, sample, options)
        named = ["" if table.is_ignored(n, options) else each for n, each in enumerate(headings)]
        layout = guess_layout(named, columns)
        guessed = Guesser(layout, named, columns).guess()
        table.guessed = tuple(name for name in guessed if name not in options.columns)
    table.layout = layout
    if "id" in layout and "flight" not in layout and heading_key(table.heading("id")) != "id":
        ids = list(filter(None, table.values("id")))
        if len(set(ids)) < len(ids):  # a "Flight ID" that comes round again is a flight number
            layout["flight"] = layout.pop("id")
    table.layout = _as_chosen(table, options)
    return table


def _sampled_columns(
    table: Table, sample: list[list[str]], options: ImportOptions
) -> list[list[str]]:
    """With a few more rows for each column that is seldom filled. An ignored one is blank."""
    width = len(table.headings)
    for n in range(width):
        if not any(any(cells[n : n + 1]) for cells in sample):
            rows = (cells for _, cells in table.rows[:_ROWS_SEARCHED_FOR_VALUES])
            sample = [*sample, *islice((cells for cells in rows if any(cells[n : n + 1])), 3)]
    read = (not table.is_ignored(n, options) for n in range(width))
    return [
        [cells[n] if is_read and n < len(cells) else "" for cells in sample]
        for n, is_read in enumerate(read)
    ]


def _as_chosen(table: Table, options: ImportOptions) -> Layout:
    layout = {name: at for name, at in table.layout.items() if not table.is_ignored(at, options)}
    for name, heading in options.columns.items():
        layout.pop(name, None)
        if not heading:
            continue
        column = table.find(heading)
        if column is None and heading.isdecimal() and 0 < int(heading) <= len(table.headings):
            column = int(heading) - 1
        if column is None:
            titles = listing(map(table.title, range(len(table.headings))), 30)
            raise InputError(f"{table.name} has no column “{heading}”. It has {titles}.")
        layout = {other: at for other, at in layout.items() if at != column} | {name: column}
    return layout

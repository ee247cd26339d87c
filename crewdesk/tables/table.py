"""A table that belongs to no medium: the terminal, window, report and workbook all draw it."""

from dataclasses import dataclass, replace
from typing import Literal, Self

from crewdesk.model import words

Verdict = Literal["better", "worse", ""]
# How a workbook formats the value: as text, 12,400, 0.50, 6.3%, +6.3%, or minutes as 3:45.
Kind = Literal["text", "whole", "decimal", "share", "change", "time"]


@dataclass(frozen=True, slots=True)
class Cell:
    value: float | str | None  # unrounded; None where there is no figure
    text: str
    kind: Kind = "text"
    verdict: Verdict = ""

    def judged(self, verdict: Verdict) -> Self:
        return replace(self, verdict=verdict)


@dataclass(frozen=True, slots=True)
class Column:
    title: str
    group: str = ""  # a heading shared with the neighbours that have the same one
    numeric: bool = True

    @property
    def full_title(self) -> str:
        return f"{self.group}: {self.title}" if self.group else self.title


Row = tuple[Cell, ...]


@dataclass(frozen=True)
class Table:
    """Whoever draws a table also shows its warnings and its notes."""

    title: str
    columns: tuple[Column, ...]
    rows: tuple[Row, ...]
    warnings: tuple[str, ...] = ()  # plans in it that are not legal, or leave flights uncovered
    notes: tuple[str, ...] = ()
    has_summary: bool = False  # the last row is a mean or a total


BLANK = Cell(None, "–")


def text_cell(text: str) -> Cell:
    return Cell(text, text)


def text_row(*texts: str) -> Row:
    return tuple(map(text_cell, texts))


def text_columns(*titles: str) -> tuple[Column, ...]:
    return tuple(Column(title, numeric=False) for title in titles)


def time_cell(minutes: float) -> Cell:
    return Cell(minutes, long_hours(minutes), "time")


def long_hours(minutes: float) -> str:
    """A plan's totals run to thousands: "9,233:58"."""
    whole, _, rest = words.hours(abs(minutes)).partition(":")
    return f"{'-' if words.rounded(minutes) < 0 else ''}{int(whole):,}:{rest}"


def share_cell(share: float) -> Cell:
    return Cell(share, f"{words.rounded(100 * share, 1):,}%", "share")


def whole_cell(value: float) -> Cell:
    return Cell(value, words.amount(value), "whole")


def decimal_cell(value: float, places: int = 2) -> Cell:
    return Cell(value, f"{words.rounded(value, places):,}", "decimal")


def change_cell(share: float | None, *, more_is_better: bool | None) -> Cell:
    """A relative change. One that shows as 0.0% or n/a is neither better nor worse."""
    cell = Cell(share, words.percent(share), "change")
    if share is None or more_is_better is None or not words.rounded(100 * share, 1):
        return cell
    return cell.judged("better" if (share > 0) == more_is_better else "worse")


def change(value: float, reference: float) -> float | None:
    """(value - reference) / reference. From nothing to nothing is 0, and to something is None."""
    if abs(reference) < 1e-6:  # sums of fractional minutes leave dust where they should be 0
        return 0.0 if abs(value) < 1e-6 else None
    return (value - reference) / reference

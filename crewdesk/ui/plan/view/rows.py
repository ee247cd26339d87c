"""The rows of the timeline: lanes of uncovered flights first, then pairings."""

from bisect import bisect_left
from dataclasses import dataclass
from typing import Self

from crewdesk.drawing.lanes import lanes
from crewdesk.model.schedule.flights import Flight
from crewdesk.ui.plan.view.board import Board
from crewdesk.ui.plan.view.selection import Selection

MOST_PINNED = 2


@dataclass(frozen=True)
class Rows:
    lanes: tuple[tuple[Flight, ...], ...] = ()
    numbers: tuple[int, ...] = ()  # rising

    @classmethod
    def of(cls, board: Board, numbers: list[int]) -> Self:
        return cls(lanes(left.flight for left in board.evaluation.uncovered), tuple(numbers))

    def __len__(self) -> int:
        return len(self.lanes) + len(self.numbers)

    @property
    def pinned(self) -> int:
        """How many rows stay at the top however far the rest is scrolled."""
        return min(MOST_PINNED, len(self.lanes))

    def number(self, row: int) -> int | None:
        """The pairing in this row, or None in a lane of uncovered flights."""
        return self.numbers[row - len(self.lanes)] if row >= len(self.lanes) else None

    def flights(self, board: Board, row: int) -> list[Flight]:
        if number := self.number(row):
            return [leg.flight for leg in board.pairing(number).timed.legs]
        return list(self.lanes[row])

    def row_of(self, selection: Selection) -> int | None:
        if selection.pairing is None:
            rows = enumerate(self.lanes)
            return next((n for n, lane in rows for f in lane if f.id == selection.flight), None)
        place = bisect_left(self.numbers, selection.pairing)
        shown = self.numbers[place : place + 1] == (selection.pairing,)
        return len(self.lanes) + place if shown else None

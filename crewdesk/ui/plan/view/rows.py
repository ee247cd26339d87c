"""The rows of the timeline: lanes of uncovered flights first, then pairings."""

from dataclasses import dataclass

from crewdesk.model.schedule.flights import Flight
from crewdesk.ui.plan.view.board import Board
from crewdesk.ui.plan.view.packing import Lines
from crewdesk.ui.plan.view.selection import Selection

MOST_PINNED = 2


@dataclass(frozen=True)
class Rows:
    lanes: tuple[tuple[Flight, ...], ...] = ()
    numbers: tuple[int, ...] = ()  # of the pairings on show, rising
    lines: Lines = ()
    shared: bool = False

    def __len__(self) -> int:
        return len(self.lanes) + len(self.lines)

    @property
    def pinned(self) -> int:
        """How many rows stay at the top however far the rest is scrolled."""
        return min(MOST_PINNED, len(self.lanes))

    def pairings(self, row: int) -> tuple[int, ...]:
        """In order of time. A lane of uncovered flights has none."""
        return self.lines[row - len(self.lanes)] if row >= len(self.lanes) else ()

    def nearest(self, board: Board, row: int, when: float) -> int | None:
        def distance(number: int) -> float:
            start, end = board.span(number)
            return max(start - when, when - end, 0)

        return min(self.pairings(row), key=distance, default=None)

    def flights(self, board: Board, row: int) -> list[tuple[int | None, Flight]]:
        """Each with its pairing's number."""
        if row < len(self.lanes):
            return [(None, flight) for flight in self.lanes[row]]
        numbers = self.pairings(row)
        return [(n, leg.flight) for n in numbers for leg in board.pairing(n).timed.legs]

    def row_of(self, selection: Selection) -> int | None:
        if selection.pairing is None:
            rows = enumerate(self.lanes)
            return next((n for n, lane in rows for f in lane if f.id == selection.flight), None)
        lines = enumerate(self.lines, len(self.lanes))
        return next((row for row, line in lines if selection.pairing in line), None)

"""Where things are on the timeline, in pixels, and what lies under a point."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from PySide6.QtCore import QPointF, QRectF

from crewdesk.drawing import Scale
from crewdesk.drawing.pens import Density
from crewdesk.model.schedule.flights import Flight
from crewdesk.ui.plan.view.board import Board
from crewdesk.ui.plan.view.packing import TAG
from crewdesk.ui.plan.view.rows import Rows
from crewdesk.ui.plan.view.selection import Selection

Part = Literal["flight", "sit", "briefing", "debriefing", "rest", "out", "home", "gone"]
GRIP = 2  # a thin bar can be picked up this far outside it


@dataclass(frozen=True, slots=True)
class Hit:
    part: Part
    pairing: int | None
    flight: Flight  # for a sit or a rest, the one after it

    @property
    def selection(self) -> Selection | None:
        if self.part == "flight":
            return Selection(self.pairing, self.flight.id)
        if self.part == "gone":
            return None
        in_duty = self.part in ("sit", "briefing", "debriefing")
        return Selection(self.pairing, self.flight.id, "duty" if in_duty else "pairing")


@dataclass(frozen=True)
class Viewport:
    rows: Rows
    scale: Scale
    scroll: int
    height: int
    density: Density

    @property
    def row_height(self) -> int:
        return self.density.row

    @property
    def pinned_height(self) -> int:
        return self.rows.pinned * self.row_height

    def top(self, row: int) -> int:
        return row * self.row_height - (self.scroll if row >= self.rows.pinned else 0)

    def row_at(self, y: float) -> int | None:
        row = int((y if y < self.pinned_height else y + self.scroll) // self.row_height)
        return row if 0 <= row < len(self.rows) else None

    def scrolling_rows(self) -> range:
        first = (self.pinned_height + self.scroll) // self.row_height
        last = (self.scroll + self.height - 1) // self.row_height
        return range(first, min(len(self.rows), last + 1))

    def visible_rows(self) -> list[int]:
        """In painting order: pinned rows cover those that slide under them."""
        return [*self.scrolling_rows(), *range(self.rows.pinned)]

    def box(self, first: Flight, last: Flight, top: float) -> QRectF:
        return self.density.bar(self.scale.x(first.departs), self.scale.x(last.arrives), top)

    def ends(self, board: Board, number: int) -> tuple[float, float]:
        """The x's of a pairing's first and last marks."""
        _, (start, end), (before, after) = board.extent(number)
        return self.scale.x(start) - before, self.scale.x(end) + after

    def pairings_in(self, board: Board, row: int, margin: float) -> Sequence[int]:
        """Those of a row that come within so many pixels of the view."""
        line, minutes = self.rows.pairings(row), margin / self.scale.per_minute
        first = bisect_left(line, self.scale.start - minutes, key=lambda n: board.span(n)[1])
        return line[
            first : bisect_left(
                line, self.scale.end + minutes, first, key=lambda n: board.span(n)[0]
            )
        ]

    def band(self, board: Board, number: int, top: float) -> QRectF:
        """The part of a row that is a pairing's: all of it, unless rows are shared."""
        if not self.rows.shared:
            return QRectF(0, top, self.scale.right, self.row_height)
        left, right = self.ends(board, number)
        left -= min(TAG, TAG * self.scale.per_minute / board.lookups.readable_zoom) - 3
        return QRectF(left, top, right - left + 3, self.row_height)

    def pairing_at(self, board: Board, point: QPointF) -> int | None:
        row = self.row_at(point.y())
        if row is None:
            return None
        top, numbers = self.top(row), self.rows.pairings(row)
        return next((n for n in numbers if self.band(board, n, top).contains(point)), None)

    def hit(self, board: Board, point: QPointF) -> Hit | None:
        row = self.row_at(point.y())
        if row is None:
            return None
        when, flights = self.scale.when(point.x()), self.rows.flights(board, row)
        for grip in (0, GRIP / self.scale.per_minute):
            for number, flight in reversed(flights):
                if flight.departs - grip <= when <= flight.arrives + grip:
                    return Hit("flight", number, flight)
        number = self.rows.nearest(board, row, when)
        # Rests fill much of a row, which must leave room to take hold of it and pan.
        off_line = abs(point.y() - self.top(row) - self.density.middle) > 3 * GRIP
        for part, flight, start, end in self._ground(board, number) if number else ():
            if start <= when <= end and not (part == "rest" and off_line):
                return Hit(part, number, flight)
        return None

    def _ground(self, board: Board, number: int) -> Iterator[tuple[Part, Flight, float, float]]:
        judged = board.pairing(number)
        before, after = (pixels / self.scale.per_minute for pixels in board.extent(number).stubs)
        for flight in board.gone(judged):
            yield "gone", flight, flight.departs, flight.arrives
        for duty in judged.timed.duties:
            yield "briefing", duty.first, duty.reports, duty.first.departs
            yield "debriefing", duty.last, duty.last.arrives, duty.released
            for earlier, leg in pairwise(duty.legs):
                yield "sit", leg.flight, earlier.flight.arrives, leg.flight.departs
            if duty.rest_before:
                yield "rest", duty.first, duty.reports - duty.rest_before.minutes, duty.reports
            if before and duty is judged.timed.duties[0]:
                yield "out", duty.first, duty.reports - before, duty.reports
            if after and duty is judged.timed.duties[-1]:
                yield "home", duty.last, duty.released, duty.released + after

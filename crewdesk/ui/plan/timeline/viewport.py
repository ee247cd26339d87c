"""Where things are on the timeline, in pixels, and what lies under a point."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from PySide6.QtCore import QPointF, QRectF

from crewdesk.drawing import Scale
from crewdesk.drawing.shapes import BAR_HEIGHT, BAR_TOP, MIDDLE, ROW, STUB
from crewdesk.model.evaluation.evaluator import JudgedPairing
from crewdesk.model.schedule.flights import Flight
from crewdesk.ui.plan.view.board import Board
from crewdesk.ui.plan.view.rows import Rows
from crewdesk.ui.plan.view.selection import Selection

Part = Literal["flight", "sit", "briefing", "debriefing", "rest", "out", "home"]
GRIP = 2  # a thin bar can be picked up this far outside it


@dataclass(frozen=True, slots=True)
class Hit:
    part: Part
    pairing: int | None
    flight: Flight  # for a sit or a rest, the one after it

    @property
    def selection(self) -> Selection:
        if self.part == "flight":
            return Selection(self.pairing, self.flight.id)
        in_duty = self.part in ("sit", "briefing", "debriefing")
        return Selection(self.pairing, self.flight.id, "duty" if in_duty else "pairing")


@dataclass(frozen=True)
class Viewport:
    rows: Rows
    scale: Scale
    scroll: int
    height: int

    @property
    def pinned_height(self) -> int:
        return self.rows.pinned * ROW

    def top(self, row: int) -> int:
        return row * ROW - (self.scroll if row >= self.rows.pinned else 0)

    def row_at(self, y: float) -> int | None:
        row = int((y if y < self.pinned_height else y + self.scroll) // ROW)
        return row if 0 <= row < len(self.rows) else None

    def scrolling_rows(self) -> range:
        first = (self.pinned_height + self.scroll) // ROW
        return range(first, min(len(self.rows), (self.scroll + self.height - 1) // ROW + 1))

    def visible_rows(self) -> list[int]:
        """In painting order: pinned rows cover those that slide under them."""
        return [*self.scrolling_rows(), *range(self.rows.pinned)]

    def box(self, first: Flight, last: Flight, top: float) -> QRectF:
        left, right = self.scale.x(first.departs), self.scale.x(last.arrives)
        return QRectF(left, top + BAR_TOP, max(2.0, right - left), BAR_HEIGHT)

    def hit(self, board: Board, point: QPointF) -> Hit | None:
        row = self.row_at(point.y())
        if row is None:
            return None
        number, when = self.rows.number(row), self.scale.when(point.x())
        flights = self.rows.flights(board, row)
        for grip in (0, GRIP / self.scale.per_minute):
            for flight in reversed(flights):
                if flight.departs - grip <= when <= flight.arrives + grip:
                    return Hit("flight", number, flight)
        for part, flight, start, end in self._ground(board.pairing(number)) if number else ():
            # Rests fill much of a row, which must leave room to take hold of it and pan.
            off_line = part == "rest" and abs(point.y() - self.top(row) - MIDDLE) > 3 * GRIP
            if start <= when <= end and not off_line:
                return Hit(part, number, flight)
        return None

    def _ground(self, pairing: JudgedPairing) -> Iterator[tuple[Part, Flight, float, float]]:
        timed, stub = pairing.timed, STUB / self.scale.per_minute
        for duty in timed.duties:
            yield "briefing", duty.first, duty.reports, duty.first.departs
            yield "debriefing", duty.last, duty.last.arrives, duty.released
            for before, leg in pairwise(duty.legs):
                yield "sit", leg.flight, before.flight.arrives, leg.flight.departs
            if duty.rest_before:
                yield "rest", duty.first, duty.reports - duty.rest_before.minutes, duty.reports
            if duty is timed.duties[0] and timed.positions_out:
                yield "out", duty.first, duty.reports - stub, duty.reports
            if duty is timed.duties[-1] and timed.positions_home:
                yield "home", duty.last, duty.released, duty.released + stub

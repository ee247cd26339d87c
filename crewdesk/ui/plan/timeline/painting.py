"""Draws the rows in view, and over them the selection and where it could go."""

from itertools import pairwise

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from crewdesk.drawing import RowPainter, paint_days
from crewdesk.drawing.inks import see_through
from crewdesk.drawing.shapes import MIDDLE, ROW, Shapes, font, pen, text_width
from crewdesk.model.evaluation.evaluator import JudgedPairing
from crewdesk.model.schedule.airport_clock import day_and_time
from crewdesk.model.schedule.flights import Flight
from crewdesk.ui.plan.timeline.viewport import Viewport
from crewdesk.ui.plan.view.board import Board
from crewdesk.ui.plan.view.look import Look
from crewdesk.ui.plan.view.state import PlanState


class TimelinePainter:
    def __init__(
        self, painter: QPainter, look: Look, view: Viewport, state: PlanState, board: Board
    ) -> None:
        self._painter, self._look, self._view = painter, look, view
        self._state, self._board = state, board
        self._shapes = Shapes(painter, look.inks)
        self._rows = RowPainter(painter, look.inks, view.scale, ROW)
        self._selected = state.selection.flights(board) if state.selection else []
        self._hurried = False
        self._takers = {
            each.target: each.outcome.legal for each in state.placements or () if not each.swap
        }

    def paint(self, *, hurried: bool) -> None:
        """In a hurry, it shades only the rows whose connections are already simulated."""
        self._hurried = hurried
        view, width = self._view, self._view.scale.right
        self._paint_rows(view.scrolling_rows(), QRectF(0, 0, width, view.height))
        if view.rows.pinned:
            self._paint_rows(range(view.rows.pinned), QRectF(0, 0, width, view.pinned_height))
            self._painter.fillRect(QRectF(0, view.pinned_height - 1, width, 1), self._look.bad)
        if not view.rows.numbers:
            some = self._board.evaluation.pairings
            words = "No pairing matches the filter." if some else "This plan has no pairings."
            self._painter.setPen(self._look.inks.faint_text)
            self._painter.setFont(font(13))
            area = QRectF(0, view.pinned_height, width, view.height - view.pinned_height)
            self._painter.drawText(area, Qt.AlignmentFlag.AlignCenter, words)

    def _paint_rows(self, rows: range, area: QRectF) -> None:
        painter, view, inks = self._painter, self._view, self._look.inks
        painter.fillRect(area, inks.paper)
        paint_days(painter, inks, view.scale, self._state.clock, area)
        for row in rows:
            top, number = view.top(row), view.rows.number(row)
            band = QRectF(0, top, area.width(), ROW)
            painter.fillRect(band.adjusted(0, ROW - 1, 0, 0), inks.grid)
            if number is None:
                painter.fillRect(band, see_through(inks.broken, 0.07))
                self._lane(view.rows.lanes[row], top)
            else:
                self._pairing(number, band)

    def _lane(self, flights: tuple[Flight, ...], top: float) -> None:
        scale, selection = self._view.scale, self._state.selection
        shown = [f for f in flights if f.arrives > scale.start and f.departs < scale.end]
        for flight in shown:
            self._rows.uncovered(flight, top)
            if selection and selection.pairing is None and selection.flight == flight.id:
                self._ring(flight, flight, top, self._look.accent)
        if not shown:
            later = [flight for flight in flights if flight.departs >= scale.end]
            nearest = later[0] if later else flights[-1]
            self._signpost(nearest.departs, nearest.arrives, top)

    def _pairing(self, number: int, band: QRectF) -> None:
        board, state, top = self._board, self._state, band.top()
        judged, chosen = board.pairing(number), state.selection
        if chosen and chosen.pairing == number:
            self._painter.fillRect(band, see_through(self._look.accent, 0.1))
        if not judged.timed.duties:
            self._shapes.text(8, top + MIDDLE + 4, judged.violations[0].message, self._look.bad, 11)
            return
        start, end = judged.timed.duties[0].reports, judged.timed.duties[-1].released
        if not self._signpost(start, end, top) or judged.timed.crew:
            put_off = self._hurried and not board.backdrop.has_simulated(judged)
            simulated = () if put_off else board.backdrop.connections(judged)
            self._rows.pairing(judged, top, board.positionings(judged), simulated)
            self._requests(judged, top)
        if state.filter.search:
            for leg in state.filter.legs(board, number):
                self._underline(leg.flight, top)
        if self._selected and chosen and chosen.pairing == number:
            for duty in judged.timed.duties:  # one ring would strike through the rests' labels
                if inside := [leg.flight for leg in duty.legs if leg.flight in self._selected]:
                    self._ring(inside[0], inside[-1], top, self._look.accent)
        elif self._selected and number in self._takers:
            colour = self._look.good if self._takers[number] else self._look.inks.duty
            self._ring(self._selected[0], self._selected[-1], top, colour, slot=True)

    def _signpost(self, start: int, end: int, top: float) -> bool:
        """Points to a row's flights where all of them are out of view, and says if they are."""
        scale, clock = self._view.scale, self._state.clock
        if start >= scale.end:
            words = f"{day_and_time(clock.local(start))}  ›"
            left = scale.right - text_width(words, 10) - 8
        elif end <= scale.start:
            words, left = f"‹  until {day_and_time(clock.local(end))}", 8
        else:
            return False
        self._shapes.text(left, top + MIDDLE + 4, words, self._look.inks.faint_text, 10)
        return True

    def _requests(self, judged: JudgedPairing, top: float) -> None:
        requests = self._board.requests
        if not requests.required and not requests.forbidden:
            return
        for before, after in pairwise(leg.flight for leg in judged.timed.legs):
            middle = self._view.scale.x((before.arrives + after.departs) / 2)
            for wanted, sign, colour in (
                (requests.required, "=", self._look.good),
                (requests.forbidden, "≠", self._look.bad),
            ):
                if (before.id, after.id) in wanted:
                    badge = QRectF(middle - 6, top + MIDDLE - 6, 12, 12)
                    self._painter.fillRect(badge, colour)
                    self._painter.setFont(font(11, bold=True))
                    self._painter.setPen(self._look.inks.paper)
                    self._painter.drawText(badge, Qt.AlignmentFlag.AlignCenter, sign)

    def _underline(self, flight: Flight, top: float) -> None:
        box = self._view.box(flight, flight, top)
        self._painter.fillRect(QRectF(box.left(), top + ROW - 3, box.width(), 3), self._look.accent)

    def _ring(
        self, first: Flight, last: Flight, top: float, colour: QColor, *, slot: bool = False
    ) -> None:
        painter = self._painter
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(pen(colour, 1.3, (3, 2)) if slot else pen(colour, 2))
        painter.setBrush(see_through(colour, 0.12 if slot else 0))
        grow = 0 if slot else 2.5
        box = self._view.box(first, last, top).adjusted(-grow, -grow, grow, grow)
        painter.drawRoundedRect(box, 4, 4)
        painter.restore()

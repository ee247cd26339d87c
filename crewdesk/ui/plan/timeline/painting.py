"""Draws the rows in view, and over them the selection and where it could go."""

from itertools import pairwise

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from crewdesk.drawing import RowPainter, paint_days
from crewdesk.drawing.inks import see_through
from crewdesk.drawing.labels import Labelling
from crewdesk.drawing.pens import font, pen, text_width
from crewdesk.drawing.shapes import STUB, Shapes
from crewdesk.model.evaluation.evaluator import JudgedPairing
from crewdesk.model.schedule.flights import Flight
from crewdesk.model.words import day_and_time
from crewdesk.ui.plan.timeline.pictures import Manner, Pictures
from crewdesk.ui.plan.timeline.tags import offers, paint_tag, tag_width
from crewdesk.ui.plan.timeline.viewport import Viewport
from crewdesk.ui.plan.view.look import Look
from crewdesk.ui.plan.view.packing import TAG
from crewdesk.ui.plan.view.state import PlanState

_OVERHANG = TAG + STUB  # pixels that a pairing's name and marks may reach past its ends


class TimelinePainter:
    def __init__(
        self, painter: QPainter, look: Look, view: Viewport, state: PlanState, pictures: Pictures
    ) -> None:
        assert state.board
        self._painter, self._look, self._view = painter, look, view
        self._state, self._board, self._pictures = state, state.board, pictures
        self._shapes = Shapes(painter, look.inks, view.density)
        style = state.style
        labelling = Labelling(None if style.local_times else state.clock, style.airports_first)
        self._marks = RowPainter(
            painter, look.inks, view.scale, view.row_height, view.density, labelling
        )
        self._selected = state.selection.flights(self._board) if state.selection else []
        self._offers = offers(state.placements)
        zoom, ratio = round(view.scale.per_minute, 7), painter.device().devicePixelRatio()
        is_warm = self._board.lookups.is_warm
        pictures.begin_frame(Manner(look.inks, view.density, labelling, zoom, ratio, is_warm))

    def paint(self) -> None:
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
        if (again := self._board.lookups.next_week) and again < view.scale.end:
            beyond = area.adjusted(max(0, view.scale.x(again)), 0, 0, 0)
            painter.fillRect(beyond, see_through(inks.duty, 0.12))
        paint_days(painter, inks, view.scale, self._state.clock, area)
        for row in rows:
            top, numbers = view.top(row), view.rows.pairings(row)
            band = QRectF(0, top, area.width(), view.row_height)
            painter.fillRect(band.adjusted(0, view.row_height - 1, 0, 0), inks.grid)
            if numbers:
                self._line(row, top)
            else:
                painter.fillRect(band, see_through(inks.broken, 0.07))
                self._lane(view.rows.lanes[row], top)

    def _lane(self, flights: tuple[Flight, ...], top: float) -> None:
        scale, selection = self._view.scale, self._state.selection
        shown = [f for f in flights if f.arrives > scale.start and f.departs < scale.end]
        for flight in shown:
            self._marks.uncovered(flight, top)
            if selection and selection.pairing is None and selection.flight == flight.id:
                self._ring(flight, flight, top, self._look.accent)
        if not shown:
            self._signpost([(flight.departs, flight.arrives) for flight in flights], top)

    def _line(self, row: int, top: int) -> None:
        view, board, free_from = self._view, self._board, 0.0
        shown = view.pairings_in(board, row, _OVERHANG)
        for number in shown:
            self._pairing(number, top)
            if view.rows.shared:
                (left, right), offer = view.ends(board, number), self._offers.get(number, "")
                if (
                    left - free_from > TAG / 2
                    and (x := left - tag_width(board, number, offer) - 3) >= free_from
                ):
                    paint_tag(
                        self._shapes, self._look, board, number, offer, x, top + view.density.middle
                    )
                free_from = max(0, right)
        if not shown:
            self._signpost(list(map(board.span, view.rows.pairings(row))), top)

    def _pairing(self, number: int, top: int) -> None:
        board, state, view = self._board, self._state, self._view
        judged, chosen = board.pairing(number), state.selection
        is_chosen = chosen and chosen.pairing == number
        if is_chosen:
            self._painter.fillRect(
                view.band(board, number, top), see_through(self._look.accent, 0.14)
            )
        if not judged.timed.duties and not board.gone(judged):
            baseline = top + view.density.middle + 4
            self._shapes.text(8, baseline, judged.violations[0].message, self._look.bad, 11)
            return
        self._pictures.paint(self._painter, board, number, view.scale, top)
        self._requests(judged, top)
        if state.filter.search:
            for leg in state.filter.legs(board, number):
                self._underline(leg.flight, top)
        if self._selected and is_chosen:
            for duty in judged.timed.duties:  # one ring would strike through the rests' labels
                if inside := [leg.flight for leg in duty.legs if leg.flight in self._selected]:
                    self._ring(inside[0], inside[-1], top, self._look.accent)
        elif self._selected and self._offers.get(number) == "+" and not view.rows.shared:
            self._ring(self._selected[0], self._selected[-1], top, self._look.good, slot=True)

    def _signpost(self, spans: list[tuple[int, int]], top: float) -> None:
        """Points to a row's flights, all of which are out of view."""
        scale, clock = self._view.scale, self._state.clock
        if later := [start for start, _ in spans if start >= scale.start]:
            words = f"{day_and_time(clock.local(later[0]))}  ›"
            left = scale.right - text_width(words, 10) - 8
        else:
            words, left = f"‹  until {day_and_time(clock.local(spans[-1][1]))}", 8
        baseline = top + self._view.density.middle + 4
        self._shapes.text(left, baseline, words, self._look.inks.faint_text, 10)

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
                    badge = QRectF(middle - 6, top + self._view.density.middle - 6, 12, 12)
                    self._painter.fillRect(badge, colour)
                    self._painter.setFont(font(11, bold=True))
                    self._painter.setPen(self._look.inks.paper)
                    self._painter.drawText(badge, Qt.AlignmentFlag.AlignCenter, sign)

    def _underline(self, flight: Flight, top: float) -> None:
        box, bottom = self._view.box(flight, flight, top), top + self._view.row_height
        self._painter.fillRect(QRectF(box.left(), bottom - 3, box.width(), 3), self._look.accent)

    def _ring(
        self, first: Flight, last: Flight, top: float, colour: QColor, *, slot: bool = False
    ) -> None:
        painter = self._painter
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(pen(colour, 1.3, (3, 2)) if slot else pen(colour, 2))
        painter.setBrush(see_through(colour, 0.12 if slot else 0))
        grow = 0 if slot else min(2.5, self._view.density.bar_top / 2)
        box = self._view.box(first, last, top).adjusted(-grow, -grow, grow, grow)
        painter.drawRoundedRect(box, 4, 4)
        painter.restore()

"""Flights being dragged: where they would land, what that would do, and how it is drawn."""

from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from crewdesk.drawing.inks import see_through
from crewdesk.drawing.pens import font, pen
from crewdesk.model.errors import InputError
from crewdesk.model.schedule.flights import Flight
from crewdesk.planning.hand_edits import Edit, Piece
from crewdesk.ui.plan.timeline.viewport import Viewport
from crewdesk.ui.plan.view.board import Board
from crewdesk.ui.plan.view.look import Look
from crewdesk.ui.plan.view.wording import prospect

TRAY = 34  # the height of the two drop areas along the bottom
NEW, OUT = "Drop here for a new pairing", "Drop here to take out"
BUBBLE_WIDTH = 360


@dataclass(frozen=True)
class Landing:
    edit: Edit | None
    words: str
    legal: bool = False


class Drag:
    def __init__(self, board: Board, piece: Piece, flights: Sequence[Flight]) -> None:
        self._board, self._piece, self._flights = board, piece, flights
        self._aim: tuple[int | str | None, bool] = None, False
        self._row: int | None = None
        self.point = QPointF()
        self.landing = Landing(None, "")

    def move_to(self, view: Viewport, point: QPointF, *, as_deadhead: bool) -> None:
        self.point, self._row = point, None
        target: int | str | None = None
        if QRectF(0, 0, view.scale.right, view.height).contains(point):
            trays = (name for name, tray in self._trays(view) if tray.contains(point))
            if not (target := next(trays, None)):
                self._row = view.row_at(point.y())
                when = view.scale.when(point.x())
                target = (
                    NEW
                    if self._row is None
                    else view.rows.nearest(self._board, self._row, when) or OUT
                )
        if (target, as_deadhead) != self._aim:
            self._aim = target, as_deadhead
            self.landing = self._landing(target, as_deadhead)

    def paint(self, painter: QPainter, look: Look, view: Viewport) -> None:
        colour = look.good if self.landing.legal else look.bad
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if self._row is not None and self.landing.words:
            top = view.top(self._row)
            band = QRectF(0, top, view.scale.right, view.row_height)
            if isinstance(target := self._aim[0], int):
                band = view.band(self._board, target, top)
            painter.fillRect(band, see_through(colour, 0.12))
            painter.setPen(pen(colour, 1.5))
            painter.setBrush(see_through(colour, 0.4))
            for flight in self._flights:
                painter.drawRoundedRect(view.box(flight, flight, top), 3, 3)
        painter.setFont(font(12))
        for name, tray in self._trays(view):
            aimed = self._aim[0] == name
            painter.fillRect(tray, look.inks.paper)
            painter.setPen(pen(look.accent, 2) if aimed else pen(look.inks.duty, 1, (4, 3)))
            painter.setBrush(see_through(look.accent, 0.2 if aimed else 0.05))
            painter.drawRoundedRect(tray.adjusted(3, 3, -3, -3), 5, 5)
            painter.setPen(look.inks.text)
            painter.drawText(tray, Qt.AlignmentFlag.AlignCenter, name)
        if self.landing.words:
            self._bubble(painter, look, view, colour)

    def _landing(self, target: int | str | None, as_deadhead: bool) -> Landing:
        piece, adviser = self._piece, self._board.adviser
        if target is None or target == (piece.pairing or OUT):
            return Landing(None, "")
        try:
            if target == OUT:
                edit = adviser.editor.take_out(piece)
                return Landing(edit, self._board.spelled_out(edit.label))
            if isinstance(target, str):
                edit = adviser.editor.move(piece, None)
            else:
                edit = (adviser.editor.add_deadhead if as_deadhead else adviser.editor.move)(
                    piece, target
                )
        except InputError as refusal:
            return Landing(None, str(refusal))
        outcome = adviser.outcome(edit)
        return Landing(edit, prospect(self._board, outcome), outcome.legal)

    def _trays(self, view: Viewport) -> list[tuple[str, QRectF]]:
        names = [NEW, OUT] if self._piece.pairing else [NEW]
        width, top = view.scale.right / len(names), view.height - TRAY
        return [(name, QRectF(n * width, top, width, TRAY)) for n, name in enumerate(names)]

    def _bubble(self, painter: QPainter, look: Look, view: Viewport, colour: QColor) -> None:
        wrap = Qt.TextFlag.TextWordWrap
        room = QRectF(0, 0, BUBBLE_WIDTH, view.height)
        text = QFontMetricsF(font(12)).boundingRect(room, wrap, self.landing.words)
        below = self.point.y() + 32
        fits_below = below + text.height() + 8 < view.height - TRAY
        left = min(self.point.x() + 20, view.scale.right - text.width() - 14)
        text.moveTo(max(10, left), below if fits_below else self.point.y() - 32 - text.height())
        painter.setPen(pen(colour, 1.5))
        painter.setBrush(look.inks.paper)
        painter.drawRoundedRect(text.adjusted(-8, -5, 8, 5), 5, 5)
        painter.setPen(look.inks.text)
        painter.drawText(text.adjusted(0, 0, 1, 0), wrap, self.landing.words)

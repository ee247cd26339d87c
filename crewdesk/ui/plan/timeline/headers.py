"""The fixed edges of the timeline: time along the top, pairings down the side, the key below."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import (
    QContextMenuEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QWidget

from crewdesk.drawing import Legend, paint_time_header
from crewdesk.drawing.inks import see_through
from crewdesk.drawing.pens import ROOMY, font
from crewdesk.drawing.shapes import Shapes
from crewdesk.drawing.time_axis import HEADER
from crewdesk.model.words import amount, count
from crewdesk.ui.plan.timeline.gestures import LiveCanvas
from crewdesk.ui.plan.timeline.tags import offers, paint_tag, tag_width
from crewdesk.ui.plan.view.board import Board
from crewdesk.ui.plan.view.look import Look, current_look
from crewdesk.ui.plan.view.selection import Selection
from crewdesk.ui.plan.view.state import PlanState

SIDE = 92


class Edge(QWidget):
    def __init__(self, canvas: LiveCanvas) -> None:
        super().__init__()
        self._canvas, self._state = canvas, canvas.state
        self._drawn_for: object = None
        canvas.moved.connect(self._keep_up)

    def depends_on(self) -> object:
        """It is painted again only when this changes."""
        return object()

    def _keep_up(self) -> None:
        if (now := self.depends_on()) != self._drawn_for:
            self._drawn_for = now
            self.update()


class TimeHeader(Edge):
    def __init__(self, canvas: LiveCanvas) -> None:
        super().__init__(canvas)
        self.setFixedHeight(HEADER)

    def depends_on(self) -> object:
        return self._canvas.view.scale, self._state.clock, self._state.board

    def paintEvent(self, event: QPaintEvent) -> None:
        inks, state, area = current_look().inks, self._state, QRectF(self.rect())
        with QPainter(self) as painter:
            painter.fillRect(area, inks.paper)
            painter.fillRect(area.adjusted(0, HEADER - 1, 0, 0), inks.day_line)
            if state.board:
                scale, dated = self._canvas.view.scale, not state.board.lookups.repeats
                paint_time_header(painter, inks, scale, state.clock, area, dated=dated)


class RowHeader(Edge):
    """Of pairings that share a row, it names the one whose own name has gone off to the left."""

    def __init__(self, canvas: LiveCanvas) -> None:
        super().__init__(canvas)
        self.setFixedWidth(SIDE)

    def paintEvent(self, event: QPaintEvent) -> None:
        look, view, board = current_look(), self._canvas.view, self._state.board
        height, signs = view.row_height, offers(self._state.placements)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), look.inks.paper)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            shapes = Shapes(painter, look.inks, view.density)
            for row in view.visible_rows() if board else ():
                painter.save()
                painter.translate(0, view.top(row))
                painter.fillRect(0, 0, SIDE, height, look.inks.paper)
                painter.fillRect(0, height - 1, SIDE, 1, look.inks.grid)
                if board and (number := self._named_in(board, row)):
                    self._pairing(shapes, look, board, number, signs.get(number, ""))
                elif board and (numbers := view.rows.pairings(row)):
                    _faint(
                        shapes, view.density.middle + 3.5, board.pairing(numbers[0]).pairing.base
                    )
                else:
                    painter.fillRect(0, 0, SIDE, height, see_through(look.bad, 0.14))
                    shapes.text(6, view.density.middle + 3.5, "Uncovered", look.bad, 10, bold=True)
                    _faint(shapes, view.density.caption, count(len(view.rows.lanes[row]), "flight"))
                painter.restore()
            painter.fillRect(SIDE - 1, 0, 1, self.height(), look.inks.day_line)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._canvas.setFocus()
        board, row = self._state.board, self._canvas.view.row_at(event.position().y())
        number = self._named_in(board, row) if board and row is not None else None
        self._state.select(
            Selection.of_pairing(board, number) if board and number else None, reveal=True
        )

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._canvas.fit_selection()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self._canvas.menu_wanted.emit(event.globalPos())

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._canvas.wheelEvent(event)

    def _named_in(self, board: Board, row: int) -> int | None:
        view = self._canvas.view
        if not view.rows.shared:
            return next(iter(view.rows.pairings(row)), None)
        for number in view.pairings_in(board, row, 0)[:1]:
            if view.ends(board, number)[0] < tag_width(board, number, "+") + 3:
                return number
        return None

    def _pairing(self, shapes: Shapes, look: Look, board: Board, number: int, offer: str) -> None:
        painter, density, judged = shapes.painter, shapes.density, board.pairing(number)
        if self._state.selection and self._state.selection.pairing == number:
            painter.fillRect(0, 0, SIDE, density.row, see_through(look.accent, 0.16))
            painter.fillRect(0, 0, 3, density.row, look.accent)
        paint_tag(shapes, look, board, number, offer, 6, density.middle)
        _faint(
            shapes,
            density.caption,
            judged.pairing.crew or f"#{number} · {amount(judged.bill.total)}",
        )


def _faint(shapes: Shapes, baseline: float, text: str) -> None:
    """A compact row has no second line, and gives 0 for it."""
    if baseline:
        shapes.painter.setFont(font(9))
        fitted = shapes.painter.fontMetrics().elidedText(
            text, Qt.TextElideMode.ElideRight, SIDE - 9
        )
        shapes.text(6, baseline, fitted, shapes.inks.faint_text, 9)


class LegendStrip(QWidget):
    def __init__(self, state: PlanState) -> None:
        super().__init__()
        self._state = state
        state.board_changed.connect(self._fit)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def paintEvent(self, event: QPaintEvent) -> None:
        inks = current_look().inks
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), inks.paper)
            painter.fillRect(0, 0, self.width(), 1, inks.day_line)
            self._legend().paint(painter, QPointF(8, 4))

    def _legend(self) -> Legend:
        absent = self._state.board.lookups.absent_marks if self._state.board else ()
        return Legend(current_look().inks, ROOMY.row, self.width() - 16, absent)

    def _fit(self) -> None:
        self.setFixedHeight(round(self._legend().height) + 7)
        self.update()

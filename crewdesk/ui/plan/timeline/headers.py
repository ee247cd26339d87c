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

from crewdesk.drawing import ON_LIGHT, Legend, paint_time_header
from crewdesk.drawing.inks import see_through
from crewdesk.drawing.shapes import BAR_TOP, ROW, Shapes, font, pen, text_width
from crewdesk.drawing.time_axis import HEADER
from crewdesk.model.words import amount, count
from crewdesk.ui.plan.timeline.gestures import LiveCanvas
from crewdesk.ui.plan.view.board import Board
from crewdesk.ui.plan.view.look import Look, current_look

SIDE = 104


class _Edge(QWidget):
    def __init__(self, canvas: LiveCanvas) -> None:
        super().__init__()
        self._canvas, self._state = canvas, canvas.state
        canvas.moved.connect(self.update)


class TimeHeader(_Edge):
    def __init__(self, canvas: LiveCanvas) -> None:
        super().__init__(canvas)
        self.setFixedHeight(HEADER)
        self.setToolTip("Click the time zone to change it. Times in words are local to the flight.")

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.position().x() < SIDE:
            self._state.next_clock()

    def paintEvent(self, event: QPaintEvent) -> None:
        inks, state, area = current_look().inks, self._state, QRectF(self.rect())
        with QPainter(self) as painter:
            painter.fillRect(area, inks.paper)
            painter.fillRect(area.adjusted(0, HEADER - 1, 0, 0), inks.day_line)
            if state.board is None:
                return
            shown, whole = len(state.rows.numbers), len(state.board.evaluation.pairings)
            number = count(whole, "pairing") if shown == whole else f"{shown:,} of {whole:,}"
            shapes = Shapes(painter, inks)
            shapes.text(8, 15, number, inks.text, 11, bold=True)
            shapes.text(8, 29, state.clock.title, current_look().accent, 10)
            painter.translate(SIDE, 0)
            paint_time_header(painter, inks, self._canvas.view.scale, state.clock, area)


class RowHeader(_Edge):
    def __init__(self, canvas: LiveCanvas) -> None:
        super().__init__(canvas)
        self.setFixedWidth(SIDE)

    def paintEvent(self, event: QPaintEvent) -> None:
        look, view, board = current_look(), self._canvas.view, self._state.board
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), look.inks.paper)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for row in view.visible_rows() if board else ():
                painter.save()
                painter.translate(0, view.top(row))
                painter.fillRect(0, 0, SIDE, ROW, look.inks.paper)
                painter.fillRect(0, ROW - 1, SIDE, 1, look.inks.grid)
                if board and (number := view.rows.number(row)):
                    self._pairing(Shapes(painter, look.inks), look, board, number)
                else:
                    painter.fillRect(0, 0, SIDE, ROW, see_through(look.bad, 0.14))
                    shapes, flights = Shapes(painter, look.inks), len(view.rows.lanes[row])
                    shapes.text(8, 17, "Uncovered", look.bad, 12, bold=True)
                    shapes.text(8, 32, count(flights, "flight"), look.inks.text, 10)
                painter.restore()
            painter.fillRect(SIDE - 1, 0, 1, self.height(), look.inks.day_line)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._canvas.setFocus()
        self._state.select(self._canvas.pairing_at(event.position().y()), reveal=True)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._canvas.fit_selection()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self._canvas.menu_wanted.emit(event.globalPos())

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._canvas.wheelEvent(event)

    def _pairing(self, shapes: Shapes, look: Look, board: Board, number: int) -> None:
        painter, inks, judged = shapes.painter, look.inks, board.pairing(number)
        if self._state.selection and self._state.selection.pairing == number:
            painter.fillRect(0, 0, SIDE, ROW, see_through(look.accent, 0.16))
            painter.fillRect(0, 0, 3, ROW, look.accent)
        shapes.text(8, 17, str(number), inks.text, 12, bold=True)
        after = 13 + text_width(str(number), 12, bold=True)
        _elided(shapes, QPointF(after, 17), judged.pairing.base, SIDE - 20 - after)
        _elided(shapes, QPointF(8, 32), judged.pairing.crew or amount(judged.bill.total), 48)
        if board.is_locked(judged):
            _padlock(painter, look, QPointF(SIDE - 12, 29))
        ways = [each for each in self._state.placements or () if each.target == number]
        if ways:
            word, ink = "△ fits", inks.faint_text
            if legal := [each for each in ways if each.outcome.legal]:
                word, ink = "⇄ swap" if all(each.swap for each in legal) else "✓ legal", look.good
            shapes.text(SIDE - 6 - text_width(word, 10), 32, word, ink, 10)
        if judged.violations:
            painter.translate(0, 13 - BAR_TOP)
            shapes.broken(SIDE - 12)


def _elided(shapes: Shapes, start: QPointF, text: str, room: float) -> None:
    shapes.painter.setFont(font(10))
    fitted = shapes.painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, int(room))
    shapes.text(start.x(), start.y(), fitted, shapes.inks.faint_text, 10)


def _padlock(painter: QPainter, look: Look, centre: QPointF) -> None:
    painter.setPen(pen(look.inks.text, 1.4))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRoundedRect(QRectF(centre.x() - 2.8, centre.y() - 6.5, 5.6, 9), 2.8, 2.8)
    painter.fillRect(QRectF(centre.x() - 4.5, centre.y() - 1.5, 9, 7), look.inks.text)


class LegendStrip(QWidget):
    def resizeEvent(self, event: QResizeEvent) -> None:
        self.setFixedHeight(round(Legend(ON_LIGHT, ROW, self.width() - 16).height) + 7)

    def paintEvent(self, event: QPaintEvent) -> None:
        inks = current_look().inks
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), inks.paper)
            painter.fillRect(0, 0, self.width(), 1, inks.day_line)
            Legend(inks, ROW, self.width() - 16).paint(painter, QPointF(8, 4))

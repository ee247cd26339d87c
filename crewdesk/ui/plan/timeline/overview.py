"""The whole period in one strip: how busy it is, where the trouble lies, and what is in view."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QPixmap, QPolygonF, QWheelEvent

from crewdesk.drawing import Inks, Scale
from crewdesk.drawing.inks import see_through
from crewdesk.drawing.pens import pen, text_width
from crewdesk.drawing.shapes import Shapes
from crewdesk.model.schedule.flights import DAY
from crewdesk.ui.plan.timeline.gestures import LiveCanvas
from crewdesk.ui.plan.timeline.headers import Edge
from crewdesk.ui.plan.view.board import Board
from crewdesk.ui.plan.view.look import Look, current_look
from crewdesk.ui.widgets.text import tooltip

HEIGHT, _MARK = 24, 4
_HINT = (
    "The whole period: flights in the air, with red for a broken rule or an uncovered flight, "
    "and blue where a pairing that passes the filter starts. Click or drag to go there."
)


class Overview(Edge):
    def __init__(self, canvas: LiveCanvas) -> None:
        super().__init__(canvas)
        self.setFixedHeight(HEIGHT)
        self.setAccessibleName("Overview of the period")
        self.setToolTip(tooltip(_HINT))
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self._grip = 0.0  # minutes from the start of the view to the pointer
        self._backing, self._marks = QPixmap(), QPixmap()
        self._backing_of: object = None
        self._marks_of: tuple[object, object] = None, None

    @property
    def scale(self) -> Scale:
        return Scale(*self._canvas.limits, 0, max(1, self.width()))

    def depends_on(self) -> object:
        state = self._state
        return self._canvas.view.scale, state.clock, state.board, state.filter, state.selection

    def mousePressEvent(self, event: QMouseEvent) -> None:
        when, view = self.scale.when(event.position().x()), self._canvas.view.scale
        inside = view.start <= when <= view.end
        self._grip = when - view.start if inside else (view.end - view.start) / 2
        self._canvas.setFocus()
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._canvas.pan_to(self.scale.when(event.position().x()) - self._grip, follow=True)

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn, view = event.angleDelta(), self._canvas.view.scale
        self._canvas.pan_to(view.start - (turn.x() or turn.y()) / view.per_minute, follow=True)

    def paintEvent(self, event: QPaintEvent) -> None:
        look, board, scale = current_look(), self._state.board, self.scale
        if board is None:
            return
        view, selection = self._canvas.view.scale, self._state.selection
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._marked(board, look, scale))
            for flight in selection.flights(board)[:1] if selection else ():
                painter.fillRect(QRectF(scale.x(flight.departs), 1, 1.5, HEIGHT), look.inks.text)
            left, right = scale.x(view.start), scale.x(view.end)
            painter.setPen(pen(look.accent, 2))
            painter.setBrush(see_through(look.accent, 0.12))
            painter.drawRect(QRectF(left + 1, 2, max(2, right - left - 2), HEIGHT - 3))

    def _marked(self, board: Board, look: Look, scale: Scale) -> QPixmap:
        """What no scroll changes."""
        backing, rows = self._backed(board, look.inks, scale), self._state.rows
        if self._marks_of[0] is not backing or self._marks_of[1] is not rows:
            self._marks_of, self._marks = (backing, rows), backing.copy()
            shown = rows.numbers if len(rows.numbers) < len(board.evaluation.pairings) else ()
            with QPainter(self._marks) as painter:
                for x in {round(scale.x(board.span(number)[0])) for number in shown}:
                    painter.fillRect(x, HEIGHT - _MARK, 2, _MARK, look.accent)
                for x in {round(scale.x(when)) for when in _trouble(board)}:
                    painter.fillRect(x - 1, HEIGHT - 2 * _MARK, 3, 2 * _MARK, look.bad)
        return self._marks

    def _backed(self, board: Board, inks: Inks, scale: Scale) -> QPixmap:
        """What no edit changes either."""
        clock, ratio = self._state.clock, self.devicePixelRatio()
        if (key := (board.lookups, inks.paper, clock, scale, ratio)) == self._backing_of:
            return self._backing
        self._backing_of, self._backing = key, QPixmap(self.size() * ratio)
        self._backing.setDevicePixelRatio(ratio)
        self._backing.fill(inks.paper)
        with QPainter(self._backing) as painter:
            painter.fillRect(0, 0, self.width(), 1, inks.day_line)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(see_through(inks.duty, 0.3))
            painter.drawPolygon(_flights_in_the_air(board, scale))
            shapes, room, free_from = Shapes(painter, inks), DAY * scale.per_minute, 0.0
            for day in clock.days(scale.start, scale.end):
                x, name = scale.x(day.start), str(day.date.day)
                if board.lookups.repeats:
                    name = f"{day.date:%a}"
                elif room > 46:
                    name = f"{day.date:%a} {name}"
                if room > 8 or day.date.weekday() == 0:
                    painter.fillRect(
                        QRectF(x, 1, 1, HEIGHT),
                        inks.day_line if day.date.weekday() == 0 else inks.grid,
                    )
                if x >= free_from:
                    shapes.text(x + 3, 11, name, inks.faint_text, 9)
                    free_from = x + text_width(name, 9) + 6
        return self._backing


def _flights_in_the_air(board: Board, scale: Scale) -> QPolygonF:
    flights, edges = (
        board.evaluation.schedule.flights,
        np.linspace(scale.start, scale.end, int(scale.right) + 1),
    )
    left = np.searchsorted(np.sort([flight.departs for flight in flights]), edges[1:])
    landed = np.searchsorted(np.sort([flight.arrives for flight in flights]), edges[:-1])
    heights = (left - landed) * (HEIGHT - 11) / max(1, (left - landed).max())
    tops = (QPointF(x, HEIGHT - height) for x, height in enumerate(heights.tolist()))
    return QPolygonF([QPointF(0, HEIGHT), *tops, QPointF(scale.right, HEIGHT)])


def _trouble(board: Board) -> list[int]:
    broken = {each.pairing for each in board.evaluation.violations if each.pairing}
    starts = [board.span(number)[0] for number in broken]
    return starts + [left.flight.departs for left in board.evaluation.uncovered]

"""A connection as scheduled and as expected, drawn as in the paper's Figures 9 and 10."""

from datetime import timedelta

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from crewdesk.drawing import Scale
from crewdesk.drawing.inks import see_through
from crewdesk.drawing.pens import ROOMY, pen, text_width
from crewdesk.drawing.shapes import Shapes
from crewdesk.model.evaluation.timed_pairing import State, TimedLeg
from crewdesk.model.words import hours, rounded
from crewdesk.tables.explanations import explain_leg
from crewdesk.ui.plan.view.look import Look, current_look

GUTTER, LANE = 60, 39
SIZE = 10
BAR_TOP, BAR_HEIGHT, MIDDLE = ROOMY.bar_top, ROOMY.bar_height, ROOMY.middle


class ConnectionFigure(QWidget):
    """Lateness shifts the range of legal departures; a flight left outside it must wait."""

    def __init__(self) -> None:
        super().__init__()
        self._legs: tuple[TimedLeg, TimedLeg] | None = None
        self._max_sit = 0
        self.setFixedHeight(2 * LANE + 32)

    def show_connection(self, before: TimedLeg, leg: TimedLeg, max_sit: int) -> None:
        self._legs, self._max_sit = (before, leg), max_sit
        self.setAccessibleName(explain_leg(before, leg))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._legs is None:
            return
        before, leg = self._legs
        arrives, departs = before.flight.arrives, leg.flight.departs
        ready = arrives + before.late + leg.min_sit
        first, last = min(arrives, departs), max(ready, departs)
        length = max(30, last - first)
        scale = Scale(first - 0.6 * length, first + 1.7 * length, GUTTER, self.width())
        look = current_look()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            shapes = Shapes(painter, look.inks)
            lanes = ("Scheduled", 0.0, 0.0), ("Expected", before.late, leg.delay)
            for place, (title, late, held) in enumerate(lanes):
                painter.save()
                painter.translate(0, place * LANE - 3)
                shapes.text(0, MIDDLE + 3.5, title, look.inks.faint_text, SIZE)
                painter.setClipRect(QRectF(GUTTER, 0, self.width(), LANE))
                self._lane(shapes, look, scale, late, held, expected=bool(place))
                painter.restore()
            self._measure(shapes, look, scale.x(departs), scale.x(ready), leg)

    def _lane(
        self, shapes: Shapes, look: Look, scale: Scale, late: float, held: float, *, expected: bool
    ) -> None:
        assert self._legs
        (before, leg), x, inks = self._legs, scale.x, look.inks
        lands, leaves = before.flight.arrives + late, leg.flight.departs + held
        opens, closes = x(lands + leg.min_sit), x(lands + self._max_sit)
        legal = QRectF(opens, BAR_TOP - 3, closes - opens, BAR_HEIGHT + 6)
        shapes.painter.setPen(pen(look.good, 1, (2, 2)))
        shapes.painter.setBrush(see_through(look.good, 0.13))
        shapes.painter.drawRect(legal)
        shapes.sit(x(lands), x(leaves))
        shapes.flight(GUTTER - 10, x(lands), State.FIRST)
        if late:
            overrun = QRectF(x(lands - late), BAR_TOP, x(lands) - x(lands - late), BAR_HEIGHT)
            shapes.painter.fillRect(overrun, inks.late)
            self._centred(shapes, overrun.left(), overrun.right(), f"+{hours(late)}", inks.paper)
        self._centred(shapes, GUTTER, x(lands - late), before.flight.label, inks.text)
        state, right = leg.state if expected else State.FIRST, self.width() - 8
        shapes.flight(x(leaves), min(right, x(leaves) + 72), state)
        ink = inks.bars[state].text
        self._centred(shapes, x(leaves), min(right, x(leaves) + 72), leg.flight.label, ink)
        arrival = f"{before.flight.arrival + timedelta(minutes=int(rounded(late))):%H:%M}"
        departure = f"{leg.flight.departure + timedelta(minutes=int(rounded(held))):%H:%M}"
        shapes.text(x(lands) - text_width(arrival, SIZE), LANE - 1, arrival, inks.text, SIZE)
        shapes.text(max(x(leaves), x(lands)) + 3, LANE - 1, departure, inks.text, SIZE)

    def _measure(
        self, shapes: Shapes, look: Look, departs: float, ready: float, leg: TimedLeg
    ) -> None:
        """From the scheduled departure to the moment when the crew is ready."""
        painter, y = shapes.painter, 2 * LANE + 6
        colour = look.inks.late if leg.affected else look.good
        painter.setPen(pen(colour, 1, (2, 2)))
        painter.drawLine(QLineF(departs, BAR_TOP + BAR_HEIGHT, departs, y))
        painter.drawLine(QLineF(ready, LANE + BAR_TOP + BAR_HEIGHT, ready, y))
        painter.setPen(pen(colour, 1.5))
        painter.drawLine(QLineF(departs, y, ready, y))
        painter.drawLines([QLineF(x, y - 3.5, x, y + 3.5) for x in (departs, ready)])
        words = f"delay {hours(leg.delay)}" if leg.affected else f"buffer {hours(leg.buffer)}"
        left = min(max(departs, ready) + 6, self.width() - text_width(words, 11, bold=True))
        shapes.text(left, y + 4, words, colour, 11, bold=True)
        painter.setPen(pen(look.good, 1, (2, 2)))
        painter.setBrush(see_through(look.good, 0.13))
        painter.drawRect(QRectF(1, y + 12, 16, 10))
        key = f"Legal departures: a sit of {hours(leg.min_sit)} to {hours(self._max_sit)}"
        shapes.text(23, y + 21, key, look.inks.faint_text, SIZE)

    def _centred(self, shapes: Shapes, left: float, right: float, text: str, ink: QColor) -> None:
        if (width := text_width(text, SIZE)) < right - left - 2:
            shapes.text((left + right - width) / 2, MIDDLE + 3.5, text, ink, SIZE)

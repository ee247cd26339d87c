"""The key to the timeline's marks, wrapped to a given width."""

from collections.abc import Callable

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainter

from crewdesk.drawing.inks import Inks
from crewdesk.drawing.shapes import BAR_TOP, MIDDLE, ROW, Shapes, text_width
from crewdesk.model.evaluation.timed_pairing import STATE_TITLES, State

_SAMPLE, _SAMPLE_ZOOM = 26, 0.72
_LINE, _TEXT_SIZE = 19, 11


def _late_flight(shapes: Shapes) -> None:
    shapes.flight(0, 13, State.FIRST)
    shapes.tail(13, _SAMPLE)


_ENTRIES: tuple[tuple[str, Callable[[Shapes], None]], ...] = (
    (STATE_TITLES[State.FIRST], lambda s: s.flight(0, _SAMPLE, State.FIRST)),
    (STATE_TITLES[State.FREE], lambda s: s.flight(0, _SAMPLE, State.FREE)),
    (STATE_TITLES[State.AFFECTED], lambda s: s.flight(0, _SAMPLE, State.AFFECTED)),
    (STATE_TITLES[State.EXTREME], lambda s: s.flight(0, _SAMPLE, State.EXTREME)),
    ("Ride", lambda s: s.flight(0, _SAMPLE, State.FIRST, ride=True)),
    ("Uncovered", lambda s: s.uncovered(0, _SAMPLE)),
    ("Expected lateness", _late_flight),
    ("Fragile connection", lambda s: s.shading(4, _SAMPLE - 4, 0.5, fragile=True)),
    ("Broken rule", lambda s: _lowered(s, lambda: s.broken(_SAMPLE / 2))),
    ("Briefing", lambda s: s.briefing(0, _SAMPLE)),
    ("Sit", lambda s: s.sit(0, _SAMPLE)),
    ("Rest", lambda s: s.rest(0, _SAMPLE)),
    ("Positioning (travel time not checked)", lambda s: s.positioning(0, _SAMPLE)),
    ("Cut off by first or last day", lambda s: s.cut_off(0, _SAMPLE, at_start=False)),
    ("Carried in", lambda s: s.carried_in(_SAMPLE / 2)),
)


def _lowered(shapes: Shapes, draw: Callable[[], None]) -> None:
    shapes.painter.translate(0, MIDDLE - BAR_TOP)
    draw()


class Legend:
    def __init__(self, inks: Inks, row_height: float, width: float) -> None:
        self._inks = inks
        self._zoom = row_height / ROW
        self._places: list[QPointF] = []
        x = y = 0.0
        for title, _ in _ENTRIES:
            length = _SAMPLE * _SAMPLE_ZOOM + 5 + text_width(title, _TEXT_SIZE)
            if x and x + length > width / self._zoom:
                x, y = 0.0, y + _LINE
            self._places.append(QPointF(x, y))
            x += length + 14
        self.height = (y + _LINE) * self._zoom

    def paint(self, painter: QPainter, corner: QPointF) -> None:
        shapes = Shapes(painter, self._inks)
        for (title, draw), place in zip(_ENTRIES, self._places, strict=True):
            painter.save()
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.translate(corner + place * self._zoom)
            painter.scale(self._zoom, self._zoom)
            shapes.text(_SAMPLE * _SAMPLE_ZOOM + 5, 14, title, self._inks.faint_text, _TEXT_SIZE)
            painter.translate(1, 10 - MIDDLE * _SAMPLE_ZOOM)
            painter.scale(_SAMPLE_ZOOM, _SAMPLE_ZOOM)
            draw(shapes)
            painter.restore()

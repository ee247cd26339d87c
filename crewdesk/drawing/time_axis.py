"""Time along the timeline: its scale, its day lines and its header."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, time

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QPainter

from crewdesk.drawing.inks import Inks
from crewdesk.drawing.pens import pen, text_width
from crewdesk.drawing.shapes import Shapes
from crewdesk.model.schedule.airport_clock import Clock, Day
from crewdesk.model.words import day_name

HEADER = 30  # the header is laid out at this height, and scaled to any other
_HOUR_STEPS = 1, 2, 3, 6, 12
_TICK_ROOM = 44


@dataclass(frozen=True, slots=True)
class Scale:
    """The instants from `start` to `end`, laid from x = `left` to `right`."""

    start: float
    end: float
    left: float
    right: float

    @property
    def per_minute(self) -> float:
        return (self.right - self.left) / (self.end - self.start)

    def x(self, when: float) -> float:
        return self.left + (when - self.start) * (self.right - self.left) / (self.end - self.start)

    def when(self, x: float) -> float:
        return self.start + (x - self.left) / self.per_minute


def paint_days(painter: QPainter, inks: Inks, scale: Scale, clock: Clock, area: QRectF) -> None:
    """A line at each midnight, and fainter ones at the hours between."""

    def lines(instants: list[int]) -> list[QLineF]:
        xs = (scale.x(when) for when in instants if scale.start <= when <= scale.end)
        return [QLineF(x, area.top(), x, area.bottom()) for x in xs]

    days = list(clock.days(scale.start, scale.end))
    painter.save()
    painter.setPen(pen(inks.grid))
    painter.drawLines(lines([when for day in days for _, when in _hours(day, scale, clock)]))
    painter.setPen(pen(inks.day_line))
    painter.drawLines(lines([day.start for day in days]))
    painter.restore()


def paint_time_header(
    painter: QPainter, inks: Inks, scale: Scale, clock: Clock, area: QRectF, *, dated: bool = True
) -> None:
    """Days on the upper line and hours on the lower. A day's name stays in view.

    The days of a repeating week have no dates.
    """
    zoom = area.height() / HEADER
    scale = Scale(scale.start, scale.end, scale.left / zoom, scale.right / zoom)
    painter.save()
    painter.translate(0, area.top())
    painter.scale(zoom, zoom)
    shapes = Shapes(painter, inks)
    for day in clock.days(scale.start, scale.end):
        midnight = scale.x(day.start)
        left, right = max(midnight, scale.left), min(scale.x(day.end), scale.right)
        if midnight >= scale.left:
            painter.setPen(pen(inks.day_line))
            painter.drawLine(QLineF(midnight, 2, midnight, HEADER))
        names = [day_name(day.date), f"{day.date:%a} {day.date.day}"]
        if scale.start <= day.start and day.end <= scale.end:  # at an edge, "28" reads as stray
            names.append(str(day.date.day))
        for name in names if dated else (f"{day.date:%A}", f"{day.date:%a}"):
            if text_width(name, 11, bold=True) + 7 <= right - left:
                shapes.text(left + 5, 12, name, inks.text, 11, bold=True)
                break
        for hour, when in _hours(day, scale, clock):
            x, label = scale.x(when), f"{hour:02d}:00"
            half = text_width(label, 10) / 2
            if scale.left <= x - half and x + half <= scale.right:
                shapes.text(x - half, 24.5, label, inks.faint_text, 10)
                painter.setPen(pen(inks.day_line))
                painter.drawLine(QLineF(x, HEADER - 3, x, HEADER))
    painter.restore()


def _hours(day: Day, scale: Scale, clock: Clock) -> Iterator[tuple[int, int]]:
    """The hours of a day that there is room to mark, each with its instant."""
    step = next((each for each in _HOUR_STEPS if 60 * each * scale.per_minute >= _TICK_ROOM), 24)
    for hour in range(step, 24, step):
        yield hour, clock.instant(datetime.combine(day.date, time(hour)))

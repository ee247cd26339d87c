"""Each mark of the timeline, between given x's. Rows and the legend are both made of these."""

from functools import lru_cache

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QPolygonF

from crewdesk.drawing.inks import Inks, see_through
from crewdesk.model.evaluation.timed_pairing import State

# Shapes are laid out in a row of this height; a painter is scaled for any other.
ROW = 40
BAR_TOP, BAR_HEIGHT = 7, 18
MIDDLE = BAR_TOP + BAR_HEIGHT / 2
CAPTION = 35.5  # the baseline of the text under the bars
STUB = 30  # the length of a positioning's arrow, which stands for no particular time
POINT = 5  # how far the pointed end of a flagged flight's bar is cut back


@lru_cache(maxsize=16)
def font(pixels: int, *, bold: bool = False) -> QFont:
    """Sized in pixels, so that it scales with the painter whatever the device's resolution."""
    sized = QFont()
    sized.setPixelSize(pixels)
    sized.setWeight(QFont.Weight.DemiBold if bold else QFont.Weight.Normal)
    return sized


@lru_cache(maxsize=8192)
def text_width(text: str, pixels: int, *, bold: bool = False) -> float:
    return QFontMetricsF(font(pixels, bold=bold)).horizontalAdvance(text)


def pen(colour: QColor, width: float = 1.0, dashes: tuple[float, ...] = ()) -> QPen:
    made = QPen(colour, width)
    made.setCapStyle(Qt.PenCapStyle.FlatCap)
    if dashes:
        made.setDashPattern(dashes)
    return made


def polygon(*corners: tuple[float, float]) -> QPolygonF:
    return QPolygonF([QPointF(x, y) for x, y in corners])


def bar_box(left: float, right: float) -> QRectF:
    return QRectF(left, BAR_TOP, max(2.0, right - left), BAR_HEIGHT)


class Shapes:
    def __init__(self, painter: QPainter, inks: Inks) -> None:
        self.painter = painter
        self.inks = inks

    def flight(self, left: float, right: float, state: State, *, ride: bool = False) -> None:
        """First: square. Free: round. Affected: pointed and hatched. Extreme: pointed and solid."""
        painter, ink, box = self.painter, self.inks.bars[state], bar_box(left, right)
        painter.setPen(pen(ink.edge, 1.2, (2.5, 1.5)) if ride else pen(ink.edge))
        painter.setBrush(self.inks.paper if ride else ink.fill)
        if state is State.FIRST:
            painter.drawRect(box)
        elif state is State.FREE:
            radius = min(6.0, box.width() / 2)
            painter.drawRoundedRect(box, radius, radius)
        else:
            self._flagged(box, state, ink.edge)

    def _flagged(self, box: QRectF, state: State, edge: QColor) -> None:
        left, right, top, bottom = box.left(), box.right(), box.top(), box.bottom()
        cut = min(POINT, box.width() / 3)
        back = cut if state is State.EXTREME else 0
        outline = polygon(
            (left, MIDDLE),
            (left + cut, top),
            (right - back, top),
            (right, MIDDLE),
            (right - back, bottom),
            (left + cut, bottom),
        )
        self.painter.drawPolygon(outline)
        if state is State.AFFECTED:
            # Along the edges only, to keep the label clear. Qt's own patterns do not scale.
            reach = self.painter.clipBoundingRect() if self.painter.hasClipping() else box
            start = left + cut + 4 * max(0, (reach.left() - left) // 4 - 2)
            strokes = range(int((min(right, reach.right() + 4) - start) / 4))
            self.painter.setPen(pen(edge))
            self.painter.drawLines(
                [
                    QLineF(start + 4 * stroke, y + 3.5, start + 4 * stroke + 3.5, y)
                    for stroke in strokes
                    for y in (top, bottom - 3.5)
                ]
            )

    def uncovered(self, left: float, right: float) -> None:
        self.painter.setPen(pen(self.inks.broken, 2))
        self.painter.setBrush(see_through(self.inks.broken, 0.12))
        self.painter.drawRect(bar_box(left, right))

    def tail(self, arrival: float, expected: float) -> None:
        """It runs above the bars, so that the next flight never hides it."""
        self.painter.setPen(Qt.PenStyle.NoPen)
        self.painter.setBrush(self.inks.late)
        top, root = BAR_TOP - 4.5, arrival - 2
        self.painter.drawPolygon(
            polygon(
                (root, BAR_TOP + 2),
                (root, top),
                (expected, top),
                (expected, top + 3),
                (arrival, top + 3),
                (arrival, BAR_TOP + 2),
            )
        )

    def briefing(self, left: float, right: float) -> None:
        box = QRectF(left, MIDDLE - 3.5, right - left, 7)
        self.painter.fillRect(box, see_through(self.inks.duty, 0.55))

    def sit(self, left: float, right: float) -> None:
        self.painter.fillRect(QRectF(left, MIDDLE - 1, right - left, 2), self.inks.duty)

    def rest(self, left: float, right: float) -> None:
        self.painter.setPen(pen(self.inks.duty, 1.2, (1.5, 2.5)))
        self.painter.drawLine(QLineF(left, MIDDLE, right, MIDDLE))

    def shading(self, left: float, right: float, chance: float, *, fragile: bool) -> None:
        """Darker as the next flight is likelier to wait; a fragile connection gets a bolt."""
        middle, half = (left + right) / 2, max(4.0, (right - left) / 2)
        shade = see_through(self.inks.fragile, 0.03 + 0.7 * chance**1.5)
        self.painter.fillRect(QRectF(middle - half, 1, 2 * half, BAR_TOP + BAR_HEIGHT + 1), shade)
        if fragile:
            self.painter.setPen(pen(self.inks.paper, 0.6))
            self.painter.setBrush(self.inks.text if chance > 0.6 else self.inks.fragile)
            bolt = (2, -7), (-3.5, 1.2), (-0.5, 1.2), (-2, 7), (3.5, -1.2), (0.5, -1.2)
            self.painter.drawPolygon(polygon(*((middle + x, MIDDLE + y) for x, y in bolt)))

    def positioning(self, left: float, right: float) -> None:
        self.painter.setPen(pen(self.inks.positioning, 1.6, (2.5, 1.2)))
        self.painter.drawLine(QLineF(left, MIDDLE, right - 5, MIDDLE))
        self.painter.setPen(Qt.PenStyle.NoPen)
        self.painter.setBrush(self.inks.positioning)
        head = (right, MIDDLE), (right - 7, MIDDLE - 4), (right - 7, MIDDLE + 4)
        self.painter.drawPolygon(polygon(*head))

    def cut_off(self, left: float, right: float, *, at_start: bool) -> None:
        """A line that ends in the draughtsman's sign for a break."""
        end = left + 4 if at_start else right - 4
        self.painter.setPen(pen(self.inks.duty, 1.3))
        self.painter.drawLine(QLineF(end, MIDDLE, right if at_start else left, MIDDLE))
        for x in (end, end - 3.5 if at_start else end + 3.5):
            self.painter.drawLine(QLineF(x - 2, MIDDLE + 5, x + 2, MIDDLE - 5))

    def carried_in(self, x: float) -> None:
        self.painter.setPen(pen(self.inks.positioning, 2))
        self.painter.setBrush(self.inks.paper)
        self.painter.drawEllipse(QPointF(x, MIDDLE), 4, 4)

    def broken(self, x: float) -> None:
        """A cross in a disc, on the corner of the flight at which a rule breaks."""
        self.painter.setPen(pen(self.inks.paper))
        self.painter.setBrush(self.inks.broken)
        self.painter.drawEllipse(QPointF(x, BAR_TOP), 6, 6)
        self.painter.setPen(pen(self.inks.paper, 1.6))
        for way in (-2.6, 2.6):
            self.painter.drawLine(QLineF(x - 2.6, BAR_TOP - way, x + 2.6, BAR_TOP + way))

    def text(
        self, x: float, baseline: float, text: str, colour: QColor, size: int, *, bold: bool = False
    ) -> None:
        self.painter.setFont(font(size, bold=bold))
        self.painter.setPen(colour)
        self.painter.drawText(QPointF(x, baseline), text)

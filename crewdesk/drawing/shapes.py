"""Each mark of the timeline, between given x's. Rows and the legend are both made of these."""

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from crewdesk.drawing.inks import Inks, see_through
from crewdesk.drawing.pens import ROOMY, Density, font, pen, polygon
from crewdesk.model.evaluation.timed_pairing import State

STUB = 30  # the length of a positioning's arrow, which stands for no particular time
POINT = 5  # how far the pointed end of a flagged flight's bar is cut back


class Shapes:
    def __init__(self, painter: QPainter, inks: Inks, density: Density = ROOMY) -> None:
        self.painter, self.inks, self.density = painter, inks, density
        self._middle = density.middle
        self._size = density.bar_height / ROOMY.bar_height  # of the small signs

    def flight(self, left: float, right: float, state: State, *, deadhead: bool = False) -> None:
        """First: square. On time: round. Affected: pointed and hatched. Extreme: pointed, solid."""
        painter, ink, box = self.painter, self.inks.bars[state], self.density.bar(left, right)
        painter.setPen(pen(ink.edge, 1.2, (2.5, 1.5)) if deadhead else pen(ink.edge))
        painter.setBrush(self.inks.paper if deadhead else ink.fill)
        if state is State.FIRST:
            painter.drawRect(box)
        elif state is State.FREE:
            radius = min(box.height() / 3, box.width() / 2)
            painter.drawRoundedRect(box, radius, radius)
        else:
            self._flagged(box, state, ink.edge)

    def _flagged(self, box: QRectF, state: State, edge: QColor) -> None:
        left, right, top, bottom = box.left(), box.right(), box.top(), box.bottom()
        cut = min(POINT * self._size, box.width() / 3)
        back = cut if state is State.EXTREME else 0
        outline = polygon(
            (left, self._middle),
            (left + cut, top),
            (right - back, top),
            (right, self._middle),
            (right - back, bottom),
            (left + cut, bottom),
        )
        self.painter.drawPolygon(outline)
        if state is State.AFFECTED:
            # Along the edges only, to keep the label clear. Qt's own patterns do not scale.
            reach = self.painter.clipBoundingRect() if self.painter.hasClipping() else box
            start = left + cut + 4 * max(0, (reach.left() - left) // 4 - 2)
            strokes, deep = (
                range(int((min(right, reach.right() + 4) - start) / 4)),
                3.5 * self._size**2,
            )
            self.painter.setPen(pen(edge))
            self.painter.drawLines(
                [
                    QLineF(start + 4 * stroke, y + deep, start + 4 * stroke + deep, y)
                    for stroke in strokes
                    for y in (top, bottom - deep)
                ]
            )

    def transfer(self, left: float, right: float) -> None:
        """A deadhead by road: a low bar on two wheels."""
        box = self.density.bar(left, right).adjusted(0, 2, 0, -3)
        self.painter.setPen(pen(self.inks.positioning, 1.2))
        self.painter.setBrush(self.inks.paper)
        self.painter.drawRoundedRect(box, 2, 2)
        self.painter.setBrush(self.inks.positioning)
        inset = min(5.0, box.width() / 4)
        for x in (box.left() + inset, box.right() - inset):
            self.painter.drawEllipse(QPointF(x, box.bottom() + 1), 1.4, 1.4)

    def uncovered(self, left: float, right: float) -> None:
        self.painter.setPen(pen(self.inks.broken, 2 * self._size))
        self.painter.setBrush(see_through(self.inks.broken, 0.12))
        self.painter.drawRect(self.density.bar(left, right))

    def cancelled(self, left: float, right: float) -> None:
        """Where a flight was, struck out."""
        box = self.density.bar(left, right)
        self.painter.setPen(pen(self.inks.broken, 1.2))
        self.painter.setBrush(self.inks.paper)
        self.painter.drawRect(box)
        self.painter.drawLine(box.topLeft(), box.bottomRight())
        self.painter.drawLine(box.bottomLeft(), box.topRight())

    def tail(self, arrival: float, expected: float) -> None:
        """It runs above the bars, so that the next flight never hides it."""
        self.painter.setPen(Qt.PenStyle.NoPen)
        self.painter.setBrush(self.inks.late)
        bar, root = self.density.bar_top, arrival - 2
        top = max(0.0, bar - 4.5)
        under = top + 3 * self._size
        corners = (root, bar + 2), (root, top), (expected, top), (expected, under)
        self.painter.drawPolygon(polygon(*corners, (arrival, under), (arrival, bar + 2)))

    def briefing(self, left: float, right: float) -> None:
        box = QRectF(left, self._middle - 3.5 * self._size, right - left, 7 * self._size)
        self.painter.fillRect(box, see_through(self.inks.duty, 0.55))

    def sit(self, left: float, right: float) -> None:
        self.painter.fillRect(QRectF(left, self._middle - 1, right - left, 2), self.inks.duty)

    def aircraft_change(self, x: float, *, inferred: bool = False) -> None:
        """A diamond on the sit, which is hollow where the rotations are only inferred."""
        half, y = 4 * self._size, self._middle
        self.painter.setPen(pen(self.inks.text, 0.9))
        self.painter.setBrush(self.inks.paper if inferred else self.inks.text)
        self.painter.drawPolygon(
            polygon((x - half, y), (x, y - half), (x + half, y), (x, y + half))
        )

    def rest(self, left: float, right: float) -> None:
        self.painter.setPen(pen(self.inks.duty, 1.2, (1.5, 2.5)))
        self.painter.drawLine(QLineF(left, self._middle, right, self._middle))

    def shading(self, left: float, right: float, chance: float, *, fragile: bool) -> None:
        """Darker as the next flight is likelier to wait; a fragile connection gets a bolt."""
        middle, half = (left + right) / 2, max(4.0, (right - left) / 2)
        shade = see_through(self.inks.fragile, 0.03 + 0.7 * chance**1.5)
        self.painter.fillRect(
            QRectF(middle - half, 1, 2 * half, self.density.bar_bottom + 1), shade
        )
        if fragile:
            self.painter.setPen(pen(self.inks.paper, 0.6))
            self.painter.setBrush(self.inks.text if chance > 0.6 else self.inks.fragile)
            bolt = (2, -7), (-3.5, 1.2), (-0.5, 1.2), (-2, 7), (3.5, -1.2), (0.5, -1.2)
            self.painter.drawPolygon(polygon(*((middle + x, self._middle + y) for x, y in bolt)))

    def positioning(self, left: float, right: float) -> None:
        y = self._middle
        self.painter.setPen(pen(self.inks.positioning, 1.6, (2.5, 1.2)))
        self.painter.drawLine(QLineF(left, y, right - 5, y))
        self.painter.setPen(Qt.PenStyle.NoPen)
        self.painter.setBrush(self.inks.positioning)
        self.painter.drawPolygon(polygon((right, y), (right - 7, y - 4), (right - 7, y + 4)))

    def open_end(self, left: float, right: float, *, at_start: bool) -> None:
        """A line that ends in the draughtsman's sign for a break."""
        end, y = left + 4 if at_start else right - 4, self._middle
        self.painter.setPen(pen(self.inks.positioning, 1.4))
        self.painter.drawLine(QLineF(end, y, right if at_start else left, y))
        for x in (end, end - 3.5 if at_start else end + 3.5):
            self.painter.drawLine(QLineF(x - 2, y + 5, x + 2, y - 5))

    def carried_in(self, x: float) -> None:
        self.painter.setPen(pen(self.inks.positioning, 2))
        self.painter.setBrush(self.inks.paper)
        self.painter.drawEllipse(QPointF(x, self._middle), 4, 4)

    def broken(self, x: float, y: float | None = None) -> None:
        """A cross in a disc, by default on the corner of the flight at which a rule breaks."""
        radius = 2.5 + 3.5 * self._size
        y, arm = max(self.density.bar_top, radius) if y is None else y, 0.43 * radius
        self.painter.setPen(pen(self.inks.paper))
        self.painter.setBrush(self.inks.broken)
        self.painter.drawEllipse(QPointF(x, y), radius, radius)
        self.painter.setPen(pen(self.inks.paper, 1.6))
        for way in (-arm, arm):
            self.painter.drawLine(QLineF(x - arm, y - way, x + arm, y + way))

    def padlock(self, x: float, y: float) -> None:
        self.painter.setPen(pen(self.inks.text, 1.3))
        self.painter.setBrush(Qt.BrushStyle.NoBrush)
        self.painter.drawRoundedRect(QRectF(x - 2.4, y - 5.5, 4.8, 8), 2.4, 2.4)
        self.painter.fillRect(QRectF(x - 4, y - 1.5, 8, 6.5), self.inks.text)

    def text(
        self, x: float, baseline: float, text: str, colour: QColor, size: int, *, bold: bool = False
    ) -> None:
        self.painter.setFont(font(size, bold=bold))
        self.painter.setPen(colour)
        self.painter.drawText(QPointF(x, baseline), text)

    def narrowed_text(
        self, x: float, baseline: float, text: str, colour: QColor, size: int, share: float
    ) -> None:
        """At this share of its own width."""
        self.painter.save()
        self.painter.translate(x, baseline)
        self.painter.scale(share, 1)
        self.text(0, 0, text, colour, size)
        self.painter.restore()

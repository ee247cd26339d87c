"""The cost, term by term."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from crewdesk.drawing.inks import see_through
from crewdesk.model.pay.bill import Bill
from crewdesk.model.words import amount
from crewdesk.ui.plan.panels.top.figures import breakdown
from crewdesk.ui.theme import colour, theme
from crewdesk.ui.widgets.plots import series_colour

_ALL_TERMS = [title for title, _ in Bill._make([1.0] * len(Bill._fields)).lines()]
_BAR, _SWATCH = 11, 11


class CostBar(QWidget):
    """A stacked bar, dearest term first, with each term named under it in the same order."""

    def __init__(self) -> None:
        super().__init__()
        self._terms: list[tuple[str, float]] = []
        self._places: list[QRectF] = []
        self.setAccessibleName("Cost breakdown")

    def show_bill(self, bill: Bill) -> None:
        self._terms = sorted(bill.lines(), key=lambda term: -term[1])
        self.setAccessibleDescription(breakdown(bill))
        self._lay_out()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out()

    def paintEvent(self, event: QPaintEvent) -> None:
        total, left = sum(cost for _, cost in self._terms), 0.0
        with QPainter(self) as painter:
            painter.setFont(self._font())
            painter.setPen(colour("muted"))
            for (title, cost), box in zip(self._terms, self._places, strict=True):
                width = self.width() * cost / total
                painter.fillRect(QRectF(left, 2, max(1, width - 1.5), 7), _shade(title))
                painter.fillRect(
                    QRectF(box.left() - _SWATCH, box.center().y() - 3.5, 7, 7), _shade(title)
                )
                painter.drawText(box, Qt.AlignmentFlag.AlignVCenter, f"{title} {amount(cost)}")
                left += width

    def _font(self) -> QFont:
        small = QFont(self.font())
        small.setPointSizeF(0.88 * small.pointSizeF())
        return small

    def _lay_out(self) -> None:
        metrics, x, y, self._places = QFontMetrics(self._font()), 0, _BAR, []
        for title, cost in self._terms:
            length = metrics.horizontalAdvance(f"{title} {amount(cost)}") + 2
            if x and x + _SWATCH + length > self.width():
                x, y = 0, y + metrics.height()
            self._places.append(QRectF(x + _SWATCH, y, length, metrics.height()))
            x += _SWATCH + length + 12
        self.setFixedHeight(y + metrics.height())
        self.update()


def _shade(term: str) -> QColor:
    """There are more terms than colours, so the later ones are paler."""
    place = _ALL_TERMS.index(term)
    shade = series_colour(place)
    return shade if place < len(theme().colours.series) else see_through(shade, 0.45)

"""A report's pages, one under another. Only those in sight are painted, so any length is quick."""

from bisect import bisect_right
from itertools import accumulate

from PySide6.QtCore import QRectF, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QAbstractScrollArea

from crewdesk.report.pages import Report
from crewdesk.ui.theme import colour

_GAP = 14  # points round a page
_ZOOM_STEP, _LEAST_ZOOM, _MOST_ZOOM = 1.25, 0.4, 4.0


class Preview(QAbstractScrollArea):
    moved = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.report: Report | None = None
        self._tops = [0.0]  # of each page and of the end, in points
        self._asked = 0  # the page last gone to
        self._widest = 1.0
        self._magnified = 1.0  # over the zoom at which the widest page just fits
        self._zoom = 1.0
        self.setAccessibleName("Print preview")
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.verticalScrollBar().setSingleStep(40)
        self.verticalScrollBar().valueChanged.connect(self.moved)

    @property
    def page(self) -> int:
        """The index of the page being read."""
        bar = self.verticalScrollBar()
        if bar.maximum() and bar.value() == bar.maximum():
            # The last pages can't be scrolled to the top, and any of them may be the one meant.
            is_in_sight = self._tops[self._asked] * self._zoom >= bar.value()
            return self._asked if is_in_sight else len(self._tops) - 2
        return self._page_at(bar.value() + min(60, self.viewport().height() / 3))

    def show_report(self, report: Report | None) -> None:
        self.report, self._asked = report, 0
        sizes = [page.size for page in report.pages] if report else []
        self._tops = [0.0, *accumulate(size.height() + _GAP for size in sizes)]
        self._widest = max((size.width() for size in sizes), default=1) + 2 * _GAP
        self._lay_out()
        self.go_to(0)

    def go_to(self, page: int) -> None:
        self._asked = page % max(1, len(self._tops) - 1)
        self.verticalScrollBar().setValue(round(self._tops[page] * self._zoom))
        self.moved.emit()

    def zoom(self, steps: float) -> None:
        self._magnified = min(max(self._magnified * _ZOOM_STEP**steps, _LEAST_ZOOM), _MOST_ZOOM)
        self._lay_out()

    def fit(self) -> None:
        self._magnified = 1
        self._lay_out()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.zoom(event.angleDelta().y() / 120)
        else:
            super().wheelEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Home, Qt.Key.Key_End):
            self.go_to(0 if event.key() == Qt.Key.Key_Home else -1)
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        view, down = self.viewport(), self.verticalScrollBar().value()
        with QPainter(view) as painter:
            painter.fillRect(view.rect(), colour("border"))
            if not self.report:
                return
            middle = max(view.width(), self._widest * self._zoom) / 2
            for index in range(self._page_at(down), self._page_at(down + view.height()) + 1):
                size = self.report.pages[index].size
                painter.resetTransform()
                painter.translate(middle - self.horizontalScrollBar().value(), -down)
                painter.scale(self._zoom, self._zoom)
                painter.translate(-size.width() / 2, self._tops[index] + _GAP)
                painter.fillRect(QRectF(0, 0, size.width(), size.height()), QColor("white"))
                self.report.paint(painter, index)

    def _page_at(self, y: float) -> int:
        return max(0, min(bisect_right(self._tops, y / self._zoom), len(self._tops) - 1) - 1)

    def _lay_out(self) -> None:
        view, down, across = self.viewport(), self.verticalScrollBar(), self.horizontalScrollBar()
        reading = down.value() / self._zoom
        self._zoom = self._magnified * max(1, view.width()) / self._widest
        down.setRange(0, max(0, round((self._tops[-1] + _GAP) * self._zoom) - view.height()))
        down.setPageStep(view.height())
        down.setValue(round(reading * self._zoom))
        across.setRange(0, max(0, round(self._widest * self._zoom) - view.width()))
        across.setPageStep(view.width())
        across.setValue(across.maximum() // 2)
        view.update()

"""The report's bar charts, on screen."""

import math
from collections.abc import Sequence

from PySide6.QtGui import QFontInfo, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from crewdesk.report.blocks import Block, beside, gap, stack
from crewdesk.report.charts import BarChart, Palette
from crewdesk.report.text import BODY
from crewdesk.ui.theme import theme
from crewdesk.ui.widgets.text import tooltip

_GUTTER, _NARROWEST = 18, 190  # in the charts' own units


class Charts(QWidget):
    """Four abreast where there is room, or else two."""

    def __init__(self) -> None:
        super().__init__()
        self.charts: Sequence[BarChart] = ()
        self.setAccessibleName("Charts")
        theme().changed.connect(self._fit)

    def show_charts(self, charts: Sequence[BarChart]) -> None:
        self.charts = charts
        lines = [f"{c.title}, {bar.name}: {bar.figure}." for c in charts for bar in c.bars]
        self.setToolTip(tooltip("\n".join(lines)))  # a long name may be shortened beside its bar
        self.setAccessibleDescription(" ".join(lines))
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._block().paint_at(painter, 0, 0, self._zoom)

    @property
    def _zoom(self) -> float:
        return QFontInfo(self.font()).pixelSize() / BODY.size

    def _fit(self) -> None:
        self.setFixedHeight(math.ceil(self._block().height * self._zoom))
        self.update()

    def _block(self) -> Block:
        colours, width = theme().colours, self.width() / self._zoom + _GUTTER
        palette = Palette(colours.text, colours.outline, colours.series)
        abreast = len(self.charts) if width >= _NARROWEST * len(self.charts) else 2
        step = width / max(1, abreast)
        blocks = [chart.across(step - _GUTTER, palette) for chart in self.charts]
        lines = (blocks[first : first + abreast] for first in range(0, len(blocks), abreast or 1))
        return stack(*(stack(beside(line, step), gap(6)) for line in lines))

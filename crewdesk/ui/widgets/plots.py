"""A pyqtgraph chart in the colours of the theme."""

from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor, QFont

from crewdesk.model.settings.settings import MODEL_NAMES, ModelName
from crewdesk.ui.theme import colour, theme


class Chart(pg.PlotWidget):  # type: ignore[misc]
    """Still, with no menu. Draw again on `restyled`, since items keep the pens they were given.

    pyqtgraph reads titles and legends as HTML, so pass a user's text through html.escape.
    """

    restyled = Signal()

    def __init__(self, bottom: str = "", left: str = "", **options: Any) -> None:
        pg.setConfigOptions(antialias=True)
        axes = {side: _PlainAxis(side) for side in ("bottom", "left")}
        super().__init__(axisItems=axes | options.pop("axisItems", {}), enableMenu=False, **options)
        self._titles = {"bottom": bottom, "left": left}
        plot = self.getPlotItem()
        plot.setMouseEnabled(False, False)
        plot.hideButtons()
        plot.showGrid(y=True, alpha=0.25)
        plot.layout.setContentsMargins(2, 8, 12, 2)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._restyle()
        theme().changed.connect(self._restyle)

    def set_titles(self, bottom: str = "", left: str = "") -> None:
        self._titles = {"bottom": bottom, "left": left}
        self._style_axes()

    def wheelEvent(self, event: Any) -> None:
        if any(self.getPlotItem().getViewBox().mouseEnabled()):
            super().wheelEvent(event)
        else:
            event.ignore()  # so that the page scrolls

    def _restyle(self) -> None:
        self.setBackground(colour("surface"))
        self._style_axes()
        self.restyled.emit()

    def _style_axes(self) -> None:
        font = QFont(self.font())
        font.setPointSizeF(0.9 * font.pointSizeF())
        for side, title in self._titles.items():
            axis = self.getPlotItem().getAxis(side)
            axis.enableAutoSIPrefix(False)
            axis.setPen(colour("outline"))
            axis.setTextPen(colour("muted"))
            axis.setStyle(tickFont=font, maxTickLevel=1)
            axis.setLabel(title or None, color=theme().colours.muted)


class _PlainAxis(pg.AxisItem):  # type: ignore[misc]
    suffix = ""

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        """12,400, and never 1.24e+04."""
        return [f"{round(value * scale, 8) + 0:,.12g}{self.suffix}" for value in values]


def series_colour(number: int) -> QColor:
    series = theme().colours.series
    return QColor(series[number % len(series)])


def model_colour(model: ModelName) -> QColor:
    return series_colour(list(MODEL_NAMES).index(model))

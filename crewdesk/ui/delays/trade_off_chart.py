"""Cost against crew-caused delay, a curve for each model. Clicking a point asks for its plan."""

from collections.abc import Collection, Sequence
from typing import Any

import pyqtgraph as pg
from pyqtgraph.graphicsItems.ScatterPlotItem import renderSymbol
from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import QWidget

from crewdesk.delays.simulation.trade_off import Point
from crewdesk.model.settings.settings import MODEL_NAMES, ModelName
from crewdesk.model.words import amount
from crewdesk.ui.solving.aims import AIMS
from crewdesk.ui.theme import GAP, MARGIN, colour, theme
from crewdesk.ui.widgets.layout import STRETCH, holding, row
from crewdesk.ui.widgets.plots import Chart, model_colour
from crewdesk.ui.widgets.text import label

_SYMBOLS: dict[ModelName, str] = {"base": "s", "rcpn": "t1", "rcpt": "d", "risk": "o"}


class TradeOffChart(Chart):
    picked = Signal(object)  # a Point

    def __init__(self) -> None:
        super().__init__("Cost", "Crew-caused delay, minutes")
        self._points: Sequence[Point] = ()
        self._budget = 0.0
        self.dots: dict[ModelName, Any] = {}
        self._ceiling: float | None = None
        self.restyled.connect(self._draw)

    def show_points(self, points: Sequence[Point], budget: float, ceiling: float | None) -> None:
        """Each model's points come cheapest first."""
        self._points, self._budget, self._ceiling = points, budget, ceiling
        self._draw()

    def _draw(self) -> None:
        plot = self.getPlotItem()
        plot.clear()
        self.dots = {}
        for model in MODEL_NAMES:
            if points := [point for point in self._points if point.scenario.model == model]:
                self._draw_model(model, points)
        costs = [point.cost for point in self._points]
        if self._ceiling is not None:
            costs.append(self._ceiling)
            pen = pg.mkPen(colour("muted"), style=Qt.PenStyle.DashLine)
            where = {"color": colour("muted"), "position": 0.97, "anchors": [(0, 0), (1, 0)]}
            line = pg.InfiniteLine(
                costs[-1], pen=pen, label=f"{self._budget:g}% budget", labelOpts=where
            )
            line.setZValue(-1)
            plot.addItem(line)
        if costs:
            plot.setXRange(min(costs), max(*costs, 1.01 * min(costs)), padding=0.05)
            plot.setYRange(0, max(1, *(point.delay for point in self._points)), padding=0.05)

    def _draw_model(self, model: ModelName, points: list[Point]) -> None:
        plot, ink = self.getPlotItem(), model_colour(model)
        costs, delays = [point.cost for point in points], [point.delay for point in points]
        plot.plot(costs, delays, pen=pg.mkPen(ink, width=2)).setZValue(-1)
        look = {"pen": colour("surface"), "brush": ink, "symbol": _SYMBOLS[model], "size": 13}
        hover = {"hoverable": True, "hoverPen": pg.mkPen(colour("text"), width=2), "tip": _tip}
        dots = self.dots[model] = pg.ScatterPlotItem(**look, **hover)
        dots.addPoints(
            [
                {"pos": (point.cost, point.delay), "data": point}
                | ({} if point.budget is None else {"symbol": "star", "size": 22})
                for point in points
            ]
        )
        dots.sigClicked.connect(self._click)
        dots.sigHovered.connect(self._hover)
        plot.addItem(dots)

    def _click(self, _dots: object, spots: Sequence[Any]) -> None:
        self.picked.emit(spots[0].data())

    def _hover(self, _dots: object, spots: Sequence[Any]) -> None:
        shapes = Qt.CursorShape
        self.viewport().setCursor(shapes.PointingHandCursor if len(spots) else shapes.ArrowCursor)


class Key(QWidget):
    """The curves' names. It stands under the chart, where it can hide no point and no label."""

    def __init__(self) -> None:
        super().__init__()
        self._marks = {model: label() for model in AIMS}
        self.entries = {
            model: holding(row(mark, label(AIMS[model], "small"), gap=GAP // 2))
            for model, mark in self._marks.items()
        }
        self.setLayout(row(*self.entries.values(), STRETCH, gap=MARGIN))
        self._draw()
        theme().changed.connect(self._draw)

    def show_models(self, models: Collection[ModelName]) -> None:
        for model, entry in self.entries.items():
            entry.setVisible(model in models)

    def _draw(self) -> None:
        for model, mark in self._marks.items():
            pen, brush = pg.mkPen(colour("surface")), pg.mkBrush(model_colour(model))
            image = renderSymbol(_SYMBOLS[model], 13, pen, brush, dpr=self.devicePixelRatioF())
            mark.setPixmap(QPixmap.fromImage(image))


def _tip(x: float, y: float, data: Point) -> str:
    return f"{data.name}\nCost {amount(x)}, crew-caused delay {amount(y)} min"

"""Cost against expected delay, a curve for each model. Clicking a point asks for its plan."""

from collections.abc import Sequence
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import Qt, Signal

from crewdesk.delays.simulation.trade_off import Point, base_of
from crewdesk.model.settings.settings import MODEL_NAMES, ModelName
from crewdesk.model.words import amount
from crewdesk.ui.theme import colour
from crewdesk.ui.widgets.plots import Chart, model_colour

_SYMBOLS: dict[ModelName, str] = {"base": "s", "rcpn": "t1", "rcpt": "d", "risk": "o"}


class TradeOffChart(Chart):
    picked = Signal(object)  # a Point

    def __init__(self) -> None:
        super().__init__("Cost", "Expected delay, minutes")
        self._points: Sequence[Point] = ()
        self._budget = 0.0
        self.dots: dict[ModelName, Any] = {}
        self.getPlotItem().addLegend(offset=(-4, 4)).setAcceptedMouseButtons(
            Qt.MouseButton.NoButton
        )
        self.restyled.connect(self._draw)

    def show_points(self, points: Sequence[Point], budget: float) -> None:
        """Each model's points come cheapest first."""
        self._points, self._budget = points, budget
        self._draw()

    def _draw(self) -> None:
        plot = self.getPlotItem()
        plot.clear()
        plot.legend.setLabelTextColor(colour("text"))
        self.dots = {}
        for model in MODEL_NAMES:
            if points := [point for point in self._points if point.scenario.model == model]:
                self._draw_model(model, points)
        costs = [point.cost for point in self._points]
        if base := base_of(self._points):
            costs.append(base.cost * (1 + self._budget / 100))
            pen = pg.mkPen(colour("muted"), style=Qt.PenStyle.DashLine)
            where = {"color": colour("muted"), "position": 0.97, "anchors": [(0, 0), (1, 0)]}
            line = pg.InfiniteLine(costs[-1], pen=pen, label=f"+{self._budget:g}%", labelOpts=where)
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
        dots = self.dots[model] = pg.ScatterPlotItem(name=MODEL_NAMES[model], **look, **hover)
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


def _tip(x: float, y: float, data: Point) -> str:
    return f"{data.name}\nCost {amount(x)}, expected delay {amount(y)} min"

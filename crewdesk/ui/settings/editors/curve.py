"""A cost curve: its points in a table, and plotted over the lengths that the rules allow."""

from typing import Any

import pyqtgraph as pg
from PySide6.QtWidgets import QWidget

from crewdesk.model.settings.costs import on_curve
from crewdesk.ui.settings.draft import Draft
from crewdesk.ui.settings.editors.grid import Grid
from crewdesk.ui.settings.editors.shapes import CURVE
from crewdesk.ui.theme import MARGIN, colour
from crewdesk.ui.widgets.layout import row
from crewdesk.ui.widgets.plots import Chart


class CurveEditor(QWidget):
    def __init__(self, name: str, draft: Draft, length: str) -> None:
        """`length` is "sit" or "rest"."""
        super().__init__()
        self._name, self._draft, self._length = name, draft, length
        self.grid = Grid(name, draft, CURVE)
        self.chart = Chart(f"{length.capitalize()}, minutes (shaded: legal)", "Cost")
        self.chart.setFixedHeight(170)
        self.chart.restyled.connect(self._draw)
        self.setLayout(row((self.grid, 2), (self.chart, 3), gap=MARGIN))
        self.setFocusProxy(self.grid)

    def show_value(self, value: Any) -> None:
        self.grid.show_value(value)
        self._draw()

    def _draw(self) -> None:
        settings = self._draft.document.settings
        points = getattr(settings.costs, self._name.removeprefix("costs."))
        legal = [getattr(settings.rules, f"{end}_{self._length}") for end in ("min", "max")]
        known = [minutes for minutes, _ in points]
        low, high = min(legal[0], known[0]), max(legal[1], known[-1])
        lengths = sorted({*known, *(low + (high - low) * step / 100 for step in range(101))})
        accent, shade = colour("accent"), colour("accent")
        shade.setAlphaF(0.1)
        self.chart.clear()
        self.chart.addItem(
            pg.LinearRegionItem(legal, movable=False, brush=shade, pen=pg.mkPen(None))
        )
        costs = [on_curve(points, minutes) for minutes in lengths]
        self.chart.plot(lengths, costs, pen=pg.mkPen(accent, width=2))
        self.chart.plot(
            known,
            [cost for _, cost in points],
            pen=None,
            symbolBrush=accent,
            symbolPen=None,
            symbolSize=8,
        )
        self.chart.setYRange(0, max(*costs, 1), padding=0.1)

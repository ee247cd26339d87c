"""The best plan's objective and the proven bound, closing in on each other."""

from collections.abc import Sequence

import pyqtgraph as pg
from PySide6.QtCore import Qt

from crewdesk.solver.progress import Progress
from crewdesk.ui.theme import colour
from crewdesk.ui.widgets.plots import Chart


class ProgressChart(Chart):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Objective and bound, by seconds")
        self.getPlotItem().getAxis("bottom").suffix = " s"
        self._legend = pg.LegendItem()
        self._legend.setMaximumHeight(44)
        self.getPlotItem().layout.addItem(self._legend, 2, 3)
        self.objective, self.bound = self.plot(stepMode="right"), self.plot(stepMode="right")
        keeps_room = self.sizePolicy()
        keeps_room.setRetainSizeWhenHidden(True)
        self.setSizePolicy(keeps_room)
        self.restyled.connect(self._colour)
        self._colour()

    def show_run(self, run: Sequence[Progress]) -> None:
        # With no figure yet, its axes would count from 0 to 1.
        self.setVisible(any(p.objective is not None or p.bound is not None for p in run))
        for curve, name in ((self.objective, "objective"), (self.bound, "bound")):
            points = [(p.seconds, getattr(p, name)) for p in run if getattr(p, name) is not None]
            if points and points[-1][0] < run[-1].seconds:  # it holds until the next report
                points.append((run[-1].seconds, points[-1][1]))
            curve.setData([x for x, _ in points], [y for _, y in points])

    def _colour(self) -> None:
        self.objective.setPen(pg.mkPen(colour("accent"), width=2))
        self.bound.setPen(pg.mkPen(colour("muted"), width=2, style=Qt.PenStyle.DashLine))
        self._legend.clear()
        self._legend.setLabelTextColor(colour("muted"))
        self._legend.addItem(self.objective, "Best plan")
        self._legend.addItem(self.bound, "Bound")

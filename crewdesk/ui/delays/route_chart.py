"""One route's past overruns as dots, under the fitted curve and its bands."""

import numpy as np
import pandas as pd
import pyqtgraph as pg
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QComboBox

from crewdesk.delays.fit.route_curves import RouteCurve, by_inherited_lateness, by_time_of_day
from crewdesk.model.words import count
from crewdesk.planning.delay_data import DelayFit
from crewdesk.ui.theme import colour
from crewdesk.ui.widgets.layout import Card
from crewdesk.ui.widgets.pane import let_shrink
from crewdesk.ui.widgets.plots import Chart
from crewdesk.ui.widgets.text import label, named

_MOST_DOTS = 5000
_SLOPE_ONLY = (
    " Where a file gives causes only for late arrivals, held flights sit above the line, so "
    "they set its slope and not its height."
)
_VIEWS = (
    ("By time of day", "Scheduled departure, local time", by_time_of_day),
    ("By inherited lateness", "Minutes held by the late aircraft", by_inherited_lateness),
)


class RouteCard(Card):
    def __init__(self) -> None:
        self.chart, self.caption = Chart(), label(role="small", wrap=True)
        super().__init__("Overruns on", (self.chart, 1), self.caption)
        self.route, self.view = named(QComboBox(), "Route"), named(QComboBox(), "View")
        self.route.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.route.setMaxVisibleItems(20)
        self.view.addItems([title for title, _, _ in _VIEWS])
        self.header.insertWidget(1, self.route)
        self.header.addWidget(self.view)
        let_shrink(self.chart, 200)
        self._fit: DelayFit | None = None
        self._flights = pd.DataFrame()
        for signal in (self.route.activated, self.view.activated, self.chart.restyled):
            signal.connect(self._draw)

    def show_fit(self, fit: DelayFit, flights: pd.DataFrame) -> None:
        """Stays on the same route if the fit has it, and else opens on the busiest."""
        self._fit = fit
        self._flights = flights.assign(route=flights["origin"] + "-" + flights["destination"])
        sizes, shown = self._flights["route"].value_counts(), self.route.currentText()
        self.route.clear()
        self.route.addItems(sorted(sizes.index))
        self.show_route(shown if shown in sizes else str(sizes.index[0]))

    def show_route(self, route: str) -> None:
        self.route.setCurrentText(route)
        self._draw()

    def _draw(self) -> None:
        if self._fit is None:
            return
        flights = self._flights[self._flights["route"] == self.route.currentText()]
        _, axis, curve_of = _VIEWS[self.view.currentIndex()]
        curve = curve_of(self._fit, flights)
        self.chart.set_titles(axis, "Overrun, minutes")
        self._plot(curve)
        self._mark_hours(curve if curve_of is by_time_of_day else None)
        # A few very late flights would otherwise flatten the curve.
        low, high = np.percentile(np.append(curve.seen, 0), [0.5, 99.5])
        low, high = min(low, curve.band_95.min(), 0) - 5, max(high, curve.band_95.max()) + 5
        self.chart.getPlotItem().setYRange(low, high, padding=0)
        beyond = int(((curve.seen < low) | (curve.seen > high)).sum())
        unseen = f", {beyond:,} of them off the chart" if beyond else ""
        caveat = _SLOPE_ONLY if curve_of is by_inherited_lateness else ""
        self.caption.setText(
            f"Dots: {count(len(flights), 'past flight')}{unseen}. The line is the fitted mean. "
            f"The inner band should hold 80% of flights, and the outer one 95%.{caveat}"
        )

    def _plot(self, curve: RouteCurve) -> None:
        plot = self.chart.getPlotItem()
        plot.clear()
        for band in (curve.band_95, curve.band_80):
            edges = [pg.PlotCurveItem(curve.at, edge) for edge in band]
            plot.addItem(pg.FillBetweenItem(*edges, brush=_faint("accent", 0.14)))
        plot.addItem(pg.InfiniteLine(0, angle=0, pen=colour("outline")))
        some = slice(None, None, 1 + len(curve.seen) // _MOST_DOTS)
        dots = {"size": 4, "pen": None, "brush": _faint("text", 0.35)}
        plot.addItem(pg.ScatterPlotItem(curve.seen_at[some], curve.seen[some], **dots))
        plot.plot(curve.at, curve.mean, pen=pg.mkPen(colour("accent"), width=2.5))
        plot.setXRange(curve.at[0], curve.at[-1], padding=0.03)

    def _mark_hours(self, curve: RouteCurve | None) -> None:
        plot, ticks = self.chart.getPlotItem(), None
        if curve:
            first, last = int(np.floor(curve.at[0])), int(np.ceil(curve.at[-1]))
            hours = range(first, last + 1, 1 + (last - first) // 9)
            ticks = [[(hour, f"{hour % 24:02d}:00") for hour in hours]]
            plot.setXRange(first, last, padding=0.04)
        plot.getAxis("bottom").setTicks(ticks)


def _faint(name: str, opacity: float) -> QColor:
    ink = colour(name)
    ink.setAlphaF(opacity)
    return ink

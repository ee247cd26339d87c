"""The compared plans through thousands of runs: their figures, and the spread of their delay."""

from collections.abc import Sequence

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QSpinBox

from crewdesk.delays.simulation.monte_carlo import (
    FEWEST_RUNS,
    MOST_RUNS,
    RUNS,
    Spread,
    usual_runs,
)
from crewdesk.delays.simulation.outcome_tables import simulation_table
from crewdesk.delays.simulation.outlook import simulated
from crewdesk.model.delays.scores import Floats
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.report.charts import series_of
from crewdesk.tables.paper_comparison import plan_names
from crewdesk.tables.table import Table
from crewdesk.ui.delays.plans import PlanPane, Plans
from crewdesk.ui.delays.waiting import Awaited
from crewdesk.ui.document import Document
from crewdesk.ui.tasks import Control
from crewdesk.ui.theme import MARGIN, colour
from crewdesk.ui.widgets.layout import STRETCH, Banner, Card, column, holding, row
from crewdesk.ui.widgets.plots import Chart, series_colour
from crewdesk.ui.widgets.table_view import TableView
from crewdesk.ui.widgets.text import label

_HALF_A_NAME = 12  # letters


class SimulationPane(PlanPane):
    def __init__(self, document: Document, plans: Plans) -> None:
        advice = "Each plan is flown thousands of times, to see what delay its crews cause."
        super().__init__(document, plans, advice)
        self.runs = self._number("Runs", RUNS, FEWEST_RUNS, MOST_RUNS, step=1000)
        self.seed = self._number("Seed", plans.seed, 0, 999_999, step=1)
        self.table, self.chart, self.banner = TableView(most_rows=None), _SpreadChart(), Banner()
        key = "The diamond is the mean. The box holds half of the runs, and the line 90%."
        spread = Card("Crew-caused delay in a run", (self.chart, 1), label(key, "small", wrap=True))
        self._figures = holding(row((Card("", self.table), 3), (spread, 2), gap=MARGIN))
        self.awaited = Awaited(self._figures, "Flying the plans…")
        which = label("The plans that are ticked on the Compare page.", "muted")
        controls = row(label("Runs"), self.runs, label("Seed"), self.seed, which, STRETCH)
        self._results = holding(column(controls, self.banner, (self.awaited, 1), margin=MARGIN))
        self.views.addWidget(self._results)

    def refresh(self) -> None:
        scenarios, runs, seed = self.plans.compared, self.plans.runs, self.plans.seed
        with QSignalBlocker(self.runs):
            self.runs.setValue(runs or usual_runs(self.document.schedule))
        if not self.can_simulate(scenarios):
            return
        self.views.setCurrentWidget(self._results)
        self.banner.say(self.plans.note(scenarios))

        def work(control: Control) -> tuple[Table, list[Floats]]:
            minutes = []
            for scenario in scenarios:
                control.check()
                minutes.append(simulated(scenario, runs, seed).network.crew_caused_minutes)
            return simulation_table(scenarios, runs, seed), minutes

        def show(result: tuple[Table, list[Floats]]) -> None:
            self.table.set_table(result[0])
            self.chart.show_runs(scenarios, result[1])
            self.awaited.arrive()

        self.work_out(self._figures, work, show)

    def _number(self, name: str, value: int, least: int, most: int, step: int) -> QSpinBox:
        box = QSpinBox(minimum=least, maximum=most, value=value, singleStep=step)
        box.setAccessibleName(name)
        box.setKeyboardTracking(False)
        box.valueChanged.connect(self._draw_again)
        return box

    def _draw_again(self) -> None:
        self.plans.draw_with(self.runs.value(), self.seed.value())


class _SpreadChart(Chart):
    def __init__(self) -> None:
        super().__init__("Minutes, for the whole schedule")
        self._shown: Sequence[tuple[Scenario, Floats]] = ()
        self.getPlotItem().showGrid(x=True, y=False)
        self.getPlotItem().invertY()
        self.getPlotItem().getAxis("left").setStyle(tickLength=0)
        self.restyled.connect(self._draw)

    def show_runs(self, scenarios: Sequence[Scenario], by_run: Sequence[Floats]) -> None:
        self._shown = list(zip(scenarios, by_run, strict=True))
        self._draw()

    def _draw(self) -> None:
        plot = self.getPlotItem()
        plot.clear()
        widest = 1.0
        for line, (scenario, minutes) in enumerate(self._shown):
            ink, spread = series_colour(series_of(scenario)), Spread.of(minutes)
            low, high = np.percentile(minutes, [25, 75])
            widest = max(widest, spread.p95)
            plot.plot([spread.p5, spread.p95], [line, line], pen=pg.mkPen(ink, width=2))
            plot.addItem(
                pg.BarGraphItem(x0=[low], x1=[high], y=[line], height=0.3, brush=ink, pen=ink)
            )
            mark = {"symbolBrush": colour("surface"), "symbolPen": colour("text")}
            plot.plot([spread.mean], [line], symbol="d", symbolSize=13, **mark)
        names = plan_names([scenario for scenario, _ in self._shown])
        plot.getAxis("left").setTicks([list(enumerate(map(_shortened, names)))])
        plot.setXRange(0, widest)
        plot.setYRange(-0.6, len(names) - 0.4, padding=0)


def _shortened(name: str) -> str:
    """In the middle, since a name may end in "(not legal)"."""
    is_long = len(name) > 2 * _HALF_A_NAME + 1
    return f"{name[:_HALF_A_NAME]}…{name[-_HALF_A_NAME:]}" if is_long else name

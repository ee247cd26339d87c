"""The crews that each base needs on each day, and each base's share of the flying."""

import html
import math

import pyqtgraph as pg
from PySide6.QtCore import Qt

from crewdesk.model.words import day_name
from crewdesk.tables.crew_needs import (
    HOW_COUNTED,
    CrewNeeds,
    base_share_table,
    crew_needs,
    crew_needs_table,
)
from crewdesk.tables.explanations import explain_crew
from crewdesk.ui.document import Document
from crewdesk.ui.plan.panels.views.tables import BoardView
from crewdesk.ui.plan.view.board import Board
from crewdesk.ui.plan.view.state import PlanState
from crewdesk.ui.theme import MARGIN, colour
from crewdesk.ui.widgets.layout import STRETCH, column, row, scrolling
from crewdesk.ui.widgets.plots import Chart, series_colour
from crewdesk.ui.widgets.table_view import TableView
from crewdesk.ui.widgets.text import label

_MOST_DAY_NAMES, _MOST_COUNTS = 8, 45


class BasesView(BoardView):
    """A chart for each base, one under another, so that no colour has to tell them apart."""

    def __init__(self, document: Document, state: PlanState) -> None:
        super().__init__(document, state)
        self.needs = CrewNeeds((), {})
        self._charts: list[Chart] = []
        self._stack = column(gap=0)
        self.shares, self._days = TableView(), TableView(most_rows=8)
        self.carried = label(wrap=True)
        heading = row(label("Crews needed each day", "heading"), STRETCH)
        parts = heading, self._stack, label(HOW_COUNTED, "small", wrap=True), self.shares
        area = scrolling(column(*parts, self.carried, self._days, STRETCH, margin=MARGIN))
        area.setProperty("role", "clear")
        area.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setFocusProxy(area)
        self.setLayout(column(area))

    def fill(self, board: Board) -> None:
        evaluation = board.evaluation
        self.needs = crew_needs(evaluation)
        self.shares.set_table(base_share_table(evaluation))
        self._days.set_table(crew_needs_table(evaluation))
        flying = {each.crew: number for number, each in enumerate(evaluation.plan.pairings, 1)}
        lines = [
            f"{explain_crew(crew)} It "
            + (
                f"flies {board.name(flying[crew.name])}."
                if crew.name in flying
                else "flies nothing more."
            )
            for crew in evaluation.settings.practice.carried_in
        ]
        self.carried.setText("\n".join(lines))
        self.carried.setVisible(bool(lines))
        while len(self._charts) < len(self.needs.by_base):
            self._charts.append(Chart())
            self._charts[-1].restyled.connect(self._draw)
            self._stack.addWidget(self._charts[-1])
        self._draw()

    def _draw(self) -> None:
        days, bases = self.needs.days, list(self.needs.by_base.items())
        step = max(1, math.ceil(len(days) / _MOST_DAY_NAMES))
        names = [(place, day_name(day)) for place, day in enumerate(days)][::step]
        for place, chart in enumerate(self._charts):
            chart.setVisible(place < len(bases))
            if place >= len(bases):
                continue
            base, crews = bases[place]
            most = max([1, *crews])
            chart.clear()
            chart.setFixedHeight(max(120, 230 // len(bases)))
            chart.setAccessibleName(f"Crews that {base} needs each day")
            chart.set_titles(left=html.escape(base))
            chart.getAxis("bottom").setTicks([names])
            chart.getAxis("bottom").setStyle(hideOverlappingLabels=False, tickLength=4)
            chart.getAxis("left").setWidth(54)
            chart.getAxis("left").setTicks([[(n, str(n)) for n in (0, most)]])
            chart.setRange(xRange=(-0.6, len(days) - 0.4), yRange=(0, 1.3 * most), padding=0)
            if not days:
                continue
            bars = {"x": range(len(days)), "height": crews, "width": 0.7}
            chart.addItem(pg.BarGraphItem(**bars, brush=series_colour(2), pen=pg.mkPen(None)))
            for day, needed in enumerate(crews if len(days) <= _MOST_COUNTS else ()):
                figure = pg.TextItem(str(needed), colour("text"), anchor=(0.5, 0.9))
                figure.setPos(day, needed)
                chart.addItem(figure)

"""The tabs of the Compare page. Each works out its tables in the background, and only in sight."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLayout, QWidget

from crewdesk.delays.simulation.outcome_tables import delay_tables
from crewdesk.delays.simulation.outlook import outlook
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.planning.project import Project
from crewdesk.report.charts import BarChart, charts_of
from crewdesk.tables.differing_flights import differing_flights
from crewdesk.tables.figures import PLANNERS
from crewdesk.tables.lead_figures import lead_table
from crewdesk.tables.paper_comparison import paper_tables, plan_name
from crewdesk.tables.scenario_comparison import (
    paper_measures,
    pay_tables,
    side_by_side,
)
from crewdesk.tables.table import Table
from crewdesk.ui.compare.charts import Charts
from crewdesk.ui.compare.folded import FoldedTable
from crewdesk.ui.document import Document
from crewdesk.ui.theme import GAP, MARGIN
from crewdesk.ui.widgets.layout import STRETCH, Card, column, holding, scrolling
from crewdesk.ui.widgets.pane import Pane
from crewdesk.ui.widgets.table_view import TableView
from crewdesk.ui.widgets.text import label

Tabulate = Callable[[Sequence[Scenario], Project], Sequence[Table]]
OVERVIEW, PAPER = "Overview", "The paper's Tables 4 to 6"
TABLES: dict[str, Tabulate] = {
    OVERVIEW: lambda scenarios, project: [
        lead_table(scenarios, outlook, project.scenarios),
        side_by_side(scenarios, figures=PLANNERS),
        paper_measures(scenarios),
    ],
    "Cost and trips": lambda scenarios, _: pay_tables(scenarios),
    "Simulation and replay": lambda scenarios, project: delay_tables(
        scenarios, project.delays.actual
    ),
    PAPER: lambda scenarios, _: paper_tables(scenarios),
}
_FILLING, _AT_TOP = Qt.AlignmentFlag(0), Qt.AlignmentFlag.AlignTop


class TablesTab(Pane):
    """Tables one under another, with any charts after the first, and any `foot` last."""

    def __init__(
        self,
        document: Document,
        tabulate: Tabulate,
        *,
        charted: bool = False,
        foot: QLayout | None = None,
    ) -> None:
        super().__init__(document)
        self._tabulate = tabulate
        self.charts = Charts() if charted else None
        self.tables: list[FoldedTable] = []
        self._cards: list[Card] = []
        self._stack = column(*([Card("", self.charts)] if self.charts else []), gap=MARGIN)
        self._figures = scrolling(_under_tabs(self._stack, *([foot] if foot else []), STRETCH))
        self.views.addWidget(_waiting())
        self.views.addWidget(self._figures)

    def refresh(self) -> None:
        project, scenarios = self.document.project, self.document.compared
        charted = self.charts is not None
        if scenarios:
            self.work_out(
                self._figures,
                lambda _: (
                    self._tabulate(scenarios, project),
                    charts_of(scenarios, outlook) if charted else [],
                ),
                lambda result: self._show(*result),
            )

    def _show(self, tables: Sequence[Table], charts: Sequence[BarChart]) -> None:
        self.views.setCurrentWidget(self._figures)
        if self.charts:
            self.charts.show_charts(charts)
        while len(self.tables) < len(tables):
            self.tables.append(FoldedTable())
            self._cards.append(Card("", self.tables[-1]))
            self._stack.insertWidget(-1 if len(self._cards) > 1 else 0, self._cards[-1])
        for place, card in enumerate(self._cards):
            card.setVisible(place < len(tables))
        for view, table in zip(self.tables, tables, strict=False):
            view.set_table(table)


class FlightsTab(Pane):
    """One long table. A cell opens its flight in the plan of its column."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.view = TableView(most_rows=None)
        self.view.row_activated.connect(self._open_flight)
        self._card = Card("", (self.view, 1))
        self._figures = holding(_under_tabs(self._card))
        self.views.addWidget(_waiting())
        self.views.addWidget(self._figures)

    def refresh(self) -> None:
        if scenarios := self.document.compared:
            self.work_out(self._figures, lambda _: differing_flights(scenarios), self._show)

    def _show(self, table: Table) -> None:
        if table.rows:
            hint = "Double-click a cell to see the flight in that plan."
            title = f"{table.title} ({len(table.rows):,})"
            table = replace(table, title=title, notes=(*table.notes, hint))
        self.view.set_table(table)
        self._card.body.setAlignment(self.view, _FILLING if table.rows else _AT_TOP)
        self.views.setCurrentWidget(self._figures)

    def _open_flight(self, row: int) -> None:
        table, compared = self.view.table, self.document.compared
        heading = table.columns[self.view.grid.currentIndex().column()].title
        # A heading is a plan's name, followed by its schedule's where those differ.
        named = (each for each in compared if f"{heading}, ".startswith(f"{plan_name(each)}, "))
        scenario = max(named, key=lambda each: len(each.name), default=compared[0])
        self.document.show_flight(str(table.rows[row][0].value), scenario)


def _waiting() -> QWidget:
    return holding(column(label("Working out the figures…", "muted"), STRETCH, margin=MARGIN))


def _under_tabs(*parts: object) -> QLayout:
    layout = column(*parts)
    layout.setContentsMargins(0, GAP, 0, 0)
    return layout

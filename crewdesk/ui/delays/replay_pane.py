"""The compared plans against what really happened."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtWidgets import QTabWidget

from crewdesk.delays.fit.accuracy_tables import seen_days
from crewdesk.delays.histories import actual_times_in
from crewdesk.delays.simulation.outcome_tables import replay_table
from crewdesk.delays.simulation.weak_spot_tables import held_table
from crewdesk.files.history.actual_times import read_actual
from crewdesk.planning.delay_data import Actual
from crewdesk.tables.period import full_date
from crewdesk.tables.table import Table
from crewdesk.ui.delays.fragile_pane import MOST_ROWS
from crewdesk.ui.delays.plans import PlanPane, Plans
from crewdesk.ui.delays.reading import choose_past_flights, read_past_flights
from crewdesk.ui.delays.waiting import Awaited
from crewdesk.ui.document import Document
from crewdesk.ui.theme import GAP, MARGIN
from crewdesk.ui.widgets.layout import (
    STRETCH,
    Banner,
    Card,
    EmptyState,
    button,
    column,
    holding,
    row,
)
from crewdesk.ui.widgets.table_view import TableView
from crewdesk.ui.widgets.text import ElidedLabel, label, tooltip


class ReplayPane(PlanPane):
    def __init__(self, document: Document, plans: Plans) -> None:
        advice = "Here you will see how each plan would have fared against the actual times."
        super().__init__(document, plans, advice)
        self.use_history = button(
            "Use the loaded history", self._use_history, "repeat", primary=True
        )
        self.no_times = EmptyState(
            "repeat",
            "What would have happened?",
            "Drop a file with the actual times of this schedule's flights, to see what delay "
            "each plan's crews would have caused. A history file that covers these "
            "days will do, and so will two columns, id and overrun.",
            self.use_history,
            button("Open actual times…", self.choose, "open"),
        )
        self.table, self.holds = TableView(most_rows=None), self.flights_table()
        self.banner, self.notes = Banner(), ElidedLabel(role="small")
        hint = label("Double-click a row to see it on the timeline.", "muted")
        waits = column(
            row(label("Plan"), self.plan_chooser(), hint, STRETCH), self.holds, margin=GAP
        )
        self._figures = QTabWidget()
        self._figures.addTab(holding(column(self.table, margin=GAP)), "Plans side by side")
        self._figures.addTab(holding(waits), "Longest waits")
        self.awaited = Awaited(Card("", self._figures, margin=GAP), "Replaying the plans…")
        controls = row(
            (self.notes, 1),
            button("Open actual times…", self.choose, "open"),
            button("Remove", self._remove, "delete"),
        )
        self._results = holding(column(controls, self.banner, (self.awaited, 1), margin=MARGIN))
        self.views.addWidget(self.no_times)
        self.views.addWidget(self._results)
        document.delays_changed.connect(self.invalidate)

    def choose(self) -> None:
        if paths := choose_past_flights(self, "Open actual times"):
            self.read(paths)

    def read(self, paths: Sequence[Path]) -> None:
        read_past_flights(self, read_actual, paths, self.document.schedule, self._keep)

    def refresh(self) -> None:
        delays = self.document.delays
        actual = delays.actual
        if actual is None:
            self.use_history.setVisible(self._in_history() is not None)
        if actual is None or not self.document.scenarios:
            self.views.setCurrentWidget(self.no_plans if actual else self.no_times)
            return
        self.views.setCurrentWidget(self._results)
        self.notes.setText(" ".join([f"Actual times: {actual.name}.", *actual.notes]))
        self.notes.setToolTip(tooltip("\n".join(actual.notes)))
        flatters = seen_days(delays.fit, self.document.schedule, full_date) if delays.fit else ""
        scenarios, chosen = self.plans.compared, self.chosen_plan()
        self.banner.say(f"{flatters} {self.plans.note(scenarios)}".strip(), "warning")
        self.work_out(
            self._figures,
            lambda _: (replay_table(scenarios, actual), held_table(chosen, actual, MOST_ROWS)),
            self._show,
        )

    def _show(self, tables: tuple[Table, Table]) -> None:
        self.table.set_table(tables[0])
        self.holds.set_table(tables[1])
        self.awaited.arrive()

    def _in_history(self) -> Actual | None:
        fit = self.document.delays.fit
        return actual_times_in(fit.history, self.document.schedule) if fit else None

    def _use_history(self) -> None:
        self._keep(self._in_history())

    def _keep(self, actual: Actual | None) -> None:
        delays = self.document.delays.model_copy(update={"actual": actual})
        self.document.set_delays(delays, "Open actual times" if actual else "Remove actual times")

    def _remove(self) -> None:
        self._keep(None)

"""The history and its fit: each route's curve, the worst routes and hours, and the check."""

from collections.abc import Callable, Sequence
from datetime import date
from pathlib import Path

import pandas as pd
from PySide6.QtCore import QDate, QModelIndex, QTimer
from PySide6.QtWidgets import QCheckBox, QDateEdit, QPlainTextEdit, QTabWidget

from crewdesk.delays.fit.accuracy_tables import cautions, describe, fit_tables
from crewdesk.delays.fit.fitting import observations
from crewdesk.delays.fit.overruns import describe_sources
from crewdesk.planning.delay_data import DelayFit, FitOptions
from crewdesk.tables.period import full_date
from crewdesk.tables.table import Table
from crewdesk.ui.delays.loading import fit_in_background, keep_fit, load_history
from crewdesk.ui.delays.reading import choose_past_flights
from crewdesk.ui.delays.route_chart import RouteCard
from crewdesk.ui.delays.waiting import Awaited
from crewdesk.ui.document import Document
from crewdesk.ui.tasks import Task
from crewdesk.ui.theme import GAP, MARGIN
from crewdesk.ui.widgets.layout import (
    Banner,
    Card,
    EmptyState,
    button,
    column,
    holding,
    row,
    scrolling,
)
from crewdesk.ui.widgets.pane import Pane, let_shrink
from crewdesk.ui.widgets.table_view import TableView
from crewdesk.ui.widgets.text import label, named, tooltip

_TYPING_PAUSE = 700  # milliseconds


class HistoryPane(Pane):
    def __init__(self, document: Document, show_estimates: Callable[[], object]) -> None:
        super().__init__(document)
        self._shown: DelayFit | None = None
        self._fitting: Task | None = None
        self.no_history = EmptyState(
            "chart",
            "Learn from your own delays",
            "Drop a file of past flights here, with their scheduled and actual times. Crewdesk "
            "works out how late each route tends to run at each time of day. US on-time data works "
            "zipped, as it is downloaded.",
            button("Open a history…", self.choose, "open", primary=True),
            button("Give estimates instead", show_estimates, "edit"),
        )
        self.summary, self.banner = label(role="muted", wrap=True), Banner()
        self.route_card, self.check = RouteCard(), TableView()
        self.routes, self.hours = (TableView(most_rows=None, titled=False) for _ in range(2))
        self.routes.grid.selectionModel().currentRowChanged.connect(self._pick_route)
        self.notes = named(QPlainTextEdit(readOnly=True), "How the history was read")
        lists = QTabWidget()
        for listed in (self.routes.grid, self.hours.grid, self.notes):
            let_shrink(listed, 100)
        for title, view in (
            ("Worst routes", self.routes),
            ("Worst hours", self.hours),
            ("How it was read", self.notes),
        ):
            lists.addTab(holding(column(view, margin=GAP // 2)), title)
        cards = Card("", self.check, margin=GAP + 2), (Card("", lists, margin=GAP), 1)
        tables = holding(column(*cards, gap=GAP))
        tables.setMinimumWidth(500)
        self._figures = holding(row((self.route_card, 3), (tables, 2), gap=MARGIN))
        self.awaited = Awaited(self._figures, "Drawing the history…")
        top = row((self.summary, 1), *self._controls(), gap=MARGIN)
        self._fitted = scrolling(column(top, self.banner, (self.awaited, 1), margin=MARGIN))
        self.views.addWidget(self.no_history)
        self.views.addWidget(self._fitted)
        document.delays_changed.connect(self.invalidate)
        document.schedule_changed.connect(self.invalidate)

    def choose(self) -> None:
        if paths := choose_past_flights(self, "Open a history"):
            self.read(paths)

    def read(self, paths: Sequence[Path]) -> None:
        load_history(self, self.document, paths)

    def refresh(self) -> None:
        fit, schedule = self.document.delays.fit, self.document.schedule
        self.views.setCurrentWidget(self._fitted if fit else self.no_history)
        if fit is None:
            return
        sources = describe_sources(schedule, self.document.delays)
        fitted = list(describe(fit, full_date))
        self.summary.setText(f"{fitted[0]} {sources}")
        self.notes.setPlainText("\n".join([*fitted, *fit.history.notes]))
        self.banner.say("\n".join(cautions(fit, schedule, full_date)), "warning")
        self._show_options(fit)
        if fit is not self._shown:
            if not (self._shown and self._shown.history is fit.history):
                self.awaited.wait()
            self._shown = None
            self.work_out(
                self._figures,
                lambda _: (fit, observations(fit.history, fit.options), fit_tables(fit, None)),
                self._show_figures,
            )

    def _controls(self) -> list[object]:
        self.until = named(QDateEdit(), "Use flights until")
        self.until.setCalendarPopup(True)
        self.until.setDisplayFormat("d MMM yyyy")
        self.gate_to_gate = QCheckBox("Gate to gate only")
        self.gate_to_gate.setToolTip(
            tooltip(
                "As in the paper. Otherwise an overrun also has the departure delay that the "
                "flight did not inherit from a late aircraft, which holds the next flight as much."
            )
        )
        self._pause = QTimer(self, singleShot=True, interval=_TYPING_PAUSE)
        self._pause.timeout.connect(self._fit_again)
        self.until.dateChanged.connect(lambda: self._pause.start())
        self.gate_to_gate.clicked.connect(self._fit_again)
        self.remove = button("Remove", lambda: keep_fit(self.document, None), "delete")
        files = row(button("Open…", self.choose, "open"), self.remove)
        return [row(label("Until"), self.until), self.gate_to_gate, files]

    def _show_options(self, fit: DelayFit) -> None:
        first, last = (date.fromordinal(pick(fit.history.day)) for pick in (min, max))
        self.until.setDateRange(_qt_date(first), _qt_date(last))
        self.until.setDate(_qt_date(fit.options.until or last))
        self.gate_to_gate.setChecked(fit.options.gate_to_gate)
        self._pause.stop()

    def _show_figures(self, result: tuple[DelayFit, pd.DataFrame, list[Table]]) -> None:
        self._shown, flights, tables = result
        self.route_card.show_fit(self._shown, flights)
        for view, table in zip((self.check, self.routes, self.hours), tables, strict=True):
            view.set_table(table)
        self.awaited.arrive()

    def _pick_route(self, index: QModelIndex) -> None:
        if index.isValid():
            self.route_card.show_route(self.routes.table.rows[index.row()][0].text)

    def _fit_again(self) -> None:
        if fit := self.document.delays.fit:
            day = self.until.date()
            whole = day == self.until.maximumDate()
            until = None if whole else date(day.year(), day.month(), day.day())
            options = FitOptions(until=until, gate_to_gate=self.gate_to_gate.isChecked())
            if self._fitting:
                self._fitting.cancel()
            self._fitting = fit_in_background(self, self.document, fit.history, options)
            # After an error or Cancel, the controls go back to the fit that stands.
            self._fitting.ended.connect(self.invalidate)


def _qt_date(day: date) -> QDate:
    return QDate(day.year, day.month, day.day)

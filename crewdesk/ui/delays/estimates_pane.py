"""Overruns by route, airport or time of day, for a planner who has no history."""

from collections import Counter

from PySide6.QtCore import QTime
from PySide6.QtWidgets import (
    QAbstractItemView,
    QComboBox,
    QDoubleSpinBox,
    QFormLayout,
    QTimeEdit,
    QWidget,
)

from crewdesk.delays.fit.overruns import best_estimate, describe_sources
from crewdesk.model.schedule.flights import DAY, LONGEST_OVERRUN, Schedule
from crewdesk.model.words import count
from crewdesk.planning.delay_data import Estimate
from crewdesk.tables.table import Column, Table, decimal_cell, text_cell, whole_cell
from crewdesk.ui.document import Document
from crewdesk.ui.theme import GAP, MARGIN
from crewdesk.ui.widgets.dialogs import FormDialog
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
from crewdesk.ui.widgets.pane import Pane
from crewdesk.ui.widgets.table_view import TableView
from crewdesk.ui.widgets.text import label

ANYWHERE = "Any airport"
_WHICH_WINS = (
    "A flight takes the narrowest estimate that matches it: a route, then an origin, then a "
    "destination, and among those the shortest hours. Values typed on the Schedule page win."
)


class EstimatesPane(Pane):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.no_estimates = EmptyState(
            "edit",
            "Say what you know about delays",
            "Give the usual overrun of a route, an airport or a time of day, such as “evening "
            "flights out of Taipei run 20 minutes late, give or take 15”.",
            button("Add an estimate…", self.add, "add", primary=True),
        )
        self.table, self.banner = TableView(most_rows=None), Banner()
        self.table.grid.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.table.grid.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.table.row_activated.connect(self.edit)
        self.summary = label(role="muted", wrap=True)
        controls = row(
            button("Add…", self.add, "add", primary=True),
            button("Edit…", lambda: self.edit(self._row), "edit"),
            button("Remove", self.remove, "delete"),
            (self.summary, 1),
        )
        card = Card("", self.table)
        self._listed = holding(column(controls, self.banner, (card, 1), margin=MARGIN))
        self.views.addWidget(self.no_estimates)
        self.views.addWidget(self._listed)
        document.delays_changed.connect(self.invalidate)
        document.schedule_changed.connect(self.invalidate)

    @property
    def _row(self) -> int:
        last = len(self.document.delays.estimates) - 1
        return max(0, min(self.table.grid.currentIndex().row(), last))

    def refresh(self) -> None:
        delays, schedule, chosen = self.document.delays, self.document.schedule, self._row
        self.views.setCurrentWidget(self._listed if delays.estimates else self.no_estimates)
        self.table.set_table(_table(delays.estimates, schedule))
        self.table.grid.selectRow(chosen)
        self.summary.setText(describe_sources(schedule, delays))
        idle = "The fit to the history is in use. These estimates apply once it is removed."
        self.banner.say(idle if delays.fit else "", "warning")

    def add(self) -> None:
        self.edit(len(self.document.delays.estimates))

    def edit(self, index: int) -> None:
        estimates = list(self.document.delays.estimates)
        is_new = index == len(estimates)
        old = Estimate(mean=10, sd=15) if is_new else estimates[index]
        dialog = EstimateDialog(self, old, self.document.schedule)
        if dialog.run():
            estimates[index : index + 1] = [dialog.estimate]
            self._keep(estimates, "Add an estimate" if is_new else "Edit an estimate")

    def remove(self) -> None:
        estimates = list(self.document.delays.estimates)
        del estimates[self._row]
        self._keep(estimates, "Remove an estimate")

    def _keep(self, estimates: list[Estimate], step: str) -> None:
        delays = self.document.delays.model_copy(update={"estimates": tuple(estimates)})
        self.document.set_delays(delays, step)


class EstimateDialog(FormDialog):
    def __init__(self, parent: QWidget, estimate: Estimate, schedule: Schedule) -> None:
        form, self.matches = QFormLayout(verticalSpacing=GAP), label(role="muted")
        super().__init__(parent, "Estimate", "OK", form, self.matches)
        self._schedule = schedule
        self.origin, self.destination = map(self._airport, (estimate.origin, estimate.destination))
        self.start, self.end = map(self._clock, (estimate.start, estimate.end))
        self.start.setAccessibleName("Leaving from")
        self.end.setAccessibleName("Leaving until")
        self.mean = _number(estimate.mean, -LONGEST_OVERRUN, LONGEST_OVERRUN, 1, 5, " min")
        self.sd = _number(estimate.sd, 0, LONGEST_OVERRUN, 1, 5, " min")
        self.slope = _number(estimate.slope, -1, 5, 2, 0.05, " min")
        form.addRow("From", self.origin)
        form.addRow("To", self.destination)
        form.addRow("Leaving, local time", row(self.start, label("to"), self.end, STRETCH))
        form.addRow("Usual overrun (mean)", self.mean)
        form.addRow("Give or take (deviation)", self.sd)
        form.addRow("More for each minute held (slope)", self.slope)
        self.setTabOrder(self.slope, self.go)
        self.origin.setFocus()
        self._count_matches()

    @property
    def estimate(self) -> Estimate:
        return Estimate(
            origin=self.origin.currentData(),
            destination=self.destination.currentData(),
            start=60 * self.start.time().hour() + self.start.time().minute(),
            end=60 * self.end.time().hour() + self.end.time().minute(),
            mean=self.mean.value(),
            slope=self.slope.value(),
            sd=self.sd.value(),
        )

    def _airport(self, code: str) -> QComboBox:
        box = QComboBox()
        for each in sorted({"", code, *self._schedule.airports}):
            box.addItem(each or ANYWHERE, each)
        box.setCurrentIndex(box.findData(code))
        box.currentIndexChanged.connect(self._count_matches)
        return box

    def _clock(self, minute: int) -> QTimeEdit:
        box = QTimeEdit(QTime(*divmod(minute, 60)))
        box.setDisplayFormat("HH:mm")
        box.timeChanged.connect(self._count_matches)
        return box

    def _count_matches(self) -> None:
        flights = sum(map(self.estimate.matches, self._schedule.flights))
        self.matches.setText(f"It matches {count(flights, 'flight')} of the schedule.")


def _number(
    value: float, least: float, most: float, places: int, step: float, unit: str
) -> QDoubleSpinBox:
    box = QDoubleSpinBox(decimals=places, singleStep=step, suffix=unit)
    box.setRange(least, most)
    box.setValue(value)
    return box


def _table(estimates: tuple[Estimate, ...], schedule: Schedule) -> Table:
    taken = Counter(best_estimate(flight, estimates) for flight in schedule.flights)
    rows = tuple(
        (
            *(text_cell(code or ANYWHERE) for code in (each.origin, each.destination)),
            text_cell(_hours(each)),
            *(decimal_cell(minutes, 1) for minutes in (each.mean, each.sd)),
            decimal_cell(each.slope),
            whole_cell(taken[index]),
        )
        for index, each in enumerate(estimates)
    )
    columns = (
        *(Column(title, numeric=False) for title in ("From", "To", "Leaving")),
        *map(Column, ("Mean (min)", "Deviation (min)", "Slope", "Flights")),
    )
    return Table("Estimates", columns, rows, notes=(_WHICH_WINS,))


def _hours(estimate: Estimate) -> str:
    if estimate.span == DAY - 1:
        return "All day"
    return " to ".join(
        f"{each // 60:02d}:{each % 60:02d}" for each in (estimate.start, estimate.end)
    )

"""The Schedule page: commands and filters over the flights, and their problems below."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QMenu, QStackedLayout, QWidget

from crewdesk.planning.schedule_problems import Finding, has_overruns
from crewdesk.ui.document import Document
from crewdesk.ui.schedule.columns import POSITION
from crewdesk.ui.schedule.commands import ScheduleCommands
from crewdesk.ui.schedule.filters import Filters
from crewdesk.ui.schedule.problems import ProblemList
from crewdesk.ui.schedule.table import ScheduleTable
from crewdesk.ui.shortcuts import action, trigger
from crewdesk.ui.theme import GAP, MARGIN
from crewdesk.ui.widgets.layout import (
    Banner,
    Card,
    EmptyState,
    button,
    column,
    holding,
    row,
    tool_button,
)
from crewdesk.ui.widgets.splitter import Splitter
from crewdesk.ui.widgets.text import ElidedLabel

_ON_ROWS = ("add_flight", "duplicate_flights", "delete_flights", "edit_flights", "shift_flights")
NO_OVERRUNS = (
    "No flight has an overrun, so none can be flagged as affected by a late one. "
    "Type overruns in the table, or fit them to past flights."
)


class SchedulePage(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._stale = True
        self.table = ScheduleTable(document)
        self.filters = Filters(self, self.table)
        self.commands = ScheduleCommands(self, document, self.table, self.filters.show_only)
        self.problems = ProblemList(document)
        self.no_overruns = Banner(button("Go to Delays", lambda: document.show_page("delays")))
        self._name = ElidedLabel(role="heading")
        self._lay_out()
        self.problems.checked.connect(self.table.mark)
        self.problems.chosen.connect(self._go_to)
        self.table.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.table.customContextMenuRequested.connect(self._show_menu)
        document.schedule_changed.connect(self._follow)
        document.settings_changed.connect(self._follow)
        document.opened.connect(self.filters.show_only)

    def show_flight(self, flight_id: str) -> None:
        flights = self._document.schedule.flights
        self.filters.show_only()
        self.table.select(row for row, flight in enumerate(flights) if flight.id == flight_id)
        self.table.setFocus()

    def focus_search(self) -> None:
        self.filters.words.setFocus()
        self.filters.words.selectAll()

    def paste(self) -> None:
        self.table.paste()

    def showEvent(self, event: QShowEvent) -> None:
        if self._stale:
            self._follow()

    def _lay_out(self) -> None:
        actions = self.commands.actions
        self._row_actions = [actions[name] for name in (*_ON_ROWS, "clear_cells")]
        self.menu_actions = [
            *self._row_actions,
            actions["repeat_day"],
            None,
            action("next_problem", self, self.problems.go_to_next),
            self.filters.utc,
            None,
            actions["set_zone"],
            actions["rename_schedule"],
        ]
        buttons = (tool_button(actions[name]) for name in (*_ON_ROWS, "repeat_day"))
        top = row((self._name, 1), *buttons, gap=2)
        flights = Card(
            "",
            top,
            self.filters,
            self.no_overruns,
            (self.table, 1),
            self.problems.status,
            margin=GAP + 2,
        )
        parts = Splitter("schedule", Qt.Orientation.Vertical, {flights: 480, self.problems: 84})
        self._empty = EmptyState(
            "schedule",
            "No flights yet",
            "Drop a schedule file here, paste cells from a spreadsheet, or type the flights in.",
            button("Import a schedule…", lambda: trigger("import", self), "import", primary=True),
            button("Add a flight", self.commands.add, "add"),
            button("Save a blank schedule…", lambda: trigger("template", self), "table"),
        )
        self._empty.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self._stack = QStackedLayout(self)
        self._stack.addWidget(self._empty)
        self._stack.addWidget(holding(column(parts, margin=MARGIN)))

    def _follow(self) -> None:
        self._stale = not self.isVisible()
        if self._stale:
            return
        schedule = self._document.schedule
        if schedule is not self.table.flights.schedule:
            self.table.follow_document()
            self.filters.follow_schedule()
            self._name.setText(schedule.name or "Schedule")
            self.no_overruns.say("" if has_overruns(schedule) else NO_OVERRUNS)
            self._stack.setCurrentIndex(bool(schedule.flights))
            self.setFocusProxy(self.table if schedule.flights else self._empty)
        self.problems.check()

    def _go_to(self, finding: Finding) -> None:
        if finding.setting:
            self._document.show_setting(finding.setting)
        elif finding.row is None:
            self.filters.show_only(finding.airport)
        else:
            if finding.row not in self.table.flights.rows:
                self.filters.show_only()
            self.table.select([finding.row], POSITION[finding.column], cell_only=True)
            self.table.setFocus()

    def _show_menu(self, place: QPoint) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addAction("Copy", self.table.copy)
        menu.addAction("Paste", self.table.paste)
        menu.addSeparator()
        menu.addActions(self._row_actions)
        menu.popup(self.table.viewport().mapToGlobal(place))

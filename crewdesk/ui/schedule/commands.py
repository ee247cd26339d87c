"""The Schedule page's commands on the selected flights."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from crewdesk.model.schedule.flights import Flight
from crewdesk.model.words import count
from crewdesk.ui.document import Document
from crewdesk.ui.schedule import forms, row_edits
from crewdesk.ui.schedule.columns import POSITION
from crewdesk.ui.schedule.table import ScheduleTable
from crewdesk.ui.shortcuts import action
from crewdesk.ui.widgets import dialogs


class ScheduleCommands(QObject):
    def __init__(
        self, page: QWidget, document: Document, table: ScheduleTable, show_all: Callable[[], None]
    ) -> None:
        super().__init__(page)
        self._page, self._document, self._table, self._show_all = page, document, table, show_all
        on_selection = {
            "duplicate_flights": self.duplicate,
            "edit_flights": self.edit_rows,
            "shift_flights": self.shift,
        }
        on_schedule = {
            "repeat_day": self.repeat_day,
            "set_zone": self.set_zone,
            "rename_schedule": self.rename,
        }
        commands = {"add_flight": self.add, **on_selection, **on_schedule}
        self.actions = {name: action(name, page, run) for name, run in commands.items()}
        # These keys belong to the table alone, not to the lists beside it.
        self.actions["delete_flights"] = action("delete_flights", table, self.delete)
        self.actions["clear_cells"] = action("clear_cells", table, table.clear_cells)
        self._need_selection = (*on_selection, "delete_flights", "clear_cells")
        table.selectionModel().selectionChanged.connect(self._refresh)
        table.flights.modelReset.connect(self._refresh)
        self._refresh()

    def add(self) -> None:
        schedule, rows = self._document.schedule, self._table.chosen_rows()
        after = rows[-1] if rows else len(schedule.flights) - 1
        flight = row_edits.next_flight(schedule, after if schedule.flights else None)
        self._insert(after + 1, [flight], "Add a flight")

    def duplicate(self) -> None:
        rows = self._table.chosen_rows()
        copies = row_edits.copies(self._document.schedule, rows)
        self._insert(max(rows) + 1, copies, f"Duplicate {count(len(rows), 'flight')}")

    def delete(self) -> None:
        table, rows = self._table, self._table.chosen_rows()
        line, column = table.chosen()[0][0], table.currentIndex().column()
        schedule = row_edits.deleted(self._document.schedule, rows)
        self._document.set_schedule(schedule, f"Delete {count(len(rows), 'flight')}")
        table.select(table.flights.rows[: line + 1][-1:], column)

    def edit_rows(self) -> None:
        rows, utc = self._table.chosen_rows(), self._table.flights.utc
        self._run(forms.EditRows(self._page, self._document.schedule, rows, utc=utc))

    def shift(self) -> None:
        self._run(forms.ShiftTimes(self._page, self._document.schedule, self._table.chosen_rows()))

    def repeat_day(self) -> None:
        schedule, table = self._document.schedule, self._table
        if self._run(
            forms.RepeatDay(self._page, schedule, table.chosen_rows(), utc=table.flights.utc)
        ):
            self._show_all()
            table.select(range(len(schedule.flights), len(self._document.schedule.flights)))

    def set_zone(self) -> None:
        self._run(forms.SetZone(self._page, self._document.schedule, utc=self._table.flights.utc))

    def rename(self) -> None:
        schedule = self._document.schedule
        prompt = "The schedule's name, as comparisons and reports show it:"
        name = dialogs.ask_text(self._page, "Rename the schedule", prompt, schedule.name)
        if name and name != schedule.name:
            self._document.set_schedule(replace(schedule, name=name), "Rename the schedule")

    def _run(self, form: forms.ScheduleForm) -> bool:
        title = form.windowTitle()
        if not form.run() or form.made is None or form.made == self._document.schedule:
            return False
        self._document.set_schedule(form.made, title)
        return True

    def _insert(self, row: int, flights: list[Flight], label: str) -> None:
        self._show_all()
        self._document.set_schedule(
            row_edits.inserted(self._document.schedule, row, flights), label
        )
        self._table.select(range(row, row + len(flights)), POSITION["flight"])
        self._table.setFocus()

    def _refresh(self) -> None:
        schedule = self._table.flights.schedule
        for name in self._need_selection:
            self.actions[name].setEnabled(self._table.selectionModel().hasSelection())
        self.actions["repeat_day"].setEnabled(bool(schedule.flights))
        self.actions["set_zone"].setEnabled(not schedule.on_one_clock)

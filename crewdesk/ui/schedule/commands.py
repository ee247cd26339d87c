"""The Schedule page's commands on the selected flights."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from crewdesk.model.schedule.flights import Flight
from crewdesk.model.words import count
from crewdesk.ui.commands import Command
from crewdesk.ui.document import Document
from crewdesk.ui.schedule import forms, row_edits
from crewdesk.ui.schedule.columns import POSITION
from crewdesk.ui.schedule.table import ScheduleTable
from crewdesk.ui.schedule.week import switch_repeating
from crewdesk.ui.widgets import dialogs


class ScheduleCommands(QObject):
    def __init__(
        self, page: QWidget, document: Document, table: ScheduleTable, show_all: Callable[[], None]
    ) -> None:
        super().__init__(page)
        self._page, self._document, self._table, self._show_all = page, document, table, show_all
        self._sheet = table.sheet

    def on_rows(self) -> list[Command]:
        table, selected = self._table, self._table.selectionModel().hasSelection
        command = partial(Command, menu="rows", enabled=selected)
        return [
            Command(
                "add_flight", "&Add", self.add, keys="Ctrl+Shift+A Ins", picture="add", menu="rows"
            ),
            command(
                "duplicate_flights", "D&uplicate", self.duplicate, keys="Ctrl+D", picture="copy"
            ),
            command("edit_flights", "&Edit rows…", self.edit_rows, keys="Ctrl+E", picture="edit"),
            command("shift_flights", "&Shift times…", self.shift, keys="Ctrl+T", picture="shift"),
            command(
                "cancel_flights",
                "Cance&l flights",
                self.cancel,
                keys="Ctrl+K",
                picture="close",
                hint="They stay in the schedule and get no crew. Again, to reinstate them.",
                checked=self._all_cancelled,
            ),
            command(
                "delete_flights", "&Delete", self.delete, keys="Del", picture="delete", within=table
            ),
            command(
                "clear_cells", "&Clear cells", table.clear_cells, keys="Backspace", within=table
            ),
            command(
                "only_deadheads",
                "Use &only as deadheads",
                self.hand_over,
                checked=lambda: self._sheet.on_deadheads,
            ),
        ]

    def on_schedule(self) -> list[Command]:
        page, document = self._page, self._document
        command = partial(Command, menu="schedule", enabled=lambda: document.schedule.flights)
        return [
            command(
                "repeat_day",
                "&Repeat a day…",
                self.repeat_day,
                keys="Ctrl+Shift+D",
                picture="repeat",
            ),
            command(
                "repeating_week",
                "Repeating &week",
                partial(switch_repeating, page, document),
                hint="The schedule is one week that repeats, and pairings wrap round its end",
                checked=lambda: document.settings.practice.repeat == "weekly",
            ),
            command("import_deadheads", "&Import flights for deadheads…", self._import_deadheads),
            command(
                "set_zone",
                "Set an airport's time &zone…",
                self.set_zone,
                enabled=lambda: not document.schedule.on_one_clock,
            ),
            command("rename_schedule", "Re&name the schedule…", self.rename),
        ]

    def cancel(self) -> None:
        rows, cancel = self._table.chosen_rows(), not self._all_cancelled()
        label = f"{'Cancel' if cancel else 'Reinstate'} {count(len(rows), 'flight')}"
        self._sheet.set(row_edits.cancelled(self._sheet.schedule, rows, cancel=cancel), label)

    def hand_over(self) -> None:
        rows, back = self._table.chosen_rows(), self._sheet.on_deadheads
        flights = count(len(rows), "flight")
        label = f"Crew {flights}" if back else f"Use {flights} only as deadheads"
        self._sheet.set(row_edits.handed_over(self._sheet.schedule, rows), label)

    def _all_cancelled(self) -> bool:
        flights, rows = self._table.flights.schedule.flights, self._table.chosen_rows()
        return bool(rows) and all(flights[row].cancelled for row in rows)

    def _import_deadheads(self) -> None:
        from crewdesk.ui.importing.actions import import_deadheads

        import_deadheads(self._page, self._document)

    def add(self) -> None:
        schedule, rows = self._sheet.schedule, self._table.chosen_rows()
        after = rows[-1] if rows else len(schedule.flights) - 1
        flight = row_edits.next_flight(schedule, after if schedule.flights else None)
        self._insert(after + 1, [flight], "Add a flight")

    def duplicate(self) -> None:
        rows = self._table.chosen_rows()
        copies = row_edits.copies(self._sheet.schedule, rows)
        self._insert(max(rows) + 1, copies, f"Duplicate {count(len(rows), 'flight')}")

    def delete(self) -> None:
        table, rows = self._table, self._table.chosen_rows()
        line, column = table.chosen()[0][0], table.currentIndex().column()
        schedule = row_edits.deleted(self._sheet.schedule, rows)
        self._sheet.set(schedule, f"Delete {count(len(rows), 'flight')}")
        table.select(table.flights.rows[: line + 1][-1:], column)

    def edit_rows(self) -> None:
        rows, utc = self._table.chosen_rows(), self._table.flights.utc
        self._run(forms.EditRows(self._page, self._sheet.schedule, rows, utc=utc))

    def shift(self) -> None:
        self._run(forms.ShiftTimes(self._page, self._sheet.schedule, self._table.chosen_rows()))

    def repeat_day(self) -> None:
        schedule, table = self._sheet.schedule, self._table
        if self._run(
            forms.RepeatDay(self._page, schedule, table.chosen_rows(), utc=table.flights.utc)
        ):
            self._show_all()
            table.select(range(len(schedule.flights), len(self._sheet.schedule.flights)))

    def set_zone(self) -> None:
        self._run(forms.SetZone(self._page, self._sheet.schedule, utc=self._table.flights.utc))

    def rename(self) -> None:
        schedule = self._sheet.schedule
        prompt = "The schedule's name, as comparisons and reports show it:"
        name = dialogs.ask_text(self._page, "Rename the schedule", prompt, schedule.name)
        if name and name != schedule.name:
            self._sheet.set(replace(schedule, name=name), "Rename the schedule")

    def _run(self, form: forms.ScheduleForm) -> bool:
        title = form.windowTitle()
        if not form.run() or form.made is None or form.made == self._sheet.schedule:
            return False
        self._sheet.set(form.made, title)
        return True

    def _insert(self, row: int, flights: list[Flight], label: str) -> None:
        self._show_all()
        self._sheet.set(row_edits.inserted(self._sheet.schedule, row, flights), label)
        self._table.select(range(row, row + len(flights)), POSITION["flight"])
        self._table.setFocus()

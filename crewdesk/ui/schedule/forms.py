"""The small dialogs of the Schedule page."""

from collections import Counter
from collections.abc import Callable, Mapping
from datetime import date, timedelta

from PySide6.QtCore import QDate
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDateEdit,
    QFormLayout,
    QLineEdit,
    QSpinBox,
    QWidget,
)

from crewdesk.model.errors import InputError
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.schedule.zones import zone_names
from crewdesk.model.words import count, day_name
from crewdesk.ui.schedule import row_edits
from crewdesk.ui.schedule.cell_edits import with_cells
from crewdesk.ui.schedule.columns import COLUMNS, edit_text
from crewdesk.ui.widgets.dialogs import FormDialog
from crewdesk.ui.widgets.layout import Banner, holding, row
from crewdesk.ui.widgets.text import label, tooltip
from crewdesk.ui.widgets.typed import read_minutes

_WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")


class ScheduleForm(FormDialog):
    """It stays open, and says why, until what was typed gives a schedule."""

    def __init__(
        self,
        parent: QWidget,
        title: str,
        advice: str,
        fields: Mapping[str, QWidget],
        make: Callable[[], Schedule],
    ) -> None:
        form = QFormLayout()
        form.setVerticalSpacing(4)
        for name, field in fields.items():
            form.addRow(name, field)
        self.problem = Banner()
        action = title.split()[0]
        super().__init__(
            parent, title, action, label(advice, "muted", wrap=True), form, self.problem
        )
        self._make = make
        self.made: Schedule | None = None

    def accept(self) -> None:
        try:
            self.made = self._make()
        except InputError as error:
            self.problem.say(error.problems[0], "bad")
        except ValueError as error:
            self.problem.say(str(error), "bad")
        else:
            super().accept()


class EditRows(ScheduleForm):
    def __init__(self, parent: QWidget, schedule: Schedule, rows: list[int], *, utc: bool) -> None:
        self.fields: dict[str, QLineEdit] = {}
        shared: dict[str, str] = {}
        columns = COLUMNS[len(rows) > 1 : -1]
        for column in columns:
            texts = {edit_text(schedule.flights[row], column.name, utc=utc) for row in rows}
            shared[column.name] = "" if len(texts) > 1 else min(texts)
            field = self.fields[column.name] = QLineEdit(shared[column.name])
            field.setPlaceholderText("Differs: left as it is" if len(texts) > 1 else "")
            field.setToolTip(tooltip(column.help))

        def make() -> Schedule:
            cells = {
                n: field.text() for n, field in self.fields.items() if field.text() != shared[n]
            }
            return with_cells(schedule, dict.fromkeys(rows, cells), utc=utc)

        advice = f"Only the fields that you change are set. Times are {'UTC' if utc else 'local'}."
        titled = {column.title: self.fields[column.name] for column in columns}
        super().__init__(parent, f"Edit {count(len(rows), 'flight')}", advice, titled, make)


class ShiftTimes(ScheduleForm):
    def __init__(self, parent: QWidget, schedule: Schedule, rows: list[int]) -> None:
        self.time = QLineEdit(placeholderText="0:30, or 30")
        self.days = QSpinBox(maximum=3660)
        self.way = QComboBox()
        self.way.addItems(["Later", "Earlier"])

        def make() -> Schedule:
            sign, minutes = 1 - 2 * self.way.currentIndex(), read_minutes(self.time.text() or "0")
            if abs(minutes) > 48 * 60:
                raise ValueError(f"{self.time.text()} is over 48 hours. Give it in days.")
            return row_edits.shifted(schedule, rows, sign * self.days.value(), sign * minutes)

        advice = "Block times stay as they are. Whole days keep the local departure time."
        fields = {"Hours and minutes": self.time, "Days": self.days, "Direction": self.way}
        super().__init__(parent, f"Shift {count(len(rows), 'flight')}", advice, fields, make)


class RepeatDay(ScheduleForm):
    def __init__(self, parent: QWidget, schedule: Schedule, rows: list[int], *, utc: bool) -> None:
        flights = Counter(row_edits.day_of(flight, utc=utc) for flight in schedule.flights)
        days = sorted(flights)
        self.day = QComboBox()
        self.day.addItems([f"{day_name(day)}, {count(flights[day], 'flight')}" for day in days])
        if rows:
            self.day.setCurrentIndex(
                days.index(row_edits.day_of(schedule.flights[rows[0]], utc=utc))
            )
        self.first, self.last = (_date_field(days[-1] + timedelta(days=1)) for _ in range(2))
        self.first.dateChanged.connect(self.last.setMinimumDate)
        self.weekdays = [QCheckBox(name) for name in _WEEKDAYS]
        for weekday in self.weekdays:
            weekday.setChecked(True)

        def make() -> Schedule:
            source, first = days[self.day.currentIndex()], self.first.date()
            span = map(first.addDays, range(first.daysTo(self.last.date()) + 1))
            ticked = (each for each in span if self.weekdays[each.dayOfWeek() - 1].isChecked())
            onto = [day for each in ticked if (day := date(*each.getDate())) != source]
            if not onto:
                raise ValueError("No other day is chosen. Change the dates, or tick more weekdays.")
            added = row_edits.repeats(schedule, source, onto, utc=utc)
            return row_edits.inserted(schedule, len(schedule.flights), added)

        advice = (
            "The day's flights are added to each chosen day, at the same local departure times."
        )
        weekdays = holding(row(*self.weekdays))
        fields = {"Day": self.day, "From": self.first, "To": self.last, "On": weekdays}
        super().__init__(parent, "Repeat a day", advice, fields, make)


class SetZone(ScheduleForm):
    def __init__(self, parent: QWidget, schedule: Schedule, *, utc: bool) -> None:
        self.airport, self.zone = QComboBox(editable=True), QComboBox(editable=True)
        self.airport.addItems(sorted({*schedule.airports, *schedule.zones}))
        self.zone.addItems(zone_names())
        self.airport.setCurrentText("")
        self.zone.setCurrentText("")

        def make() -> Schedule:
            if not (airport := self.airport.currentText().strip().upper()):
                raise ValueError("Give an airport's code.")
            return row_edits.with_zone(schedule, airport, self.zone.currentText().strip(), utc=utc)

        advice = (
            "A name such as Asia/Hong_Kong, or an offset. "
            f"The airport's {'UTC' if utc else 'local'} times stay as the table shows them."
        )
        fields = {"Airport": self.airport, "Time zone": self.zone}
        super().__init__(parent, "Set a time zone", advice, fields, make)


def _date_field(day: date) -> QDateEdit:
    field = QDateEdit(QDate(day.year, day.month, day.day))
    field.setCalendarPopup(True)
    field.setDisplayFormat("yyyy-MM-dd")
    field.setDateRange(QDate(1971, 1, 1), QDate(2200, 1, 1))
    return field

"""Narrowing the table by words, airport and day, and the switch between local time and UTC."""

from datetime import date

from PySide6.QtWidgets import QComboBox, QLineEdit, QWidget

from crewdesk.model.words import count, day_name
from crewdesk.ui.icons import icon
from crewdesk.ui.schedule.row_edits import day_of
from crewdesk.ui.schedule.table import ScheduleTable
from crewdesk.ui.widgets.layout import row
from crewdesk.ui.widgets.text import ElidedLabel, em, named


class Filters(QWidget):
    def __init__(self, table: ScheduleTable) -> None:
        super().__init__()
        self._table, self._model = table, table.flights
        self._days: list[date | None] = [None]
        self.words = QLineEdit(
            placeholderText="Flight, route, tail or fleet", clearButtonEnabled=True
        )
        self.words.setAccessibleName("Filter")
        self.words.addAction(icon("search"), QLineEdit.ActionPosition.LeadingPosition)
        self.words.setFixedWidth(em(19))
        self.airport, self.day, self.clock = (
            named(QComboBox(maxVisibleItems=20), name) for name in ("Airport", "Day", "Times")
        )
        for choice in (self.airport, self.day):
            choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
            choice.setMaximumWidth(em(16))
            choice.activated.connect(self.apply)
        self.clock.addItems(["Local times", "UTC"])
        self.shown = ElidedLabel(role="muted")
        self.setLayout(row(self.words, self.airport, self.day, (self.shown, 1), self.clock))
        self.words.textChanged.connect(self.apply)
        self.words.returnPressed.connect(table.setFocus)
        self.clock.activated.connect(lambda number: self.set_utc(number == 1))
        self._model.modelReset.connect(self._count)

    def follow_schedule(self) -> None:
        """Offer its airports and days. A choice that it no longer has is dropped."""
        schedule = self._model.schedule
        airport, day = self._chosen()
        self._days = [None, *sorted({day_of(f, utc=self._model.utc) for f in schedule.flights})]
        self.airport.clear()
        self.airport.addItems(["All airports", *sorted(schedule.airports)])
        self.airport.setCurrentIndex(max(0, self.airport.findText(airport)))
        self.day.clear()
        self.day.addItems([day_name(each) if each else "All days" for each in self._days])
        self.day.setCurrentIndex(self._days.index(day) if day in self._days else 0)
        self.clock.setVisible(not schedule.on_one_clock)
        if self._chosen() != (airport, day):
            self.apply()
        self._count()

    def show_only(self, airport: str = "") -> None:
        """With no airport, every flight."""
        if self.words.text() or self._chosen() != (airport, None):
            self.day.setCurrentIndex(0)
            self.airport.setCurrentIndex(max(0, self.airport.findText(airport)))
            self.words.clear()
            self.apply()

    def set_utc(self, utc: bool) -> None:
        self._model.utc = utc
        self.clock.setCurrentIndex(utc)
        self.follow_schedule()
        self.apply()

    def apply(self) -> None:
        rows, column = self._table.chosen_rows(), self._table.currentIndex().column()
        self._model.narrow(self.words.text(), *self._chosen())
        self._table.select(rows, column)

    def _chosen(self) -> tuple[str, date | None]:
        airport = self.airport.currentText() if self.airport.currentIndex() > 0 else ""
        return airport, self._days[max(0, self.day.currentIndex())]

    def _count(self) -> None:
        shown, total = len(self._model.rows), len(self._model.schedule.flights)
        text = count(total, "flight")
        if shown < total:
            text = f"{shown:,} of {text}"
        elif days := [day for day in self._days if day]:
            span = " to ".join(dict.fromkeys(map(day_name, (days[0], days[-1]))))
            text += f", {span} {days[-1].year}"
            if self._model.schedule.on_one_clock:
                text += ", on one clock"
        if cancelled := sum(flight.cancelled for flight in self._model.schedule.flights):
            text += f"; {cancelled:,} cancelled"
        self.shown.setText(text)

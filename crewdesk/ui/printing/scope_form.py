"""Choosing the part of a plan to print or export: bases, dates and pairings."""

import re
from collections.abc import Sequence
from datetime import date

from PySide6.QtCore import QDate, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import (
    QComboBox,
    QDateEdit,
    QGridLayout,
    QLineEdit,
    QMenu,
    QWidget,
)

from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.words import listing
from crewdesk.tables.scope import Scope, bases_of
from crewdesk.ui.document import Document
from crewdesk.ui.widgets.layout import row
from crewdesk.ui.widgets.menu_button import MenuButton
from crewdesk.ui.widgets.text import label, menu_text, named

_NAMED = "These names or numbers:"


class ScopeForm(QWidget):
    changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._current, scenarios = document.current, document.scenarios
        self.bases, self.menu = MenuButton(), _TickMenu(self)
        self.bases.setText("All")
        self.bases.setMenu(self.menu)
        for base in dict.fromkeys(base for each in scenarios for base in bases_of(each.evaluation)):
            tick = self.menu.addAction(menu_text(base))
            tick.setCheckable(True)
            tick.setData(base)
            tick.toggled.connect(self._follow)
        days = {flight.departure.date() for each in scenarios for flight in each.schedule.flights}
        period = min(days, default=date.today()), max(days, default=date.today())
        self.first, self.last = _day("First date", *period), _day("Last date", *period)
        self.last.setDate(self.last.maximumDate())
        self.first.dateChanged.connect(lambda day: self.last.setDate(max(day, self.last.date())))
        self.last.dateChanged.connect(lambda day: self.first.setDate(min(day, self.first.date())))
        self.pairings, self.names = QComboBox(), named(QLineEdit(), "Names or numbers")
        self.pairings.addItem("All")
        self._from_plan_page: list[tuple[int, ...]] = [()]
        for how, numbers in (
            ("Selected", document.selected_pairings),
            ("Shown", document.filtered_pairings),
        ):
            if numbers:
                self.pairings.addItem(f"{how} on the Plan page ({len(numbers):,})")
                self._from_plan_page.append(numbers)
        self.pairings.addItem(_NAMED)
        self._lay_out()
        if self._current and (its := self._current.plan.pairings):
            self.names.setPlaceholderText(
                f"Such as {', '.join(filter(None, [its[0].name, str(len(its))]))}"
            )
        for signal in (
            *(self.first.dateChanged, self.last.dateChanged),
            *(self.pairings.currentIndexChanged, self.names.textChanged),
        ):
            signal.connect(self._follow)
        self._follow()

    def _lay_out(self) -> None:
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setColumnStretch(1, 1)
        fields = {"&Bases": self.bases, "D&ates": self.first, "Pa&irings": self.pairings}
        for line, (title, field) in enumerate(fields.items()):
            caption = label(title)
            caption.setBuddy(field)
            grid.addWidget(caption, line, 0)
        grid.addWidget(self.bases, 0, 1)
        grid.addLayout(row((self.first, 1), label("to"), (self.last, 1)), 1, 1)
        grid.addWidget(self.pairings, 2, 1)
        grid.addWidget(self.names, 3, 1)

    def scope(self, scenarios: Sequence[Scenario]) -> Scope:
        first, last = self.first.date(), self.last.date()
        return Scope(
            bases=self._ticked_bases,
            first=_as_date(first) if first > self.first.minimumDate() else None,
            last=_as_date(last) if last < self.last.maximumDate() else None,
            pairings=self._pairings_of(scenarios),
        )

    @property
    def _ticked_bases(self) -> tuple[str, ...]:
        return tuple(tick.data() for tick in self.menu.actions() if tick.isChecked())

    def _pairings_of(self, scenarios: Sequence[Scenario]) -> tuple[str, ...]:
        if self.pairings.currentText() == _NAMED:
            return tuple(dict.fromkeys(re.findall(r"[^\s,;]+", self.names.text())))
        numbers = self._from_plan_page[self.pairings.currentIndex()]
        if not self._current or all(each is self._current for each in scenarios):
            return tuple(map(str, numbers))
        # A number means another pairing in another plan, but a name means the same trip.
        return tuple(dict.fromkeys(self._current.plan.pairings[n - 1].title for n in numbers))

    def _follow(self) -> None:
        self.bases.setText(menu_text(listing(self._ticked_bases, 3)) or "All")
        self.names.setVisible(self.pairings.currentText() == _NAMED)
        self.changed.emit()


class _TickMenu(QMenu):
    """It stays open while its items are ticked."""

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if tick := self.actionAt(event.position().toPoint()):
            tick.toggle()
        else:
            super().mouseReleaseEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space and (tick := self.activeAction()):
            tick.toggle()
        else:
            super().keyPressEvent(event)


def _day(name: str, first: date, last: date) -> QDateEdit:
    field = named(QDateEdit(), name)
    field.setCalendarPopup(True)
    field.setDisplayFormat("d MMM yyyy")
    field.setKeyboardTracking(False)
    field.setDateRange(*(QDate(day.year, day.month, day.day) for day in (first, last)))
    field.setDate(field.minimumDate())
    return field


def _as_date(day: QDate) -> date:
    return date(day.year(), day.month(), day.day())

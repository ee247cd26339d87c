"""The choices beside the preview: sheet, time reading, dates and filters."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any

from PySide6.QtCore import QDate, Qt, Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDateEdit,
    QFormLayout,
    QMenu,
    QPushButton,
    QSpinBox,
    QToolButton,
    QWidget,
)

from crewdesk.files.schedule.options import ALL_SHEETS, ImportOptions
from crewdesk.files.schedule.times.cells import YEARS
from crewdesk.files.schedule.times.clock_choice import TITLES
from crewdesk.files.schedule.times.dating import Dates
from crewdesk.model.words import count, listing
from crewdesk.ui.icons import icon
from crewdesk.ui.importing.answers import (
    DATE_ORDERS,
    READINGS,
    WEEK_STARTS,
    Answer,
    zone_clock,
    zone_clocks,
)
from crewdesk.ui.importing.attempt import Attempt
from crewdesk.ui.theme import GAP, ROW_HEIGHT
from crewdesk.ui.widgets.layout import button
from crewdesk.ui.widgets.text import menu_text

_AUTOMATIC = "Automatic"
_MOST_CLOCKS = 8


class Filter(QPushButton):
    """Ticks in a menu. With none ticked, everything is taken."""

    picked = Signal(object)

    def __init__(self, name: str) -> None:
        super().__init__(autoDefault=False)
        self.setAccessibleName(name)
        self.setMenu(QMenu(self))
        self.menu().triggered.connect(self._pick)
        self._rows: Mapping[str, int] = {}

    def offer(self, rows: Mapping[str, int], chosen: frozenset[str]) -> None:
        if rows != self._rows:
            self._rows = rows
            self.menu().clear()
            self.menu().addAction("All")
            for name in sorted(rows):
                text = f"{name or 'Not named'} ({count(rows[name], 'row')})"
                action = self.menu().addAction(menu_text(text))
                action.setCheckable(True)
                action.setData(name)
        for action in self.menu().actions()[1:]:
            action.setChecked(action.data() in chosen)
        names = listing((name[:10] or "Not named" for name in sorted(chosen)), 2)
        self.setText(menu_text(names or f"All {len(rows)}"))

    def _pick(self, clicked: Any) -> None:
        ticked = (each.data() for each in self.menu().actions() if each.isChecked())
        self.picked.emit(frozenset(ticked if clicked.isCheckable() else ()))


class Choices(QWidget):
    changed = Signal(object)  # new values, by field of ImportOptions

    def __init__(self, sheets: tuple[str, ...]) -> None:
        super().__init__()
        self._dates: Dates | None = None
        self._covered: Dates | None = None
        self._offered: dict[QComboBox, Sequence[Answer]] = {}
        named = [Answer("All sheets" if n == ALL_SHEETS else n, {"sheet": n}) for n in sheets]
        self.sheet, self.times = self._box(named), self._box(READINGS)
        self.date_order, self.week_start = self._box(DATE_ORDERS), self._box(WEEK_STARTS)
        self.header_row = QSpinBox(minimum=0, maximum=9999)
        self.header_row.setKeyboardTracking(False)
        self.header_row.setSpecialValueText("None")
        self.header_row.valueChanged.connect(self._set_header_row)
        self.limited = QCheckBox("Only these dates")
        self.limited.clicked.connect(self._set_dates)
        self.first, self.last = self._date_field(), self._date_field()
        self.whole_period = button("Take the whole period", self._take_whole_period)
        self.carriers, self.fleets = Filter("Carriers"), Filter("Fleets")
        self.carriers.picked.connect(lambda names: self.changed.emit({"carriers": names}))
        self.fleets.picked.connect(lambda names: self.changed.emit({"fleets": names}))

        form = self._form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.setSpacing(GAP - 2)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        for title, widget in (
            ("&Sheet", self.sheet),
            ("&Header row", self.header_row),
            ("&Times are in", self.times),
            ("Date &order", self.date_order),
            ("&Week starts", self.week_start),
            ("", self.limited),
            ("&First date", self.first),
            ("&Last date", self.last),
            ("", self.whole_period),
            ("&Carriers", self.carriers),
            ("Fl&eets", self.fleets),
        ):
            form.addRow(title, widget)
        form.setRowVisible(self.sheet, bool(sheets))

    def show_attempt(self, read: Attempt) -> None:
        options, found = read.options, read.preview
        if found:
            chosen_clock = [zone_clock(options.clock)] if options.clock else []
            clocks = {
                each.words: each for each in (*zone_clocks(found)[:_MOST_CLOCKS], *chosen_clock)
            }
            self._offer(self.times, [*READINGS, *clocks.values()])
        for box, answers in self._offered.items():
            is_chosen = (
                all(getattr(options, k) == v for k, v in a.changes.items()) for a in answers
            )
            box.setCurrentIndex(next((n for n, it in enumerate(is_chosen, 1) if it), 0))
        if not found:
            return
        table = found.tables[0]
        asked = {question.topic for question in found.findings.questions}
        reading = TITLES[found.reading] if found.reading else ""
        order = {None: "", True: "day first", False: "month first"}[table.day_first]
        for box, topic, chosen, outcome in (
            (self.times, "times", options.times or options.clock or None, reading),
            (self.week_start, "week", options.sunday_first, ""),
            (self.date_order, "date order", options.day_first, order),
        ):
            told = f"{_AUTOMATIC}: {outcome}" if outcome and chosen is None else _AUTOMATIC
            box.setItemText(0, "Choose…" if topic in asked else told)
        self.times.setEnabled(not found.has_offsets)
        if found.has_offsets:
            self.times.setCurrentIndex(0)
            self.times.setItemText(0, "Offsets as written")
        self.header_row.blockSignals(True)
        self.header_row.setValue(table.header_row)
        self.header_row.blockSignals(False)
        self.carriers.offer(found.carriers, options.carriers)
        self.fleets.offer(found.fleets, options.fleets)

        chosen_dates = (
            Dates(options.first, options.last) if options.first and options.last else None
        )
        self._covered = found.covered
        self._show_dates(chosen_dates or found.dates or found.covered or self._dates)
        self.limited.setChecked(bool(chosen_dates or found.dates))
        for widget, visible in (
            (self.header_row, not table.is_ssim),
            (self.date_order, bool(order)),
            (self.week_start, "days" in table.layout and not (table.is_ssim or table.is_dated)),
            (self.limited, not found.dates and bool(self._dates)),
            (self.first, bool(self._dates)),
            (self.last, bool(self._dates)),
            (self.whole_period, bool(found.dates and found.covered and found.covered.is_a_span)),
            (self.carriers, len(found.carriers) > 1),
            (self.fleets, len(found.fleets) > 1),
        ):
            self._form.setRowVisible(widget, visible)
        for field in (self.first, self.last):
            field.setEnabled(self.limited.isChecked())

    def _box(self, answers: Sequence[Answer]) -> QComboBox:
        box = QComboBox(minimumContentsLength=12)
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self._offer(box, answers)
        box.activated.connect(lambda index: self._choose(box, index))
        return box

    def _offer(self, box: QComboBox, answers: Sequence[Answer]) -> None:
        if answers != self._offered.get(box):
            self._offered[box] = answers
            box.clear()
            box.addItems([_AUTOMATIC, *(answer.words for answer in answers)])

    def _choose(self, box: QComboBox, index: int) -> None:
        answers = self._offered[box]
        automatic = {name: getattr(ImportOptions, name) for name in answers[0].changes}
        self.changed.emit(answers[index - 1].changes if index else automatic)

    def _date_field(self) -> QDateEdit:
        field = QDateEdit()
        field.setCalendarPopup(True)
        field.setDisplayFormat("ddd d MMM yyyy")
        field.setKeyboardTracking(False)
        field.setDateRange(QDate(YEARS[0], 1, 1), QDate(YEARS[-1], 12, 31))
        calendar = field.calendarWidget()
        calendar.setFirstDayOfWeek(Qt.DayOfWeek.Monday)
        # Its own hint leaves out the padding that the style sheet gives to tables.
        calendar.setMinimumSize(8 * (ROW_HEIGHT + GAP * 2), 9 * ROW_HEIGHT)
        for name, picture in (("prevmonth", "previous"), ("nextmonth", "next")):
            if arrow := calendar.findChild(QToolButton, f"qt_calendar_{name}"):
                arrow.setIcon(icon(picture))
        field.dateChanged.connect(self._set_dates)
        return field

    def _show_dates(self, dates: Dates | None) -> None:
        self._dates = dates
        for field, day in zip((self.first, self.last), dates or (), strict=False):
            field.blockSignals(True)
            field.setDate(QDate(day.year, day.month, day.day))
            field.blockSignals(False)

    def _set_header_row(self, number: int) -> None:
        self.changed.emit({"header_row": number})

    def _set_dates(self) -> None:
        first, last = (date(*field.date().getDate()) for field in (self.first, self.last))
        if last < first and self._dates:  # the end that was not touched follows, keeping the length
            length = self._dates.last - self._dates.first
            first, last = (
                (last - length, last) if first == self._dates.first else (first, first + length)
            )
        self._choose_dates(Dates(first, last) if self.limited.isChecked() else None)

    def _take_whole_period(self) -> None:
        self._choose_dates(self._covered)

    def _choose_dates(self, dates: Dates | None) -> None:
        self._show_dates(dates or self._dates)
        self.changed.emit(dates._asdict() if dates else {"first": None, "last": None})

"""The schedule as a table. It sorts and filters by itself, since a proxy would ask cell by cell."""

import re
from collections.abc import Callable, Iterable
from datetime import date
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QObject, Qt, Signal
from PySide6.QtGui import QColor, QFont

from crewdesk.model.schedule.flights import Flight, Schedule
from crewdesk.planning.schedule_problems import Finding
from crewdesk.ui.icons import icon
from crewdesk.ui.schedule.columns import (
    COLUMNS,
    SOURCES,
    TIMES,
    edit_text,
    in_full,
    reading,
    shown_text,
)
from crewdesk.ui.theme import colour
from crewdesk.ui.widgets.table_view import LEFT, RIGHT, ROOT, Index, Role
from crewdesk.ui.widgets.text import tooltip

TONES = {"error": "bad", "warning": "warning", "note": "info"}
_EDITABLE = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable
_DIGITS = re.compile(r"\d+")


class ScheduleModel(QAbstractTableModel):
    """A `line` is a position on screen, and a `row` an index into Schedule.flights."""

    typed = Signal(int, str, str)  # row, column name, text

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.schedule = Schedule()
        self.rows: list[int] = []  # by line
        self.utc = False
        self.fleets: tuple[str, ...] = ()  # those to crew, if not all
        self._keep: Callable[[Flight], bool] | None = None
        self._order = -1, Qt.SortOrder.AscendingOrder
        self._marks: dict[tuple[int, str], list[Finding]] = {}

    def show(self, schedule: Schedule, *, in_place: bool = False) -> None:
        """In place, an edited row stays where it is, whatever the sorting and the filter say."""
        self._marks = {}
        if in_place:
            self.schedule = schedule
            self.dataChanged.emit(
                self.index(0, 0), self.index(len(self.rows) - 1, len(COLUMNS) - 1)
            )
            return
        self.beginResetModel()
        self.schedule = schedule
        flights, keep = schedule.flights, self._keep
        self.rows = [row for row, flight in enumerate(flights) if keep is None or keep(flight)]
        column, order = self._order
        if column >= 0:
            key = self._sort_key(COLUMNS[column].name, COLUMNS[column].value)
            descending = order == Qt.SortOrder.DescendingOrder
            self.rows.sort(key=lambda row: key(flights[row]), reverse=descending)
        self.endResetModel()

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._order = column, order
        self._arrange()

    def narrow(self, words: str, airport: str, day: date | None) -> None:
        """To the flights that have all the words, use the airport and leave on the day."""
        sought = words.casefold().split()

        def keep(flight: Flight) -> bool:
            if airport and airport not in (flight.origin, flight.destination):
                return False
            if day and reading(flight.departure, utc=self.utc).date() != day:
                return False
            route, source = f"{flight.origin}-{flight.destination}", SOURCES[flight.overrun.source]
            text = f"{flight.id} {flight.number} {route} {flight.tail} {flight.fleet} {source}"
            text = f"{text} cancelled".casefold() if flight.cancelled else text.casefold()
            return all(word in text for word in sought)

        self._keep = keep if sought or airport or day else None
        self._arrange()

    def mark(self, findings: Iterable[Finding]) -> None:
        self._marks = {}
        for finding in findings:
            if finding.row is not None:
                self._marks.setdefault((finding.row, finding.column), []).append(finding)

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(COLUMNS)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _EDITABLE

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> Any:
        if orientation == Qt.Orientation.Vertical:
            if role == Role.DisplayRole:
                return str(self.rows[section] + 1)
            return RIGHT if role == Role.TextAlignmentRole else None
        column = COLUMNS[section]
        if role == Role.DisplayRole:
            if column.name in TIMES and not self.schedule.on_one_clock:
                return f"{column.title} ({'UTC' if self.utc else 'local'})"
            return column.title
        if role == Role.TextAlignmentRole:
            return RIGHT if column.numeric else LEFT
        return tooltip(column.help) if role == Role.ToolTipRole else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        answer = _ANSWERS.get(role)
        return answer and answer(self, self.rows[index.row()], index.column())

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        self.typed.emit(self.rows[index.row()], COLUMNS[index.column()].name, str(value))
        return True

    def text_to_edit(self, row: int, column: int) -> str:
        return edit_text(self.schedule.flights[row], COLUMNS[column].name, utc=self.utc)

    def _text(self, row: int, column: int) -> str:
        return shown_text(self.schedule.flights[row], COLUMNS[column].name, utc=self.utc)

    def _why_not_crewed(self, row: int) -> str:
        flight = self.schedule.flights[row]
        if flight.cancelled:
            return "Cancelled: it gets no crew, and carries none."
        if self.fleets and flight.fleet not in self.fleets:
            return "Its fleet is not being planned, so it serves only as a deadhead."
        return ""

    def _font(self, row: int, column: int) -> QFont | None:
        if not self._why_not_crewed(row):
            return None
        font = QFont()
        font.setStrikeOut(self.schedule.flights[row].cancelled)
        font.setItalic(not font.strikeOut())
        return font

    def _ink(self, row: int, column: int) -> QColor | None:
        return colour("muted") if self._why_not_crewed(row) else None

    def _tone(self, row: int, column: int) -> str:
        findings = self._marks.get((row, COLUMNS[column].name))
        return TONES[findings[0].severity] if findings else ""

    def _tooltip(self, row: int, column: int) -> str:
        name = COLUMNS[column].name
        lines = [finding.message for finding in self._marks.get((row, name), [])]
        if reason := self._why_not_crewed(row):
            lines.append(reason)
        if name in TIMES:
            lines.append(in_full(getattr(self.schedule.flights[row], name)))
        elif len(text := self._text(row, column)) > 12:
            lines.append(text)
        return tooltip("\n".join(lines))

    def _sort_key(self, name: str, value: Callable[[Flight], Any]) -> Callable[[Flight], Any]:
        if name in TIMES:
            return lambda flight: reading(value(flight), utc=self.utc)
        if name in ("id", "flight", "tail"):  # F9 before F10
            return lambda flight: _DIGITS.sub(
                lambda run: run[0].zfill(12), value(flight).casefold()
            )
        return value

    def _arrange(self) -> None:
        marks = self._marks
        self.show(self.schedule)
        self._marks = marks


def _by_tone(answer: Callable[[str], object]) -> Callable[[ScheduleModel, int, int], object]:
    return lambda model, row, column: answer(tone) if (tone := model._tone(row, column)) else None


# By role. The view asks for seven roles of every cell at each repaint, so this is a look-up.
_ANSWERS: dict[int, Callable[[ScheduleModel, int, int], object]] = {
    Role.DisplayRole: ScheduleModel._text,
    Role.EditRole: ScheduleModel.text_to_edit,
    Role.FontRole: ScheduleModel._font,
    Role.ForegroundRole: ScheduleModel._ink,
    Role.ToolTipRole: ScheduleModel._tooltip,
    Role.TextAlignmentRole: lambda _, row, column: RIGHT if COLUMNS[column].numeric else LEFT,
    Role.BackgroundRole: _by_tone(lambda tone: colour(f"{tone}_soft")),
    Role.DecorationRole: _by_tone(lambda tone: icon(tone, tone)),
}

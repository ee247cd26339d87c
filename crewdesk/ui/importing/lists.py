"""The preview's long tables. Their cells are made only as they come into view."""

from collections.abc import Callable, Sequence
from datetime import datetime, timedelta
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QAbstractItemView, QTableView

from crewdesk.files.schedule.columns.table_finding import Line
from crewdesk.files.schedule.messages import Remark
from crewdesk.files.schedule.preview import Preview
from crewdesk.model.schedule.flights import Flight
from crewdesk.model.words import day_name, hours
from crewdesk.ui.icons import icon
from crewdesk.ui.widgets.table_view import style_table
from crewdesk.ui.widgets.text import tooltip

Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()
_WIDEST_COLUMN = 260
_SEVERITIES = {
    "error": ("Bad row", "bad", "bad"),
    "warning": ("Warning", "warning", "warning"),
    "left out": ("Left out", "info", "muted"),
}
_RANKS = list(_SEVERITIES)
_FLIGHT_HEADINGS = (
    *("Row", "Flight", "Date", "From", "Departs", "To", "Arrives"),
    *("Block", "Fleet", "Tail"),
)


class Rows(QAbstractTableModel):
    """`remark(row)` puts an icon in the row's first cell, and its reason in the tooltip."""

    def __init__(self) -> None:
        super().__init__()
        self._headings: Sequence[str] = ()
        self._count = 0
        self._cells: Callable[[int], Sequence[str]] = lambda _: ()
        self._remark: Callable[[int], Remark | None] = lambda _: None

    def fill(
        self,
        headings: Sequence[str],
        count: int,
        cells: Callable[[int], Sequence[str]],
        remark: Callable[[int], Remark | None],
    ) -> None:
        self.beginResetModel()
        self._headings, self._count, self._cells, self._remark = headings, count, cells, remark
        self.endResetModel()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else self._count

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self._headings)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if orientation == Qt.Orientation.Horizontal and role == Qt.ItemDataRole.DisplayRole:
            return self._headings[section]
        return None

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role == Qt.ItemDataRole.DisplayRole:
            return "".join(self._cells(index.row())[index.column() : index.column() + 1])
        if role == Qt.ItemDataRole.ToolTipRole and (remark := self._remark(index.row())):
            return tooltip(str(remark))
        if role == Qt.ItemDataRole.DecorationRole and not index.column():
            remark = self._remark(index.row())
            # A colour that can't be seen takes an icon's room, so that the numbers line up.
            return icon(*_SEVERITIES[remark.severity][1:]) if remark else QColor(0, 0, 0, 0)
        return None


class RowsView(QTableView):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.rows = Rows()
        self.setModel(self.rows)
        style_table(self)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        self.horizontalHeader().setStretchLastSection(True)
        self.horizontalHeader().setResizeContentsPrecision(20)

    def fit_columns(self) -> None:
        for column in range(self.rows.columnCount() - 1):
            width = max(
                self.sizeHintForColumn(column), self.horizontalHeader().sectionSizeHint(column)
            )
            self.setColumnWidth(column, min(width + 10, _WIDEST_COLUMN))


def worst_remarks(found: Preview) -> dict[tuple[int, int], Remark]:
    """By `line_key`."""
    ranked = sorted(found.findings.remarks, key=lambda each: -_RANKS.index(each.severity))
    return {line_key(remark.line): remark for remark in ranked}


def line_key(line: Line) -> tuple[int, int]:
    return id(line.table), line.number


def show_flights(
    view: RowsView, found: Preview, flights: Sequence[Flight], lines: Sequence[Line]
) -> None:
    remarks = worst_remarks(found)

    def cells(row: int) -> list[str]:
        flight = flights[row]
        days_on = (flight.arrival.date() - flight.departure.date()).days
        return [
            _row_name(lines[row], found),
            flight.label,
            f"{day_name(flight.departure)} {flight.departure.year}",
            flight.origin,
            _time(flight.departure, 0),
            flight.destination,
            _time(flight.arrival, days_on),
            hours(flight.block),
            flight.fleet,
            flight.tail,
            str(flight.pilots or ""),
        ]

    headings = [*_FLIGHT_HEADINGS]
    if any(flight.pilots for flight in flights):
        headings.append("Pilots")
    view.rows.fill(headings, len(flights), cells, lambda row: remarks.get(line_key(lines[row])))
    view.fit_columns()


def show_remarks(view: RowsView, found: Preview) -> list[Remark]:
    """Bad rows first. Returns the remarks in the order shown."""
    remarks = sorted(found.findings.remarks, key=lambda each: _RANKS.index(each.severity))

    def cells(row: int) -> list[str]:
        remark = remarks[row]
        return [_SEVERITIES[remark.severity][0], _row_name(remark.line, found), remark.reason]

    view.rows.fill(("Kind", "Row", "Reason"), len(remarks), cells, remarks.__getitem__)
    view.fit_columns()
    return remarks


def _row_name(line: Line, found: Preview) -> str:
    return line.place if len(found.tables) > 1 else str(line.number)


def _time(moment: datetime, days_on: int) -> str:
    """As in "00:10 (+1 day)  UTC+5:30"."""
    text = f"{moment:%H:%M}"
    if days_on:
        text += f" ({days_on:+} {'day' if abs(days_on) == 1 else 'days'})"
    if (offset := moment.utcoffset()) is not None:
        minutes = offset // timedelta(minutes=1)
        text += f"  UTC{'-' if minutes < 0 else '+'}{hours(abs(minutes)).removesuffix(':00')}"
    return text

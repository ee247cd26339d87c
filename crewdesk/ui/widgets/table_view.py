"""A Table on screen, with its warnings and notes, ready to copy to a spreadsheet."""

from itertools import groupby
from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QModelIndex,
    QPersistentModelIndex,
    QRect,
    QSize,
    Qt,
    Signal,
)
from PySide6.QtGui import QFont, QKeyEvent, QKeySequence, QPainter, QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableView, QWidget

from crewdesk.tables.table import Table
from crewdesk.ui.notifier import notifier
from crewdesk.ui.theme import ROW_HEIGHT, colour
from crewdesk.ui.widgets.clipboard import copy_cells
from crewdesk.ui.widgets.layout import STRETCH, Banner, button, column, row
from crewdesk.ui.widgets.text import label, tooltip

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
ROOT = QModelIndex()
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_MARKS = {"better": "✓ ", "worse": "✗ ", "": ""}
_TONES = {"better": "good", "worse": "bad"}
_WIDEST_COLUMN = 520


def style_table(view: QTableView) -> None:
    """The look and keys that every table has."""
    view.setAlternatingRowColors(True)
    view.setShowGrid(False)
    view.setWordWrap(False)
    view.setTabKeyNavigation(False)
    view.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
    view.verticalHeader().hide()
    view.verticalHeader().setDefaultSectionSize(max(ROW_HEIGHT, view.fontMetrics().height() + 6))
    view.horizontalHeader().setHighlightSections(False)
    view.horizontalHeader().setResizeContentsPrecision(60)


class TableView(QWidget):
    """Up to `most_rows` it is as tall as its rows; with None it fills the room that it gets."""

    row_activated = Signal(int)  # by double click or Enter

    def __init__(
        self, table: Table | None = None, *, most_rows: int | None = 14, titled: bool = True
    ) -> None:
        super().__init__()
        self.table = Table("", (), ())
        self._most_rows = most_rows
        self._title, self._notes = label(role="heading"), label(role="small", wrap=True)
        self._warnings = Banner()
        self.grid = _Grid()
        self.grid.activated.connect(lambda index: self.row_activated.emit(index.row()))
        self._copy = button("Copy", self.copy_all, "copy")
        self._copy.setToolTip("Copy the table, to paste into a spreadsheet")
        top = [row(self._title, STRETCH, self._copy)] if titled else []
        self.setLayout(column(*top, self._warnings, (self.grid, 1), self._notes))
        self._titled = titled
        self.set_table(table or self.table)

    def set_table(self, table: Table) -> None:
        self.table = table
        self._title.setText(table.title)
        self._warnings.say("\n".join(table.warnings), "warning")
        judged = any(cell.verdict for cells in table.rows for cell in cells)
        notes = (*(["✓ better, ✗ worse."] if judged else []), *table.notes)
        self._notes.setText(" ".join(notes))
        self._notes.setVisible(bool(notes))
        self._copy.setEnabled(bool(table.rows))
        self.grid.setVisible(bool(table.rows))
        self.grid.setAccessibleName(table.title)
        self.grid.show_table(table, self._most_rows)

    def copy_all(self) -> None:
        self.grid.copy_all()


class _Model(QAbstractTableModel):
    table = Table("", (), ())

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.table.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.table.columns)

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> Any:
        if orientation == Qt.Orientation.Horizontal and role == Role.DisplayRole:
            return self.table.columns[section].title
        return None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        cell = self.table.rows[index.row()][index.column()]
        if role == Role.DisplayRole:
            return _MARKS[cell.verdict] + cell.text
        if role == Role.TextAlignmentRole:
            return RIGHT if self.table.columns[index.column()].numeric else LEFT
        if role == Role.ForegroundRole and cell.verdict:
            return colour(_TONES[cell.verdict])
        if role == Role.ToolTipRole:
            return tooltip(cell.verdict.capitalize() or (cell.text if len(cell.text) > 30 else ""))
        if role == Role.FontRole and self.table.has_summary and index.row() == self.rowCount() - 1:
            font = QFont()
            font.setBold(True)
            return font
        return None


class _Header(QHeaderView):
    """Two tiers, where columns share a heading."""

    def __init__(self, model: _Model) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self._model = model
        self.folded = False  # titles take two lines, which is better than scrolling sideways

    def fold(self, folded: bool) -> None:
        if folded != self.folded:
            self.folded = folded
            self.headerDataChanged(self.orientation(), 0, self.count() - 1)
            self.geometriesChanged.emit()

    def title(self, section: int) -> str:
        title = self._model.table.columns[section].title
        return _in_two_lines(title) if self.folded else title

    def _titles_height(self) -> int:
        return self.fontMetrics().height() * (1 + self.folded) + 8

    def _group(self, section: int) -> list[int]:
        columns = self._model.table.columns
        runs = (list(run) for _, run in groupby(range(len(columns)), lambda n: columns[n].group))
        return next(run for run in runs if section in run)

    def sectionSizeFromContents(self, section: int) -> QSize:
        columns, metrics = self._model.table.columns, self.fontMetrics()
        shared = metrics.horizontalAdvance(columns[section].group) // len(self._group(section))
        width = max(shared, *map(metrics.horizontalAdvance, self.title(section).split("\n"))) + 12
        upper = metrics.height() + 8 if any(each.group for each in columns) else 0
        return QSize(width, upper + self._titles_height())

    def paintSection(self, painter: QPainter, rect: QRect, section: int) -> None:
        spec, group = self._model.table.columns[section], self._group(section)
        painter.setClipRect(rect)
        painter.fillRect(rect, colour("stripe"))
        lower = rect.adjusted(4, rect.height() - self._titles_height(), -4, 0)
        painter.setPen(colour("muted"))
        painter.drawText(lower, RIGHT if spec.numeric else LEFT, self.title(section))
        if spec.group:
            left, width = self.sectionViewportPosition(group[0]), sum(map(self.sectionSize, group))
            upper = QRect(left + 5, rect.top(), width - 9, lower.top() - rect.top())
            painter.setPen(colour("text"))
            painter.drawText(upper, Qt.AlignmentFlag.AlignCenter, spec.group)
            painter.setPen(colour("outline"))
            painter.drawLine(upper.bottomLeft(), upper.bottomRight())
        painter.setPen(colour("border"))
        painter.drawLine(rect.bottomLeft(), rect.bottomRight())


def _in_two_lines(title: str) -> str:
    """Broken at the space nearest to its middle."""
    spaces = [place for place, letter in enumerate(title) if letter == " "]
    if not spaces:
        return title
    at = min(spaces, key=lambda place: abs(2 * place - len(title)))
    return f"{title[:at]}\n{title[at + 1 :]}"


class _Grid(QTableView):
    def __init__(self) -> None:
        super().__init__()
        self._model = _Model(self)
        self._header = _Header(self._model)
        self._widths: dict[bool, list[int]] = {False: [], True: []}  # by whether titles are folded
        self._most_rows: int | None = None
        self.setHorizontalHeader(self._header)
        self.setModel(self._model)
        style_table(self)

    def show_table(self, table: Table, most_rows: int | None) -> None:
        self._model.beginResetModel()
        self._model.table = table
        self._model.endResetModel()
        self.ensurePolished()
        cells = [self.sizeHintForColumn(number) for number in range(len(table.columns))]
        for folded in (True, False):
            self._header.fold(folded)
            titles = map(self._header.sectionSizeHint, range(len(cells)))
            self._widths[folded] = [min(w + 4, _WIDEST_COLUMN) for w in map(max, cells, titles)]
        self._most_rows = most_rows
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _fit(self) -> None:
        # Room for a scroll bar is left out of it, since folding may bring one or take it away.
        room = self.width() - 2 * self.frameWidth() - self.verticalScrollBar().sizeHint().width()
        whole, tight = sum(self._widths[False]), sum(self._widths[True])
        self._header.fold(whole > max(room, tight))
        widths = self._widths[self._header.folded]
        spare = self.viewport().width() - sum(widths)
        cut_short = [number for number, width in enumerate(widths) if width == _WIDEST_COLUMN]
        growing = cut_short or range(len(widths))
        for number, width in enumerate(widths):
            share = max(0, spare) // len(growing) if number in growing else 0
            self.setColumnWidth(number, width + share)
        if self._most_rows is not None:
            rows = min(self._model.rowCount(), self._most_rows)
            self.setFixedHeight(
                self.horizontalHeader().sizeHint().height()
                + rows * self.verticalHeader().defaultSectionSize()
                + (self.horizontalScrollBar().sizeHint().height() if spare < 0 else 0)
                + 2 * self.frameWidth()
            )

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        else:
            super().keyPressEvent(event)

    def copy(self) -> None:
        """The selected cells, or else all of the table."""
        chosen, table = self.selectedIndexes(), self._model.table
        if not chosen or len(chosen) == len(table.rows) * len(table.columns):
            self.copy_all()
            return
        rows, columns = sorted({i.row() for i in chosen}), sorted({i.column() for i in chosen})
        copy_cells([table.rows[r][c].text for c in columns] for r in rows)

    def copy_all(self) -> None:
        table = self._model.table
        heads = [each.full_title for each in table.columns]
        body = ([cell.text for cell in cells] for cells in table.rows)
        copy_cells([heads, *body, *([warning] for warning in table.warnings)])
        notifier().note("The table was copied. Paste it into a spreadsheet.")

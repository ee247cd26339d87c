"""An editor for a setting that is a table."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QResizeEvent, QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QWidget

from crewdesk.model.errors import InputError
from crewdesk.ui.settings.draft import Draft, title_of
from crewdesk.ui.widgets.cells import CellTable, Texts
from crewdesk.ui.widgets.clipboard import pasted_cells
from crewdesk.ui.widgets.layout import STRETCH, button, column, row
from crewdesk.ui.widgets.table_view import LEFT, RIGHT
from crewdesk.ui.widgets.text import em

_MOST_SHOWN = 14
_WIDEST_COLUMN = 15  # in letters


@dataclass(frozen=True)
class GridColumn:
    title: str
    read: Callable[[str], Any] = str
    write: Callable[[Any], str] = str
    numeric: bool = False
    optional: bool = False  # a blank cell is None
    short_title: str = ""  # for the heading, where there are many columns


@dataclass(frozen=True)
class GridShape:
    columns: tuple[GridColumn, ...]
    to_rows: Callable[[Any], Sequence[Sequence[Any]]]
    from_rows: Callable[[list[list[Any]]], Any]  # may raise ValueError


class Grid(QWidget):
    """Its rows become the setting as soon as all of them can be read."""

    def __init__(self, name: str, draft: Draft, shape: GridShape, *buttons: QWidget) -> None:
        super().__init__()
        self._name, self._draft, self._shape = name, draft, shape
        self._shown: object = None
        self._filling = False
        self.model = QStandardItemModel(0, len(shape.columns), self)
        for number, each in enumerate(shape.columns):
            self.model.setHorizontalHeaderItem(
                number, self._item(each.short_title or each.title, number)
            )
        self.table = _Table(self)
        self.table.setAccessibleName(title_of(name))
        self.table.setModel(self.model)
        self.table.setMaximumWidth(em(_WIDEST_COLUMN) * len(shape.columns))
        self.table.setShowGrid(True)
        self.table.verticalHeader().show()
        self.add = button("Add row", self.add_row, "add")
        self.remove = button("Remove row", self.remove_rows, "remove")
        self.setLayout(
            column(
                row((self.table, 1000), STRETCH, gap=0),
                row(self.add, self.remove, *buttons, STRETCH),
                STRETCH,
            )
        )
        self.setFocusProxy(self.add)
        self.model.itemChanged.connect(self._commit)
        self.table.selectionModel().selectionChanged.connect(self.fit)

    def show_value(self, value: object) -> None:
        if self._draft.is_unreadable(self._name) or value == self._shown:
            return
        self._shown = value
        rows = self._shape.to_rows(value)
        self.model.setRowCount(len(rows))
        self._fill(
            {
                (r, c): "" if cell is None else self._shape.columns[c].write(cell)
                for r, cells in enumerate(rows)
                for c, cell in enumerate(cells)
            }
        )

    def add_row(self) -> None:
        last = self.model.rowCount()
        self.put({(last, 0): ""}, commit=False)
        self.table.setFocus()
        self.table.setCurrentIndex(self.model.index(last, 0))
        self.table.edit(self.model.index(last, 0))

    def remove_rows(self) -> None:
        for number in reversed(self.table.chosen()[0]):
            self.model.removeRow(number)
        self.fit()
        self._commit()

    def put(self, texts: Texts, *, commit: bool = True) -> None:
        columns = range(self.model.columnCount())
        if any(c not in columns for _, c in texts):
            raise InputError(f"The pasted cells do not fit the table's {len(columns)} columns.")
        new_rows = range(self.model.rowCount(), max(r for r, _ in texts) + 1)
        self._fill({(r, c): "" for r in new_rows for c in columns} | dict(texts))
        if commit:
            self._commit()

    def _fill(self, texts: Texts) -> None:
        self._filling = True
        for (r, c), text in texts.items():
            if item := self.model.item(r, c):
                item.setText(text)
            else:
                self.model.setItem(r, c, self._item(text, c))
        self._filling = False
        self.fit()

    def _item(self, text: str, column: int) -> QStandardItem:
        item = QStandardItem(text)
        item.setTextAlignment(RIGHT if self._shape.columns[column].numeric else LEFT)
        return item

    def fit(self) -> None:
        table, rows = self.table, self.model.rowCount()
        table.setVisible(rows > 0)
        table.ensurePolished()
        table.share_out()
        self.remove.setVisible(rows > 0)
        self.remove.setEnabled(table.selectionModel().hasSelection())

    def _commit(self) -> None:
        if self._filling:
            return
        self._shown = None
        columns = range(self.model.columnCount())
        filled = (
            r
            for r in range(self.model.rowCount())
            if any(self.table.cell_text(r, c).strip() for c in columns)
        )
        try:
            value = self._shape.from_rows([[self._read(r, c) for c in columns] for r in filled])
        except ValueError as error:
            self._draft.refuse(self._name, str(error))
        else:
            self._draft.set(self._name, value)

    def _read(self, r: int, c: int) -> Any:
        spec, text = self._shape.columns[c], self.table.cell_text(r, c).strip()
        if not text and spec.optional:
            return None
        try:
            if not text:
                raise ValueError("This is still blank. Fill it in, or remove the row.")
            return spec.read(text)
        except ValueError as error:
            raise ValueError(f"Row {r + 1}, {spec.title}: {error}") from None


class _Table(CellTable):
    def __init__(self, grid: Grid) -> None:
        super().__init__()
        self._grid = grid

    def share_out(self) -> None:
        """No column is narrower than its words, and the table is as tall as its rows."""
        header, rows = self.horizontalHeader(), min(self.model().rowCount(), _MOST_SHOWN)
        needs = {
            number: max(header.sectionSizeHint(number), self.sizeHintForColumn(number) + 4)
            for number in range(header.count())
            if not self.isColumnHidden(number)
        }
        spare = self.viewport().width() - sum(needs.values())
        for number, width in needs.items():
            self.setColumnWidth(number, width + max(0, spare) // len(needs))
        height = header.sizeHint().height() + rows * self.verticalHeader().defaultSectionSize() + 3
        bar = self.horizontalScrollBar().sizeHint().height() if spare < 0 else 0
        self.setFixedHeight(height + bar)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.share_out()

    def paste(self) -> None:
        if cells := pasted_cells():
            self._grid.put(self.landing(cells))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        clearing = event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace)
        if clearing and (cells := self.chosen_cells()):
            self._grid.put(dict.fromkeys(cells, ""))
        else:
            super().keyPressEvent(event)

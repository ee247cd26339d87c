"""A table that folds into several, one under another, rather than scroll sideways."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QWidget

from crewdesk.report.folding import fold, groups
from crewdesk.tables.table import Cell, Column, Table
from crewdesk.ui.notifier import notifier
from crewdesk.ui.widgets.clipboard import copy_cells
from crewdesk.ui.widgets.layout import column
from crewdesk.ui.widgets.table_view import TableView

_MOST_ROWS = 60
_WIDEST_HEADING = 260
_CELL_ROOM = 18  # pixels that a column takes beside its text


class FoldedTable(QWidget):
    """Its Copy button copies the whole table, unfolded."""

    def __init__(self) -> None:
        super().__init__()
        self.table = Table("", (), ())
        self.parts: list[TableView] = [_FirstPart(self)]
        self._columns: list[Column] = []
        self._widths: list[float] = []
        self._folds: list[list[int]] = []
        self._stack = column(*self.parts)
        self.setLayout(self._stack)

    def set_table(self, table: Table) -> None:
        self.table, self._folds = table, []
        self._columns = [
            replace(each, title=self._short(each.title), group=self._short(each.group))
            for each in table.columns
        ]
        measure, self._widths = self.fontMetrics().horizontalAdvance, []
        for group in groups(table.columns, range(len(table.columns))):
            for place in group:
                heading = self._columns[place]
                texts = heading.title, *(_marked(row[place]) for row in table.rows)
                widest = max(measure(heading.group) // len(group), *map(measure, texts))
                self._widths.append(widest + _CELL_ROOM)
        self._fold()

    def _short(self, heading: str) -> str:
        return self.fontMetrics().elidedText(heading, Qt.TextElideMode.ElideMiddle, _WIDEST_HEADING)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fold()

    def _fold(self) -> None:
        table = self.table
        folds = fold(table.columns, self._widths, self.width())
        if folds == self._folds:
            return
        self._folds = folds
        while len(self.parts) < len(folds):
            self.parts.append(TableView(most_rows=_MOST_ROWS, titled=False))
            self._stack.addWidget(self.parts[-1])
        for number, view in enumerate(self.parts):
            view.setVisible(number < len(folds))
        for view, places in zip(self.parts, folds, strict=False):
            part = replace(
                table,
                columns=tuple(self._columns[n] for n in places),
                rows=tuple(tuple(row[n] for n in places) for row in table.rows),
                warnings=table.warnings if places is folds[0] else (),
                notes=table.notes if places is folds[-1] else (),
            )
            view.set_table(part)


class _FirstPart(TableView):
    def __init__(self, whole: FoldedTable) -> None:
        super().__init__(most_rows=_MOST_ROWS)
        self._whole = whole

    def copy_all(self) -> None:
        copy_cells(cells_of(self._whole.table))
        notifier().note("The table was copied. Paste it into a spreadsheet.")


def cells_of(table: Table) -> list[list[str]]:
    heads = [[each.full_title for each in table.columns]] if table.rows else []
    body = ([cell.text for cell in row] for row in table.rows)
    return [*heads, *body, *([line] for line in (*table.warnings, *table.notes))]


def _marked(cell: Cell) -> str:
    return f"✓ {cell.text}" if cell.verdict else cell.text

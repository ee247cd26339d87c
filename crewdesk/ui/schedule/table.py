"""The table of flights: selecting by flight, and cells typed, cleared, copied and pasted."""

from collections.abc import Iterable, Mapping
from itertools import groupby

from PySide6.QtCore import QItemSelection, QItemSelectionModel, Qt
from PySide6.QtGui import QGuiApplication, QResizeEvent
from PySide6.QtWidgets import QHeaderView

from crewdesk.model.errors import InputError
from crewdesk.model.words import count
from crewdesk.planning.schedule_problems import Finding
from crewdesk.ui.document import Document
from crewdesk.ui.notifier import notifier
from crewdesk.ui.schedule.cell_edits import Cells, with_cells
from crewdesk.ui.schedule.columns import COLUMNS, POSITION, shown_text
from crewdesk.ui.schedule.sheet import Sheet
from crewdesk.ui.schedule.table_model import ScheduleModel
from crewdesk.ui.widgets.cells import CellTable, Texts
from crewdesk.ui.widgets.clipboard import pasted_cells

_WIDEST_COLUMN = 240
_SAMPLED = 200


class ScheduleTable(CellTable):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self.sheet = document, Sheet(document)
        self._editing_cells = False
        self._widths: list[int] = []
        self.flights = ScheduleModel(self)
        self.setModel(self.flights)
        self.setAccessibleName("Flights")
        self.verticalHeader().show()
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setResizeContentsPrecision(0)
        header = self.horizontalHeader()
        # Otherwise each repaint asks every row whether the whole column is selected.
        header.setSelectionModel(QItemSelectionModel(self.flights, header))
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorClearable(True)
        header.setSortIndicatorShown(True)
        header.sectionPressed.disconnect()  # a click sorts, and does not select the column too
        header.sectionEntered.disconnect()
        header.sortIndicatorChanged.connect(self._sort)
        self.flights.typed.connect(self._typed)

    def follow_document(self) -> None:
        old, new = self.flights.schedule, self.sheet.schedule
        if self._editing_cells and len(new.flights) == len(old.flights):
            self.flights.show(new, in_place=True)
            return
        ids = {old.flights[row].id for row in self.chosen_rows()}
        column, scrolled = self.currentIndex().column(), self.verticalScrollBar().value()
        self.flights.show(new)
        self._measure()
        self.updateGeometries()
        self.verticalScrollBar().setValue(scrolled)
        self.select((n for n, flight in enumerate(new.flights) if flight.id in ids), column)

    def mark(self, findings: list[Finding]) -> None:
        self.flights.mark(findings)
        self.viewport().update()  # dataChanged would wipe out a half-typed cell

    def chosen_rows(self) -> list[int]:
        return [self.flights.rows[line] for line in self.chosen()[0]]

    def select(self, rows: Iterable[int], column: int = 0, *, cell_only: bool = False) -> None:
        wanted, model = set(rows), self.flights
        lines = [line for line, row in enumerate(model.rows) if row in wanted]
        if not lines:
            return
        column = max(column, 0)
        left, right = (column, column) if cell_only else (0, len(COLUMNS) - 1)
        selection = QItemSelection()
        for _, run in groupby(enumerate(lines), lambda pair: pair[1] - pair[0]):
            span = [line for _, line in run]
            selection.select(model.index(span[0], left), model.index(span[-1], right))
        flag = QItemSelectionModel.SelectionFlag
        self.selectionModel().setCurrentIndex(model.index(lines[0], column), flag.NoUpdate)
        self.selectionModel().select(selection, flag.ClearAndSelect)
        self.scrollTo(self.currentIndex())

    def change(self, rows: Mapping[int, Cells], label: str) -> bool:
        old = self.sheet.schedule
        self._editing_cells = True
        try:
            if (schedule := with_cells(old, rows, utc=self.flights.utc)) != old:
                self.sheet.set(schedule, label)
        except InputError as error:
            notifier().error(error, "Nothing was changed.")
            return False
        finally:
            self._editing_cells = False
        return True

    def cell_text(self, row: int, column: int) -> str:
        return self.flights.text_to_edit(self.flights.rows[row], column)

    def clear_cells(self) -> None:
        self._put(dict.fromkeys(self.chosen_cells(), ""), "Clear")

    def paste(self) -> None:
        from crewdesk.ui.importing.actions import import_text, looks_like_table

        text, cells = QGuiApplication.clipboard().text(), pasted_cells()
        if looks_like_table(text):
            import_text(self, self._document, text)
        elif cells:
            self._put(self.landing(cells), "Paste")

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._share_out()

    def _put(self, texts: Texts, verb: str) -> None:
        if any(column >= len(COLUMNS) for _, column in texts):
            notifier().error("The pasted cells run past the last column. Paste them further left.")
            return
        shown, total = self.flights.rows, len(self.sheet.schedule.flights)
        rows: dict[int, dict[str, str]] = {}
        for (line, column), text in texts.items():
            row = shown[line] if line < len(shown) else total + line - len(shown)
            rows.setdefault(row, {})[COLUMNS[column].name] = text
        label = f"{verb} {count(len(texts), 'cell')}"
        if self.change(rows, label) and (added := len(self.sheet.schedule.flights) - total):
            notifier().note(f"{count(added, 'flight')} added.")

    def _typed(self, row: int, name: str, text: str) -> None:
        """What is typed goes into each selected cell of its column."""
        column, flights = POSITION[name], self.sheet.schedule.flights
        rows = [self.flights.rows[line] for line, each in self.chosen_cells() if each == column]
        if row not in rows or name == "id" or text == self.flights.text_to_edit(row, column):
            rows = [row]
        subject = flights[row].id if len(rows) == 1 else count(len(rows), "flight")
        self.refused = not self.change({each: {name: text} for each in rows}, f"Edit {subject}")

    def _sort(self, column: int, order: Qt.SortOrder) -> None:
        rows, current = self.chosen_rows(), self.currentIndex().column()
        self.flights.sort(column, order)
        self.select(rows, current)
        self.scrollToTop()

    def _measure(self) -> None:
        flights, metrics = self.flights.schedule.flights, self.fontMetrics()
        sample = flights[:: len(flights) // _SAMPLED + 1]
        self._widths = []
        for number, column in enumerate(COLUMNS):
            texts = {shown_text(flight, column.name, utc=False) for flight in sample}
            widest = max(map(metrics.horizontalAdvance, texts), default=0)
            title = self.flights.headerData(number, Qt.Orientation.Horizontal)
            # With room beside the text for a problem's icon.
            width = max(widest + 32, metrics.horizontalAdvance(title) + 18)
            self._widths.append(min(width, _WIDEST_COLUMN))
        self._share_out()

    def _share_out(self) -> None:
        spare = max(0, self.viewport().width() - sum(self._widths))
        for number, width in enumerate(self._widths):
            self.setColumnWidth(number, width + spare // len(self._widths))

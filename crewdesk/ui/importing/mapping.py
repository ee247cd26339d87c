"""The file as it is, with a choice above each column of what that column holds."""

from bisect import bisect_left
from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QComboBox,
    QGraphicsOpacityEffect,
    QHeaderView,
    QTableWidget,
    QWidget,
)

from crewdesk.files.schedule.columns.roles import FIELDS
from crewdesk.files.schedule.columns.table_finding import Line, Table
from crewdesk.files.schedule.messages import Remark
from crewdesk.ui.importing.lists import RowsView, line_key
from crewdesk.ui.widgets.layout import column
from crewdesk.ui.widgets.table_view import style_table
from crewdesk.ui.widgets.text import named

_UNUSED = "–"
_ROOM_FOR_ARROW = 48
_MOST_COLUMNS = 300


class FieldBox(QComboBox):
    def __init__(self, title: str) -> None:
        super().__init__(maxVisibleItems=20)
        self.setAccessibleName(f"What {title} holds")
        self.addItem(_UNUSED, "")
        for name, words in FIELDS.items():
            self.addItem(words, name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + _ROOM_FOR_ARROW)
        super().showPopup()

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling past a column must not change its meaning


class MappingView(QWidget):
    mapped = Signal(object, object)  # a table, and its new layout

    def __init__(self) -> None:
        super().__init__()
        self.table: Table | None = None
        self.boxes: list[FieldBox] = []
        self.cells = RowsView("The file's rows")
        self.cells.horizontalHeader().hide()
        # The boxes have a view of their own, so that they stay put while the rows scroll.
        self._top = named(QTableWidget(1, 0), "What each column holds")
        style_table(self._top)
        self._top.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self._top.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self._top.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._top.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        for view in (self._top, self.cells):
            view.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
            view.horizontalHeader().setStretchLastSection(False)
        # Hidden, but still taking up its room, so that both views scroll equally far.
        self._top.verticalScrollBar().setGraphicsEffect(QGraphicsOpacityEffect(self, opacity=0))
        header = self._top.horizontalHeader()
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        header.setSectionResizeMode(QHeaderView.ResizeMode.Interactive)
        header.sectionResized.connect(self._follow_width)
        self.cells.horizontalScrollBar().valueChanged.connect(
            self._top.horizontalScrollBar().setValue
        )
        self._top.horizontalScrollBar().valueChanged.connect(
            self.cells.horizontalScrollBar().setValue
        )
        self.setLayout(column(self._top, (self.cells, 1), gap=0))

    def show_table(self, table: Table, remarks: Mapping[tuple[int, int], Remark]) -> None:
        same = self.table and (self.table.name, self.table.headings) == (table.name, table.headings)
        bars = self.cells.horizontalScrollBar(), self.cells.verticalScrollBar()
        places = [bar.value() if same else 0 for bar in bars]
        self.table = table
        titles = [table.title(n) for n in range(min(len(table.headings), _MOST_COLUMNS))]
        rows = self._rows = [*table.titles, *table.rows]
        self.cells.rows.fill(
            ["Row", *titles],
            len(rows),
            lambda row: [str(rows[row][0]), *rows[row][1]],
            lambda row: remarks.get(line_key(Line(table, *rows[row]))),
        )
        if not same:
            self._make_boxes(titles)
        fields = {at: name for name, at in table.layout.items()}
        for at, box in enumerate(self.boxes):
            box.setCurrentIndex(box.findData(fields.get(at, "")))
            box.setEnabled(not table.is_ssim)
        self._fit()
        for bar, place in zip(bars, places, strict=True):
            bar.setValue(place)

    def go_to(self, number: int, field: str) -> None:
        self.go_to_cell(number, self.table.layout.get(field, -1) if self.table else -1)

    def go_to_cell(self, number: int, column: int) -> None:
        row = bisect_left(self._rows, number, key=lambda each: each[0])
        self.cells.setCurrentIndex(self.cells.rows.index(row, column + 1))
        self.cells.scrollTo(self.cells.currentIndex())

    def _make_boxes(self, titles: list[str]) -> None:
        self._top.setColumnCount(0)
        self._top.setColumnCount(len(titles) + 1)
        self._top.setHorizontalHeaderLabels(["Row", *(" ".join(t.split())[:40] for t in titles)])
        self.boxes = [FieldBox(title) for title in titles]
        for at, box in enumerate(self.boxes):
            box.activated.connect(partial(self._choose, at))
            self._top.setCellWidget(0, at + 1, box)

    def _fit(self) -> None:
        header, metrics = self._top.horizontalHeader(), self.fontMetrics()
        widest = metrics.horizontalAdvance(str(self._rows[-1][0])) if self._rows else 0
        widths = [widest + _ROOM_FOR_ARROW]
        sample = self.table.rows[:20] if self.table else ()
        for at, box in enumerate(self.boxes):
            texts = (cells[at][:24] for _, cells in sample if at < len(cells))
            values = max(map(metrics.horizontalAdvance, texts), default=0) + 20
            widths.append(
                max(values, metrics.horizontalAdvance(box.currentText()) + _ROOM_FOR_ARROW)
            )
        for at, width in enumerate(widths):
            self._top.setColumnWidth(at, max(width, header.sectionSizeHint(at)))
            self.cells.setColumnWidth(at, self._top.columnWidth(at))
        height = self.boxes[0].sizeHint().height() + 4 if self.boxes else 0
        self._top.setRowHeight(0, height)
        self._top.setFixedHeight(header.sizeHint().height() + height + 2 * self._top.frameWidth())

    def _follow_width(self, at: int, _: int, width: int) -> None:
        self.cells.setColumnWidth(at, width)

    def _choose(self, at: int, _: int) -> None:
        """A field moves to the chosen column, from wherever it was."""
        name = self.boxes[at].currentData()
        for other, box in enumerate(self.boxes):
            if name and other != at and box.currentData() == name:
                box.setCurrentIndex(0)
        layout = {box.currentData(): n for n, box in enumerate(self.boxes) if box.currentData()}
        if self.table:
            self.mapped.emit(self.table, layout)

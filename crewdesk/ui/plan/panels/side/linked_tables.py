"""The tables of pairings, flights and problems. They follow the selection, and lead it."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Any, Generic, TypeVar

from PySide6.QtCore import QAbstractTableModel, QModelIndex, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QAbstractItemView, QTableView

from crewdesk.ui.plan.view.board import Board
from crewdesk.ui.plan.view.selection import Selection
from crewdesk.ui.plan.view.state import PlanState
from crewdesk.ui.theme import colour
from crewdesk.ui.widgets.clipboard import copy_cells
from crewdesk.ui.widgets.table_view import LEFT, RIGHT, ROOT, Index, Role, style_table
from crewdesk.ui.widgets.text import tooltip

Line = TypeVar("Line")


@dataclass(frozen=True)
class Field(Generic[Line]):
    title: str
    text: Callable[[Line], str]
    order: Callable[[Line], float] | None = None  # by default, the text
    numeric: bool = False
    tone: Callable[[Line], str] = lambda line: ""  # the name of a colour of the theme


@dataclass(frozen=True)
class Listing(Generic[Line]):
    """What one table shows. Text is made only for the cells in view."""

    title: str
    fields: Sequence[Field[Line]]
    lines: Callable[[Board, PlanState], list[Line]]
    selection: Callable[[Board, Line], Selection | None]
    is_selected: Callable[[Line, Selection], bool]


class _Model(QAbstractTableModel):
    def __init__(self, fields: Sequence[Field[Any]], parent: QTableView) -> None:
        super().__init__(parent)
        self.fields = fields
        self.lines: list[Any] = []

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.lines)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.fields)

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> Any:
        if orientation != Qt.Orientation.Horizontal:
            return None
        if role == Role.TextAlignmentRole:
            return RIGHT if self.fields[section].numeric else LEFT
        return self.fields[section].title if role == Role.DisplayRole else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if (read := _READERS.get(role)) is None:
            return None
        return read(self.fields[index.column()], self.lines[index.row()])


_READERS: dict[int, Callable[[Field[Any], Any], object]] = {
    Role.DisplayRole: lambda field, line: field.text(line),
    Role.ToolTipRole: lambda field, line: tooltip(field.text(line)),
    Role.TextAlignmentRole: lambda field, line: RIGHT if field.numeric else LEFT,
    Role.ForegroundRole: lambda field, line: colour(tone) if (tone := field.tone(line)) else None,
}


class LinkedTable(QTableView):
    """After an edit it catches up once the planner pauses, and only if it is in view."""

    entered_timeline = Signal()

    def __init__(self, state: PlanState, listing: Listing[Any]) -> None:
        super().__init__()
        self._state, self._listing = state, listing
        self._model = _Model(listing.fields, self)
        self._board: Board | None = None  # that the lines came from
        self._stale = True
        self._widths = [0] * len(listing.fields)
        self._following = False
        self.setModel(self._model)
        style_table(self)
        self.setAccessibleName(listing.title)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 4)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        header = self.horizontalHeader()
        header.setStretchLastSection(True)
        header.setMinimumSectionSize(16)
        header.setSectionsClickable(True)
        header.setFixedHeight(self.fontMetrics().height() + 10)
        header.setSortIndicatorShown(True)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.sortIndicatorChanged.connect(self._fill)
        self.activated.connect(self.entered_timeline)
        self.clicked.connect(self._lead)
        self.selectionModel().selectionChanged.connect(self._lead)
        state.rows_changed.connect(self._go_stale)
        state.settled.connect(self._catch_up)
        state.selection_changed.connect(self._follow)

    def texts(self) -> list[list[str]]:
        self._catch_up()
        return [[field.text(line) for field in self._model.fields] for line in self._model.lines]

    def copy(self) -> None:
        """All of the table, as filtered and sorted."""
        copy_cells([[field.title for field in self._model.fields], *self.texts()])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        else:
            super().keyPressEvent(event)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._catch_up()
        self._follow()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._share_out()

    def _go_stale(self) -> None:
        self._stale = True

    def _catch_up(self) -> None:
        if self._stale and self.isVisible():
            self._fill()

    def _fill(self) -> None:
        board, header = self._state.board, self.horizontalHeader()
        lines = self._listing.lines(board, self._state) if board else []
        if 0 <= header.sortIndicatorSection() < len(self._model.fields):
            field = self._model.fields[header.sortIndicatorSection()]
            downwards = header.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder
            lines.sort(key=field.order or field.text, reverse=downwards)
        self._model.beginResetModel()
        self._model.lines, self._board, self._stale = lines, board, False
        self._model.endResetModel()
        self._follow()
        top = max(0, self.rowAt(0))
        self._widen_columns(lines[:: len(lines) // 30 + 1] + lines[top : top + 15])

    def _widen_columns(self, sample: list[Any]) -> None:
        """Tighter than Qt's own fit, which leaves room for a sort arrow in every heading."""
        for place, field in enumerate(self._model.fields):
            texts = field.title, *map(field.text, sample)
            needed = max(map(self.fontMetrics().horizontalAdvance, texts)) + 16
            self._widths[place] = max(needed, self._widths[place])
        self._share_out()

    def _share_out(self) -> None:
        """The columns that fit take up the spare room, so that no figure shows cut in half."""
        room = self.viewport().width()
        whole = max(1, bisect_right(list(accumulate(self._widths)), room))
        spare = max(0, room - sum(self._widths[:whole]))
        if whole >= len(self._widths) - 1:  # the last column is words, and stretches
            spare = 0
        for place, width in enumerate(self._widths):
            self.setColumnWidth(place, width + (spare + place) // whole * (place < whole))

    def _follow(self) -> None:
        selection, lines, matches = (
            self._state.selection,
            self._model.lines,
            self._listing.is_selected,
        )
        if self._stale or not self.isVisible():
            return
        here = self.currentIndex()
        if selection and here.isValid() and matches(lines[here.row()], selection):
            return
        rows = (n for n, line in enumerate(lines) if selection and matches(line, selection))
        found = next(rows, None)
        self._following = True
        first_in_view = max(0, self.columnAt(0))
        self.setCurrentIndex(
            QModelIndex() if found is None else self._model.index(found, first_in_view)
        )
        self._following = False

    def _lead(self) -> None:
        rows, board = self.selectionModel().selectedRows(), self._state.board
        if rows and board and board is self._board and not self._following:
            line = self._model.lines[rows[0].row()]
            if selection := self._listing.selection(board, line):
                self._state.select(selection, reveal=True)

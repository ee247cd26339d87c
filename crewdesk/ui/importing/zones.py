"""Each airport of the import with its time zone, which the planner can change."""

from collections.abc import Mapping

from PySide6.QtCore import QAbstractItemModel, Qt, Signal
from PySide6.QtWidgets import (
    QAbstractItemView,
    QComboBox,
    QCompleter,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from crewdesk.files.schedule.preview import Preview
from crewdesk.model.schedule.airports import find_airport
from crewdesk.model.schedule.zones import zone_names
from crewdesk.ui.icons import icon
from crewdesk.ui.importing.lists import Index
from crewdesk.ui.widgets.table_view import style_table

ZONE_COLUMN = 1
_MOST_AIRPORTS = 3000


class _ZoneEditor(QStyledItemDelegate):
    typed = Signal(str, str)

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        box = QComboBox(parent, editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        box.addItems(("", *zone_names()))
        if completer := box.completer():
            completer.setCompletionMode(QCompleter.CompletionMode.PopupCompletion)
            completer.setFilterMode(Qt.MatchFlag.MatchContains)
        box.activated.connect(self._chosen)
        return box

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        if isinstance(editor, QComboBox) and (field := editor.lineEdit()):
            editor.setCurrentIndex(editor.findText(index.data(Qt.ItemDataRole.UserRole)))
            field.setText(index.data(Qt.ItemDataRole.UserRole))
            field.setPlaceholderText("A city, or an offset: +08:00")
            field.selectAll()

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        text = editor.currentText().strip() if isinstance(editor, QComboBox) else ""
        if text != index.data(Qt.ItemDataRole.UserRole):
            self.typed.emit(model.index(index.row(), 0).data(), text)

    def _chosen(self) -> None:
        self.commitData.emit(self.sender())
        self.closeEditor.emit(self.sender())


class ZonesView(QTableWidget):
    def __init__(self) -> None:
        super().__init__(0, 3)
        self.setAccessibleName("Time zones")
        style_table(self)
        self.setHorizontalHeaderLabels(["Airport", "Time zone (click to change)", "Name"])
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        self.horizontalHeader().setStretchLastSection(True)
        self.setColumnWidth(ZONE_COLUMN, 34 * self.fontMetrics().averageCharWidth() + 40)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        editor = _ZoneEditor(self)
        self.setItemDelegateForColumn(ZONE_COLUMN, editor)
        self.zone_typed = editor.typed  # an airport, and its zone or "" for its usual one
        self.cellClicked.connect(self._edit)

    def show_airports(self, found: Preview, own: Mapping[str, str]) -> None:
        """Those that need a zone come first."""
        codes = sorted(
            found.airports, key=lambda code: (code not in found.unknown, code not in own)
        )
        self.setRowCount(min(len(codes), _MOST_AIRPORTS))
        for row, code in enumerate(codes[:_MOST_AIRPORTS]):
            airport = find_airport(code)
            zone = own.get(code) or (airport.zone if airport else "")
            shown = f"{zone} (your choice)" if code in own else zone or "Choose a zone…"
            name = airport.name if airport else "Not a known airport"
            if code not in own and found.reading == "clock":
                shown, name = "Not used on one clock", ""
            items = [QTableWidgetItem(text) for text in (code, shown, name)]
            items[ZONE_COLUMN].setData(Qt.ItemDataRole.UserRole, zone)
            if code in found.unknown:
                items[0].setIcon(icon("bad", "bad"))
            for at, item in enumerate(items):
                if at != ZONE_COLUMN:
                    item.setFlags(item.flags() & ~Qt.ItemFlag.ItemIsEditable)
                self.setItem(row, at, item)

    def _edit(self, row: int, column: int) -> None:
        if column == ZONE_COLUMN and (item := self.item(row, column)):
            self.editItem(item)

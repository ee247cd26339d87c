"""The rules and limits by name, each with a tick that switches it on."""

from PySide6.QtCore import QSignalBlocker, QSize, Qt
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from crewdesk.ui.icons import icon
from crewdesk.ui.own_rules.drafts import RuleDrafts
from crewdesk.ui.own_rules.entries import Entry
from crewdesk.ui.widgets.text import em

_BESIDE_THE_TEXT = 70  # pixels, for the tick, a warning and the scroll bar
_ON, _OFF = Qt.CheckState.Checked, Qt.CheckState.Unchecked


class RuleList(QListWidget):
    def __init__(self, drafts: RuleDrafts) -> None:
        super().__init__()
        self._drafts = drafts
        self.setAccessibleName("Own rules and limits")
        self.setWordWrap(True)
        self.setFixedWidth(em(18))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.itemChanged.connect(self._ticked)
        drafts.settled.connect(self._mark)

    def fill(self, current: int) -> None:
        entries = self._drafts.entries
        with QSignalBlocker(self):
            self.clear()
            self.addItems([entry.name for entry in entries])
            self.setCurrentRow(min(max(current, 0), len(entries) - 1))
        self._mark()

    def _mark(self) -> None:
        with QSignalBlocker(self):
            for number, entry in enumerate(self._drafts.entries[: self.count()]):
                item = self.item(number)
                item.setText(f"{entry.name}\n{_summary(entry)}")
                item.setSizeHint(self._room_for(item.text()))
                item.setCheckState(_ON if entry.enabled else _OFF)
                warning = icon("warning", "warning") if entry.problem else None
                item.setData(Qt.ItemDataRole.DecorationRole, warning)

    def _room_for(self, text: str) -> QSize:
        """Qt's own guess leaves out the tick and the padding, and cuts off a name that wraps."""
        width = self.maximumWidth() - _BESIDE_THE_TEXT
        wrapped = self.fontMetrics().boundingRect(0, 0, width, 0, Qt.TextFlag.TextWordWrap, text)
        return QSize(width, wrapped.height() + 10)

    def _ticked(self, item: QListWidgetItem) -> None:
        entry = self._drafts.entries[self.row(item)]
        entry.enabled = item.checkState() == _ON
        self._drafts.apply(entry, "Switch on" if entry.enabled else "Switch off")


def _summary(entry: Entry) -> str:
    if entry.form != "rule":
        return f"Limit at {entry.base or 'each base'}"
    return f"{entry.on.capitalize()}, {'at a price' if entry.is_priced else 'forbidden'}"

"""The project's scenarios with a tick each, and under each name what a planner must know of it."""

from collections.abc import Iterable

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent, QPainter
from PySide6.QtWidgets import (
    QListWidget,
    QListWidgetItem,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.tables.scenario_comparison import status_text
from crewdesk.ui.document import Document
from crewdesk.ui.theme import colour
from crewdesk.ui.widgets.text import tooltip

_TICKED, _CLEAR = Qt.CheckState.Checked, Qt.CheckState.Unchecked
_TONE = Qt.ItemDataRole.UserRole


class ScenarioList(QListWidget):
    changed = Signal()  # by the user

    def __init__(self, document: Document, *, only_one: bool = False) -> None:
        super().__init__()
        self._document, self._only_one = document, only_one
        self._scenarios: tuple[Scenario, ...] = ()
        self.ticked: tuple[Scenario, ...] = ()  # in the order given, then in the order ticked
        self.setAccessibleName("Scenarios")
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setItemDelegate(_TwoLines(self))
        self.itemChanged.connect(self._follow_tick)
        if only_one:
            self.currentItemChanged.connect(lambda item, _: item.setCheckState(_TICKED))

    @property
    def selected(self) -> Scenario | None:
        return self._scenarios[self.currentRow()] if self.currentRow() >= 0 else None

    def show_scenarios(self, ticked: Iterable[Scenario]) -> None:
        self._scenarios, self.ticked = self._document.scenarios, tuple(ticked)
        self.blockSignals(True)
        while self.count() > len(self._scenarios):
            self.takeItem(self.count() - 1)
        self.addItems([""] * (len(self._scenarios) - self.count()))
        if self.currentRow() < 0 and self.ticked:
            self.setCurrentRow([each.name for each in self._scenarios].index(self.ticked[0].name))
        self.blockSignals(False)
        self._describe()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space and (item := self.currentItem()):
            item.setCheckState(_CLEAR if item.checkState() == _TICKED else _TICKED)
        else:
            super().keyPressEvent(event)

    def _describe(self) -> None:
        ticked = {scenario.name for scenario in self.ticked}
        several = len({scenario.schedule.name for scenario in self._scenarios}) > 1
        self.blockSignals(True)
        for place, scenario in enumerate(self._scenarios):
            plan, item = scenario.evaluation, self.item(place)
            stale = self._document.out_of_date(scenario)
            facts = (
                plan.warning,
                "Out of date" if stale else "",
                status_text(plan) if plan.legal else "",
                scenario.schedule.name if several else "",
            )
            text = f"{scenario.name}\n{' · '.join(filter(None, facts))}"
            item.setText(text)
            item.setToolTip(tooltip("\n".join(filter(None, [text, stale, *plan.caveats]))))
            item.setData(_TONE, "bad" if plan.warning else "warning" if stale else "muted")
            item.setSizeHint(QSize(0, 2 * self.fontMetrics().height() + 8))
            item.setCheckState(_TICKED if scenario.name in ticked else _CLEAR)
        self.blockSignals(False)

    def _follow_tick(self, item: QListWidgetItem) -> None:
        scenario = self._scenarios[self.row(item)]
        others = tuple(each for each in self.ticked if each is not scenario)
        if self._only_one:
            self.ticked = (scenario,)
            self._describe()
        else:
            self.ticked = (*others, scenario) if item.checkState() == _TICKED else others
        self.changed.emit()


class _TwoLines(QStyledItemDelegate):
    """Qt's own drawing drops the second line where the first is too long."""

    def paint(
        self,
        painter: QPainter,
        option: QStyleOptionViewItem,
        index: QModelIndex | QPersistentModelIndex,
    ) -> None:
        item = QStyleOptionViewItem(option)
        self.initStyleOption(item, index)
        style, metrics = item.widget.style(), item.fontMetrics
        area = style.subElementRect(QStyle.SubElement.SE_ItemViewItemText, item, item.widget)
        item.text = ""
        style.drawControl(QStyle.ControlElement.CE_ItemViewItem, item, painter, item.widget)
        top = area.center().y() - metrics.height() + metrics.ascent()
        lines = zip(index.data().rsplit("\n", 1), ("text", index.data(_TONE)), strict=True)
        painter.save()
        for place, (line, tone) in enumerate(lines):
            painter.setPen(colour(tone))
            shown = metrics.elidedText(line, Qt.TextElideMode.ElideRight, area.width() - 6)
            painter.drawText(area.left() + 3, top + place * metrics.height(), shown)
        painter.restore()

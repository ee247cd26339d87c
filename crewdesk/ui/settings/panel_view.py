"""One panel on screen: a card for each group of settings."""

from collections.abc import Collection

from PySide6.QtWidgets import QApplication, QWidget

from crewdesk.ui.settings.draft import Draft
from crewdesk.ui.settings.field import Field
from crewdesk.ui.settings.panels import Group, Panel
from crewdesk.ui.theme import MARGIN
from crewdesk.ui.widgets.folding import FoldingCard
from crewdesk.ui.widgets.layout import STRETCH, Card, column, holding, row, scrolling
from crewdesk.ui.widgets.text import em

WIDEST = 85  # in letters


class PanelView(QWidget):
    def __init__(self, panel: Panel, draft: Draft, *above: QWidget) -> None:
        super().__init__()
        self._draft = draft
        self.fields = {name: Field(name, draft) for name in panel.names}
        self._cards = {group: self._card(group) for group in panel.groups}
        self._unusual: set[str] = set()
        body = holding(column(*above, *self._cards.values(), STRETCH, gap=MARGIN))
        body.setMaximumWidth(em(WIDEST))
        self._area = scrolling(row((body, 1000), STRETCH, gap=0))
        self.setLayout(column(self._area))
        draft.changed.connect(self._open_changed)
        self._open_changed()

    def reveal(self, name: str) -> Field:
        self._open({name})
        QApplication.sendPostedEvents()  # so that a card just opened has its place
        self._area.ensureWidgetVisible(self.fields[name])
        return self.fields[name]

    def show_only(self, names: Collection[str] | None) -> None:
        """With None, every setting."""
        for name, field in self.fields.items():
            field.setVisible(names is None or name in names)
        for group, card in self._cards.items():
            card.setVisible(names is None or any(name in names for name in group.names))
        self._open(names or ())

    def _card(self, group: Group) -> QWidget:
        fields = column(*(self.fields[name] for name in group.names), gap=MARGIN - 2)
        return (FoldingCard if group.folded else Card)(group.heading, fields)

    def _open_changed(self) -> None:
        """No figure of the planner's own, and no problem, starts out of sight."""
        draft, known = self._draft, self._unusual
        self._unusual = {
            name
            for name in self.fields
            if draft.value(name) != draft.default(name) or name in draft.problems | draft.looser
        }
        self._open(self._unusual - known)

    def _open(self, names: Collection[str]) -> None:
        for group, card in self._cards.items():
            if isinstance(card, FoldingCard) and any(name in names for name in group.names):
                card.set_open(True)

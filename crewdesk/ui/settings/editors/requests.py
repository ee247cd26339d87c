"""The locked pairings, and the requests that can't all be met."""

from typing import Any

from PySide6.QtWidgets import QAbstractItemView, QListWidget, QWidget

from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.impossible_requests import conflicts
from crewdesk.model.pairing import Pairing
from crewdesk.ui.settings.draft import Draft
from crewdesk.ui.widgets.layout import STRETCH, Banner, button, column, row
from crewdesk.ui.widgets.text import label

NAME = "requests.locked"
_MOST_CONFLICTS = 8


class LockList(QWidget):
    def __init__(self, draft: Draft) -> None:
        super().__init__()
        self._draft = draft
        self.list = QListWidget()
        self.list.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.list.setFixedHeight(150)
        self.unlock = button("Unlock", self._unlock, "unlock")
        self.list.itemSelectionChanged.connect(self._follow_selection)
        advice = label("To lock a pairing, select it on the Plan page.", "muted")
        self.setLayout(column(self.list, row(self.unlock, advice, STRETCH)))
        self.setFocusProxy(self.list)

    def show_value(self, _: Any) -> None:
        locked = self._draft.document.settings.requests.locked
        self.list.clear()
        self.list.addItems([_in_words(pairing) for pairing in locked])
        self.list.setVisible(bool(locked))
        self.unlock.setVisible(bool(locked))
        self._follow_selection()

    def _follow_selection(self) -> None:
        self.unlock.setEnabled(bool(self.list.selectedIndexes()))

    def _unlock(self) -> None:
        chosen = {index.row() for index in self.list.selectedIndexes()}
        locked = self._draft.value(NAME)
        self._draft.set(NAME, tuple(each for n, each in enumerate(locked) if n not in chosen))


class Conflicts(Banner):
    def __init__(self, draft: Draft) -> None:
        super().__init__()
        self._draft = draft
        draft.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        document = self._draft.document
        try:
            found = conflicts(document.schedule, document.settings)
        except InputError:  # the bases are wrong, which their own field says
            found = []
        if len(found) > _MOST_CONFLICTS:
            found[_MOST_CONFLICTS:] = ["The Schedule page lists the rest."]
        self.say("\n".join(found), "bad")


def _in_words(pairing: Pairing) -> str:
    duties = (
        ", ".join(f"{leg.id} (deadhead)" if leg.deadhead else leg.id for leg in duty)
        for duty in pairing.duties
    )
    return f"{pairing.name or pairing.crew or pairing.base}:  {'  ·  rest  ·  '.join(duties)}"

"""Edits on offer, each with its cost and whether it is legal: as a list, and as a dialog."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QWidget

from crewdesk.planning.hand_edits import Edit
from crewdesk.planning.outcomes import Outcome
from crewdesk.ui.plan.view.board import Board
from crewdesk.ui.plan.view.wording import prospect
from crewdesk.ui.theme import colour
from crewdesk.ui.widgets import dialogs
from crewdesk.ui.widgets.text import em, label, named, restyle, tooltip


class Offer(NamedTuple):
    words: str
    outcome: Outcome


class OfferList(QListWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setWordWrap(True)
        named(self, "Where it could go")
        self.offers: Sequence[Offer] = ()
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setTextElideMode(Qt.TextElideMode.ElideNone)

    def show_offers(self, board: Board | None, offers: Sequence[Offer]) -> None:
        self.clear()
        self.offers = offers
        for words, outcome in offers:
            sign = "✓" if outcome.legal else "✕" if outcome.there else "△"
            item = QListWidgetItem(f"{sign} {words}: {outcome.effect}", self)
            item.setToolTip(tooltip(prospect(board, outcome)) if board else "")
            if not outcome.legal:
                item.setForeground(colour("muted"))


class OfferDialog(dialogs.FormDialog):
    """The best offer is chosen to begin with. `others` let one be asked for by hand."""

    def __init__(
        self,
        parent: QWidget,
        board: Board,
        title: str,
        verb: str,
        advice: str,
        offers: Sequence[Offer],
        *others: object,
    ) -> None:
        self._board = board
        self.edit: Edit | None = None
        self.list, self.verdict = OfferList(), label(wrap=True)
        super().__init__(
            parent, title, verb, label(advice, wrap=True), (self.list, 1), *others, self.verdict
        )
        self.verdict.setMinimumHeight(4 * self.fontMetrics().height())
        self.verdict.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.list.setVisible(bool(offers))
        self.resize(em(50), em(34 if offers else 16))
        self.list.setAccessibleName(advice)
        self.list.show_offers(board, offers)
        self.list.currentRowChanged.connect(self.choose)
        self.list.itemDoubleClicked.connect(self.accept)
        self.go.setEnabled(False)
        if offers:
            self.list.setCurrentRow(0)
            self.list.setFocus()

    def choose(self, place: int) -> None:
        if place >= 0:
            self.propose(self.list.offers[place].outcome.edit)

    def propose(self, edit: Edit | None, refusal: str = "") -> None:
        self.edit = edit
        outcome = self._board.adviser.outcome(edit) if edit else None
        self.verdict.setText(prospect(self._board, outcome) if outcome else refusal)
        restyle(self.verdict, "role", "good" if outcome and outcome.legal else "bad")
        self.go.setEnabled(edit is not None)

    def answer(self) -> Edit | None:
        return self.edit if self.run() else None

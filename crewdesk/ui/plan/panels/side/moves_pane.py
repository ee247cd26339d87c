"""Where the selection could go, as a list beside the timeline."""

from PySide6.QtWidgets import QListWidgetItem, QWidget

from crewdesk.ui.plan.editing.chosen import Chosen
from crewdesk.ui.plan.editing.offers import Offer, OfferList
from crewdesk.ui.plan.view.state import PlanState
from crewdesk.ui.plan.view.wording import destination
from crewdesk.ui.widgets.layout import column
from crewdesk.ui.widgets.text import label


class MovesPane(QWidget):
    def __init__(self, state: PlanState) -> None:
        super().__init__()
        self._state = state
        self.summary, self.list = label(role="small", wrap=True), OfferList()
        self.list.itemActivated.connect(self._make_move)
        self.setLayout(column(self.summary, (self.list, 1), margin=6, gap=4))
        state.placements_changed.connect(self._refresh)

    def _refresh(self) -> None:
        chosen, found = Chosen.of(self._state), self._state.placements
        if chosen is None:
            self.list.show_offers(None, ())
            self.summary.setText("Select a flight to see where it could legally go.")
            return
        board, name = chosen.board, chosen.piece.name
        self.list.show_offers(board, [Offer(destination(board, p), p.outcome) for p in found or ()])
        if chosen.is_locked:
            words = f"{chosen.name} is locked. Unlock it to move its flights."
        elif found is None:
            words = "Looking…"
        elif not found:
            words = f"No other pairing could legally take {name}."
        else:
            words = f"Double-click to move {name}."
            if not all(each.outcome.legal for each in found):
                words += " △ fits there, but breaks a rule elsewhere."
        self.summary.setText(board.spelled_out(words))

    def _make_move(self, item: QListWidgetItem) -> None:
        self._state.apply(self.list.offers[self.list.row(item)].outcome.edit)

"""The edits that ask a question first. Each gives None if the planner cancels."""

from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QApplication, QCheckBox, QComboBox, QLineEdit, QWidget

from crewdesk.model.errors import InputError
from crewdesk.model.words import listing
from crewdesk.planning.deadhead_choices import deadhead_choices, gaps_in
from crewdesk.planning.hand_edits import Edit
from crewdesk.planning.placements import best_first
from crewdesk.ui.plan.editing.chosen import Chosen
from crewdesk.ui.plan.editing.offers import Offer, OfferDialog
from crewdesk.ui.plan.view.board import Board
from crewdesk.ui.plan.view.wording import destination, flight_times
from crewdesk.ui.widgets import dialogs
from crewdesk.ui.widgets.layout import column, row
from crewdesk.ui.widgets.text import label, named


def move(parent: QWidget, chosen: Chosen, verb: str = "Move") -> Edit | None:
    return MoveDialog(parent, chosen, verb).answer()


def swap(parent: QWidget, chosen: Chosen) -> Edit | None:
    board = chosen.board
    with waiting():
        swaps = best_first(filter(None, board.adviser.swap_trials(chosen.number)))
    if not swaps:
        raise InputError(f"{chosen.name} meets no pairing that it could legally swap with.")
    offers = [Offer(destination(board, each), each.outcome) for each in swaps]
    advice = "The legal swaps, cheapest first. Each crew takes all that the other has left to fly."
    title = f"Swap the remainder of {board.title(chosen.number)}"
    return OfferDialog(parent, board, title, "Swap", advice, offers).answer()


def deadhead(parent: QWidget, chosen: Chosen) -> Edit | None:
    """In place of the selected one, or else wherever the pairing's legs don't meet."""
    board, leg = chosen.board, chosen.leg
    old = leg.flight.id if leg and leg.deadhead and chosen.selection.scope == "flight" else ""
    gaps = gaps_in(board.adviser, chosen.number, old)
    if not gaps:
        raise InputError(
            f"{chosen.name} leaves its base and returns with no gap for a deadhead. "
            "To replace one, select it."
        )
    with waiting():
        choices = deadhead_choices(board.adviser, chosen.number, old)
    ways = listing(f"from {gap.origin} to {gap.destination}" for gap in gaps)
    if not choices:
        raise InputError(
            f"Nothing {'else ' if old else ''}goes {ways} in time. Import deadhead flights, or add "
            "a ground transfer on the Settings page."
        )
    offers = [
        Offer(", then ".join(map(flight_times, each.flights)), each.outcome) for each in choices
    ]
    advice = f"The crew must get {ways}. Best first, in local times."
    verb = "Replace" if old else "Add"
    return OfferDialog(
        parent, board, f"{verb} a deadhead of {chosen.name}", verb, advice, offers
    ).answer()


def base(parent: QWidget, chosen: Chosen) -> Edit | None:
    settings, pairing = (
        chosen.board.evaluation.settings,
        chosen.board.pairing(chosen.number).pairing,
    )
    crews = [(each, "") for each in settings.bases]
    crews += [(crew.base, crew.name) for crew in settings.practice.carried_in]
    if crews == [(pairing.base, pairing.crew)]:
        raise InputError(f"{pairing.base} is the only base. Add others on the Settings page.")
    choice = named(QComboBox(), "Crew")
    choice.addItems([f"Carried in: {crew} of {home}" if crew else home for home, crew in crews])
    if (pairing.base, pairing.crew) in crews:
        choice.setCurrentIndex(crews.index((pairing.base, pairing.crew)))
    prompt = label(f"The crew of {chosen.name} comes from")
    if dialogs.FormDialog(parent, "Change base or crew", "Change", prompt, choice).run():
        return chosen.editor.set_base(chosen.number, *crews[choice.currentIndex()])
    return None


class MoveDialog(OfferDialog):
    """The legal places in a list, and any other pairing by its name, as a drag allows."""

    def __init__(self, parent: QWidget, chosen: Chosen, verb: str) -> None:
        self._chosen, board = chosen, chosen.board
        with waiting():
            found = board.adviser.placements(chosen.piece)
        self.target = QLineEdit(placeholderText="A name, a number, or “new”")
        self.as_deadhead = QCheckBox("As a &deadhead, and leave the flights where they are")
        any_pairing = label("Or any &pairing")
        any_pairing.setBuddy(self.target)
        super().__init__(
            parent,
            board,
            f"{verb} {board.spelled_out(chosen.piece.name)}",
            verb,
            "Where it fits, best first" if found else "It fits in no other pairing.",
            [Offer(destination(board, each), each.outcome) for each in found],
            column(row(any_pairing, (self.target, 1)), self.as_deadhead),
        )
        self.target.textChanged.connect(self._typed)
        self.as_deadhead.toggled.connect(self._typed)
        if not found:
            self.target.setFocus()

    def choose(self, place: int) -> None:
        with QSignalBlocker(self.target), QSignalBlocker(self.as_deadhead):
            self.target.clear()
            self.as_deadhead.setChecked(False)
        super().choose(place)

    def _typed(self) -> None:
        with QSignalBlocker(self.list):
            self.list.setCurrentRow(-1)
        chosen, text = self._chosen, self.target.text().strip().casefold()
        try:
            if text == "new" and not self.as_deadhead.isChecked():
                self.propose(chosen.editor.move(chosen.piece, None))
                return
            departs = chosen.selection.flights(chosen.board)[0].departs
            edit = (
                chosen.editor.add_deadhead if self.as_deadhead.isChecked() else chosen.editor.move
            )
            self.propose(edit(chosen.piece, _pairing_meant(chosen.board, text, departs)))
        except InputError as refusal:
            self.propose(None, str(refusal))


def _pairing_meant(board: Board, text: str, when: int) -> int:
    """Of the dates that share a name, the one nearest to that instant."""
    pairings = enumerate(board.evaluation.plan.pairings, 1)
    found = [n for n, each in pairings if text and text in (each.name.casefold(), str(n), f"#{n}")]
    if not found:
        raise InputError(f"Give a pairing's name, such as {board.name(1)}, or its number.")
    return min(found, key=lambda n: max(board.span(n)[0] - when, when - board.span(n)[1]))


@contextmanager
def waiting() -> Iterator[None]:
    QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        yield
    finally:
        QApplication.restoreOverrideCursor()

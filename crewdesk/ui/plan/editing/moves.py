"""Where the selection could go: a list beside the timeline, and a dialog for the keyboard."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QCheckBox, QListWidget, QListWidgetItem, QSpinBox, QWidget

from crewdesk.model.errors import InputError
from crewdesk.planning.hand_edits import Edit, Piece
from crewdesk.planning.placements import Placement
from crewdesk.ui.plan.view.board import Board
from crewdesk.ui.plan.view.state import PlanState
from crewdesk.ui.plan.view.wording import destination, prospect
from crewdesk.ui.theme import colour
from crewdesk.ui.widgets import dialogs
from crewdesk.ui.widgets.layout import STRETCH, column, row
from crewdesk.ui.widgets.text import label, restyle, tooltip


class PlacementList(QListWidget):
    def __init__(self) -> None:
        super().__init__()
        self.placements: list[Placement] = []
        self.setAccessibleName("Where it could go")
        self.setUniformItemSizes(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def show_placements(self, board: Board | None, placements: list[Placement]) -> None:
        self.placements = placements
        self.clear()
        for each in placements:
            outcome = each.outcome
            words = f"{'✓' if outcome.legal else '△'} {destination(each)}: {outcome.effect}"
            item = QListWidgetItem(words, self)
            item.setToolTip(tooltip(prospect(board, outcome)) if board else "")
            if not outcome.legal:
                item.setForeground(colour("muted"))


class MovesPane(QWidget):
    def __init__(self, state: PlanState) -> None:
        super().__init__()
        self._state = state
        self.summary, self.list = label(role="small", wrap=True), PlacementList()
        self.list.itemActivated.connect(self._make_move)
        self.setLayout(column(self.summary, (self.list, 1), margin=6, gap=4))
        state.placements_changed.connect(self._refresh)

    def _refresh(self) -> None:
        board, selection, found = self._state.board, self._state.selection, self._state.placements
        piece = selection.piece(board) if board and selection else None
        self.list.show_placements(board, found or [])
        if board is None or piece is None:
            words = "Select a flight to see where it could legally go."
        elif piece.pairing and board.is_locked(board.pairing(piece.pairing)):
            words = f"Pairing {piece.pairing} is locked. Unlock it to move its flights."
        elif found is None:
            words = "Looking…"
        elif not found:
            words = f"No other pairing could legally take {piece.name}."
        else:
            words = f"Double-click to move {piece.name}."
            if not all(each.outcome.legal for each in found):
                words += " △ fits there, but breaks a rule elsewhere."
        self.summary.setText(board.spelled_out(words) if board else words)

    def _make_move(self, item: QListWidgetItem) -> None:
        self._state.apply(self.list.placements[self.list.row(item)].outcome.edit)


class MoveDialog(dialogs.FormDialog):
    """The legal places in a list, and any other pairing by its number, as a drag allows."""

    def __init__(
        self, parent: QWidget, board: Board, piece: Piece, placements: list[Placement], verb: str
    ) -> None:
        self._board, self._piece = board, piece
        self.edit: Edit | None = None
        self.list, self.verdict = PlacementList(), label(wrap=True)
        self.number = QSpinBox(maximum=len(board.evaluation.pairings))
        self.number.setSpecialValueText("New")
        self.ride = QCheckBox("As a &ride, and leave the flights where they are")
        any_pairing = label("Or any &pairing")
        any_pairing.setBuddy(self.number)
        super().__init__(
            parent,
            f"{verb} {board.spelled_out(piece.name)}",
            verb,
            label("Where it fits, best first" if placements else "It fits in no other pairing."),
            (self.list, 1),
            row(any_pairing, self.number, self.ride, STRETCH),
            self.verdict,
        )
        self.verdict.setMinimumHeight(3 * self.fontMetrics().height())
        self.verdict.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.resize(580, 420)
        self.list.show_placements(board, placements)
        self.list.currentRowChanged.connect(self._listed)
        self.list.itemDoubleClicked.connect(self.accept)
        self.number.valueChanged.connect(self._typed)
        self.ride.toggled.connect(self._typed)
        if placements:
            self.list.setCurrentRow(0)
            self.list.setFocus()
        else:
            self._typed()
            self.number.setFocus()

    def _listed(self, place: int) -> None:
        chosen = self.list.placements[place]
        with QSignalBlocker(self.number), QSignalBlocker(self.ride):
            self.number.setValue(chosen.target or 0)
            self.ride.setChecked(False)
        self._offer(chosen.outcome.edit)

    def _typed(self) -> None:
        with QSignalBlocker(self.list):
            self.list.setCurrentRow(-1)
        editor, target = self._board.adviser.editor, self.number.value()
        try:
            if not self.ride.isChecked():
                self._offer(editor.move(self._piece, target or None))
            elif target:
                self._offer(editor.add_ride(self._piece, target))
            else:
                self._offer(None, "Give the number of the pairing whose crew rides.")
        except InputError as refusal:
            self._offer(None, str(refusal))

    def _offer(self, edit: Edit | None, refusal: str = "") -> None:
        self.edit = edit
        outcome = self._board.adviser.outcome(edit) if edit else None
        self.verdict.setText(prospect(self._board, outcome) if outcome else refusal)
        restyle(self.verdict, "role", "good" if outcome and outcome.legal else "bad")
        self.go.setEnabled(edit is not None)

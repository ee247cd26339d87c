"""The views that are tables: open ends or positioning, and changes. And the base of all views."""

from dataclasses import replace

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QComboBox, QWidget

from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.planning.positioning import positioning_table
from crewdesk.tables.plan_changes import changes
from crewdesk.tables.table import Table
from crewdesk.ui.commands import trigger
from crewdesk.ui.document import Document
from crewdesk.ui.plan.view.board import Board
from crewdesk.ui.plan.view.selection import Selection
from crewdesk.ui.plan.view.state import PlanState
from crewdesk.ui.theme import MARGIN
from crewdesk.ui.widgets.layout import STRETCH, button, column, row
from crewdesk.ui.widgets.table_view import TableView
from crewdesk.ui.widgets.text import label, named


class BoardView(QWidget):
    """It is filled only while in view, so that a hidden one adds nothing to an edit."""

    def __init__(self, document: Document, state: PlanState) -> None:
        super().__init__()
        self._document, self._state = document, state
        self._filled_from: Board | None = None
        state.board_changed.connect(self._catch_up)

    def fill(self, board: Board) -> None:
        raise NotImplementedError

    def showEvent(self, event: QShowEvent) -> None:
        self._catch_up()

    def _catch_up(self) -> None:
        board = self._state.board
        if board and board is not self._filled_from and self.isVisible():
            self._filled_from = board
            self.fill(board)


class _PairingTable(TableView):
    """Opening a row goes to the pairing whose number is in the column "Pairing"."""

    def __init__(self, state: PlanState) -> None:
        super().__init__(most_rows=None)
        self._state = state
        self.row_activated.connect(self._open)

    def _open(self, place: int) -> None:
        titles = [each.title for each in self.table.columns]
        number, board = self.table.rows[place][titles.index("Pairing")].value, self._state.board
        if board and isinstance(number, int):
            self._state.select(Selection.of_pairing(board, number), reveal=True)


class PositioningView(BoardView):
    def __init__(self, document: Document, state: PlanState) -> None:
        super().__init__(document, state)
        self.table = _PairingTable(state)
        self.setFocusProxy(self.table.grid)
        self._layout = column(self.table, STRETCH, margin=MARGIN)
        self.setLayout(self._layout)

    def fill(self, board: Board) -> None:
        self.table.set_table(positioning_table(board.evaluation))
        self._layout.setStretch(0, 100 if self.table.table.rows else 0)


class ChangesView(BoardView):
    """Against the plan that this one was repaired from or edited from, or any other scenario."""

    def __init__(self, document: Document, state: PlanState) -> None:
        super().__init__(document, state)
        self.before_edits: dict[str, Evaluation] = {}  # by scenario name, for this sitting
        self._earlier: list[Evaluation] = []
        self.against = named(QComboBox(), "Since")
        self.against.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.against.activated.connect(self._compare)
        self.table = _PairingTable(state)
        self.setFocusProxy(self.against)
        self.summary = label(role="strong", wrap=True)
        self._notice = button("Change notice…", lambda: trigger("print_changes", self), "print")
        top = row(label("Since"), self.against, (self.summary, 1), self._notice)
        self._layout = column(top, self.table, STRETCH, margin=MARGIN)
        self.setLayout(self._layout)

    def fill(self, board: Board) -> None:
        document, current = self._document, self._document.current
        if current is None:
            return
        source, published = document.repaired_from(current), document.project.published_scenario
        others = sorted(
            document.scenarios, key=lambda each: (each is not published, each is not source)
        )
        choices = [
            (f"{each.name} (published)" if each is published else each.name, each.evaluation)
            for each in others
            if each is not current
        ]
        if current.plan.origin == "edited" and current.name in self.before_edits:
            place = 1 if published and published is not current else 0
            choices.insert(place, ("Before the hand edits", self.before_edits[current.name]))
        if board.evaluation is not current.evaluation:
            choices.insert(0, ("Before the schedule changed", current.evaluation))
        self._earlier = [evaluation for _, evaluation in choices]
        self.against.clear()
        self.against.addItems([name for name, _ in choices])
        self.against.setEnabled(bool(choices))
        self._notice.setVisible(published is not None and published is not current)
        self._compare(0)

    def _compare(self, place: int) -> None:
        advice = "There is nothing to compare with yet. Edit or repair this plan, or solve another."
        table = Table("What changed", (), (), notes=(advice,))
        if self._earlier and self._state.board:
            table = changes(self._earlier[place], self._state.board.evaluation).table
        self.summary.setText(" ".join(table.notes))
        self.table.set_table(replace(table, notes=()))
        self.table.setVisible(bool(table.rows))
        self._layout.setStretch(1, 100 if table.rows else 0)

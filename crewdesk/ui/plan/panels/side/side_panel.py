"""Beside the timeline: the linked tables above, and the selection below."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QTabWidget, QWidget

from crewdesk.ui.commands import Commands
from crewdesk.ui.plan.panels.side.details import Details
from crewdesk.ui.plan.panels.side.linked_tables import LinkedTable
from crewdesk.ui.plan.panels.side.listings import FLIGHTS, PAIRINGS, PROBLEMS
from crewdesk.ui.plan.panels.side.moves_pane import MovesPane
from crewdesk.ui.plan.view.selection import SCOPES
from crewdesk.ui.plan.view.state import PlanState
from crewdesk.ui.widgets.layout import STRETCH, Card, column, row, tool_button
from crewdesk.ui.widgets.splitter import Splitter
from crewdesk.ui.widgets.text import named

_BUTTONS = (
    "swap_remainders",
    "move_flights",
    "split_pairing",
    "join_pairings",
    "take_out",
    "lock_pairing",
)


class SidePanel(QWidget):
    def __init__(self, state: PlanState, edits: Commands, timeline: QWidget) -> None:
        super().__init__()
        self._state = state
        self.lists = QTabWidget()
        self.tables = {
            each.title: LinkedTable(state, each) for each in (PAIRINGS, FLIGHTS, PROBLEMS)
        }
        for title, table in self.tables.items():
            self.lists.addTab(table, title)
            table.entered_timeline.connect(timeline.setFocus)
        self.details, self.moves = Details(state), MovesPane(state)
        self.panes = QTabWidget()
        self.panes.addTab(self.details, "Details")
        self.panes.addTab(self.moves, "Where it could go")
        self.scope = named(QComboBox(), "Selected")
        self.scope.setToolTip("What an edit takes (Space)")
        self.scope.addItems(list(SCOPES.values()))
        self.scope.activated.connect(self._set_scope)
        buttons = [tool_button(edits[name], text=False) for name in _BUTTONS]
        for each in buttons:
            each.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # so that the timeline keeps its keys
        self.lists_card = Card("", self.lists, margin=4)
        self.details_card = Card(
            "", (self.panes, 1), row(self.scope, STRETCH, *buttons, gap=0), margin=4
        )
        self.details_card.body.setSpacing(2)
        split = Splitter(
            "plan-down", Qt.Orientation.Vertical, {self.lists_card: 370, self.details_card: 630}
        )
        split.setStretchFactor(0, 0)  # so that both grow with the window
        self.setLayout(column(split))
        state.board_changed.connect(self._count_problems)
        state.placements_changed.connect(self._refresh)

    def _count_problems(self) -> None:
        evaluation = self._state.board.evaluation if self._state.board else None
        found = (
            len(evaluation.violations) + sum(x.unflyable for x in evaluation.uncovered)
            if evaluation
            else 0
        )
        self.lists.setTabText(2, f"Problems ({found:,})" if found else "Problems")

    def _refresh(self) -> None:
        selection, found = self._state.selection, self._state.placements
        self.scope.setEnabled(bool(selection and selection.pairing))
        self.scope.setCurrentText(SCOPES[selection.scope if selection else "flight"])
        legal = sum(each.outcome.legal for each in found or ())
        number = f" ({legal:,})" if selection and found is not None else ""
        self.panes.setTabText(1, f"Where it could go{number}")

    def _set_scope(self, place: int) -> None:
        if selection := self._state.selection:
            self._state.select(replace(selection, scope=list(SCOPES)[place]))

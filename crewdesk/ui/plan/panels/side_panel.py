"""Beside the timeline: the linked tables above, and the selection below."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QTabWidget, QWidget

from crewdesk.ui.plan.editing.edit_commands import Editing
from crewdesk.ui.plan.editing.moves import MovesPane
from crewdesk.ui.plan.panels.details import Details
from crewdesk.ui.plan.panels.linked_tables import LinkedTable
from crewdesk.ui.plan.panels.listings import FLIGHTS, PAIRINGS, PROBLEMS, problems
from crewdesk.ui.plan.view.selection import SCOPES
from crewdesk.ui.plan.view.state import PlanState
from crewdesk.ui.widgets.layout import STRETCH, Card, column, holding, row, tool_button
from crewdesk.ui.widgets.splitter import Splitter
from crewdesk.ui.widgets.text import named

_BUTTONS = (
    "only_takers",
    "move_flights",
    "split_pairing",
    "join_pairings",
    "take_out",
    "lock_pairing",
)


class SidePanel(QWidget):
    def __init__(self, state: PlanState, editing: Editing, timeline: QWidget) -> None:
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
        buttons = [tool_button(editing.named[name], text=False) for name in _BUTTONS]
        for each in buttons:
            each.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # so that the timeline keeps its keys
        self._tools = holding(row(self.scope, STRETCH, *buttons, gap=2))
        lower = Card("", (self.panes, 1), self._tools, margin=4)
        lower.body.setSpacing(2)
        sizes: dict[QWidget, int] = {Card("", self.lists, margin=4): 370, lower: 630}
        split = Splitter("plan-down", Qt.Orientation.Vertical, sizes)
        split.setStretchFactor(0, 0)  # so that both grow with the window
        self.setLayout(column(split))
        self.setMinimumWidth(280)
        state.settled.connect(self._count_problems)  # with the tables, since it repaints them
        state.placements_changed.connect(self._refresh)

    def _count_problems(self) -> None:
        found = sum(1 for _ in problems(self._state.board)) if self._state.board else 0
        self.lists.setTabText(2, f"Problems ({found:,})" if found else "Problems")

    def _refresh(self) -> None:
        selection, found = self._state.selection, self._state.placements
        self.scope.setEnabled(bool(selection and selection.pairing))
        self.scope.setCurrentText(SCOPES[selection.scope if selection else "flight"])
        legal = sum(each.outcome.legal for each in found or ())
        number = f" ({legal:,} legal)" if selection and found is not None else ""
        self.panes.setTabText(1, f"Where it could go{number}")

    def _set_scope(self, place: int) -> None:
        if selection := self._state.selection:
            self._state.select(replace(selection, scope=list(SCOPES)[place]))

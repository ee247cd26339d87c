"""The commands that move about a plan, and change how it is shown."""

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from crewdesk.ui.notifier import notifier
from crewdesk.ui.plan.editing import stepping
from crewdesk.ui.plan.panels.listings import place_of, problems
from crewdesk.ui.plan.timeline.widget import Timeline
from crewdesk.ui.plan.view.filters import is_affected
from crewdesk.ui.plan.view.state import PlanState
from crewdesk.ui.preferences import preferences
from crewdesk.ui.shortcuts import action

ZOOM_STEP = 1.5


class Navigating(QObject):
    def __init__(self, state: PlanState, timeline: Timeline, page: QWidget) -> None:
        super().__init__(page)
        self._state, self._timeline = state, timeline
        canvas = timeline.canvas
        self.menu: list[QAction | None] = [
            action("next_affected", page, lambda: self._to_affected(backwards=False)),
            action("previous_affected", page, lambda: self._to_affected(backwards=True)),
            action("next_fault", page, self._to_problem),
            None,
            action("zoom_in", page, lambda: canvas.zoom(ZOOM_STEP)),
            action("zoom_out", page, lambda: canvas.zoom(1 / ZOOM_STEP)),
            action("fit_all", page, canvas.fit),
            action("fit_pairing", page, canvas.fit_selection),
            action("next_clock", page, state.next_clock),
            action("show_legend", page, self._show_legend),
        ]
        self.named = {each.objectName(): each for each in self.menu if each}
        legend = self.named["show_legend"]
        legend.setCheckable(True)
        legend.setChecked(bool(preferences().value("plan/legend", True, bool)))
        timeline.legend.setVisible(legend.isChecked())

    def _to_affected(self, *, backwards: bool) -> None:
        state, board = self._state, self._state.board
        if board is None:
            return
        found = stepping.next_where(
            board, state.rows, state.selection, is_affected, backwards=backwards
        )
        if found:
            state.select(found, reveal=True)
            self._timeline.setFocus()
        else:
            hidden = board.evaluation.tally.affected_flights
            notifier().note(f"No flight {'that is shown ' * bool(hidden)}is affected.")

    def _to_problem(self) -> None:
        state, board = self._state, self._state.board
        if board is None:
            return
        found = (place_of(board, problem) for problem in problems(board))
        places = list(dict.fromkeys(filter(None, found)))
        if not places:
            notifier().note("No flight is uncovered, and no pairing breaks a rule.")
            return
        here = places.index(state.selection) if state.selection in places else -1
        state.select(places[(here + 1) % len(places)], reveal=True)
        self._timeline.setFocus()

    def _show_legend(self) -> None:
        shown = self.named["show_legend"].isChecked()
        self._timeline.legend.setVisible(shown)
        preferences().setValue("plan/legend", shown)

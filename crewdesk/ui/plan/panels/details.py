"""The selection explained: broken rules, flags in words and in a figure, and the limits."""

from itertools import pairwise

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QScrollArea

from crewdesk.model.evaluation.evaluator import JudgedPairing
from crewdesk.model.evaluation.timed_pairing import State, TimedLeg
from crewdesk.model.words import amount, count
from crewdesk.tables.explanations import explain_crew, explain_leg, flight_summary, route
from crewdesk.ui.plan.panels.connection_figure import ConnectionFigure
from crewdesk.ui.plan.panels.limits import LimitsView
from crewdesk.ui.plan.view.board import Board
from crewdesk.ui.plan.view.selection import Selection
from crewdesk.ui.plan.view.state import PlanState
from crewdesk.ui.plan.view.wording import aircraft, connection_notes
from crewdesk.ui.widgets.layout import STRETCH, column, holding
from crewdesk.ui.widgets.text import label

ADVICE = (
    "Select a flight or a pairing to see why it is flagged and how near its limits it is.\n\n"
    "Drag a flight to another pairing to move it. Double-click takes its duty, and Shift-click "
    "the rest of the pairing. Right-click for all edits and their keys."
)
NO_OVERRUNS = "No flight has an overrun, so none can be flagged. Add them on the Delays page."
_FIRST_PICTURE = 3  # its place in the column


class Details(QScrollArea):
    def __init__(self, state: PlanState) -> None:
        super().__init__(widgetResizable=True)
        self.setAccessibleName("Details")
        self._state = state
        self._heading, self._faults = _words("strong"), _words("bad")
        self._story, self._notes, self._trip = _words(""), _words("muted"), _words("muted")
        self.figure, self.limits = ConnectionFigure(), LimitsView()
        self._labels = self._heading, self._faults, self._story, self._notes, self._trip
        parts = self._heading, self._faults, self._story, self.figure, self.limits, self._notes
        self._column = column(*parts, self._trip, STRETCH, margin=6, gap=5)
        self.setWidget(holding(self._column))
        self.setProperty("role", "clear")
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        state.selection_changed.connect(self._refresh)

    def text(self) -> str:
        return "\n".join(each.text() for each in self._labels if each.text())

    def _refresh(self) -> None:
        board, selection = self._state.board, self._state.selection
        for each in self._labels:
            each.clear()
        drawn = False
        if board is None or selection is None:
            self._notes.setText(ADVICE)
            self._story.setText("" if board is None or board.backdrop.has_overruns else NO_OVERRUNS)
        elif selection.pairing is None:
            left = board.uncovered[selection.flight]
            self._heading.setText(flight_summary(left.flight))
            self._faults.setText(f"✕ {'Unflyable' if left.unflyable else 'Open'}. {left.reason}")
            self._notes.setText(
                "No plan can cover it. Change the flight, or the rules."
                if left.unflyable
                else "Drag it to a pairing, or press M to choose one."
            )
        else:
            drawn = self._show_pairing(board, selection, selection.pairing)
        for each in self._labels:
            each.setVisible(bool(each.text()))
        self.figure.setVisible(drawn)
        self.limits.setVisible(bool(selection and selection.pairing))
        # A small screen has room for one picture: a flight's connection, or a pairing's limits.
        first = self.figure if selection and selection.scope == "flight" else self.limits
        if self._column.indexOf(first) != _FIRST_PICTURE:
            self._column.removeWidget(first)
            self._column.insertWidget(_FIRST_PICTURE, first)

    def _show_pairing(self, board: Board, selection: Selection, number: int) -> bool:
        judged, settings = board.pairing(number), board.evaluation.settings
        timed, notes = judged.timed, []
        cost = amount(judged.bill.total, settings.costs.currency)
        facts = [f"Pairing {number}", timed.base, count(len(timed.duties), "duty", "duties"), cost]
        self._heading.setText(" · ".join(facts + ["locked"] * board.is_locked(judged)))
        faults = "\n".join(f"✕ {each.message}" for each in judged.violations)
        self._faults.setText(board.spelled_out(faults))
        before, leg = selection.legs(board)
        if selection.scope == "pairing":
            before, leg = _worst_flag(judged) or (None, None)
        elif leg:
            part = "Rides as passengers" * leg.deadhead
            facts = [flight_summary(leg.flight), aircraft(leg.flight), part]
            notes.append(" · ".join(filter(None, facts)))
        drawn = before is not None and leg is not None and leg.sit >= 0 and leg.state != State.FIRST
        if leg:
            self._story.setText(explain_leg(before, leg))
            notes += connection_notes(board, judged, leg)
        if before and leg and drawn:
            self.figure.show_connection(before, leg, settings.rules.max_sit)
        others = (pair for pair in pairwise(timed.legs) if pair[1].affected and pair[1] is not leg)
        notes += [f"Also flagged: {explain_leg(*pair)}" for pair in others]
        notes += [explain_crew(timed.crew)] if timed.crew else []
        notes += [each.words for each in board.positionings(judged)]
        self._notes.setText("\n".join(f"• {note}" for note in notes))
        self.limits.show_pairing(timed, settings.rules)
        terms = ", ".join(f"{title.lower()} {amount(cost)}" for title, cost in judged.bill.lines())
        self._trip.setText(f"Route: {route(timed)}\nCost: {terms}" if timed.duties else "")
        return drawn


def _worst_flag(pairing: JudgedPairing) -> tuple[TimedLeg, TimedLeg] | None:
    flags = [pair for pair in pairwise(pairing.timed.legs) if pair[1].affected]
    return min(flags, key=lambda pair: pair[1].slack, default=None)


def _words(role: str) -> QLabel:
    made = label(role=role, wrap=True)
    made.setMinimumWidth(1)  # or one long id would widen the pane
    made.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    made.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    return made

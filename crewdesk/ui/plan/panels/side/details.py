"""The selection explained: broken rules, flags in words and in a figure, and the limits."""

from itertools import pairwise

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QScrollArea

from crewdesk.model.evaluation.evaluator import JudgedPairing
from crewdesk.model.evaluation.timed_pairing import State, TimedLeg
from crewdesk.model.words import amount
from crewdesk.tables.explanations import explain_crew, explain_leg, flight_summary
from crewdesk.ui.plan.panels.side.connection_figure import ConnectionFigure
from crewdesk.ui.plan.panels.side.limits import LimitsView
from crewdesk.ui.plan.view.board import Board
from crewdesk.ui.plan.view.selection import Selection
from crewdesk.ui.plan.view.state import PlanState
from crewdesk.ui.plan.view.wording import (
    connection_notes,
    credit_words,
    flight_times,
    itinerary,
    leg_facts,
)
from crewdesk.ui.widgets.layout import STRETCH, column, holding
from crewdesk.ui.widgets.text import label

ADVICE = (
    "Select a flight or a pairing to see its legs, its credit and how near its limits it is. "
    "Type to search.\n\n"
    "Drag a flight to another pairing to move it. Double-click takes its duty, and Shift-click "
    "the rest of the pairing. Right-click for all edits and their keys."
)
NO_OVERRUNS = "No flight has an overrun, so none can be flagged. Add them on the Delays page."


class Details(QScrollArea):
    def __init__(self, state: PlanState) -> None:
        super().__init__(widgetResizable=True)
        self.setAccessibleName("Details")
        self._state = state
        self._heading, self._credit, self._faults = _words("strong"), _words("muted"), _words("bad")
        self._flight, self._story, self._notes = _words("strong"), _words(""), _words("muted")
        self._legs, self._cost = _words("small"), _words("small")
        self.figure, self.limits = ConnectionFigure(), LimitsView()
        parts = (
            *(self._heading, self._credit, self._faults),
            *(self._flight, self._story, self.figure, self._notes),
            *(self.limits, self._legs, self._cost),
        )
        self._labels = [part for part in parts if isinstance(part, QLabel)]
        self.setWidget(holding(column(*parts, STRETCH, margin=6, gap=5)))
        self.setProperty("role", "clear")
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        state.selection_changed.connect(self._refresh)
        state.style_changed.connect(self._refresh)

    def text(self) -> str:
        return "\n".join(each.text() for each in self._labels if each.text())

    def _refresh(self) -> None:
        board, selection = self._state.board, self._state.selection
        for each in self._labels:
            each.clear()
        drawn = False
        if board is None or selection is None:
            self._notes.setText(ADVICE)
            self._story.setText("" if board is None or board.lookups.has_overruns else NO_OVERRUNS)
        elif selection.pairing is None:
            left = board.uncovered[selection.flight]
            self._heading.setText(flight_summary(left.flight))
            self._faults.setText(f"✕ {'Unflyable' if left.unflyable else 'Open'}. {left.reason}")
            self._notes.setText(
                "No legal pairing can cover it, so the solver plans the other flights."
                if left.unflyable
                else "Drag it to a pairing, or press Enter to choose one."
            )
        else:
            drawn = self._show_pairing(board, selection, selection.pairing)
        for each in self._labels:
            each.setVisible(bool(each.text()))
        self.figure.setVisible(drawn)
        self.limits.setVisible(bool(selection and selection.pairing))

    def _show_pairing(self, board: Board, selection: Selection, number: int) -> bool:
        judged, settings = board.pairing(number), board.evaluation.settings
        timed, notes = judged.timed, []
        facts = [
            board.title(number),
            f"#{number}",
            f"cost {amount(judged.bill.total, settings.costs.currency)}",
        ]
        self._heading.setText(" · ".join([*facts, "locked"] if board.is_locked(judged) else facts))
        faults = "\n".join(f"✕ {each.message}" for each in judged.violations)
        self._faults.setText(board.spelled_out(faults))
        before, leg = selection.legs(board)
        story = []
        self._credit.setText(credit_words(judged) if timed.duties else "")
        if selection.scope == "pairing":
            before, leg = _worst_flag(judged) or (None, None)
        elif leg:
            self._flight.setText(flight_times(leg.flight))
            story.append(leg_facts(board, leg))
        if leg and board.lookups.has_overruns:
            story.append(explain_leg(before, leg))
        self._story.setText("\n".join(story))
        notes += connection_notes(board, judged, leg) if leg else []
        drawn = bool(
            board.lookups.has_overruns
            and before
            and leg
            and leg.sit >= 0
            and leg.state != State.FIRST
        )
        if before and leg and drawn:
            self.figure.show_connection(before, leg, settings.rules.max_sit)
        others = (pair for pair in pairwise(timed.legs) if pair[1].affected and pair[1] is not leg)
        notes += [f"Also flagged: {explain_leg(*pair)}" for pair in others]
        notes += [explain_crew(timed.crew)] if timed.crew else []
        notes += [each.words for each in board.positionings(judged)]
        self._notes.setText("\n".join(f"• {note}" for note in notes))
        self._legs.setText("\n".join(itinerary(board, judged)))
        self.limits.show_pairing(judged)
        terms = ", ".join(f"{title.lower()} {amount(cost)}" for title, cost in judged.bill.lines())
        own = "".join(f"\n{name}: {amount(price)}" for name, price in judged.own.prices)
        self._cost.setText(f"Cost: {terms}{own}" if terms else "")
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

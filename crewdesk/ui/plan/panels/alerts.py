"""The strips that say a plan is not legal, leaves flights uncovered, or is out of date."""

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from crewdesk.ui.document import Document
from crewdesk.ui.plan.editing.replanning import ask_and_repair
from crewdesk.ui.plan.panels.listings import problems
from crewdesk.ui.plan.view.state import PlanState
from crewdesk.ui.widgets.layout import Banner, button, row


class Alerts(QWidget):
    def __init__(self, document: Document, state: PlanState, next_fault: QAction) -> None:
        super().__init__()
        self._document, self._state = document, state
        self.faults = Banner(button("Show next", next_fault.trigger))
        self.stale = Banner(button("Repair…", lambda: ask_and_repair(self, document)))
        for banner in (self.faults, self.stale):
            if layout := banner.layout():
                layout.setContentsMargins(10, 3, 4, 3)
        self.setLayout(row((self.faults, 1), (self.stale, 1)))

    def refresh(self) -> None:
        current, board = self._document.current, self._state.board
        fault = board.evaluation.warning if board else ""
        if board and fault:
            first = next(problems(board))
            fault += f". {f'Pairing {first.number}: ' if first.number else ''}{first.words}"
        stale = self._document.out_of_date(current) if current else ""
        self.faults.say(fault, "bad")
        self.stale.say(stale and f"Out of date. {stale}", "warning")
        self.setVisible(bool(fault or stale))

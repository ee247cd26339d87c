"""Search and filters, which act on the timeline and its tables alike."""

from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QComboBox, QLineEdit, QWidget

from crewdesk.model.evaluation.evaluator import JudgedPairing
from crewdesk.model.evaluation.timed_pairing import TimedLeg
from crewdesk.ui.icons import icon
from crewdesk.ui.plan.editing import stepping
from crewdesk.ui.plan.editing.asking import waiting
from crewdesk.ui.plan.view.board import Board
from crewdesk.ui.plan.view.filters import ANY_STATE, STATES, Filter
from crewdesk.ui.plan.view.state import PlanState
from crewdesk.ui.widgets.layout import STRETCH, button, row
from crewdesk.ui.widgets.text import em, menu_text, named

TYPING_MS = 150


class FilterBar(QWidget):
    def __init__(self, state: PlanState, timeline: QWidget) -> None:
        super().__init__()
        self._state = state
        self.search = named(QLineEdit(placeholderText="Name, flight, airport, tail"), "Find")
        self.search.setClearButtonEnabled(True)
        self.search.addAction(icon("search"), QLineEdit.ActionPosition.LeadingPosition)
        self.search.setMinimumWidth(em(8))
        self.base = named(QComboBox(), "Base")
        self.base.setToolTip("Show one base's pairings")
        self.base.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.kind = named(QComboBox(), "State")
        self.kind.setToolTip("Show pairings with such a flight")
        self.kind.addItems(list(STATES))
        self.kind.setMaxVisibleItems(len(STATES))
        self.search.setMaximumWidth(em(18))
        self.only = button("", lambda: state.set_filter(state.filter.without_only()), "close")
        self.only.setToolTip("Only these pairings are shown. Click to show all (Esc)")
        self._typing = QTimer(self, singleShot=True, interval=TYPING_MS)
        self._typing.timeout.connect(self._apply)
        self.search.textChanged.connect(self._typed)
        for key in (Qt.Key.Key_Down, Qt.Key.Key_Escape):
            leave = QShortcut(
                QKeySequence(key), self.search, context=Qt.ShortcutContext.WidgetShortcut
            )
            leave.activated.connect(timeline.setFocus)
        self.search.returnPressed.connect(self._next_match)
        self.base.currentIndexChanged.connect(self._apply)
        self.kind.currentIndexChanged.connect(self._apply)
        self.setLayout(row(STRETCH, self.only, (self.search, 100), self.base, self.kind, gap=6))
        state.filter_changed.connect(self._refresh)

    def begin_search(self, text: str) -> None:
        self.search.setFocus()
        self.search.setText(text)

    def _typed(self) -> None:
        self._typing.start()

    def _apply(self) -> None:
        self._typing.stop()
        wanted = Filter(self.search.text(), self.base.currentData() or "", self.kind.currentText())
        with waiting():  # fragility is simulated, and limits are read
            self._state.set_filter(wanted)

    def _next_match(self) -> None:
        self._apply()
        state, board = self._state, self._state.board
        if board is None:
            return
        passing = {id(leg) for n in state.rows.numbers for leg in state.filter.legs(board, n)}

        def passes(board: Board, pairing: JudgedPairing, leg: TimedLeg) -> bool:
            return id(leg) in passing

        stateless = board.uncovered if state.filter.state == ANY_STATE else ()
        uncovered = tuple(each for each in stateless if state.filter.finds(board, each))
        found = stepping.next_where(board, state.rows, state.selection, passes, uncovered=uncovered)
        if found:
            state.select(found, reveal=True)
        else:
            state.refused.emit(f"Nothing shown matches {self.search.text()}.")

    def _refresh(self) -> None:
        wanted, board = self._state.filter, self._state.board
        with QSignalBlocker(self.search), QSignalBlocker(self.base), QSignalBlocker(self.kind):
            if self.search.text() != wanted.search:
                self.search.setText(wanted.search)
            self.base.clear()
            self.base.addItem("All bases", "")
            for base in board.evaluation.settings.bases if board else ():
                self.base.addItem(base, base)
            self.base.setCurrentIndex(max(0, self.base.findData(wanted.base)))
            self.kind.setCurrentText(wanted.state)
        is_picked = wanted.only is not None
        title = self.fontMetrics().elidedText(
            wanted.only_title, Qt.TextElideMode.ElideRight, em(22)
        )
        self.only.setText(menu_text(f"{title} ({len(wanted.only or ()):,})"))
        self.only.setVisible(is_picked)
        self.kind.setVisible(not is_picked)
        self.base.setVisible(not is_picked and self.base.count() > 2)

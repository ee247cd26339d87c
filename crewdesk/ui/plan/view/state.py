"""What every part of the Plan page shares: the plan on show, the filter and the selection."""

from dataclasses import replace

from PySide6.QtCore import QObject, QTimer, Signal

from crewdesk.model.evaluation.evaluator import Evaluation, JudgedPairing
from crewdesk.model.schedule.airport_clock import Clock
from crewdesk.model.settings.practice import Requests
from crewdesk.planning.hand_edits import Edit
from crewdesk.planning.placements import Placement
from crewdesk.ui.plan.view.board import Board
from crewdesk.ui.plan.view.filters import Filter
from crewdesk.ui.plan.view.rows import Rows
from crewdesk.ui.plan.view.selection import Selection

SETTLE_MS = 120  # slower work waits until the planner pauses, so that keys and edits never lag
_SLICE, _BREATH_MS = 4, 1  # pairings simulated at a time, and the pause after them


class PlanState(QObject):
    board_changed = Signal()
    schedule_changed = Signal()  # with board_changed, where it is not just an edit
    rows_changed = Signal()
    filter_changed = Signal()
    clock_changed = Signal()
    selection_changed = Signal()
    placements_changed = Signal()
    settled = Signal()
    reveal_wanted = Signal()
    edited = Signal(object, str)  # the new Evaluation, and the label for Undo
    refused = Signal(str)  # why something asked for can't be done

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.board: Board | None = None
        self.filter = Filter()
        self.rows = Rows()
        self._clock: Clock | None = None  # the planner's choice
        self.selection: Selection | None = None
        self._placements: list[Placement] | None = None
        self._settling = QTimer(self, singleShot=True, interval=SETTLE_MS)
        self._settling.timeout.connect(self.settle)
        self._unsimulated: list[JudgedPairing] = []
        self._simulating = QTimer(self, singleShot=True, interval=_BREATH_MS)
        self._simulating.timeout.connect(self._simulate_some)

    def show(self, evaluation: Evaluation | None, requests: Requests) -> None:
        old = self.board
        if old and old.evaluation is evaluation and old.requests == requests:
            return
        board = self.board = Board(evaluation, requests, old) if evaluation else None
        self.selection = self.selection.carried_to(board) if board and self.selection else None
        self._unsimulated = list(evaluation.pairings[::-1]) if evaluation else []
        self._placements = None
        bases = board.evaluation.settings.bases if board else ()
        base = self.filter.base if self.filter.base in bases else ""
        self.filter = replace(self.filter, base=base, only=None)
        self._lay_out_rows(keep_selected=True)
        if not (old and board) or old.backdrop.span != board.backdrop.span:
            self.schedule_changed.emit()
        for signal in (self.board_changed, self.filter_changed, self.rows_changed):
            signal.emit()
        self._selection_is_new()

    def set_filter(self, wanted: Filter) -> None:
        if wanted != self.filter:
            self.filter = wanted
            self._lay_out_rows(keep_selected=False)
            self.filter_changed.emit()
            self.rows_changed.emit()
            self._settling.start()

    @property
    def clock(self) -> Clock:
        clocks = self._clocks()
        return self._clock if self._clock and self._clock in clocks else clocks[0]

    def next_clock(self) -> None:
        clocks = self._clocks()
        self._clock = clocks[(clocks.index(self.clock) + 1) % len(clocks)]
        self.clock_changed.emit()

    def select(self, selection: Selection | None, *, reveal: bool = False) -> None:
        if selection != self.selection:
            self.selection = selection
            self._placements = None
            self._selection_is_new()
        if selection and reveal:
            if self.rows.row_of(selection) is None:
                self.set_filter(Filter())
            self.reveal_wanted.emit()

    @property
    def placements(self) -> list[Placement] | None:
        """Where the selection could go; None until that has been worked out."""
        return self._placements

    def find_placements(self) -> list[Placement]:
        if self._placements is None:
            piece = self.selection.piece(self.board) if self.board and self.selection else None
            self._placements = self.board.adviser.placements(piece) if self.board and piece else []
            self.placements_changed.emit()
        return self._placements

    def settle(self) -> None:
        self._settling.stop()
        self.find_placements()
        self.settled.emit()
        self._simulating.start()

    def apply(self, edit: Edit) -> None:
        if self.board is None:
            return
        plan, selected = self.board.evaluation.plan, self.selection
        pairings = edit.applied_to(plan.pairings)
        if pairings == plan.pairings:
            return
        evaluation = self.board.backdrop.evaluate(plan.edited(pairings))
        if (
            selected and edit.focus
        ):  # so that it follows the flights, even where two crews share one
            number = next(n for n, each in enumerate(pairings, 1) if each is edit.focus)
            self.selection = replace(selected, pairing=number)
        self.edited.emit(evaluation, edit.label)
        self.reveal_wanted.emit()

    def _simulate_some(self) -> None:
        """In slices while the planner pauses, so that no scroll or filter has to wait for it."""
        if self.board is None or self._settling.isActive():
            return
        for _ in range(min(_SLICE, len(self._unsimulated))):
            self.board.backdrop.connections(self._unsimulated.pop())
        if self._unsimulated:
            self._simulating.start()

    def _clocks(self) -> tuple[Clock, ...]:
        return self.board.backdrop.clocks if self.board else (Clock.utc(),)

    def _selection_is_new(self) -> None:
        self.selection_changed.emit()
        self.placements_changed.emit()
        self._settling.start()

    def _lay_out_rows(self, *, keep_selected: bool) -> None:
        if self.board is None:
            self.rows = Rows()
            return
        numbers = self.filter.numbers(self.board)
        if keep_selected and self.selection and self.selection.pairing:
            numbers = sorted({*numbers, self.selection.pairing})
        self.rows = Rows.of(self.board, numbers)

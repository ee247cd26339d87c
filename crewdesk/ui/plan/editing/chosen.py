"""The selection, as the commands that act on it need it."""

from collections.abc import Callable
from typing import Any, NamedTuple

from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.timed_pairing import TimedLeg
from crewdesk.model.settings.requests import Connection
from crewdesk.planning.hand_edits import Piece, PlanEditor
from crewdesk.ui.commands import Command
from crewdesk.ui.plan.view.board import Board
from crewdesk.ui.plan.view.selection import Selection
from crewdesk.ui.plan.view.state import PlanState


class Chosen(NamedTuple):
    board: Board
    selection: Selection
    piece: Piece

    @classmethod
    def of(cls, state: PlanState) -> "Chosen | None":
        board, selection = state.board, state.selection
        piece = selection.piece(board) if board and selection else None
        return cls(board, selection, piece) if board and selection and piece else None

    @property
    def editor(self) -> PlanEditor:
        return self.board.adviser.editor

    @property
    def number(self) -> int:
        if self.selection.pairing is None:
            raise InputError(f"{self.selection.flight} is in no pairing.")
        return self.selection.pairing

    @property
    def name(self) -> str:
        return self.board.name(self.number)

    @property
    def leg(self) -> TimedLeg | None:
        return self.selection.legs(self.board)[1]

    @property
    def connection(self) -> Connection | None:
        before, leg = self.selection.legs(self.board)
        return (before.flight.id, leg.flight.id) if before and leg else None

    @property
    def is_locked(self) -> bool:
        return self.leg is not None and self.board.is_locked(self.board.pairing(self.number))

    def require_unlocked(self) -> None:
        if self.is_locked:
            raise InputError(f"{self.name} is locked. Unlock it to change it.")


Test = Callable[[Chosen], object]


def on_selection(
    state: PlanState,
    menu: str,
    name: str,
    text: str,
    run: Test,
    enabled: Test = lambda chosen: chosen.leg,
    checked: Test | None = None,
    **details: Any,
) -> Command:
    """A command that acts on the selection. By default it needs a flight of a pairing."""

    def of_chosen(work: Test) -> Callable[[], object]:
        return lambda: (chosen := Chosen.of(state)) and work(chosen)

    def attempt() -> None:
        try:
            of_chosen(run)()
        except InputError as refusal:
            state.refused.emit(str(refusal))

    tick = of_chosen(checked) if checked else None
    return Command(
        name, text, attempt, menu=menu, enabled=of_chosen(enabled), checked=tick, **details
    )

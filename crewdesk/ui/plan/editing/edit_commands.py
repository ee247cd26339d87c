"""The commands that act on the selection. Their keys work while the timeline has the focus.

None is a plain letter, since typing searches.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QWidget

from crewdesk.model.errors import InputError
from crewdesk.planning.hand_edits import Edit
from crewdesk.ui.commands import Command, Commands
from crewdesk.ui.document import Document
from crewdesk.ui.plan.editing import asking
from crewdesk.ui.plan.editing.chosen import Chosen, Test, on_selection
from crewdesk.ui.plan.editing.request_commands import RequestCommands
from crewdesk.ui.plan.view.selection import SCOPES
from crewdesk.ui.plan.view.state import PlanState


class Editing:
    def __init__(self, document: Document, state: PlanState, timeline: QWidget) -> None:
        self._document, self._state, self._timeline = document, state, timeline
        heading = "Timeline (the arrow keys select a flight, and typing searches)"
        self.commands = Commands(
            timeline, heading, [*self._edits(), *RequestCommands(document, state).commands()]
        )
        self.commands.refresh_on(state.selection_changed, state.filter_changed)

    def _edits(self) -> list[Command]:
        state = self._state
        select, edit = partial(on_selection, state, "select"), partial(on_selection, state, "edit")

        def making(work: Callable[[Chosen], Edit]) -> Test:
            return lambda chosen: state.apply(work(chosen))

        def anywhere(chosen: Chosen) -> bool:
            return True

        return [
            select(
                "widen_selection",
                "Select flight, duty, onward or pairing",
                self._widen,
                keys="Space",
            ),
            select(
                "only_takers",
                "Show only &where it could go",
                self._only_takers,
                anywhere,
                lambda _: state.filter.only is not None,
                keys="Ctrl+T",
                picture="filter",
            ),
            select(
                "flight_in_schedule",
                "Show in the s&chedule",
                self._show_in_schedule,
                anywhere,
                keys="Ctrl+G",
                picture="schedule",
            ),
            edit(
                "swap_remainders",
                "Swa&p remainders…",
                self._asking(asking.swap),
                keys="Ctrl+E",
                picture="swap",
                hint="Where it meets another pairing, each crew takes the other's onward flights.",
            ),
            edit(
                "move_flights",
                "&Move to…",
                self._asking(asking.move),
                anywhere,
                keys="Return",
                picture="shift",
            ),
            edit(
                "new_pairing",
                "Move to a &new pairing",
                making(lambda c: c.editor.move(c.piece, None)),
                anywhere,
                keys="Ctrl+Shift+N",
                picture="add",
            ),
            edit(
                "split_pairing",
                "&Split before this flight",
                making(lambda c: c.editor.split(c.number, c.selection.flight)),
                lambda c: c.connection,
                keys="Ctrl+K",
                picture="split",
            ),
            edit("join_pairings", "&Join with…", self._join, keys="Ctrl+J", picture="join"),
            edit(
                "take_out",
                "&Take out",
                making(lambda c: c.editor.take_out(c.piece)),
                keys="Del Backspace",
                picture="remove",
            ),
            edit(
                "add_deadhead",
                "&Add or replace a deadhead…",
                self._asking(asking.deadhead),
                keys="Ctrl+Shift+D",
                picture="flight",
            ),
            edit(
                "deadhead_flight",
                "&Deadhead on this flight",
                making(_other_part),
                checked=lambda c: c.leg and c.leg.deadhead,
                keys="Ctrl+D",
            ),
            edit(
                "change_base",
                "Change &base or crew…",
                self._asking(asking.base),
                keys="Ctrl+B",
                picture="base",
            ),
            Command(
                "drop_unknown",
                "Dr&op cancelled and deleted flights",
                self._drop_unknown,
                menu="tidy",
                enabled=self._is_untidy,
            ),
        ]

    def _asking(self, ask: Callable[[QWidget, Chosen], Edit | None]) -> Test:
        def run(chosen: Chosen) -> None:
            chosen.require_unlocked()
            edit = ask(self._timeline, chosen)
            # A solve may finish, and bring another plan, while the dialog is open.
            if edit and self._state.board is chosen.board:
                self._state.apply(edit)

        return run

    def _widen(self, chosen: Chosen) -> None:
        scopes = list(SCOPES)
        wider = scopes[(scopes.index(chosen.selection.scope) + 1) % len(scopes)]
        self._state.select(replace(chosen.selection, scope=wider))

    def _only_takers(self, chosen: Chosen) -> None:
        state = self._state
        if state.filter.only is not None:
            state.set_filter(state.filter.without_only())
        else:
            numbers = chosen.selection.pairing, *(each.target for each in state.find_placements())
            title = chosen.board.spelled_out(f"Could take {chosen.piece.name}")
            state.set_filter(
                replace(state.filter, only=frozenset(filter(None, numbers)), only_title=title)
            )
        state.select(chosen.selection, reveal=True)

    def _show_in_schedule(self, chosen: Chosen) -> None:
        self._document.show_in_schedule(chosen.selection.flight)

    def _join(self, chosen: Chosen) -> None:
        self._state.select(replace(chosen.selection, scope="pairing"))
        if whole := Chosen.of(self._state):
            self._asking(partial(asking.move, verb="Join"))(whole)

    def _is_untidy(self) -> bool:
        faults = self._state.board.evaluation.violations if self._state.board else ()
        return any(each.rule in ("known_flight", "empty_duty") for each in faults)

    def _drop_unknown(self) -> None:
        try:
            if board := self._state.board:
                self._state.apply(board.adviser.editor.drop_unknown())
        except InputError as refusal:
            self._state.refused.emit(str(refusal))


def _other_part(chosen: Chosen) -> Edit:
    is_passenger = bool(chosen.leg and chosen.leg.deadhead)
    return chosen.editor.set_deadhead(
        chosen.number, chosen.selection.flight, deadhead=not is_passenger
    )

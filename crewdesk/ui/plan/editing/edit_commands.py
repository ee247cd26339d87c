"""The commands that act on the selection. Their keys work while the timeline has the focus.

None is a plain letter, since typing searches.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtWidgets import QWidget

from crewdesk.model.errors import InputError
from crewdesk.model.words import count
from crewdesk.planning.hand_edits import Edit
from crewdesk.ui.commands import Command, Commands
from crewdesk.ui.document import Document
from crewdesk.ui.notifier import notifier
from crewdesk.ui.plan.editing import asking, requests
from crewdesk.ui.plan.editing.chosen import Chosen
from crewdesk.ui.plan.view.selection import SCOPES
from crewdesk.ui.plan.view.state import PlanState

Test = Callable[[Chosen], object]


class Editing:
    def __init__(self, document: Document, state: PlanState, timeline: QWidget) -> None:
        self._document, self._state, self._timeline = document, state, timeline
        heading = "Timeline (the arrow keys select a flight, and typing searches)"
        self.commands = Commands(timeline, heading, [*self._edits(), *self._requests()])
        self.commands.refresh_on(state.selection_changed, state.filter_changed)

    def _edits(self) -> list[Command]:
        state = self._state
        select, edit = partial(self._command, "select"), partial(self._command, "edit")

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
        ]

    def _requests(self) -> list[Command]:
        state, request = self._state, partial(self._command, "requests")

        def wishing(name: str, text: str, wish: requests.Wish, keys: str) -> Command:
            def has(chosen: Chosen) -> bool:
                return chosen.connection in getattr(chosen.board.requests, wish)

            def flip(chosen: Chosen) -> None:
                if chosen.connection:
                    requests.request(
                        self._document, chosen.connection, None if has(chosen) else wish
                    )

            return request(name, text, flip, lambda chosen: chosen.connection, has, keys=keys)

        return [
            request(
                "lock_pairing",
                "&Lock pairing",
                self._lock,
                checked=lambda c: c.is_locked,
                keys="Ctrl+L",
                picture="lock",
            ),
            Command(
                "lock_shown",
                "Lock all pairin&gs shown",
                self._lock_shown,
                keys="Ctrl+Shift+L",
                menu="requests",
                enabled=lambda: state.rows.numbers,
            ),
            wishing(
                "forbid_connection",
                "&Forbid the connection into this flight",
                "forbidden",
                "Ctrl+Shift+F",
            ),
            wishing(
                "require_connection",
                "Re&quire the connection into this flight",
                "required",
                "Ctrl+Shift+K",
            ),
            Command(
                "drop_unknown",
                "Dr&op cancelled and deleted flights",
                self._drop_unknown,
                menu="tidy",
                enabled=self._is_untidy,
            ),
        ]

    def _command(
        self,
        menu: str,
        name: str,
        text: str,
        run: Test,
        enabled: Test = lambda chosen: chosen.leg,
        checked: Test | None = None,
        **details: Any,
    ) -> Command:
        """By default it needs a flight of a pairing."""

        def of_chosen(work: Test) -> Callable[[], object]:
            return lambda: (chosen := Chosen.of(self._state)) and work(chosen)

        def attempt() -> None:
            try:
                of_chosen(run)()
            except InputError as refusal:
                self._state.refused.emit(str(refusal))

        tick = of_chosen(checked) if checked else None
        return Command(
            name, text, attempt, menu=menu, enabled=of_chosen(enabled), checked=tick, **details
        )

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

    def _lock(self, chosen: Chosen) -> None:
        pairing = chosen.board.evaluation.plan.pairings[chosen.number - 1]
        if chosen.is_locked:
            requests.unlock(self._document, [pairing])
        elif chosen.board.pairing(chosen.number).violations:
            raise InputError(f"{chosen.name} breaks a rule. Mend it before locking it.")
        else:
            requests.lock(self._document, [pairing], f"Lock {chosen.name}")

    def _lock_shown(self) -> None:
        if board := self._state.board:
            shown = [board.pairing(number) for number in self._state.rows.numbers]
            legal = [judged.pairing for judged in shown if not judged.violations]
            requests.lock(self._document, legal, f"Lock {count(len(legal), 'pairing')}")
            if left := len(shown) - len(legal):
                self._state.refused.emit(
                    f"Not locked: {count(left, 'pairing')} with a broken rule."
                )
            else:
                notifier().note(f"Locked {count(len(legal), 'pairing')}.")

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

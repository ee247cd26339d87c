"""The commands that act on the selection. Their keys work while the timeline has the focus."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QWidget

from crewdesk.model.errors import InputError
from crewdesk.model.settings.practice import Connection
from crewdesk.model.words import count
from crewdesk.planning.hand_edits import Piece, PlanEditor
from crewdesk.ui.document import Document
from crewdesk.ui.notifier import notifier
from crewdesk.ui.plan.editing import replanning
from crewdesk.ui.plan.editing.moves import MoveDialog
from crewdesk.ui.plan.view.board import Board
from crewdesk.ui.plan.view.selection import SCOPES, Selection
from crewdesk.ui.plan.view.state import PlanState
from crewdesk.ui.shortcuts import action
from crewdesk.ui.widgets import dialogs
from crewdesk.ui.widgets.text import label, named


class Chosen(NamedTuple):
    board: Board
    selection: Selection
    piece: Piece

    @property
    def editor(self) -> PlanEditor:
        return self.board.adviser.editor

    @property
    def number(self) -> int:
        if self.selection.pairing is None:
            raise InputError(f"{self.selection.flight} is in no pairing.")
        return self.selection.pairing

    @property
    def connection(self) -> Connection | None:
        before, leg = self.selection.legs(self.board)
        return (before.flight.id, leg.flight.id) if before and leg else None


class Editing(QObject):
    def __init__(self, document: Document, state: PlanState, timeline: QWidget) -> None:
        super().__init__(timeline)
        self._document, self._state, self._timeline = document, state, timeline
        groups: list[dict[str, Callable[[Chosen], object]]] = [
            {"widen_selection": self._widen, "only_takers": self._only_takers},
            {
                "move_flights": self._move,
                "new_pairing": lambda c: state.apply(c.editor.move(c.piece, None)),
                "split_pairing": lambda c: state.apply(
                    c.editor.split(c.number, c.selection.flight)
                ),
                "join_pairings": self._join,
                "take_out": lambda c: state.apply(c.editor.take_out(c.piece)),
                "ride_flight": self._ride,
                "change_base": self._change_base,
            },
            {
                "lock_pairing": self._lock,
                "forbid_connection": lambda c: self._request(c, "forbidden"),
                "require_connection": lambda c: self._request(c, "required"),
            },
            {"flight_in_schedule": lambda c: document.show_in_schedule(c.selection.flight)},
        ]
        self.menu: list[QAction | None] = []
        for group in groups:
            self.menu += [*(self._on_selection(name, run) for name, run in group.items()), None]
        self.menu[-1:] = [
            action("lock_shown", timeline, self._lock_shown),
            action("drop_unknown", timeline, self._drop_unknown),
        ]
        self.named = {each.objectName(): each for each in self.menu if each}
        state.selection_changed.connect(self._refresh)
        state.filter_changed.connect(self._refresh)
        self._refresh()

    def _on_selection(self, name: str, run: Callable[[Chosen], object]) -> QAction:
        def attempt() -> None:
            try:
                if chosen := self._chosen():
                    run(chosen)
            except InputError as refusal:
                self._state.refused.emit(str(refusal))
            self._refresh()

        return action(name, self._timeline, attempt)

    def _chosen(self) -> Chosen | None:
        board, selection = self._state.board, self._state.selection
        piece = selection.piece(board) if board and selection else None
        return Chosen(board, selection, piece) if board and selection and piece else None

    def _refresh(self) -> None:
        board, chosen = self._state.board, self._chosen()
        leg = chosen.selection.legs(chosen.board)[1] if chosen else None
        connection = chosen.connection if chosen else None
        for each in self.named.values():
            each.setEnabled(leg is not None)
        for name in ("move_flights", "new_pairing", "only_takers", "flight_in_schedule"):
            self.named[name].setEnabled(chosen is not None)
        for name in ("split_pairing", "forbid_connection", "require_connection"):
            self.named[name].setEnabled(connection is not None)
        self.named["lock_shown"].setEnabled(bool(self._state.rows.numbers))
        broken = {each.rule for each in board.evaluation.violations} if board else set()
        untidy = bool(broken & {"known_flight", "empty_duty"})
        self.named["drop_unknown"].setEnabled(untidy)
        self.named["drop_unknown"].setVisible(untidy)
        requests = self._document.settings.requests
        locked = chosen and leg and chosen.board.is_locked(chosen.board.pairing(chosen.number))
        for name, on in (
            ("only_takers", self._state.filter.only is not None),
            ("ride_flight", leg and leg.deadhead),
            ("lock_pairing", locked),
            ("forbid_connection", connection in requests.forbidden),
            ("require_connection", connection in requests.required),
        ):
            self.named[name].setCheckable(True)
            self.named[name].setChecked(bool(on))

    def _widen(self, chosen: Chosen) -> None:
        scopes = list(SCOPES)
        wider = scopes[(scopes.index(chosen.selection.scope) + 1) % len(scopes)]
        self._state.select(replace(chosen.selection, scope=wider))

    def _only_takers(self, chosen: Chosen) -> None:
        state = self._state
        numbers = chosen.selection.pairing, *(each.target for each in state.find_placements())
        only = frozenset(filter(None, numbers)) if state.filter.only is None else None
        state.set_filter(replace(state.filter, only=only))
        state.select(chosen.selection, reveal=True)

    def _move(self, chosen: Chosen, verb: str = "Move") -> None:
        placements = self._state.find_placements()
        dialog = MoveDialog(self._timeline, chosen.board, chosen.piece, placements, verb)
        # A solve may finish, and bring another plan, while the dialog is open.
        if dialog.run() and dialog.edit and self._state.board is chosen.board:
            self._state.apply(dialog.edit)

    def _join(self, chosen: Chosen) -> None:
        self._state.select(replace(chosen.selection, scope="pairing"))
        if whole := self._chosen():
            self._move(whole, "Join")

    def _ride(self, chosen: Chosen) -> None:
        if leg := chosen.selection.legs(chosen.board)[1]:
            edit = chosen.editor.set_ride(chosen.number, leg.flight.id, ride=not leg.deadhead)
            self._state.apply(edit)

    def _change_base(self, chosen: Chosen) -> None:
        settings = chosen.board.evaluation.settings
        pairing = chosen.board.pairing(chosen.number).pairing
        crews = [(base, "") for base in settings.bases]
        crews += [(crew.base, crew.name) for crew in settings.practice.carried_in]
        if crews == [(pairing.base, pairing.crew)]:
            raise InputError(f"{pairing.base} is the only base. Add others on the Settings page.")
        choice = named(QComboBox(), "Crew")
        choice.addItems([f"Carried in: {c} of {base}" if c else base for base, c in crews])
        if (pairing.base, pairing.crew) in crews:
            choice.setCurrentIndex(crews.index((pairing.base, pairing.crew)))
        prompt = label(f"The crew of pairing {chosen.number} comes from")
        dialog = dialogs.FormDialog(self._timeline, "Change base or crew", "Change", prompt, choice)
        if dialog.run() and self._state.board is chosen.board:
            self._state.apply(chosen.editor.set_base(chosen.number, *crews[choice.currentIndex()]))

    def _lock(self, chosen: Chosen) -> None:
        judged = chosen.board.pairing(chosen.number)
        if chosen.board.is_locked(judged):
            replanning.unlock(self._document, judged.pairing, f"Unlock pairing {chosen.number}")
        elif judged.violations:
            raise InputError(f"Pairing {chosen.number} breaks a rule. Mend it before locking it.")
        else:
            replanning.lock(self._document, [judged.pairing], f"Lock pairing {chosen.number}")

    def _lock_shown(self) -> None:
        if board := self._state.board:
            shown = [board.pairing(number) for number in self._state.rows.numbers]
            legal = [judged.pairing for judged in shown if not judged.violations]
            replanning.lock(self._document, legal, f"Lock {count(len(legal), 'pairing')}")
            if left := len(shown) - len(legal):
                self._state.refused.emit(
                    f"Not locked: {count(left, 'pairing')} with a broken rule."
                )
            else:
                notifier().note(f"Locked {count(len(legal), 'pairing')}.")

    def _request(self, chosen: Chosen, wish: replanning.Wish) -> None:
        if connection := chosen.connection:
            had = connection in getattr(chosen.board.requests, wish)
            replanning.request(self._document, connection, None if had else wish)

    def _drop_unknown(self) -> None:
        try:
            if board := self._state.board:
                self._state.apply(board.adviser.editor.drop_unknown())
        except InputError as refusal:
            self._state.refused.emit(str(refusal))

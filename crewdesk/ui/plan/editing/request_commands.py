"""The commands that lock pairings, and forbid or require connections."""

from functools import partial

from crewdesk.model.errors import InputError
from crewdesk.model.words import count
from crewdesk.ui.commands import Command
from crewdesk.ui.document import Document
from crewdesk.ui.notifier import notifier
from crewdesk.ui.plan.editing import requests
from crewdesk.ui.plan.editing.chosen import Chosen, on_selection
from crewdesk.ui.plan.view.state import PlanState


class RequestCommands:
    def __init__(self, document: Document, state: PlanState) -> None:
        self._document, self._state = document, state

    def commands(self) -> list[Command]:
        state, request = self._state, partial(on_selection, self._state, "requests")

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
        ]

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

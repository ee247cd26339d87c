"""Making and withdrawing locks, and requests about connections."""

from collections.abc import Iterable, Sequence
from typing import Literal

from crewdesk.model.pairing import Pairing
from crewdesk.model.settings.requests import Connection
from crewdesk.model.words import listing
from crewdesk.ui.document import Document

Wish = Literal["forbidden", "required"]


def lock(document: Document, pairings: Iterable[Pairing], words: str) -> None:
    """An older lock on any of their operated flights gives way, since both could not be met."""
    new = list(pairings)
    flown = {id for pairing in new for id in pairing.operated}
    kept = [old for old in document.settings.requests.locked if flown.isdisjoint(old.operated)]
    document.change_settings({"requests.locked": tuple(dict.fromkeys([*kept, *new]))}, words)


def unlock(document: Document, pairings: Sequence[Pairing]) -> None:
    freed = set(pairings)
    kept = tuple(old for old in document.settings.requests.locked if old not in freed)
    words = f"Unlock {listing((pairing.title for pairing in pairings), most=3)}"
    document.change_settings({"requests.locked": kept}, words)


def request(document: Document, connection: Connection, wish: Wish | None) -> None:
    """A connection is forbidden, required or neither, so one wish replaces the other."""
    requests = document.settings.requests
    changes = {
        f"requests.{name}": (
            *(each for each in old if each != connection),
            *([connection] if wish == name else []),
        )
        for name, old in (("forbidden", requests.forbidden), ("required", requests.required))
    }
    verb = {"forbidden": "Forbid", "required": "Require", None: "Withdraw the request about"}[wish]
    document.change_settings(changes, f"{verb} the connection {connection[0]} to {connection[1]}")

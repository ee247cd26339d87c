"""Locks, requests about connections, and solving again round them."""

from collections.abc import Iterable
from typing import Literal

from PySide6.QtWidgets import QDoubleSpinBox, QWidget

from crewdesk.model.pairing import Pairing
from crewdesk.model.settings.declaration import DEAREST
from crewdesk.model.settings.practice import Connection
from crewdesk.ui.document import Document
from crewdesk.ui.widgets import dialogs
from crewdesk.ui.widgets.layout import STRETCH, row
from crewdesk.ui.widgets.text import label, named

Wish = Literal["forbidden", "required"]


def lock(document: Document, pairings: Iterable[Pairing], words: str) -> None:
    """An older lock on any of their operated flights gives way, since both could not be met."""
    new = list(pairings)
    flown = {leg for pairing in new for leg in pairing.legs if not leg.deadhead}
    kept = [old for old in document.settings.requests.locked if flown.isdisjoint(old.legs)]
    document.change_settings({"requests.locked": tuple(dict.fromkeys([*kept, *new]))}, words)


def unlock(document: Document, pairing: Pairing, words: str) -> None:
    kept = tuple(old for old in document.settings.requests.locked if old != pairing)
    document.change_settings({"requests.locked": kept}, words)


def request(document: Document, connection: Connection, wish: Wish | None) -> None:
    """A connection is forbidden, required or neither, so one wish replaces the other."""
    requests = document.settings.requests
    changes = {
        f"requests.{name}": (
            *(each for each in old if each != connection),
            *[connection] * (wish == name),
        )
        for name, old in (("forbidden", requests.forbidden), ("required", requests.required))
    }
    verb = {"forbidden": "Forbid", "required": "Require", None: "Free"}[wish]
    document.change_settings(changes, f"{verb} the connection {connection[0]} to {connection[1]}")


def solve_the_rest(document: Document) -> None:
    if current := document.current:
        document.solver.solve(document.settings.changed({"objective.model": current.model}))


def ask_and_repair(parent: QWidget, document: Document) -> None:
    current, settings = document.current, document.settings
    if current is None:
        return
    price = named(QDoubleSpinBox(maximum=DEAREST, singleStep=100), "Price of a change")
    price.setGroupSeparatorShown(True)
    price.setValue(settings.objective.change_price)
    price.selectAll()
    shown = price.value()
    why = document.out_of_date(current) or current.evaluation.warning
    dialog = dialogs.FormDialog(
        parent,
        f"Repair {current.name}",
        "Repair",
        label(why or "Nothing has changed since this plan was made.", "strong", wrap=True),
        label(
            "Repair makes a legal plan for today's schedule and settings, as a new scenario. "
            "The higher the price, the more of this plan's pairings it keeps.",
            wrap=True,
        ),
        row(
            label("Price of a change"),
            price,
            label(f"{settings.costs.currency} a pairing".strip(), "muted"),
            STRETCH,
        ),
    )
    if dialog.run():
        if price.value() != shown:
            change = {"objective.change_price": price.value()}
            document.change_settings(change, "Change the price of a change")
        document.solver.repair(current)

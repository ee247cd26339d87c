"""The planner's locks and requests about connections, to review, add and withdraw."""

from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QAbstractItemView, QCompleter, QLineEdit, QListWidget, QListWidgetItem

from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.missed_requests import unmet_requests
from crewdesk.model.pairing import Pairing
from crewdesk.model.settings.requests import Connection
from crewdesk.model.words import count
from crewdesk.ui.document import Document
from crewdesk.ui.icons import icon
from crewdesk.ui.plan.editing import requests
from crewdesk.ui.plan.panels.views.tables import BoardView
from crewdesk.ui.plan.view.board import Board
from crewdesk.ui.plan.view.state import PlanState
from crewdesk.ui.theme import MARGIN
from crewdesk.ui.widgets.layout import STRETCH, Banner, button, column, row
from crewdesk.ui.widgets.text import label, named

ADVICE = (
    "Every solve and repair keeps to these. Right-click a flight on the timeline to lock its "
    "pairing, or to forbid or require the connection into it. "
    "Or give any two flights by their IDs on the Schedule page."
)


class _Request(NamedTuple):
    setting: str
    value: Pairing | Connection
    words: str


class RequestsView(BoardView):
    def __init__(self, document: Document, state: PlanState) -> None:
        super().__init__(document, state)
        self._requests: list[_Request] = []
        self.list = named(QListWidget(), "Requests")
        self.list.setUniformItemSizes(True)
        self.list.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.list.itemSelectionChanged.connect(self._enable)
        self.first = named(QLineEdit(placeholderText="First flight"), "First flight")
        self.second = named(QLineEdit(placeholderText="Next flight"), "Next flight")
        self.refusal = Banner()
        self.setFocusProxy(self.first)
        self._some = button("Withdraw", self.withdraw, "remove")
        self._all = button("Withdraw all", self._withdraw_all)
        forbid = button("Forbid", lambda: self.add("forbidden"))
        require = button("Require", lambda: self.add("required"))
        self.setLayout(
            column(
                row(label("Locks and connections", "heading"), STRETCH, self._some, self._all),
                label(ADVICE, "muted", wrap=True),
                row(self.first, self.second, forbid, require),
                self.refusal,
                (self.list, 1),
                margin=MARGIN,
            )
        )

    def fill(self, board: Board) -> None:
        asked = board.requests
        self._requests = [
            _Request(name, pair, f"{name.capitalize()}: {pair[0]}, then {pair[1]}")
            for name, pairs in (("forbidden", asked.forbidden), ("required", asked.required))
            for pair in pairs
        ]
        for pairing, number in zip(asked.locked, board.lock_numbers, strict=True):
            which = f" {board.title(number) if number else pairing.name}".rstrip()
            flights = ", ".join(leg.id for leg in pairing.legs)
            self._requests.append(_Request("locked", pairing, f"Locked{which}: {flights}"))
        self.list.clear()
        unmet = set(unmet_requests(board.evaluation.plan, asked))
        for setting, value, words in self._requests:
            if (setting, value) in unmet:
                QListWidgetItem(icon("warning", "warning"), f"{words} (not met here)", self.list)
            else:
                QListWidgetItem(icon("good", "good"), words, self.list)
        for field in (self.first, self.second):
            if old := field.completer():
                old.deleteLater()
            completer = QCompleter(list(self._document.schedule.any_by_id), field)
            completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
            completer.setFilterMode(Qt.MatchFlag.MatchContains)
            field.setCompleter(completer)
        self._enable()

    def add(self, wish: requests.Wish) -> None:
        connection = self.first.text().strip(), self.second.text().strip()
        try:
            self._check(connection)
        except InputError as refusal:
            self.refusal.say(str(refusal), "bad")
            return
        self.refusal.say("")
        self.first.clear()
        self.second.clear()
        requests.request(self._document, connection, wish)

    def withdraw(self) -> None:
        gone = {index.row() for index in self.list.selectedIndexes()}
        kept = [each for place, each in enumerate(self._requests) if place not in gone]
        changes = {
            f"requests.{name}": tuple(each.value for each in kept if each.setting == name)
            for name in ("locked", "forbidden", "required")
        }
        self._document.change_settings(changes, f"Withdraw {count(len(gone), 'request')}")

    def _withdraw_all(self) -> None:
        self.list.selectAll()
        self.withdraw()

    def _check(self, connection: Connection) -> None:
        flights = self._document.schedule.any_by_id
        for id in connection:
            if id not in flights:
                raise InputError(
                    f"No flight has the id {id}. Type part of one, and pick it from the list."
                    if id
                    else "Give two flights."
                )
        first, second = (flights[id] for id in connection)
        if first.destination != second.origin:
            raise InputError(
                f"{first.id} lands at {first.destination}, but {second.id} leaves from "
                f"{second.origin}. Choose flights that meet."
            )
        repeats = self._document.settings.practice.repeat == "weekly"
        if second.departs < first.arrives and not repeats:
            raise InputError(f"{second.id} leaves before {first.id} lands. Choose a later flight.")

    def _enable(self) -> None:
        self._some.setEnabled(bool(self.list.selectedIndexes()))
        self._all.setEnabled(bool(self._requests))

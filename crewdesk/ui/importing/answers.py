"""The answers to the preview's open question, as buttons beside it."""

from collections import Counter
from collections.abc import Iterator, Mapping
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QPushButton, QWidget

from crewdesk.files.schedule.columns.clock_statements import other_clock
from crewdesk.files.schedule.columns.roles import FIELDS
from crewdesk.files.schedule.messages import ColumnDoubt
from crewdesk.files.schedule.options import ImportOptions
from crewdesk.files.schedule.preview import Preview
from crewdesk.model.schedule.airports import find_airport
from crewdesk.ui.importing.attempt import Attempt
from crewdesk.ui.widgets.layout import button, row
from crewdesk.ui.widgets.text import menu_text

_MOST_CARRIERS = 3


class Answer(NamedTuple):
    words: str
    changes: Mapping[str, object]  # by field of ImportOptions


READINGS = (
    Answer("Local time", {"times": "local", "clock": ""}),
    Answer("UTC", {"times": "utc", "clock": ""}),
    Answer("One clock", {"times": "clock", "clock": ""}),
)
DATE_ORDERS = Answer("Day first", {"day_first": True}), Answer("Month first", {"day_first": False})
WEEK_STARTS = Answer("Monday", {"sunday_first": False}), Answer("Sunday", {"sunday_first": True})


class AnswerButtons(QWidget):
    answered = Signal(object)  # an Answer's changes

    def __init__(self) -> None:
        super().__init__()
        self.buttons: list[QPushButton] = []
        self._row = row()
        self.setLayout(self._row)

    def offer(self, read: Attempt) -> None:
        for old in self.buttons:
            old.hide()
            old.deleteLater()
        self.buttons = [
            button(menu_text(words), partial(self.answered.emit, changes))
            for words, changes in _answers(read)
        ]
        for each in self.buttons:
            self._row.addWidget(each)
        self.setVisible(bool(self.buttons))


def zone_clocks(found: Preview) -> list[Answer]:
    """The clock that the file names, then those of its airports, busiest first."""
    named = other_clock(found.tables[0]) if "departure" in found.tables[0].layout else None
    uses = Counter(flight.origin for flight in found.schedule.flights)
    airports = filter(None, map(find_airport, sorted(found.airports, key=lambda c: -uses[c])))
    zones = [str(named.zone)] if named and named.zone else []
    return [zone_clock(zone) for zone in dict.fromkeys([*zones, *(a.zone for a in airports)])]


def zone_clock(zone: str) -> Answer:
    city = zone.rpartition("/")[2].replace("_", " ")
    return Answer(f"{city} time", {"times": None, "clock": zone})


def _answers(read: Attempt) -> Iterator[Answer]:
    if not (found := read.preview) or not found.findings.questions:
        return
    question = found.findings.questions[0]
    if question.topic == "times":
        yield from (*zone_clocks(found)[:1], *READINGS)
    elif question.topic == "date order":
        yield from DATE_ORDERS
    elif question.topic == "week":
        yield from WEEK_STARTS
    elif question.topic == "carriers":
        for code, _ in Counter(found.carriers).most_common(_MOST_CARRIERS):
            yield Answer(f"Only {code[:10] or 'the unnamed'}", {"carriers": frozenset({code})})
        yield Answer("All of them", {"carriers": frozenset(found.carriers)})
    for doubt in found.findings.doubts:
        if doubt.question == question:
            yield from _meanings(doubt, read.options)


def _meanings(doubt: ColumnDoubt, options: ImportOptions) -> Iterator[Answer]:
    table = doubt.table
    for name in doubt.fields:
        layout = {**table.layout, name: doubt.column}
        yield Answer(FIELDS[name], {"layouts": {**options.layouts, table.signature: layout}})
    yield Answer("Ignore it", {"ignored": options.ignored | {doubt.title}})

"""Ticking the fleets to crew, among those of the schedule."""

from collections import Counter
from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QMenu

from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.words import count, listing
from crewdesk.ui.settings.draft import Draft
from crewdesk.ui.widgets.menu_button import MenuButton
from crewdesk.ui.widgets.text import menu_text

_MOST_LETTERS = 30


class FleetChooser(MenuButton):
    """No fleet ticked means all of them."""

    chosen = Signal(tuple)

    def __init__(self) -> None:
        super().__init__()
        self.fleets: tuple[str, ...] = ()
        self._schedule = Schedule()
        self.setMenu(QMenu(self))
        self.menu().aboutToShow.connect(self._list)

    def show_fleets(self, schedule: Schedule, fleets: Sequence[str]) -> None:
        self._schedule, self.fleets = schedule, tuple(fleets)
        names = listing(fleets, most=3)
        short = names if len(names) <= _MOST_LETTERS else count(len(fleets), "fleet")
        self.setText(menu_text(short or "All fleets"))

    def toggle_fleet(self, fleet: str) -> None:
        self._choose(tuple(sorted({*self.fleets} ^ {fleet})))

    def _list(self) -> None:
        flights, menu = Counter(flight.fleet for flight in self._schedule.flights), self.menu()
        menu.clear()
        every = menu.addAction("All fleets", partial(self._choose, ()))
        every.setCheckable(True)
        every.setChecked(not self.fleets)
        menu.addSeparator()
        for fleet in sorted({*flights, *self.fleets} - {""}):
            text = f"{menu_text(fleet)}\t{count(flights[fleet], 'flight')}"
            item = menu.addAction(text, partial(self.toggle_fleet, fleet))
            item.setCheckable(True)
            item.setChecked(fleet in self.fleets)

    def _choose(self, fleets: tuple[str, ...]) -> None:
        self.show_fleets(self._schedule, fleets)
        self.chosen.emit(fleets)


class FleetsEditor(FleetChooser):
    def __init__(self, name: str, draft: Draft) -> None:
        super().__init__()
        self._document = draft.document
        self.chosen.connect(partial(draft.set, name))

    def show_value(self, fleets: Sequence[str]) -> None:
        self.show_fleets(self._document.schedule, fleets)

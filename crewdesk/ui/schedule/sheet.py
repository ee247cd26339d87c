"""Which flights the table shows and edits: those to crew, or those that are only deadheads."""

from dataclasses import replace

from crewdesk.model.errors import InputError
from crewdesk.model.schedule.flights import Flight, Schedule
from crewdesk.ui.document import Document


class Sheet:
    """For the deadheads, the two lists change places, so that every edit works on either."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._wants_deadheads = False
        self._whole, self._swapped = Schedule(), Schedule()

    @property
    def on_deadheads(self) -> bool:
        whole = self._document.schedule
        return self._wants_deadheads and any(
            flight.id not in whole.by_id for flight in whole.deadheads
        )

    def turn_to(self, *, deadheads: bool) -> None:
        self._wants_deadheads = deadheads

    @property
    def schedule(self) -> Schedule:
        whole = self._document.schedule
        if not self.on_deadheads:
            return whole
        if whole is not self._whole:
            self._whole, self._swapped = whole, _swapped(whole)
        return self._swapped

    def set(self, schedule: Schedule, label: str) -> None:
        """The list of problems is of the flights to crew, so a bad deadhead is refused outright."""
        if not self.on_deadheads:
            self._document.set_schedule(schedule, label)
            return
        if len(schedule.problems) > len(self.schedule.problems):
            found = (f"{schedule.flights[p.row].id}: {p.message}" for p in schedule.problems)
            raise InputError(*found)
        self._document.set_schedule(_swapped(schedule), label)


def only_deadheads(schedule: Schedule) -> tuple[Flight, ...]:
    """An airline's whole timetable lists the flights to crew again."""
    return tuple(flight for flight in schedule.deadheads if flight.id not in schedule.by_id)


def _swapped(schedule: Schedule) -> Schedule:
    return replace(schedule, flights=only_deadheads(schedule), deadheads=schedule.flights)

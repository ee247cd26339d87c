"""How a crew could get to a pairing that starts away from its base, or home from one.

This is advice only: the price of a positioning is flat, and no rule counts its time. Where
deadheads are real legs there is no positioning, and such an end is an open end of the period.
"""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.evaluation.timed_pairing import TimedDuty, TimedPairing
from crewdesk.model.schedule.flights import Flight, Schedule, instant
from crewdesk.model.settings.carried_crew import CarriedCrew
from crewdesk.model.settings.settings import Settings
from crewdesk.model.words import day_and_time
from crewdesk.tables.explanations import flight_summary
from crewdesk.tables.pairing_names import pairing_cell
from crewdesk.tables.table import Table, text_cell, text_columns

NOT_CHECKED = "Travel time for positioning is not checked against the rules."
OPEN_ENDS = "An open end is outside the period, so the crew's journey there is not checked."


@dataclass(frozen=True, slots=True)
class Positioning:
    outbound: bool  # from base to the first flight; otherwise home from the last
    origin: str
    destination: str
    when: datetime  # the report that it must make, or the release that it follows
    carrier: Flight | None
    cut_off: bool  # the flight that would carry the crew lies outside the schedule's days
    is_open_end: bool = False

    @property
    def kind(self) -> str:
        if self.is_open_end:
            return "Open start" if self.outbound else "Open end"
        return "Cut off" if self.cut_off else "Positioning"

    @property
    def remedy(self) -> str:
        if self.is_open_end and self.outbound:
            return (
                f"The crew is assumed to be at {self.destination}, rested, when the pairing begins."
            )
        if self.is_open_end:
            return f"The crew is left at {self.origin}, for the next period's plan to bring home."
        if self.carrier:
            return f"The crew could take {flight_summary(self.carrier)}."
        if self.cut_off:
            edge, trip = ("first", "began before") if self.outbound else ("last", "goes on after")
            return f"Cut off by the {edge} day of the schedule: the trip {trip} it."
        return "No flight of the schedule fits: a seat must be bought."

    @property
    def words(self) -> str:
        if self.is_open_end:
            return f"{self.kind}. {self.remedy} That part of its trip is not checked."
        way = f"{self.origin}–{self.destination}"
        trip = f"Positions out, {way}" if self.outbound else f"Positions home, {way}"
        return f"{trip}. {self.remedy} {NOT_CHECKED}"


class Positioner:
    """Finds the direct flight that keeps a crew away least, and waiting no longer than a rest.

    Where there is none on the schedule's first or last day, the pairing is only cut off.
    """

    def __init__(self, schedule: Schedule, settings: Settings) -> None:
        self._schedule, self._settings = schedule, settings
        self._repeats = settings.practice.repeat == "weekly"
        days = () if self._repeats else {flight.departure.date() for flight in schedule.flights}
        self._first_day, self._last_day = min(days, default=None), max(days, default=None)

    @cached_property
    def _leaving(self) -> dict[tuple[str, str], list[Flight]]:
        flights = list(self._schedule.any_by_id.values())
        if self._repeats:
            flights += [flight.weeks_later(weeks) for flight in flights for weeks in (-1, 1)]
        by_way = defaultdict(list)
        for flight in sorted(flights, key=_departs):
            by_way[flight.origin, flight.destination].append(flight)
        return by_way

    @cached_property
    def _landing(self) -> dict[tuple[str, str], list[Flight]]:
        return {way: sorted(each, key=_arrives) for way, each in self._leaving.items()}

    def of(self, pairing: TimedPairing) -> tuple[Positioning, ...]:
        if not pairing.duties:
            return ()
        found = []
        if pairing.positions_out:
            found.append(self._out(pairing.base, pairing.duties[0]))
        if pairing.positions_home:
            last = pairing.duties[-1]
            found.append(
                self._home(last.last.destination, pairing.base, last.release_time, last.last)
            )
        return tuple(found)

    def of_crew(self, crew: CarriedCrew) -> Positioning:
        """The trip home of a carried-in crew that flies nothing more."""
        return self._home(crew.airport, crew.base, crew.released, None)

    def _out(self, base: str, duty: TimedDuty) -> Positioning:
        first = duty.first
        if self._settings.rules.real_deadheads:
            return Positioning(True, base, first.origin, duty.report_time, None, True, True)
        flights = self._landing.get((base, first.origin), [])
        latest = min(duty.reports, first.departs - self._min_sit(first.origin))
        in_time = flights[: bisect_right(flights, latest, key=_arrives)]
        soon_enough = in_time and duty.reports - in_time[-1].arrives <= self._longest_wait
        carrier = in_time[-1] if soon_enough else None
        cut_off = carrier is None and first.departure.date() == self._first_day
        return Positioning(True, base, first.origin, duty.report_time, carrier, cut_off)

    def _home(
        self, airport: str, base: str, released: datetime, last: Flight | None
    ) -> Positioning:
        if self._settings.rules.real_deadheads:
            return Positioning(False, airport, base, released, None, True, True)
        flights = self._leaving.get((airport, base), [])
        earliest = instant(released)
        if last:
            earliest = max(earliest, last.arrives + self._min_sit(airport))
        in_time = flights[bisect_left(flights, earliest, key=_departs) :]
        soon_enough = in_time and in_time[0].departs - instant(released) <= self._longest_wait
        carrier = in_time[0] if soon_enough else None
        on_last_day = self._last_day is not None and released.date() >= self._last_day
        cut_off = carrier is None and last is not None and on_last_day
        return Positioning(False, airport, base, released, carrier, cut_off)

    @property
    def _longest_wait(self) -> int:
        return self._settings.rules.max_rest

    def _min_sit(self, airport: str) -> int:
        return self._settings.practice.min_sit_at.get(airport, self._settings.rules.min_sit)


def positionings(evaluation: Evaluation) -> list[tuple[int | None, Positioning]]:
    """Each with its pairing's number, or None for a carried-in crew that is sent home."""
    positioner = Positioner(evaluation.schedule, evaluation.settings)
    return [
        *(
            (number, positioning)
            for number, pairing in enumerate(evaluation.pairings, 1)
            for positioning in positioner.of(pairing.timed)
        ),
        *((None, positioner.of_crew(crew)) for crew in evaluation.sent_home),
    ]


def positioning_table(evaluation: Evaluation) -> Table:
    """The first cell of a row holds the pairing's number as its value."""
    found = positionings(evaluation)
    crews = iter(evaluation.sent_home)
    rows = tuple(
        (
            pairing_cell(evaluation, number) if number else text_cell(f"Crew {next(crews).name}"),
            text_cell("Out" if each.outbound else "Home"),
            text_cell(f"{each.origin}–{each.destination}"),
            text_cell(f"{'By' if each.outbound else 'After'} {day_and_time(each.when)}"),
            text_cell(each.kind),
            text_cell(each.remedy),
        )
        for number, each in found
    )
    columns = text_columns("Pairing", "Way", "Route", "When", "Kind", "How")
    if evaluation.settings.rules.real_deadheads:
        note = OPEN_ENDS if rows else "Every pairing starts and ends at its base."
        return Table("Open ends", columns, rows, notes=(note,))
    cut_off = sum(each.cut_off for _, each in found)
    counts = f"Real positioning: {len(found) - cut_off:,}. Cut off by the first or last day: "
    notes = (f"{counts}{cut_off:,}.", NOT_CHECKED) if rows else ("No crew needs positioning.",)
    return Table("Positioning", columns, rows, notes=notes)


def _departs(flight: Flight) -> int:
    return flight.departs


def _arrives(flight: Flight) -> int:
    return flight.arrives

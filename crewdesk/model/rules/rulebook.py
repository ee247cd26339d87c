"""The rules in force for one schedule and its settings, and pairings laid out for them to read."""

import hashlib
from collections.abc import Sequence
from functools import cache

from crewdesk.model.own_rules.language.names import flight_digits, plain_name
from crewdesk.model.rules import duties, pairings, rests, sits
from crewdesk.model.rules.clocks import base_day, time_difference
from crewdesk.model.rules.flying import fly
from crewdesk.model.rules.limits import CAD371, EASA, FAR117, limits_of
from crewdesk.model.rules.regulations import cad371, easa, far117, in_flight_rest
from crewdesk.model.rules.rule import DECLARED
from crewdesk.model.rules.trip import ACCLIMATISED, UNACCLIMATISED, UNKNOWN, DutyState, Sector, Trip
from crewdesk.model.schedule.flights import Flight, Schedule, instant
from crewdesk.model.schedule.stations import stations_of
from crewdesk.model.settings.carried_crew import CarriedCrew
from crewdesk.model.settings.settings import Settings

_IN_ORDER = sits, duties, in_flight_rest, rests, far117, easa, cad371, pairings
RULES = tuple(
    rule for module in _IN_ORDER for rule in DECLARED if rule.measure.__module__ == module.__name__
)


@cache
def text_code(text: str) -> int:
    """A tail, fleet or flight number as a number that a float holds exactly. Blank is 0."""
    return int.from_bytes(hashlib.blake2b(text.encode(), digest_size=6).digest()) if text else 0


class Rulebook:
    def __init__(self, schedule: Schedule, settings: Settings) -> None:
        self.settings = settings
        self.stations = stations_of(schedule)
        self.limits = limits_of(settings, schedule)
        self.rules = tuple(rule for rule in RULES if rule.in_force(self.limits))

    def sector(self, flight: Flight, deadhead: bool) -> Sector:
        practice, stations = self.settings.practice, self.stations
        origin, destination = stations.number(flight.origin), stations.number(flight.destination)
        leaves, enters = stations.all[origin].country, stations.all[destination].country
        return Sector(
            origin,
            destination,
            flight.departs,
            flight.arrives,
            deadhead,
            leaves != enters and leaves != 0 and enters != 0,
            flight.origin in practice.no_layover_at,
            practice.min_sit_at.get(flight.origin, self.settings.rules.min_sit),
            practice.pilots_on(flight),
            flight.rest_facility or practice.rest_facility,
            text_code(flight.tail),
            text_code(plain_name(flight.fleet)),
            text_code(plain_name(flight.label)),
            flight_digits(flight.label),
        )

    def trip(
        self, base: str, crew: CarriedCrew | None, duties: Sequence[Sequence[Sector]] = ()
    ) -> Trip:
        trip = Trip(self.limits, self.stations.all, [], [])
        home = self.stations.number(base)
        trip.duties.append(DutyState(base=home, home=home, stay=home))
        if crew:
            self._carry_in(trip, crew)
        for legs in duties:
            add_duty(trip, legs)
        return trip

    def _carry_in(self, trip: Trip, crew: CarriedCrew) -> None:
        """Its hours are taken as worked in one stretch up to its release: the worst case."""
        past, regulation = trip.duties[0], self.limits.regulation
        past.duties, past.legs, past.period = crew.duties, crew.flights, crew.last_duty
        past.began = past.left_base = past.recovered = instant(crew.away_since)
        past.release = past.parked = instant(crew.released)
        worked = _given(crew.worked, min(crew.duties * crew.last_duty, past.release - past.began))
        past.report = past.release - worked
        past.destination = past.stay = self.stations.number(crew.airport)
        past.origin = past.home = self.stations.number(crew.clock or crew.base)
        past.rest_owed = max(crew.rest_owed, rests.rest_earned(self.limits, crew.last_duty, False))
        past.nights, past.disruptive = (
            _given(crew.nights, crew.duties),
            _given(crew.disruptive, crew.duties),
        )
        past.night, past.extensions = past.nights > 0, crew.extensions
        past.sectors = _given(crew.last_sectors, crew.flights - crew.duties + 1)
        days = base_day(trip, past, past.release - 1) - base_day(trip, past, past.began)
        past.days_in_a_row = days + 1
        # With no time given, it has only just come to a far theatre, and left its clock long ago.
        past.since = past.release if regulation == FAR117 else past.began
        if crew.clock_since:
            past.since = instant(crew.clock_since)
        past.state = ACCLIMATISED
        if crew.unacclimatised:
            past.state = UNACCLIMATISED if regulation == CAD371 else UNKNOWN
        if regulation == FAR117 and far117.in_other_theatre(trip, past.base, past.destination):
            past.widest = far117.THEATRE + 1
        elif regulation == EASA:
            past.widest = time_difference(trip, past.base, past.home, past.release)


def add_duty(trip: Trip, legs: Sequence[Sector]) -> DutyState:
    trip.legs.extend(legs)
    trip.duties.append(DutyState())
    fly(trip, len(trip.duties) - 1, len(legs))
    return trip.duties[-1]


def _given(figure: int | None, cautious: int) -> int:
    return cautious if figure is None else figure

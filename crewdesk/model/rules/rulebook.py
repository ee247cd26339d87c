"""The rules in force for one schedule and its settings, and pairings laid out for them to read."""

import hashlib
from collections.abc import Sequence
from functools import cache

from crewdesk.model.own_rules.language.names import flight_digits, plain_name
from crewdesk.model.rules import duties, pairings, rests, sits
from crewdesk.model.rules.flying import fly
from crewdesk.model.rules.limits import limits_of
from crewdesk.model.rules.regulations import cad371, easa, far117, in_flight_rest
from crewdesk.model.rules.regulations.carried_in import carry_in
from crewdesk.model.rules.rule import DECLARED
from crewdesk.model.rules.trip import DutyState, Sector, Trip
from crewdesk.model.schedule.flights import Flight, Schedule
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
            carry_in(trip, crew, self.stations)
        for legs in duties:
            add_duty(trip, legs)
        return trip


def add_duty(trip: Trip, legs: Sequence[Sector]) -> DutyState:
    trip.legs.extend(legs)
    trip.duties.append(DutyState())
    fly(trip, len(trip.duties) - 1, len(legs))
    return trip.duties[-1]

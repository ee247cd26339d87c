"""The rules that one pairing must keep. Each has one name and one function."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise

from crewdesk.model.evaluation.timed_pairing import TimedPairing
from crewdesk.model.schedule.flights import Flight
from crewdesk.model.settings.settings import Settings
from crewdesk.model.words import count, hours, listing


@dataclass(frozen=True, slots=True)
class Violation:
    rule: str
    message: str
    flight: str = ""  # the id of the flight at which it shows, if any
    pairing: int | None = None  # the pairing's number in the plan, from 1

    def __str__(self) -> str:
        return f"Pairing {self.pairing}: {self.message}" if self.pairing else self.message


Breaches = Iterator[tuple[Flight, str]]


def base(pairing: TimedPairing, settings: Settings) -> Breaches:
    if pairing.base not in settings.bases:
        yield (
            pairing.duties[0].first,
            f"{pairing.base} is not a base. The bases are {listing(settings.bases)}.",
        )


def continuity(pairing: TimedPairing, settings: Settings) -> Breaches:
    airport = pairing.crew.airport if pairing.crew else None
    for leg in pairing.legs:
        flight = leg.flight
        if airport not in (None, flight.origin):
            yield flight, f"{flight.id} leaves from {flight.origin}, but the crew is at {airport}."
        airport = flight.destination


def sit(pairing: TimedPairing, settings: Settings) -> Breaches:
    for duty in pairing.duties:
        for leg in duty.legs[1:]:
            if fault := _outside(leg.sit, leg.min_sit, settings.rules.max_sit):
                why = " with a change of aircraft" * leg.aircraft_change
                yield leg.flight, f"The sit before {leg.flight.id}{why} is {fault}."


def flights_in_duty(pairing: TimedPairing, settings: Settings) -> Breaches:
    most = settings.rules.max_flights_in_duty
    for duty in pairing.duties:
        if len(duty.legs) > most:
            yield (
                duty.last,
                f"The duty from {duty.first.id} has {len(duty.legs)} flights; the most is {most}.",
            )


def duty_period(pairing: TimedPairing, settings: Settings) -> Breaches:
    for duty in pairing.duties:
        if duty.counted > duty.limit:
            yield (
                duty.last,
                f"The duty from {duty.first.id} lasts {hours(duty.counted)}; the limit for "
                f"{count(len(duty.legs), 'flight')} at that time of day is {hours(duty.limit)}.",
            )


def flying_time(pairing: TimedPairing, settings: Settings) -> Breaches:
    for duty in pairing.duties:
        if 0 < duty.flying_limit < duty.block:
            yield (
                duty.last,
                f"The duty from {duty.first.id} flies {hours(duty.block)}; "
                f"the limit is {hours(duty.flying_limit)}.",
            )


def rest(pairing: TimedPairing, settings: Settings) -> Breaches:
    for duty in pairing.duties:
        before = duty.rest_before
        if before and (fault := _outside(before.minutes, before.minimum, settings.rules.max_rest)):
            yield duty.first, f"The rest before {duty.first.id} is {fault}."


def layover_station(pairing: TimedPairing, settings: Settings) -> Breaches:
    practice = settings.practice
    for duty in pairing.duties:
        if not duty.rest_before:
            continue
        airport = duty.rest_before.airport
        if airport in practice.no_layover_at or (
            practice.no_layover_at_base and airport == pairing.base
        ):
            yield duty.first, f"No layover is allowed at {airport}, before {duty.first.id}."


def duties_in_pairing(pairing: TimedPairing, settings: Settings) -> Breaches:
    duties = len(pairing.duties) + (pairing.crew.duties if pairing.crew else 0)
    if duties > (most := settings.rules.max_duties):
        yield pairing.duties[-1].first, f"It has {duties} duties; the most is {most}."


def flights_in_pairing(pairing: TimedPairing, settings: Settings) -> Breaches:
    flights = len(pairing.legs) + (pairing.crew.flights if pairing.crew else 0)
    if 0 < (most := settings.rules.max_flights_in_pairing) < flights:
        yield pairing.duties[-1].last, f"It has {flights} flights; the most is {most}."


def time_away(pairing: TimedPairing, settings: Settings) -> Breaches:
    if pairing.away > (most := settings.rules.max_time_away):
        yield (
            pairing.duties[-1].last,
            f"The time away from base is {hours(pairing.away)}; the limit is {hours(most)}.",
        )


def one_fleet(pairing: TimedPairing, settings: Settings) -> Breaches:
    if not settings.practice.fleets_apart:
        return
    fleet = pairing.crew.fleet if pairing.crew else pairing.duties[0].first.fleet
    for leg in pairing.legs:
        if leg.flight.fleet != fleet:
            yield (
                leg.flight,
                f"{leg.flight.id} is of fleet {leg.flight.fleet or '(none)'}, "
                f"but the crew flies fleet {fleet or '(none)'}.",
            )


def carried_in_base(pairing: TimedPairing, settings: Settings) -> Breaches:
    if pairing.crew and pairing.crew.base != pairing.base:
        yield (
            pairing.duties[0].first,
            f"Crew {pairing.crew.name} belongs to {pairing.crew.base}, not {pairing.base}.",
        )


def forbidden_connection(pairing: TimedPairing, settings: Settings) -> Breaches:
    for before, after in pairwise(leg.flight for leg in pairing.legs):
        if (before.id, after.id) in settings.requests.forbidden:
            yield after, f"The connection from {before.id} to {after.id} is forbidden."


def required_connection(pairing: TimedPairing, settings: Settings) -> Breaches:
    flights = {leg.flight.id: leg.flight for leg in pairing.legs}
    made = set(pairwise(flights))
    for before, after in settings.requests.required:
        flight = flights.get(before) or flights.get(after)
        if flight and (before, after) not in made:
            yield flight, f"The connection from {before} to {after} is required, and is not made."


RULES: tuple[Callable[[TimedPairing, Settings], Breaches], ...] = (
    base,
    continuity,
    sit,
    flights_in_duty,
    duty_period,
    flying_time,
    rest,
    layover_station,
    duties_in_pairing,
    flights_in_pairing,
    time_away,
    one_fleet,
    carried_in_base,
    forbidden_connection,
    required_connection,
)


def broken_rules(pairing: TimedPairing, settings: Settings) -> Iterator[Violation]:
    for rule in RULES:
        for flight, message in rule(pairing, settings):
            yield Violation(rule.__name__, message, flight.id)


def why_unflyable(flight: Flight, settings: Settings) -> str | None:
    """Why a flight fits no duty even alone, with the numbers. None if it does fit."""
    rules = settings.rules
    band = rules.band(flight)
    period = rules.briefing + flight.block + rules.debriefing
    counted = period if rules.limit_includes_debriefing else period - rules.debriefing
    if counted > band.limits[0]:
        return (
            f"Alone, it makes a duty of {hours(counted)}; the duty limit for one flight "
            f"leaving at {flight.departure:%H:%M} is {hours(band.limits[0])}."
        )
    if 0 < band.flying < flight.block:
        return f"It flies {hours(flight.block)}; a duty's flying limit is {hours(band.flying)}."
    if period > rules.max_time_away:
        return (
            f"Alone, it keeps a crew away for {hours(period)}; "
            f"the limit on time away is {hours(rules.max_time_away)}."
        )
    return None


def _outside(minutes: int, least: int, most: int) -> str | None:
    if minutes < least:
        return f"{hours(minutes)}; the minimum is {hours(least)}"
    if minutes > most:
        return f"{hours(minutes)}; the maximum is {hours(most)}"
    return None

"""What makes legs a pairing at all, and what the planner asked of them. None has a figure."""

from collections.abc import Callable, Iterator
from itertools import pairwise

from crewdesk.model.evaluation.timed_pairing import TimedPairing
from crewdesk.model.rules.readings import Violation
from crewdesk.model.schedule.flights import Flight
from crewdesk.model.settings.settings import Settings
from crewdesk.model.words import listing

Faults = Iterator[tuple[Flight, str]]


def base(pairing: TimedPairing, settings: Settings) -> Faults:
    if pairing.base not in settings.bases:
        yield (
            pairing.duties[0].first,
            f"{pairing.base} is not a base. The bases are {listing(settings.bases)}.",
        )


def continuity(pairing: TimedPairing, settings: Settings) -> Faults:
    airport = pairing.crew.airport if pairing.crew else None
    for leg in pairing.legs:
        flight = leg.flight
        if airport not in (None, flight.origin):
            yield flight, f"{flight.id} leaves from {flight.origin}, but the crew is at {airport}."
        airport = flight.destination


def one_fleet(pairing: TimedPairing, settings: Settings) -> Faults:
    if not settings.practice.fleets_apart:
        return
    legs = [leg for leg in pairing.legs if not (leg.deadhead and settings.takes_any_fleet)]
    for leg in legs:
        fleet = pairing.crew.fleet if pairing.crew else legs[0].flight.fleet
        if leg.flight.fleet != fleet:
            yield (
                leg.flight,
                f"{leg.flight.id} is of fleet {leg.flight.fleet or '(none)'}, "
                f"but the crew flies fleet {fleet or '(none)'}.",
            )


def carried_in_base(pairing: TimedPairing, settings: Settings) -> Faults:
    if pairing.crew and pairing.crew.base != pairing.base:
        yield (
            pairing.duties[0].first,
            f"Crew {pairing.crew.name} belongs to {pairing.crew.base}, not {pairing.base}.",
        )


def forbidden_connection(pairing: TimedPairing, settings: Settings) -> Faults:
    if not settings.requests.forbidden:
        return
    for before, after in pairwise(leg.flight for leg in pairing.legs):
        if (before.id, after.id) in settings.requests.forbidden:
            yield after, f"The connection from {before.id} to {after.id} is forbidden."


def required_connection(pairing: TimedPairing, settings: Settings) -> Faults:
    if not settings.requests.required:
        return
    flights = {leg.flight.id: leg.flight for leg in pairing.legs}
    made = set(pairwise(flights))
    for before, after in settings.requests.required:
        flight = flights.get(before) or flights.get(after)
        if flight and (before, after) not in made:
            yield flight, f"The connection from {before} to {after} is required, and is not made."


CHECKS: tuple[Callable[[TimedPairing, Settings], Faults], ...] = (
    base,
    continuity,
    one_fleet,
    carried_in_base,
    forbidden_connection,
    required_connection,
)


def structural_faults(pairing: TimedPairing, settings: Settings) -> Iterator[Violation]:
    for check in CHECKS:
        for flight, message in check(pairing, settings):
            yield Violation(check.__name__, message, flight.id)

"""Which flight an aircraft flew before another: by its tail number, or else inferred."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from crewdesk.model.delays.recent import Recent
from crewdesk.model.schedule.first_in_first_out import first_in_first_out
from crewdesk.model.schedule.flights import WEEK, Flight, Schedule
from crewdesk.model.schedule.movements import inbound, movements_of
from crewdesk.model.settings.aircraft import Aircraft
from crewdesk.model.settings.settings import Settings
from crewdesk.model.words import count


class Turn(NamedTuple):
    """An aircraft's time at the gate before a flight."""

    before: Flight  # the flight that brings it
    ground: int
    spare: int  # beyond the minimum turn, and never below 0
    inferred: bool
    wraps: bool  # in a repeating week: it comes in the week before


@dataclass(frozen=True, eq=False)
class Rotations:
    flights: tuple[Flight, ...]  # all that the airline's aircraft fly, in order of departure
    inbound: Mapping[str, Turn]  # by the id of the flight that leaves

    @cached_property
    def onward(self) -> Mapping[str, str]:
        """The id of the next flight of each flight's aircraft."""
        return {turn.before.id: flight for flight, turn in self.inbound.items()}

    @cached_property
    def inferred(self) -> bool:
        return any(turn.inferred for turn in self.inbound.values())

    @property
    def origin(self) -> Literal["tails", "inferred", "none"]:
        if not self.inbound:
            return "none"
        return "inferred" if self.inferred else "tails"

    def changes_aircraft(self, before: Flight, after: Flight) -> bool:
        """Whether a crew that takes both flights is known, or inferred, to change aircraft."""
        if before.tail and after.tail and not self._wraps_into(after):
            return before.tail != after.tail
        turn = self.inbound.get(after.id)
        return turn is not None and turn.before.id != before.id

    def _wraps_into(self, flight: Flight) -> bool:
        return flight.id in self.inbound and self.inbound[flight.id].wraps

    @property
    def description(self) -> str:
        """Where the rotations come from, for the notes under any figure that rests on them."""
        if not self.inbound:
            return "No aircraft rotations are known, so flights wait only for their crews."
        guessed = sum(turn.inferred for turn in self.inbound.values())
        method = "by fleet and station, first in, first out"
        if guessed == len(self.inbound):
            return f"With no tail numbers, the aircraft rotations are inferred {method}."
        if guessed:
            rest = f"{count(guessed, 'turn')} with none {'is' if guessed == 1 else 'are'} inferred"
            return f"Aircraft rotations follow the tail numbers, and {rest} {method}."
        return "Aircraft rotations follow the tail numbers."


_recent = Recent[Rotations](most=4)


def rotations(schedule: Schedule, settings: Settings) -> Rotations:
    """Of every fleet in the planner's schedule, whichever of them the settings crew."""
    flights, aircraft = (schedule.source or schedule).flights, settings.aircraft
    repeats = settings.practice.repeat == "weekly"
    key = flights, repeats, aircraft.infer_rotations, aircraft.min_turn, aircraft.min_turn_at
    return _recent.get(key, lambda: _rotations(flights, aircraft, repeats))


def _rotations(given: Sequence[Flight], aircraft: Aircraft, repeats: bool) -> Rotations:
    running = (flight for flight in given if not (flight.cancelled or flight.ground))
    flights = sorted(running, key=lambda flight: flight.departs)
    with_tails = {flight.fleet for flight in flights if flight.tail}
    turns = dict(_tail_turns([f for f in flights if f.tail], aircraft, repeats))
    if aircraft.infer_rotations:
        unknown = [flight for flight in flights if flight.fleet not in with_tails]
        turns |= _inferred_turns(unknown, aircraft, repeats)
    return Rotations(tuple(flights), turns)


def _turn(before: Flight, after: Flight, aircraft: Aircraft, inferred: bool, wraps: bool) -> Turn:
    ground = after.departs - before.arrives + (WEEK if wraps else 0)
    return Turn(before, ground, max(0, ground - aircraft.turn_at(after.origin)), inferred, wraps)


def _tail_turns(
    flights: Sequence[Flight], aircraft: Aircraft, repeats: bool
) -> Iterator[tuple[str, Turn]]:
    for flight, before in zip(flights, inbound(movements_of(flights)), strict=True):
        if before is not None and flights[before].arrives <= flight.departs:
            yield flight.id, _turn(flights[before], flight, aircraft, inferred=False, wraps=False)
    if repeats:
        yield from _over_the_weekend(flights, aircraft)


def _over_the_weekend(flights: Sequence[Flight], aircraft: Aircraft) -> Iterator[tuple[str, Turn]]:
    """A tail that ends the week where it began goes on. The others take over one another's work."""
    firsts = {flight.tail: flight for flight in reversed(flights)}
    lasts = {flight.tail: flight for flight in flights}
    for tail, first in list(firsts.items()):
        turn = _turn(lasts[tail], first, aircraft, inferred=False, wraps=True)
        if turn.before.destination == first.origin and turn.ground >= 0:
            del firsts[tail], lasts[tail]
            yield first.id, turn
    if not aircraft.infer_rotations:
        return
    standing = sorted(lasts.values(), key=lambda flight: flight.arrives)
    for first in sorted(firsts.values(), key=lambda flight: flight.departs):
        for last in standing:
            if (last.fleet, last.destination) != (first.fleet, first.origin):
                continue
            turn = _turn(last, first, aircraft, inferred=True, wraps=True)
            if turn.ground >= aircraft.turn_at(first.origin):
                standing.remove(last)
                yield first.id, turn
            break


def _inferred_turns(
    flights: Sequence[Flight], aircraft: Aircraft, repeats: bool
) -> Iterator[tuple[str, Turn]]:
    """A repeating week is laid out after a copy of itself, which fills the stations."""
    week_before = [flight.weeks_later(-1) for flight in flights] if repeats else []
    found = first_in_first_out([*week_before, *flights], aircraft.turn_at)
    taken = set()
    for flight, index in zip(flights, found[len(week_before) :], strict=True):
        if index is not None and (before := flights[index % len(flights)]).id not in taken:
            taken.add(before.id)
            yield flight.id, _turn(before, flight, aircraft, True, index < len(week_before))

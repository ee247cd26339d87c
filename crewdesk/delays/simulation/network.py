"""Aircraft and crews flown together, in order of departure, and the aircraft alone beside them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from crewdesk.delays.simulation.crews_alone import Connection, Numbered, worst_first
from crewdesk.delays.simulation.draws import Overruns, flown_id
from crewdesk.delays.simulation.margins import Margin, margins
from crewdesk.garbage import collector_paused
from crewdesk.model.delays.scores import Floats
from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.evaluation.timed_pairing import ROUNDING, TimedDuty, TimedPairing
from crewdesk.model.schedule.flights import Flight
from crewdesk.model.schedule.rotations import Rotations, rotations
from crewdesk.model.settings.rule_set import Rules

LATE = 15  # minutes, as in the industry's on-time figures


class CrewLink(NamedTuple):
    """A sit or a rest before a flight that the crew operates."""

    before: Flight
    flight: Flight
    spare: int

    def connection(self, chance: float, minutes: float) -> Connection:
        ground = self.flight.departs - self.before.arrives
        return Connection(self.before, self.flight, ground, chance, minutes)


def crew_links(pairing: TimedPairing, rules: Rules) -> Iterator[CrewLink]:
    """No flight waits for a crew that deadheads on it."""
    legs = ((duty, leg) for duty in pairing.duties for leg in duty.legs)
    for (_, before), (duty, leg) in pairwise(legs):
        rest = duty.rest_before if leg is duty.legs[0] else None
        spare = rest.minutes - rules.min_rest if rest else leg.sit - leg.min_sit
        if not leg.deadhead:
            yield CrewLink(before.flight, leg.flight, max(0, spare))


@dataclass(frozen=True, slots=True)
class DutyRisk:
    duty: TimedDuty
    time_out: float  # chances
    short_rest: float


class Network(NamedTuple):
    """Totals of the whole schedule, run by run."""

    knock_on_minutes: Floats
    aircraft_alone_minutes: Floats
    late_flights: Floats
    aircraft_alone_late_flights: Floats
    time_outs: Floats
    short_rests: Floats
    holds: Numbered  # the minutes that flights waited for a crew once their aircraft was ready
    duties: tuple[tuple[int, DutyRisk], ...]  # likewise; those never at risk are left out

    @property
    def crew_caused_minutes(self) -> Floats:
        return self.knock_on_minutes - self.aircraft_alone_minutes

    @property
    def crew_caused_late_flights(self) -> Floats:
        return self.late_flights - self.aircraft_alone_late_flights


@collector_paused()
def fly_network(evaluation: Evaluation, overruns: Overruns, runs: int) -> Network:
    """A flight from outside the schedule is on time."""
    aircraft = rotations(evaluation.schedule, evaluation.settings)
    crews = defaultdict(list)
    for number, pairing in enumerate(evaluation.pairings, 1):
        for link in crew_links(pairing.timed, evaluation.settings.rules):
            crews[flown_id(link.flight)].append((number, link))
    forgotten = _last_needed(aircraft, crews)
    on_time = np.zeros((2, runs))
    late: dict[str, Floats] = {}  # a line with the aircraft alone, and a line with crews too
    # A repeating week is flown once beforehand, for what it passes on to itself.
    for _ in range(2 if evaluation.settings.practice.repeat == "weekly" else 1):
        waited, late_flights = np.zeros((2, 2, runs))
        holds, duties = [], _Duties(evaluation, runs)
        for flight in aircraft.flights:
            held = on_time.copy()
            if turn := aircraft.inbound.get(flight.id):
                np.maximum(0, late.get(turn.before.id, on_time) - turn.spare, out=held)
            for number, link in crews.get(flight.id, ()):
                ready = late.get(flown_id(link.before), on_time)[1] - link.spare
                if chance := np.count_nonzero(ready > held[1] + ROUNDING) / runs:
                    minutes = np.maximum(0, ready - held[1]).sum() / runs
                    holds.append((number, link.connection(float(chance), float(minutes))))
                    np.maximum(held[1], ready, out=held[1])
            late[flight.id] = lands = overruns(flight).late(held)
            waited += held
            late_flights += lands >= LATE
            duties.land(flight.id, lands[1])
            for done in forgotten.get(flight.id, ()):
                del late[done]
    return Network(
        knock_on_minutes=waited[1],
        aircraft_alone_minutes=waited[0],
        late_flights=late_flights[1],
        aircraft_alone_late_flights=late_flights[0],
        duties=duties.finish(),
        time_outs=duties.time_outs,
        short_rests=duties.short_rests,
        holds=worst_first(holds),
    )


def _last_needed(
    aircraft: Rotations, crews: Mapping[str, Sequence[tuple[int, CrewLink]]]
) -> dict[str, list[str]]:
    """By flight: those whose lateness nothing after it reads. A month's would fill the memory."""
    place = {flight.id: n for n, flight in enumerate(aircraft.flights)}
    until = dict(place)
    waits = [(turn.before.id, flight) for flight, turn in aircraft.inbound.items()]
    waits += [(flown_id(link.before), flight) for flight in crews for _, link in crews[flight]]
    for before, flight in waits:
        if before in place and flight in place:
            next_week = place[flight] <= place[before]
            until[before] = len(place) if next_week else max(until[before], place[flight])
    forgotten = defaultdict(list)
    for flight, last in until.items():
        if last < len(place):
            forgotten[aircraft.flights[last].id].append(flight)
    return forgotten


class _Duties:
    """Counts time-outs and short rests as the flights that end the duties land."""

    def __init__(self, evaluation: Evaluation, runs: int) -> None:
        self._totals = np.zeros((2, runs))
        self.time_outs, self.short_rests = self._totals
        self._duties: list[tuple[int, Margin]] = [
            (number, margin)
            for number, pairing in enumerate(evaluation.pairings, 1)
            for margin in margins(pairing.timed)
        ]
        self._chances = np.zeros((len(self._duties), 2))
        self._awaited: dict[str, list[tuple[int, int, int]]] = defaultdict(list)
        for index, (_, (duty, counted_to, to_limit, to_rest)) in enumerate(self._duties):
            if counted_to is not None:
                self._awaited[flown_id(duty.legs[counted_to].flight)].append((index, 0, to_limit))
            if to_rest is not None:
                self._awaited[flown_id(duty.last)].append((index, 1, to_rest))

    def land(self, flight: str, late: Floats) -> None:
        for index, kind, margin in self._awaited.pop(flight, ()):
            broken = late > margin
            self._totals[kind] += broken
            self._chances[index, kind] = np.count_nonzero(broken) / len(late)

    def finish(self) -> tuple[tuple[int, DutyRisk], ...]:
        for outside in list(self._awaited):
            self.land(outside, np.zeros_like(self.time_outs))
        risks = (
            (number, DutyRisk(margin.duty, *chances))
            for (number, margin), chances in zip(self._duties, self._chances.tolist(), strict=True)
            if any(chances)
        )
        return tuple(sorted(risks, key=lambda each: (-each[1].time_out, -each[1].short_rest)))

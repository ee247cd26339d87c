"""The paper's view: a flight waits only for its crew, and lateness ends with the duty."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from crewdesk.delays.simulation.draws import Overruns, flown_id
from crewdesk.delays.simulation.margins import margins
from crewdesk.model.delays.scores import Floats
from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.evaluation.timed_pairing import ROUNDING, TimedDuty
from crewdesk.model.schedule.flights import Flight, Schedule

FRAGILE = 0.2


@dataclass(frozen=True, slots=True)
class Connection:
    before: Flight
    flight: Flight
    sit: int  # minutes between the two, which may hold a rest
    chance: float  # that the flight waits for this crew
    minutes: float  # of delay that this causes, as a mean over all runs

    @property
    def fragile(self) -> bool:
        return self.chance >= FRAGILE


Numbered = tuple[tuple[int, Connection], ...]  # with their pairings' numbers, the worst first


def worst_first(connections: list[tuple[int, Connection]]) -> Numbered:
    """Those that never held a flight are left out."""
    holding = (each for each in connections if each[1].chance)
    return tuple(sorted(holding, key=lambda each: -each[1].minutes))


class CrewsAlone(NamedTuple):
    """Totals of the whole schedule, run by run."""

    held_flights: Floats
    held_minutes: Floats
    duties_over_limit: Floats
    short_rests: Floats
    connections: Numbered


def fly_crews_alone(evaluation: Evaluation, overruns: Overruns, runs: int) -> CrewsAlone:
    flights, minutes, over_limit, short_rests = np.zeros((4, runs))
    connections = []
    for number, pairing in enumerate(evaluation.pairings, 1):
        for margin in margins(pairing.timed):
            flown = list(fly_duty(margin.duty, evaluation.schedule, overruns, runs))
            for place, (connection, held, late) in enumerate(flown):
                if connection:
                    flights += held > 0
                    minutes += held
                    connections.append((number, connection))
                if place == margin.counted_to:
                    over_limit += late > margin.to_limit
            if margin.to_short_rest is not None:
                short_rests += flown[-1].late > margin.to_short_rest
    return CrewsAlone(flights, minutes, over_limit, short_rests, worst_first(connections))


class FlownLeg(NamedTuple):
    connection: Connection | None  # None for a deadhead, and for the duty's first leg
    held: Floats
    late: Floats


def fly_duty(
    duty: TimedDuty, schedule: Schedule, overruns: Overruns, runs: int
) -> Iterator[FlownLeg]:
    """The first leg leaves on time. A deadhead on the schedule's flights passes lateness on too."""
    own = (schedule.source or schedule).by_id
    held = late = on_time = np.zeros(runs)
    for before, leg in zip((None, *duty.legs), duty.legs, strict=False):
        connection = None
        if before:
            held = late - (leg.sit - leg.min_sit)
            held[held <= ROUNDING] = 0
        if before and not leg.deadhead:
            chance, minutes = np.count_nonzero(held) / runs, held.mean()
            connection = Connection(
                before.flight, leg.flight, leg.sit, float(chance), float(minutes)
            )
        late = overruns(leg.flight).late(held) if flown_id(leg.flight) in own else on_time
        yield FlownLeg(connection, held, late)

"""A plan flown once, with the overruns that its flights really had."""

from dataclasses import dataclass

import numpy as np

from crewdesk.delays.simulation.propagation import fly, margins
from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.evaluation.expected_waits import Floats
from crewdesk.model.schedule.flights import Flight
from crewdesk.planning.delay_data import Actual


@dataclass(frozen=True, slots=True)
class Hold:
    pairing: int  # its number in the plan
    before: Flight
    flight: Flight
    sit: int
    minutes: float


@dataclass(frozen=True)
class Replay:
    holds: tuple[Hold, ...]  # longest first
    duties_over_limit: int
    short_rests: int
    unrecorded: int  # flights of the schedule with no actual time, which count as on time

    @property
    def held_flights(self) -> int:
        return len(self.holds)

    @property
    def held_minutes(self) -> float:
        return sum((hold.minutes for hold in self.holds), 0.0)

    @property
    def figures(self) -> dict[str, float]:
        return {
            "replay_held_flights": self.held_flights,
            "replay_held_minutes": self.held_minutes,
            "replay_duties_over_limit": self.duties_over_limit,
            "replay_short_rests": self.short_rests,
            "replay_unrecorded_flights": self.unrecorded,
        }


def replay(evaluation: Evaluation, actual: Actual) -> Replay:
    def overruns(flight: Flight, held: Floats) -> Floats:
        return np.full_like(held, actual.overruns.get(flight.id, 0.0))

    holds: list[Hold] = []
    over_limit = short_rests = 0
    for number, pairing in enumerate(evaluation.pairings, 1):
        for duty, to_limit, to_rest in margins(pairing.timed.duties, evaluation.settings.rules):
            flown = fly(duty, overruns, runs=1)
            holds += [
                Hold(number, before.flight, leg.flight, leg.sit, held.item())
                for before, leg, held in flown.waits
                if held.item()
            ]
            over_limit += flown.late.item() > to_limit
            short_rests += to_rest is not None and flown.late.item() > to_rest
    return Replay(
        holds=tuple(sorted(holds, key=lambda hold: -hold.minutes)),
        duties_over_limit=over_limit,
        short_rests=short_rests,
        unrecorded=len(evaluation.schedule.by_id.keys() - actual.overruns.keys()),
    )

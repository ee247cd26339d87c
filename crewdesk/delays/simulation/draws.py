"""A flight's overrun in each run: drawn from its distribution, or as it was recorded."""

from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from crewdesk.model.delays.scores import BadDays, Floats, causes, first_day, scores_at
from crewdesk.model.evaluation.timetable import SECOND_SEAT
from crewdesk.model.schedule.flights import Flight, Schedule

_CAUSES_KEPT = 1024  # some days' worth of airports


class Drawn(NamedTuple):
    overrun: Floats  # if it leaves on time
    slope: float = 0.0

    def late(self, held: Floats) -> Floats:
        """At its arrival. Early is on time."""
        carried = held * (1 + self.slope) if self.slope else held
        return np.maximum(0, carried + self.overrun)


Overruns = Callable[[Flight], Drawn]


def flown_id(flight: Flight) -> str:
    """A flight's second relief seat is on that flight."""
    return flight.id.removesuffix(SECOND_SEAT)


def recorded(overruns: Mapping[str, float]) -> Overruns:
    """One run, in which a flight with no record has no overrun."""
    return lambda flight: Drawn(np.array([overruns.get(flown_id(flight), 0.0)], dtype=float))


def drawn(schedule: Schedule, shape: Floats | None, runs: int, seed: int) -> Overruns:
    """Each flight and cause has a stream of its own, so no plan can change a flight's draws."""
    own = (schedule.source or schedule).by_id
    bad_days = BadDays(*schedule.bad_days)
    *weights, own_weight = bad_days.weights
    start = first_day(list(own.values())) if any(bad_days) else 0

    def stream(name: str, *kind: int) -> Floats:
        return np.random.default_rng([seed, int.from_bytes(name.encode()), *kind]).normal(size=runs)

    @lru_cache(_CAUSES_KEPT)
    def shared(cause: str, weight: float) -> Floats:
        return weight * stream(cause, 1)

    def overruns(leg: Flight) -> Drawn:
        flight = own[flown_id(leg)]  # in a repeating week, the leg may be next week's
        usual = flight.overrun
        if not usual.sd:
            return Drawn(np.full(runs, usual.mean, dtype=float), usual.slope)
        luck = stream(flight.id)
        if any(bad_days):
            luck *= own_weight
            for cause, weight in zip(causes(flight, start), weights, strict=True):
                luck += shared(cause, weight)
        return Drawn(usual.mean + usual.sd * scores_at(luck, shape), usual.slope)

    return overruns

"""A plan flown thousands of times, each flight with overruns drawn from its own distribution."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple, Self

import numpy as np

from crewdesk.delays.simulation.propagation import FlownDuty, Overruns, fly, margins
from crewdesk.model.evaluation.evaluator import Evaluation, JudgedPairing
from crewdesk.model.evaluation.expected_waits import Floats
from crewdesk.model.evaluation.timed_pairing import TimedDuty
from crewdesk.model.schedule.flights import Flight, Schedule

RUNS = 5000
FEWEST_RUNS, MOST_RUNS = 100, 100_000
FRAGILE = 0.2


class Spread(NamedTuple):
    """A total of the whole schedule, over the runs."""

    mean: float
    low: float  # low and high: the 95% confidence interval of the mean
    high: float
    p5: float
    p95: float

    @classmethod
    def of(cls, totals: Floats) -> Self:
        mean = float(totals.mean())
        error = 1.96 * float(totals.std(ddof=1)) / math.sqrt(len(totals))
        p5, p95 = map(float, np.percentile(totals, [5, 95]))
        return cls(mean, max(0.0, mean - error), mean + error, p5, p95)


class Breaches(NamedTuple):
    """How often lateness breaks one rule."""

    mean: float  # duties, or rests, in a run
    chance_each: float
    chance_any: float  # of at least one in a run

    @classmethod
    def of(cls, totals: Floats, among: int) -> Self:
        mean = float(totals.mean())
        return cls(mean, mean / (among or 1), float((totals > 0).mean()))


@dataclass(frozen=True, slots=True)
class Connection:
    before: Flight
    flight: Flight
    sit: int
    chance: float  # that the flight waits for this crew
    minutes: float  # its mean wait, over all runs

    @property
    def fragile(self) -> bool:
        return self.chance >= FRAGILE


@dataclass(frozen=True, slots=True)
class DutyRisk:
    duty: TimedDuty
    over_limit: float  # chances
    short_rest: float


@dataclass(frozen=True)
class Simulation:
    runs: int
    seed: int
    held_flights: Spread
    held_minutes: Spread
    duties_over_limit: Breaches
    short_rests: Breaches
    # Each with its pairing's number, worst first; those that never went wrong are left out.
    connections: tuple[tuple[int, Connection], ...]
    duties: tuple[tuple[int, DutyRisk], ...]
    minutes_by_run: Floats = field(compare=False, repr=False)

    @property
    def figures(self) -> dict[str, object]:
        return {
            "runs": self.runs,
            "seed": self.seed,
            "held_flights": self.held_flights._asdict(),
            "held_minutes": self.held_minutes._asdict(),
            "duties_over_limit": self.duties_over_limit._asdict(),
            "short_rests": self.short_rests._asdict(),
        }


def simulate(evaluation: Evaluation, runs: int = RUNS, seed: int = 0) -> Simulation:
    """With the same seed, a flight draws the same overruns in every plan."""
    overruns = _drawn(evaluation.schedule, seed)
    flights, minutes, over_limit, short_rests = np.zeros((4, runs))
    waits: list[tuple[int, Connection]] = []
    risks: list[tuple[int, DutyRisk]] = []
    rests = 0
    for number, pairing in enumerate(evaluation.pairings, 1):
        for duty, to_limit, to_rest in margins(pairing.timed.duties, evaluation.settings.rules):
            flown = fly(duty, overruns, runs)
            for wait in flown.waits:
                flights += wait.held > 0
                minutes += wait.held
            over = flown.late > to_limit
            short = flown.late > (np.inf if to_rest is None else to_rest)
            over_limit += over
            short_rests += short
            rests += to_rest is not None
            waits += [(number, each) for each in _connections(flown) if each.chance]
            if over.any() or short.any():
                risks.append((number, DutyRisk(duty, float(over.mean()), float(short.mean()))))
    return Simulation(
        runs=runs,
        seed=seed,
        held_flights=Spread.of(flights),
        held_minutes=Spread.of(minutes),
        duties_over_limit=Breaches.of(over_limit, evaluation.tally.duties),
        short_rests=Breaches.of(short_rests, rests),
        connections=tuple(sorted(waits, key=lambda wait: -wait[1].minutes)),
        duties=tuple(sorted(risks, key=lambda risk: -max(risk[1].over_limit, risk[1].short_rest))),
        minutes_by_run=minutes,
    )


def connections(pairing: JudgedPairing, schedule: Schedule) -> tuple[Connection, ...]:
    """The connections into one pairing's operated flights, as `simulate` finds them."""
    overruns = _drawn(schedule, seed=0)
    duties = (fly(duty, overruns, RUNS) for duty in pairing.timed.duties)
    return tuple(each for flown in duties for each in _connections(flown))


def _connections(flown: FlownDuty) -> Iterator[Connection]:
    for before, leg, held in flown.waits:
        chance = np.count_nonzero(held) / len(held)
        yield Connection(before.flight, leg.flight, leg.sit, float(chance), float(held.mean()))


@lru_cache(maxsize=4)
def _as_array(residuals: tuple[float, ...]) -> Floats:
    return np.array(residuals)


def _drawn(schedule: Schedule, seed: int) -> Overruns:
    shape = _as_array(schedule.residuals)

    def overruns(flight: Flight, held: Floats) -> Floats:
        expected = flight.overrun.mean + flight.overrun.slope * held
        if not flight.overrun.sd:
            return expected
        # Each flight has a stream of its own, so no plan's order of flights can change its draws.
        stream = np.random.default_rng([seed, int.from_bytes(flight.id.encode())])
        scores = stream.choice(shape, len(held)) if shape.size else stream.normal(size=len(held))
        return expected + flight.overrun.sd * scores

    return overruns

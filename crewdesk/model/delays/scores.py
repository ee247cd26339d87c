"""An overrun is its mean plus its deviation times a score. This is where the scores come from."""

from collections.abc import Sequence
from functools import cache
from statistics import NormalDist
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from crewdesk.model.schedule.flights import Flight, Schedule
from crewdesk.model.schedule.rotations import rotations
from crewdesk.model.settings.settings import Settings

Floats = NDArray[np.float64]

QUANTILES = 1000
# Tukey's g and h: how far real overruns lean to the late side, and how heavy their tails are.
SKEW, TAIL_WEIGHT = 0.45, 0.18
_WIDEST_LUCK, _LUCK_STEP = 5, 0.001


@cache
def normal_shape() -> Floats:
    """Equally likely scores, in order."""
    shares = (np.arange(QUANTILES) + 0.5) / QUANTILES
    return np.array([NormalDist().inv_cdf(share) for share in shares])


@cache
def long_tailed_shape() -> Floats:
    normal = normal_shape()
    scores = np.expm1(SKEW * normal) * np.exp(TAIL_WEIGHT * normal**2 / 2)
    return np.asarray((scores - scores.mean()) / scores.std())


def duty_shape(schedule: Schedule) -> Floats | None:
    """For the paper's measures: the fit's own scores, or None for the Normal distribution."""
    return np.sort(schedule.residuals) if schedule.residuals else None


def network_shape(schedule: Schedule, settings: Settings) -> Floats | None:
    """What crews add to the aircraft's delay comes of very late flights, which a Normal lacks."""
    leans = settings.aircraft.long_tails and rotations(schedule, settings).inbound
    return long_tailed_shape() if leans and not schedule.residuals else duty_shape(schedule)


def scores_at(luck: Floats, shape: Floats | None) -> Floats:
    """The scores that have the same rank in the shape as this luck has in the Normal."""
    if shape is None:
        return luck
    steps = np.rint((luck + _WIDEST_LUCK) / _LUCK_STEP).astype(np.intp)
    return shape.take(_ranks(len(shape)).take(steps, mode="clip"))


@cache
def _ranks(count: int) -> NDArray[np.intp]:
    lucks = np.arange(-_WIDEST_LUCK, _WIDEST_LUCK, _LUCK_STEP)
    return np.array([min(count - 1, int(count * NormalDist().cdf(luck))) for luck in lucks])


def equal_shares(scores: Floats, count: int) -> Floats:
    """The means of equal shares of the scores. Plain quantiles would cut the tail's minutes off."""
    running = np.append(0, np.cumsum(np.sort(scores)))
    at_edges = np.interp(np.linspace(0, len(scores), count + 1), range(len(running)), running)
    return np.asarray(np.diff(at_edges) * count / len(scores))


class BadDays(NamedTuple):
    """The shares of a flight's luck that it has in common with others. The rest is its own.

    Luck is Normal, and its rank picks the score, so sharing it leaves each flight's overruns alone.
    """

    week: float = 0.0  # with all flights of that week
    day: float = 0.0
    airport: float = 0.0  # at each end, with the flights that leave or reach it that day

    @property
    def weights(self) -> tuple[float, ...]:
        """Of each of a flight's `causes`, and last of its own luck."""
        shared = self.week, self.day, self.airport, self.airport
        return tuple(share**0.5 for share in (*shared, 1 - sum(shared)))


def causes(flight: Flight, first_day: int) -> tuple[str, str, str, str]:
    """What the flight shares its luck with. Days are local ordinals."""
    day = flight.departure.toordinal()
    week = (day - first_day) // 7
    return f"week {week}", f"day {day}", f"{flight.origin} {day}", f"{flight.destination} {day}"


def first_day(flights: Sequence[Flight]) -> int:
    return min((flight.departure.toordinal() for flight in flights), default=0)

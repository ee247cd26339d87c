"""An overrun is its mean plus its deviation times a score. This is where the scores come from."""

from collections.abc import Sequence
from functools import cache
from statistics import NormalDist
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from crewdesk.model.schedule.flights import Flight

Floats = NDArray[np.float64]

QUANTILES = 1000
# Tukey's g and h: how far real overruns lean to the late side, and how heavy their tails are.
SKEW, TAIL_WEIGHT = 0.45, 0.18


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


def network_shape(residuals: Sequence[float], long_tails: bool) -> Floats:
    """The fit's own scores, if there is one."""
    if residuals:
        return np.sort(residuals)
    return long_tailed_shape() if long_tails else normal_shape()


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
    origin: float = 0.0  # with those that leave or reach that airport that day
    destination: float = 0.0

    @property
    def own(self) -> float:
        return 1 - sum(self)


def causes(flight: Flight, first_day: int) -> tuple[str, str, str, str]:
    """What the flight shares its luck with, in the order of BadDays. Days are local ordinals."""
    leaves, lands = flight.departure.toordinal(), flight.arrival.toordinal()
    week = (leaves - first_day) // 7
    return f"week {week}", f"{leaves}", f"{flight.origin} {leaves}", f"{flight.destination} {lands}"

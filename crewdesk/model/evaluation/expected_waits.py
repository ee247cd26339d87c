"""How long each flight of a duty can expect to wait for its crew, over the overruns' spread.

The wait of a duty's second flight is exact. Further on, the wait so far is carried as a few
weighted values: one for no wait, and the mean wait within each of the bins of WAIT_EDGES.
"""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from crewdesk.model.evaluation.timed_pairing import TimedLeg

Floats = NDArray[np.float64]

WAIT_EDGES = np.array(
    [0, 3, 6, 10, 15, 20, 26, 33, 41, 50, 60, 75, 90, 110, 135, 165, 200, 250, 320], dtype=float
)
LEAST_SD = 1e-9  # stands in for 0, so that a certain overrun needs no case of its own
LOWEST_SCORE, SCORE_STEP = -10.0, 0.01
_SCORES = LOWEST_SCORE + SCORE_STEP * np.arange(5001)


class Shape(NamedTuple):
    """A standard score Z, tabulated from LOWEST_SCORE in steps of SCORE_STEP."""

    beyond: Floats  # P(Z > z)
    excess: Floats  # E max(0, Z - z)


@lru_cache(maxsize=8)
def shape_of(residuals: tuple[float, ...]) -> Shape:
    """The shape of a fit's residuals, or the Normal one where there are none."""
    if not residuals:
        beyond = np.array([math.erfc(z / math.sqrt(2)) / 2 for z in _SCORES])
        density = np.exp(-(_SCORES**2) / 2) / math.sqrt(2 * math.pi)
        return Shape(beyond, density - _SCORES * beyond)
    values = np.sort(np.clip(residuals, _SCORES[1], _SCORES[-2]))
    below = np.searchsorted(values, _SCORES, side="right")
    beyond = 1 - below / len(values)
    mass_beyond = np.append(np.cumsum(values[::-1])[::-1], 0)[below] / len(values)
    return Shape(beyond, mass_beyond - _SCORES * beyond)


def expected_waits(legs: Sequence[TimedLeg], shape: Shape) -> Iterator[float]:
    """E(held) for each leg of a duty."""
    yield 0.0
    chances, waits = np.ones(1), np.zeros(1)
    for before, leg in pairwise(legs):
        overrun = before.flight.overrun
        sd = max(overrun.sd, LEAST_SD)
        lateness = overrun.mean + (1 + overrun.slope) * waits
        scores = (leg.sit - leg.min_sit + WAIT_EDGES[:, None] - lateness) / sd
        beyond = np.interp(scores, _SCORES, shape.beyond) @ chances
        off_table = np.maximum(0, LOWEST_SCORE - scores)
        excess = sd * (np.interp(scores, _SCORES, shape.excess) + off_table) @ chances
        yield float(excess[0])
        chances, waits = _binned(beyond, excess)


def _binned(beyond: Floats, excess: Floats) -> tuple[Floats, Floats]:
    """From P(wait > edge) and E max(0, wait - edge), each bin's chance and mean wait."""
    chances = -np.diff(beyond, append=0)
    minutes = -np.diff(excess + WAIT_EDGES * beyond, append=0)
    upper = np.append(WAIT_EDGES[1:], np.inf)
    waits = np.clip(minutes / np.maximum(chances, 1e-12), WAIT_EDGES, upper)
    return np.append(1 - beyond[0], chances), np.append(0, waits)

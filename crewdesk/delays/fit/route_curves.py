"""One route's past flights, with what the fit expects of them, ready to draw."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from crewdesk.delays.fit.forecast import Forecast, forecast
from crewdesk.model.delays.scores import Floats
from crewdesk.planning.delay_data import DelayFit

_ALIKE = 30  # minutes: departures this close together make one point of a curve
_REACH = 20  # how far a curve runs past the first and last departure
_LATENESS_STEPS = 9


class RouteCurve(NamedTuple):
    seen_at: Floats  # the observations
    seen: Floats
    at: Floats  # the curve
    mean: Floats
    band_80: Floats  # a low and a high line
    band_95: Floats


def by_time_of_day(fit: DelayFit, flights: pd.DataFrame) -> RouteCurve:
    """Through the route's own departure times, in hours: the fit has seen no others."""
    lines = _lines(forecast(fit, flights))
    alike = pd.DataFrame(np.vstack([flights["minute"], lines]).T)
    curve = alike.groupby(flights["minute"].to_numpy() // _ALIKE).mean().to_numpy().T
    curve = np.pad(curve, [(0, 0), (1, 1)], mode="edge")
    curve[0, [0, -1]] += -_REACH, _REACH
    # A daily flight's dots would all fall on one line, so they are spread a little.
    spread = np.random.default_rng(0).uniform(-_REACH / 2, _REACH / 2, len(flights))
    return _curve((flights["minute"].to_numpy() + spread) / 60, flights, curve[0] / 60, curve[1:])


def by_inherited_lateness(fit: DelayFit, flights: pd.DataFrame) -> RouteCurve:
    inherited = flights["inherited"].to_numpy(dtype=float)
    steps = np.linspace(0, max(60, inherited.max()), _LATENESS_STEPS)
    usual = flights.sample(min(len(flights), 200), random_state=0)
    held = np.repeat(steps, len(usual))
    lines = _lines(forecast(fit, pd.concat([usual] * len(steps), ignore_index=True), held))
    return _curve(inherited, flights, steps, lines.reshape(len(lines), len(steps), -1).mean(axis=2))


def _lines(expected: Forecast) -> Floats:
    return np.vstack([expected.mean, expected.band(0.8), expected.band(0.95)])


def _curve(seen_at: Floats, flights: pd.DataFrame, at: Floats, lines: Floats) -> RouteCurve:
    seen = flights["overrun"].to_numpy(dtype=float)
    return RouteCurve(seen_at, seen, at, lines[0], lines[1:3], lines[3:5])

"""The heteroscedastic regression: overrun = centre + slope × held + scale × score.

The centre and the scale are fitted in turn, both robustly. Delays lean to the right, so that
centre lies under the mean; the scores' own mean and deviation then turn both into honest ones.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd

from crewdesk.delays.fit import terms
from crewdesk.delays.fit.regression import Regression, predict
from crewdesk.model.delays.scores import QUANTILES, Floats, equal_shares
from crewdesk.planning.delay_data import Effects

# How large an effect of each term usually is. Chosen on held-out months of two airlines.
CENTRE_SIZES = {
    **{"network": 1000, "time": 3, "length": 3, "padding": 0.5, "turn": 2, "origin": 3},
    **{"origin time": 2.5, "destination": 3, "destination time": 1.5},
    **{"route": 2.5, "route time": 2, "flight": 1.5},
}
LOG_SCALE_SIZES = {
    **{"network": 100, "time": 0.15, "length": 0.5, "turn": 0.1, "origin": 0.15},
    **{"origin time": 0.12, "destination": 0.15, "destination time": 0.08},
    **{"route": 0.15, "route time": 0.1, "flight": 0.05},
}
SLOPE_SIZES = {"network": 0.3, "route": 0.05, "recorded": 100}
WIDENING_SIZES = {"held": 0.3, "recorded": 100}
HALF_LIFE = 90  # days: schedules and seasons move on
OUTLIER = 240  # minutes from the centre. No sit absorbs that much, and some are slips of the pen.
HUBER = 1.2  # scales from the centre, past which a flight pulls no harder
WIDEST_SCORE = 8
LEAST_SCALE = 0.3  # times are rounded to the minute
FEWEST_FOR_A_SHAPE = 200
# The pull starts loose, or a flight that is always hours late would pass for a noisy one.
_PULLS = (0.01, 0.1, 1, 1, 1, 1, 1)
_SCORE_VARIANCE, _LOG_SCORE_VARIANCE = 2.25, 1.3
# Causes are recorded only for flights that land this late, which lifts those with a cause.
_RECORDED_FROM = 15


class Parameters(NamedTuple):
    mean: Effects
    log_sd: Effects
    slope: Effects
    usual_block: dict[str, float]
    residuals: tuple[float, ...]
    flights: int
    outliers: int


def estimate(flights: pd.DataFrame) -> Parameters:
    """Fit a frame of flights that also has the columns day, inherited and overrun."""
    overrun, held = (flights[name].to_numpy(dtype=float) for name in ("overrun", "inherited"))
    usual_block = flights.groupby(terms.routes(flights))["block"].mean().round(1)
    blocks = {str(route): float(block) for route, block in usual_block.items()}
    recency = 0.5 ** ((flights["day"].max() - flights["day"].to_numpy()) / HALF_LIFE)
    recency /= recency.mean()

    # A flight that runs daily has the same terms every day, so those rows are summed first.
    alike = flights.groupby(terms.FLIGHT_COLUMNS, sort=False, dropna=False)
    kind = np.asarray(alike.ngroup(), dtype=np.intp)
    kinds = terms.flight_terms(flights.drop_duplicates(terms.FLIGHT_COLUMNS), blocks)
    centres, scales = (
        Regression(kinds, CENTRE_SIZES, kind),
        Regression(kinds, LOG_SCALE_SIZES, kind),
    )
    inherited = _Inherited(flights, held)

    centre, carried = _first_guess(flights), np.zeros_like(overrun)
    typical = max(LEAST_SCALE, 1.25 * float(np.median(np.abs(overrun - centre))))
    scale = np.full_like(overrun, typical)
    for pull in _PULLS:
        miss = np.abs(overrun - carried - centre)
        trust = recency * (miss <= OUTLIER)
        scale = _rescaled(scales, scale, miss, trust, pull)
        weights = trust / np.maximum(1, miss / (HUBER * scale)) / (_SCORE_VARIANCE * scale**2)
        carried = inherited.refine(overrun - centre, scale, trust, weights)
        centre = centres.refine(overrun - carried, weights, pull)

    misses = overrun - carried - centre
    kept = np.abs(misses) <= OUTLIER
    scores = equal_shares((misses / scale)[kept], min(QUANTILES, int(kept.sum())))
    offset, spread = float(scores.mean()), max(float(scores.std()), 1e-6)
    shaped = kept.sum() >= FEWEST_FOR_A_SHAPE and spread > 0.01
    log_sd = _with_unknown_turn(scales.effects, flights) | inherited.widening
    log_sd["network"] = {terms.ALL: log_sd["network"].get(terms.ALL, 0) + float(np.log(spread))}
    return Parameters(
        mean=_with_unknown_turn(centres.effects, flights) | {"sd": {terms.ALL: offset / spread}},
        log_sd=log_sd,
        slope=inherited.slope,
        usual_block=blocks,
        residuals=tuple(((scores - offset) / spread).round(4).tolist()) if shaped else (),
        flights=int(kept.sum()),
        outliers=int((~kept).sum()),
    )


class _Inherited:
    """What inherited lateness does, from the flights that had some, compared with one another."""

    def __init__(self, flights: pd.DataFrame, held: Floats) -> None:
        self._late = held > 0
        minutes = held[self._late]
        self._terms = terms.slope_terms(flights[self._late], minutes)
        recorded = terms.level("recorded", pd.Series(minutes < _RECORDED_FROM).astype(str))
        self._centres = Regression([*self._terms, recorded], SLOPE_SIZES)
        self._scales = Regression([terms.widening_term(minutes), recorded], WIDENING_SIZES)
        self._wider = np.ones_like(minutes)

    def refine(self, misses: Floats, scale: Floats, trust: Floats, weights: Floats) -> Floats:
        """Slope × held, for every flight."""
        late = self._late
        left = misses[late] - self._centres.refine(misses[late], weights[late])
        self._wider = _rescaled(self._scales, self._wider, abs(left) / scale[late], trust[late])
        carried = np.zeros_like(misses)
        carried[late] = predict(self._terms, self.slope)
        return carried

    @property
    def slope(self) -> dict[str, dict[str, float]]:
        return {term.name: self._centres.effects[term.name] for term in self._terms}

    @property
    def widening(self) -> dict[str, dict[str, float]]:
        return {"held": self._scales.effects["held"]}


def _rescaled(
    scales: Regression, scale: Floats, miss: Floats, trust: Floats, pull: float = 1
) -> Floats:
    """One step of Fisher scoring for a gamma regression of the misses' sizes, with a log link."""
    step = np.minimum(np.maximum(miss, LEAST_SCALE) / scale, WIDEST_SCORE) - 1
    return np.exp(scales.refine(np.log(scale) + step, trust / _LOG_SCORE_VARIANCE, pull))


def _first_guess(flights: pd.DataFrame) -> Floats:
    """A flight's own median where it ran often, or else its route's, or else the network's."""
    guess = pd.Series(flights["overrun"].quantile(interpolation="lower"), index=flights.index)
    for keys in (["origin", "destination"], ["origin", "destination", "minute"]):
        alike = flights.groupby(keys)["overrun"]
        guess = alike.transform("median").where(alike.transform("size") >= 7, guess)
    return guess.to_numpy(dtype=float)


def _with_unknown_turn(
    effects: dict[str, dict[str, float]], flights: pd.DataFrame
) -> dict[str, dict[str, float]]:
    """A schedule with no tail numbers gets the history's average turn."""
    average = terms.turns(flights).map(effects["turn"]).fillna(0).mean()
    return effects | {"turn": effects["turn"] | {terms.UNKNOWN_TURN: round(float(average), 4)}}

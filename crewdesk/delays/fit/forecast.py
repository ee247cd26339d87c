"""What a fit expects of any flight, whether or not its route is in the history."""

from collections.abc import Sequence
from statistics import NormalDist
from typing import NamedTuple

import numpy as np
import pandas as pd

from crewdesk.delays.fit import terms
from crewdesk.delays.fit.estimator import Parameters
from crewdesk.delays.fit.regression import predict
from crewdesk.model.delays.scores import Floats
from crewdesk.model.schedule.flights import LONGEST_OVERRUN
from crewdesk.planning.delay_data import DelayFit


class Forecast(NamedTuple):
    mean: Floats
    slope: Floats
    sd: Floats
    residuals: tuple[float, ...]

    def quantiles(self, shares: Sequence[float]) -> Floats:
        """The overrun that each flight stays under so often: a line for each share."""
        if self.residuals:
            scores = np.quantile(self.residuals, shares, method="hazen")
        else:
            scores = np.array([NormalDist().inv_cdf(share) for share in shares])
        return np.asarray(self.mean + scores[:, None] * self.sd)

    def band(self, share: float) -> Floats:
        """The low and the high edge of the middle `share` of overruns."""
        return self.quantiles([(1 - share) / 2, (1 + share) / 2])


def forecast(
    fit: DelayFit | Parameters, flights: pd.DataFrame, held: Floats | None = None
) -> Forecast:
    """For flights that leave on time, or are held for so many minutes."""
    held = np.zeros(len(flights)) if held is None else held
    described = terms.flight_terms(flights, fit.usual_block)
    sd = np.exp(predict(described, fit.log_sd)).clip(0, LONGEST_OVERRUN)
    slope = predict(terms.slope_terms(flights, 1.0), fit.slope).clip(-1, 5)
    lean = terms.level("sd", pd.Series(terms.ALL, index=flights.index), sd)
    mean = predict([*described, lean], fit.mean).clip(-LONGEST_OVERRUN, LONGEST_OVERRUN)
    widening = np.exp(predict([terms.widening_term(held)], fit.log_sd))
    return Forecast(mean + slope * held, slope, sd * widening, fit.residuals)

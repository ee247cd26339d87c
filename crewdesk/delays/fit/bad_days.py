"""How far flights share their luck: with the week, the day, and each airport on that day.

What counts is how a day's late minutes add up, so the shares are those that give pairs of flights
the covariance of late minutes that the history shows. Ranks would understate it: a storm does not
move every flight a little, it moves some a long way.
"""

import numpy as np
import pandas as pd

from crewdesk.delays.fit.forecast import Forecast
from crewdesk.model.delays.scores import BadDays, Floats, normal_shape, scores_at

FEWEST_DAYS = 7
MOST_SHARED = 0.8
DRAWS = 400


def fit_bad_days(flights: pd.DataFrame, expected: Forecast) -> BadDays:
    """The flights have the columns origin, destination, day and overrun."""
    if not expected.residuals or flights["day"].nunique() < FEWEST_DAYS:
        return BadDays()
    shape = np.array(expected.residuals)
    scores = (flights["overrun"].to_numpy(dtype=float) - expected.mean) / expected.sd
    lateness = np.clip(scores, 0, shape[-1])
    # In units of luck: where two flights share a little of it, the mean product is that share.
    normal = normal_shape()
    luck = (lateness - lateness.mean()) / np.mean(normal * scores_at(normal, shape).clip(0))
    day = flights["day"].to_numpy()
    week = (day.max() - day) // 7
    ends = np.sort(flights[["origin", "destination"]].to_numpy(dtype=str), axis=1).T
    in_week, in_day = _pairs(luck, week), _pairs(luck, day)
    at_airport = _pairs(np.tile(luck, 2), np.tile(day, 2), ends.ravel())
    _, on_route = _pairs(luck, day, *ends)

    products, pairs = in_week - in_day
    weekly = max(0.0, products / max(1, pairs))
    # Least squares, over pairs of one day, on how many airports they have in common.
    sizes = [[in_day[1], at_airport[1]], [at_airport[1], at_airport[1] + 2 * on_route]]
    airport = 0.0
    if np.linalg.matrix_rank(sizes) == 2:
        airport = max(0.0, np.linalg.solve(sizes, [in_day[0], at_airport[0]])[1])
    airport = min(airport, max(0.0, at_airport[0] / max(1, at_airport[1])))
    daily = max(0.0, (in_day[0] - airport * at_airport[1]) / max(1, in_day[1]) - weekly)
    # The fit has taken the mean of these weeks out of them, and that mean will be off in the next.
    weeks = len(np.unique(week))
    weekly *= (weeks + 1) / max(1, weeks - 1)
    scale = MOST_SHARED / max(MOST_SHARED, weekly + daily + 2 * airport)
    return BadDays(*(round(float(scale * share), 4) for share in (weekly, daily, airport)))


def _pairs(values: Floats, *keys: np.ndarray) -> Floats:
    """Over the pairs with the same keys: the sum of their products, and their number."""
    groups = pd.Series(values).groupby(list(keys))
    sums, sizes = groups.sum().to_numpy(), groups.size().to_numpy()
    return np.array([sums @ sums - values @ values, sizes @ (sizes - 1)], dtype=float)


def days_within(flights: pd.DataFrame, expected: Forecast, bad_days: BadDays, share: float) -> int:
    """On how many days the total of late minutes lay in the middle `share` of simulated ones."""
    random = np.random.default_rng(0)
    shape = np.array(expected.residuals) if expected.residuals else None
    weekly, daily, airport, _, own = bad_days.weights
    within = 0
    for rows in flights.groupby("day").indices.values():
        that_day = flights.iloc[rows]
        ends, names = pd.factorize(pd.concat([that_day["origin"], that_day["destination"]]))
        luck = own * random.normal(size=(len(rows), DRAWS))
        luck += np.hypot(weekly, daily) * random.normal(size=DRAWS)
        luck += airport * random.normal(size=(len(names), DRAWS))[ends.reshape(2, -1)].sum(axis=0)
        overruns = expected.mean[rows, None] + expected.sd[rows, None] * scores_at(luck, shape)
        low, high = np.quantile(overruns.clip(0).sum(axis=0), [(1 - share) / 2, (1 + share) / 2])
        within += bool(low <= that_day["overrun"].clip(lower=0).sum() <= high)
    return within

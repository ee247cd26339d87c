"""From a history to a fit, with a check on the latest weeks."""

from datetime import date

import numpy as np
import pandas as pd

from crewdesk.delays.fit.bad_days import days_within, fit_bad_days
from crewdesk.delays.fit.estimator import Parameters, estimate
from crewdesk.delays.fit.forecast import Forecast, forecast
from crewdesk.model.delays.scores import BadDays, Floats
from crewdesk.model.errors import InputError
from crewdesk.model.words import count
from crewdesk.planning.delay_data import DelayFit, FitOptions, History, HoldOut, Score

FEWEST_FLIGHTS = 3
HELD_OUT_DAYS = 14  # or a quarter of the history's days, if that is less
FEWEST_TO_CHECK = 30
_SHARES = np.arange(0.025, 1, 0.05).tolist()


def fit_history(history: History, options: FitOptions | None = None) -> DelayFit:
    """The fit uses every flight up to `options.until`. The check is a second fit, on fewer."""
    options = options or FitOptions()
    flights = observations(history, options)
    parameters = estimate(flights)
    return DelayFit(
        history=history,
        options=options,
        bad_days=tuple(_bad_days(parameters, flights)),
        hold_out=_hold_out(flights),
        **parameters._asdict(),
    )


def _bad_days(parameters: Parameters, flights: pd.DataFrame) -> BadDays:
    held = flights["inherited"].to_numpy(dtype=float)
    expected = forecast(parameters, flights)
    return fit_bad_days(flights, expected._replace(mean=expected.mean + expected.slope * held))


def observations(history: History, options: FitOptions) -> pd.DataFrame:
    """The history's flights that the options admit, each with its overrun."""
    flights = pd.DataFrame(history.columns).astype({"ground": float, "departure_delay": float})
    own = "departure_delay" if options.gate_to_gate else "inherited"
    flights["overrun"] = flights["arrival_delay"] - flights[own]
    flights = flights.dropna(subset="overrun")
    if flights.empty:
        raise InputError(
            f"{history.name} has no actual departure times, so gate-to-gate times are unknown. "
            "Add them, or switch gate to gate off."
        )
    if options.until:
        flights = flights[flights["day"] <= options.until.toordinal()]
    if len(flights) < FEWEST_FLIGHTS:
        until = f" up to {options.until}" if options.until else ""
        first, last = (date.fromordinal(pick(history.day)) for pick in (min, max))
        raise InputError(
            f"{history.name} has {count(len(flights), 'flight')}{until}, and a fit needs "
            f"{FEWEST_FLIGHTS} or more. It runs from {first} to {last}. "
            + ("Give a later last day." if options.until else "Give a longer history.")
        )
    return flights.reset_index(drop=True)


def _hold_out(flights: pd.DataFrame) -> HoldOut | None:
    days = np.unique(flights["day"])
    spared = min(HELD_OUT_DAYS, len(days) // 4)
    latest = flights["day"].isin(days[len(days) - spared :])
    earlier, later = flights[~latest], flights[latest]
    if min(len(earlier), len(later)) < FEWEST_TO_CHECK:
        return None
    overruns = later["overrun"].to_numpy(dtype=float)
    # Neither forecast is told how late the aircraft came in: a planner would not know.
    parameters = estimate(earlier)
    fitted = forecast(parameters, later)
    past = earlier["overrun"].to_numpy(dtype=float)
    mean = float(past.mean())
    ones = np.ones(len(later))
    network = Forecast(mean * ones, 0 * ones, ones, tuple(past - mean))
    return HoldOut(
        first_day=date.fromordinal(later["day"].min()),
        last_day=date.fromordinal(later["day"].max()),
        flights=len(later),
        fitted=score(fitted, overruns),
        network=score(network, overruns),
        days=spared,
        days_within_90=days_within(later, fitted, _bad_days(parameters, earlier), 0.9),
        days_within_90_apart=days_within(later, fitted, BadDays(), 0.9),
    )


def score(expected: Forecast, overruns: Floats) -> Score:
    """Every flight counts, outliers too."""

    def within(share: float) -> float:
        low, high = expected.band(share)
        # An overrun is rounded to the minute, so one on a band's edge is partly inside it.
        inside = np.minimum(high, overruns + 0.5) - np.maximum(low, overruns - 0.5)
        return float((inside.clip(0, 1) / np.clip(high - low, 1e-9, 1)).mean())

    misses = overruns - expected.quantiles(_SHARES)
    shares = np.array(_SHARES)[:, None]
    return Score(
        within_80=within(0.8),
        within_95=within(0.95),
        mean_error=float(np.sqrt(np.mean((overruns - expected.mean) ** 2))),
        quantile_error=float(np.maximum(shares * misses, (shares - 1) * misses).mean()),
    )

"""What the measures of robustness read."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from crewdesk.model.evaluation import expected_waits
from crewdesk.model.rules.rulebook import text_code
from crewdesk.model.schedule.flights import Flight, Schedule
from crewdesk.model.settings.settings import ModelName, Settings
from crewdesk.solver.arrays import Floats, Records, record

BASE, RCPN, RCPT, RISK = range(4)
MODEL_CODES: dict[ModelName, int] = {"base": BASE, "rcpn": RCPN, "rcpt": RCPT, "risk": RISK}

# The first four are as in a Sector, so that the rule on sits can read them.
FLIGHT = record(
    tail="i8", departs="i4", arrives="i4", min_sit="i4", band="i4", mean="f8", slope="f8", sd="f8"
)


class SitLimits(NamedTuple):
    """The part of `Limits` that the rule on sits reads."""

    max_sit: int
    aircraft_change_sit: int


class Spread(NamedTuple):
    """The overruns' shape and the bins of waiting, from the evaluator's `expected_waits`."""

    beyond: Floats
    excess: Floats
    edges: Floats
    lowest_score: float
    score_step: float
    least_sd: float


def flight_records(flights: Sequence[Flight], settings: Settings, clock: int) -> Records:
    """Times are minutes after `clock`. `band` is left for the caller."""
    sits, usual = settings.practice.min_sit_at, settings.rules.min_sit
    return np.array(
        [
            (
                text_code(flight.tail),
                flight.departs - clock,
                flight.arrives - clock,
                sits.get(flight.origin, usual),
                0,
                flight.overrun.mean,
                flight.overrun.slope,
                flight.overrun.sd,
            )
            for flight in flights
        ],
        dtype=FLIGHT,
    )


def spread_of(schedule: Schedule) -> Spread:
    return Spread(
        *expected_waits.shape_of(schedule.residuals),
        expected_waits.WAIT_EDGES,
        expected_waits.LOWEST_SCORE,
        expected_waits.SCORE_STEP,
        expected_waits.LEAST_SD,
    )

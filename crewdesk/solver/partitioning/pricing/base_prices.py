"""The objective's weights and the side rows' duals, as prices for the crews of each base."""

import numpy as np

from crewdesk.solver.arrays import NEVER, NONE, Floats
from crewdesk.solver.partitioning.master_problem import Problem
from crewdesk.solver.partitioning.network.build import Timetable
from crewdesk.solver.partitioning.pricing.completions import Prices
from crewdesk.solver.partitioning.pricing.mixes import mixes


def prices_by_base(
    timetable: Timetable, problem: Problem, duals: Floats, days: range
) -> list[Prices]:
    side, weights, settings = problem.side, problem.weights, timetable.judge.settings
    bases, charged = len(settings.bases), -duals[problem.flights :]
    cost = weights.cost + float((charged * side["per_cost"]).sum())
    extreme = weights.extreme + float((charged * side["per_extreme"]).sum())
    crews = np.where(
        problem.free_crews, -charged[: problem.crews] - cost * problem.trip_home, NEVER
    )
    block, pairing = np.zeros((2, bases))
    meets, days_away = (
        np.zeros((bases, len(settings.plan_limits))),
        np.zeros((bases, len(days) + 1)),
    )
    for row, price in zip(side[charged != 0], charged[charged != 0], strict=True):
        base = row["base"]
        if row["day"] != NONE:
            every = 7 if row["is_weekly"] else len(days)
            days_away[base, 1 + (row["day"] - days.start) % every :: every] += (
                price * row["per_pairing"]
            )
        elif base != NONE:
            block[base] += price * row["per_minute"]
            pairing[base] += price * row["per_pairing"]
            meets[base, row["bit"] : row["bit"] + 1] += price * row["per_meeting"]
    lanes, days_away = mixes(timetable, cost, problem.unit), days_away.cumsum(axis=1)
    least_meets = np.minimum(meets, 0).sum(axis=1)
    return [
        Prices(
            cost=cost,
            robustness=float(weights.robustness),
            time_out=float(weights.time_out),
            extreme=extreme,
            extreme_share=extreme / settings.rules.max_duties,
            leg=float(weights.leg),
            pairing=weights.pairing + pairing[base],
            block=block[base],
            meets=meets[base],
            least_meets=least_meets[base],
            days_away=days_away[base],
            first_day=days.start,
            crews=crews,
            mixes=lanes,
        )
        for base in range(bases)
    ]

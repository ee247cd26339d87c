"""A complete plan at once, from whatever the duals are."""

import numpy as np

from crewdesk.solver.arrays import NONE, Floats
from crewdesk.solver.covering.master_problem import Problem
from crewdesk.solver.covering.pricing.pricer import Pricer
from crewdesk.solver.master.columns import Columns

OFFERS = (
    0.01,
    0.03,
    0.06,
    0.12,
    0.25,
    0.5,
    1.0,
    2.0,
    4.0,
    8.0,
    16.0,
)  # over a flight's dual, in units
STEPS, LAST_STEPS = 20, 5000
CLAIM = 1.0  # as damping: a flight that a pairing has taken is worth nothing to the next


def completed(problem: Problem, pricer: Pricer, chosen: Columns, duals: Floats) -> Columns:
    """Add pairings to those chosen, offering more and more for the flights still open.

    A flight stays open only if no legal pairing was found for it at any price.
    """
    offers, steps = iter(OFFERS), STEPS
    any_price = 100 * problem.penalty.max() / problem.unit
    while (rest := problem.after(chosen)).open.any():
        offer = next(offers, any_price)
        offered = duals.copy()
        offered[: problem.flights] = rest.open * (duals[: problem.flights] + offer * problem.unit)
        found = pricer.disjoint(rest, offered, steps, CLAIM).columns
        found = found[rest.usable(found)]
        if offer == any_price and not len(found):
            if steps == LAST_STEPS:
                break
            steps = LAST_STEPS
        chosen += one_for_a_crew(found)
    return chosen


def one_for_a_crew(columns: Columns) -> Columns:
    first = columns.crew == NONE
    first[np.unique(columns.crew, return_index=True)[1]] = True
    return columns[first]

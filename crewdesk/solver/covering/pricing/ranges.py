"""The least and most cost and robustness of any legal pairing: pricing runs with zero duals."""

from dataclasses import replace

import numpy as np

from crewdesk.model.evaluation.objective import Range, Weights
from crewdesk.solver.arrays import NEVER
from crewdesk.solver.covering.master_problem import Problem
from crewdesk.solver.covering.network.layout import Duties
from crewdesk.solver.covering.pricing.pricer import BRIEF, EXHAUSTIVE, Pricer
from crewdesk.solver.effort import SMALL

# By the number of flights. On a large schedule a close range will do.
STEPS = ((SMALL, EXHAUSTIVE), (2500, 200), (np.inf, BRIEF))


def cost_range(problem: Problem, duties: Duties | None) -> Range:
    most = -_least(problem, duties, Weights(cost=-1.0))
    return _least(problem, duties, Weights(cost=1.0)), most


def robustness_range(problem: Problem, duties: Duties | None) -> Range:
    least = _least(problem, duties, Weights(robustness=1.0))
    return least, -_least(problem, duties, Weights(robustness=-1.0)) + 0.0


def _least(problem: Problem, duties: Duties | None, weights: Weights) -> float:
    valuation = replace(problem.valuation, weights=weights, trip_home=0.0, ride=0.0)
    need = problem.need.copy()
    need[problem.crew_rows] = -1  # locking a crew's pairing must not change the scale
    problem = replace(problem, valuation=valuation, need=need)
    pricer, duals = Pricer(problem, duties), np.zeros(len(problem.need))
    # A first, shallow search gives the second a cutoff that prunes nearly everything.
    least = float(pricer.best(problem, duals, NEVER, steps=2).columns.value.min(initial=NEVER))
    steps = next(steps for flights, steps in STEPS if problem.flights <= flights)
    return float(pricer.best(problem, duals, least, steps).columns.value.min(initial=least))

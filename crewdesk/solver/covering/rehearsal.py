"""Running each kernel once on a tiny schedule, which compiles or loads it."""

import numpy as np

from crewdesk.model.evaluation.evaluator import Evaluator
from crewdesk.model.evaluation.objective import Weights
from crewdesk.solver.covering.method import Covering
from crewdesk.solver.covering.network.duties import promising_duties
from crewdesk.solver.covering.network.growing import Growth
from crewdesk.solver.covering.pricing.pricer import Pricer
from crewdesk.solver.master.first_order import FirstOrderMaster
from crewdesk.solver.robustness.layout import RISK


def rehearse(evaluator: Evaluator, rare_ones_too: bool) -> None:
    covering = Covering(evaluator)
    problem = covering.problem("risk", Weights(cost=1.0))
    duals = np.ones(1)
    columns = Pricer(problem, covering.duties).best(problem, duals, np.inf, steps=9).columns
    FirstOrderMaster(problem, columns, np.ones(1), duals, np.random.default_rng(0)).solve()
    if rare_ones_too:
        valuation, growth = problem.valuation, Growth(RISK, 1.0, 1.0, 0.0)
        promising_duties(problem.network, valuation.terms, valuation.spread, growth, np.zeros(2))

"""Compiling the kernels, or loading them from the cache, before they are needed."""

import threading
from contextlib import suppress
from datetime import datetime
from functools import cache

import numpy as np

from crewdesk.model.evaluation.objective import Weights
from crewdesk.model.schedule.flights import Flight, Schedule
from crewdesk.model.settings.settings import Settings
from crewdesk.solver.compiling import CACHE, is_compiled
from crewdesk.solver.duties import promising_duties
from crewdesk.solver.first_order import FirstOrderMaster
from crewdesk.solver.instance import Instance
from crewdesk.solver.kernels.growing import Growth
from crewdesk.solver.kernels.layout import RISK
from crewdesk.solver.pricing import Pricer

_WARMING = threading.Lock()


def warm_up() -> None:
    with _WARMING:
        _run_every_kernel()


@cache
def _run_every_kernel() -> None:
    flight = Flight("1", "A", "B", datetime(2000, 1, 1, 9), datetime(2000, 1, 1, 10))
    instance = Instance(Schedule((flight,)), Settings(bases=("A",)))
    problem = instance.problem("risk", Weights(cost=1.0))
    duals = np.ones(1)
    columns = Pricer(problem, instance.duties).best(problem, duals, np.inf, steps=9).columns
    FirstOrderMaster(problem, columns, np.ones(1), duals, np.random.default_rng(0)).solve()
    if not is_compiled():  # few rules need this one, so it is not loaded until they do
        goal, growth = problem.goal, Growth(RISK, 1.0, 1.0, 0.0)
        promising_duties(problem.network, goal.terms, goal.spread, growth, np.zeros(2))
        with suppress(OSError):
            (CACHE / "complete").touch()

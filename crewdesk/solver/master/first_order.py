"""The master LP of a large schedule, solved roughly and quickly by a first-order method."""

import numpy as np

from crewdesk.solver.arrays import NONE
from crewdesk.solver.master.descent import Rows, descend, fill_reduced_costs
from crewdesk.solver.master.problem import Pairings
from crewdesk.solver.master.restricted import Master, Problem

COLUMNS_FOR_A_FLIGHT = 3.5
NEAR = 0.05  # of the problem's unit


class FirstOrderMaster(Master[Pairings, Problem]):
    """Its duals move smoothly from round to round, which column generation needs anyway."""

    def solve(self) -> None:
        problem, values = self.problem, self.pool.value
        matrix = problem.matrix(self.pool)
        floor, ceiling = problem.dual_limits
        self.duals = np.clip(self.duals, floor, ceiling)
        anchor, pressure = self.duals.copy(), np.empty(len(ceiling))
        rows = Rows(problem.need, floor, ceiling, problem.stiffness, anchor, pressure, self.duals)
        order = self.random.permutation(len(values)).astype(np.uint32)
        scratch = np.empty(len(values))
        near, amounts = NEAR * problem.unit, self.amounts
        descend(matrix, values, amounts, rows, order, scratch, problem.sweeps, near, problem.follow)
        fill_reduced_costs(matrix, values, self.duals, scratch)
        self.value = float((problem.need * self.duals).sum() + (self.amounts * scratch).sum())

    def add(self, columns: Pairings) -> int:
        room = int(COLUMNS_FOR_A_FLIGHT * self.problem.open.sum()) + 100
        if len(self.pool) > 1.25 * room:
            needed = (self.amounts > 0) | (self.pool.keeps != NONE)
            reduced = np.where(needed, -np.inf, self.problem.reduced_costs(self.pool, self.duals))
            self.keep(reduced <= np.partition(reduced, room)[room])
        return super().add(columns)

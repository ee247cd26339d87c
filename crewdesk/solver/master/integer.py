"""The best plan among given columns, as an integer programme for CBC."""

from typing import Any, Generic

import numpy as np

from crewdesk.solver.master import cbc
from crewdesk.solver.master.problem import MasterProblem, Pairings


class IntegerProgramme(Generic[Pairings]):
    """To be made and used inside `cbc.quietly()`."""

    def __init__(
        self, problem: MasterProblem[Pairings], columns: Pairings, gap: float = 0.0
    ) -> None:
        import mip

        self._problem, self._columns = problem, columns
        self.model = model = cbc.new_model()
        model.max_mip_gap, model.max_mip_gap_abs = gap, 1e-5
        model.preprocess = 0
        values = cbc.scale_of(problem.unit) * columns.value
        self.taken = [model.add_var(obj=value, var_type=mip.BINARY) for value in values]

    def row_totals(self) -> list[Any]:
        """For each row, what the columns taken give it, or None if no column has it."""
        import mip

        matrix = self._problem.matrix(self._columns)
        owners = np.repeat(np.arange(len(self._columns)), np.diff(matrix.of))
        order = np.argsort(matrix.rows, kind="stable")
        starts = np.searchsorted(matrix.rows[order], np.arange(1, len(self._problem.need)))
        return [
            mip.LinExpr([self.taken[c] for c in owners[entries]], matrix.entries[entries].tolist())
            if len(entries)
            else None
            for entries in np.split(order, starts)
        ]

    def shortfall(self, row: int) -> Any:
        """A variable by which a row may fall short, at its penalty."""
        return self.model.add_var(obj=cbc.scale_of(self._problem.unit) * self._problem.penalty[row])

    def solve(self, nodes: int, seconds: float) -> tuple[Pairings | None, bool]:
        """The plan, if one was found, and whether it is proven the best, or that there is none."""
        import mip

        status = self.model.optimize(max_nodes=nodes, max_seconds=min(max(seconds, 0.05), 1e7))
        statuses = mip.OptimizationStatus
        if status not in (statuses.OPTIMAL, statuses.FEASIBLE):
            return None, status in (statuses.INFEASIBLE, statuses.INT_INFEASIBLE)
        chosen = np.array([variable.x > 0.5 for variable in self.taken], dtype=bool)
        return self._columns[chosen], status == statuses.OPTIMAL

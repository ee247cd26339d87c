"""The master LP solved exactly by CBC's simplex, as the paper does. Best on small schedules."""

from functools import cached_property
from typing import Any

import numpy as np

from crewdesk.solver.arrays import Flags, Ints
from crewdesk.solver.master import cbc
from crewdesk.solver.master.problem import Pairings
from crewdesk.solver.master.restricted import Master, Problem


class SimplexMaster(Master[Pairings, Problem]):
    is_exact = True
    _has_feasible_basis = True  # new columns leave it so, and fixing some does not

    @cached_property
    def _model(self) -> Any:
        model = cbc.new_model()
        shortfalls = [model.add_var() for _ in self.problem.need]  # each at its row's penalty
        for row, shortfall in enumerate(shortfalls):
            is_equation = self.problem.is_partitioning and row < self.problem.flights
            model.add_constr(shortfall == 0 if is_equation else shortfall >= 0)
        return model

    @cached_property
    def _variables(self) -> list[Any]:
        """One for each column of the pool that CBC has been given."""
        return []

    def solve(self) -> None:
        import mip

        problem, scale = self.problem, cbc.scale_of(self.problem.unit)
        with cbc.quietly():
            self._load()
            model = self._model
            for row, (need, penalty) in enumerate(zip(problem.need, problem.penalty, strict=True)):
                model.constrs[row].rhs, model.vars[row].obj = need, scale * penalty
            # From an infeasible basis the primal method crawls, and CBC has aborted on it.
            methods = mip.LP_Method
            model.lp_reopt_method = methods.PRIMAL if self._has_feasible_basis else methods.DUAL
            self._has_feasible_basis = True
            if (status := model.optimize(relax=True)) != mip.OptimizationStatus.OPTIMAL:
                raise RuntimeError(f"CBC ended the master LP with status {status.name}")
            duals = np.array([row.pi for row in model.constrs]) / scale
            self.amounts = np.array([variable.x for variable in self._variables], dtype=float)
            self.value = model.objective_value / scale
        self.duals = np.clip(duals, *problem.dual_limits)

    def keep(self, which: Ints | Flags) -> None:
        with cbc.quietly():
            self._load()
            kept = np.arange(len(self.pool))[which]
            for column in np.setdiff1d(np.arange(len(self.pool)), kept):
                self._variables[column].ub = 0
        self._variables[:] = [self._variables[column] for column in kept]
        self._has_feasible_basis = False
        super().keep(which)

    def _load(self) -> None:
        import mip

        new: Pairings = self.pool[np.arange(len(self._variables), len(self.pool))]
        matrix, rows = self.problem.matrix(new), self._model.constrs
        for index, value in enumerate(cbc.scale_of(self.problem.unit) * new.value):
            entries = slice(matrix.of[index], matrix.of[index + 1])
            column = mip.Column(
                [rows[row] for row in matrix.rows[entries].tolist()],
                matrix.entries[entries].tolist(),
            )
            self._variables.append(self._model.add_var(obj=value, column=column))

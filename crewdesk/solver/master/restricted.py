"""The restricted master: the LP over the columns found so far."""

from abc import ABC, abstractmethod
from typing import Any, Generic, TypeVar

import numpy as np

from crewdesk.solver.arrays import Flags, Floats, Ints
from crewdesk.solver.master.problem import MasterProblem, Pairings

Problem = TypeVar("Problem", bound=MasterProblem[Any])


class Master(ABC, Generic[Pairings, Problem]):
    is_exact = False

    def __init__(
        self,
        problem: Problem,
        pool: Pairings,
        amounts: Floats,
        duals: Floats,
        random: np.random.Generator,
    ) -> None:
        """`amounts` and `duals` are a warm start."""
        self.problem, self.pool, self.amounts, self.duals = problem, pool, amounts, duals
        self.value = np.inf
        self.random = random

    @abstractmethod
    def solve(self) -> None:
        """Bring `amounts`, `duals` and `value` up to date."""

    def shortfall(self) -> Floats:
        """What each row still needs, at these amounts."""
        matrix, need = self.problem.matrix(self.pool), self.problem.need
        given = matrix.entries * np.repeat(self.amounts, np.diff(matrix.of))
        return need - np.bincount(matrix.rows, given, minlength=len(need))

    def add(self, columns: Pairings) -> int:
        """Add the columns that are new, and return their number."""
        size = len(self.pool)
        prints = np.append(self.pool.fingerprints(), columns.fingerprints())
        firsts = np.unique(prints, return_index=True)[1]
        new = np.sort(firsts[firsts >= size]) - size
        self.pool += columns[new]
        self.amounts = np.append(self.amounts, np.zeros(len(new)))
        return len(new)

    def keep(self, which: Ints | Flags) -> None:
        self.pool, self.amounts = self.pool[which], self.amounts[which]

    def fix(self, columns: Pairings) -> None:
        """Put columns in the plan, and carry on with what they leave."""
        self.problem = self.problem.after(columns)
        self.keep(self.problem.usable(self.pool))

"""The covering problem.

Its side rows are one for each carried-in crew, for each limit on a base's share of the flying, and
in a repair for each old pairing. A flight that needs no crew is still there for deadheads.

A share row caps the minutes of one base, or of all the others. It can't know who operates a flight,
so it counts deadheads too. That is stricter than the rule: bounds are proven without these rows.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from crewdesk.solver.arrays import NONE, Flags, Floats, Ints
from crewdesk.solver.covering.network.connections import renumbering, restricted
from crewdesk.solver.covering.network.layout import Network
from crewdesk.solver.covering.pricing.valuation import Valuation
from crewdesk.solver.master.columns import Columns
from crewdesk.solver.master.descent import Matrix
from crewdesk.solver.master.problem import MET, MasterProblem, packed
from crewdesk.solver.master.restricted import Master

STIFFNESS = 0.15  # of the unit


@dataclass(frozen=True)
class SideRows:
    crews: int
    shares: Floats  # [row, base]: the row's entry for each minute that a column of the base flies
    old_pairings: int

    @property
    def first_old_pairing(self) -> int:
        return self.crews + len(self.shares)


@dataclass(frozen=True)
class Problem(MasterProblem[Columns]):
    network: Network
    valuation: Valuation
    side: SideRows

    is_partitioning = False
    sweeps = 40

    @property
    def flights(self) -> int:
        return len(self.network.flights)

    @property
    def stiffness(self) -> Floats:
        stiffness = np.full(len(self.need), STIFFNESS * self.unit)
        # Most columns have an entry in a share row, so it must give way more easily than others.
        stiffness[self.share_rows] /= max(1, self.open.sum() / 10)
        return stiffness

    @property
    def share_rows(self) -> slice:
        return slice(self.flights + self.side.crews, self.flights + self.side.first_old_pairing)

    @property
    def crew_rows(self) -> slice:
        return slice(self.flights, self.flights + self.side.crews)

    @property
    def free_crews(self) -> Flags:
        return self.need[self.crew_rows] < -MET

    @cached_property
    def blocks(self) -> Ints:
        return np.append(self.network.flights["arrives"] - self.network.flights["departs"], 0)

    def matrix(self, columns: Columns) -> Matrix:
        return packed(columns.flights, *self._side_entries(columns))

    def _side_entries(self, columns: Columns) -> tuple[Ints, Floats]:
        if len(self.need) == self.flights:
            return np.empty((len(columns), 0), dtype=np.int64), np.empty((len(columns), 0))
        old_pairing = self.flights + self.side.first_old_pairing + columns.keeps
        rows = np.empty((len(columns), 2 + len(self.side.shares)), dtype=np.int64)
        entries = np.empty(rows.shape)
        rows[:, 0] = np.where(columns.crew == NONE, NONE, self.flights + columns.crew)
        rows[:, 1] = np.where(columns.keeps == NONE, NONE, old_pairing)
        rows[:, 2:] = np.arange(self.share_rows.start, self.share_rows.stop)
        entries[:, :2] = -1, 1
        flown = self.blocks[columns.flights].sum(axis=1, keepdims=True)
        entries[:, 2:] = flown * self.side.shares.T[columns.base]
        return rows, entries

    def is_met_by(self, chosen: Columns) -> bool:
        """Whether these columns are a legal plan. They need not keep the old pairings."""
        return bool((self.shortfall(chosen)[: self.share_rows.stop] <= MET).all())

    def after(self, fixed: Columns) -> Self:
        """What is left to do once these columns are in the plan."""
        need = self.shortfall(fixed)
        need[: self.flights] = np.maximum(need[: self.flights], 0)
        return replace(self, need=need)

    def revalued(self, columns: Columns) -> Columns:
        """Columns from another problem on this network, under this one's valuation."""
        values = self.valuation.values(
            self.network.flights, columns.legs, columns.cost, columns.crew
        )
        return replace(columns, value=values)

    def without_shares(self) -> Self:
        penalty = self.penalty.copy()
        penalty[self.share_rows] = 0
        return replace(self, penalty=penalty)

    def usable(self, columns: Columns) -> Flags:
        """The columns that cover an open flight, with a crew that is still free."""
        has_crew: Flags = np.append(self.free_crews, True)[columns.crew]
        return columns.touching(self.open) & has_crew


CoveringMaster = Master[Columns, Problem]


class Part:
    """A problem on some of another's flights, with the way there and back."""

    def __init__(self, whole: Problem, kept: Ints) -> None:
        self.kept = kept
        self._number = renumbering(kept, whole.flights)[:-1]
        self.rows = np.append(kept, np.arange(whole.flights, len(whole.need)))
        self.problem = replace(
            whole,
            network=restricted(whole.network, kept),
            need=whole.need[self.rows],
            penalty=whole.penalty[self.rows],
        )

    def within(self, columns: Columns) -> Ints:
        """The columns that take only this part's flights."""
        starting = np.flatnonzero(self._number[columns.legs[:, 0, 0]] != NONE)
        return starting[~columns[starting].touching(self._number == NONE)]

    def inward(self, columns: Columns) -> Columns:
        return columns.renumbered(self._number)

    def outward(self, columns: Columns) -> Columns:
        return columns.renumbered(self.kept)

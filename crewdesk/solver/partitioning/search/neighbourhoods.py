"""Which pairings of a plan to free together: those that the root LP would recombine."""

import numpy as np

from crewdesk.model.schedule.flights import DAY
from crewdesk.solver.arrays import Floats, Ints
from crewdesk.solver.partitioning.master_problem import Trips
from crewdesk.solver.partitioning.pricing import labels
from crewdesk.solver.partitioning.search.relaxation import Relaxation

IN_USE = 0.02  # the least amount of a column that counts
NOISE = 0.4  # so that no two windows are the same
NEAR = 5 * DAY


class Neighbourhoods:
    def __init__(self, root: Relaxation, random: np.random.Generator) -> None:
        self._root, self._random = root, random
        used = root.master.amounts > IN_USE
        self._legs = root.pricer.supply.timetable.legs
        self._lp_rows, self._lp_amounts = (
            root.problem.rows_of(root.master.pool[used]),
            root.master.amounts[used],
        )
        self._lp_times = self._times(root.master.pool[used])

    def _times(self, columns: Trips) -> Ints:
        departs = self._legs.records["departs"]
        ends = departs[columns.legs[:, 0, 0]], departs[columns.flights.max(axis=1, initial=0)]
        return np.asarray(sum(ends) // 2)

    def survey(self, plan: Trips) -> None:
        """Before choosing from a plan."""
        problem = self._root.problem
        self.waste: Floats = (
            np.maximum(problem.reduced_costs(plan, self._root.master.duals), 0) / problem.unit
        )
        self._sizes, self._plan_times = plan.measures[:, labels.SIZE], self._times(plan)
        self._left_open = problem.departs[problem.after(plan).open]
        # An open flight has an owner that is in every window, and a deadhead one that is in none.
        self._owner = np.full(problem.flights + 2, len(plan))
        self._owner[problem.rows_of(plan)] = np.arange(len(plan))[:, None]
        self._owner[-2:] = len(plan) + 1

    def choose(self, flights: float) -> Ints:
        """Grown from an open flight or a wasteful pairing, along the columns of the LP."""
        random, size = self._random, len(self.waste)
        if self._sizes.sum() <= flights:
            return np.arange(size)
        seed = random.choice(size, p=(self.waste + 0.05) / (self.waste + 0.05).sum())
        moment = random.choice(self._left_open) if len(self._left_open) else self._plan_times[seed]
        is_near = abs(self._lp_times - moment) < NEAR
        if self._legs.weeks > 1:
            is_near[:] = True
        owners, amounts = self._owner[self._lp_rows[is_near]], self._lp_amounts[is_near]
        columns, places = np.nonzero(owners <= size)
        owners, lengths = (
            owners[columns, places],
            np.maximum(1, np.bincount(columns, minlength=len(amounts))),
        )
        inside = np.zeros(size + 1, dtype=bool)
        inside[size], inside[seed] = True, not len(self._left_open)
        nearness = 1e-3 / (1 + abs(self._plan_times - moment) / DAY) ** 2
        while self._sizes[inside[:size]].sum() < flights:
            held = np.bincount(columns, inside[owners], len(amounts)) / lengths
            pull = np.bincount(owners, (amounts * held**2)[columns], size + 1)[:size] / self._sizes
            pull = (
                (pull + nearness)
                * np.sqrt(1 + self.waste)
                * random.lognormal(0, NOISE, size)
                * ~inside[:size]
            )
            more = min(size, max(2, int(inside.sum()) // 5))
            inside[np.argpartition(-pull, more - 1)[:more]] = True
        return np.flatnonzero(inside[:size])

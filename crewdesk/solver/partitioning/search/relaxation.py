"""Column generation: the master and the pricer take turns, until no pairing would help."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Self

import numpy as np

from crewdesk.solver.arrays import NONE, Floats
from crewdesk.solver.deadline import Deadline
from crewdesk.solver.partitioning.master_problem import (
    BRISK,
    CALM,
    PartitioningMaster,
    Problem,
    Trips,
)
from crewdesk.solver.partitioning.pricing.pricer import ALL_ARCS, EXHAUSTIVE, NEGLIGIBLE, Pricer
from crewdesk.solver.proof import Certificate

FEWEST_STEPS, MOST_STEPS, DEEP = 12, 400, 5000  # from one start
BRISK_UNDER = 0.01  # the gain under which the duals may move briskly
LOWERING = 0.7  # of what a pairing asks, since its other flights are lowered too
STEPS_AT_FULL_GAIN = 0.5
SIFT_EVERY = 16  # rounds
SIFT_WIDTH = 1.0  # in units
ARCS_FOR_A_FLIGHT = 40  # over all bases
SHORTLISTED_FOR_A_FLIGHT = 150
DEADHEAD_SHARE = 0.3  # of a shortlist's width: duties that operate nothing would swamp a window
CALMING_ROUNDS, CALMING_WIDTH, CALM_ENOUGH = 5, 0.2, 3e-4
PASSES = 3  # of lowering the duals for a proof


class Relaxation:
    def __init__(self, master: PartitioningMaster, pricer: Pricer, gain: float = 1.0) -> None:
        self.master, self.pricer = master, pricer
        self._gain = gain

    @property
    def problem(self) -> Problem:
        return self.master.problem

    @property
    def size(self) -> float:
        return self.problem.unit * max(1, int(self.problem.open.sum()))

    def _room(self, for_a_flight: int) -> int:
        """The most arcs for one base. Busy bases need more than an equal share."""
        if self.master.is_exact:
            return ALL_ARCS
        bases = len(self.pricer.supply.timetable.groups)
        return int(for_a_flight * (self.problem.open.sum() + 100) / np.sqrt(bases))

    def sift(self, shortlisted: bool = True) -> None:
        problem = self.problem
        self.pricer.sift(
            problem,
            self.master.duals,
            SIFT_WIDTH * problem.unit,
            self._room(ARCS_FOR_A_FLIGHT),
            shortlisted,
        )
        self.pricer.rounds_since_sifting = 0

    def draw_up_shortlist(self, width: float) -> None:
        """Once the duals have settled, later siftings need look at far fewer duties.

        `width` is in units. A shortlist that the pricer has already is narrowed.
        """
        problem, pricer = self.problem, self.pricer
        if not self.master.is_exact:
            pricer.sift(
                problem,
                self.master.duals,
                width * problem.unit,
                self._room(SHORTLISTED_FOR_A_FLIGHT),
                shortlisted=True,
                deadhead_cutoff=DEADHEAD_SHARE * width * problem.unit,
            )
            pricer.keep_shortlist()

    def generate(self, sifts: bool = False) -> float:
        """One round. Returns its gain: about the share by which the LP may yet fall."""
        master, problem, pricer = self.master, self.problem, self.pricer
        master.solve()
        if sifts or master.is_exact or pricer.rounds_since_sifting >= SIFT_EVERY:
            self.sift()
        pricer.rounds_since_sifting += 1
        # Under wild duals any search finds much, and a long one would never end.
        steps = int(np.clip(STEPS_AT_FULL_GAIN / max(self._gain, 1e-9), FEWEST_STEPS, MOST_STEPS))
        priced = pricer.disjoint(problem, master.duals, steps)
        self._gain = priced.gain / self.size
        if not master.is_exact:
            master.add(priced.columns)
            return self._gain
        best = pricer.best(problem, master.duals, -NEGLIGIBLE * problem.unit, EXHAUSTIVE)
        return (
            -float(best.floor.sum()) / self.size
            if master.add(priced.columns + best.columns)
            else 0.0
        )

    def settle(self, tolerance: float, most_rounds: int, confirms: bool = True) -> Iterator[float]:
        """Generate columns until the gain is within the tolerance, yielding each round's gain.

        If it `confirms`, it sifts again whenever the gain has fallen far, and before it ends.
        """
        gain = at_sifting = value = np.inf
        for _ in range(most_rounds):
            gain = self.generate(confirms and (gain <= tolerance or gain < at_sifting / 8 < np.inf))
            if is_fresh := self.pricer.rounds_since_sifting == 1:
                at_sifting = gain
            drift = abs(self.master.value - value) / self.size if value < np.inf else 0.0
            # Duals that have far to go leave a flight short for many rounds with nothing to gain.
            gain, value = (
                max(gain, drift / 2) if confirms and not self.master.is_exact else gain,
                self.master.value,
            )
            if gain < BRISK_UNDER:
                self.master.problem = replace(self.problem, pace_of_duals=BRISK)
            yield gain
            if gain <= tolerance and (is_fresh or not confirms):
                return

    def certificate(self, deadline: Deadline) -> Certificate | None:
        """A proven lower bound, however rough the master's duals are.

        Duals under which no pairing has a negative reduced cost give one. They are lowered along
        the pairings that have one, and in the end each key pays for the worst that it answers for.
        """
        if not self.pricer.is_exact:
            return None
        if not self.master.is_exact:
            self._calm_the_duals(deadline)
        problem, pricer, duals = self.problem, self.pricer, self.master.duals.copy()
        steps = EXHAUSTIVE if self.master.is_exact else DEEP
        pricer.sift(problem, duals, 0.0)  # lowering duals brings no other duty under the cutoff
        for done in range(1, PASSES + 1):
            priced = pricer.best(problem, duals, 0.0, steps)
            if done == PASSES or deadline.is_over or not len(priced.columns):
                break
            duals = _lowered(problem, duals, priced.columns)
            if pricer.supply.listed is None:
                pricer.sift(problem, duals, 0.0)
        keys = problem.flights + problem.crews
        if pricer.supply.listed is None:
            # A duty that growth dropped may have another key than the one that beat it.
            return Certificate(self._bound(duals) + priced.floor.min() * keys, duals)
        duals[: problem.flights] += priced.floor[: problem.flights]
        duals[problem.flights : keys] -= priced.floor[problem.flights :]
        return Certificate(self._bound(duals), duals)

    def _calm_the_duals(self, deadline: Deadline) -> None:
        """Show the master the best pairing of every flight: it lowers duals at the least loss."""
        master, problem = self.master, self.problem
        master.problem = replace(problem, pace_of_duals=CALM)
        master.solve()
        self.pricer.sift(problem, master.duals, CALMING_WIDTH * problem.unit)
        for _ in range(CALMING_ROUNDS):
            columns = self.pricer.best(problem, master.duals, 0.0, MOST_STEPS).columns
            gain = -problem.reduced_costs(columns, master.duals).sum() / self.size
            master.add(columns)
            master.solve()
            if gain < CALM_ENOUGH or deadline.is_over:
                break
        master.problem = problem

    def _bound(self, duals: Floats) -> float:
        """Pricing knows nothing of what an old pairing is worth, so each is owed that here."""
        problem, pool = self.problem, self.master.pool
        owed = np.minimum(problem.reduced_costs(pool[pool.keeps != NONE], duals), 0).sum()
        return float((problem.need * duals).sum() + owed)

    def on(
        self,
        problem: Problem,
        pricer: Pricer,
        random: np.random.Generator,
    ) -> Self:
        """The same relaxation, warm, on the flights that are open in a problem with these rows."""
        master, (part, rows) = self.master, problem.open_part()
        first_flights = problem.row_of[master.pool.legs[:, 0, 0]]
        near = np.flatnonzero(np.append(problem.open, [False, True])[first_flights])
        usable = near[part.usable(master.pool[near])]
        warm = master.pool[usable], master.amounts[usable], master.duals[rows]
        return type(self)(type(master)(part, *warm, random), pricer, self._gain)


def _lowered(problem: Problem, duals: Floats, columns: Trips) -> Floats:
    """The duals, with each flight's lowered by the most that any of these columns asks of it."""
    rows = problem.rows_of(columns)
    deficits = np.maximum(0, -problem.reduced_costs(columns, duals))
    cuts = deficits / np.maximum(1, np.count_nonzero(rows != NONE, axis=1))
    lost = np.zeros(problem.flights + 1)
    np.maximum.at(lost, rows.ravel(), np.repeat(cuts, rows.shape[1]))
    lowered = duals.copy()
    lowered[: problem.flights] -= LOWERING * lost[:-1]
    return lowered

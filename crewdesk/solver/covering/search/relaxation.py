"""Column generation: the master and the pricer take turns, until no pairing would help."""

from collections.abc import Iterator
from typing import Self

import numpy as np

from crewdesk.solver.arrays import NONE, Floats
from crewdesk.solver.covering.master_problem import CoveringMaster, Part, Problem
from crewdesk.solver.covering.pricing.pricer import BRIEF, DEEP, EXHAUSTIVE, NEGLIGIBLE, Pricer
from crewdesk.solver.deadline import Deadline
from crewdesk.solver.master.columns import Columns
from crewdesk.solver.proof import Certificate

EVEN_PASSES, MOST_PASSES = 2, 20  # of lowering the duals for a proof
SETTLING = 5e-3  # below this gain the duals are steady enough for deep searches


class Relaxation:
    def __init__(self, master: CoveringMaster, pricer: Pricer) -> None:
        self.master, self.pricer = master, pricer

    @property
    def problem(self) -> Problem:
        return self.master.problem

    def generate(self, shallow_passes: int = 1, deep: bool = False) -> float:
        """One round. Returns its gain: about how far the LP may yet fall, as a share of its size.

        At a hub the best pairings all share one tail. Damping the duals of the flights just used
        gives columns that overlap little, and the total damping measures what they can gain.
        """
        master, problem = self.master, self.problem
        master.solve()
        found, duals = master.pool.none(), master.duals
        if deep:
            found = self.pricer.best(
                problem, duals, -NEGLIGIBLE * problem.unit, EXHAUSTIVE if master.is_exact else DEEP
            ).columns
            duals = _lowered(problem, duals, found, -problem.reduced_costs(found, duals))
        for _ in range(shallow_passes):
            priced = self.pricer.disjoint(problem, duals, BRIEF)
            found, duals = found + priced.columns, priced.duals
        if not master.add(found) and master.is_exact:
            return 0.0
        return float((master.duals - duals).sum()) / (problem.unit * max(1, problem.open.sum()))

    def settle(self, tolerance: float, most_rounds: int) -> Iterator[float]:
        """Generate columns until the gain is within the tolerance, yielding each round's gain."""
        gain, value = np.inf, np.inf
        size = self.problem.unit * max(1, self.problem.open.sum())
        for _ in range(most_rounds):
            deep = gain < SETTLING
            gain = self.generate(1 if deep else 2, deep)
            drift, value = abs(self.master.value - value) / size, self.master.value
            yield gain
            if deep and gain <= tolerance and (self.master.is_exact or drift <= tolerance):
                return

    def certificate(self, deadline: Deadline) -> Certificate | None:
        """A proven lower bound, however rough the master's duals are. It ignores the shares.

        Duals under which no pairing has a negative reduced cost give one. They are lowered along
        the pairings that have one, harder at each pass, until the dual of each first flight can
        pay for the worst pairing that it opens.
        """
        problem, duals = self.problem, self.master.duals.copy()
        if not self.pricer.is_exact:
            return None
        duals[problem.share_rows] = 0
        steps = EXHAUSTIVE if self.master.is_exact else DEEP
        for done in range(1, MOST_PASSES + 1):
            priced = self.pricer.best(problem, duals, 0.0, steps)
            deficit = -priced.floor
            unpaid = np.maximum(0, deficit - duals[: problem.flights])
            is_paid = done > EVEN_PASSES and unpaid.max() <= NEGLIGIBLE * problem.unit
            if is_paid or done == MOST_PASSES or deadline.is_over:
                break
            cuts = deficit if done <= EVEN_PASSES else unpaid * 2 ** (done - EVEN_PASSES)
            duals = _lowered(problem, duals, priced.columns, cuts[priced.columns.legs[:, 0, 0]])
        duals[: problem.flights] -= deficit - unpaid
        old = self.master.pool[self.master.pool.keeps != NONE]
        # What is unpaid, every pairing may owe: a best plan has no more of them than rows.
        owed = unpaid.max() * len(duals) - np.minimum(problem.reduced_costs(old, duals), 0).sum()
        return Certificate(float((problem.need * duals).sum() - owed), duals)

    def on(
        self, part: Part, random: np.random.Generator, kind: type[CoveringMaster] | None = None
    ) -> Self:
        """The same relaxation, warm, on part of the network."""
        master = self.master
        inside = part.within(master.pool)
        pool = part.inward(master.pool[inside])
        usable = part.problem.usable(pool)
        start = pool[usable], master.amounts[inside][usable], master.duals[part.rows]
        return type(self)(
            (kind or type(master))(part.problem, *start, random), Pricer(part.problem)
        )


def _lowered(problem: Problem, duals: Floats, columns: Columns, cuts: Floats) -> Floats:
    """The duals, lowered so that each column earns less by its cut, or nothing."""
    earned = np.append(duals[: problem.flights], 0)[columns.flights].sum(axis=1)
    shares = cuts / np.maximum(earned, NEGLIGIBLE * problem.unit)
    lost = np.zeros(problem.flights + 1)
    np.maximum.at(lost, columns.flights.ravel(), np.repeat(shares, columns.flights.shape[1]))
    lowered = duals.copy()
    lowered[: problem.flights] *= np.maximum(0, 1 - lost[:-1])
    return lowered

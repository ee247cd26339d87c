"""From the LP to whole pairings: fix some columns, price again, and repeat."""

import time

import numpy as np

from crewdesk.solver.deadline import Deadline
from crewdesk.solver.partitioning.master_problem import PartitioningMaster, Trips
from crewdesk.solver.partitioning.search.greedy import apart, completed
from crewdesk.solver.partitioning.search.relaxation import Relaxation
from crewdesk.solver.tuning import T, log

FAINT, SURE = (
    0.05,
    T("SURE", 0.9),
)  # amounts of a column that the LP's roughness can't tell from 0 and 1
LEAST_DOUBT = 0.3
LEAST_ROUNDS, MOST_ROUNDS, SETTLED = (
    T("LEAST_ROUNDS", 2),
    T("MOST_ROUNDS", 5),
    T("SETTLED", 2e-3),
)  # of pricing after each fixing
SHRINK_AT = 0.8
QUICKEST = 0.5
MARGIN = 1.2  # on the time that the rest of the dive is expected to take


class Dive:
    """It uses up the relaxation that it is given."""

    def __init__(self, relaxation: Relaxation, pace: float, deadline: Deadline) -> None:
        """`pace` is the share of the remaining pairings to fix at each step."""
        self._relaxation, self._pace, self._deadline = relaxation, pace, deadline
        self._fixed = relaxation.master.pool.none()

    def run(self, ceiling: float = np.inf, quiet: bool = False) -> Trips | None:
        """A plan, or None once it is sure to come out above the ceiling."""
        pace, at_first = self._pace, max(1, self._relaxation.problem.open.sum())
        while self._fix(pace):
            began = time.perf_counter()
            problem, master = self._relaxation.problem, self._relaxation.master
            if problem.open.sum() < SHRINK_AT * problem.flights:
                self._relaxation = self._relaxation.on(
                    problem, self._relaxation.pricer, master.random
                )
            rest = self._price_again()
            if not quiet:
                log(
                    "dive",
                    self._relaxation.problem.open.sum(),
                    round(self._fixed.value.sum() + rest),
                    self._relaxation.master.value + self._fixed.value.sum(),
                    len(self._relaxation.master.pool),
                )
            if self._fixed.value.sum() + rest > ceiling:
                return None
            self._deadline.tell(1 - self._relaxation.problem.open.sum() / at_first)
            # Steps get shorter as flights are covered, so the rest takes about one step ÷ pace.
            hurry = MARGIN * (time.perf_counter() - began) / max(self._deadline.seconds_left, 1e-3)
            pace = QUICKEST if self._deadline.is_over else min(max(self._pace, hurry), QUICKEST)
        master = self._relaxation.master
        return self._fixed + completed(
            master.problem, self._relaxation.pricer, master.pool.none(), master.duals
        )

    def _fix(self, pace: float) -> bool:
        """Returns whether there is more to do, and the LP can help with it."""
        master = self._relaxation.master
        columns = next_to_fix(master, pace)
        self._fixed += columns
        master.fix(columns)
        return len(columns) > 0 and bool(master.problem.open.any())

    def _price_again(self) -> float:
        """Returns about the least that the open flights will take."""
        relaxation = self._relaxation
        for rounds in range(1, MOST_ROUNDS + 1):
            gain = relaxation.generate()
            if rounds >= LEAST_ROUNDS and (
                gain < SETTLED or self._pace >= 0.3 or self._deadline.is_over
            ):
                break
        return float(relaxation.master.value - gain * relaxation.size)


def next_to_fix(master: PartitioningMaster, pace: float) -> Trips:
    """The LP's favourites among the columns that it is unsure of, or else those it is sure of.

    Doubts come first because the sure columns, while still free, can make way for a hard choice.
    """
    amounts = master.amounts
    wanted = max(1, int(pace * amounts.sum()))
    in_doubt = np.where((amounts > FAINT) & (amounts < SURE), amounts, 0)
    if in_doubt.sum() > LEAST_DOUBT and pace < T("DOUBT", 0.25):
        amounts = in_doubt
    else:
        wanted = max(wanted, int((amounts >= SURE).sum()))
    order = np.argsort(-amounts, kind="stable")[: 4 * wanted]
    return master.pool[apart(master.problem, master.pool, order[amounts[order] > 1e-3], wanted)]

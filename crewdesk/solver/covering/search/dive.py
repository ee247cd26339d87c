"""From the LP to whole pairings: fix some columns, price again, and repeat."""

import time

import numpy as np

from crewdesk.solver.arrays import NONE, Flags, Floats, Ints
from crewdesk.solver.covering.master_problem import CoveringMaster, Part
from crewdesk.solver.covering.search.greedy import completed, one_for_a_crew
from crewdesk.solver.covering.search.relaxation import Relaxation
from crewdesk.solver.deadline import Deadline
from crewdesk.solver.master.columns import Columns

FAINT, SURE = 0.05, 0.9  # amounts of a column that the LP's roughness can't tell from 0 and 1
LEAST_DOUBT = 0.3
LEAST_ROUNDS, MOST_ROUNDS, SETTLED = 2, 6, 1e-3  # of pricing after each fixing
RIDES_FOR_A_FLIGHT = 3
SHRINK_AT = 0.7
QUICKEST = 0.5
MARGIN = 1.2  # on the time that the rest of the dive is expected to take


class Dive:
    """It uses up the relaxation that it is given."""

    def __init__(self, relaxation: Relaxation, pace: float, deadline: Deadline) -> None:
        """`pace` is the share of the remaining pairings to fix at each step."""
        self._relaxation, self._pace, self._deadline = relaxation, pace, deadline
        self._fixed = relaxation.master.pool.none()
        self._ride_price = relaxation.master.duals[: relaxation.problem.flights].copy()
        self._flights: Ints = np.arange(relaxation.problem.flights)  # by their number at the start

    def run(self, ceiling: float = np.inf) -> Columns | None:
        """A plan, or None once it is sure to come out above the ceiling."""
        pace, at_first = self._pace, self._relaxation.problem.open.sum()
        while not self._deadline.is_over and self._fix(pace):
            began = time.perf_counter()
            self._drop_covered_flights()
            step = self._deadline.silent().stage("", 0, 1, time_share=pace / MARGIN)
            if self._fixed.value.sum() + self._price_again(step) > ceiling:
                return None
            self._deadline.tell(1 - self._relaxation.problem.open.sum() / at_first)
            # Steps get shorter as the network shrinks, so the rest takes about one step ÷ pace.
            hurry = MARGIN * (time.perf_counter() - began) / max(self._deadline.seconds_left, 1e-3)
            pace = min(max(self._pace, hurry), QUICKEST)
        return self._finished()

    def _fix(self, pace: float) -> bool:
        """Returns whether there is more to do, and the LP can help with it."""
        master = self._relaxation.master
        columns = next_to_fix(master, pace)
        self._fixed += columns.renumbered(self._flights)
        master.fix(columns)
        return len(columns) > 0 and bool(master.problem.open.any())

    def _price_again(self, step: Deadline) -> float:
        """Returns about the least that the open flights will take.

        When time is short, many steps with few rounds give a better plan than the reverse.
        """
        relaxation = self._relaxation
        for rounds in range(1, MOST_ROUNDS + 1):
            gain = relaxation.generate()
            if self._deadline.is_over or (
                rounds >= LEAST_ROUNDS and (gain < SETTLED or step.is_over)
            ):
                break
        problem = relaxation.problem
        return float(relaxation.master.value - gain * problem.unit * problem.open.sum())

    def _drop_covered_flights(self) -> None:
        relaxation = self._relaxation
        kept = open_or_worth_riding(relaxation.problem.open, self._ride_price[self._flights])
        if len(kept) < SHRINK_AT * relaxation.problem.flights:
            part = Part(relaxation.problem, kept)
            self._relaxation = relaxation.on(part, relaxation.master.random)
            self._flights = self._flights[kept]

    def _finished(self) -> Columns:
        master, pricer = self._relaxation.master, self._relaxation.pricer
        rest = completed(master.problem, pricer, rounded(master), master.duals)
        return self._fixed + rest.renumbered(self._flights)


def open_or_worth_riding(is_open: Flags, ride_price: Floats) -> Ints:
    """The open flights, and the covered ones that crews would most likely ride.

    Riding a covered flight wastes its dual, so those with the lowest are kept.
    """
    covered = np.flatnonzero(~is_open & np.isfinite(ride_price))
    cheapest = np.argsort(ride_price[covered], kind="stable")
    rides = covered[cheapest[: RIDES_FOR_A_FLIGHT * is_open.sum() + 100]]
    return np.union1d(np.flatnonzero(is_open), rides)


def next_to_fix(master: CoveringMaster, pace: float) -> Columns:
    """The LP's favourites among the columns that it is unsure of, or else those it is sure of.

    Doubts come first because the sure columns, while still free, can make way for a hard choice.
    """
    amounts = master.amounts
    wanted = max(1, int(pace * amounts.sum()))
    in_doubt = np.where((amounts > FAINT) & (amounts < SURE), amounts, 0)
    if in_doubt.sum() > LEAST_DOUBT:
        return _favourites(master.pool, in_doubt, wanted)
    return _favourites(master.pool, amounts, max(wanted, int((amounts >= SURE).sum())))


def rounded(master: CoveringMaster) -> Columns:
    """As much of a plan as the LP suggests at once."""
    return _favourites(master.pool, master.amounts, max(1, int(master.amounts.sum())))


def _favourites(pool: Columns, amounts: Floats, wanted: int) -> Columns:
    """The most used columns. Only those that the LP is sure of may share a flight."""
    order = np.argsort(-amounts, kind="stable")[: 4 * wanted]
    order = order[amounts[order] > 1e-3]
    taken: set[int] = set()
    chosen: list[int] = []
    for column, flights in zip(order, pool.flights[order].tolist(), strict=True):
        if len(chosen) < wanted and (amounts[column] >= SURE or taken.isdisjoint(flights)):
            chosen.append(column)
            taken.update(flights)
            taken.discard(NONE)
    return one_for_a_crew(pool[np.array(chosen, dtype=int)])

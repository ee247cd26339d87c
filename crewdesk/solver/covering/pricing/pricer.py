"""Pricing: the legal pairings of least reduced cost, as resource-constrained shortest paths."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cached_property
from itertools import count, zip_longest

import numpy as np

from crewdesk.solver.arrays import NEVER, NONE, Floats, Ints, Records
from crewdesk.solver.covering.master_problem import Problem
from crewdesk.solver.covering.network.duties import all_duties, promising_duties
from crewdesk.solver.covering.network.growing import Growth
from crewdesk.solver.covering.network.layout import Duties
from crewdesk.solver.covering.pricing.completions import Completions, Horizon, fill_completions
from crewdesk.solver.covering.pricing.labels import (
    LABEL,
    VISIT,
    FoundPairings,
    Request,
    Workspace,
    search,
)
from crewdesk.solver.covering.pricing.piece_values import piece_values
from crewdesk.solver.master.columns import Columns
from crewdesk.solver.robustness.layout import MODEL_CODES

# Limits on the search from one first flight, which would explode under the early, wild duals.
BRIEF, DEEP, EXHAUSTIVE = 40, 3000, 200_000
TABLE_PERIOD = 240  # minutes of first flights that share a table of their own
PERIODS_FOR_A_THREAD = 4  # the fewest that are shared with a second thread
MOST_CELLS_TWICE = 10_000_000  # a larger table is too much memory to hold for a second thread
NEGLIGIBLE = 1e-9  # of the problem's unit
UNDAMPED = -1.0


@dataclass(frozen=True)
class Priced:
    columns: Columns
    floor: Floats  # [first flight]: no pairing from it has a lower reduced cost
    duals: Floats  # as damping left them


class Pricer:
    """Prices one network under one valuation. The rows' needs may change."""

    def __init__(self, problem: Problem, duties: Duties | None = None) -> None:
        self._network, self._valuation = problem.network, problem.valuation
        self._terms = terms = problem.valuation.terms
        duties = duties or all_duties(problem.network, terms)
        self.lists_duties = duties is not None
        if duties is not None:
            self._use(duties)
        sizes, self._states = terms.next_state.shape
        lanes = self._states * problem.network.end_cost.shape[1]
        self._table = Completions(
            opening=np.empty((problem.flights, lanes)),
            closing=np.empty((problem.flights, sizes, lanes)),
            block_price=np.zeros(lanes),
            onward=np.empty(lanes),
        )
        self._visits = np.zeros((problem.flights, lanes), dtype=VISIT)
        self._searches = count(1)
        starts = problem.network.starts
        self._start_flight = np.repeat(np.arange(problem.flights), np.diff(self._network.starts_of))
        state = terms.state[starts["duties"], starts["flights"]]
        self._start_lane = starts["base"] * self._states + state
        self._departs = problem.network.flights["departs"].copy()
        self._lands_by = self._departs + (
            starts["lands_by"] - self._departs[self._start_flight]
        ).max(initial=0)

    @property
    def is_exact(self) -> bool:
        """Whether it sees every duty that can matter. Risk's are grown on an estimate of risk."""
        return self.lists_duties or self._valuation.model != "risk"

    def disjoint(self, problem: Problem, duals: Floats, steps: int, damping: float = 0.0) -> Priced:
        """A quick search for pairings of negative reduced cost that overlap little."""
        space = self._workspace(problem, duals)
        cutoff = -NEGLIGIBLE * problem.unit
        floor = np.full(problem.flights, cutoff)
        firsts = self._promising(space, floor)
        columns = self._search(space, Request(firsts, cutoff, False, True, steps, damping), floor)
        return Priced(columns, floor, np.append(space.duals[:-1], duals[problem.flights :]))

    def best(self, problem: Problem, duals: Floats, cutoff: float, steps: int) -> Priced:
        """The best pairing from each first flight, where its reduced cost is under the cutoff.

        Where time away binds, the one table promises too much and searches drag on. Those are
        made again with a table for their own hours, which knows when they must have landed.
        """
        space = self._workspace(problem, duals)
        floor = np.full(problem.flights, float(cutoff))
        request = Request(
            self._promising(space, floor), float(cutoff), False, True, BRIEF, UNDAMPED
        )
        columns = self._search(space, request._replace(steps=min(steps, BRIEF)), floor)
        reached = np.full(problem.flights, float(cutoff))
        reached[columns.legs[:, 0, 0]] = problem.reduced_costs(columns, duals)
        unsure = np.flatnonzero(floor < reached - NEGLIGIBLE * problem.unit)
        if steps <= BRIEF or not len(unsure):
            return Priced(columns, floor, duals)
        periods = self._lands_by[unsure] // TABLE_PERIOD
        requests = [
            request._replace(firsts=firsts, steps=steps)
            for firsts in np.split(unsure, np.flatnonzero(np.diff(periods)) + 1)
        ]
        again = sum(self._search_periods(space, requests, floor), columns.none())
        superseded = np.isin(columns.legs[:, 0, 0], again.legs[:, 0, 0])
        return Priced(columns[~superseded] + again, floor, duals)

    def every(self, problem: Problem, duals: Floats, cutoff: float, most: int) -> Columns | None:
        """All pairings with a reduced cost under the cutoff, or None if there are too many."""
        if not self.lists_duties:
            return None
        space = self._workspace(problem, duals)
        floor = np.full(problem.flights, float(cutoff))
        firsts = self._promising(space, floor)
        request = Request(firsts, float(cutoff), True, False, EXHAUSTIVE, UNDAMPED)
        columns = self._search(space, request, floor, room=most)
        return columns if len(columns) < most and (floor >= cutoff).all() else None

    def _search_periods(
        self, space: Workspace, requests: list[Request], floor: Floats
    ) -> list[Columns]:
        """Each period's finds. They are independent, so a second thread takes every other."""

        def in_turn(space: Workspace, requests: list[Request]) -> list[Columns]:
            found = []
            for request in requests:
                self._fill_table(space, request.firsts[0], self._lands_by[request.firsts].max())
                found.append(self._search(space, request, floor))
            return found

        if len(requests) < PERIODS_FOR_A_THREAD or self._table.closing.size > MOST_CELLS_TWICE:
            return in_turn(space, requests)
        with ThreadPoolExecutor(1) as thread:
            odd = thread.submit(in_turn, self._with_spare_scratch(space), requests[1::2])
            even = in_turn(space, requests[::2])
            return [found for pair in zip_longest(even, odd.result()) for found in pair if found]

    def _with_spare_scratch(self, space: Workspace) -> Workspace:
        table, visits = self._spare
        stack, path = np.empty_like(space.stack), np.empty_like(space.path)
        return space._replace(table=table, visits=visits, stack=stack, path=path)

    @cached_property
    def _spare(self) -> tuple[Completions, Records]:
        table = Completions(*map(np.empty_like, self._table))
        # Searches only read the block prices, so both threads use the same ones.
        return table._replace(block_price=self._table.block_price), np.zeros_like(self._visits)

    def _workspace(self, problem: Problem, duals: Floats) -> Workspace:
        flight_duals = np.append(duals[: problem.flights], 0.0)
        block_price = -duals[problem.share_rows] @ problem.side.shares
        self._table.block_price[:] = np.repeat(block_price, self._states)
        if not self.lists_duties:
            self._grow(flight_duals, float(np.abs(block_price).max()))
        crew_price = np.where(problem.free_crews, 0.0, NEVER)
        crew_price += (
            duals[problem.crew_rows] - self._valuation.weights.cost * self._valuation.trip_home
        )
        start = self._prices.start + np.append(crew_price, 0.0)[self._network.starts["crew"]]
        given = self._network, self._terms, self._duties, self._prices._replace(start=start)
        space = Workspace(
            *given, self._table, flight_duals, self._stack, self._visits, self._path, 0
        )
        self._fill_table(space, 0, self._network.flights["arrives"].max())
        return space

    def _fill_table(self, space: Workspace, first: int, lands_by: int) -> None:
        stop = np.searchsorted(self._departs, lands_by, side="right")
        horizon = Horizon(int(first), int(stop), int(lands_by))
        fill_completions(*space[:4], space.duals, space.table, horizon)

    def _promising(self, space: Workspace, floor: Floats) -> Ints:
        """Lower `floor` to what the table promises. Returns where it fell, furthest first."""
        cutoff = floor[0]
        promise = space.prices.start + self._table.opening[self._start_flight, self._start_lane]
        np.minimum.at(floor, self._start_flight, promise)
        firsts = np.flatnonzero(floor < cutoff)
        return firsts[np.argsort(floor[firsts], kind="stable")]

    def _search(self, space: Workspace, request: Request, floor: Floats, room: int = 0) -> Columns:
        room = room or len(request.firsts)
        legs = np.empty((room, len(self._path), self._duties.legs.shape[1]), np.int32)
        pairings = FoundPairings(legs, np.empty(room, np.int32), np.empty(room), floor)
        space = space._replace(search=next(self._searches))
        found = search(space, request, pairings)
        legs, cost, starts = legs[:found], pairings.cost[:found], pairings.start[:found]
        base, crew = self._network.starts["base"][starts], self._network.starts["crew"][starts]
        value = self._valuation.values(self._network.flights, legs, cost, crew)
        return Columns(legs, base, crew, np.full(found, NONE, dtype=np.int32), cost, value)

    def _grow(self, duals: Floats, block_price: float) -> None:
        valuation, weights = self._valuation, self._valuation.weights
        growth = Growth(MODEL_CODES[valuation.model], weights.cost, weights.robustness, block_price)
        self._use(promising_duties(self._network, self._terms, valuation.spread, growth, duals))

    def _use(self, duties: Duties) -> None:
        network, most_duties = self._network, self._terms.most_duties
        self._duties, self._prices = duties, piece_values(network, duties, self._valuation)
        choices = sum(int(np.diff(of).max()) for of in (duties.of, network.rests_of))
        room = most_duties * choices + int(np.diff(network.starts_of).max()) + 1
        self._stack, self._path = np.empty(room, dtype=LABEL), np.empty(most_duties, dtype=np.int64)

"""Improving a plan by solving windows of it again: a few days' pairings at a time."""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np

from crewdesk.model.schedule.flights import DAY
from crewdesk.solver.arrays import Flags
from crewdesk.solver.covering.master_problem import Part
from crewdesk.solver.covering.search.dive import Dive, open_or_worth_riding
from crewdesk.solver.covering.search.relaxation import Relaxation
from crewdesk.solver.deadline import Deadline
from crewdesk.solver.master.columns import Columns
from crewdesk.solver.master.first_order import FirstOrderMaster

SMALLEST, LARGEST = 120, 600  # flights in a window
AT_ONCE = 2  # fixed, so that the plan does not depend on the machine's cores
PACE = 0.15
PATIENCE = 0.25  # of the flights to free
WORTHWHILE = 0.005  # of the problem's unit


@dataclass(frozen=True)
class Windows:
    root: Relaxation  # settled on the whole problem; it is only read
    random: np.random.Generator
    deadline: Deadline
    is_allowed: Callable[[Columns], bool] = lambda plan: True

    def improve(self, plan: Columns, flights: int) -> Iterator[Columns]:
        """Yield the plan after each batch of windows, until so many flights have been freed.

        It gives up early after a long run of windows that gained nothing.
        """
        problem, freed, last_gain = self.root.problem, 0, 0
        value = problem.value_of(plan)
        with ThreadPoolExecutor(AT_ONCE) as threads:
            while (
                freed < min(flights, last_gain + PATIENCE * flights) and not self.deadline.is_over
            ):
                windows = self._choose(plan)
                seeds = self.random.spawn(len(windows))
                results = list(threads.map(self._solve, [plan] * len(windows), windows, seeds))
                old, kept, new = plan, np.ones(len(plan), dtype=bool), plan.none()
                for window, result in zip(windows, results, strict=True):
                    freed += max(SMALLEST, old.sizes[window].sum())
                    if result is None:
                        continue
                    # Judged whole, since two windows may each have left a flight to the other.
                    trial = old[kept & ~window] + new + result
                    if (tried := problem.value_of(trial)) <= value and self.is_allowed(trial):
                        if tried < value - WORTHWHILE * problem.unit:
                            last_gain = freed
                        plan, value, kept, new = trial, tried, kept & ~window, new + result
                self.deadline.tell(min(1, freed / flights))
                yield plan

    def _choose(self, plan: Columns) -> list[Flags]:
        """Windows that share no pairing, each around one that the root's duals call wasteful."""
        problem, random = self.root.problem, self.random
        flights = problem.network.flights
        starts, ends = (
            flights["departs"][plan.legs[:, 0, 0]],
            flights["arrives"][plan.flights.max(1)],
        )
        duals = self.root.master.duals.copy()
        duals[: problem.flights] /= np.maximum(plan.crews_on(problem.flights), 1)
        waste = np.maximum(problem.reduced_costs(plan, duals), 0) / problem.unit + 1e-3
        free = np.ones(len(plan), dtype=bool)
        windows: list[Flags] = []
        while len(windows) < AT_ONCE and free.any():
            centre = random.choice(len(plan), p=waste * free / (waste * free).sum())
            if random.random() < 0.5:  # pairings of about the same days
                distance = abs(starts - starts[centre]) + abs(ends - ends[centre])
            else:  # pairings under way at one moment
                moment = random.uniform(starts[centre], ends[centre])
                distance = np.maximum(0, np.maximum(starts - moment, moment - ends))
            distance = (distance + DAY / 2) * random.lognormal(0, 0.5, len(plan)) / (1 + waste)
            distance[centre] = 0
            nearest = np.flatnonzero(free)[np.argsort(distance[free], kind="stable")]
            size = SMALLEST * (LARGEST / SMALLEST) ** random.random()
            window = np.zeros(len(plan), dtype=bool)
            window[nearest[: np.searchsorted(np.cumsum(plan.sizes[nearest]), size) + 1]] = True
            windows.append(window)
            free &= ~window
        return windows

    def _solve(self, plan: Columns, window: Flags, random: np.random.Generator) -> Columns | None:
        """Pairings to take the window's place, or None if there is no hope of better ones."""
        rest, old = self.root.problem.after(plan[~window]), plan[window]
        if not rest.open.any():
            return plan.none()
        in_window = old.crews_on(rest.flights) > 0
        departs = rest.network.flights["departs"]
        nearby = (departs > departs[in_window][0] - DAY) & (departs < departs[in_window][-1] + DAY)
        ride_price = np.where(nearby, self.root.master.duals[: rest.flights], np.inf)
        part = Part(
            rest, np.union1d(open_or_worth_riding(rest.open, ride_price), in_window.nonzero())
        )
        relaxation = self.root.on(part, random, FirstOrderMaster)
        relaxation.master.add(part.inward(old[rest.usable(old)]))
        for _ in relaxation.settle(tolerance=5e-4, most_rounds=12):
            if self.deadline.is_over:
                return None
        to_beat = rest.value_of(old)
        if relaxation.master.value > to_beat - WORTHWHILE * rest.unit:
            return None
        new = Dive(relaxation, PACE, self.deadline.silent()).run(to_beat + 0.1 * rest.unit)
        return None if new is None else part.outward(new)

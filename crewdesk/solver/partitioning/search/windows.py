"""Improving a plan by solving windows of it again: some hundreds of pairings at a time."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from crewdesk.model.schedule.flights import DAY
from crewdesk.solver.arrays import Flags, Floats
from crewdesk.solver.deadline import Deadline
from crewdesk.solver.master.problem import MET
from crewdesk.solver.partitioning.master_problem import Problem, Trips
from crewdesk.solver.partitioning.network.build import Pad
from crewdesk.solver.partitioning.pricing import labels
from crewdesk.solver.partitioning.pricing.pricer import Pricer
from crewdesk.solver.partitioning.search.dive import Dive
from crewdesk.solver.partitioning.search.relaxation import Relaxation
from crewdesk.solver.tuning import T, log

SMALLEST, LARGEST = T("SMALLEST", 400), T("LARGEST", 1500)  # flights in a window
PACE = T("WPACE", 0.1)
WORTHWHILE = 0.05  # of the problem's unit


def limit_prices(root: Relaxation, insistence: float = 1.0) -> Floats:
    """What passing each limit costs a search: well above its dual, but never ruinous."""
    problem = root.problem
    return insistence * (
        T("LP1", 2.0) * root.master.duals[problem.limit_rows] + T("LP2", 0.3) * problem.unit
    )


@dataclass(frozen=True)
class Windows:
    root: Relaxation  # settled on the whole problem; it is only read
    random: np.random.Generator
    deadline: Deadline

    def improve(self, plan: Trips) -> Iterator[tuple[Trips, int]]:
        """Yield the plan after each batch of windows, and how many flights those freed."""
        merit, insistence = self._merit(plan), 1.0
        while True:
            windows = self._choose(plan)
            aim = self.root.problem.aiming_inside(limit_prices(self.root, insistence))
            tasks = [
                (aim, plan, *each)
                for each in zip(windows, self.random.spawn(len(windows)), strict=True)
            ]
            results = self.root.pricer.threads.map(self._solve, tasks)
            old, kept, new = plan, np.ones(len(plan), dtype=bool), plan.none()
            for window, result in zip(windows, results, strict=True):
                if result is not None:
                    # Judged whole, since two windows may each have used up the same room.
                    trial = old[kept & ~window] + new + result
                    tried = self._merit(trial)
                    log(
                        "  window",
                        int(old.measures[window, labels.SIZE].sum()),
                        round(result.value.sum() - old.value[window].sum()),
                        round(tried - merit),
                    )
                    if tried <= merit:
                        plan, merit, kept, new = trial, tried, kept & ~window, new + result
            insistence = 1.0 if self.root.problem.keeps_limits(plan) else min(1.5 * insistence, 50)
            yield (
                plan,
                sum(
                    max(SMALLEST, int(old.measures[window, labels.SIZE].sum()))
                    for window in windows
                ),
            )

    def _merit(self, plan: Trips) -> float:
        """The plan's value, with room under a limit worth its dual, within the margin of the aim."""
        problem = self.root.problem
        short = problem.shortfall(plan)
        if (short[: problem.flights] < -MET).any() or (
            short[problem.flights : problem.limit_rows.start] > MET
        ).any():
            return np.inf
        room = np.clip(-short[problem.flights :], 0, 2 * problem.side["margin"])
        return problem.value_of(plan) - float(
            (room * self.root.master.duals[problem.flights :]).sum()
        )

    def _choose(self, plan: Trips) -> list[Flags]:
        """Windows that share no pairing, each around an open flight or a wasteful pairing."""
        problem, random = self.root.problem, self.random
        legs = self.root.pricer.supply.timetable.legs.records
        starts, ends = (
            legs["departs"][plan.legs[:, 0, 0]],
            legs["arrives"][plan.flights.max(axis=1)],
        )
        waste = (
            np.maximum(problem.reduced_costs(plan, self.root.master.duals), 0) / problem.unit + 1e-3
        )
        left_open = problem.departs[problem.after(plan).open]
        free, sizes = np.ones(len(plan), dtype=bool), plan.measures[:, labels.SIZE]
        windows: list[Flags] = []
        while not windows or (len(windows) < len(self.root.pricer.threads) and free.any()):
            window = np.zeros(len(plan), dtype=bool)
            if free.any():
                centre = random.choice(len(plan), p=waste * free / (waste * free).sum())
                moment = random.uniform(starts[centre], ends[centre])
                if len(left_open) and not windows:
                    moment = random.choice(left_open)
                if random.random() < T("SAMEDAYS", 0.5) and not len(
                    left_open
                ):  # pairings of about the same days
                    distance = abs(starts - starts[centre]) + abs(ends - ends[centre])
                else:  # pairings under way at one moment
                    distance = np.maximum(0, np.maximum(starts - moment, moment - ends))
                distance = (distance + DAY / 2) * random.lognormal(0, 0.5, len(plan)) / (1 + waste)
                nearest = np.flatnonzero(free)[np.argsort(distance[free], kind="stable")]
                size = SMALLEST * (LARGEST / SMALLEST) ** random.random()
                window[nearest[: np.searchsorted(np.cumsum(sizes[nearest]), size) + 1]] = True
            windows.append(window)
            free &= ~window
        return windows

    def _solve(
        self, pad: Pad, task: tuple[Problem, Trips, Flags, np.random.Generator]
    ) -> Trips | None:
        """Pairings to take the window's place, or None if there is no hope of better ones."""
        aim, plan, window, random = task
        rest, old = aim.after(plan[~window]), plan[window]
        if not rest.open.any():
            return None
        pricer = Pricer(
            self.root.pricer.supply,
            self.root.pricer.threads.only(pad),
            random,
            reach=T("REACH", 2000),
        )
        relaxation = self.root.on(rest, pricer, random)
        relaxation.master.add(old)
        for _ in relaxation.settle(T("WTOL", 2e-3), most_rounds=T("WROUNDS", 12)):
            pass
        to_beat = rest.value_of(old)
        if relaxation.master.value > to_beat - WORTHWHILE * rest.unit:
            return None
        return Dive(relaxation, PACE, self.deadline.silent()).run(
            to_beat + T("CEIL", 1.0) * rest.unit, True
        )

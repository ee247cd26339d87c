"""The most robust plan that costs at most a percentage over the Base plan.

Two scales of emphasis lead from the Base model to the most robust one: first the price of an
extreme case, then the weight or the delay price. Bisection finds where the budget runs out on each,
and what is left of it is then spent on the best plan that fitted.
"""

from dataclasses import dataclass, replace

import numpy as np

from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.settings.declaration import DEAREST
from crewdesk.model.settings.settings import Settings
from crewdesk.solver.arrays import NEVER
from crewdesk.solver.covering.run import CoveringRun
from crewdesk.solver.covering.search.choices import Choice, best_among
from crewdesk.solver.covering.search.phases import Phases
from crewdesk.solver.covering.search.windows import Windows
from crewdesk.solver.deadline import Deadline
from crewdesk.solver.effort import SMALL, WORK
from crewdesk.solver.master.columns import Columns

TRIALS = 7  # on each scale
FURTHER = (0.01, 0.04, 0.12)  # up the scale of weight, for what is left of the budget
PHASE = "Finding the most robust plan within the budget"


@dataclass(frozen=True)
class Emphasis:
    """Each runs from 0 to 1 and is logarithmic."""

    extreme: float = 0.0
    weight: float = 0.0

    def applied(self, settings: Settings) -> Settings:
        aim = settings.objective
        share = 10 ** (5 * self.extreme - 5)
        odds = 10 ** (6 * self.weight - 3) if self.weight else 0.0
        if aim.model == "risk":
            found = {"delay_price": _tidy(25 * odds), "extreme_price": share * aim.extreme_price}
        else:
            weight = 1 - _tidy(1 / (1 + odds)) if odds > 1 else _tidy(odds / (1 + odds))
            found = {"weight": round(weight, 6), "extreme_penalty": share * aim.extreme_penalty}
        return settings.changed({f"objective.{name}": value for name, value in found.items()})


def within_budget(run: CoveringRun, percent: float) -> Plan:
    deadline = run.deadline
    base = run.shown = run.phases(run.settings.changed({"objective.model": "base"}))
    base.run(deadline.stage("Finding the lowest cost", 0, 0.25, time_share=0.35))
    search = _Search(run, base, percent)
    if not search.fits_at(Emphasis(extreme=1), deadline.stage(PHASE, 0.25, 0.3, time_share=0.2)):
        search.bisect(Emphasis(), "extreme", deadline.stage(PHASE, 0.3, 0.45, time_share=0.3))
    # Just under the price that breaks the budget, any weight would tip it: go back a quarter.
    start = (
        search.emphasis
        if search.emphasis.extreme == 1
        else Emphasis(search.emphasis.extreme * 0.75)
    )
    search.bisect(start, "weight", deadline.stage(PHASE, 0.45, 0.8, time_share=0.75))
    search.spend_the_rest(deadline.stage(PHASE, 0.8, 1))
    # The plan records the weight found, but the planner's own price for an extreme case.
    settings = replace(search.emphasis, extreme=1).applied(run.settings)
    bound = run.bound_of(search.fitting) if search.emphasis.extreme == 1 else None
    return run.finished(run.pairings(search.best), settings, bound)


class _Search:
    def __init__(self, run: CoveringRun, base: Phases, percent: float) -> None:
        self._run, self._latest = run, base
        self.best = run.best_of(base)
        self._seen = self.best.columns  # on a small schedule, every trial's columns
        self.emphasis, self.fitting = Emphasis(), base  # the furthest trial that fitted
        offset = run.covering.offset(base.problem)
        self._limit = (self._cost(self.best.columns) + offset) * (1 + percent / 100) - offset
        # What "most robust" means: fewest extreme cases, then robustness, then cost.
        utmost = Emphasis(1, 1).applied(run.settings)
        price = min(DEAREST, 1000 * utmost.objective.extreme_price)
        self._utmost = run.phases(utmost.changed({"objective.extreme_price": price})).problem

    def _cost(self, plan: Columns) -> float:
        return float(self._latest.problem.valuation.full_cost(plan).sum())

    def _fits(self, plan: Columns) -> bool:
        return self._cost(plan) <= self._limit + 1e-7

    def _ranked(self, columns: Columns) -> Columns:
        """Each extreme duty counts: a budget is not well spent on gathering them in one pairing."""
        valuation, legs = self._utmost.valuation, columns.legs
        extreme = valuation.measure(self._utmost.network.flights, legs.reshape(-1, legs.shape[2]))[
            1
        ]
        further = np.maximum(extreme.reshape(legs.shape[:2]).sum(axis=1) - 1, 0)
        columns = self._utmost.revalued(columns)
        return replace(columns, value=columns.value + valuation.weights.extreme * further)

    def _consider(self, choice: Choice | None) -> bool:
        """Keep it if it is the most robust so far. Returns whether it is within the budget."""
        if choice is None or not self._fits(choice.columns):
            return False
        self.best = min(self.best, choice, key=lambda each: self._ranked(each.columns).value.sum())
        return True

    def fits_at(self, emphasis: Emphasis, deadline: Deadline) -> bool:
        if deadline.is_over:
            return False
        trial = self._run.phases(emphasis.applied(self._run.settings), WORK["quick"])
        trial.run(deadline, warm=self._latest.root)
        self._latest = trial
        if trial.problem.flights <= SMALL:
            self._seen += trial.root.master.pool + (trial.best or self.best).columns
        if fits := self._consider(trial.best):
            self.emphasis, self.fitting = emphasis, trial
            self._run.shown = trial
        return fits

    def bisect(self, start: Emphasis, scale: str, deadline: Deadline) -> None:
        low, high = 0.0, 1.0
        for trial in range(TRIALS):
            middle, time_share = (low + high) / 2, 1 / min(4, TRIALS - trial)
            stage = deadline.stage(PHASE, trial / TRIALS, (trial + 1) / TRIALS, time_share)
            if self.fits_at(replace(start, **{scale: middle}), stage):
                low = middle
            else:
                high = middle

    def spend_the_rest(self, deadline: Deadline) -> None:
        if self._utmost.flights <= SMALL and not deadline.is_over and self._ask_cbc(deadline):
            return
        for number, further in enumerate(FURTHER):
            steps = len(FURTHER)
            stage = deadline.stage(
                PHASE, number / steps, (number + 1) / steps, 1 / (steps - number)
            )
            if not stage.is_over:
                self._improve(
                    replace(self.emphasis, weight=min(1, self.emphasis.weight + further)), stage
                )

    def _improve(self, emphasis: Emphasis, deadline: Deadline) -> None:
        """Solve windows again with this emphasis, and keep those that the budget can pay for."""
        run = self._run
        guide = run.phases(emphasis.applied(run.settings), WORK["quick"])
        guide.begin(deadline.silent(), warm=self.fitting.root)
        guide.settle(deadline.stage(PHASE, 0, 0.3, time_share=0.4))
        problem, stage = guide.problem, deadline.stage(PHASE, 0.3, 1)
        windows = Windows(guide.root, guide.root.master.random, stage, self._fits)
        flights = int(run.work.revisits * max(problem.flights, 500) / len(FURTHER))
        for plan in windows.improve(problem.revalued(self.best.columns), flights):
            if problem.is_met_by(plan):
                self._consider(Choice(plan))

    def _ask_cbc(self, deadline: Deadline) -> bool:
        """Give CBC the budget as a row. Returns whether it proved its plan the best of all."""
        root = self.fitting.root
        duals = np.zeros(len(root.problem.need))
        every = root.pricer.every(root.problem, duals, NEVER, self._run.work.proof_columns)
        columns = self._ranked(every or self._seen.distinct())
        verdict = best_among(self._utmost, columns, 100, deadline.seconds_left, self._limit)
        return self._consider(verdict.choice) and verdict.proven and every is not None


def _tidy(number: float) -> float:
    """Three digits, since the planner will read it."""
    return float(f"{number:.3g}")

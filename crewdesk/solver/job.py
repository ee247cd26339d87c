"""One model being solved: its clock, its progress reports, and the plan that comes of it."""

import time
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from crewdesk.garbage import collector_paused
from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.objective import weights
from crewdesk.model.evaluation.plan import Plan, Status
from crewdesk.model.pairing import Pairing
from crewdesk.model.settings.settings import Settings
from crewdesk.model.words import listing
from crewdesk.solver.effort import WORK, Work
from crewdesk.solver.instance import Instance
from crewdesk.solver.integer import Choice
from crewdesk.solver.kernels.layout import NONE
from crewdesk.solver.operators import with_rides
from crewdesk.solver.optimiser import CLOSED, Optimiser
from crewdesk.solver.progress import Listener, Progress, StopRule
from crewdesk.solver.watch import Watch

PRECISION = 1e-6  # of an objective that is called optimal
REPORT_EVERY = 0.1  # seconds
WIND_DOWN = 6e-5  # seconds for a flight, kept back to finish and check the plan


class Job:
    def __init__(
        self,
        instance: Instance,
        settings: Settings,
        variant: int,
        began: float,
        on_progress: Listener | None,
        should_stop: StopRule,
    ) -> None:
        self.instance, self.settings = instance, settings
        self.work = WORK[settings.solver.effort]
        self._variant, self._began, self._on_progress = variant, began, on_progress
        limit = settings.solver.time_limit or np.inf
        limit = max(limit / 2, limit - WIND_DOWN * len(instance.flights))
        self.watch = Watch(began + limit, should_stop, self._report)
        self.ranges = instance.ranges(settings.objective.model)
        self.shown: Optimiser | None = None  # whose plan the progress reports carry
        self._reported_phase, self._reported_at = "", 0.0
        self._reported_choice: Choice | None = None

    def optimiser(
        self, settings: Settings, work: Work | None = None, old: Sequence[Pairing] = ()
    ) -> Optimiser:
        """For the objective of these settings. `old` pairings are worth the price of a change."""
        aim, scale = settings.objective, weights(settings, self.ranges)
        assert scale is not None
        problem = self.instance.problem(aim.model, scale, len(old), aim.change_price)
        start = self.instance.columns(problem, old)
        start = replace(start, keeps=np.arange(len(old), dtype=np.int32))
        return Optimiser(self.instance, problem, work or self.work, start)

    def solve(self) -> Plan:
        optimiser = self.shown = self.optimiser(self.settings)
        optimiser.run(self.watch)
        return self.finished(self.best_of(optimiser), self.settings, self.bound_of(optimiser))

    def repair(self, old: Plan) -> Plan:
        """No bound is given: the search weighed the changes too, which the objective leaves out."""
        locked = self.settings.requests.locked
        taken = {pairing.route for pairing in locked}
        crews, candidates = {pairing.crew for pairing in locked} - {""}, []
        for pairing in self.instance.usable(old.pairings):
            if pairing.route not in taken and pairing.crew not in crews:
                candidates.append(pairing)
                taken.add(pairing.route)
                crews |= {pairing.crew} - {""}
        work = replace(WORK["quick"], revisits=self.work.revisits / 15)
        optimiser = self.shown = self.optimiser(self.settings, work, candidates)
        optimiser.run(self.watch)
        return replace(
            self.finished(self.best_of(optimiser), self.settings, None), origin="repaired"
        )

    def best_of(self, optimiser: Optimiser) -> Choice:
        if optimiser.best:
            return optimiser.best
        shares = listing(
            f"{base} ({share.lowest:.0%} to {share.highest:.0%})"
            for base, share in self.settings.practice.base_shares.items()
        )
        locks = " with the locked pairings" * bool(self.settings.requests.locked)
        verdict = "can give" if optimiser.bound == np.inf else "was found that gives"
        raise InputError(
            f"No plan {verdict} {shares} their shares of the flying{locks}. Widen the shares."
        )

    def bound_of(self, optimiser: Optimiser) -> float | None:
        if not np.isfinite(optimiser.bound) or optimiser.problem.side.old_pairings:
            return None
        bound = optimiser.value if optimiser.is_optimal else optimiser.bound
        bound += self.instance.offset(optimiser.problem)
        # A price that dwarfs the whole plan makes the search's rounding matter.
        if (rounding := CLOSED * optimiser.problem.unit) > PRECISION * max(1.0, bound):
            bound -= rounding * optimiser.problem.flights
        return max(0.0, bound)

    @collector_paused()
    def finished(self, choice: Choice, settings: Settings, bound: float | None) -> Plan:
        """The plan, once the evaluator has passed it."""
        plan = self.plan(choice, settings, bound, "feasible")
        evaluation = self.instance.evaluator.aiming_at(settings.objective).evaluate(plan)
        if not evaluation.legal:
            raise RuntimeError(f"The solver made an illegal plan. {evaluation.violations[0]}")
        objective = evaluation.objective
        assert objective is not None
        rounding = 1e-9 * max(1.0, abs(objective))
        if bound is not None and bound > objective + 1000 * rounding:
            raise RuntimeError(f"The solver's bound, {bound}, is above its plan, at {objective}.")
        if bound is not None and bound >= objective - rounding:
            plan = replace(plan, status="optimal", bound=objective)
        elif self.watch.should_stop():
            plan = replace(plan, status="stopped")
        elif self.watch.ran_out:
            plan = replace(plan, status="time limit")
        plan = replace(plan, seconds=time.perf_counter() - self._began)
        self._tell("Done", 1.0, objective, plan.bound)
        return plan

    def plan(self, choice: Choice, settings: Settings, bound: float | None, status: Status) -> Plan:
        instance, operators = self.instance, choice.operators
        base_of = {
            instance.flights[flight].id: settings.bases[base]
            for flight, base in enumerate(() if operators is None else operators.tolist())
            if base != NONE
        }
        # In a fixed order, so that a tie for operator falls the same way after a repair.
        named = sorted(instance.pairings(choice.columns), key=lambda pairing: pairing.route)
        solved = with_rides(named, instance.evaluator, base_of)
        flights = instance.schedule.by_id
        pairings = sorted(
            (*settings.requests.locked, *solved),
            key=lambda pairing: (flights[pairing.duties[0][0].id].departs, pairing.route),
        )
        seconds = time.perf_counter() - self._began
        return Plan(tuple(pairings), settings, status, bound, self.ranges, seconds=seconds)

    def _report(self, phase: str, done: float) -> None:
        now, shown = time.perf_counter(), self.shown
        is_news = phase != self._reported_phase or now - self._reported_at > REPORT_EVERY
        if self._on_progress is None or not is_news:
            return
        self._reported_phase, self._reported_at = phase, now
        if shown is None or shown.best is None:
            self._tell(phase, done)
            return
        # Under a budget the weights keep changing, and no objective can be followed.
        comparable = self.settings.objective.budget is None
        bound = self.bound_of(shown) if comparable else None
        objective = shown.value + self.instance.offset(shown.problem) if comparable else None
        plan = None
        if shown.best is not self._reported_choice:
            self._reported_choice = shown.best
            plan = self.plan(shown.best, self.settings, bound, "stopped")
        self._tell(phase, done, objective, bound, plan)

    def _tell(
        self,
        phase: str,
        done: float,
        objective: float | None = None,
        bound: float | None = None,
        plan: Plan | None = None,
    ) -> None:
        if self._on_progress:
            model, seconds = self.settings.objective.model, time.perf_counter() - self._began
            self._on_progress(
                Progress(self._variant, model, phase, seconds, float(done), objective, bound, plan)
            )

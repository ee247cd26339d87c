"""The solver's entry points."""

import os
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

from crewdesk.model.evaluation.evaluator import evaluate
from crewdesk.model.evaluation.objective import Ranges
from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.rules.violations import why_unflyable
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.settings.settings import Settings
from crewdesk.solver.budget import within_budget
from crewdesk.solver.compiling import is_compiled
from crewdesk.solver.effort import WORK
from crewdesk.solver.instance import Instance, checked
from crewdesk.solver.job import Job
from crewdesk.solver.progress import Listener, Progress, StopRule
from crewdesk.solver.warming import warm_up

__all__ = ["is_compiled", "repair", "solve", "solve_each", "warm_up"]

COMPILING = "Compiling the solver, this once"
MOST_AT_ONCE = 4  # models; each holds its own tables in memory


def solve(
    schedule: Schedule,
    settings: Settings,
    *,
    on_progress: Listener | None = None,
    should_stop: StopRule | None = None,
) -> Plan:
    """A legal plan, even if stopped or out of time. Raises InputError if there can be none."""
    return _Run(schedule, [settings], on_progress, should_stop).plan(0, _solve)


def repair(
    schedule: Schedule,
    old: Plan,
    settings: Settings,
    *,
    on_progress: Listener | None = None,
    should_stop: StopRule | None = None,
) -> Plan:
    """A legal plan for a changed schedule, which pays for each old pairing that it drops."""
    settings = settings.changed({"objective.budget": None})
    return _Run(schedule, [settings], on_progress, should_stop).plan(0, lambda job: job.repair(old))


def solve_each(
    schedule: Schedule,
    variants: Sequence[Settings],
    *,
    on_progress: Listener | None = None,
    should_stop: StopRule | None = None,
) -> Iterator[Plan]:
    """The plan that `solve` would give for each of these settings, in order, on every core.

    They may differ only in their objective. After a stop, only those that had begun are yielded.
    """
    if not variants:
        return
    run = _Run(schedule, variants, on_progress, should_stop)
    in_turn, begun = threading.Lock(), [0]

    def plan(variant: int) -> Plan | None:
        with in_turn:
            if variant > begun[0] and run.should_stop():
                return None
            begun[0] = max(begun[0], variant)
        return run.plan(variant, _solve)

    if (
        run.may_need_cbc
    ):  # it runs one at a time, and would swallow what the caller prints meanwhile
        yield from filter(None, map(plan, range(len(variants))))
        return
    # A time limit is each model's own, so under one they must not crowd each other.
    cores = os.cpu_count() or 1
    at_once = min(MOST_AT_ONCE, cores if variants[0].solver.time_limit else cores + 1)
    with ThreadPoolExecutor(at_once) as threads:
        try:
            yield from filter(None, threads.map(plan, range(len(variants))))
        finally:
            run.abandon()


def _solve(job: Job) -> Plan:
    aim = job.settings.objective
    if aim.budget is None or aim.model == "base":
        return job.solve()
    return within_budget(job, aim.budget)


class _Run:
    """What the variants of one call share."""

    def __init__(
        self,
        schedule: Schedule,
        variants: Sequence[Settings],
        on_progress: Listener | None,
        should_stop: StopRule | None,
    ) -> None:
        first = variants[0]
        if any(v.model_copy(update={"objective": first.objective}) != first for v in variants):
            raise ValueError("The variants may differ only in their objective.")
        shared = checked(schedule, first)
        self._schedule = schedule
        self._variants = [shared.model_copy(update={"objective": v.objective}) for v in variants]
        self._on_progress, self._asked_to_stop = on_progress, should_stop
        self._stopped, self._telling = False, threading.Lock()
        if not is_compiled():
            self._tell(Progress(0, first.objective.model, COMPILING, 0.0, 0.0))
            warm_up()
        self._began = time.perf_counter()
        self._tell(Progress(0, first.objective.model, "Listing legal duties", 0.0, 0.0))
        warm_up()
        flyable = any(not why_unflyable(flight, shared) for flight in schedule.flights)
        self._instance = Instance(schedule, shared) if flyable else None
        self._prepared_in = time.perf_counter() - self._began

    @property
    def may_need_cbc(self) -> bool:
        settings = self._variants[0]
        flights = len(self._instance.flights) if self._instance else 0
        is_provable = flights <= WORK[settings.solver.effort].proof_flights
        return is_provable or bool(settings.practice.base_shares)

    def should_stop(self) -> bool:
        if self._asked_to_stop and not self._stopped and self._asked_to_stop():
            self._stopped = True
        return self._stopped

    def abandon(self) -> None:
        self._stopped = True

    def plan(self, variant: int, method: Callable[[Job], Plan]) -> Plan:
        settings = self._variants[variant]
        if self._instance is None:
            nothing = Plan(
                settings.requests.locked, settings, "optimal", None, Ranges((0, 0), (0, 0))
            )
            return replace(nothing, bound=evaluate(self._schedule, nothing).objective)
        began = time.perf_counter() - self._prepared_in
        listener = self._tell if self._on_progress else None
        return method(Job(self._instance, settings, variant, began, listener, self.should_stop))

    def _tell(self, progress: Progress) -> None:
        if self._on_progress:
            with self._telling:
                self._on_progress(progress)

"""Starting and stopping the solver, and turning its plans into scenarios."""

import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal
from shiboken6 import isValid

from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.settings.settings import MODEL_NAMES, Settings
from crewdesk.solver.progress import Progress, StopRule
from crewdesk.ui.notifier import notifier
from crewdesk.ui.solving.child import Job
from crewdesk.ui.solving.process import SolverLost, SolverProcess
from crewdesk.ui.tasks import Control, Task, run_task

if TYPE_CHECKING:
    from crewdesk.ui.document import Document, PageName

_NOT_YET = "This can't be solved yet."
Receiver = Callable[[Scenario], object]


class SolverControl(QObject):
    """One job at a time. Each way of starting one returns False, and says why, if it can't."""

    started = Signal()
    progressed = Signal(object)  # a Progress
    finished = Signal()  # however it ended
    running_changed = Signal(bool)
    solved = Signal(str)  # with the page that shows the result

    def __init__(self, document: "Document") -> None:
        super().__init__(document)
        self._document = document
        self._process: SolverProcess | None = None
        self._task: Task | None = None
        self._stop = threading.Event()
        self.title = ""
        self.variants: tuple[Settings, ...] = ()
        self.started_at = 0.0

    @property
    def running(self) -> bool:
        return self._task is not None

    @property
    def stopping(self) -> bool:
        return self.running and self._stop.is_set()

    def warm_up(self) -> SolverProcess:
        """Start the process, which loads or compiles its kernels while the planner looks round."""
        if self._process is None or not self._process.alive:
            self._process = SolverProcess()
        return self._process

    def solve(self, settings: Settings | None = None, name: str = "") -> bool:
        """One model, as a new scenario, under the document's settings unless others are given."""
        settings = settings or self._document.settings
        title = f"Solving {MODEL_NAMES[settings.objective.model]}"
        return self._start(title, [settings], lambda new: self._keep(new, name), then_show="plan")

    def solve_all(self, *, then_show: "PageName | None" = "compare") -> bool:
        """Every model, as new scenarios that are then compared."""
        document, names = self._document, []
        chosen = document.settings.objective.model

        def keep(scenario: Scenario) -> None:
            names.append(self._keep(scenario).name)
            batch = document.project.named(names)
            # Plans of other schedules stay in the comparison, which gives each schedule a row.
            others = (s for s in document.compared if s.schedule.name != scenario.schedule.name)
            document.set_compared((*others, *batch))
            document.set_current(next((s for s in batch if s.model == chosen), batch[-1]))

        variants = [document.settings.changed({"objective.model": name}) for name in MODEL_NAMES]
        return self._start("Solving all models", variants, keep, then_show=then_show)

    def sweep(self, variants: Sequence[Settings], owner: QObject, on_plan: Receiver) -> bool:
        """Hand each variant's plan to `on_plan`, already evaluated, while `owner` exists.

        The variants differ only in their objective. None joins the project.
        """
        return self._start("Sweeping", variants, lambda new: isValid(owner) and on_plan(new))

    def repair(self, scenario: Scenario) -> bool:
        """Fit a plan to today's schedule and settings, under its own model, as a new scenario."""
        document = self._document

        def keep(repaired: Scenario) -> None:
            name = f"{scenario.name.split(' repaired')[0]} repaired"
            project = document.project.with_scenario(repaired, name)
            if scenario.name in project.names:
                sources = {**project.repaired_from, project.current: scenario.name}
                project = replace(project, repaired_from=sources)
            document.edit(project, f"Repair {scenario.name}")

        settings = document.settings.changed({"objective.model": scenario.model})
        title = f"Repairing {scenario.name}"
        return self._start(title, [settings], keep, then_show="plan", old=scenario.plan)

    def stop(self) -> None:
        """End the job, as a rule within two seconds, and keep its best plans."""
        self._stop.set()

    def abandon(self) -> None:
        """End the job now, and keep nothing more of it."""
        if self._task is not None:
            self._task.cancel()
            self.stop()
            self._kill()
            self._end()

    def shut_down(self) -> None:
        self.abandon()
        self._kill()

    def _kill(self) -> None:
        if self._process is not None:
            self._process.kill()
            self._process = None

    def _keep(self, scenario: Scenario, name: str = "") -> Scenario:
        """Solving again what is already solved does not pile up copies."""
        document = self._document
        for known in document.scenarios:
            same_plan = replace(known.plan, seconds=scenario.plan.seconds) == scenario.plan
            if same_plan and known.schedule == scenario.schedule:
                document.set_current(known)
                return known
        project = document.project.with_scenario(scenario, name)
        document.edit(project, f"Solve {project.current}")
        return project.scenarios[-1]

    def _start(
        self,
        title: str,
        variants: Sequence[Settings],
        receive: Receiver,
        *,
        then_show: "PageName | None" = None,
        old: Plan | None = None,
    ) -> bool:
        if self.running:
            notifier().note("The solver is busy. Wait for it, or stop it.")
            return False
        if unapplied := self._document.unapplied:  # the plan would not be under the rules on screen
            self._document.show_setting(unapplied[0])
            advice = "A setting that you typed is not in force. Put it right, or reset it."
            notifier().error(advice, _NOT_YET)
            return False
        schedule = self._document.schedule
        try:
            schedule.require_sound()
            variants[0].for_schedule(schedule)
        except InputError as error:
            notifier().error(error, _NOT_YET)
            return False
        job, process = Job(schedule, tuple(variants), old), self.warm_up()
        stop = self._stop = threading.Event()

        def work(control: Control) -> int:
            try:
                return _relay(process, job, control, lambda: stop.is_set() or control.cancelled)
            except InputError:
                raise
            except Exception:
                process.kill()  # or the rest of this job would pass for the next one's answer
                raise

        def pass_on(item: Progress | Scenario) -> None:
            if isinstance(item, Scenario):
                receive(item)
            else:
                self.progressed.emit(item)

        self.title, self.variants, self.started_at = title, job.variants, time.monotonic()
        self._task = run_task(
            self, work, lambda n: self._done(n, then_show), on_error=self._failed, on_item=pass_on
        )
        self.started.emit()
        self.running_changed.emit(True)
        return True

    def _done(self, plans: int, page: "PageName | None") -> None:
        stopped = self.stopping
        self._end()
        self.warm_up()  # in case it had to be killed
        if not plans:
            notifier().note("Stopped before a plan was found.")
            return
        seconds = time.monotonic() - self.started_at
        notifier().note(
            "Stopped. The best so far was kept." if stopped else f"Solved in {seconds:,.1f} s."
        )
        if page:
            self.solved.emit(page)

    def _failed(self, error: Exception) -> None:
        self._end()
        refused = isinstance(error, InputError) and not isinstance(error, SolverLost)
        notifier().error(error, _NOT_YET if refused else "The solver failed.")

    def _end(self) -> None:
        self._task = None
        self.running_changed.emit(False)
        self.finished.emit()


def _relay(process: SolverProcess, job: Job, control: Control, should_stop: StopRule) -> int:
    """Send on progress and scenarios, and count the scenarios."""
    plans = 0
    for item in process.run(job, should_stop):
        if isinstance(item, Plan):
            scenario = Scenario(MODEL_NAMES[item.settings.objective.model], job.schedule, item)
            _ = scenario.evaluation.objective  # judged here, off the UI thread
            plans += 1
            control.send(scenario)
        else:
            control.send(item)
    return plans

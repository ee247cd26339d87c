"""Starting and stopping the solver, and turning its plans into scenarios."""

import threading
import time
from collections.abc import Callable

from PySide6.QtCore import QObject, Signal

from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.schedule.flights import Schedule
from crewdesk.solver.progress import Progress, StopRule
from crewdesk.ui.notifier import notifier
from crewdesk.ui.solving.aims import aim_name
from crewdesk.ui.solving.child import Job
from crewdesk.ui.solving.process import SolverLost, SolverProcess
from crewdesk.ui.tasks import Control, Task, run_task

NOT_YET = "This can't be solved yet."
Receiver = Callable[[Scenario], object]


class SolverControl(QObject):
    """One job at a time. It knows nothing of the project: `jobs` says what to do with the plans."""

    started = Signal()
    progressed = Signal(object)  # a Progress
    finished = Signal()  # however it ended
    running_changed = Signal(bool)
    solved = Signal(str)  # with the page that shows the result

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._process: SolverProcess | None = None
        self._task: Task | None = None
        self._stop = threading.Event()
        self.title = ""
        self.job = Job(Schedule(), ())  # the one under way, or the last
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

    def start(self, title: str, job: Job, receive: Receiver, then_show: str | None = None) -> None:
        """Hand each of the job's plans to `receive`, already evaluated."""
        process = self.warm_up()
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

        self.title, self.job, self.started_at = title, job, time.monotonic()
        self._task = run_task(
            self, work, lambda n: self._done(n, then_show), on_error=self._failed, on_item=pass_on
        )
        self.started.emit()
        self.running_changed.emit(True)

    def _done(self, plans: int, page: str | None) -> None:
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
        notifier().error(error, NOT_YET if refused else "The solver failed.")

    def _end(self) -> None:
        self._task = None
        self.running_changed.emit(False)
        self.finished.emit()


def _relay(process: SolverProcess, job: Job, control: Control, should_stop: StopRule) -> int:
    """Send on progress and scenarios, and count the scenarios."""
    plans = 0
    for item in process.run(job, should_stop):
        if isinstance(item, Plan):
            scenario = Scenario(aim_name(item.settings), job.schedule, item)
            _ = scenario.evaluation.objective  # judged here, off the UI thread
            plans += 1
            control.send(scenario)
        else:
            control.send(item)
    return plans

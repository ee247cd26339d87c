"""Running the solver from a command: its settings, its progress, and Ctrl-C."""

import signal
import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from typing import TYPE_CHECKING, TypeVar

from crewdesk.cli.terminal import note, progress_bar
from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.settings.declaration import SettingsError
from crewdesk.model.settings.settings import MODEL_NAMES, ModelName, Objective, Settings
from crewdesk.model.words import gap_text, listing
from crewdesk.planning.names import named
from crewdesk.tables.settings.aims import USED_BY

if TYPE_CHECKING:
    from crewdesk.solver.progress import Listener, Progress, StopRule

Result = TypeVar("Result")
COMPILING_NOTE = (
    "Compiling the solver for this computer. It happens once, can take two minutes, and does not "
    "count towards a time limit."
)


def with_flags(settings: Settings, **flags: object) -> Settings:
    """The settings with each flag that was given. A flag has the name of its setting."""
    given = {name: value for name, value in flags.items() if value is not None}
    changes = {
        f"{'objective' if name in Objective.model_fields else 'solver'}.{name}": value
        for name, value in given.items()
    }
    try:
        return settings.changed(changes)
    except SettingsError as error:
        raise InputError(*_as_flags(error.by_setting)) from None


def note_idle_flags(aim: Objective, models: Sequence[ModelName], **flags: object) -> None:
    """Say which of the objective's flags were given and will change nothing."""
    for name in (name for name, value in flags.items() if value is not None):
        flag, users = _flag(name), USED_BY[name]
        if not set(users) & set(models):
            owners, solved = (listing(MODEL_NAMES[m] for m in each) for each in (users, models))
            note(f"{flag} is for {owners}, so it has no effect on {solved}.", "yellow")
        elif aim.budget is not None and name in ("weight", "delay_price"):
            note(f"{flag} has no effect under a budget, which finds its own.", "yellow")


def solve_models(
    schedule: Schedule, settings: Settings, models: Sequence[ModelName], stop: threading.Event
) -> list[Scenario]:
    """A scenario for each model. After a stop, only for those that had begun."""
    from crewdesk.solver import solve_each

    variants = [settings.changed({"objective.model": model}) for model in models]
    plans = watched(
        schedule.name,
        len(variants),
        lambda listener, stopped: list(
            solve_each(schedule, variants, on_progress=listener, should_stop=stopped)
        ),
        stop,
    )
    return [
        Scenario(MODEL_NAMES[plan.settings.objective.model], schedule, named(plan, schedule))
        for plan in plans
    ]


def repaired(name: str, schedule: Schedule, old: Plan, settings: Settings) -> Scenario:
    """A legal plan that keeps what it can of the old one, with its names."""
    from crewdesk.solver import repair

    plan = watched(
        schedule.name,
        1,
        lambda listener, stopped: repair(
            schedule, old, settings, on_progress=listener, should_stop=stopped
        ),
        threading.Event(),
    )
    return Scenario(name, schedule, named(plan, schedule, after=old))


def watched(
    title: str, variants: int, work: "Callable[[Listener, StopRule], Result]", stop: threading.Event
) -> Result:
    """Do the solver's work under a progress bar. The first Ctrl-C sets `stop`."""
    from crewdesk.solver.api import COMPILING

    done = [0.0] * variants
    # The work has its own thread because Python hears no signal while it is inside CBC or a kernel.
    with progress_bar(title) as bar, _interrupt_sets(stop), ThreadPoolExecutor(1) as worker:

        def listen(progress: "Progress") -> None:
            if progress.phase == COMPILING:
                note(COMPILING_NOTE)
            done[progress.variant] = max(done[progress.variant], progress.done)
            if not stop.is_set():
                bar(sum(done) / variants, f"{MODEL_NAMES[progress.model]}, {_how_far(progress)}")

        result = worker.submit(work, listen, stop.is_set)
        while wait([result], timeout=0.1).not_done:
            if stop.is_set():
                bar(sum(done) / variants, "stopping; Ctrl-C again quits")
    if stop.is_set():
        note("Stopped. What follows is the best that had been found.")
    return result.result()


@contextmanager
def _interrupt_sets(stop: threading.Event) -> Iterator[None]:
    def on_interrupt(*_: object) -> None:
        stop.set()
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    before = signal.signal(signal.SIGINT, on_interrupt)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)


def _how_far(progress: "Progress") -> str:
    phase = progress.phase[:1].lower() + progress.phase[1:]
    if not progress.objective or progress.bound is None:
        return phase
    gap = round((progress.objective - progress.bound) / abs(progress.objective), 9) + 0.0
    return f"{phase}, gap {gap_text(gap)}"


def _as_flags(by_setting: Mapping[str, str]) -> Iterator[str]:
    for setting, problem in by_setting.items():
        yield f"{_flag(setting)}: {problem}"


def _flag(setting: str) -> str:
    return f"--{setting.rpartition('.')[2].replace('_', '-')}"

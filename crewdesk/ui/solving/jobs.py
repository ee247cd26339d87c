"""What the window asks of the solver, and how the plans join the project.

Each way of starting a job returns False, and says why, if it can't.
"""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QObject
from shiboken6 import isValid

from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.settings.settings import MODEL_NAMES, Settings
from crewdesk.ui.document import Document, PageName
from crewdesk.ui.notifier import notifier
from crewdesk.ui.solving.child import Job
from crewdesk.ui.solving.control import NOT_YET, Receiver


def solve(document: Document, settings: Settings | None = None, name: str = "") -> bool:
    """One model, as a new scenario, under the document's settings unless others are given."""
    settings = settings or document.settings
    title = f"Solving {MODEL_NAMES[settings.objective.model]}"
    job = Job(document.schedule, (settings,), None)
    return start(document, title, job, lambda new: _keep(document, new, name), then_show="plan")


def solve_all(document: Document, *, then_show: PageName | None = "compare") -> bool:
    """Every model, as new scenarios that are then compared."""
    chosen, names = document.settings.objective.model, []

    def keep(scenario: Scenario) -> None:
        names.append(_keep(document, scenario).name)
        batch = document.project.named(names)
        # Plans of other schedules stay in the comparison, which gives each schedule a row.
        others = (s for s in document.compared if s.schedule.name != scenario.schedule.name)
        document.set_compared((*others, *batch))
        document.set_current(next((s for s in batch if s.model == chosen), batch[-1]))

    variants = tuple(document.settings.changed({"objective.model": name}) for name in MODEL_NAMES)
    job = Job(document.schedule, variants, None)
    return start(document, "Solving all models", job, keep, then_show=then_show)


def sweep(
    document: Document,
    variants: Sequence[Settings],
    owner: QObject,
    on_plan: Receiver,
    title: str = "Sweeping",
) -> bool:
    """Hand each variant's plan to `on_plan`, already evaluated, while `owner` exists.

    None joins the project.
    """
    job = Job(document.schedule, tuple(variants), None)
    return start(document, title, job, lambda new: isValid(owner) and on_plan(new))


def repair(document: Document, scenario: Scenario) -> bool:
    """Fit a plan to today's schedule and settings, under its own model, as a new scenario."""

    def keep(repaired: Scenario) -> None:
        name = f"{scenario.name.split(' repaired')[0]} repaired"
        project = document.project.with_scenario(repaired, name)
        if scenario.name in project.names:
            sources = {**project.repaired_from, project.current: scenario.name}
            project = replace(project, repaired_from=sources)
        document.edit(project, f"Repair {scenario.name}")

    settings = document.settings.changed({"objective.model": scenario.model})
    job = Job(document.schedule, (settings,), scenario.plan)
    return start(document, f"Repairing {scenario.name}", job, keep, then_show="plan")


def start(
    document: Document,
    title: str,
    job: Job,
    receive: Receiver,
    *,
    then_show: PageName | None = None,
) -> bool:
    if document.solver.running:
        notifier().note("The solver is busy. Wait for it, or stop it.")
        return False
    if document.unapplied:  # the plan would not be under the rules on screen
        document.show_setting(document.unapplied[0])
        advice = "A setting that you typed is not in force. Put it right, or reset it."
        notifier().error(advice, NOT_YET)
        return False
    try:
        job.schedule.require_sound()
        job.variants[0].for_schedule(job.schedule)
    except InputError as error:
        notifier().error(error, NOT_YET)
        return False
    document.solver.start(title, job, receive, then_show)
    return True


def _keep(document: Document, scenario: Scenario, name: str = "") -> Scenario:
    """Solving again what is already solved does not pile up copies."""
    for known in document.scenarios:
        same_plan = replace(known.plan, seconds=scenario.plan.seconds) == scenario.plan
        if same_plan and known.schedule == scenario.schedule:
            document.set_current(known)
            return known
    project = document.project.with_scenario(scenario, name)
    document.edit(project, f"Solve {project.current}")
    return project.scenarios[-1]

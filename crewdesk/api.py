"""The public functions. A plan goes in and out as plan JSON, so there is one format to keep."""

import logging
from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import Any

from crewdesk.files.plans.plan_file import plan_from_data
from crewdesk.files.plans.plan_json import plan_to_data
from crewdesk.files.project.settings_file import read_settings
from crewdesk.files.schedule.sample import sample_schedule as sample_schedule
from crewdesk.model.errors import InputError as InputError
from crewdesk.model.evaluation.evaluator import evaluate
from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.settings.settings import Settings as Settings
from crewdesk.planning.names import named
from crewdesk.planning.schedule_problems import idle_settings

FileName = str | PathLike[str]


def read_schedule(path: FileName, deadheads: FileName | Iterable[FileName] = ()) -> Schedule:
    """Read anything that `crewdesk import` reads. What was assumed is logged as warnings.

    `deadheads` names files of more flights, which need no crew and may carry one.
    """
    from crewdesk.files import schedule as importing
    from crewdesk.files.deadheads import with_deadhead_files

    imported = importing.read_schedule([Path(path)])
    others = [deadheads] if isinstance(deadheads, str | PathLike) else deadheads
    schedule, notes = with_deadhead_files(imported.schedule, list(map(Path, others)))
    _warn([*imported.notes, *notes])
    return schedule


def load_settings(path: FileName, *later: FileName) -> Settings:
    """Read a settings file, and any later ones, which override it name by name."""
    read = read_settings(list(map(Path, (path, *later))))
    _warn(read.notes)
    return read.settings


def solve(schedule: Schedule, settings: Settings | None = None) -> dict[str, Any]:
    """A legal plan, as plan JSON."""
    from crewdesk import solver

    settings = settings or Settings()
    _warn_of_idle(schedule, settings)
    return _judged(schedule, solver.solve(schedule, settings))


def check(
    schedule: Schedule, plan: dict[str, Any], settings: Settings | None = None
) -> dict[str, Any]:
    """Anyone's plan JSON, with its figures and broken rules worked out afresh."""
    schedule.require_sound()
    read = plan_from_data(plan, "The plan", settings)
    _warn(read.notes)
    _warn_of_idle(schedule, read.plan.settings)
    return _judged(schedule, read.plan)


def _judged(schedule: Schedule, plan: Plan) -> dict[str, Any]:
    return plan_to_data(evaluate(schedule, named(plan, schedule)))


def _warn_of_idle(schedule: Schedule, settings: Settings) -> None:
    _warn(message for _, message in idle_settings(schedule, settings))


def _warn(notes: Iterable[str]) -> None:
    for note in notes:
        logging.getLogger("crewdesk").warning("%s", note)

"""The public functions. A plan goes in and out as plan JSON, so there is one format to keep."""

import logging
from os import PathLike
from pathlib import Path
from typing import Any

from crewdesk.files.plans.plan_json import plan_from_data, plan_to_data
from crewdesk.files.project import settings_file
from crewdesk.files.schedule.sample import sample_schedule as sample_schedule
from crewdesk.model.errors import InputError as InputError
from crewdesk.model.evaluation.evaluator import evaluate
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.settings.settings import Settings as Settings


def read_schedule(path: str | PathLike[str]) -> Schedule:
    """Read anything that `crewdesk import` reads. What was assumed is logged as warnings."""
    from crewdesk.files import schedule as importing

    imported = importing.read_schedule([Path(path)])
    for note in imported.notes:
        logging.getLogger("crewdesk").warning("%s", note)
    return imported.schedule


def load_settings(path: str | PathLike[str]) -> Settings:
    """Read a settings file."""
    return settings_file.load_settings(Path(path))


def solve(schedule: Schedule, settings: Settings | None = None) -> dict[str, Any]:
    """A legal plan, as plan JSON."""
    from crewdesk import solver

    return plan_to_data(evaluate(schedule, solver.solve(schedule, settings or Settings())))


def check(
    schedule: Schedule, plan: dict[str, Any], settings: Settings | None = None
) -> dict[str, Any]:
    """Anyone's plan JSON, with its figures and broken rules worked out afresh."""
    schedule.require_sound()
    return plan_to_data(evaluate(schedule, plan_from_data(plan, "The plan", settings).plan))

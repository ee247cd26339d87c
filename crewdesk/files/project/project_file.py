"""Saving and opening a .crewdesk file."""

import json
from dataclasses import replace
from pathlib import Path

from pydantic import ValidationError

from crewdesk.files.atomic import write_atomically
from crewdesk.files.project import project_format
from crewdesk.files.project.records import Data
from crewdesk.files.project.upgrades import newest_format, upgraded
from crewdesk.files.text import LARGEST_MB, read_text, require_readable
from crewdesk.garbage import collector_paused
from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.evaluation.timetable import as_planned
from crewdesk.planning.names import named_scenario
from crewdesk.planning.project import SUFFIX, Project


def is_project_file(path: Path) -> bool:
    return path.suffix.lower() == SUFFIX


@collector_paused()
def save_project(path: Path, project: Project) -> None:
    """Replace the file whole, or raise InputError and leave it as it was."""
    data = project_format.to_data(project)
    lines = (f'"{key}":{_compact(value)}' for key, value in data.items())
    content = ("{" + ",\n".join(lines) + "}\n").encode()
    if len(content) > LARGEST_MB * 2**20:  # it could never be opened again
        raise InputError(
            f"{path} was not saved: it would be over {LARGEST_MB} MB. Delete some scenarios first."
        )
    write_atomically(path, content)


@collector_paused()
def load_project(path: Path) -> Project:
    """Read a project of this or any earlier format. The file is never written to."""
    data = _parse(path)
    version, newest = data.get("format"), newest_format()
    if type(version) is not int or version < 1:
        raise _damaged(path, f"Its format is {version!r}")
    if version > newest:
        raise InputError(
            f"{path} was saved by a newer Crewdesk, in format {version}; this one reads up to "
            f"format {newest}. Update Crewdesk to open it. The file was left as it is."
        )
    try:
        project = project_format.from_data(upgraded(data))
    except ValidationError as error:
        first = error.errors()[0]
        place = ".".join(map(str, first["loc"]))
        raise _damaged(path, f"At {place}: {first['msg'].rstrip('.')}") from None
    except ValueError as error:
        raise _damaged(path, str(error)) from None
    for scenario in project.scenarios:
        try:
            scenario.schedule.require_sound()
            as_planned(scenario.schedule, scenario.plan.settings.for_schedule(scenario.schedule))
        except InputError as error:
            raise _damaged(path, f"In {scenario.name}: {error.problems[0].rstrip('.')}") from None
    return _with_names(project) if version == 1 else project


def _with_names(project: Project) -> Project:
    """Format 1 had none. A repaired plan takes those of its original."""
    scenarios: dict[str, Scenario] = {}
    for scenario in project.scenarios:
        original = scenarios.get(project.repaired_from.get(scenario.name, ""))
        scenarios[scenario.name] = named_scenario(scenario, original.plan if original else None)
    return replace(project, scenarios=tuple(scenarios.values()))


def _compact(value: object) -> str:
    return json.dumps(value, separators=(",", ":"), allow_nan=False)


def _parse(path: Path) -> Data:
    text = read_text(path)
    try:
        data = json.loads(text)
    except (ValueError, RecursionError):
        if project_format.KIND in text[:200]:
            raise _damaged(path, "It is cut short or garbled") from None
        data = None
    if not isinstance(data, dict) or data.get("kind") != project_format.KIND:
        what = "is not a Crewdesk project" if text.strip() else "is empty"
        raise InputError(
            f"{path} {what}. If it is a schedule, give it the ending of its kind, such as .csv. "
            "The file was left as it is."
        )
    require_readable(path, text, data)
    return data


def _damaged(path: Path, reason: str) -> InputError:
    return InputError(
        f"{path} is damaged. {reason}. Open an earlier copy instead. The file was left as it is."
    )

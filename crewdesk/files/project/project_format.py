"""The layout of a project file."""

from collections.abc import Iterable
from typing import Annotated

from pydantic import Field, NonNegativeInt

from crewdesk import __version__
from crewdesk.files.project.records import Data, Pool, Record, pick
from crewdesk.files.project.stored_plans import StoredPlan, plan_data
from crewdesk.files.project.stored_schedules import (
    FlightRow,
    StoredSchedule,
    flight_row,
    restored_flights,
    schedule_data,
)
from crewdesk.files.project.upgrades import newest_format
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.schedule.flights import Flight, Schedule
from crewdesk.model.settings.settings import Settings
from crewdesk.planning.delay_data import Delays
from crewdesk.planning.project import Project

KIND = "crewdesk project"


class _Scenario(StoredPlan):
    name: Annotated[str, Field(min_length=1)]
    schedule: NonNegativeInt
    settings: NonNegativeInt


class _File(Record):
    kind: str
    format: int
    written_by: str
    schedule: NonNegativeInt
    settings: NonNegativeInt
    current: str
    published: str
    compared: tuple[str, ...]
    comparisons: dict[str, tuple[str, ...]]
    repaired_from: dict[str, str]
    scenarios: list[_Scenario]
    all_settings: list[Settings]
    all_schedules: list[StoredSchedule]
    all_flights: list[FlightRow]
    delays: Delays


def to_data(project: Project) -> Data:
    flights = Pool[Flight](flight_row)
    settings = Pool[Settings](lambda each: each.model_dump(mode="json"))
    schedules = Pool[Schedule](lambda each: schedule_data(each, flights))
    return {
        "kind": KIND,
        "format": newest_format(),
        "written_by": f"Crewdesk {__version__}",
        "schedule": schedules(project.schedule),
        "settings": settings(project.settings),
        "current": project.current,
        "published": project.published,
        "compared": project.compared,
        "comparisons": dict(project.comparisons),
        "repaired_from": dict(project.repaired_from),
        "scenarios": [
            {
                "name": scenario.name,
                "schedule": schedules(scenario.schedule),
                "settings": settings(scenario.plan.settings),
                **plan_data(scenario.plan),
            }
            for scenario in project.scenarios
        ],
        "all_settings": settings.stored,
        "all_schedules": schedules.stored,
        "all_flights": flights.stored,
        "delays": project.delays.model_dump(mode="json"),
    }


def from_data(data: Data) -> Project:
    """Raises ValueError, of which pydantic's error is a kind, where the data is damaged."""
    file = _File.model_validate(data)
    flights = restored_flights(file.all_flights)
    schedules = [each.restored(flights) for each in file.all_schedules]
    project = Project(
        schedule=pick(schedules, file.schedule, "schedule"),
        settings=pick(file.all_settings, file.settings, "settings"),
        delays=file.delays,
        scenarios=tuple(
            Scenario(
                each.name,
                pick(schedules, each.schedule, "schedule"),
                each.restored(pick(file.all_settings, each.settings, "settings")),
            )
            for each in file.scenarios
        ),
        current=file.current,
        published=file.published,
        compared=file.compared,
        comparisons=file.comparisons,
        repaired_from=file.repaired_from,
    )
    _check_names(project)
    return project


def _check_names(project: Project) -> None:
    names = project.names
    if len(set(names)) < len(names):
        raise ValueError("Two scenarios have the same name")
    lists: Iterable[Iterable[str]] = (
        filter(None, [project.current, project.published]),
        project.compared,
        *project.comparisons.values(),
        *project.repaired_from.items(),
    )
    for name in (name for each in lists for name in each):
        if name not in names:
            raise ValueError(f"It refers to the scenario {name!r}, which it does not hold")

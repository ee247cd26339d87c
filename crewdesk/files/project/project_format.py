"""The layout of a project file, and the steps that bring an older file up to it."""

import re
from collections.abc import Callable, Hashable, Iterable, Sequence
from datetime import datetime
from typing import Annotated, Any, Generic, TypeVar

from pydantic import BaseModel, ConfigDict, Field, NonNegativeInt

from crewdesk import __version__
from crewdesk.model.evaluation.objective import Range, Ranges
from crewdesk.model.evaluation.plan import Origin, Plan, Status
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.pairing import Leg, Pairing
from crewdesk.model.schedule.flights import Flight, Overrun, OverrunSource, Schedule
from crewdesk.model.settings.settings import Settings
from crewdesk.planning.delay_data import Delays
from crewdesk.planning.project import Project

KIND = "crewdesk project"
Data = dict[str, Any]

# UPGRADES[n - 1] turns format n into format n + 1. To change the layout, or what a stored setting
# means, add a step here and a fixture of the new format. Never change a step that was released.
UPGRADES: list[Callable[[Data], Data]] = []


def newest_format() -> int:
    return len(UPGRADES) + 1


def upgraded(data: Data) -> Data:
    for step in UPGRADES[data["format"] - 1 :]:
        data = step(data) | {"format": data["format"] + 1}
    return data


# id, origin, destination, departure, arrival, number, tail, fleet, mean, slope, sd, source
_FlightRow = tuple[str, str, str, str, str, str, str, str, float, float, float, OverrunSource]
_TIME = re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d([+-]\d\d:\d\d(:\d\d)?)?")


class _Record(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, defer_build=True)


class _Schedule(_Record):
    name: str
    zones: dict[str, str]
    residuals: tuple[float, ...]
    flights: list[NonNegativeInt]


class _Pairing(_Record):
    base: str
    duties: list[list[str]]
    rides: list[NonNegativeInt] = []  # positions among its legs
    crew: str = ""


class _Scenario(_Record):
    name: Annotated[str, Field(min_length=1)]
    schedule: NonNegativeInt
    settings: NonNegativeInt
    status: Status
    origin: Origin
    bound: float | None
    ranges: tuple[Range, Range] | None
    seconds: float
    pairings: list[_Pairing]


class _File(_Record):
    kind: str
    format: int
    written_by: str
    schedule: NonNegativeInt
    settings: NonNegativeInt
    current: str
    compared: tuple[str, ...]
    comparisons: dict[str, tuple[str, ...]]
    repaired_from: dict[str, str]
    scenarios: list[_Scenario]
    all_settings: list[Settings]
    all_schedules: list[_Schedule]
    all_flights: list[_FlightRow]
    delays: Delays


T = TypeVar("T")


class _Pool(Generic[T]):
    """Stores each distinct value once, and gives its position."""

    def __init__(self, store: Callable[[T], Any]) -> None:
        self.stored: list[Any] = []
        self._store = store
        self._by_identity: dict[int, int] = {}  # the project keeps every value alive meanwhile
        self._by_content: dict[Hashable, int] = {}

    def __call__(self, value: T) -> int:
        if id(value) not in self._by_identity:
            data = self._store(value)
            content = data if isinstance(data, tuple) else repr(data)
            position = self._by_content.setdefault(content, len(self.stored))
            if position == len(self.stored):
                self.stored.append(data)
            self._by_identity[id(value)] = position
        return self._by_identity[id(value)]


def to_data(project: Project) -> Data:
    flights = _Pool[Flight](_flight_row)
    settings = _Pool[Settings](lambda each: each.model_dump(mode="json"))
    schedules = _Pool[Schedule](
        lambda each: {
            "name": each.name,
            "zones": dict(each.zones),
            "residuals": each.residuals,
            "flights": list(map(flights, each.flights)),
        }
    )
    return {
        "kind": KIND,
        "format": newest_format(),
        "written_by": f"Crewdesk {__version__}",
        "schedule": schedules(project.schedule),
        "settings": settings(project.settings),
        "current": project.current,
        "compared": project.compared,
        "comparisons": dict(project.comparisons),
        "repaired_from": dict(project.repaired_from),
        "scenarios": [
            {
                "name": scenario.name,
                "schedule": schedules(scenario.schedule),
                "settings": settings(scenario.plan.settings),
                **_plan_data(scenario.plan),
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
    flights = [_flight(row) for row in file.all_flights]
    schedules = [
        Schedule(
            tuple(_pick(flights, position, "flight") for position in each.flights),
            each.name,
            each.zones,
            each.residuals,
        )
        for each in file.all_schedules
    ]
    project = Project(
        schedule=_pick(schedules, file.schedule, "schedule"),
        settings=_pick(file.all_settings, file.settings, "settings"),
        delays=file.delays,
        scenarios=tuple(
            Scenario(
                each.name,
                _pick(schedules, each.schedule, "schedule"),
                _plan(each, _pick(file.all_settings, each.settings, "settings")),
            )
            for each in file.scenarios
        ),
        current=file.current,
        compared=file.compared,
        comparisons=file.comparisons,
        repaired_from=file.repaired_from,
    )
    _check_names(project)
    return project


def _flight_row(flight: Flight) -> _FlightRow:
    overrun = flight.overrun
    return (
        flight.id,
        flight.origin,
        flight.destination,
        flight.departure.isoformat(timespec="minutes"),
        flight.arrival.isoformat(timespec="minutes"),
        flight.number,
        flight.tail,
        flight.fleet,
        overrun.mean,
        overrun.slope,
        overrun.sd,
        overrun.source,
    )


def _flight(row: _FlightRow) -> Flight:
    return Flight(*row[:3], _time(row[3]), _time(row[4]), *row[5:8], Overrun(*row[8:]))


def _time(text: str) -> datetime:
    if not _TIME.fullmatch(text):
        raise ValueError(f"{text[:40]!r} is not a time")
    return datetime.fromisoformat(text)


def _plan_data(plan: Plan) -> Data:
    return {
        "status": plan.status,
        "origin": plan.origin,
        "bound": plan.bound,
        "ranges": plan.ranges and (plan.ranges.cost, plan.ranges.robustness),
        "seconds": plan.seconds,
        "pairings": list(map(_pairing_data, plan.pairings)),
    }


def _pairing_data(pairing: Pairing) -> Data:
    rare = {
        "rides": [n for n, leg in enumerate(pairing.legs) if leg.deadhead],
        "crew": pairing.crew,
    }
    duties = [[leg.id for leg in duty] for duty in pairing.duties]
    return {"base": pairing.base, "duties": duties} | {key: v for key, v in rare.items() if v}


def _plan(stored: _Scenario, settings: Settings) -> Plan:
    pairings = tuple(map(_pairing, stored.pairings))
    ranges = Ranges(*stored.ranges) if stored.ranges else None
    return Plan(
        pairings, settings, stored.status, stored.bound, ranges, stored.origin, stored.seconds
    )


def _pairing(stored: _Pairing) -> Pairing:
    duties, start = [], 0
    for ids in stored.duties:
        duties.append(tuple(Leg(id, n in stored.rides) for n, id in enumerate(ids, start)))
        start += len(ids)
    return Pairing(stored.base, tuple(duties), stored.crew)


def _pick(pool: Sequence[T], position: int, noun: str) -> T:
    if position >= len(pool):
        raise ValueError(f"It refers to {noun} {position}, which it does not hold")
    return pool[position]


def _check_names(project: Project) -> None:
    names = project.names
    if len(set(names)) < len(names):
        raise ValueError("Two scenarios have the same name")
    lists: Iterable[Iterable[str]] = (
        filter(None, [project.current]),
        project.compared,
        *project.comparisons.values(),
        *project.repaired_from.items(),
    )
    for name in (name for each in lists for name in each):
        if name not in names:
            raise ValueError(f"It refers to the scenario {name!r}, which it does not hold")

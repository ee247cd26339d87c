"""A project: everything that a planner has open, as one value that never changes."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Self

from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.settings.settings import Settings
from crewdesk.planning.delay_data import Delays
from crewdesk.tables.paper_comparison import unused_name

SUFFIX = ".crewdesk"


@dataclass(frozen=True)
class Project:
    """Scenarios have distinct names, by which the other fields refer to them."""

    schedule: Schedule = field(default_factory=Schedule)
    settings: Settings = field(default_factory=Settings)
    delays: Delays = field(default_factory=Delays)
    scenarios: tuple[Scenario, ...] = ()
    current: str = ""
    compared: tuple[str, ...] = ()
    comparisons: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # saved, by title
    repaired_from: Mapping[str, str] = field(default_factory=dict)

    @classmethod
    def of(
        cls, scenarios: Iterable[Scenario], settings: Settings, delays: Delays | None = None
    ) -> Self:
        """A project that compares these scenarios, open at the first one's schedule."""
        project = cls(settings=settings, delays=delays or Delays())
        for scenario in scenarios:
            project = project.with_scenario(scenario)
        if not project.scenarios:
            return project
        first = project.scenarios[0]
        return replace(project, schedule=first.schedule, current=first.name)

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(scenario.name for scenario in self.scenarios)

    def scenario(self, name: str) -> Scenario | None:
        return next((scenario for scenario in self.scenarios if scenario.name == name), None)

    def named(self, names: Iterable[str]) -> tuple[Scenario, ...]:
        return tuple(filter(None, map(self.scenario, names)))

    def with_scenario(self, scenario: Scenario, name: str = "") -> Self:
        """Add it, as current and compared, under its own name or another, numbered if taken."""
        if (name := unused_name(name or scenario.name, self.names)) != scenario.name:
            scenario = _renamed(scenario, name)
        return replace(
            self,
            scenarios=(*self.scenarios, scenario),
            current=scenario.name,
            compared=(*self.compared, scenario.name),
        )

    def replacing(self, name: str, new: Scenario | None) -> Self:
        """Put `new`, which may have another name, in a scenario's place. None removes it."""

        def follow(names: Iterable[str]) -> tuple[str, ...]:
            return tuple(filter(None, (now if each == name else each for each in names)))

        now = new.name if new else ""
        scenarios = tuple(filter(None, (new if s.name == name else s for s in self.scenarios)))
        comparisons = {title: follow(names) for title, names in self.comparisons.items()}
        repairs = map(follow, self.repaired_from.items())
        return replace(
            self,
            scenarios=scenarios,
            current=next(iter(follow([self.current])), scenarios[-1].name if scenarios else ""),
            compared=follow(self.compared),
            comparisons={title: names for title, names in comparisons.items() if names},
            repaired_from={pair[0]: pair[1] for pair in repairs if len(pair) == 2},
        )

    def renaming(self, scenario: Scenario, name: str) -> Self:
        return self.replacing(scenario.name, _renamed(scenario, name))


def _renamed(scenario: Scenario, name: str) -> Scenario:
    renamed = replace(scenario, name=name)
    if "evaluation" in vars(scenario):  # judging a month again would take a second
        vars(renamed)["evaluation"] = scenario.evaluation
    return renamed

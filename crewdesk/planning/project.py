"""A project: everything that a planner has open, as one value that never changes."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Self

from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.settings.settings import Settings
from crewdesk.planning.delay_data import Delays
from crewdesk.planning.names import named_scenario
from crewdesk.planning.schedule_changes import is_revision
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
    published: str = ""  # the scenario that crews have

    @classmethod
    def of(
        cls, scenarios: Iterable[Scenario], settings: Settings, delays: Delays | None = None
    ) -> Self:
        """A project that compares these scenarios, open at the first one's schedule."""
        project = cls(settings=settings, delays=delays or Delays())
        for scenario in scenarios:
            project = project.with_scenario(named_scenario(scenario))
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

    @property
    def published_scenario(self) -> Scenario | None:
        return self.scenario(self.published)

    @property
    def starting_point(self) -> Scenario | None:
        """What a repair starts from, and a new plan takes its names from."""
        return self.published_scenario or self.scenario(self.current)

    def with_scenario(
        self, scenario: Scenario, name: str = "", *, after: Plan | None = None
    ) -> Self:
        """Add it, as current and compared, under its own name or another, numbered if taken.

        Its pairings are named after that plan's. With none given, a plan that comes without its
        names takes them from the starting point, if that is of the same schedule.
        """
        if after is None and not all(pairing.name for pairing in scenario.plan.pairings):
            start = self.starting_point
            if start and is_revision(start.schedule, scenario.schedule):
                after = start.plan
        scenario = named_scenario(scenario, after)
        if (name := unused_name(name or scenario.name, self.names)) != scenario.name:
            scenario = _renamed(scenario, name)
        return replace(
            self,
            scenarios=(*self.scenarios, scenario),
            current=scenario.name,
            compared=(*self.compared, scenario.name),
        )

    def with_repair(self, repaired: Scenario, source: Scenario, name: str = "") -> Self:
        """Add a plan that was made from another, which it is then compared with."""
        name = name or f"{source.name.split(' repaired')[0]} repaired"
        project = self.with_scenario(repaired, name, after=source.plan)
        if source.name not in self.names:
            return project
        return replace(project, repaired_from={**self.repaired_from, project.current: source.name})

    def with_edit(self, edited: Scenario) -> Self:
        """Put it in its namesake's place. The published plan stays, and the edit goes to a copy."""
        published = self.published_scenario
        if published is None or edited.name != published.name:
            return self.replacing(edited.name, edited)
        project = self.with_scenario(edited, f"{edited.name} revised")
        return replace(project, repaired_from={**self.repaired_from, project.current: edited.name})

    def publishing(self, scenario: Scenario | None) -> Self:
        """Mark it as the plan that crews have. None withdraws the mark."""
        return replace(self, published=scenario.name if scenario else "")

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
            published=now if self.published == name else self.published,
        )

    def renaming(self, scenario: Scenario, name: str) -> Self:
        return self.replacing(scenario.name, _renamed(scenario, name))


def _renamed(scenario: Scenario, name: str) -> Scenario:
    renamed = replace(scenario, name=name)
    if "evaluation" in vars(scenario):  # judging a month again would take a second
        vars(renamed)["evaluation"] = scenario.evaluation
    return renamed

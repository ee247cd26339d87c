"""What a planner asks for: which plans, which sections, and on what paper."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from typing import Literal

from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.pairing import Pairing
from crewdesk.planning.project import Project
from crewdesk.tables.overview import schedule_lines
from crewdesk.tables.scope import WHOLE_PLAN, Scope

Paper = Literal["a4", "letter"]
Progress = Callable[[float, str], object]  # the share done and the step. It may raise, to cancel.

SECTIONS = {
    "summary": "Summary",
    "comparison": "Comparison",
    "delays": "Simulation and replay",
    "flights": "Affected and uncovered flights",
    "bases": "Crews and positioning",
    "timeline": "Timeline",
    "changes": "Change notice",
    "book": "Pairing book",
    "pairings": "Pairing sheets",
    "hotels": "Hotel nights",
    "deadheads": "Deadhead seats",
    "settings": "Settings",
}
FOR_CREWS = "book", "pairings", "changes", "hotels", "deadheads"
IN_SCOPE = "flights", "timeline", *FOR_CREWS  # the rest are always of whole plans
PAPERS: dict[Paper, str] = {"a4": "A4", "letter": "Letter"}


def unwatched(share: float, step: str) -> None:
    """Progress that nobody follows."""


@dataclass(frozen=True)
class Order:
    title: str
    project: Project
    scenarios: tuple[Scenario, ...]  # changes are measured from the first
    sections: Collection[str] = tuple(SECTIONS)
    paper: Paper = "a4"
    page_per_pairing: bool = False
    out_of_date: Mapping[str, str] = field(default_factory=dict)  # why, by scenario name
    scope: Scope = WHOLE_PLAN

    @property
    def locked(self) -> tuple[Pairing, ...]:
        return self.project.settings.requests.locked

    def wants(self, section: str, scenario: Scenario | None = None) -> bool:
        """Among other sections, a change notice is given only where it has something to compare."""
        if section == "changes" and len(self.sections) > 1:
            published = self.project.published_scenario
            return section in self.sections and published is not None and published is not scenario
        return section in self.sections

    @property
    def remarks(self) -> list[str]:
        return [remark for remark in map(self.remark, self.scenarios) if remark]

    def remark(self, scenario: Scenario) -> str:
        """That the plan is out of date, and why; or nothing."""
        # Where schedules are compared, only one can be the project's, and each plan names its own.
        compares_schedules = len({each.schedule.name for each in self.scenarios}) > 1
        if compares_schedules and scenario.schedule.name != self.project.schedule.name:
            return ""
        reason = self.out_of_date.get(scenario.name)
        return f"{scenario.name} is out of date. {reason}" if reason else ""

    @property
    def own_words(self) -> str:
        """The text that is the planner's own, and so may be in any script."""
        words = {self.title, *schedule_lines(self.scenarios)}
        for scenario in self.scenarios:
            words |= {scenario.name, scenario.plan.settings.model_dump_json()}
            for each in scenario.schedule.flights:
                words |= {
                    each.id,
                    each.number,
                    each.origin,
                    each.destination,
                    each.tail,
                    each.fleet,
                }
        return "".join(sorted(words))

"""A scenario: a named plan, with the schedule that it was made for."""

from dataclasses import dataclass
from functools import cached_property

from crewdesk.model.evaluation.evaluator import Evaluation, evaluate
from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.settings.settings import ModelName


@dataclass(frozen=True)
class Scenario:
    name: str
    schedule: Schedule
    plan: Plan

    @property
    def model(self) -> ModelName:
        return self.plan.settings.objective.model

    @cached_property
    def evaluation(self) -> Evaluation:
        return evaluate(self.schedule, self.plan)

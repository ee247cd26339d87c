"""Rules that the planner writes."""

from typing import Literal

from crewdesk.model.settings.declaration import Airport, Name, Price, Section, Share, Whole


class OwnRule(Section):
    name: Name
    on: Literal["connection", "duty", "pairing"]
    when: str
    price: Price | str | None = None  # with none, what meets the condition is forbidden
    enabled: bool = True


class PlanLimit(Section):
    """Either the share of a base's pairings that meet `when`, or its crews away on any day."""

    name: Name
    base: Airport | None = None  # with none, it holds at each base
    when: str | None = None
    lowest: Share = 0.0
    highest: Share = 1.0
    most_crews_away: Whole | None = None
    enabled: bool = True


OwnRules = tuple[OwnRule, ...]
PlanLimits = tuple[PlanLimit, ...]

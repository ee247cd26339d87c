"""The worked examples that a planner can start from."""

import tomllib
from functools import cache
from typing import NamedTuple

from crewdesk.model.settings.own_rules import OwnRule, PlanLimit
from crewdesk.paths import resource


class Example(NamedTuple):
    written: OwnRule | PlanLimit
    about: str


@cache
def examples() -> tuple[Example, ...]:
    listed = tomllib.loads(resource("own-rule-examples.toml").read_text(encoding="utf-8"))
    found = []
    for setting, kind in (("own_rules", OwnRule), ("plan_limits", PlanLimit)):
        for values in listed[setting]:
            about = values.pop("about")
            found.append(Example(kind.checked(values), about))
    return tuple(found)

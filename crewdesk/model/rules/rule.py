"""A rule is one object: what it measures, its limits, and its words.

Violations, the limits shown beside a duty, the reasons for an uncovered flight and the solver's
own checks all come from it.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any, NamedTuple, TypeVar

from crewdesk.model.portable import portable
from crewdesk.model.rules.limits import UNLIMITED, Limits
from crewdesk.model.rules.trip import DutyState, Trip
from crewdesk.model.schedule.flights import Flight
from crewdesk.model.words import hours

Measured = tuple[int, int, int]  # a figure, the least that it may be, and the most
EXEMPT = (0, -UNLIMITED, UNLIMITED)


@portable
def at_most(value: int, most: int) -> Measured:
    return value, -UNLIMITED, most


@portable
def at_least(value: int, least: int) -> Measured:
    return value, least, UNLIMITED


@portable
def is_kept(measured: Measured) -> bool:
    return measured[1] <= measured[0] <= measured[2]


class Kind(Enum):
    """What a rule may read. The solver knows these kinds, and no rule by name."""

    SIT = auto()  # (limits, before, after): two legs in a row in a duty
    DUTY = auto()  # (trip, duty): the duty, its clock, and whether it is the pairing's first
    ALONG = auto()  # (trip, duty): the earlier duties too
    TOTAL = auto()  # (trip, duty): a total that only grows, so its last reading is the one shown
    END = auto()  # (trip, duty): the last duty of a finished pairing


class Breach(NamedTuple):
    """What a rule's words are made from."""

    value: str
    limit: str
    fault: str  # as in "0:25; the minimum is 0:30"
    first: Flight  # of the duty, or the two flights of a sit
    last: Flight
    trip: Trip
    duty: DutyState


Section = str | Callable[[Trip, DutyState], str]


@dataclass(frozen=True)
class Rule:
    name: str
    measure: Callable[..., Measured]
    kind: Kind
    title: str  # beside its gauge; blank for a rule that has no figure to show
    says: Callable[[Breach], str]
    remedy: str  # for a flight that it leaves uncovered
    is_time: bool = True
    shows_at_start: bool = False  # its violation marks the duty's first flight, not its last
    sections: Mapping[int, Section] = field(default_factory=dict)  # by regulation
    in_force: Callable[[Limits], object] = lambda limits: True

    def show(self, figure: int) -> str:
        return hours(figure) if self.is_time else str(figure)

    def section(self, trip: Trip, duty: DutyState) -> str:
        section = self.sections.get(trip.limits.regulation, "")
        return section if isinstance(section, str) else section(trip, duty)


DECLARED: list[Rule] = []
Measure = TypeVar("Measure", bound=Callable[..., Measured])


def rule(kind: Kind, title: str, **details: Any) -> Callable[[Measure], Measure]:
    """Declares the rule that a function measures. The function's name is the rule's."""

    def declare(measure: Measure) -> Measure:
        DECLARED.append(Rule(measure.__name__, measure, kind, title, **details))
        return portable(measure)

    return declare


def regulation_rule(
    kind: Kind, title: str, sections: Mapping[int, Section], **details: Any
) -> Callable[[Measure], Measure]:
    """A rule that holds only under the regulations for which it names a section."""
    details.setdefault("remedy", "Retime the flight, or add deadhead flights to and from it.")
    return rule(
        kind, title, sections=sections, in_force=lambda on: on.regulation in sections, **details
    )

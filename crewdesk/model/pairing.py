"""A pairing as plain data: flights by id, so that it outlives changes to the schedule."""

from dataclasses import dataclass, field
from itertools import chain

from crewdesk.model.words import listing


@dataclass(frozen=True, slots=True)
class Leg:
    id: str
    deadhead: bool = False  # the crew travels as passengers
    week: int = 0  # in a repeating week: 1 for a leg flown in the week after the first


Duty = tuple[Leg, ...]


@dataclass(frozen=True, slots=True)
class Pairing:
    base: str
    duties: tuple[Duty, ...]
    crew: str = ""  # the carried-in crew that flies it, if any
    name: str = field(default="", compare=False)  # such as DEN014. Renamed, it is the same pairing.

    @property
    def legs(self) -> tuple[Leg, ...]:
        return tuple(chain.from_iterable(self.duties))

    @property
    def operated(self) -> tuple[str, ...]:
        """The flights that its crew operates, leaving out its deadheads."""
        return tuple([leg.id for duty in self.duties for leg in duty if not leg.deadhead])

    @property
    def outline(self) -> str:
        """For a pairing that has no number in a plan: "F1, F2, F3 and 4 more"."""
        return listing((leg.id for leg in self.legs), most=3) or "with no flights"

    @property
    def title(self) -> str:
        return self.name or self.outline

    @property
    def route(self) -> tuple[str, str, tuple[tuple[str, ...], ...]]:
        """What makes it the same trip for its crew, whichever legs are deadheads."""
        return self.base, self.crew, tuple(tuple(leg.id for leg in duty) for duty in self.duties)

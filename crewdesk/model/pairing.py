"""A pairing as plain data: flights by id, so that it outlives changes to the schedule."""

from dataclasses import dataclass

from crewdesk.model.words import listing


@dataclass(frozen=True, slots=True)
class Leg:
    id: str
    deadhead: bool = False  # the crew rides as passengers


Duty = tuple[Leg, ...]


@dataclass(frozen=True, slots=True)
class Pairing:
    base: str
    duties: tuple[Duty, ...]
    crew: str = ""  # the carried-in crew that flies it, if any

    @property
    def legs(self) -> tuple[Leg, ...]:
        return tuple(leg for duty in self.duties for leg in duty)

    @property
    def operated(self) -> tuple[str, ...]:
        """The flights that its crew operates, leaving out those that it rides."""
        return tuple(leg.id for duty in self.duties for leg in duty if not leg.deadhead)

    @property
    def name(self) -> str:
        """For a pairing that has no number in a plan: "F1, F2, F3 and 4 more"."""
        return listing((leg.id for leg in self.legs), most=3) or "with no flights"

    @property
    def route(self) -> tuple[str, str, tuple[tuple[str, ...], ...]]:
        """What makes it the same trip for its crew, whichever legs they ride."""
        return self.base, self.crew, tuple(tuple(leg.id for leg in duty) for duty in self.duties)

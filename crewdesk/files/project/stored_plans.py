"""Plans in a project file. Figures are not stored, since every plan is judged again."""

from itertools import count
from typing import Annotated

from pydantic import Field, NonNegativeInt

from crewdesk.files.project.records import Data, Record
from crewdesk.model.evaluation.objective import Range, Ranges
from crewdesk.model.evaluation.plan import Origin, Plan, Status
from crewdesk.model.pairing import Leg, Pairing
from crewdesk.model.settings.settings import Settings

MOST_WEEKS = 5  # after its first, that the longest pairing can reach into
Week = Annotated[int, Field(ge=0, le=MOST_WEEKS)]


class _Pairing(Record):
    base: str
    duties: list[list[str]]
    name: str = ""
    crew: str = ""
    rides: tuple[NonNegativeInt, ...] = ()  # the deadheads' positions among its legs
    weeks: tuple[Week, ...] = ()  # one for each leg

    def restored(self) -> Pairing:
        if self.weeks and len(self.weeks) != sum(map(len, self.duties)):
            raise ValueError(f"The pairing {self.name} lacks a week for each leg")
        rides, weeks, places = self.rides, self.weeks, count()

        def leg(id: str) -> Leg:
            place = next(places)
            return Leg(id, place in rides, weeks[place] if weeks else 0)

        duties = tuple(tuple(map(leg, ids)) for ids in self.duties)
        return Pairing(self.base, duties, self.crew, self.name)


class StoredPlan(Record):
    status: Status
    origin: Origin
    bound: float | None
    ranges: tuple[Range, Range] | None
    seconds: float
    retired_names: frozenset[str]
    pattern: frozenset[str]
    pairings: list[_Pairing]

    def restored(self, settings: Settings) -> Plan:
        return Plan(
            pairings=tuple(pairing.restored() for pairing in self.pairings),
            settings=settings,
            status=self.status,
            bound=self.bound,
            ranges=Ranges(*self.ranges) if self.ranges else None,
            origin=self.origin,
            seconds=self.seconds,
            retired_names=self.retired_names,
            pattern=self.pattern,
        )


def plan_data(plan: Plan) -> Data:
    return {
        "status": plan.status,
        "origin": plan.origin,
        "bound": plan.bound,
        "ranges": plan.ranges and (plan.ranges.cost, plan.ranges.robustness),
        "seconds": plan.seconds,
        "retired_names": sorted(plan.retired_names),
        "pattern": sorted(plan.pattern),
        "pairings": list(map(_pairing_data, plan.pairings)),
    }


def _pairing_data(pairing: Pairing) -> Data:
    legs = pairing.legs
    weeks = [leg.week for leg in legs]
    unless_empty = {
        "name": pairing.name,
        "crew": pairing.crew,
        "rides": [place for place, leg in enumerate(legs) if leg.deadhead],
        "weeks": weeks if any(weeks) else [],
    }
    duties = [[leg.id for leg in duty] for duty in pairing.duties]
    return {"base": pairing.base, "duties": duties} | {k: v for k, v in unless_empty.items() if v}

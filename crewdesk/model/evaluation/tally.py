"""The figures of a pairing or a plan. Each flight counts once, for the crew that operates it."""

from collections.abc import Iterable
from typing import NamedTuple

from crewdesk.model.evaluation.timed_pairing import State, TimedPairing
from crewdesk.model.settings.costs import Bill


class Tally(NamedTuple):
    pairings: int = 0
    duties: int = 0
    positionings: int = 0
    rides: int = 0
    aircraft_changes: int = 0
    block_minutes: int = 0
    first_flights: int = 0
    free_flights: int = 0
    affected_flights: int = 0  # the extreme ones among them
    extreme_flights: int = 0
    buffer_minutes: float = 0.0
    delay_minutes: float = 0.0

    @property
    def mean_buffer(self) -> float:
        return self.buffer_minutes / (self.free_flights or 1)

    @property
    def mean_delay(self) -> float:
        return self.delay_minutes / (self.affected_flights or 1)


def tally(pairing: TimedPairing) -> Tally:
    legs = pairing.legs
    operated = [leg for leg in legs if not leg.deadhead]
    states = [leg.state for leg in operated]
    return Tally(
        pairings=1,
        duties=len(pairing.duties),
        positionings=pairing.positions_out + pairing.positions_home,
        rides=len(legs) - len(operated),
        aircraft_changes=sum(leg.aircraft_change for leg in legs),
        block_minutes=sum(leg.flight.block for leg in operated),
        first_flights=states.count(State.FIRST),
        free_flights=states.count(State.FREE),
        affected_flights=sum(leg.affected for leg in operated),
        extreme_flights=states.count(State.EXTREME),
        buffer_minutes=sum((leg.buffer for leg in operated), 0.0),
        delay_minutes=sum((leg.delay for leg in operated), 0.0),
    )


def add_tallies(tallies: Iterable[Tally]) -> Tally:
    return Tally._make(map(sum, zip(Tally(), *tallies, strict=True)))


def add_bills(bills: Iterable[Bill]) -> Bill:
    return Bill._make(map(sum, zip(Bill(), *bills, strict=True)))


def named_figures(counts: Tally, bill: Bill) -> dict[str, float]:
    """The `figures` of the plan JSON. Its terms that end in _cost add up to `cost`."""
    terms = bill._asdict()
    terms["deadhead"] = terms.pop("positioning") + terms.pop("ride")
    return {
        "cost": bill.total,
        **{f"{term}_cost": cost for term, cost in terms.items()},
        **counts._asdict(),
    }

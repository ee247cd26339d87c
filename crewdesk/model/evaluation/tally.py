"""The figures of a pairing or a plan. Each flight counts once, for the crew that operates it."""

from collections.abc import Iterable
from typing import NamedTuple

from crewdesk.model.evaluation.timed_pairing import State, TimedPairing
from crewdesk.model.pay.bill import Bill
from crewdesk.model.pay.credit import Credit, paid_from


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
    credit_minutes: float = 0.0
    away_minutes: int = 0
    layovers: int = 0  # rests away from base
    open_ends: int = 0

    @property
    def mean_buffer(self) -> float:
        return self.buffer_minutes / (self.free_flights or 1)

    @property
    def mean_delay(self) -> float:
        return self.delay_minutes / (self.affected_flights or 1)


def tally(pairing: TimedPairing, credit: Credit) -> Tally:
    legs = pairing.legs
    operated = [leg for leg in legs if not leg.deadhead]
    states = [leg.state for leg in operated]
    ends_away = pairing.positions_out + pairing.positions_home
    open_ends = pairing.open_start + pairing.open_end
    return Tally(
        pairings=1,
        duties=len(pairing.duties),
        positionings=ends_away - open_ends,
        rides=len(legs) - len(operated),
        aircraft_changes=sum(leg.aircraft_change for leg in legs),
        block_minutes=sum(leg.flight.block for leg in operated),
        first_flights=states.count(State.FIRST),
        free_flights=states.count(State.FREE),
        affected_flights=sum(leg.affected for leg in operated),
        extreme_flights=states.count(State.EXTREME),
        buffer_minutes=sum((leg.buffer for leg in operated), 0.0),
        delay_minutes=sum((leg.delay for leg in operated), 0.0),
        credit_minutes=credit.minutes,
        away_minutes=pairing.duties[-1].released - paid_from(pairing.trip),
        layovers=sum(rest.airport != pairing.base for rest in pairing.rests),
        open_ends=open_ends,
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

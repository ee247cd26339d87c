"""The figures of a pairing or a plan. Each flight counts once, for the crew that operates it."""

from collections.abc import Iterable
from typing import NamedTuple

from crewdesk.model.evaluation.timed_pairing import State, TimedPairing
from crewdesk.model.pay.bill import Bill
from crewdesk.model.pay.credit import Credit, paid_from

_STATES = State.FIRST, State.FREE, State.AFFECTED, State.EXTREME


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
    deadheads = changes = layovers = 0
    states = []
    buffer = delay = 0.0
    for duty in pairing.duties:
        if duty.rest_before and duty.rest_before.airport != pairing.base:
            layovers += 1
        for leg in duty.legs:
            changes += leg.aircraft_change
            if leg.deadhead:
                deadheads += 1
            else:
                states.append(leg.state)
                if leg.slack > 0:
                    buffer += leg.slack
                else:
                    delay -= leg.slack
    first, free, affected, extreme = map(states.count, _STATES)
    ends_away = pairing.positions_out + pairing.positions_home
    open_ends = ends_away if pairing.trip.limits.real_deadheads else 0
    return Tally(
        pairings=1,
        duties=len(pairing.duties),
        positionings=ends_away - open_ends,
        rides=deadheads,
        aircraft_changes=changes,
        block_minutes=sum([duty.state.operated for duty in pairing.duties]),
        first_flights=first,
        free_flights=free,
        affected_flights=affected + extreme,
        extreme_flights=extreme,
        buffer_minutes=buffer,
        delay_minutes=delay,
        credit_minutes=credit.minutes,
        away_minutes=pairing.duties[-1].released - paid_from(pairing.trip),
        layovers=layovers,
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

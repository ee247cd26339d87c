"""The cost of one pairing, term by term."""

from collections.abc import Sequence
from typing import NamedTuple

from crewdesk.model.pay.credit import Pay, guarantee, paid_from
from crewdesk.model.rules.sits import changes_tail
from crewdesk.model.rules.trip import Trip
from crewdesk.model.schedule.flights import Flight
from crewdesk.model.settings.costs import on_curve
from crewdesk.model.settings.settings import Settings


class Bill(NamedTuple):
    fixed: float = 0.0
    waiting: float = 0.0
    rest: float = 0.0
    guarantee: float = 0.0
    positioning: float = 0.0
    ride: float = 0.0
    aircraft_change: float = 0.0
    credit: float = 0.0
    per_diem: float = 0.0
    hotel: float = 0.0
    open_end: float = 0.0
    own_rules: float = 0.0

    @property
    def total(self) -> float:
        return sum(self)

    def lines(self) -> list[tuple[str, float]]:
        """The terms that cost something, under their titles."""
        return [(title, cost) for title, cost in zip(_TERMS, self, strict=True) if cost]


_NOTHING = Bill()
_TERMS = (
    "Fixed",
    "Waiting",
    "Rest",
    "Duty guarantee",
    "Positioning",
    "Deadheads",
    "Aircraft changes",
    "Credit pay",
    "Per diem",
    "Hotels",
    "Open ends",
    "Own rules",
)


def seat_price(flight: Flight, settings: Settings) -> float:
    """For one crew to take it as a deadhead."""
    costs = settings.costs
    if flight.ground:
        way = {flight.origin, flight.destination}
        ways = settings.practice.transfers
        return next((each.price for each in ways if set(each.between) == way), costs.ride)
    return costs.seats.get(flight.carrier, costs.ride) if costs.seats else costs.ride


def ends_away(ends: int, settings: Settings) -> Bill:
    """For so many ends of pairings that are not at base."""
    cost = settings.costs.positioning * ends
    return Bill(open_end=cost) if settings.rules.real_deadheads else Bill(positioning=cost)


def bill(
    trip: Trip, flights: Sequence[Flight], credit: float, pay: Pay, settings: Settings
) -> Bill:
    """A carried-in crew's fixed cost, and its time up to its last release, were the last plan's."""
    costs, legs, (past, *duties) = settings.costs, trip.legs, trip.duties
    waiting = rest = guaranteed = seats = hotels = 0.0
    changes = 0
    for duty in duties:
        guaranteed += guarantee(pay, trip, duty)
        if duty.duties > 1:
            rest += on_curve(costs.rest, duty.rest)
            if duty.origin != duty.base:
                hotels += costs.hotels.get(flights[duty.first].origin, 0.0)
        for place in range(duty.first, duty.end):
            leg = legs[place]
            if leg.deadhead:
                seats += seat_price(flights[place], settings)
            if place > duty.first:
                waiting += on_curve(costs.waiting, leg.departs - legs[place - 1].arrives)
                changes += changes_tail(legs[place - 1], leg)
    starts_away = not past.duties and duties[0].origin != past.base
    ends = starts_away + (duties[-1].destination != past.base)
    away = ends_away(ends, settings) if ends else _NOTHING
    return Bill(
        fixed=0.0 if past.duties else costs.fixed,
        waiting=waiting,
        rest=rest,
        guarantee=guaranteed,
        positioning=away.positioning,
        ride=seats,
        aircraft_change=costs.aircraft_change * changes,
        credit=costs.credit_hour * credit / 60,
        per_diem=costs.per_diem * (duties[-1].release - paid_from(trip)) / 60,
        hotel=hotels,
        open_end=away.open_end,
    )

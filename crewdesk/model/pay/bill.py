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
    sits = [
        (legs[leg - 1], legs[leg]) for duty in duties for leg in range(duty.first + 1, duty.end)
    ]
    rested = [duty for duty in duties if duty.duties > 1]
    layovers = [flights[duty.first].origin for duty in rested if duty.origin != duty.base]
    starts_away = not past.duties and duties[0].origin != past.base
    away = ends_away(starts_away + (duties[-1].destination != past.base), settings)
    return Bill(
        fixed=0.0 if past.duties else costs.fixed,
        waiting=sum(
            on_curve(costs.waiting, after.departs - before.arrives) for before, after in sits
        ),
        rest=sum(on_curve(costs.rest, duty.rest) for duty in rested),
        guarantee=sum(guarantee(pay, trip, duty) for duty in duties),
        positioning=away.positioning,
        ride=sum(
            (
                seat_price(flight, settings)
                for flight, leg in zip(flights, legs, strict=True)
                if leg.deadhead
            ),
            0.0,
        ),
        aircraft_change=costs.aircraft_change * sum(changes_tail(*sit) for sit in sits),
        credit=costs.credit_hour * credit / 60,
        per_diem=costs.per_diem * (duties[-1].release - paid_from(trip)) / 60,
        hotel=sum(costs.hotels.get(airport, 0.0) for airport in layovers),
        open_end=away.open_end,
    )

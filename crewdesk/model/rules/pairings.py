"""The rules on a whole pairing: its totals, and its two ends."""

from crewdesk.model.rules.clocks import base_day, last_day
from crewdesk.model.rules.limits import UNLIMITED
from crewdesk.model.rules.rule import EXEMPT, Kind, Measured, at_most, rule
from crewdesk.model.rules.trip import DutyState, Trip

_ADD_DEADHEADS = "Add deadhead flights or a ground transfer, or a base there."


@rule(
    Kind.TOTAL,
    "Time away",
    says=lambda b: f"The time away from base is {b.value}; the limit is {b.limit}.",
    remedy="Raise the time away.",
)
def time_away(trip: Trip, duty: DutyState) -> Measured:
    return at_most(duty.release - duty.began, trip.limits.max_time_away)


@rule(
    Kind.TOTAL,
    "Duties",
    is_time=False,
    shows_at_start=True,
    says=lambda b: f"It has {b.value} duties; the most is {b.limit}.",
    remedy="Allow more duties in a pairing.",
)
def duties_in_pairing(trip: Trip, duty: DutyState) -> Measured:
    return at_most(duty.duties, trip.limits.max_duties)


@rule(
    Kind.TOTAL,
    "Flights",
    is_time=False,
    in_force=lambda limits: limits.max_flights_in_pairing < UNLIMITED,
    says=lambda b: f"It has {b.value} flights; the most is {b.limit}.",
    remedy="Allow more flights in a pairing.",
)
def flights_in_pairing(trip: Trip, duty: DutyState) -> Measured:
    return at_most(duty.legs, trip.limits.max_flights_in_pairing)


@rule(
    Kind.TOTAL,
    "Calendar days",
    is_time=False,
    in_force=lambda limits: limits.max_days < UNLIMITED,
    says=lambda b: f"It touches {b.value} calendar days; the most is {b.limit}.",
    remedy="Allow more calendar days.",
)
def calendar_days(trip: Trip, duty: DutyState) -> Measured:
    days = last_day(trip, duty) - base_day(trip, duty, duty.began) + 1
    return at_most(days, trip.limits.max_days)


@rule(
    Kind.DUTY,
    "",
    shows_at_start=True,
    in_force=lambda limits: limits.real_deadheads,
    says=lambda b: (
        f"It starts at {b.first.origin}, and no leg brings the crew there from its base."
    ),
    remedy=_ADD_DEADHEADS,
)
def starts_at_base(trip: Trip, duty: DutyState) -> Measured:
    if duty.duties > 1 or duty.origin == duty.base:
        return EXEMPT
    limits = trip.limits
    return trip.legs[duty.first].departs, limits.open_starts_from, limits.open_starts_until


@rule(
    Kind.END,
    "",
    in_force=lambda limits: limits.real_deadheads,
    says=lambda b: f"It ends at {b.last.destination}, and no leg takes the crew back to its base.",
    remedy=_ADD_DEADHEADS,
)
def ends_at_base(trip: Trip, duty: DutyState) -> Measured:
    if duty.destination == duty.base:
        return EXEMPT
    limits = trip.limits
    return trip.legs[duty.end - 1].arrives, limits.open_ends_from, limits.open_ends_until

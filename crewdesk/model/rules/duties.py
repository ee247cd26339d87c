"""The rules on one duty."""

from crewdesk.model.rules.clocks import local, minutes_within
from crewdesk.model.rules.limits import CAD371, EASA, FAR117, NO_REGULATION, UNLIMITED
from crewdesk.model.rules.rule import (
    EXEMPT,
    Breach,
    Kind,
    Measured,
    at_least,
    at_most,
    regulation_rule,
    rule,
)
from crewdesk.model.rules.trip import ACCLIMATISED, AUGMENTED, BASIC, UNKNOWN, DutyState, Trip
from crewdesk.model.schedule.flights import DAY, HOUR
from crewdesk.model.words import count

RED_EYE = 3 * HOUR  # a leg in the air at this time of day, on the base's clock
_MORE_PILOTS = "Give it three or four pilots, or retime it."


@rule(
    Kind.DUTY,
    "Flights",
    is_time=False,
    says=lambda b: f"The duty from {b.first.id} has {b.value} flights; the most is {b.limit}.",
    remedy="Allow more flights in a duty.",
)
def flights_in_duty(trip: Trip, duty: DutyState) -> Measured:
    return at_most(duty.end - duty.first, trip.limits.max_flights_in_duty)


@rule(
    Kind.DUTY,
    "Deadheads",
    is_time=False,
    in_force=lambda limits: limits.max_deadheads_in_duty < UNLIMITED,
    says=lambda b: (
        f"The duty from {b.first.id} has {count(b.duty.deadheads, 'deadhead')}; "
        f"the most is {b.limit}."
    ),
    remedy="Allow more deadheads in a duty.",
)
def deadheads_in_duty(trip: Trip, duty: DutyState) -> Measured:
    return at_most(duty.deadheads, trip.limits.max_deadheads_in_duty)


def _too_long(breach: Breach) -> str:
    duty, first = breach.duty, breach.first.id
    if breach.trip.limits.regulation == NO_REGULATION:
        return (
            f"The duty from {first} lasts {breach.value}; the limit for "
            f"{count(duty.sectors, 'flight')} at that time of day is {breach.limit}."
        )
    hour, minute = divmod((duty.report + duty.offset) % DAY, HOUR)
    crew = f" with {duty.pilots} pilots" if duty.table == AUGMENTED else ""
    clock = f"from {hour:02d}:{minute:02d} on the crew's clock"
    if duty.state != ACCLIMATISED:
        clock = (
            "in an unknown state of acclimatisation"
            if duty.state == UNKNOWN
            else f"{clock}, unacclimatised,"
        )
    return (
        f"The FDP from {first} lasts {breach.value}; the limit for "
        f"{count(duty.sectors, 'sector')}{crew} {clock} is {breach.limit}."
    )


def _far_table(trip: Trip, duty: DutyState) -> str:
    return ("117.13, Table B", "117.15", "117.17, Table C")[duty.table]


def _easa_table(trip: Trip, duty: DutyState) -> str:
    return ("ORO.FTL.205(b)", "ORO.FTL.220", "CS FTL.1.205(c)", "ORO.FTL.205(d)")[duty.table]


def _cad_table(trip: Trip, duty: DutyState) -> str:
    if duty.table != BASIC:
        return "CAD 371, 11.3 and 13"
    return "CAD 371, 11.1" if duty.state == ACCLIMATISED else "CAD 371, 11.2"


@rule(
    Kind.DUTY,
    "Duty period",
    says=_too_long,
    sections={FAR117: _far_table, EASA: _easa_table, CAD371: _cad_table},
    remedy=_MORE_PILOTS,
)
def duty_period(trip: Trip, duty: DutyState) -> Measured:
    """Under a regulation this is the FDP, and a duty of deadheads alone has none."""
    return at_most(duty.counted, duty.limit) if duty.sectors else EXEMPT


@rule(
    Kind.DUTY,
    "Flying time",
    says=lambda b: f"The duty from {b.first.id} flies {b.value}; the limit is {b.limit}.",
    sections={FAR117: "117.11(a)"},
    remedy=_MORE_PILOTS,
)
def flying_time(trip: Trip, duty: DutyState) -> Measured:
    return at_most(duty.flying, duty.flying_limit) if duty.flying_limit else EXEMPT


@regulation_rule(
    Kind.DUTY,
    "Sectors",
    {FAR117: "117.17(d)", EASA: _easa_table, CAD371: _cad_table},
    is_time=False,
    says=lambda b: f"The FDP from {b.first.id} has {b.value} sectors; its table allows {b.limit}.",
)
def sectors(trip: Trip, duty: DutyState) -> Measured:
    if not duty.most_sectors:
        return EXEMPT
    counted = duty.sectors
    if trip.limits.regulation == FAR117:  # only Table B exempts a deadhead inside the FDP
        counted = 0
        for leg in range(duty.first, duty.end):
            counted += trip.legs[leg].departs < duty.parked
    return at_most(counted, duty.most_sectors)


@rule(
    Kind.DUTY,
    "Spare under the FDP limit",
    in_force=lambda limits: limits.duty_margin,
    says=lambda b: (
        f"The duty from {b.first.id} is {b.value} under its limit; the margin is {b.limit}."
    ),
    remedy="Lower the margin under the FDP limit.",
)
def duty_margin(trip: Trip, duty: DutyState) -> Measured:
    spare = duty.limit - duty.counted
    return at_least(spare, trip.limits.duty_margin) if duty.sectors and spare >= 0 else EXEMPT


@rule(
    Kind.DUTY,
    "Spare under the flying limit",
    in_force=lambda limits: limits.flying_margin,
    says=lambda b: (
        f"The duty from {b.first.id} flies {b.value} under its limit; the margin is {b.limit}."
    ),
    remedy="Lower the margin under the flight time limit.",
)
def flying_margin(trip: Trip, duty: DutyState) -> Measured:
    spare = duty.flying_limit - duty.flying
    return (
        at_least(spare, trip.limits.flying_margin) if duty.flying_limit and spare >= 0 else EXEMPT
    )


@rule(
    Kind.DUTY,
    "Report to release",
    in_force=lambda limits: limits.longest_duty < UNLIMITED,
    says=lambda b: (
        f"The duty period from {b.first.id} lasts {b.value}; the longest allowed is {b.limit}."
    ),
    remedy="Raise the longest duty period.",
)
def longest_duty(trip: Trip, duty: DutyState) -> Measured:
    return at_most(duty.period, trip.limits.longest_duty)


@rule(
    Kind.DUTY,
    "",
    is_time=False,
    in_force=lambda limits: limits.red_eye_alone,
    says=lambda b: (
        f"The duty from {b.first.id} has a red-eye among its {b.value} legs; "
        "a red-eye is flown alone."
    ),
    remedy="Let a red-eye share its duty.",
)
def red_eye_alone(trip: Trip, duty: DutyState) -> Measured:
    for index in range(duty.first, duty.end):
        leg = trip.legs[index]
        leaves = local(trip, duty.base, leg.departs)
        if minutes_within(leaves, leaves + leg.arrives - leg.departs, RED_EYE, RED_EYE + 1):
            return at_most(duty.end - duty.first, 1)
    return EXEMPT

"""Whether an FDP with extra pilots has the cruise in which they can rest."""

from crewdesk.model.portable import portable
from crewdesk.model.rules.limits import EASA, FAR117, UNLIMITED
from crewdesk.model.rules.rule import (
    EXEMPT,
    Breach,
    Kind,
    Measured,
    at_least,
    regulation_rule,
    rule,
)
from crewdesk.model.rules.trip import AUGMENTED, DutyState, Trip
from crewdesk.model.schedule.flights import HOUR

LANDING_REST, OTHER_REST = 2 * HOUR, 90
# Each cabin crew member's rest, by class of facility, for an FDP up to 14:30, 15:00, ... 18:00.
CABIN_REST = (
    (90, 105, 120, 135, 155, 180, 205, 230),
    (90, 120, 140, 160, 180, 205, UNLIMITED, UNLIMITED),
    (90, 140, 160, 180, UNLIMITED, UNLIMITED, UNLIMITED, UNLIMITED),
)


@portable
def _cruise(trip: Trip, leg: int, not_before: int) -> int:
    sector, ends = trip.legs[leg], trip.limits.climb_and_descent
    if sector.deadhead:
        return 0
    return max(0, sector.arrives - ends - max(sector.departs + ends, not_before))


@regulation_rule(
    Kind.DUTY,
    "Rest in the second half",
    {FAR117: "117.17(c)(1)"},
    says=lambda b: (
        f"The FDP from {b.first.id} has {b.value} of unbroken cruise in its second half; "
        f"the landing pilot needs {b.limit}."
    ),
)
def landing_pilots_rest(trip: Trip, duty: DutyState) -> Measured:
    if duty.table != AUGMENTED or trip.limits.regulation != FAR117:
        return EXEMPT
    halfway, longest = (duty.report + duty.parked + 1) // 2, 0
    for leg in range(duty.first, duty.end):
        longest = max(longest, _cruise(trip, leg, halfway))
    return at_least(longest, LANDING_REST)


@regulation_rule(
    Kind.DUTY,
    "Two-hour rests in the cruise",
    {FAR117: "117.17(c)", EASA: "CS FTL.1.205(c)(1)"},
    is_time=False,
    says=lambda b: (
        f"Beside one rest of 1:30, the cruise of the FDP from {b.first.id} has room for {b.value} "
        f"of the {b.limit} rests of 2:00 that its pilots need."
    ),
)
def in_flight_rest(trip: Trip, duty: DutyState) -> Measured:
    """Three pilots rest one at a time, and four in pairs. No rest spans a landing."""
    regulation = trip.limits.regulation
    if duty.table != AUGMENTED or (regulation != FAR117 and regulation != EASA):
        return EXEMPT
    if regulation == FAR117 and duty.pilots > 3:  # the monitoring pilot rests beside the other
        return EXEMPT
    long_rests, given_up = 0, UNLIMITED
    for leg in range(duty.first, duty.end):
        cruise = _cruise(trip, leg, duty.report)
        long_rests += cruise // LANDING_REST
        if cruise >= OTHER_REST:
            given_up = min(given_up, cruise // LANDING_REST - (cruise - OTHER_REST) // LANDING_REST)
    needed = 2 if regulation == EASA and duty.pilots == 3 else 1
    return at_least(max(0, long_rests - given_up), needed)


def _no_cabin_rest(breach: Breach) -> str:
    if cabin_rest(breach.trip, breach.duty)[1] == UNLIMITED:
        return f"The FDP from {breach.first.id} is too long for cabin crew with that rest facility."
    return f"The FDP from {breach.first.id} gives each of the cabin crew a rest of {breach.fault}."


@rule(
    Kind.DUTY,
    "Cabin crew's rest",
    sections={EASA: "CS FTL.1.205(c)(3)"},
    in_force=lambda limits: limits.cabin_crew,
    says=_no_cabin_rest,
    remedy="Give it a better rest facility.",
)
def cabin_rest(trip: Trip, duty: DutyState) -> Measured:
    """Half of the cabin crew rest at a time."""
    if duty.table != AUGMENTED or not trip.limits.cabin_crew:
        return EXEMPT
    cruise = 0
    for leg in range(duty.first, duty.end):
        cruise += _cruise(trip, leg, duty.report)
    column = min(max(0, (duty.counted - 14 * HOUR - 1) // 30), 7)
    return at_least(cruise // 2, CABIN_REST[duty.rest_facility - 1][column])

"""Hong Kong CAD 371, second-hand. Table A is a setting; the rest of it is here."""

from crewdesk.model.portable import portable
from crewdesk.model.rules.clocks import (
    WOCL_CLOSES,
    WOCL_OPENS,
    base_day,
    local,
    local_nights,
    minutes_within,
    time_difference,
)
from crewdesk.model.rules.limits import CAD371, UNLIMITED
from crewdesk.model.rules.rule import (
    EXEMPT,
    Kind,
    Measured,
    at_least,
    at_most,
    is_kept,
    regulation_rule,
)
from crewdesk.model.rules.trip import (
    ACCLIMATISED,
    AUGMENTED,
    BASIC,
    TIME_ZONES,
    UNACCLIMATISED,
    DutyState,
    Trip,
)
from crewdesk.model.schedule.flights import DAY, HOUR

SAME_ZONE, OPEN_START_ZONE, MANY_ZONES = 3 * HOUR, 4 * HOUR, 6 * HOUR
LONGEST_RELIEVED = 18 * HOUR
LONG_HAUL_REST = 14 * HOUR
TABLE_B = (
    (780, 735, 690, 645, 600, 555, 540),
    (690, 660, 630, 585, 540, 540, 540),  # after a rest of 18 to 30 hours
)


@portable
def acclimatise(trip: Trip, before: DutyState, duty: DutyState) -> int:
    """Returns the station on whose clock Table A is read: always the local one."""
    difference = time_difference(trip, duty.home, duty.origin, duty.report)
    if before.duties == 0:
        duty.home = duty.origin if difference > OPEN_START_ZONE else duty.home
    elif time_difference(trip, duty.home, duty.origin, before.release) > SAME_ZONE:
        if before.state == ACCLIMATISED:  # a later, shorter trip from base does not restore it
            duty.since = before.left_base
        duty.state = UNACCLIMATISED
    elif duty.origin == duty.home and before.release - duty.since <= 2 * DAY:
        duty.state = ACCLIMATISED  # otherwise it takes a recovery period, which is the roster's
    return duty.origin


@portable
def may_unsettle(trip: Trip, duty: DutyState) -> bool:
    is_far = time_difference(trip, duty.base, duty.destination, duty.release) > SAME_ZONE
    return is_far or duty.home != duty.base or duty.state != ACCLIMATISED


@portable
def use_table(trip: Trip, duty: DutyState, table: int) -> bool:
    if duty.state != ACCLIMATISED:
        row = TABLE_B[int(18 * HOUR <= duty.rest <= 30 * HOUR)]
        duty.limit = row[min(max(duty.sectors, 1), len(row)) - 1]
    is_far = time_difference(trip, duty.origin, duty.destination, duty.report) >= MANY_ZONES
    if table != AUGMENTED:
        # Tables A and B can be the longer, but not for a duty that two pilots could not fly.
        needs_relief = is_far and duty.pilots > 2 and not is_kept(_tightest_sector(trip, duty, 4))
        return table == BASIC and not needs_relief
    if is_far:
        duty.limit, duty.most_sectors = 13 * HOUR if duty.pilots == 3 else LONGEST_RELIEVED, 2
        return True
    # Two pilots always fly, so the others' time off is shared among all of them.
    relief = (duty.flying - HOUR * duty.sectors) * (duty.pilots - 2) // duty.pilots
    if duty.rest_facility == 1:
        duty.limit = min(duty.limit + relief // 2, LONGEST_RELIEVED)
    else:
        duty.limit = min(duty.limit + relief // 3, 15 * HOUR)
    return relief >= 3 * HOUR


@portable
def _crossed_many_zones(trip: Trip, duty: DutyState) -> bool:
    crossed = time_difference(trip, duty.origin, duty.destination, duty.release)
    return duty.duties > 0 and crossed >= MANY_ZONES


@portable
def close_duty(trip: Trip, before: DutyState, duty: DutyState) -> None:
    start = duty.report + duty.offset
    touches = minutes_within(start, start + duty.period, HOUR, 7 * HOUR) > 0
    duty.night = touches and duty.state == ACCLIMATISED
    duty.nights = before.nights + 1 if duty.night else 0
    duty.disruptive = int(duty.night)
    first, last = base_day(trip, duty, duty.report), base_day(trip, duty, duty.release - 1)
    previous = base_day(trip, duty, before.release - 1)
    if before.duties and first <= previous + 1:
        duty.days_in_a_row = before.days_in_a_row + last - previous
    else:
        duty.days_in_a_row = last - first + 1
    if _crossed_many_zones(trip, duty) and duty.rest_owed < LONG_HAUL_REST:
        duty.rest_owed, duty.owed_for = LONG_HAUL_REST, TIME_ZONES


@regulation_rule(
    Kind.DUTY,
    "Sector for two pilots",
    {CAD371: "CAD 371, 11"},
    says=lambda b: (
        f"In the duty from {b.first.id}, two pilots fly a sector of {b.value}; "
        f"the limit is {b.limit}."
    ),
    remedy="Give it three or four pilots.",
)
def two_pilot_sector(trip: Trip, duty: DutyState) -> Measured:
    return _tightest_sector(trip, duty, 2)


@portable
def _tightest_sector(trip: Trip, duty: DutyState, most_pilots: int) -> Measured:
    """Of the sectors with up to so many pilots, the one nearest to the limit for two."""
    nearest = EXEMPT
    for index in range(duty.first, duty.end):
        leg = trip.legs[index]
        if leg.pilots <= most_pilots and not leg.deadhead:
            leaves, block = local(trip, duty.origin, leg.departs), leg.arrives - leg.departs
            at_night = minutes_within(leaves, leaves + block, WOCL_OPENS, WOCL_CLOSES) > 0
            most = (8 if at_night else 9) * HOUR
            if most - block < nearest[2] - nearest[0]:
                nearest = at_most(block, most)
    return nearest


@regulation_rule(
    Kind.ALONG,
    "Early or late in a row",
    {CAD371: "CAD 371, 15"},
    is_time=False,
    says=lambda b: (
        f"The duty from {b.first.id} makes {b.value} in a row that touch 01:00–06:59; "
        f"the most is {b.limit}."
    ),
)
def early_or_late_in_a_row(trip: Trip, duty: DutyState) -> Measured:
    return at_most(duty.nights, 3) if duty.night else EXEMPT


@regulation_rule(
    Kind.ALONG,
    "Early or late in 6 days",
    {CAD371: "CAD 371, 15"},
    is_time=False,
    says=lambda b: (
        f"The duty from {b.first.id} makes {b.value} in 6 days that touch 01:00–06:59; "
        f"the most is {b.limit}."
    ),
)
def early_or_late_in_six_days(trip: Trip, duty: DutyState) -> Measured:
    if not duty.night:
        return EXEMPT
    duties = 0
    for index in range(duty.index + 1):
        if trip.duties[index].release > duty.report - 6 * DAY:
            duties += trip.duties[index].disruptive
    return at_most(duties, 4)


@regulation_rule(
    Kind.ALONG,
    "Days of duty in a row",
    {CAD371: "CAD 371, days off"},
    is_time=False,
    says=lambda b: (
        f"The duty from {b.first.id} makes {b.value} days of duty in a row; the most is {b.limit}."
    ),
)
def days_in_a_row(trip: Trip, duty: DutyState) -> Measured:
    return at_most(duty.days_in_a_row, 6)


@regulation_rule(
    Kind.ALONG,
    "Nights of sleep",
    {CAD371: "CAD 371, 20.2 and 20.3"},
    is_time=False,
    shows_at_start=True,
    says=lambda b: (
        f"The rest before {b.first.id} has no 8 hours between 22:00 and 08:00, "
        "which that duty before it needs."
    ),
)
def night_of_sleep(trip: Trip, duty: DutyState) -> Measured:
    """After a duty of over 18 hours, and after one across 6 zones unless the rest is 34 hours."""
    before = trip.duties[duty.index - 1]
    nights = UNLIMITED
    if before.period > 18 * HOUR:
        nights = local_nights(trip, duty.origin, before.release, duty.report)
    if _crossed_many_zones(trip, before) and duty.rest < 34 * HOUR:
        clock = duty.home if before.release - before.left_base <= 3 * DAY else before.origin
        nights = min(nights, local_nights(trip, clock, before.release, duty.report))
    return at_least(nights, 1) if nights < UNLIMITED else EXEMPT

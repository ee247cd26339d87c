"""14 CFR Part 117. Tables A and B are settings; the rest of it is here."""

from crewdesk.model.portable import portable
from crewdesk.model.rules.clocks import (
    WOCL_CLOSES,
    WOCL_OPENS,
    local,
    minutes_within,
    nights_within,
    worked_in_a_week,
)
from crewdesk.model.rules.limits import FAR117
from crewdesk.model.rules.rule import EXEMPT, Kind, Measured, at_least, at_most, regulation_rule
from crewdesk.model.rules.trip import (
    ACCLIMATISED,
    AUGMENTED,
    BASIC,
    LONG_DEADHEAD,
    SPLIT,
    UNACCLIMATISED,
    DutyState,
    Trip,
)
from crewdesk.model.schedule.flights import DAY, HOUR, WEEK

THEATRE = 60  # degrees of longitude
UNACCLIMATED_CUT = 30
LONGEST_SPLIT_DUTY = 14 * HOUR
MOST_NIGHTS = 3
SLEEP = 8 * HOUR  # that a rest must leave room for (117.25(e))
# Classes 1, 2 and 3, each for three pilots and for four.
TABLE_C = (
    (1020, 1140, 990, 1080, 900, 930),  # 07:00-12:59
    (960, 1110, 900, 990, 840, 870),  # 06:00-06:59 and 13:00-16:59
    (900, 1020, 840, 930, 780, 810),
)
AUGMENTED_FLYING = (13 * HOUR, 17 * HOUR)


@portable
def in_other_theatre(trip: Trip, one: int, other: int) -> bool:
    degrees = abs(trip.stations[one].longitude - trip.stations[other].longitude)
    return THEATRE < degrees < 360 - THEATRE  # whichever way round


@portable
def acclimatise(trip: Trip, before: DutyState, duty: DutyState) -> int:
    """Returns the station on whose clock the tables are read: base, until another theatre's."""
    away = in_other_theatre(trip, duty.home, duty.origin)
    if away and (
        before.duties == 0 or duty.rest >= 36 * HOUR or duty.report - duty.since >= 72 * HOUR
    ):
        duty.home, away = duty.origin, False
    duty.state = UNACCLIMATISED if away else ACCLIMATISED
    if not away or in_other_theatre(trip, duty.stay, duty.destination):
        duty.since, duty.stay = trip.legs[duty.end - 1].arrives, duty.destination
    return duty.home


@portable
def may_unsettle(trip: Trip, duty: DutyState) -> bool:
    return duty.home != duty.base or in_other_theatre(trip, duty.base, duty.destination)


@portable
def use_table(trip: Trip, duty: DutyState, table: int) -> bool:
    cut = 0 if duty.state == ACCLIMATISED else UNACCLIMATED_CUT
    if table == AUGMENTED:
        hour = (duty.report + duty.offset) % DAY // HOUR
        row = 0 if 7 <= hour < 13 else 1 if 6 <= hour < 17 else 2
        duty.limit = TABLE_C[row][2 * (duty.rest_facility - 1) + duty.pilots - 3] - cut
        duty.flying_limit, duty.most_sectors = AUGMENTED_FLYING[duty.pilots - 3], 3
        return True
    duty.limit -= cut
    if table == SPLIT:
        asleep = _time_in_a_room(trip, duty)
        duty.limit = min(duty.limit + asleep, LONGEST_SPLIT_DUTY)
        return asleep >= 3 * HOUR and duty.pilots == 2
    return table == BASIC


@portable
def _time_in_a_room(trip: Trip, duty: DutyState) -> int:
    """Between 22:00 and 05:00, in the best sit that follows a first segment (117.15)."""
    longest, has_flown = 0, False
    for index in range(duty.first + 1, duty.end):
        before, after = trip.legs[index - 1], trip.legs[index]
        has_flown = has_flown or not before.deadhead
        if has_flown and after.departs < duty.parked:
            there = local(trip, after.origin, before.arrives + trip.limits.hotel_trip)
            stays = after.departs - before.arrives - 2 * trip.limits.hotel_trip
            longest = max(longest, minutes_within(there, there + stays, 22 * HOUR, 29 * HOUR))
    return longest


@portable
def close_duty(trip: Trip, before: DutyState, duty: DutyState) -> None:
    if duty.sectors:  # only an FDP clear of the WOCL ends a run of nights
        start, end = duty.report + duty.offset, duty.parked + duty.offset
        duty.night = minutes_within(start, end, WOCL_OPENS, WOCL_CLOSES) > 0
        duty.nights = before.nights + 1 if duty.night else 0
    for station in (duty.origin, duty.destination):
        if in_other_theatre(trip, duty.base, station):
            duty.widest = THEATRE + 1
    if duty.destination != duty.base:
        duty.rest_owed = max(duty.rest_owed, SLEEP + 2 * trip.limits.hotel_trip)
    if trip.legs[duty.end - 1].deadhead and duty.period > duty.rest_owed:
        row = trip.limits.duty_table[(duty.report + duty.offset) % DAY]
        table_b = row[min(max(duty.sectors, 1), len(row)) - 1]
        if duty.period > table_b - (0 if duty.state == ACCLIMATISED else UNACCLIMATED_CUT):
            duty.rest_owed, duty.owed_for = duty.period, LONG_DEADHEAD


@regulation_rule(
    Kind.ALONG,
    "Nights in a row",
    {FAR117: "117.27"},
    is_time=False,
    says=lambda b: (
        f"The FDP from {b.first.id} makes {b.value} in a row that touch 02:00–05:59 on the crew's "
        f"clock; the most is {b.limit}."
    ),
)
def nights_in_a_row(trip: Trip, duty: DutyState) -> Measured:
    return at_most(duty.nights, MOST_NIGHTS) if duty.night else EXEMPT


@regulation_rule(
    Kind.ALONG,
    "FDP in 168 hours",
    {FAR117: "117.23(c)(1)"},
    says=lambda b: (
        f"With the FDP from {b.first.id}, 168 hours hold {b.value} of FDP; the limit is {b.limit}."
    ),
)
def fdp_in_a_week(trip: Trip, duty: DutyState) -> Measured:
    return at_most(worked_in_a_week(trip, duty, True), 60 * HOUR) if duty.sectors else EXEMPT


@regulation_rule(
    Kind.ALONG,
    "Time off in 168 hours",
    {FAR117: "117.25(b)"},
    shows_at_start=True,
    says=lambda b: (
        f"In the 168 hours before {b.first.id}, the longest time free of duty is {b.fault}."
    ),
)
def free_in_a_week(trip: Trip, duty: DutyState) -> Measured:
    opens = duty.report - WEEK
    longest = duty.recovered - opens
    if not duty.sectors or longest >= 2 * DAY:  # far from its limit, it is not worth showing
        return EXEMPT
    for index in range(1, duty.index + 1):
        each = trip.duties[index]
        longest = max(longest, min(each.rest, each.report - opens))
    return at_least(longest, 30 * HOUR)


@portable
def _owes_long_rest(before: DutyState) -> bool:
    is_home = before.duties > 0 and before.destination == before.base
    return is_home and before.widest > THEATRE and before.release - before.left_base > WEEK


@regulation_rule(
    Kind.ALONG,
    "Rest after a long trip",
    {FAR117: "117.25(d)"},
    shows_at_start=True,
    says=lambda b: (
        f"After over 168 hours away and 60° of travel, the rest before {b.first.id} is {b.fault}."
    ),
)
def rest_after_long_trip(trip: Trip, duty: DutyState) -> Measured:
    return (
        at_least(duty.rest, 56 * HOUR) if _owes_long_rest(trip.duties[duty.index - 1]) else EXEMPT
    )


@regulation_rule(
    Kind.ALONG,
    "Nights after a long trip",
    {FAR117: "117.25(d)"},
    is_time=False,
    shows_at_start=True,
    says=lambda b: (
        f"After over 168 hours away and 60° of travel, the rest before {b.first.id} holds "
        f"{b.value} nights from 01:00 to 07:00; it needs {b.limit}."
    ),
)
def nights_after_long_trip(trip: Trip, duty: DutyState) -> Measured:
    before = trip.duties[duty.index - 1]
    if not _owes_long_rest(before):
        return EXEMPT
    nights = nights_within(trip, duty.base, before.release, duty.report, HOUR, 7 * HOUR, DAY)
    return at_least(nights, 3)

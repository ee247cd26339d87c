"""EASA ORO.FTL and CS FTL.1. Table 2 is a setting; the other tables and rules are here."""

from crewdesk.model.portable import portable
from crewdesk.model.rules.clocks import (
    WOCL_CLOSES,
    WOCL_OPENS,
    local_nights,
    minutes_within,
    time_difference,
    worked_in_a_week,
)
from crewdesk.model.rules.limits import CAD371, EASA
from crewdesk.model.rules.regulations.easa_acclimatisation import FAR_ZONE, nights_to_recover
from crewdesk.model.rules.rule import EXEMPT, Kind, Measured, at_least, at_most, regulation_rule
from crewdesk.model.rules.trip import (
    AUGMENTED,
    BASIC,
    EXTENDED,
    EXTENSION,
    IN_FLIGHT_REST,
    SPLIT,
    TIME_ZONES,
    UNKNOWN,
    DutyState,
    Trip,
)
from crewdesk.model.schedule.flights import DAY, HOUR, WEEK

UNKNOWN_STATE_FDP, LEAST_FDP, SECTOR_STEP = 11 * HOUR, 9 * HOUR, 30
LONGEST_EXTENDED, LONGEST_AUGMENTED = 14 * HOUR, 18 * HOUR
LONG_HAUL_REST = 14 * HOUR
BREAK_DUTIES = 30  # minutes of a split duty's ground time that are no break


@portable
def use_table(trip: Trip, duty: DutyState, table: int) -> bool:
    if table == AUGMENTED:
        duty.limit, duty.most_sectors = (14 + duty.pilots - duty.rest_facility) * HOUR, 3
        if duty.sectors <= 2 and _longest_sector(trip, duty) > 9 * HOUR:
            duty.limit += HOUR
        return True
    if duty.state == UNKNOWN:
        duty.limit, duty.most_sectors = _for_sectors(UNKNOWN_STATE_FDP, duty), 8
        return table == BASIC
    duty.most_sectors = 10
    if table == SPLIT:
        pause = _longest_sit(trip, duty) - BREAK_DUTIES - long_way_to_the_hotel(trip)
        duty.limit += pause // 2
        return pause >= 3 * HOUR
    return _extend(duty) if table == EXTENDED else True


@portable
def long_way_to_the_hotel(trip: Trip) -> int:
    """There and back, beyond the half hour each way that the minimums allow for."""
    return 2 * max(0, trip.limits.hotel_trip - 30)


@portable
def _for_sectors(limit: int, duty: DutyState) -> int:
    return max(LEAST_FDP, limit - SECTOR_STEP * max(0, duty.sectors - 2))


@portable
def _extend(duty: DutyState) -> bool:
    """The table of CS FTL.1.205(b), which goes in steps of a quarter of an hour."""
    start = (duty.report + duty.offset) % DAY
    if not 6 * HOUR + 15 <= start < 19 * HOUR:
        return False
    early_steps, late_steps = (7 * HOUR + 14 - start) // 15, (start - 13 * HOUR) // 30
    duty.limit = _for_sectors(LONGEST_EXTENDED - 15 * max(0, early_steps, late_steps), duty)
    in_wocl = minutes_within(start, start + duty.counted, WOCL_OPENS, WOCL_CLOSES)
    if start >= 15 * HOUR + 30 or in_wocl > 2 * HOUR:
        duty.most_sectors = 2
    else:
        duty.most_sectors = 4 if start >= 13 * HOUR + 30 or in_wocl else 5
    return True


@portable
def _longest_sector(trip: Trip, duty: DutyState) -> int:
    longest = 0
    for index in range(duty.first, duty.end):
        leg = trip.legs[index]
        if not leg.deadhead:
            longest = max(longest, leg.arrives - leg.departs)
    return longest


@portable
def _longest_sit(trip: Trip, duty: DutyState) -> int:
    longest = 0
    for index in range(duty.first + 1, duty.end):
        if trip.legs[index].departs < duty.parked:
            longest = max(longest, trip.legs[index].departs - trip.legs[index - 1].arrives)
    return longest


@portable
def close_duty(trip: Trip, before: DutyState, duty: DutyState) -> None:
    """Early and late are taken as widely as either national type has them."""
    start, end = duty.report + duty.offset, duty.release + duty.offset
    duty.night = minutes_within(start, end, 2 * HOUR, 5 * HOUR) > 0
    duty.early = 5 * HOUR <= start % DAY < 7 * HOUR
    duty.late = (end + HOUR) % DAY <= 3 * HOUR
    recovery = (60 if before.disruptive >= 4 else 36) * HOUR
    if duty.rest >= recovery and local_nights(trip, duty.origin, before.release, duty.report) >= 2:
        duty.recovered, duty.disruptive = duty.report, 0
    duty.disruptive += duty.night or duty.early or duty.late
    duty.widest = max(duty.widest, time_difference(trip, duty.base, duty.origin, duty.report))
    _owe_rest(trip, before, duty)


@portable
def _owe_rest(trip: Trip, before: DutyState, duty: DutyState) -> None:
    is_away = duty.destination != duty.base
    if is_away:
        duty.rest_owed += long_way_to_the_hotel(trip)
    if duty.rest_owed < LONG_HAUL_REST:
        crossed = time_difference(trip, duty.origin, duty.destination, duty.release)
        if is_away and crossed >= FAR_ZONE:
            duty.rest_owed, duty.owed_for = LONG_HAUL_REST, TIME_ZONES
        elif duty.table == AUGMENTED:
            duty.rest_owed, duty.owed_for = LONG_HAUL_REST, IN_FLIGHT_REST
    if duty.table == EXTENDED:
        rested_longer = before.duties == 0 or duty.rest >= before.rest_owed + 2 * HOUR
        duty.rest_owed += (2 if rested_longer else 4) * HOUR
        duty.extensions, duty.owed_for = 1, EXTENSION


@regulation_rule(
    Kind.ALONG,
    "Extensions in 7 days",
    {EASA: "ORO.FTL.205(d)(1)"},
    is_time=False,
    says=lambda b: (
        f"The FDP from {b.first.id} makes {b.value} planned extensions in 7 days; "
        f"the most is {b.limit}."
    ),
)
def extensions_in_a_week(trip: Trip, duty: DutyState) -> Measured:
    if not duty.extensions:
        return EXEMPT
    extensions = 0
    for index in range(duty.index + 1):
        if trip.duties[index].release > duty.report - WEEK:
            extensions += trip.duties[index].extensions
    return at_most(extensions, 2)


@regulation_rule(
    Kind.ALONG,
    "Sectors on nights in a row",
    {EASA: "CS FTL.1.205(a)(1)"},
    is_time=False,
    says=lambda b: (
        f"The duty from {b.first.id} and the one before are night duties, "
        f"and one has {b.value} sectors; the most is {b.limit}."
    ),
)
def night_sectors(trip: Trip, duty: DutyState) -> Measured:
    before = trip.duties[duty.index - 1]
    return at_most(max(before.sectors, duty.sectors), 4) if before.night and duty.night else EXEMPT


@regulation_rule(
    Kind.ALONG,
    "Local nights at base",
    {EASA: "CS FTL.1.235(a)(1), (b)(3)(i)"},
    is_time=False,
    shows_at_start=True,
    says=lambda b: (
        f"The rest at base before {b.first.id} holds {b.value} local nights; "
        f"after those duties it needs {b.limit}."
    ),
)
def nights_at_base(trip: Trip, duty: DutyState) -> Measured:
    """After a rotation across 4 hours or more, and between a late duty and an early one."""
    before = trip.duties[duty.index - 1]
    if before.duties == 0 or duty.origin != duty.base:
        return EXEMPT
    if before.widest >= FAR_ZONE:
        needed = nights_to_recover(before.widest, before.release - before.left_base)
    elif (before.night or before.late) and duty.early:
        needed = 1
    else:
        return EXEMPT
    return at_least(local_nights(trip, duty.base, before.release, duty.report), needed)


@regulation_rule(
    Kind.ALONG,
    "Since a recovery rest",
    {EASA: "ORO.FTL.235(d)"},
    says=lambda b: (
        f"The duty from {b.first.id} ends {b.value} after the last recovery rest; "
        f"the limit is {b.limit}."
    ),
)
def recovery_rest(trip: Trip, duty: DutyState) -> Measured:
    return at_most(duty.release - duty.recovered, WEEK)


@regulation_rule(
    Kind.ALONG,
    "Duty in 7 days",
    {EASA: "ORO.FTL.210(a)(1)", CAD371: "CAD 371, duty hours"},
    says=lambda b: (
        f"With the duty from {b.first.id}, 7 days hold {b.value} of duty; the limit is {b.limit}."
    ),
)
def duty_in_a_week(trip: Trip, duty: DutyState) -> Measured:
    most = 60 if trip.limits.regulation == EASA else 55
    return at_most(worked_in_a_week(trip, duty, False), most * HOUR)

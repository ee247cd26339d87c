"""Flying one more duty: from the crew's state before it, and its legs, to its state after it."""

from crewdesk.model.portable import portable
from crewdesk.model.rules import duties
from crewdesk.model.rules.limits import CAD371, EASA, FAR117, NO_REGULATION, Limits
from crewdesk.model.rules.regulations import cad371, easa, easa_acclimatisation, far117
from crewdesk.model.rules.regulations.in_flight_rest import (
    cabin_rest,
    in_flight_rest,
    landing_pilots_rest,
)
from crewdesk.model.rules.rests import rest_earned
from crewdesk.model.rules.rule import is_kept
from crewdesk.model.rules.trip import (
    AUGMENTED,
    BASIC,
    EXTENDED,
    SPLIT,
    USUAL,
    DutyState,
    Sector,
    Trip,
)
from crewdesk.model.schedule.flights import DAY
from crewdesk.model.schedule.stations import offset_at

# The first table that fits is used. Under EASA each of the later ones costs a longer rest.
FAR_TABLES = (AUGMENTED, BASIC, SPLIT, EXTENDED)
OTHER_TABLES = (BASIC, SPLIT, AUGMENTED, EXTENDED)


@portable
def briefing(limits: Limits, first: Sector, opens_pairing: bool) -> int:
    if first.deadhead:
        return limits.first_deadhead_briefing if opens_pairing else limits.later_deadhead_briefing
    return limits.briefing if opens_pairing else limits.later_briefing


@portable
def debriefing(limits: Limits, last: Sector) -> int:
    return limits.international_debriefing if last.international else limits.debriefing


@portable
def fly(trip: Trip, index: int, legs: int) -> None:
    """Fill in duty `index`, which takes the trip's next so many legs."""
    before, duty, regulation = trip.duties[index - 1], trip.duties[index], trip.limits.regulation
    duty.index, duty.first, duty.end = index, before.end, before.end + legs
    _add_up_legs(trip, before, duty)
    _carry_on(before, duty)
    clock = duty.origin
    if regulation == FAR117:
        clock = far117.acclimatise(trip, before, duty)
    elif regulation == EASA:
        clock = easa_acclimatisation.acclimatise(trip, before, duty)
    elif regulation == CAD371:
        clock = cad371.acclimatise(trip, before, duty)
    duty.offset = offset_at(trip.stations[clock], _table_time(trip, duty))
    _choose_table(trip, duty)
    duty.rest_owed = rest_earned(trip.limits, duty.period, duty.destination == duty.base)
    if regulation == FAR117:
        far117.close_duty(trip, before, duty)
    elif regulation == EASA:
        easa.close_duty(trip, before, duty)
    elif regulation == CAD371:
        cad371.close_duty(trip, before, duty)


@portable
def may_unsettle(trip: Trip, duty: DutyState) -> bool:
    """Whether the next duty's limits may be other than those of a crew that is `settled`."""
    if trip.limits.regulation == FAR117:
        return far117.may_unsettle(trip, duty)
    if trip.limits.regulation == EASA:
        return easa_acclimatisation.may_unsettle(trip, duty)
    return trip.limits.regulation == CAD371 and cad371.may_unsettle(trip, duty)


@portable
def settle(trip: Trip) -> None:
    """Give a fresh crew the past of one that has rested at the first leg, on its usual clock."""
    past, first = trip.duties[0], trip.legs[0]
    past.duties, past.release, past.destination = 1, first.departs - DAY, first.origin
    past.home = first.origin if trip.limits.regulation == EASA else past.base
    past.since = past.began = past.left_base = past.release


@portable
def _add_up_legs(trip: Trip, before: DutyState, duty: DutyState) -> None:
    limits, first, last = trip.limits, trip.legs[duty.first], trip.legs[duty.end - 1]
    duty.origin, duty.destination = first.origin, last.destination
    duty.report = first.departs - briefing(limits, first, before.duties == 0)
    duty.release = last.arrives + debriefing(limits, last)
    duty.period = duty.release - duty.report
    block, operated, deadheads, parked, pilots, facility = 0, 0, 0, duty.report, 4, 1
    for index in range(duty.first, duty.end):
        leg = trip.legs[index]
        block += leg.arrives - leg.departs
        if leg.deadhead:
            deadheads += 1
        else:
            operated += leg.arrives - leg.departs
            parked = leg.arrives
            pilots, facility = min(pilots, leg.pilots), max(facility, leg.rest_facility)
    duty.block, duty.operated, duty.deadheads = block, operated, deadheads
    duty.pilots, duty.rest_facility = pilots if operated else 2, facility
    if limits.regulation == NO_REGULATION:
        duty.sectors, duty.flying, duty.parked = duty.end - duty.first, block, last.arrives
    else:
        duty.sectors, duty.flying, duty.parked = duty.end - duty.first - deadheads, operated, parked
    duty.counted = duty.parked - duty.report
    if limits.limit_includes_debriefing and duty.sectors:
        duty.counted += duty.release - last.arrives


@portable
def _carry_on(before: DutyState, duty: DutyState) -> None:
    duty.base, duty.duties = before.base, before.duties + 1
    duty.legs = before.legs + duty.end - duty.first
    duty.state, duty.home, duty.since = before.state, before.home, before.since
    duty.stay, duty.shift = before.stay, before.shift
    duty.nights, duty.disruptive = before.nights, before.disruptive
    duty.night = duty.early = duty.late = False
    duty.extensions, duty.owed_for = 0, USUAL
    if before.duties:
        duty.rest = duty.report - before.release
        duty.began, duty.recovered = before.began, before.recovered
    else:
        duty.rest, duty.began, duty.recovered = 0, duty.report, duty.report
    if before.duties and duty.origin != duty.base:
        duty.left_base, duty.widest = before.left_base, before.widest
    else:
        duty.left_base, duty.widest = duty.report, 0


@portable
def _table_time(trip: Trip, duty: DutyState) -> int:
    return duty.report if trip.limits.read_at_report else trip.legs[duty.first].departs


@portable
def _choose_table(trip: Trip, duty: DutyState) -> None:
    """A duty that fits no table is judged by the most generous one that is open to it."""
    limits = trip.limits
    best, longest = BASIC, 0
    if duty.sectors and (duty.pilots > 2 or limits.split_duty or limits.planned_extension):
        for table in FAR_TABLES if limits.regulation == FAR117 else OTHER_TABLES:
            if _is_open_to(limits, duty, table) and _use_table(trip, duty, table):
                if _fits_its_table(trip, duty):
                    return
                if duty.limit > longest:
                    best, longest = table, duty.limit
    _use_table(trip, duty, best)


@portable
def _is_open_to(limits: Limits, duty: DutyState, table: int) -> bool:
    if table == AUGMENTED:
        return duty.pilots > 2 and limits.regulation != NO_REGULATION
    if table == SPLIT:
        return limits.split_duty
    return limits.planned_extension if table == EXTENDED else True


@portable
def _use_table(trip: Trip, duty: DutyState, table: int) -> bool:
    """Set the duty's limits by this table. False if the table has nothing for such a duty."""
    limits, minute = trip.limits, (_table_time(trip, duty) + duty.offset) % DAY
    row = limits.duty_table[minute]
    duty.table, duty.limit = table, row[min(max(duty.sectors, 1), len(row)) - 1]
    duty.flying_limit, duty.most_sectors = limits.flying_table[minute], 0
    if limits.regulation == FAR117:
        return far117.use_table(trip, duty, table)
    if limits.regulation == EASA:
        return easa.use_table(trip, duty, table)
    return limits.regulation != CAD371 or cad371.use_table(trip, duty, table)


@portable
def _fits_its_table(trip: Trip, duty: DutyState) -> bool:
    return (
        is_kept(duties.duty_period(trip, duty))
        and is_kept(duties.duty_margin(trip, duty))
        and is_kept(duties.flying_time(trip, duty))
        and is_kept(duties.flying_margin(trip, duty))
        and is_kept(duties.sectors(trip, duty))
        and is_kept(landing_pilots_rest(trip, duty))
        and is_kept(in_flight_rest(trip, duty))
        and is_kept(cabin_rest(trip, duty))
    )

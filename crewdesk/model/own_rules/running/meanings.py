"""What each word of a rule comes to on a trip."""

import math

from crewdesk.model.own_rules.running import codes as word
from crewdesk.model.pay.credit import NIGHT_CLOSES, NIGHT_OPENS, Pay, credit_of_duty, credit_terms
from crewdesk.model.portable import portable
from crewdesk.model.rules.clocks import base_day, last_day, local, minutes_within
from crewdesk.model.rules.duties import RED_EYE
from crewdesk.model.rules.sits import changes_tail
from crewdesk.model.rules.trip import DutyState, Sector, Trip
from crewdesk.model.schedule.flights import DAY

NO_VALUE = math.nan
_FIRST_WEEKDAY = 3  # 1970 began on a Thursday


@portable
def of_leg(asked: int, trip: Trip, base: int, leg: Sector) -> float:
    if asked == word.ORIGIN:
        return leg.origin
    if asked == word.DESTINATION:
        return leg.destination
    if asked == word.DEADHEAD:
        return 1.0 if leg.deadhead else 0.0
    if asked == word.BLOCK:
        return leg.arrives - leg.departs
    if asked == word.RED_EYE:
        return 1.0 if _is_red_eye(trip, base, leg) else 0.0
    if asked == word.INTERNATIONAL:
        return 1.0 if leg.international else 0.0
    if asked == word.ORIGIN_COUNTRY:
        return trip.stations[leg.origin].country
    if asked == word.DESTINATION_COUNTRY:
        return trip.stations[leg.destination].country
    if asked == word.FLIGHT:
        return leg.number
    if asked == word.FLIGHT_NUMBER:
        return leg.digits if leg.digits >= 0 else NO_VALUE
    if asked == word.FLEET:
        return leg.fleet
    if asked == word.ARRIVAL or asked == word.BASE_ARRIVAL:
        return local(trip, leg.destination if asked == word.ARRIVAL else base, leg.arrives) % DAY
    clock = base if asked == word.BASE_DEPARTURE else leg.origin
    return _of_moment(asked, local(trip, clock, leg.departs))


@portable
def of_connection(asked: int, trip: Trip, duty: DutyState, leg: int) -> float:
    """The connection into this leg."""
    is_rest = leg == duty.first
    if asked == word.IS_REST:
        return 1.0 if is_rest else 0.0
    if asked == word.AIRCRAFT_CHANGE:
        return 1.0 if not is_rest and changes_tail(trip.legs[leg - 1], trip.legs[leg]) else 0.0
    if asked == (word.SIT if is_rest else word.LAYOVER):
        return NO_VALUE
    return duty.rest if is_rest else trip.legs[leg].departs - trip.legs[leg - 1].arrives


@portable
def of_duty(asked: int, pay: Pay, trip: Trip, duty: DutyState, last: int) -> float:
    """`last` is the place of the last duty that is known."""
    if asked == word.BASE:
        return duty.base
    if asked == word.PERIOD:
        return duty.period
    if asked == word.FLIGHTS:
        return duty.end - duty.first
    if asked == word.SECTORS:
        return duty.end - duty.first - duty.deadheads
    if asked == word.DEADHEADS:
        return duty.deadheads
    if asked == word.BLOCK:
        return duty.block
    if asked == word.FLYING:
        return duty.operated
    if asked == word.IS_FIRST:
        return 1.0 if duty.duties == 1 else 0.0
    if asked == word.IS_LAST:
        return 1.0 if duty.index == last else 0.0
    if asked == word.DUTY_NUMBER:
        return duty.duties
    if asked == word.LAYOVER_BEFORE:
        return duty.rest if duty.duties > 1 else NO_VALUE
    if asked == word.LAYOVER_AFTER:
        return trip.duties[duty.index + 1].rest if duty.index < last else NO_VALUE
    if asked == word.REPORT or asked == word.WEEKDAY or asked == word.DATE:
        return _of_moment(asked, local(trip, duty.origin, duty.report))
    if asked == word.RELEASE or asked == word.RELEASE_WEEKDAY or asked == word.RELEASE_DATE:
        return _of_moment(asked, local(trip, duty.destination, duty.release))
    if asked == word.BASE_REPORT or asked == word.BASE_RELEASE:
        return (
            local(trip, duty.base, duty.report if asked == word.BASE_REPORT else duty.release) % DAY
        )
    if asked == word.NIGHT_MINUTES:
        return on_duty_within(trip, duty, NIGHT_OPENS, NIGHT_CLOSES)
    if asked == word.CREDIT:
        return credit_of_duty(pay, trip, duty)
    if asked == word.BASE_COUNTRY:
        return trip.stations[duty.base].country
    if asked == word.FLEET:
        return _first_fleet(trip, duty.first, duty.end)
    return _of_its_legs(asked, trip, duty)


@portable
def of_pairing(asked: int, pay: Pay, trip: Trip, last: DutyState, ends_on: int) -> float:
    if asked == word.DAYS or asked == word.PLANNED_DAYS:
        day = last_day(trip, last) if asked == word.DAYS else ends_on
        return day - base_day(trip, last, last.began) + 1
    if asked == word.DUTIES:
        return last.duties
    if asked == word.TIME_AWAY:
        return last.release - last.began
    if asked == word.FLIGHTS:
        return last.legs
    if asked == word.CREDIT:
        return max(credit_terms(pay, trip, last))
    return _first_fleet(trip, 0, last.end)


@portable
def on_duty_within(trip: Trip, duty: DutyState, opens: int, closes: int) -> float:
    report = local(trip, duty.base, duty.report)
    return minutes_within(report, report + duty.period, opens, closes)


@portable
def _of_moment(asked: int, moment: int) -> float:
    if asked == word.WEEKDAY or asked == word.RELEASE_WEEKDAY:
        return (moment // DAY + _FIRST_WEEKDAY) % 7
    return moment // DAY if asked == word.DATE or asked == word.RELEASE_DATE else moment % DAY


@portable
def _of_its_legs(asked: int, trip: Trip, duty: DutyState) -> float:
    changes = 0.0
    for index in range(duty.first, duty.end):
        leg = trip.legs[index]
        if asked == word.AIRCRAFT_CHANGES:
            if index > duty.first and changes_tail(trip.legs[index - 1], leg):
                changes += 1
        elif (
            leg.international if asked == word.INTERNATIONAL else _is_red_eye(trip, duty.base, leg)
        ):
            return 1.0
    return changes


@portable
def _is_red_eye(trip: Trip, base: int, leg: Sector) -> bool:
    leaves = local(trip, base, leg.departs)
    return minutes_within(leaves, leaves + leg.arrives - leg.departs, RED_EYE, RED_EYE + 1) > 0


@portable
def _first_fleet(trip: Trip, first: int, end: int) -> float:
    for index in range(first, end):
        if not trip.legs[index].deadhead:
            return trip.legs[index].fleet
    return NO_VALUE

"""Credit: the minutes for which a pairing is paid. It is the greatest of several terms."""

from dataclasses import dataclass
from typing import NamedTuple

from crewdesk.model.portable import portable
from crewdesk.model.rules.clocks import base_day, last_day, local, minutes_within
from crewdesk.model.rules.trip import DutyState, Trip
from crewdesk.model.schedule.flights import DAY, HOUR
from crewdesk.model.settings.costs import Costs

NIGHT_OPENS, NIGHT_CLOSES = 22 * HOUR, 30 * HOUR
# In the order of `credit_terms`. Of equal terms, the first is said to decide.
TERMS = ("flying", "duty rig", "duty by duty", "daily minimum", "daily average", "trip rig")


@dataclass(slots=True, frozen=True)
class Pay:
    """The settings of the same names, as plain numbers."""

    duty_credit: float
    away_credit: float
    duty_rig: float
    night_rig: float
    least_duty_credit: int
    least_day_credit: int
    average_day_credit: int
    deadhead_credit: float
    guarantee_minutes: int
    guarantee_rate: float


def pay_of(costs: Costs) -> Pay:
    return Pay(
        costs.duty_credit,
        costs.away_credit,
        costs.duty_rig,
        costs.duty_rig if costs.night_rig is None else costs.night_rig,
        costs.least_duty_credit,
        costs.least_day_credit,
        costs.average_day_credit,
        costs.deadhead_credit,
        costs.guarantee_minutes,
        costs.guarantee_rate,
    )


class Credit(NamedTuple):
    minutes: float = 0.0
    term: str = TERMS[0]  # the one that decided it


@portable
def credited_flying(pay: Pay, duty: DutyState) -> float:
    return duty.operated + pay.deadhead_credit * (duty.block - duty.operated)


@portable
def credit_of_duty(pay: Pay, trip: Trip, duty: DutyState) -> float:
    rig = pay.duty_rig * duty.period
    if pay.night_rig != pay.duty_rig:
        report = local(trip, duty.base, duty.report)
        night = minutes_within(report, report + duty.period, NIGHT_OPENS, NIGHT_CLOSES)
        rig += (pay.night_rig - pay.duty_rig) * night
    return max(credited_flying(pay, duty), rig, pay.least_duty_credit)


@portable
def credit_of_days(
    pay: Pay, trip: Trip, last: DutyState, first_day: int, end_day: int
) -> tuple[float, float]:
    """Of the calendar days from one up to another: their flying, and what their minimum adds."""
    flying, added = 0.0, 0.0
    for day in range(first_day, end_day):
        flown = 0.0
        for index in range(last.end):
            leg = trip.legs[index]
            leaves = local(trip, last.base, leg.departs) - day * DAY
            lands = leaves + leg.arrives - leg.departs
            if leaves < DAY and lands > 0:
                within = (lands if lands < DAY else DAY) - (leaves if leaves > 0 else 0)
                flown += pay.deadhead_credit * within if leg.deadhead else within
        flying += flown
        added += max(0.0, pay.least_day_credit - flown)
    return flying, added


@portable
def paid_from(trip: Trip) -> int:
    """A carried-in crew's time up to its last release was the last plan's."""
    return trip.duties[0].release if trip.duties[0].duties else trip.duties[1].report


@portable
def credit_terms(
    pay: Pay, trip: Trip, last: DutyState
) -> tuple[float, float, float, float, float, float]:
    flying, on_duty, by_duty, by_day = 0.0, 0, 0.0, 0.0
    for index in range(1, last.index + 1):
        duty = trip.duties[index]
        flying += credited_flying(pay, duty)
        on_duty += duty.period
        by_duty += credit_of_duty(pay, trip, duty)
    first_day = base_day(trip, last, trip.duties[1].report)
    end_day = max(first_day, last_day(trip, last)) + 1
    if pay.least_day_credit:
        flown, added = credit_of_days(pay, trip, last, first_day, end_day)
        by_day = flown + added
    by_average = float(pay.average_day_credit * (end_day - first_day))
    away = last.release - paid_from(trip)
    return flying, pay.duty_credit * on_duty, by_duty, by_day, by_average, pay.away_credit * away


def credit(pay: Pay, trip: Trip) -> Credit:
    terms = credit_terms(pay, trip, trip.duties[-1])
    minutes = max(terms)
    deciding = 0
    while terms[deciding] < minutes - 1e-9:
        deciding += 1
    return Credit(minutes, TERMS[deciding])


@portable
def guarantee(pay: Pay, trip: Trip, duty: DutyState) -> float:
    """What is paid for flying short of the duty guarantee. A real deadhead does not pay it off."""
    flown = duty.operated if trip.limits.real_deadheads else duty.block
    return pay.guarantee_rate * max(0, pay.guarantee_minutes - flown)

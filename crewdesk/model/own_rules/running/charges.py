"""What the solver asks of the own rules. FORBIDDEN is infinite, and so is a division by zero.

A pairing pays the `duty_charge` of each duty in turn, and then its `pairing_charge`.
"""

from crewdesk.model.own_rules.running import codes
from crewdesk.model.own_rules.running.interpreter import DIVIDED_BY_ZERO, FORBIDDEN, Program, run
from crewdesk.model.portable import portable
from crewdesk.model.rules.trip import DutyState, Trip


@portable
def duty_charge(program: Program, trip: Trip, duty: DutyState) -> float:
    """For the duty, its sits, the rest before it, and what the duty before left open."""
    if program.parts[codes.ON_PAIRINGS] == 0:
        return 0.0
    at = duty.index
    charge = _charge(_answer(program, trip, codes.ON_DUTIES, at, duty.first, at, 0))
    if duty.duties > 1:
        charge += _charge(_answer(program, trip, codes.ON_RESTS, at, duty.first, at, 0))
    if at > 1:
        charge += _charge(_answer(program, trip, codes.ON_DUTIES_LOOKING_AHEAD, at - 1, 0, at, 0))
    for leg in range(duty.first + 1, duty.end):
        charge += _charge(_answer(program, trip, codes.ON_SITS, at, leg, at, 0))
    return charge


@portable
def lone_duty_charge(program: Program, trip: Trip, duty: DutyState) -> float:
    """At most its `duty_charge`, from only the duty, its base and whether it is the first."""
    at = duty.index
    charge = max(0.0, _answer(program, trip, codes.SURE_OF_DUTIES, at, duty.first, at, 0))
    for leg in range(duty.first + 1, duty.end):
        charge += _charge(_answer(program, trip, codes.ON_SITS, at, leg, at, 0))
    return charge


@portable
def pairing_charge(program: Program, trip: Trip, last: DutyState) -> float:
    at = last.index
    left_open = _charge(_answer(program, trip, codes.ON_DUTIES_LOOKING_AHEAD, at, 0, at, 0))
    return left_open + _charge(_answer(program, trip, codes.ON_PAIRINGS, at, 0, at, 0))


@portable
def least_pairing_charge(program: Program, trip: Trip, duty: DutyState, last_day: int) -> float:
    """At most the `pairing_charge` of any pairing that begins so, and has this `last_day`."""
    at = duty.index
    return max(0.0, _answer(program, trip, codes.SURE_OF_BEGINNINGS, at, 0, at, last_day))


@portable
def meets(program: Program, trip: Trip, last: DutyState) -> int:
    """Bit n is set if the pairing counts towards the share that `plan_limits[n]` limits."""
    at = last.index
    return int(max(0.0, _answer(program, trip, codes.PLAN_LIMITS, at, 0, at, 0)))


@portable
def _answer(
    program: Program, trip: Trip, part: int, duty: int, leg: int, last: int, ends_on: int
) -> float:
    start, end = program.parts[part], program.parts[part + 1]
    return run(program, trip, start, end, duty, leg, last, ends_on) if start < end else 0.0


@portable
def _charge(answer: float) -> float:
    return FORBIDDEN if answer == DIVIDED_BY_ZERO else max(0.0, answer)

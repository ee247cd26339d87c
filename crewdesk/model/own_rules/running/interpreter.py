"""A small stack machine. Its only loops are over a trip's duties and legs, so it always ends."""

import math
from typing import NamedTuple

from crewdesk.model.own_rules.running import codes as op
from crewdesk.model.own_rules.running.meanings import (
    NO_VALUE,
    of_connection,
    of_duty,
    of_leg,
    of_pairing,
    on_duty_within,
)
from crewdesk.model.pay.credit import Pay
from crewdesk.model.portable import portable
from crewdesk.model.rules.trip import Trip
from crewdesk.model.settings.declaration import DEAREST

FORBIDDEN = math.inf
NOT_MET, DIVIDED_BY_ZERO = -1.0, -2.0


class Program(NamedTuple):
    """The solver holds each list as an array, and gives each of its threads a stack."""

    instructions: list[int]
    operands: list[int]  # a word, where to jump to, or a count
    steps: list[int]
    figures: list[float]
    parts: list[int]  # where each part starts, and where the last one ends
    stack: list[float]
    pay: Pay


@portable
def run(
    program: Program, trip: Trip, start: int, end: int, duty: int, leg: int, last: int, ends_on: int
) -> float:
    """What the rules from `start` to `end` charge in all, with this duty and this leg in hand."""
    instructions, operands, stack = program.instructions, program.operands, program.stack
    charged, top, ahead = NOT_MET, -1, start
    while ahead < end:
        here = ahead
        doing, operand, ahead = instructions[here], operands[here], here + 1
        if doing <= op.WITHIN:
            top += 1
            if doing == op.PUSH:
                stack[top] = program.figures[here]
            else:
                stack[top] = _read(program, trip, here, duty, leg, last, ends_on)
        elif doing <= op.JUMP_IF:
            if (stack[top] > 0) == (doing == op.JUMP_IF):
                ahead = operand
            top -= 1
        elif doing == op.JUMP:
            ahead = operand
        elif doing <= op.AT_LEAST:
            top -= 1
            stack[top] = 1.0 if _holds(doing, stack[top], stack[top + 1]) else 0.0
        elif doing <= op.KEEP_HIGHEST:
            top -= 1
            if doing == op.DIVIDE and stack[top + 1] == 0:
                return DIVIDED_BY_ZERO
            stack[top] = _combined(doing, stack[top], stack[top + 1])
        elif doing <= op.NOT_AMONG:
            found = False
            for option in range(ahead, ahead + operand):
                found = found or program.figures[option] == stack[top]
            holds = found == (doing == op.AMONG) and not math.isnan(stack[top])
            stack[top], ahead = 1.0 if holds else 0.0, ahead + operand
        elif doing == op.OPEN_DUTIES:
            duty = 0
        elif doing == op.NEXT_DUTY:
            if duty == last:
                ahead = operand
            else:
                duty += 1
                leg = trip.duties[duty].first
        elif doing == op.OPEN_LEGS:
            leg = trip.duties[duty].first + operand - 1
        elif doing == op.NEXT_LEG:
            leg += 1
            if leg >= trip.duties[duty].end:
                ahead = operand
        elif doing == op.CHARGE:
            price = min(stack[top], DEAREST) if stack[top] > 0 else 0.0
            charged, top = max(charged, 0.0) + price, top - 1
        else:
            return FORBIDDEN
    return charged


@portable
def _read(
    program: Program, trip: Trip, here: int, at: int, leg: int, last: int, ends_on: int
) -> float:
    doing, asked, steps = program.instructions[here], program.operands[here], program.steps[here]
    if steps & op.FIRST_DUTY:
        at = 1
    elif steps & op.PREVIOUS_DUTY:
        if at == 1:
            return NO_VALUE
        at -= 1
    duty = trip.duties[at]
    if doing == op.READ_DUTY:
        return of_duty(asked, program.pay, trip, duty, last)
    if doing == op.READ_LEG:
        if steps & op.INBOUND:
            leg -= 1
        elif steps & op.FIRST_LEG:
            leg = duty.first
        elif steps & op.LAST_LEG:
            leg = duty.end - 1
        return of_leg(asked, trip, duty.base, trip.legs[leg]) if leg >= 0 else NO_VALUE
    if doing == op.READ_CONNECTION:
        return of_connection(asked, trip, duty, leg)
    if doing == op.READ_PAIRING:
        return of_pairing(asked, program.pay, trip, duty, ends_on)
    return on_duty_within(trip, duty, asked, int(program.figures[here]))


@portable
def _holds(comparison: int, left: float, right: float) -> bool:
    if comparison == op.EQUAL:
        return left == right
    if comparison == op.UNEQUAL:
        return left < right or left > right  # != would hold of a word with no value
    if comparison == op.LESS:
        return left < right
    if comparison == op.AT_MOST:
        return left <= right
    return left > right if comparison == op.MORE else left >= right


@portable
def _combined(doing: int, left: float, right: float) -> float:
    if math.isnan(right):
        return left if doing >= op.ADD_TO_TOTAL else NO_VALUE
    if math.isnan(left):
        return right if doing > op.ADD_TO_TOTAL else NO_VALUE
    if doing == op.ADD or doing == op.ADD_TO_TOTAL:
        return left + right
    if doing == op.SUBTRACT:
        return left - right
    if doing == op.MULTIPLY:
        return left * right
    if doing == op.DIVIDE:
        return left / right
    return min(left, right) if doing == op.LOWER or doing == op.KEEP_LOWEST else max(left, right)

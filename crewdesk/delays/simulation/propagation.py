"""Lateness passed along a duty, for many runs at once. Simulation and replay both rest on it."""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from crewdesk.model.evaluation.expected_waits import Floats
from crewdesk.model.evaluation.timed_pairing import ROUNDING, Rest, TimedDuty, TimedLeg
from crewdesk.model.schedule.flights import Flight
from crewdesk.model.settings.rule_set import Rules

# A flight's overrun in each run, given how long it was held in that run.
Overruns = Callable[[Flight, Floats], Floats]


class Wait(NamedTuple):
    before: TimedLeg
    leg: TimedLeg
    held: Floats


class FlownDuty(NamedTuple):
    waits: list[Wait]  # of the flights that the crew operates, after the duty's first
    late: Floats  # at its last arrival


def fly(duty: TimedDuty, overruns: Overruns, runs: int) -> FlownDuty:
    """The first flight leaves on time, and early is on time. A ride passes lateness on too."""
    late = np.maximum(0, overruns(duty.first, np.zeros(runs)))
    waits = []
    for before, leg in pairwise(duty.legs):
        held = late - (leg.sit - leg.min_sit)
        held[held <= ROUNDING] = 0
        late = np.maximum(0, held + overruns(leg.flight, held))
        if not leg.deadhead:
            waits.append(Wait(before, leg, held))
    return FlownDuty(waits, late)


class Margin(NamedTuple):
    """The most minutes by which a duty may end late. Below 0, the rule is broken as planned."""

    duty: TimedDuty
    to_limit: int
    to_short_rest: int | None  # None for a pairing's last duty


def margins(duties: tuple[TimedDuty, ...], rules: Rules) -> Iterator[Margin]:
    rests = [duty.rest_before for duty in duties[1:]]
    for duty, rest in zip(duties, [*rests, None], strict=False):
        to_short_rest = _rest_margin(duty, rest, rules) if rest else None
        yield Margin(duty, duty.limit - duty.counted, to_short_rest)


def _rest_margin(duty: TimedDuty, rest: Rest, rules: Rules) -> int:
    # Ending late both shortens the rest and lengthens the duty, which may earn a longer one.
    def too_short(late: int) -> bool:
        return rest.minutes - late < max(rest.minimum, rules.rest_earned(duty.period + late))

    return bisect_left(range(rest.minutes + 1), True, key=too_short) - 1

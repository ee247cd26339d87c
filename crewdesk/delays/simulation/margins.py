"""How late a duty may run before it times out, or leaves too short a rest."""

from bisect import bisect_left
from collections.abc import Iterator
from typing import NamedTuple

from crewdesk.model.evaluation.timed_pairing import Rest, TimedDuty, TimedPairing
from crewdesk.model.rules.limits import Limits
from crewdesk.model.rules.rests import rest_earned


class Margin(NamedTuple):
    """The most minutes of lateness that keep a rule. Below 0, it is broken as planned."""

    duty: TimedDuty
    counted_to: int | None  # the index of the leg that the limit runs to, if one applies
    to_limit: int
    to_short_rest: int | None  # at the last leg. None for a pairing's last duty.


def margins(pairing: TimedPairing) -> Iterator[Margin]:
    rests = [duty.rest_before for duty in pairing.duties[1:]]
    for duty, rest in zip(pairing.duties, [*rests, None], strict=False):
        # Under a regulation, a deadhead after the last operated flight is no part of the FDP.
        ends = (n for n, leg in enumerate(duty.legs) if leg.flight.arrives == duty.state.parked)
        to_short_rest = _rest_margin(duty, rest, pairing.trip.limits) if rest else None
        yield Margin(duty, next(ends, None), duty.limit - duty.counted, to_short_rest)


def _rest_margin(duty: TimedDuty, rest: Rest, limits: Limits) -> int:
    # Ending late both shortens the rest and lengthens the duty, which may earn a longer one.
    def too_short(late: int) -> bool:
        earned = rest_earned(limits, duty.period + late, False)
        return rest.minutes - late < max(rest.minimum, earned)

    return bisect_left(range(rest.minutes + 1), True, key=too_short) - 1

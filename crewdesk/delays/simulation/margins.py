"""How late a duty may run before it times out, or leaves too short a rest."""

from bisect import bisect_left
from collections.abc import Iterator
from typing import NamedTuple

from crewdesk.model.evaluation.timed_pairing import Rest, TimedDuty
from crewdesk.model.settings.rule_set import Rules


class Margin(NamedTuple):
    """The most minutes of lateness that keep a rule. Below 0, it is broken as planned."""

    duty: TimedDuty
    counted_to: int | None  # the index of the leg that the limit runs to, if one applies
    to_limit: int
    to_short_rest: int | None  # at the last leg. None for a pairing's last duty.


def margins(duties: tuple[TimedDuty, ...], rules: Rules) -> Iterator[Margin]:
    rests = [duty.rest_before for duty in duties[1:]]
    for duty, rest in zip(duties, [*rests, None], strict=False):
        counted = (
            n for n, leg in enumerate(duty.legs) if not (leg.deadhead and rules.real_deadheads)
        )
        to_short_rest = _rest_margin(duty, rest, rules) if rest else None
        yield Margin(duty, max(counted, default=None), duty.limit - duty.counted, to_short_rest)


def _rest_margin(duty: TimedDuty, rest: Rest, rules: Rules) -> int:
    # Ending late both shortens the rest and lengthens the duty, which may earn a longer one.
    def too_short(late: int) -> bool:
        return rest.minutes - late < max(rest.minimum, rules.rest_earned(duty.period + late))

    return bisect_left(range(rest.minutes + 1), True, key=too_short) - 1

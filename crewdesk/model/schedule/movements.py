"""Following tail numbers from flight to flight, in a schedule or a history."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from crewdesk.model.schedule.flights import DAY, Flight


class Movement(NamedTuple):
    tail: str
    departs: int  # instants, as scheduled
    arrives: int
    origin: str
    destination: str


def movements_of(flights: Sequence[Flight]) -> list[Movement]:
    return [Movement(f.tail, f.departs, f.arrives, f.origin, f.destination) for f in flights]


def inbound(movements: Sequence[Movement]) -> list[int | None]:
    """For each movement, the index of the one that brings its aircraft, by tail number."""
    found: list[int | None] = [None] * len(movements)
    in_order = sorted(range(len(movements)), key=lambda index: movements[index][:2])
    for first, second in pairwise(in_order):
        before, after = movements[first], movements[second]
        if after.tail and (before.tail, before.destination) == (after.tail, after.origin):
            found[second] = first
    return found


def ground_times(
    movements: Sequence[Movement], brought_by: Sequence[int | None]
) -> list[int | None]:
    """Each aircraft's scheduled minutes at the gate before it leaves, up to a day.

    None without a tail number. An aircraft that no flight brings has stood there all day.
    """
    return [
        (DAY if before is None else min(DAY, each.departs - movements[before].arrives))
        if each.tail
        else None
        for each, before in zip(movements, brought_by, strict=True)
    ]

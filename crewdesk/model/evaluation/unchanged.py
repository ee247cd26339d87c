"""What an edit left alone, found without a Python loop over a month's pairings."""

from collections.abc import Iterator, Sequence
from itertools import compress, count
from operator import is_not
from typing import NamedTuple

_NEARBY = 50  # places: a hand edit changes far fewer in a row


class Run(NamedTuple):
    before: slice
    after: slice


def unchanged_runs(before: Sequence[object], after: Sequence[object]) -> Iterator[Run]:
    """Stretches of the very same objects in both, in order. What was reordered counts as new."""
    old = new = 0
    while start := _next_shared(before, after, old, new):
        old, new = start
        differing = compress(count(), map(is_not, before[old:], after[new:]))
        length = next(differing, min(len(before) - old, len(after) - new))
        yield Run(slice(old, old + length), slice(new, new + length))
        old, new = old + length, new + length


def _next_shared(
    before: Sequence[object], after: Sequence[object], old: int, new: int
) -> tuple[int, int] | None:
    for reach in (_NEARBY, len(before) + len(after)):
        places = dict(zip(map(id, before[old : old + reach]), count(old)))
        for place, each in enumerate(after[new : new + reach], new):
            if id(each) in places:
                return places[id(each)], place
    return None

"""The duties of a network: all of them where they are few enough, else those that can be best."""

import numpy as np

from crewdesk.solver.arrays import NONE, Floats, Ints, offsets
from crewdesk.solver.covering.network.growing import LABEL, Growth, grow_duties
from crewdesk.solver.covering.network.layout import Duties, Network, Terms
from crewdesk.solver.covering.network.listing import describe_duties, list_duties
from crewdesk.solver.refusals import too_many_duties
from crewdesk.solver.robustness.layout import Spread

MOST_LISTED = MOST_DUTIES = 12_000_000  # about 1 GB while they are priced
LISTED_FOR_A_FLIGHT = 600  # past this, growing them at each round is quicker
ALWAYS_LISTED = 200_000
MOST_LABELS = 2_000_000


def all_duties(network: Network, terms: Terms) -> Duties | None:
    """Every legal duty, or None if there are too many."""
    room = min(MOST_LISTED, max(ALWAYS_LISTED, LISTED_FOR_A_FLIGHT * len(network.flights)))
    legs = _room_for(room, terms)
    found = list_duties(network, terms, legs, np.empty((3, legs.shape[1]), dtype=np.int64))
    return None if found == NONE else _described(network, terms, legs[:found].copy())


def promising_duties(
    network: Network, terms: Terms, spread: Spread, growth: Growth, duals: Floats
) -> Duties:
    legs, labels = _room_for(MOST_DUTIES, terms), np.empty(MOST_LABELS, dtype=LABEL)
    newest = np.full(len(network.flights), NONE)
    found = grow_duties(network, terms, spread, growth, duals, labels, newest, legs)
    if found == NONE:
        raise too_many_duties(MOST_DUTIES)
    return _described(network, terms, legs[:found].copy())


def _room_for(duties: int, terms: Terms) -> Ints:
    # The system lends memory only to the pages that are written.
    return np.empty((duties, terms.longest_span.shape[1]), dtype=np.int32)


def _described(network: Network, terms: Terms, legs: Ints) -> Duties:
    duties = Duties(
        of=offsets(np.ascontiguousarray(legs[:, 0]), len(network.flights)),
        legs=legs,
        size=np.empty(len(legs), dtype=np.uint8),
        last=np.empty(len(legs), dtype=np.uint32),
        block=np.empty(len(legs), dtype=np.uint16),
        span=np.empty(len(legs), dtype=np.uint16),
        cost=np.empty(len(legs)),
    )
    describe_duties(network, terms, duties)
    return duties

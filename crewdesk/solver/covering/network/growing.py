"""Growing only the duties that can be best at given duals, where there are too many to list.

From each first flight, duties grow one flight at a time. Of two with the same last flight and
size, one is dropped if the other is sure to do at least as well whatever follows.
"""

from typing import Any, NamedTuple

from crewdesk.solver.arrays import NONE, Floats, Ints, Records, record
from crewdesk.solver.compiling import kernel, step
from crewdesk.solver.covering.network.layout import Network, Terms
from crewdesk.solver.covering.network.listing import sit_cost
from crewdesk.solver.robustness.lateness import overshoot, pass_on, spare_minutes
from crewdesk.solver.robustness.layout import BASE, RISK, Spread

LABEL = record(
    value="f8",
    late="f8",
    block="i4",
    last="i4",
    size="i4",
    parent="i4",
    rival="i4",  # the next live label with the same last flight and size
    extreme="?",
    live="?",
)


class Growth(NamedTuple):
    model: int
    cost_weight: float
    robustness_weight: float
    block_price: float  # the most that a minute more or less of flying can be worth


@kernel
def grow_duties(
    network: Network,
    terms: Terms,
    spread: Spread,
    growth: Growth,
    duals: Floats,
    labels: Records,
    newest: Ints,
    legs: Ints,
) -> int:
    """Fill `legs`. Returns the number of duties, or NONE if `legs` or `labels` is too small.

    newest[flight] is scratch, all NONE: the newest label that ends with that flight.
    """
    found = 0
    for first in range(len(network.flights)):
        flight, label = network.flights[first], labels[0]
        label.value, label.block = 0.0, flight.arrives - flight.departs
        label.late = 0.0 if growth.model == BASE else max(0.0, flight.mean)
        label.last, label.size, label.parent = first, 1, NONE
        label.extreme, label.live = False, True
        used, parent = 1, 0
        while parent < used:
            last = labels[parent].last
            if labels[parent].live and labels[parent].size < legs.shape[1]:
                for sit in range(network.sits_of[last], network.sits_of[last + 1]):
                    if used == len(labels):
                        return NONE
                    child = labels[used]
                    child.last, child.parent = network.sits[sit], parent
                    if _extend(network, terms, spread, growth, duals, flight, labels, child):
                        used += _admit(network, terms, growth, flight, labels, newest, used)
            parent += 1
        for index in range(used):
            label = labels[index]
            newest[label.last] = NONE
            span = network.flights[label.last].arrives - flight.departs
            if label.live and span <= terms.longest_span[flight.band, label.size - 1]:
                if found == len(legs):
                    return NONE
                _write(labels, index, legs[found])
                found += 1
    return found


@step
def _extend(
    network: Network,
    terms: Terms,
    spread: Spread,
    growth: Growth,
    duals: Floats,
    first: Any,
    labels: Records,
    child: Any,
) -> bool:
    """Fill in a label from its parent and its last flight. False if no legal duty starts so."""
    parent = labels[child.parent]
    before, after = network.flights[parent.last], network.flights[child.last]
    child.size, child.block = parent.size + 1, parent.block + after.arrives - after.departs
    if (
        after.arrives - first.departs > terms.longest_prefix[first.band, parent.size]
        or child.block > terms.most_flying[first.band]
    ):
        return False
    late, robustness, extreme = 0.0, 0.0, False
    if growth.model != BASE:
        late, robustness, extreme = pass_on(terms.sits, growth.model, before, after, parent.late)
    if growth.model == RISK:  # an estimate, good enough to choose by: the true `r` comes later
        room = spare_minutes(terms.sits, before, after)
        robustness = overshoot(spread, parent.late, before.sd, room)[1]
    child.late, child.extreme, child.live = late, parent.extreme or extreme, True
    child.value = parent.value - duals[child.last] + growth.robustness_weight * robustness
    child.value += growth.cost_weight * sit_cost(terms, before, after)
    return True


@step
def _admit(
    network: Network,
    terms: Terms,
    growth: Growth,
    first: Any,
    labels: Records,
    newest: Ints,
    index: int,
) -> bool:
    """Keep a new label unless a rival beats it, and drop the rivals that it beats."""
    label = labels[index]
    landed = network.flights[label.last].arrives - first.departs
    time_left = terms.longest_prefix[first.band, label.size - 1] - landed
    safe_block = terms.most_flying[first.band] - time_left
    head = newest[label.last]
    rival = head if head != NONE and labels[head].size == label.size else NONE
    label.rival = rival
    while rival != NONE:
        if _beats(terms, growth, labels[rival], label, safe_block):
            return False
        rival = labels[rival].rival
    kept = index
    while labels[kept].rival != NONE:
        rival = labels[kept].rival
        if _beats(terms, growth, label, labels[rival], safe_block):
            labels[rival].live = False
            labels[kept].rival = labels[rival].rival
        else:
            kept = rival
    newest[label.last] = index
    return True


@step
def _beats(terms: Terms, growth: Growth, one: Any, other: Any, safe_block: int) -> bool:
    """`safe_block` is so little flying that the limit on it can't be reached any more."""
    if one.late > other.late or one.extreme > other.extreme:
        return False
    if one.block > max(other.block, safe_block):
        return False
    behind = min(other.block, terms.guarantee_minutes) - min(one.block, terms.guarantee_minutes)
    handicap = growth.cost_weight * terms.guarantee_rate * max(0, behind)
    handicap += growth.block_price * abs(one.block - other.block)
    return bool(one.value + handicap <= other.value)


@step
def _write(labels: Records, index: int, legs: Ints) -> None:
    legs[:] = NONE
    while index != NONE:
        legs[labels[index].size - 1] = labels[index].last
        index = labels[index].parent

"""The forward search of pricing: legal pairings of low reduced cost, from each first flight.

It goes depth first, most promising choice first, and is pruned by the table of completions.
"""

from typing import Any, NamedTuple

from crewdesk.solver.arrays import NONE, Floats, Ints, Records, record
from crewdesk.solver.compiling import kernel, step
from crewdesk.solver.covering.network.layout import Duties, Network, PieceValues, Terms
from crewdesk.solver.covering.pricing.completions import Completions, reduced_cost

# A pairing so far. Either a duty is about to open with `flight`, or `duty` has just been flown.
LABEL = record(
    bound="f8",
    value="f8",
    start="i4",
    flight="i4",
    duty="i4",
    duties="i4",
    flights="i4",
    mergeable="?",  # its value tells all: no later charge depends on how it got here
)
# The best value with which a start has reached a flight, rested. Worse ways there are dropped.
VISIT = record(value="f8", start="i4", search="i4")


class Request(NamedTuple):
    """What to look for."""

    firsts: Ints  # the first flights to search from, in this order
    cutoff: float  # only pairings with a reduced cost below this
    every: bool  # all of them, rather than the best from each first flight
    merge: bool  # follow only the best way from a start to each flight and lane
    steps: int  # the most labels to extend for one first flight
    # After each find, its flights' duals fall until its reduced cost is 0, and by at least this
    # share, so that the next finds overlap it little. Below 0, the duals are left alone.
    damping: float


class FoundPairings(NamedTuple):
    legs: Ints  # [pairing, duty, position]
    start: Ints
    cost: Floats
    floor: Floats  # [first flight]: no pairing from it has a lower reduced cost, but those found


class Workspace(NamedTuple):
    """What the search reads, and its scratch space."""

    network: Network
    terms: Terms
    duties: Duties
    prices: PieceValues
    table: Completions
    duals: Floats
    stack: Records
    visits: Records  # [flight, lane]
    path: Ints  # the duties of the label in hand
    search: int  # counts up from 1, so that old visits need no clearing


@kernel
def search(space: Workspace, request: Request, pairings: FoundPairings) -> int:
    """Fill `pairings` and return their number. It ends early if they fill up."""
    found = 0
    for first in request.firsts:
        if found == len(pairings.cost):
            break
        before = found
        found, best = _search_from(space, request, pairings, first, found)
        if found > before and request.damping >= 0:
            _damp(space.duals, pairings.legs[before], -best, request.damping)
    return found


@step
def _search_from(
    space: Workspace, request: Request, pairings: FoundPairings, first: int, found: int
) -> tuple[int, float]:
    stack, cutoff, slot = space.stack, request.cutoff, found
    label = stack[-1]  # the spare last record holds the label in hand
    top = _push_starts(space, first, cutoff, request.merge)
    _best_to_top(stack, 0, top)
    steps = request.steps
    while top and steps and slot < len(pairings.cost):
        top -= 1
        if stack[top].bound >= cutoff:
            continue
        stack[-1] = stack[top]
        steps -= 1
        below = top
        if label.duty == NONE:
            top = _push_duties(space, label, top, cutoff)
        else:
            start = space.network.starts[label.start]
            space.path[label.duties - 1] = label.duty
            value = label.value + space.prices.end[label.flight, start.base]
            if value < cutoff:
                cost, remainder = _whole_pairing(space, start, label.duties)
                if value + remainder < cutoff:
                    _record(space, pairings, slot, label, cost)
                    found = slot + 1
                    if request.every:
                        slot += 1
                    else:
                        cutoff = value + remainder
            top = _push_rests(space, label, top, cutoff)
        _best_to_top(stack, below, top)
    pairings.floor[first] = cutoff
    for waiting in range(top):
        pairings.floor[first] = min(pairings.floor[first], stack[waiting].bound)
    return found, cutoff


@step
def _lane(space: Workspace, start: Any, duties: int, flights: int) -> int:
    state = space.terms.state[start.duties - duties, start.flights - flights]
    return int(start.base * space.terms.next_state.shape[1] + state)


@step
def _push_starts(space: Workspace, first: int, cutoff: float, merge: bool) -> int:
    top = 0
    for index in range(space.network.starts_of[first], space.network.starts_of[first + 1]):
        value = space.prices.start[index]
        lane = _lane(space, space.network.starts[index], 0, 0)
        bound = value + space.table.opening[first, lane]
        if bound < cutoff:
            label = space.stack[top]
            label.bound, label.value, label.start, label.flight = bound, value, index, first
            label.duty, label.duties, label.flights, label.mergeable = NONE, 0, 0, merge
            top += 1
    return top


@step
def _push_duties(space: Workspace, label: Any, top: int, cutoff: float) -> int:
    duties, start = space.duties, space.network.starts[label.start]
    lane = _lane(space, start, label.duties, label.flights)
    longest = start.lands_by - space.network.flights[label.flight].departs
    for duty in range(duties.of[label.flight], duties.of[label.flight + 1]):
        value = label.value + reduced_cost(duties, space.prices, space.duals, duty)
        value += duties.block[duty] * space.table.block_price[lane]
        bound = value + space.table.closing[duties.last[duty], duties.size[duty] - 1, lane]
        if bound < cutoff and duties.span[duty] <= longest:
            child = space.stack[top]
            child.bound, child.value, child.start = bound, value, label.start
            child.flight, child.duty = duties.last[duty], duty
            child.duties, child.flights = label.duties + 1, label.flights + duties.size[duty]
            child.mergeable = label.mergeable and not space.prices.extreme_duty[duty]
            top += 1
    return top


@step
def _push_rests(space: Workspace, label: Any, top: int, cutoff: float) -> int:
    network, start, last = space.network, space.network.starts[label.start], label.flight
    if label.duties == start.duties or label.flights == start.flights:
        return top
    lane = _lane(space, start, label.duties, label.flights)
    earned = space.terms.rest_earned[space.duties.span[label.duty]]
    shortest = max(earned, network.least_layover[last, start.base])
    rested = label.value + space.prices.hotel[last, start.base]
    for rest in range(network.rests_of[last], network.rests_of[last + 1]):
        following = network.rests[rest]
        layover = network.flights[following].departs - network.flights[last].arrives
        value = rested + space.prices.layover[layover]
        bound = value + space.table.opening[following, lane]
        in_time = network.flights[following].arrives <= start.lands_by
        if bound < cutoff and layover >= shortest and in_time:
            if label.mergeable:
                visit = space.visits[following, lane]
                is_ours = visit.start == label.start and visit.search == space.search
                if is_ours and visit.value <= value:
                    continue
                visit.value, visit.start, visit.search = value, label.start, space.search
            child = space.stack[top]
            child.bound, child.value, child.start = bound, value, label.start
            child.flight, child.duty = following, NONE
            child.duties, child.flights = label.duties, label.flights
            child.mergeable = label.mergeable
            top += 1
    return top


@step
def _best_to_top(stack: Records, below: int, top: int) -> None:
    best = below
    for index in range(below + 1, top):
        if stack[index].bound < stack[best].bound:
            best = index
    if best < top - 1:
        stack[-1] = stack[best]
        stack[best] = stack[top - 1]
        stack[top - 1] = stack[-1]


@step
def _whole_pairing(space: Workspace, start: Any, size: int) -> tuple[float, float]:
    """The cost of the pairing in hand, and the part of its value that no piece carried."""
    network, terms, duties, prices = space.network, space.terms, space.duties, space.prices
    cost, extremes, last = start.cost, 0, NONE
    for duty in space.path[:size]:
        if last != NONE:
            layover = network.flights[duties.legs[duty, 0]].departs - network.flights[last].arrives
            cost += terms.layover_cost[layover] + network.hotel_cost[last, start.base]
        last = duties.last[duty]
        cost += duties.cost[duty]
        extremes += prices.extreme_duty[duty]
    remainder = prices.extreme - extremes * prices.extreme_share if extremes else 0.0
    return cost + network.end_cost[last, start.base], remainder


@step
def _record(space: Workspace, pairings: FoundPairings, slot: int, label: Any, cost: float) -> None:
    pairings.start[slot], pairings.cost[slot] = label.start, cost
    legs = pairings.legs[slot]
    for duty in range(legs.shape[0]):
        for position in range(legs.shape[1]):
            flown = duty < label.duties
            legs[duty, position] = space.duties.legs[space.path[duty], position] if flown else NONE


@step
def _damp(duals: Floats, legs: Ints, gain: float, least_share: float) -> None:
    earned = 0.0
    for flight in legs.flat:
        earned += duals[flight]
    if earned > 0:
        kept = max(0.0, 1 - max(gain / earned, least_share))
        for flight in legs.flat:
            duals[flight] *= kept

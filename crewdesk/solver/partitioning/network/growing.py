"""Listing duties: every one, or where there are too many, those that can be best at given duals.

From each first leg, duties grow one leg at a time. Under duals, one is dropped if another with the
same last leg is sure to do as well whatever follows.
"""

from typing import Any, NamedTuple

from crewdesk.model.rules.limits import NO_REGULATION
from crewdesk.model.rules.sits import changes_tail
from crewdesk.solver.arrays import NEVER, NONE, Floats, Ints, Records, record
from crewdesk.solver.compiling import kernel, step
from crewdesk.solver.partitioning.network.judging import is_requested, keeps_sit_rules
from crewdesk.solver.partitioning.network.layout import Network, Tariff
from crewdesk.solver.partitioning.network.outer_limits import OuterLimits
from crewdesk.solver.robustness.lateness import pass_on
from crewdesk.solver.robustness.layout import BASE

LABEL = record(
    value="f8",
    late="f8",
    last="i4",
    parent="i4",
    rival="i4",  # the next live label with the same last leg
    size="i4",
    deadheads="i4",
    block="i4",
    operated="i4",
    sectors="i4",  # this and the next two are as the duty table counts them
    flying="i4",
    parked="i4",
    fleet="i4",
    augmented="?",
    extreme="?",
    live="?",
)


class Growth(NamedTuple):
    prunes: bool
    most_deadheads: int
    leg_values: Floats  # what each leg adds, its dual taken off. NEVER bars it.
    flights: Records  # the legs, as the measures of robustness read them
    model: int
    cost_weight: float
    robustness_weight: float
    block_price: float  # the most by which the bases' prices for an operated minute differ from 0


class Grower(NamedTuple):
    network: Network
    limits: Any
    outer: OuterLimits
    growth: Growth
    labels: Records
    newest: Ints  # [leg]: the newest label that ends with it. All NONE between first legs.


@kernel
def grow_duties(grower: Grower, firsts: Ints, duties: Ints) -> int:
    """Fill `duties` with legs. Returns their number, or NONE if there is no room."""
    network, labels, found = grower.network, grower.labels, 0
    for first in firsts:
        if not _extend(grower, first, labels[0], NONE, first):
            continue
        used, parent = 1, 0
        while parent < used:
            label = labels[parent]
            if label.live and label.size < duties.shape[1]:
                before = network.legs[label.last]
                for place in range(before.sits_from, before.sits_until):
                    if used == len(labels):
                        return NONE
                    if _extend(grower, first, labels[used], parent, network.departures[place]):
                        used += _admit(grower, used) if grower.growth.prunes else 1
            parent += 1
        for index in range(used):
            grower.newest[labels[index].last] = NONE
            if labels[index].live:
                if found == len(duties):
                    return NONE
                _write(labels, index, duties[found])
                found += 1
    return found


@step
def sit_cost(tariff: Tariff, before: Any, after: Any) -> float:
    change = tariff.aircraft_change if changes_tail(before, after) else 0.0
    return float(tariff.waiting[after.departs - before.arrives] + change)


@step
def _extend(grower: Grower, first: int, child: Any, parent: int, last: int) -> bool:
    """Fill in a label from its parent and one more leg. False if no legal duty starts so."""
    legs, limits, growth = grower.network.legs, grower.limits, grower.growth
    if growth.leg_values[last] == NEVER:
        return False
    leg, leaves = legs[last], legs[first].departs
    if leg.arrives - leaves > grower.outer.span:
        return False
    if parent == NONE:
        _start(child, leaves)
    elif not _follow(grower, child, grower.labels[parent], last):
        return False
    if leg.crew_fleet != NONE:
        if child.fleet != NONE and child.fleet != leg.crew_fleet:
            return False
        child.fleet = leg.crew_fleet
    block = leg.arrives - leg.departs
    child.last, child.parent, child.live = last, parent, True
    child.value += growth.leg_values[last]
    if parent == NONE and growth.model != BASE:
        child.late = max(0.0, growth.flights[last].mean)
    child.size += 1
    child.block += block
    if leg.deadhead:
        child.deadheads += 1
    else:
        child.operated += block
        child.augmented = child.augmented and leg.pilots > 2
    if not leg.deadhead or limits.regulation == NO_REGULATION:
        child.sectors, child.flying, child.parked = (
            child.sectors + 1,
            child.flying + block,
            leg.arrives,
        )
        longest = grower.outer.fdp[first, int(child.augmented), child.sectors - 1]
        if (
            leg.arrives - leaves > longest
            or child.flying > grower.outer.flying[first, int(child.augmented)]
        ):
            return False
    return bool(child.deadheads <= growth.most_deadheads)


@step
def _start(label: Any, leaves: int) -> None:
    label.value = label.late = 0.0
    label.size = label.deadheads = label.block = label.operated = label.sectors = label.flying = 0
    label.parked, label.fleet, label.augmented, label.extreme = leaves, NONE, True, False


@step
def _follow(grower: Grower, child: Any, parent: Any, last: int) -> bool:
    """Start the child as its parent, with the sit before its last leg."""
    network, growth = grower.network, grower.growth
    before, after = network.legs[parent.last], network.legs[last]
    if after.deadhead and parent.deadheads == growth.most_deadheads:
        return False
    if not keeps_sit_rules(network.in_force, (grower.limits, before, after)):
        return False
    if not is_requested(network.forbidden, before, after):
        return False
    child.value = parent.value + growth.cost_weight * sit_cost(network.tariff, before, after)
    child.late, child.extreme = parent.late, parent.extreme
    if growth.model != BASE:
        late, robustness, extreme = pass_on(
            grower.limits,
            growth.model,
            growth.flights[parent.last],
            growth.flights[last],
            parent.late,
        )
        child.value += growth.robustness_weight * robustness
        child.late, child.extreme = late, parent.extreme or extreme
    child.size, child.deadheads, child.block = parent.size, parent.deadheads, parent.block
    child.operated, child.sectors, child.flying = parent.operated, parent.sectors, parent.flying
    child.parked, child.fleet, child.augmented = parent.parked, parent.fleet, parent.augmented
    return True


@step
def _admit(grower: Grower, index: int) -> int:
    """Keep a new label unless a rival beats it, and drop the rivals that it beats."""
    labels = grower.labels
    label = labels[index]
    rival = label.rival = grower.newest[label.last]
    while rival != NONE:
        if _beats(grower, labels[rival], label):
            return 0
        rival = labels[rival].rival
    kept = index
    while labels[kept].rival != NONE:
        rival = labels[kept].rival
        if _beats(grower, label, labels[rival]):
            labels[rival].live = False
            labels[kept].rival = labels[rival].rival
        else:
            kept = rival
    grower.newest[label.last] = index
    return 1


@step
def _beats(grower: Grower, one: Any, other: Any) -> bool:
    if one.value > other.value or one.size > other.size or one.sectors > other.sectors:
        return False
    if one.parked > other.parked or one.late > other.late or one.extreme > other.extreme:
        return False
    # A duty of deadheads alone does not end a run of nights, so it is no substitute for an FDP.
    if (
        one.fleet != other.fleet
        or one.augmented != other.augmented
        or (one.sectors == 0) != (other.sectors == 0)
    ):
        return False
    limits, growth, tariff = grower.limits, grower.growth, grower.network.tariff
    if one.deadheads > other.deadheads and growth.most_deadheads < limits.max_flights_in_duty:
        return False
    if one.flying > other.flying and limits.flying_table[0] > 0:
        return False
    pay = tariff.pay
    flown = (one.operated, other.operated) if limits.real_deadheads else (one.block, other.block)
    behind = min(flown[1], pay.guarantee_minutes) - min(flown[0], pay.guarantee_minutes)
    credited = pay.deadhead_credit * (one.block - other.block)
    credited += (1 - pay.deadhead_credit) * (one.operated - other.operated)
    handicap = pay.guarantee_rate * max(0, behind) + tariff.credit * max(0.0, credited)
    handicap = growth.cost_weight * handicap + growth.block_price * abs(
        one.operated - other.operated
    )
    return bool(one.value + handicap <= other.value)


@step
def _write(labels: Records, index: int, legs: Ints) -> None:
    legs[:] = NONE
    while index != NONE:
        legs[labels[index].size - 1] = labels[index].last
        index = labels[index].parent

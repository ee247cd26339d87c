"""Which arcs to keep: a forward pass bounds each one's pairings, and the best are taken."""

from typing import Any

import numpy as np

from crewdesk.solver.arrays import NEVER, Ints, Records
from crewdesk.solver.compiling import kernel, step
from crewdesk.solver.partitioning.pricing import completions as table
from crewdesk.solver.partitioning.pricing.completions import Horizon, Pricing
from crewdesk.solver.partitioning.pricing.lanes import Rows, greatest, lesser, load, store

MOST_FOR_A_NODE = 64


@kernel
def sift(
    pricing: Pricing, first_day: int, last_day: int, cutoff: float, arrived: Rows, through: Any
) -> None:
    """Lower each arc's `through` to a bound on its pairings, if that is under `cutoff`.

    `arrived` is scratch: for each node, the least with which a rested crew is ready for it.
    """
    table.value_arcs(pricing, first_day, last_day)
    for day in range(first_day, last_day + 1):
        horizon = table.horizon_of(pricing, day)
        table.fill_completions(pricing, horizon)
        for node in range(horizon.first_node, horizon.end_node):
            store(arrived, node, NEVER)
        for crew in range(len(pricing.crews.carried)):
            node = table.first_node_for(pricing, horizon, crew)
            if node >= horizon.first_node:
                rest = table.resting(
                    pricing,
                    horizon,
                    pricing.crews.pasts[crew].release,
                    pricing.crews.carried[crew].hotel,
                )
                store(
                    arrived,
                    node,
                    lesser(load(arrived, node), table.carrying_on(pricing, horizon, crew) + rest),
                )
        for node in range(horizon.end_node - 1, horizon.first_node - 1, -1):
            _pass_through(pricing, horizon, node, cutoff, arrived, through)


@step
def _pass_through(
    pricing: Pricing, horizon: Horizon, index: int, cutoff: float, arrived: Rows, through: Any
) -> None:
    graph, node = pricing.graph, pricing.graph.nodes[index]
    so_far = load(arrived, index)
    if node.later >= horizon.first_node:
        store(arrived, node.later, lesser(load(arrived, node.later), so_far))
    so_far = so_far + table.waiting(pricing, horizon, node)
    if table.can_start(pricing, horizon, node):
        so_far = table.starting(pricing, horizon, node)
    if not greatest(so_far + load(pricing.table.opening, index)) < cutoff:
        return
    for place in range(node.first_arc, node.end_arc):
        arc = graph.arcs[place]
        if arc.day <= horizon.day:
            after = so_far + table.flown(pricing, arc, pricing.table.net[place])
            bound = greatest(after + table.completion(pricing, horizon, arc))
            if bound < cutoff:
                through[place] = min(through[place], bound)
                if table.can_rest(pricing, horizon, arc):
                    after = after + table.resting(pricing, horizon, arc.release, arc.hotel)
                    store(arrived, arc.rested, lesser(load(arrived, arc.rested), after))


def best_arcs(nodes: Records, through: Any, room: int) -> Ints:
    """Half the room goes to the best of all, and half to the best of each node.

    Under wild duals the best of all share a few flights, and the others would get no pairings.
    """
    is_kept = through < NEVER
    if np.count_nonzero(is_kept) > room:
        counts = np.add.reduceat(is_kept, nodes["first_arc"], dtype=np.int64)
        totals = np.bincount(np.minimum(counts, MOST_FOR_A_NODE))[::-1].cumsum()[-2::-1].cumsum()
        each = max(1, int(np.searchsorted(totals, room // 2)))
        is_kept = through < np.partition(through[is_kept], room // 2)[room // 2]
        keep_best_of_each(nodes, through, np.empty(each, np.int64), is_kept)
    return np.flatnonzero(is_kept)


@kernel
def keep_best_of_each(nodes: Records, through: Any, best: Ints, is_kept: Any) -> None:
    """`best` is scratch, as long as the number to keep."""
    for node in nodes:
        count = 0
        for arc in range(node.first_arc, node.end_arc):
            if through[arc] < (through[best[-1]] if count == len(best) else NEVER):
                count = min(count + 1, len(best))
                place = count - 1
                while place and through[best[place - 1]] > through[arc]:
                    best[place] = best[place - 1]
                    place -= 1
                best[place] = arc
        for arc in best[:count]:
            is_kept[arc] = True

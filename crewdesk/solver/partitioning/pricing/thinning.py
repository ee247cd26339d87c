"""Which arcs to keep when more are under the cutoff than there is room for."""

from typing import Any

import numpy as np

from crewdesk.solver.arrays import NEVER, Ints, Records
from crewdesk.solver.compiling import kernel

MOST_FOR_A_NODE = 64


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

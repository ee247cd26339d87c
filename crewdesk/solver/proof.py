"""Proving a plan the best, by either method."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from crewdesk.solver.arrays import Floats
from crewdesk.solver.deadline import Deadline
from crewdesk.solver.model_run import CLOSED


@dataclass(frozen=True)
class Certificate:
    """A proof: every plan's value is at least `bound` plus any one of its reduced costs."""

    bound: float
    duals: Floats


class Search(Protocol):
    value: float
    bound: float

    @property
    def is_optimal(self) -> bool: ...


def close_the_gap(
    search: Search,
    certificate: Certificate,
    unit: float,
    try_all_under: Callable[[Floats, float, Deadline], bool],
    deadline: Deadline,
) -> None:
    """A better plan can hold only pairings whose reduced cost is under the gap: try them all.

    Narrower limits come first. Each may find a better plan, and so narrow the gap itself.
    `try_all_under` says whether it proved the best plan of the pairings under a limit.
    """
    for share in (1 / 16, 1 / 4, 1):
        if search.is_optimal or search.bound == np.inf or deadline.is_over:
            return
        limit = share * (search.value - certificate.bound) + CLOSED * unit
        if certificate.bound + limit <= search.bound:
            continue
        if not try_all_under(certificate.duals, limit, deadline):
            return
        search.bound = max(search.bound, min(search.value, certificate.bound + limit))
        deadline.tell(share)

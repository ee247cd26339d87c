"""What quick, balanced and thorough mean. None of it is a time, so results repeat exactly."""

from dataclasses import dataclass

from crewdesk.model.settings.settings import Effort

SMALL = 150  # flights: up to here CBC is the master, and a proof is tried first


@dataclass(frozen=True)
class Work:
    tolerance: float  # the gain at which the root LP is settled
    pace: float  # of the dive
    revisits: float  # how many times over the windows free each flight
    good_enough: float  # the proven gap at which improving ends
    proof_flights: int  # the largest schedule on which a proof is tried
    proof_columns: int
    proof_nodes: int


WORK: dict[Effort, Work] = {
    "quick": Work(3e-4, 0.14, 2, 2e-3, SMALL, 40_000, 500),
    "balanced": Work(5e-5, 0.08, 15, 2e-4, 400, 40_000, 2000),
    "thorough": Work(1e-5, 0.05, 120, 1e-6, 1200, 60_000, 5000),
}

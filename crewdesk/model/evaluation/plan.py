"""A plan: pairings, the settings that they are judged by, and what the solver proved."""

from dataclasses import dataclass, replace
from typing import Literal, Self

from crewdesk.model.evaluation.objective import Ranges
from crewdesk.model.pairing import Pairing
from crewdesk.model.settings.settings import Settings

Status = Literal["optimal", "feasible", "time limit", "stopped"]
# "swept" is solved too, at a weight, price or budget that the trade-off chose.
Origin = Literal["solved", "swept", "repaired", "edited", "imported"]


@dataclass(frozen=True)
class Plan:
    pairings: tuple[Pairing, ...]
    settings: Settings
    status: Status = "feasible"  # how the search ended; only the evaluator says what is legal
    bound: float | None = None  # proven: no legal plan has a lower objective
    ranges: Ranges | None = None
    origin: Origin = "solved"
    seconds: float = 0.0
    retired_names: frozenset[str] = frozenset()  # dropped in this line of plans: not used again
    pattern: frozenset[str] = frozenset()  # after a roll-out, the names of the week's own pairings

    def edited(self, pairings: tuple[Pairing, ...]) -> Self:
        """After a hand edit, nothing that the solver proved is claimed any more.

        A pairing must be unlocked to be edited, so the plan gives up its own lock on it too.
        """
        plan = replace(self, pairings=pairings, status="feasible", bound=None, origin="edited")
        locked = self.settings.requests.locked
        if locked and (freed := set(locked).difference(pairings).intersection(self.pairings)):
            kept = [pairing for pairing in locked if pairing not in freed]
            return replace(plan, settings=self.settings.changed({"requests.locked": kept}))
        return plan

"""What an edit would do, before it is made."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain

from crewdesk.model.evaluation.evaluator import (
    Evaluation,
    Evaluator,
    JudgedPairing,
    missed_base_shares,
)
from crewdesk.model.evaluation.totals import block_by_base
from crewdesk.model.own_rules.plan_limits import missed_plan_limits
from crewdesk.model.words import amount, count, rounded
from crewdesk.planning.hand_edits import Edit


@dataclass(frozen=True)
class Outcome:
    """What an edit does to the pairings that it touches."""

    edit: Edit
    cost: float  # this and the next two are changes
    affected: int
    open_ends: int
    there: tuple[str, ...]  # rules broken in the pairing that the flights go to
    elsewhere: tuple[str, ...]  # and in the one that they leave, or in the plan as a whole

    @property
    def legal(self) -> bool:
        return not self.there and not self.elsewhere

    @property
    def effect(self) -> str:
        """As in "cost +230, 1 affected flight fewer"."""
        cost = f"cost {'+' if self.cost > 0 else '−'}{amount(abs(self.cost))}"
        parts = [cost if rounded(self.cost) else "same cost"]
        for change, noun in ((self.affected, "affected flight"), (self.open_ends, "open end")):
            if change:
                parts.append(f"{count(abs(change), noun)} {'more' if change > 0 else 'fewer'}")
        return ", ".join(parts)


def outcome_of(edit: Edit, evaluation: Evaluation, evaluator: Evaluator) -> Outcome:
    """Its pairings are judged afresh, so that the many that are only tried are not remembered."""
    before = [evaluation.pairings[number - 1] for number in edit.replaced if number]
    after = [evaluator.judge_afresh(new) for each in edit.replaced.values() for new in each]
    had, has = ({p.timed.crew for p in side if p.timed.crew} for side in (before, after))
    trips_home = (len(had) - len(has)) * evaluation.settings.costs.positioning
    there = [v.message for p in after if p.pairing == edit.focus for v in p.violations]
    elsewhere = [v.message for p in after if p.pairing != edit.focus for v in p.violations]
    if not there and not elsewhere:
        elsewhere = _plan_faults(edit, evaluation, before, after)

    def change(figure: str) -> int:
        old, new = (sum(getattr(p.tally, figure) for p in side) for side in (before, after))
        return int(new - old)

    cost = sum(p.bill.total for p in after) - sum(p.bill.total for p in before) + trips_home
    return Outcome(
        edit, cost, change("affected_flights"), change("open_ends"), tuple(there), tuple(elsewhere)
    )


def _plan_faults(
    edit: Edit,
    evaluation: Evaluation,
    before: Sequence[JudgedPairing],
    after: Sequence[JudgedPairing],
) -> list[str]:
    """The limits on the whole plan that it would miss."""
    settings = evaluation.settings
    block = evaluation.totals.block_by_base - block_by_base(before) + block_by_base(after)
    kept = (p for n, p in enumerate(evaluation.pairings, 1) if n not in edit.replaced)
    counted = (each.counted for each in chain(kept, after))
    missed = *missed_base_shares(block, settings), *missed_plan_limits(settings, counted)
    return [each.message for each in missed]

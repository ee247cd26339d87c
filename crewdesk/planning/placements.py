"""Where some flights could legally go, and what an edit would do before it is made."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise

from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.evaluator import Evaluation, Evaluator, missed_base_shares
from crewdesk.model.pairing import Pairing
from crewdesk.model.schedule.flights import Flight
from crewdesk.model.words import amount, count, rounded
from crewdesk.planning.hand_edits import Edit, Piece, PlanEditor


@dataclass(frozen=True)
class Outcome:
    """What an edit does to the pairings that it touches."""

    edit: Edit
    cost: float  # this and the next are changes
    affected: int
    there: tuple[str, ...]  # rules broken in the pairing that the flights go to
    elsewhere: tuple[str, ...]  # and in the one that they leave, or in the plan as a whole

    @property
    def legal(self) -> bool:
        return not self.there and not self.elsewhere

    @property
    def effect(self) -> str:
        """As in "cost +230, 1 affected flight fewer"."""
        cost = f"cost {'+' if self.cost > 0 else '−'}{amount(abs(self.cost))}"
        words = cost if rounded(self.cost) else "same cost"
        if self.affected:
            flights = count(abs(self.affected), "affected flight")
            words += f", {flights} {'more' if self.affected > 0 else 'fewer'}"
        return words


@dataclass(frozen=True)
class Placement:
    target: int | None  # a pairing's number, or None for a new pairing
    swap: bool  # the two crews exchange their onward flights
    outcome: Outcome


class Adviser:
    """Tries edits on one plan."""

    def __init__(self, evaluation: Evaluation, locked: Collection[Pairing] = ()) -> None:
        schedule, settings = evaluation.schedule, evaluation.settings
        self.editor = PlanEditor(schedule, settings, evaluation.plan.pairings, locked)
        self._evaluation = evaluation
        # One of its own, so that the many pairings that it tries are forgotten with it.
        self._evaluator = Evaluator(schedule, settings)
        rules = settings.rules
        self._longest_gap = max(rules.max_sit, rules.debriefing + rules.max_rest + rules.briefing)

    def outcome(self, edit: Edit) -> Outcome:
        before = [self._evaluation.pairings[number - 1] for number in edit.replaced if number]
        after = [self._evaluator.judge(new) for each in edit.replaced.values() for new in each]
        had, has = ({p.timed.crew for p in side if p.timed.crew} for side in (before, after))
        trips_home = (len(had) - len(has)) * self._evaluation.settings.costs.positioning
        there = [v.message for p in after if p.pairing == edit.focus for v in p.violations]
        elsewhere = [v.message for p in after if p.pairing != edit.focus for v in p.violations]
        if not there and not elsewhere:
            elsewhere = self._shares_missed(edit)
        return Outcome(
            edit,
            cost=sum(p.bill.total for p in after) - sum(p.bill.total for p in before) + trips_home,
            affected=sum(p.tally.affected_flights for p in after)
            - sum(p.tally.affected_flights for p in before),
            there=tuple(there),
            elsewhere=tuple(elsewhere),
        )

    def placements(self, piece: Piece) -> list[Placement]:
        """Every pairing that could take the piece and stay legal, and every legal swap.

        Those that leave nothing else broken come first, and then the cheapest.
        """
        found = []
        for target, other_flight in self._candidates(piece):
            with suppress(InputError):  # locked, or there already
                if other_flight and piece.pairing and target:
                    edit = self.editor.swap(piece.pairing, piece.flights[0], target, other_flight)
                else:
                    edit = self.editor.move(piece, target)
                outcome = self.outcome(edit)
                if outcome.legal if other_flight else not outcome.there:
                    found.append(Placement(target, bool(other_flight), outcome))
        return sorted(found, key=lambda each: (not each.outcome.legal, each.outcome.cost))

    def _candidates(self, piece: Piece) -> Iterator[tuple[int | None, str]]:
        """Targets whose flights would at least follow on, each with the flight to swap at."""
        by_id = self._evaluation.schedule.by_id
        moved = [by_id[id] for id in piece.flights]
        first, left_behind = moved[0], self._flight_before(piece)
        earliest, latest = first.departs - self._longest_gap, moved[-1].arrives + self._longest_gap
        yield None, ""
        for number, judged in enumerate(self._evaluation.pairings, 1):
            duties = judged.timed.duties
            if not duties or duties[-1].released < earliest or duties[0].reports > latest:
                continue
            flights = [leg.flight for leg in judged.timed.legs]
            others = [flight for flight in flights if flight.id not in piece.flights]
            if self._follow_on(sorted([*others, *moved], key=lambda flight: flight.departs)):
                yield number, ""
            if left_behind and number != piece.pairing:
                for before, after in pairwise(flights):
                    if (
                        self._follow_on([before, first])
                        and self._follow_on([left_behind, after])
                        and after is not first
                        and before is not left_behind
                    ):
                        yield number, after.id

    def _flight_before(self, piece: Piece) -> Flight | None:
        legs = self._evaluation.pairings[piece.pairing - 1].timed.legs if piece.pairing else []
        return next((a.flight for a, b in pairwise(legs) if b.flight.id == piece.flights[0]), None)

    def _follow_on(self, flights: Sequence[Flight]) -> bool:
        return all(
            one.destination == two.origin and 0 <= two.departs - one.arrives <= self._longest_gap
            for one, two in pairwise(flights)
        )

    def _shares_missed(self, edit: Edit) -> list[str]:
        evaluation = self._evaluation
        if not evaluation.settings.practice.base_shares:
            return []
        kept = (p for n, p in enumerate(evaluation.pairings, 1) if n not in edit.replaced)
        new = (self._evaluator.judge(p) for each in edit.replaced.values() for p in each)
        return [each.message for each in missed_base_shares((*kept, *new), evaluation.settings)]

"""Where some flights could legally go, and which crews could swap what they have left."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise

from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.evaluator import Evaluation, Evaluator
from crewdesk.model.pairing import Pairing
from crewdesk.model.schedule.flights import WEEK, Flight
from crewdesk.planning.hand_edits import Edit, Piece, PlanEditor
from crewdesk.planning.outcomes import Outcome, outcome_of

# A crew on the ground: the flight that it came off, and its next, or None at its pairing's end.
Stop = tuple[Flight, Flight | None]
_ANY_BRIEFING = 240  # minutes, more than any briefing and debriefing by case add to the usual


@dataclass(frozen=True)
class Placement:
    target: int | None  # a pairing's number, or None for a new pairing
    outcome: Outcome
    meeting: Flight | None = None  # for a swap of remainders: the flight that it comes after

    @property
    def swap(self) -> bool:
        return self.meeting is not None


def best_first(placements: Iterable[Placement]) -> list[Placement]:
    """Those that leave nothing else broken, and then the cheapest."""
    return sorted(
        placements, key=lambda each: (not each.outcome.legal, round(each.outcome.cost, 6))
    )


class Adviser:
    """Tries edits on one plan."""

    def __init__(
        self,
        evaluation: Evaluation,
        locked: Collection[Pairing] = (),
        evaluator: Evaluator | None = None,
    ) -> None:
        schedule, settings = evaluation.schedule, evaluation.settings
        self.editor = PlanEditor(schedule, settings, evaluation.plan.pairings, locked)
        self.evaluation = evaluation
        self._evaluator = evaluator or Evaluator(schedule, settings)
        rules = settings.rules
        rest = rules.debriefing + rules.max_rest + rules.briefing + _ANY_BRIEFING
        self.longest_gap = max(rules.max_sit, rest)
        self._repeats = settings.practice.repeat == "weekly"

    def outcome(self, edit: Edit) -> Outcome:
        return outcome_of(edit, self.evaluation, self._evaluator)

    def placements(self, piece: Piece) -> list[Placement]:
        """Each pairing that could take the piece and stay legal, and each legal swap before it."""
        return best_first(filter(None, self.trials(piece)))

    def trials(self, piece: Piece) -> Iterator[Placement | None]:
        """The same unsorted, with None for each that fails, so that a caller can pause between."""
        moved = [flight for flight in self._flights(piece.pairing) if flight.id in piece.flights]
        moved = moved or [self.evaluation.schedule.by_id[id] for id in piece.flights]
        yield self._moved(piece, None)
        for number in self._near(moved[0].departs, moved[-1].arrives):
            fits = number != piece.pairing and self._could_take(number, moved)
            yield self._moved(piece, number) if fits else None
        if piece.pairing:
            stops = (s for s in self._stops(piece.pairing) if s[1] and s[1].id == piece.flights[0])
            yield from self.swap_trials(piece.pairing, list(stops))

    def swap_trials(
        self, number: int, stops: Sequence[Stop] | None = None
    ) -> Iterator[Placement | None]:
        """Swaps of remainders at these stops of a pairing, or else wherever it meets another."""
        stops = self._stops(number) if stops is None else stops
        for other in self._near(stops[0][0].arrives, stops[-1][0].arrives) if stops else ():
            for theirs in self._stops(other) if other != number else ():
                for mine in stops:
                    if self._meet(mine, theirs):
                        yield self._swapped(number, mine, other, theirs)
            yield None

    def _moved(self, piece: Piece, target: int | None) -> Placement | None:
        with suppress(InputError):  # locked, or there already
            outcome = self.outcome(self.editor.move(piece, target))
            return None if outcome.there else Placement(target, outcome)
        return None

    def _swapped(self, number: int, mine: Stop, other: int, theirs: Stop) -> Placement | None:
        my_next, their_next = (stop[1].id if stop[1] else "" for stop in (mine, theirs))
        with suppress(InputError):
            edit = self.editor.swap(number, my_next, other, their_next)
            judge = self._evaluator.judge_afresh
            # Most fail at the first, which spares judging the second.
            if (
                not judge(edit.replaced[number][0]).violations
                and (outcome := self.outcome(edit)).legal
            ):
                return Placement(other, outcome, mine[0])
        return None

    def _flights(self, number: int | None) -> list[Flight]:
        duties = self.evaluation.pairings[number - 1].timed.duties if number else ()
        return [leg.flight for duty in duties for leg in duty.legs]

    def _stops(self, number: int) -> list[Stop]:
        flights = self._flights(number)
        return list(zip(flights, [*flights[1:], None], strict=False))

    def _near(self, start: int, end: int) -> Iterator[int]:
        start, end = start - self.longest_gap, end + self.longest_gap
        for number, judged in enumerate(self.evaluation.pairings, 1):
            duties = judged.timed.duties
            if duties and (
                self._repeats or (duties[-1].released >= start and duties[0].reports <= end)
            ):
                yield number

    def _could_take(self, number: int, moved: Sequence[Flight]) -> bool:
        """Whether the flights would at least follow on."""
        ids = {flight.id for flight in moved}
        own = [(f.departs, f) for f in self._flights(number) if f.id not in ids]
        for shift in (0, -WEEK, WEEK) if self._repeats else (0,):
            merged = sorted([*own, *((f.departs + shift, f) for f in moved)], key=lambda x: x[0])
            if all(self._follows(one, two) for (_, one), (_, two) in pairwise(merged)):
                return True
        return False

    def _meet(self, mine: Stop, theirs: Stop) -> bool:
        (my_last, my_next), (their_last, their_next) = mine, theirs
        if my_last.destination != their_last.destination or my_last.id == their_last.id:
            return False
        if (my_next and my_next.id) == (their_next and their_next.id):
            return False
        return all(
            onward is None or self._follows(last, onward)
            for last, onward in ((my_last, their_next), (their_last, my_next))
        )

    def _follows(self, one: Flight, two: Flight) -> bool:
        gap = two.departs - one.arrives
        return (
            one.destination == two.origin
            and 0 <= (gap % WEEK if self._repeats else gap) <= self.longest_gap
        )

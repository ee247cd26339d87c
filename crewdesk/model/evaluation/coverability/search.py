"""The search for one legal pairing that takes a given leg.

It follows its best guess first, and strays from it as little as it can (limited discrepancy
search). It puts a draft off, but never drops one that could be finished. So if it runs out of
drafts, no legal pairing takes the leg.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import count
from math import log1p
from typing import NamedTuple

from crewdesk.model.evaluation.coverability.drafts import Draft, Drafter, Step
from crewdesk.model.evaluation.coverability.network import Distances, Network
from crewdesk.model.evaluation.judge import Judge
from crewdesk.model.pairing import Pairing

BEFORE_IT, IN_ITS_DUTY, AFTER_IT = range(3)

Choice = tuple[Draft, Step]


class Goal(NamedTuple):
    leg: int
    operated: bool  # if not, a deadhead will do
    layovers: bool  # if not, a rest is tried only where its connection is required


class NearMiss(NamedTuple):
    """The draft that got furthest before it broke a rule."""

    stage: int
    draft: Draft
    rule: str


@dataclass(slots=True)
class _Choices:
    """What can follow one draft, best first."""

    straying: float
    choices: Sequence[Choice]
    taken: int = 0


class Search:
    """Among the legs that are at most so many connections before and after the goal."""

    def __init__(
        self, judge: Judge, network: Network, drafter: Drafter, goal: Goal, steps: int
    ) -> None:
        self._judge, self._network, self._drafter, self._goal = judge, network, drafter, goal
        self._limits, self._steps = judge.rulebook.limits, steps
        since = network.arrives[goal.leg] - network.longest_pairing
        until = network.departs[goal.leg] + network.longest_pairing
        self._to_goal = network.leading_to([goal.leg], since, steps)
        self._from_goal = network.reached_from(goal.leg, until, steps)
        self._ends = self._find_ends()
        self._to_home: dict[str, Distances] = {}
        self._origins = list(self._find_origins())
        self._queue: list[tuple[float, int, _Choices]] = []
        self._order = count(0, -1)  # of equals, the latest goes first
        self._visits: Counter[tuple[str, Step, int]] = Counter()
        self.near_miss: NearMiss | None = None
        self.can_get_there = any(legs for _, legs in self._origins)
        self.can_get_home = bool(self._ends)
        self._offer(0.0, self._first_choices())

    @property
    def is_exhausted(self) -> bool:
        return not self._queue

    def run(self, drafts: int) -> Pairing | None:
        """Try so many more drafts."""
        for _ in range(drafts):
            if not self._queue:
                break
            straying, _, offer = heappop(self._queue)
            draft, step = offer.choices[offer.taken]
            offer.taken += 1
            self._enqueue(offer)
            if found := self._try(draft, step, straying):
                return found
        return None

    def _find_ends(self) -> dict[str, list[int]]:
        """For each base, the legs from the goal on with which its pairings may end."""
        network, limits, legs = self._network, self._limits, self._from_goal
        ends: dict[str, list[int]] = {base: [] for base in self._judge.settings.bases}
        opens, closes = limits.open_ends_from, limits.open_ends_until
        for leg in legs:
            if not limits.real_deadheads or opens <= network.arrives[leg] <= closes:
                for own in ends.values():
                    own.append(leg)
            elif network.destination[leg] in ends:
                ends[network.destination[leg]].append(leg)
        return {base: own for base, own in ends.items() if own}

    def _find_origins(self) -> Iterator[tuple[Draft, list[int]]]:
        """Each fresh or carried-in crew, and the legs towards the goal with which it may start."""
        network, limits, settings = self._network, self._limits, self._judge.settings
        leaving: dict[str, list[int]] = {}
        anyones = []
        opens, closes = limits.open_starts_from, limits.open_starts_until
        for leg in self._to_goal:
            if leg < network.in_a_week:
                leaving.setdefault(network.origin[leg], []).append(leg)
                if not limits.real_deadheads or opens <= network.departs[leg] <= closes:
                    anyones.append(leg)
        for base in settings.bases:
            legs = list(dict.fromkeys(leaving.get(base, []) + anyones))
            yield self._drafter.begin(base, None), legs
        for crew in settings.practice.carried_in:
            yield self._drafter.begin(crew.base, crew), leaving.get(crew.airport, [])

    def _first_choices(self) -> list[Choice]:
        network, ranked = self._network, []
        for draft, legs in self._origins:
            if ends := self._ends.get(draft.base):
                since = min(network.arrives[leg] for leg in ends) - network.longest_pairing
                back = min(self._from_goal[leg] for leg in ends)
                ranked += [
                    (self._to_goal[leg] + back, -network.departs[leg], leg, draft)
                    for leg in legs
                    if network.departs[leg] >= since
                ]
        ranked.sort(key=lambda each: each[:2])
        return [choice for *_, leg, draft in ranked for choice in self._seats(draft, leg, True)]

    def _try(self, shorter: Draft, step: Step, straying: float) -> Pairing | None:
        draft, broken, duty_may_go_on = self._drafter.extend(shorter, step)
        network, stage = self._network, self._stage(draft)
        ahead = self._to_goal if stage == BEFORE_IT else self._way_home(draft.base)
        required = self._drafter.required_after.get(network.flights[step.leg].id)
        if broken is not None:
            self._missed(NearMiss(stage, draft, broken))
        elif stage != BEFORE_IT and ahead[step.leg] == 0:
            pairing = self._drafter.pairing(draft)
            if not (violations := self._judge(pairing).violations):
                return pairing
            self._missed(NearMiss(AFTER_IT, draft, violations[0].rule))
        gaps = [(network.sit, False)] if duty_may_go_on else []
        if broken is None and (self._goal.layovers or required):
            gaps.append((network.layover, True))
        onward = sorted(
            (ahead[leg], network.departs[leg], leg, opens_duty)
            for gap, opens_duty in gaps
            for leg in network.after(step.leg, gap)
            if leg in ahead and required in (None, network.flights[leg].id)
        )
        choices = [each for *_, leg, opens in onward for each in self._seats(draft, leg, opens)]
        place = draft.base, step, len(draft.trip.duties)
        self._offer(straying + log1p(self._visits[place]), choices)
        self._visits[place] += 1
        return None

    def _seats(self, draft: Draft, leg: int, opens_duty: bool) -> Iterator[Choice]:
        """A deadhead is tried first: it seldom breaks a rule that operating would keep."""
        network, goal = self._network, self._goal
        if leg != goal.leg or not goal.operated:
            yield draft, Step(leg, True, opens_duty)
        if network.flights[leg].id not in self._judge.schedule.by_id:
            return
        if self._drafter.deadhead_is_no_worse and (leg != goal.leg or not goal.operated):
            return
        if network.weeks > 1 and leg != goal.leg:  # it is one flight to crew, in whichever week
            taken = (goal.leg, *(step.leg for step in draft.steps if not step.deadhead))
            if any((leg - other) % network.in_a_week == 0 for other in taken):
                return
        yield draft, Step(leg, False, opens_duty)

    def _stage(self, draft: Draft) -> int:
        stage = IN_ITS_DUTY
        for step in reversed(draft.steps):
            if step.leg == self._goal.leg:
                return stage
            stage = AFTER_IT if step.opens_duty else stage
        return BEFORE_IT

    def _way_home(self, base: str) -> Distances:
        if base not in self._to_home:
            since = self._network.arrives[self._goal.leg]
            self._to_home[base] = self._network.leading_to(self._ends[base], since, self._steps)
        return self._to_home[base]

    def _missed(self, miss: NearMiss) -> None:
        if self.near_miss is None or miss.stage > self.near_miss.stage:
            self.near_miss = miss

    def _offer(self, straying: float, choices: Sequence[Choice]) -> None:
        self._enqueue(_Choices(straying, choices))

    def _enqueue(self, offer: _Choices) -> None:
        if offer.taken < len(offer.choices):
            heappush(self._queue, (offer.straying + log1p(offer.taken), next(self._order), offer))

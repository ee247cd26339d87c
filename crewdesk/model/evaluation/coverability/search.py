"""The search for one legal pairing that takes a given leg.

It follows its best guess first, and strays from it as little as it can (limited discrepancy
search). It puts a draft off, but never drops one that could be finished. So if it runs out of
drafts, no legal pairing takes the leg.
"""

from collections import Counter
from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import count
from math import log1p
from typing import NamedTuple

from crewdesk.model.evaluation.coverability.drafts import Draft, Drafter, Step
from crewdesk.model.evaluation.coverability.network import Network
from crewdesk.model.evaluation.coverability.reach import Reach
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


class _Offer(NamedTuple):
    """The next of the choices that can follow one draft."""

    priority: float
    order: int
    straying: float  # of that draft
    rank: int
    choice: Choice
    later: Iterator[Choice]


class Search:
    def __init__(
        self, judge: Judge, network: Network, drafter: Drafter, goal: Goal, steps: int
    ) -> None:
        self._judge, self._network, self._drafter, self._goal = judge, network, drafter, goal
        self.reach = Reach(judge, network, goal.leg, steps)
        self.near_miss: NearMiss | None = None
        self._queue: list[_Offer] = []
        self._order = count(0, -1)  # of equals, the latest goes first
        self._visits: Counter[tuple[str, Step, int]] = Counter()
        self._onward: dict[tuple[int, str | None], list[tuple[int, bool]]] = {}
        first_choices = (
            choice
            for base, crew, leg in self.reach.starts()
            for choice in self._seats(drafter.begin(base, crew), leg, True)
        )
        self._offer(0.0, 0, first_choices)

    @property
    def is_exhausted(self) -> bool:
        return not self._queue

    def run(self, drafts: int) -> Pairing | None:
        """Try up to so many drafts."""
        while self._queue and drafts > 0:
            drafts -= 1
            offer = heappop(self._queue)
            self._offer(offer.straying, offer.rank + 1, offer.later)
            if found := self._try(*offer.choice, offer.priority):
                return found
        return None

    def _try(self, shorter: Draft, step: Step, straying: float) -> Pairing | None:
        draft, broken, duty_may_go_on = self._drafter.extend(shorter, step)
        stage = self._stage(draft)
        home = None if stage == BEFORE_IT else draft.base
        if broken is not None:
            self._missed(NearMiss(stage, draft, broken))
            if not duty_may_go_on:
                return None
        elif home and self.reach.to_home(home)[step.leg] == 0:
            pairing = self._drafter.pairing(draft)
            if not (violations := self._judge(pairing).violations):
                return pairing
            self._missed(NearMiss(AFTER_IT, draft, violations[0].rule))
        choices = (
            choice
            for leg, opens_duty in self._legs_after(step.leg, home)
            if broken is None or not opens_duty
            for choice in self._seats(draft, leg, opens_duty)
        )
        place = draft.base, step, len(draft.trip.duties)
        self._offer(straying + log1p(self._visits[place]), 0, choices)
        self._visits[place] += 1
        return None

    def _legs_after(self, leg: int, home: str | None) -> list[tuple[int, bool]]:
        """Towards home, or else the goal, nearest first. Each with whether a rest comes before."""
        if (leg, home) not in self._onward:
            network = self._network
            ahead = self.reach.to_home(home) if home else self.reach.to_goal
            required = self._drafter.required_after.get(network.flights[leg].id)
            gaps = [(network.sit, False)]
            if self._goal.layovers or required:
                gaps.append((network.layover, True))
            ranked = sorted(
                (ahead[after], network.departs[after], after, opens_duty)
                for gap, opens_duty in gaps
                for after in network.after(leg, gap)
                if after in ahead and (not required or network.flights[after].id == required)
            )
            self._onward[leg, home] = [each[2:] for each in ranked]
        return self._onward[leg, home]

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

    def _missed(self, miss: NearMiss) -> None:
        if self.near_miss is None or miss.stage > self.near_miss.stage:
            self.near_miss = miss

    def _offer(self, straying: float, rank: int, choices: Iterator[Choice]) -> None:
        if choice := next(choices, None):
            priority = straying + log1p(rank)
            heappush(
                self._queue, _Offer(priority, next(self._order), straying, rank, choice, choices)
            )

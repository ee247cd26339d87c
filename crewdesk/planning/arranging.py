"""Putting loose legs in order, in duties, and in the right week."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from crewdesk.model.pairing import Leg, Pairing
from crewdesk.model.schedule.flights import WEEK, Schedule
from crewdesk.model.settings.settings import Settings


class Arranger:
    """For a schedule as planned, and settings with their bases filled in."""

    def __init__(self, schedule: Schedule, settings: Settings) -> None:
        self._flights, self._rules = schedule.any_by_id, settings.rules
        self._repeats = settings.practice.repeat == "weekly"

    def departs(self, leg: Leg) -> int:
        return self._flights[leg.id].departs + WEEK * leg.week

    def arrives(self, leg: Leg) -> int:
        return self._flights[leg.id].arrives + WEEK * leg.week

    def known(self, pairing: Pairing) -> list[Leg]:
        return [leg for leg in pairing.legs if leg.id in self._flights]

    def beside(self, legs: Sequence[Leg], others: Sequence[Leg]) -> list[Leg]:
        """In a repeating week, the legs move by whole weeks to lie nearest to the others."""
        if not (self._repeats and legs and others):
            return list(legs)
        start, end = self.departs(others[0]), self.arrives(others[-1])

        def misfit(weeks: int) -> tuple[int, int]:
            after = self.departs(legs[0]) + WEEK * weeks - end
            before = start - self.arrives(legs[-1]) - WEEK * weeks
            return max(0, after, before), abs(weeks)

        weeks = min((-1, 0, 1), key=misfit)
        return [replace(leg, week=leg.week + weeks) for leg in legs]

    def arranged(
        self, pairing: Pairing, legs: Iterable[Leg], other: Pairing | None = None
    ) -> Pairing:
        """The pairing with these legs instead, in duties. Old neighbours keep their sit or rest."""
        rests = {**(_rests(other) if other else {}), **_rests(pairing)}
        once: dict[tuple[str, int], Leg] = {}
        for leg in sorted(legs, key=lambda leg: leg.deadhead):  # to operate wins
            once.setdefault((leg.id, leg.week), leg)
        first_week = min(week for _, week in once)
        in_order = sorted(once.values(), key=self.departs)
        duties: list[list[Leg]] = []
        for before, leg in zip([None, *in_order], in_order, strict=False):
            if before is None or rests.get((before.id, leg.id), self._is_rest(before, leg)):
                duties.append([])
            duties[-1].append(replace(leg, week=leg.week - first_week))
        return replace(pairing, duties=tuple(map(tuple, duties)))

    def _is_rest(self, before: Leg, after: Leg) -> bool:
        """A gap too long for a sit and too short for a rest is taken for the nearer one."""
        rules, gap = self._rules, self.departs(after) - self.arrives(before)
        shortest_rest = rules.debriefing + rules.min_rest + rules.briefing
        return gap > rules.max_sit and gap - rules.max_sit > shortest_rest - gap


def _rests(pairing: Pairing) -> dict[tuple[str, str], bool]:
    """For each two flights in a row, whether a rest lies between them."""
    opening = {duty[0].id for duty in pairing.duties if duty}
    return {(one.id, two.id): two.id in opening for one, two in pairwise(pairing.legs)}

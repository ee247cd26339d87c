"""The legs by which a crew can get from its base to one leg and back, by place and time alone."""

from collections.abc import Iterator
from typing import NamedTuple

from crewdesk.model.evaluation.coverability.network import Distances, Network
from crewdesk.model.evaluation.judge import Judge
from crewdesk.model.settings.carried_crew import CarriedCrew


class Start(NamedTuple):
    base: str
    crew: CarriedCrew | None
    leg: int


class Reach:
    """Within so many connections before the goal, and as many after it."""

    def __init__(self, judge: Judge, network: Network, goal: int, steps: int) -> None:
        self._network, self._goal, self._steps = network, goal, steps
        self._settings, self._limits = judge.settings, judge.rulebook.limits
        since = network.arrives[goal] - network.longest_pairing
        until = network.departs[goal] + network.longest_pairing
        self.to_goal = network.leading_to([goal], since, steps)
        self._from_goal = network.reached_from(goal, until, steps)
        self._ends = self._find_ends()
        self._crews = list(self._find_crews())
        self._to_home: dict[str, Distances] = {}
        self.can_get_there = any(legs for *_, legs in self._crews)
        self.can_get_home = bool(self._ends)

    def to_home(self, base: str) -> Distances:
        """0 for a leg that may end a pairing."""
        if base not in self._to_home:
            since = self._network.arrives[self._goal]
            self._to_home[base] = self._network.leading_to(self._ends[base], since, self._steps)
        return self._to_home[base]

    def starts(self) -> Iterator[Start]:
        """Those that leave time to get home: the fewest legs first, and then the latest."""
        network, ranked = self._network, []
        for place, (base, _, legs) in enumerate(self._crews):
            if ends := self._ends.get(base):
                since = min(network.arrives[leg] for leg in ends) - network.longest_pairing
                back = min(self._from_goal[leg] for leg in ends)
                ranked += [
                    (self.to_goal[leg] + back, -network.departs[leg], place, leg)
                    for leg in legs
                    if network.departs[leg] >= since
                ]
        return (Start(*self._crews[place][:2], leg) for *_, place, leg in sorted(ranked))

    def _find_ends(self) -> dict[str, list[int]]:
        """For each base, the legs from the goal on with which its pairings may end."""
        network, limits = self._network, self._limits
        ends: dict[str, list[int]] = {base: [] for base in self._settings.bases}
        opens, closes = limits.open_ends_from, limits.open_ends_until
        for leg in self._from_goal:
            if not limits.real_deadheads or opens <= network.arrives[leg] <= closes:
                for own in ends.values():
                    own.append(leg)
            elif network.destination[leg] in ends:
                ends[network.destination[leg]].append(leg)
        return {base: own for base, own in ends.items() if own}

    def _find_crews(self) -> Iterator[tuple[str, CarriedCrew | None, list[int]]]:
        """Each fresh or carried-in crew, and the legs towards the goal with which it may start."""
        network, limits = self._network, self._limits
        leaving: dict[str, list[int]] = {}
        open_to_all = []
        opens, closes = limits.open_starts_from, limits.open_starts_until
        for leg in self.to_goal:
            if leg < network.in_a_week:
                leaving.setdefault(network.origin[leg], []).append(leg)
                if not limits.real_deadheads or opens <= network.departs[leg] <= closes:
                    open_to_all.append(leg)
        for base in self._settings.bases:
            yield base, None, list(dict.fromkeys(leaving.get(base, []) + open_to_all))
        for crew in self._settings.practice.carried_in:
            yield crew.base, crew, leaving.get(crew.airport, [])

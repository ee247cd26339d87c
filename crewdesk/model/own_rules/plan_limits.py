"""The planner's limits on a whole plan, base by base."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from typing import NamedTuple

from crewdesk.model.rules.clocks import base_day, last_day
from crewdesk.model.rules.readings import Violation
from crewdesk.model.rules.trip import Trip
from crewdesk.model.settings.own_rules import PlanLimit
from crewdesk.model.settings.settings import Settings
from crewdesk.model.words import count, day_name

_ROUNDING = 1e-9


class Counted(NamedTuple):
    """One pairing, as the limits see it."""

    base: str
    meets: int  # as in OwnVerdict
    days: range  # on which its crew is away, on the base's clock, counted from 1970


def counted(base: str, trip: Trip, meets: int) -> Counted:
    """A carried-in crew is counted from its last release: the days before were the last plan's."""
    if not trip.legs:
        return Counted(base, 0, range(0))
    past, last = trip.duties[0], trip.duties[-1]
    first = base_day(trip, last, past.release if past.duties else last.began)
    return Counted(base, meets, range(first, max(first, last_day(trip, last)) + 1))


@dataclass(frozen=True)
class Standing:
    """How one base stands against one limit."""

    limit: PlanLimit
    base: str
    pairings: tuple[int, ...]  # by number: those that meet the condition, or are away on `day`
    among: int  # the base's pairings
    day: str = ""  # on which the most crews are away

    @property
    def is_kept(self) -> bool:
        limit, found = self.limit, len(self.pairings)
        if limit.most_crews_away is not None:
            return found <= limit.most_crews_away
        least, most = limit.lowest * self.among, limit.highest * self.among
        return least - _ROUNDING <= found <= most + _ROUNDING

    @property
    def figure(self) -> str:
        found = len(self.pairings)
        if self.limit.most_crews_away is not None:
            return f"{count(found, 'crew')} away on {self.day}"
        return f"{found:,} of {count(self.among, 'pairing')} ({found / self.among:.1%})"

    @property
    def allowed(self) -> str:
        limit = self.limit
        if limit.most_crews_away is not None:
            return f"at most {limit.most_crews_away:,}"
        lowest, highest = f"{100 * limit.lowest:g}%", f"{100 * limit.highest:g}%"
        if limit.lowest and limit.highest < 1:
            return f"from {lowest} to {highest}"
        return f"at least {lowest}" if limit.lowest else f"at most {highest}"


def standings(settings: Settings, plan: Iterable[Counted]) -> Iterator[Standing]:
    """For each limit in force, and each of its bases that has pairings."""
    if not any(limit.enabled for limit in settings.plan_limits):
        return  # without reading the plan, after every edit
    by_base: dict[str, dict[int, Counted]] = defaultdict(dict)
    for number, pairing in enumerate(plan, 1):
        by_base[pairing.base][number] = pairing
    weekly = settings.practice.repeat == "weekly"
    for bit, limit in enumerate(settings.plan_limits):
        for base in limit.bases_among(sorted(by_base)) if limit.enabled else ():
            pairings = by_base[base]
            if limit.most_crews_away is None:
                meeting = tuple(n for n, each in pairings.items() if each.meets >> bit & 1)
                yield Standing(limit, base, meeting, len(pairings))
            elif busiest := _busiest_day(pairings, weekly):
                yield Standing(limit, base, busiest[1], len(pairings), busiest[0])


def missed_plan_limits(settings: Settings, plan: Iterable[Counted]) -> Iterator[Violation]:
    for each in standings(settings, plan):
        if not each.is_kept:
            name = each.limit.name
            message = f"{each.base} has {each.figure}; the limit “{name}” is {each.allowed}."
            yield Violation(name, message)


def _busiest_day(pairings: dict[int, Counted], weekly: bool) -> tuple[str, tuple[int, ...]] | None:
    """In a repeating week, a pairing that runs over its end is away at its start."""
    away = [(day % 7 if weekly else day, n) for n, each in pairings.items() for day in each.days]
    crews = Counter(day for day, _ in away)
    if not crews:
        return None
    busiest = max(sorted(crews), key=crews.__getitem__)
    when = date(1970, 1, 1) + timedelta(busiest)
    name = f"{when:%A}s" if weekly else day_name(when)
    return name, tuple(number for day, number in away if day == busiest)

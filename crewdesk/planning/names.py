"""Names that stay: DEN014 is the same trip from one plan to the next, on each of its dates."""

import re
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from datetime import date
from typing import NamedTuple

from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.evaluation.timetable import as_planned
from crewdesk.model.pairing import Pairing
from crewdesk.model.schedule.flights import Schedule

_NUMBERED = re.compile(r"(.*?)(\d{1,9})")


class Trip(NamedTuple):
    """A pairing as its crew sees it. Two with one shape differ only in their dates."""

    shape: Hashable
    day: date | None  # of its first departure, local


def trip_of(pairing: Pairing, schedule: Schedule) -> Trip:
    """Give the schedule as planned, which has the ground transfers and relief seats."""
    if not pairing.legs or any(leg.id not in schedule.any_by_id for leg in pairing.legs):
        return Trip(pairing.route, None)
    flights = [schedule.leg(leg) for leg in pairing.legs]
    day = flights[0].departure.date()
    legs = tuple(
        (
            flight.number,
            flight.origin,
            flight.destination,
            (flight.departure.date() - day).days,
            flight.minute_of_day,
            flight.arrival.time(),
            leg.deadhead,
        )
        for leg, flight in zip(pairing.legs, flights, strict=True)
    )
    return Trip((pairing.base, pairing.crew, tuple(map(len, pairing.duties)), legs), day)


def named(plan: Plan, schedule: Schedule, after: Plan | None = None) -> Plan:
    """The plan with every pairing named.

    `after` is the plan that it follows from, by a solve, a repair or a roll-out. A trip that both
    have keeps its name, and the names that are dropped are never given out again. The pattern
    of a roll-out is handed on too.
    """
    if not all(pairing.name for pairing in plan.pairings) or after:
        schedule = as_planned(schedule, plan.settings)
    if after is None:
        names = [pairing.name for pairing in plan.pairings]
        return _completed(plan, schedule, names, plan.retired_names)
    if after.pattern and not plan.pattern:
        plan = replace(plan, pattern=after.pattern)
    used = names_used(after) | plan.retired_names
    inherited: dict[Hashable, list[str]] = {}
    for pairing in after.pairings:
        inherited.setdefault(pairing.route, []).append(pairing.name)
    names = []
    for pairing in plan.pairings:
        twins = inherited.get(pairing.route)
        # A lock may bring a name from another line of plans, which is good if it is free in this.
        own = "" if pairing.name in used else pairing.name
        names.append((twins.pop(0) if twins else "") or own)
    return _completed(plan, schedule, names, used)


def named_after_edit(
    plan: Plan, schedule: Schedule, before: Iterable[Pairing], after: Iterable[Pairing]
) -> Plan:
    """A pairing keeps its name through a hand edit, unless that takes it to a namesake's date."""
    names = [pairing.name for pairing in plan.pairings]
    for edited in filter(lambda pairing: pairing.name, after):
        namesakes = [place for place, name in enumerate(names) if name == edited.name]
        days = [trip_of(plan.pairings[place], schedule).day for place in namesakes]
        for place, day in zip(namesakes, days, strict=True):
            if plan.pairings[place] is edited and day and days.count(day) > 1:
                names[place] = ""
    used = plan.retired_names.union(pairing.name for pairing in before) - {""}
    if all(names):
        return replace(plan, retired_names=used.difference(names))
    return _completed(plan, schedule, names, used)


def named_scenario(scenario: Scenario, after: Plan | None = None) -> Scenario:
    """As `named`, and without judging the plan again: a name changes no verdict."""
    judged = vars(scenario).get("evaluation")
    plan = named(scenario.plan, judged.schedule if judged else scenario.schedule, after)
    if plan is scenario.plan:
        return scenario
    result = replace(scenario, plan=plan)
    if judged:
        pairs = zip(judged.pairings, plan.pairings, strict=True)
        pairings = tuple(replace(each, pairing=pairing) for each, pairing in pairs)
        vars(result)["evaluation"] = replace(judged, plan=plan, pairings=pairings)
    return result


def names_used(plan: Plan) -> frozenset[str]:
    """By this plan, or by any before it in its line."""
    return plan.retired_names.union(pairing.name for pairing in plan.pairings) - {""}


class _FreshNames:
    """Each base's numbers go on from the highest that has been used."""

    def __init__(self, used: Iterable[str]) -> None:
        self._highest: Counter[str] = Counter()
        for match in filter(None, map(_NUMBERED.fullmatch, used)):
            self._highest[match[1]] = max(self._highest[match[1]], int(match[2]))

    def take(self, base: str) -> str:
        prefix = f"{base}-" if base[-1:].isdigit() else base
        self._highest[prefix] += 1
        return f"{prefix}{self._highest[prefix]:03d}"


def _completed(plan: Plan, schedule: Schedule, names: list[str], used: frozenset[str]) -> Plan:
    if not all(names):
        names = _fill_blanks(plan.pairings, schedule, names, used)
    retired = used.difference(names)
    pairings = list(plan.pairings)
    renamed = [place for place, name in enumerate(names) if pairings[place].name != name]
    if not renamed and retired == plan.retired_names:
        return plan
    for place in renamed:
        pairings[place] = replace(pairings[place], name=names[place])
    return replace(plan, pairings=tuple(pairings), retired_names=retired)


def _fill_blanks(
    pairings: Sequence[Pairing], schedule: Schedule, names: Sequence[str], used: frozenset[str]
) -> list[str]:
    """A trip takes the name of its like on another date, or else the base's next number."""
    blank = [place for place, name in enumerate(names) if not name]
    # A hand edit leaves one blank among thousands, and only those that start alike can match it.
    bases = {pairings[place].base for place in blank}
    openings = {_opening(pairings[place], schedule) for place in blank}
    trips = {
        place: trip_of(pairing, schedule)
        for place, pairing in enumerate(pairings)
        if pairing.base in bases and _opening(pairing, schedule) in openings
    }
    alike: dict[Hashable, dict[str, None]] = {}
    taken = set()
    for place, trip in trips.items():
        if name := names[place]:
            alike.setdefault(trip.shape, {})[name] = None
            taken.add((name, trip.day))
    prefixes, filled = tuple(bases), list(names)
    fresh = _FreshNames(name for name in used.union(names) if name.startswith(prefixes))
    for place in sorted(blank, key=lambda place: trips[place].day or date.max):
        shape, day = trips[place]
        free = (name for name in alike.get(shape, ()) if (name, day) not in taken)
        name = filled[place] = next(free, "") or fresh.take(pairings[place].base)
        alike.setdefault(shape, {})[name] = None
        taken.add((name, day))
    return filled


def _opening(pairing: Pairing, schedule: Schedule) -> tuple[str, int] | None:
    first = pairing.duties[0] if pairing.duties else ()
    flight = schedule.any_by_id.get(first[0].id) if first else None
    return (flight.origin, flight.minute_of_day) if flight else None

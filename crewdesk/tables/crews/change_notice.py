"""What crews must be told: each pairing that differs from the published plan, by name and date."""

from collections.abc import Iterator
from datetime import date
from functools import cached_property
from typing import NamedTuple

from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.evaluation.timed_pairing import TimedLeg, TimedPairing
from crewdesk.model.schedule.flights import Flight
from crewdesk.model.words import count, day_and_time, listing
from crewdesk.tables.explanations import time_after
from crewdesk.tables.pairing_names import crews_name, pairing_cell
from crewdesk.tables.period import Period
from crewdesk.tables.plan_changes import changes, operators
from crewdesk.tables.scope import WHOLE_PLAN, Scope
from crewdesk.tables.table import Cell, Table, text_columns, text_row

NOT_PUBLISHED = "No plan is published, so there is nothing to give notice against."


class Item(NamedTuple):
    base: str
    name: str
    day: date | None  # of the report that crews were given, or of a new pairing's
    change: str
    details: str
    number: int | None  # in the new plan


class ChangeNotice:
    """A pairing is in the scope if it was, or is now."""

    def __init__(self, published: Scenario, now: Scenario, scope: Scope = WHOLE_PLAN) -> None:
        self._published = published.name
        self._old, self._new = published.evaluation, now.evaluation
        self._was_wanted, self._is_wanted = scope.numbers(self._old), scope.numbers(self._new)
        self._operators = operators(self._new)

    @cached_property
    def items(self) -> list[Item]:
        return sorted(self._items(), key=lambda x: (x.base, x.name, x.day or date.max))

    @property
    def summary(self) -> str:
        against = f"the published plan, {self._published}"
        if not self.items:
            return f"No pairing differs from {against}."
        kinds = [item.change for item in self.items]
        counts = (f"{kinds.count(kind):,} {kind.lower()}" for kind in sorted(set(kinds)))
        same = len(self._is_wanted - {item.number for item in self.items})
        return f"Against {against}: {listing(counts)}. Unchanged: {count(same, 'pairing')}."

    @property
    def table(self) -> Table:
        period = Period.of(self._new)
        rows = tuple(
            (
                pairing_cell(self._new, item.number) if item.number else Cell(None, item.name),
                *text_row(period.name(item.day) if item.day else "", item.base),
                *text_row(item.change, item.details),
            )
            for item in self.items
        )
        columns = text_columns("Pairing", "Starts", "Base", "Change", "Details")
        notes = (self.summary, "Times are local.") if rows else (self.summary,)
        return Table("Pairings that differ", columns, rows, notes=notes)

    def _items(self) -> Iterator[Item]:
        old, new, found = self._old, self._new, changes(self._old, self._new)
        for before, after in (*found.kept, *found.revised):
            wanted = before in self._was_wanted or after in self._is_wanted
            if wanted and (details := " ".join(self._differences(before, after))):
                base, name = new.pairings[after - 1].pairing.base, crews_name(new, after)
                yield Item(base, name, _starts(old, before), "Changed", details, after)
        for number in self._was_wanted.intersection(found.gone):
            timed, name = old.pairings[number - 1].timed, crews_name(old, number)
            details = " ".join(map(self._taken_off, timed.legs))
            yield Item(timed.base, name, _starts(old, number), "Dropped", details, None)
        for number in self._is_wanted.intersection(found.brand_new):
            timed, name = new.pairings[number - 1].timed, crews_name(new, number)
            yield Item(timed.base, name, _starts(new, number), "New", _in_brief(timed), number)

    def _differences(self, before: int, after: int) -> Iterator[str]:
        was, now = self._old.pairings[before - 1].timed, self._new.pairings[after - 1].timed
        old_name, name = self._old.plan.pairings[before - 1].name, crews_name(self._new, after)
        if old_name and old_name != name:
            yield f"It was called {old_name}."
        if was.base != now.base:
            yield f"Its base was {was.base}."
        old_legs, new_legs = ({leg.flight.id: leg for leg in each.legs} for each in (was, now))
        yield from (self._taken_off(leg) for id, leg in old_legs.items() if id not in new_legs)
        for id, leg in new_legs.items():
            if id in old_legs:
                yield from _leg_differences(old_legs[id], leg)
            else:
                yield f"{'Deadhead' if leg.deadhead else 'Flight'} added: {_times(leg.flight)}."
        yield from _duty_differences(was, now)

    def _taken_off(self, leg: TimedLeg) -> str:
        flight = leg.flight
        if flight.id not in self._new.schedule.any_by_id and not flight.ground:
            return f"{_way(flight)} is cancelled."
        if leg.deadhead:
            return f"No deadhead on {_way(flight)}."
        if number := self._operators.get(flight.id):
            return f"{_way(flight)} goes to {crews_name(self._new, number)}."
        return f"{_way(flight)} is taken off, and has no crew."


def _leg_differences(was: TimedLeg, now: TimedLeg) -> Iterator[str]:
    old, new = was.flight, now.flight
    if _times(old) != _times(new):
        yield f"Now {_times(new)}; was {_times(old)}."
    if was.deadhead != now.deadhead:
        yield f"{_way(new)} is now {'a deadhead' if now.deadhead else 'operated'}."
    if old.fleet != new.fleet:
        yield f"{_way(new)} has fleet {new.fleet or 'none'}; was {old.fleet or 'none'}."


def _duty_differences(was: TimedPairing, now: TimedPairing) -> Iterator[str]:
    if len(was.duties) != len(now.duties):
        yield f"{count(len(now.duties), 'duty', 'duties')}; was {len(was.duties)}."
    if _layovers(was) != _layovers(now):
        yield f"Layovers: {_layovers(now)}; were {_layovers(was)}."
    for number, (old, new) in enumerate(zip(was.duties, now.duties, strict=False), 1):
        if old.reports != new.reports:
            times = f"{day_and_time(new.report_time)}; was {day_and_time(old.report_time)}"
            yield f"Report{f' for duty {number}' if number > 1 else ''} {times}."
    if was.duties and now.duties and was.duties[-1].released != now.duties[-1].released:
        then, later = (day_and_time(each.duties[-1].release_time) for each in (was, now))
        yield f"Last release {later}; was {then}."


def _in_brief(timed: TimedPairing) -> str:
    if not timed.duties:
        return "None of its flights is in the schedule."
    legs = (f"{'deadhead ' if x.deadhead else ''}{_way(x.flight)}" for x in timed.legs)
    report, release = timed.duties[0].report_time, timed.duties[-1].release_time
    return f"Report {report:%H:%M}, {', '.join(legs)}, release {day_and_time(release)}."


def _starts(evaluation: Evaluation, number: int) -> date | None:
    duties = evaluation.pairings[number - 1].timed.duties
    return duties[0].report_time.date() if duties else None


def _layovers(timed: TimedPairing) -> str:
    return ", ".join(rest.airport for rest in timed.rests) or "none"


def _way(flight: Flight) -> str:
    return f"{flight.label} {flight.origin}–{flight.destination}"


def _times(flight: Flight) -> str:
    arrival = time_after(flight.arrival, flight.departure)
    return f"{_way(flight)} {day_and_time(flight.departure)}–{arrival}"

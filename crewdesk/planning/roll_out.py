"""Laying one week's plan over a dated schedule, as the start of a month's plan."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace
from datetime import date, timedelta

from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.evaluator import Evaluation, Evaluator, JudgedPairing
from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.evaluation.timetable import as_planned
from crewdesk.model.pairing import Leg, Pairing
from crewdesk.model.schedule.flights import Flight, Schedule
from crewdesk.model.settings.settings import Settings
from crewdesk.model.words import count, rounded
from crewdesk.planning.names import named, names_used

WEEK = timedelta(days=7)


def dated_settings(settings: Settings, schedule: Schedule) -> Settings:
    """A repeating week's settings, for a dated schedule. Its locks are in the pattern instead."""
    requests, known = settings.requests, schedule.any_by_id.keys()
    return settings.changed(
        {
            "practice.repeat": "none",
            "requests.locked": (),
            "requests.forbidden": [pair for pair in requests.forbidden if known >= set(pair)],
            "requests.required": [pair for pair in requests.required if known >= set(pair)],
        }
    )


def is_the_week_itself(week: Scenario, schedule: Schedule) -> bool:
    """Whether the schedule has no date that the week lacks."""
    own, days = ({f.departure.date() for f in each.flights} for each in (week.schedule, schedule))
    return days <= own


def roll_out(week: Scenario, schedule: Schedule, settings: Settings) -> Plan:
    """Each of the week's pairings on every date where its flights run and it is legal.

    The other flights are left open. Give the result to `solver.repair` as the old plan, and the
    repaired plan to `names.named`, with this one as `after`.
    """
    evaluator = Evaluator(schedule, settings)
    timetable = _Timetable(as_planned(schedule, settings))
    weekly = as_planned(week.schedule, week.plan.settings)
    pattern = named(week.plan, weekly)
    crewed: set[str] = set()
    laid: list[tuple[int, Pairing]] = []
    for pairing in pattern.pairings:
        flights = [weekly.leg(leg) for leg in pairing.legs if leg.id in weekly.any_by_id]
        if not flights or len(flights) < len(pairing.legs) or pairing.crew:
            continue
        for shift in timetable.shifts(flights[0]):
            dated = timetable.dated(pairing, flights, shift, crewed)
            if dated and not (verdict := evaluator.judge(dated)).violations:
                crewed.update(dated.operated)
                laid.append((verdict.timed.duties[0].reports, dated))
    if not laid:
        raise InputError(
            f"No pairing of {week.name} can be flown in {schedule.name or 'this schedule'}. "
            "Choose a schedule with the same flights on the same days of the week."
        )
    pairings = tuple(pairing for _, pairing in sorted(laid, key=lambda each: each[0]))
    names = frozenset(pairing.name for pairing in pairings)
    retired = names_used(pattern) - names
    return Plan(pairings, evaluator.settings, origin="edited", retired_names=retired, pattern=names)


def regular_share(evaluation: Evaluation) -> float | None:
    """The share of block time that is flown in the week's pairings. None without a roll-out."""
    if not evaluation.plan.pattern:
        return None
    regular = sum(each.tally.block_minutes for each in _regular(evaluation))
    return regular / (evaluation.tally.block_minutes or 1)


def regularity(evaluation: Evaluation) -> str:
    """That share in a sentence, or nothing."""
    share = regular_share(evaluation)
    if share is None:
        return ""
    others = len(evaluation.pairings) - len(_regular(evaluation))
    words = f"{rounded(100 * share, 1)}% of the flying is regular: it is in the week's pairings."
    return f"{words} The rest takes {count(others, 'other pairing')}." if others else words


def _regular(evaluation: Evaluation) -> list[JudgedPairing]:
    """A hand edit keeps its name, so of a name's dates only those that go its usual way count."""
    ways: dict[str, dict[Hashable, list[JudgedPairing]]] = defaultdict(lambda: defaultdict(list))
    for pairing, judged in zip(evaluation.plan.pairings, evaluation.pairings, strict=True):
        if pairing.name in evaluation.plan.pattern:
            way = tuple((leg.flight.origin, leg.flight.destination) for leg in judged.timed.legs)
            ways[pairing.name][way].append(judged)
    return [judged for each in ways.values() for judged in max(each.values(), key=len)]


class _Timetable:
    """Flights by route and local date, since a timetable keeps its times when clocks change."""

    def __init__(self, schedule: Schedule) -> None:
        self._to_crew = {flight.id for flight in schedule.flights}
        self._on: dict[tuple[str, str, date], list[Flight]] = defaultdict(list)
        for flight in (*schedule.flights, *schedule.deadheads):
            self._on[flight.origin, flight.destination, flight.departure.date()].append(flight)
        self._days = sorted({day for _, _, day in self._on})

    def shifts(self, first: Flight) -> Iterator[timedelta]:
        """The whole weeks that would bring this flight onto a day of the schedule."""
        shifts = (day - first.departure.date() for day in self._days)
        return (shift for shift in shifts if not shift % WEEK)

    def dated(
        self, pairing: Pairing, flights: Iterable[Flight], shift: timedelta, crewed: set[str]
    ) -> Pairing | None:
        legs = []
        for leg, flight in zip(pairing.legs, flights, strict=True):
            day = flight.departure.date() + shift
            running = self._on.get((flight.origin, flight.destination, day), [])
            if not leg.deadhead:
                running = [f for f in running if f.id in self._to_crew and f.id not in crewed]
            if (same := _same_service(flight, running)) is None:
                return None
            legs.append(Leg(same.id, leg.deadhead))
        in_turn = iter(legs)
        duties = tuple(tuple(next(in_turn) for _ in duty) for duty in pairing.duties)
        return replace(pairing, duties=duties)


def _same_service(flight: Flight, running: Iterable[Flight]) -> Flight | None:
    """The flight with its number, or else with its time at either end.

    Where clocks change at one end only, a flight can keep just one of its two local times.
    """

    def has_number(other: Flight) -> bool:
        return bool(flight.number) and not flight.ground and other.number == flight.number

    def has_time(other: Flight) -> bool:
        same_departure = other.minute_of_day == flight.minute_of_day
        return same_departure or other.arrival.time() == flight.arrival.time()

    return min(
        (f for f in running if f.ground == flight.ground and (has_number(f) or has_time(f))),
        key=lambda other: (not has_number(other), abs(other.minute_of_day - flight.minute_of_day)),
        default=None,
    )

"""The pairing book: each pairing once, with the dates on which it is flown."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.evaluation.judge import JudgedPairing
from crewdesk.model.evaluation.timed_pairing import TimedDuty, TimedLeg
from crewdesk.model.words import rounded
from crewdesk.tables.explanations import pairing_remarks, time_after, time_of_day, with_numbers
from crewdesk.tables.pairing_names import crews_name
from crewdesk.tables.period import Period
from crewdesk.tables.scope import WHOLE_PLAN, Scope


class BookLeg(NamedTuple):
    day: int  # of its local departure. The first report is on day 1.
    number: str  # blank where the schedule gives only ids, which differ from date to date
    deadhead: bool
    origin: str
    departs: str
    destination: str
    arrives: str
    block: int
    sit: int | None  # before it


class BookDuty(NamedTuple):
    layover: tuple[str, int] | None  # before it: the airport and the minutes of rest
    report: str
    release: str
    period: int
    legs: tuple[BookLeg, ...]


class Trip(NamedTuple):
    """All that the book prints of a pairing. Dates share an entry only if all of it is equal."""

    base: str
    name: str
    duties: tuple[BookDuty, ...]
    block: int
    credit: int
    credit_term: str
    away: int
    remarks: tuple[str, ...]
    broken: tuple[str, ...]


@dataclass
class Entry:
    trip: Trip
    labels: list[str]  # of each leg's flight
    dates: list[date] = field(default_factory=list)  # of the first report, local
    numbers: list[int] = field(default_factory=list)


def book(evaluation: Evaluation, scope: Scope = WHOLE_PLAN) -> list[Entry]:
    return entries_of(evaluation, scope.numbers(evaluation))


def entries_of(evaluation: Evaluation, numbers: Collection[int]) -> list[Entry]:
    """By base, name and first date."""
    period = Period.of(evaluation)
    entries: dict[Trip, Entry] = {}
    for number in sorted(numbers):
        judged = evaluation.pairings[number - 1]
        trip = _trip(evaluation, judged, crews_name(evaluation, number))
        labels = [leg.flight.label for leg in judged.timed.legs]
        entry = entries.setdefault(trip, Entry(trip, labels))
        entry.labels = [a if a == b else "–" for a, b in zip(entry.labels, labels, strict=True)]
        entry.dates += (period.folded(d.report_time.date()) for d in judged.timed.duties[:1])
        entry.numbers.append(number)
    for entry in entries.values():
        entry.dates.sort()
    return sorted(
        entries.values(), key=lambda x: (x.trip.base, len(x.trip.name), x.trip.name, x.dates)
    )


def _trip(evaluation: Evaluation, judged: JudgedPairing, name: str) -> Trip:
    timed = judged.timed
    first_day = timed.duties[0].report_time.date() if timed.duties else date.min
    return Trip(
        base=timed.base,
        name=name,
        duties=tuple(_duty(duty, first_day) for duty in timed.duties),
        block=judged.tally.block_minutes,
        credit=int(rounded(judged.credit.minutes)),
        credit_term=judged.credit.term,
        away=timed.away if timed.duties else 0,
        remarks=tuple(pairing_remarks(judged, evaluation.settings)),
        broken=tuple(with_numbers(each.message, evaluation.schedule) for each in judged.violations),
    )


def _duty(duty: TimedDuty, first_day: date) -> BookDuty:
    rest = duty.rest_before
    return BookDuty(
        layover=(rest.airport, rest.minutes) if rest else None,
        report=time_of_day(duty.report_time),
        release=time_after(duty.release_time, duty.report_time),
        period=duty.period,
        legs=tuple(_legs(duty.legs, first_day)),
    )


def _legs(legs: tuple[TimedLeg, ...], first_day: date) -> Iterator[BookLeg]:
    for place, leg in enumerate(legs):
        flight = leg.flight
        yield BookLeg(
            day=(flight.departure.date() - first_day).days + 1,
            number=flight.number,
            deadhead=leg.deadhead,
            origin=flight.origin,
            departs=time_of_day(flight.departure),
            destination=flight.destination,
            arrives=time_after(flight.arrival, flight.departure),
            block=flight.block,
            sit=leg.sit if place else None,
        )

"""The rooms that a plan needs, by station and night."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import date, datetime, timedelta
from typing import NamedTuple

from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.evaluation.timed_pairing import TimedPairing
from crewdesk.model.words import count
from crewdesk.tables.crews.members import members_note
from crewdesk.tables.period import Period, days_from, days_spanning
from crewdesk.tables.scope import WHOLE_PLAN, Scope
from crewdesk.tables.table import Cell, Column, Row, Table, text_cell, whole_cell

_DEAD_OF_NIGHT = timedelta(hours=3)
HOW_COUNTED = (
    "A layover away from base counts a night each time that it passes 03:00, local time, under "
    "the date of the evening before. One that passes none is a day room, and counts as one night, "
    "under the date that it begins."
)


class Layover(NamedTuple):
    pairing: int
    airport: str
    released: datetime  # local, like the next
    reports: datetime
    minutes: int

    @property
    def nights(self) -> list[date]:
        first, last = ((each - _DEAD_OF_NIGHT).date() for each in (self.released, self.reports))
        return days_from(first, last)[:-1] or [self.released.date()]


def layovers(evaluation: Evaluation, scope: Scope = WHOLE_PLAN) -> list[Layover]:
    """Those that need a hotel, on any night of the scope."""
    period = Period.of(evaluation)
    return [
        layover
        for number, judged in scope.of(evaluation)
        for layover in _layovers(number, judged.timed)
        if any(scope.has_day(period.folded(night)) for night in layover.nights)
    ]


def hotel_nights(evaluation: Evaluation) -> int:
    """Of one crew each."""
    numbered = enumerate(evaluation.pairings, 1)
    return sum(len(each.nights) for n, judged in numbered for each in _layovers(n, judged.timed))


def hotel_table(evaluation: Evaluation, scope: Scope = WHOLE_PLAN) -> Table:
    """A row for each station, and a column for each night."""
    title, period, stays = "Crews in hotels", Period.of(evaluation), layovers(evaluation, scope)
    by_station: dict[str, Counter[date]] = defaultdict(Counter)
    for layover in stays:
        by_station[layover.airport].update(
            filter(scope.has_day, map(period.folded, layover.nights))
        )
    if not by_station:
        return Table(title, (), (), notes=("No crew has a layover away from its base.",))
    total = sum(by_station.values(), Counter[date]())
    days = days_spanning(total)

    def row(station: str, crews: Counter[date]) -> Row:
        nights = (whole_cell(crews[day]) if crews[day] else Cell(None, "") for day in days)
        return text_cell(station), whole_cell(crews.total()), *nights

    columns = (
        Column("Station", numeric=False),
        Column("Nights"),
        *(_night_column(day, days[0], period) for day in days),
    )
    rows = *(row(*each) for each in sorted(by_station.items())), row("All", total)
    about = f"{count(total.total(), 'night')} in {count(len(stays), 'layover')}."
    notes = about, members_note(evaluation, "room"), HOW_COUNTED
    return Table(title, columns, rows, notes=notes, has_summary=True)


def _night_column(day: date, first: date, period: Period) -> Column:
    if period.repeats:
        return Column(f"{day:%a}", "Every week")
    week = day - timedelta(days=(day - first).days % 7)
    return Column(f"{day:%a} {day.day}", f"From {week.day} {week:%b}")


def _layovers(number: int, timed: TimedPairing) -> Iterator[Layover]:
    for before, duty in zip((None, *timed.duties), timed.duties, strict=False):
        if (rest := duty.rest_before) and rest.airport != timed.base:
            reports = duty.report_time
            # A carried-in crew's release may be written on any clock.
            since = before.release_time if before else reports - timedelta(minutes=rest.minutes)
            yield Layover(number, rest.airport, since, reports, rest.minutes)

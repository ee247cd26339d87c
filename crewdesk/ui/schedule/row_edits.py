"""Edits of whole flights. `rows` are indices into Schedule.flights."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from itertools import count

from crewdesk.model.errors import InputError
from crewdesk.model.schedule.flights import Flight, Schedule
from crewdesk.model.schedule.zones import zone_named
from crewdesk.ui.schedule.clocks import Clocks
from crewdesk.ui.schedule.columns import TIMES, reading

MOST_FLIGHTS = 200_000
_TURN = 60  # minutes from a flight's arrival to the return that Add offers


class FreshIds:
    def __init__(self, schedule: Schedule) -> None:
        self._schedule, self._given = schedule, set[str]()
        self._numbered = (f"F{number}" for number in count(len(schedule.flights) + 1))

    def next(self) -> str:
        return self._first_free(self._numbered)

    def like(self, id: str) -> str:
        return self._first_free(id if n == 1 else f"{id}-{n}" for n in count(1))

    def _first_free(self, ids: Iterable[str]) -> str:
        id = next(id for id in ids if id not in self._schedule.any_by_id and id not in self._given)
        self._given.add(id)
        return id


def inserted(schedule: Schedule, row: int, flights: Sequence[Flight]) -> Schedule:
    return replace(schedule, flights=(*schedule.flights[:row], *flights, *schedule.flights[row:]))


def deleted(schedule: Schedule, rows: Collection[int]) -> Schedule:
    """One that is listed among the deadheads too goes from there, or crews could still take it."""
    gone = set(rows)
    ids = {schedule.flights[row].id for row in gone}
    return replace(
        schedule,
        flights=tuple(f for row, f in enumerate(schedule.flights) if row not in gone),
        deadheads=tuple(f for f in schedule.deadheads if f.id not in ids),
    )


def cancelled(schedule: Schedule, rows: Iterable[int], *, cancel: bool) -> Schedule:
    flights = list(schedule.flights)
    for row in rows:
        flights[row] = replace(flights[row], cancelled=cancel)
    return replace(schedule, flights=tuple(flights))


def handed_over(schedule: Schedule, rows: Collection[int]) -> Schedule:
    """From the flights to the deadheads."""
    rest, moved = deleted(schedule, rows), (schedule.flights[row] for row in rows)
    return replace(rest, deadheads=(*rest.deadheads, *moved))


def next_flight(schedule: Schedule, after: int | None) -> Flight:
    """A flight to type over: the return of the one before, or a first one for tomorrow."""
    clocks, id = Clocks(schedule), FreshIds(schedule).next()
    if after is None:
        morning = datetime.combine(date.today() + timedelta(days=1), time(8))
        leaves = clocks.typed(morning, "HKG", utc=False)
        return Flight(id, "HKG", "TPE", leaves, clocks.later("TPE", leaves, 105))
    last = schedule.flights[after]
    leaves = clocks.later(last.destination, last.arrival, _TURN)
    lands = clocks.later(last.origin, leaves, last.block if last.block > 0 else _TURN)
    return Flight(id, last.destination, last.origin, leaves, lands, "", last.tail, last.fleet)


def copies(schedule: Schedule, rows: Iterable[int]) -> list[Flight]:
    ids = FreshIds(schedule)
    return [replace(flight := schedule.flights[row], id=ids.like(flight.id)) for row in rows]


def shifted(schedule: Schedule, rows: Iterable[int], days: int, minutes: int) -> Schedule:
    """Whole days keep the local departure time, over a change of the clocks too."""
    clocks, flights = Clocks(schedule), list(schedule.flights)
    for row in rows:
        flights[row] = _moved(flights[row], clocks, days, minutes)
    return replace(schedule, flights=tuple(flights))


def day_of(flight: Flight, *, utc: bool) -> date:
    return (reading(flight.departure, utc=True) if utc else flight.departure).date()


def repeats(schedule: Schedule, day: date, onto: Sequence[date], *, utc: bool) -> list[Flight]:
    """The flights that leave on one day, again on each of the others."""
    clocks, ids = Clocks(schedule), FreshIds(schedule)
    flights = [flight for flight in schedule.flights if day_of(flight, utc=utc) == day]
    if (total := len(schedule.flights) + len(flights) * len(onto)) > MOST_FLIGHTS:
        raise InputError(
            f"That would make {total:,} flights, and the most is {MOST_FLIGHTS:,}. "
            "Repeat it on fewer days."
        )
    made = []
    for other in onto:
        for flight in flights:
            moved = _moved(flight, clocks, (other - day).days, 0)
            stem = flight.id.removesuffix(f"-{flight.departure:%m%d}")
            made.append(replace(moved, id=ids.like(f"{stem}-{moved.departure:%m%d}")))
    return made


def with_zone(schedule: Schedule, airport: str, zone: str, *, utc: bool) -> Schedule:
    """The times that the table shows stay as they are."""
    try:
        zone_named(zone)
        zoned = replace(schedule, zones={**schedule.zones, airport: zone})
        clocks = Clocks(zoned)

        def rezoned(flight: Flight) -> Flight:
            times = {
                name: clocks.typed(reading(getattr(flight, name), utc=utc), airport, utc=utc)
                for name, place in TIMES.items()
                if getattr(flight, place) == airport
            }
            return replace(flight, **times) if times else flight  # type: ignore[arg-type]

        flights, deadheads = map(rezoned, schedule.flights), map(rezoned, schedule.deadheads)
        return replace(zoned, flights=tuple(flights), deadheads=tuple(deadheads))
    except ValueError as error:
        raise InputError(str(error)) from None


def _moved(flight: Flight, clocks: Clocks, days: int, minutes: int) -> Flight:
    try:
        leaves = flight.departure
        if days:
            wall = leaves.replace(tzinfo=None) + timedelta(days=days)
            leaves = clocks.typed(wall, flight.origin, utc=False)
        leaves = clocks.later(flight.origin, leaves, minutes)
        lands = clocks.later(flight.destination, leaves, flight.block)
    except ValueError as error:
        raise InputError(f"{flight.id} can't be moved there. {error}") from None
    return replace(flight, departure=leaves, arrival=lands)

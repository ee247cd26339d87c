"""A guess at the rotations of a fleet with no tail numbers: the first aircraft in is first out."""

from collections import defaultdict, deque
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from crewdesk.model.schedule.flights import DAY, Flight


class _Event(NamedTuple):
    """An aircraft becomes ready, or a flight leaves. At the same minute they sort in that order."""

    when: int
    leaves: bool
    flight: int


def first_in_first_out(
    flights: Sequence[Flight], min_turn: Callable[[str], int]
) -> list[int | None]:
    """For each flight, the index of the one that brings its aircraft, if one can."""
    stations: dict[tuple[str, str], list[_Event]] = defaultdict(list)
    for index, flight in enumerate(flights):
        ready = flight.arrives + min_turn(flight.destination)
        stations[flight.fleet, flight.destination].append(_Event(ready, False, index))
        stations[flight.fleet, flight.origin].append(_Event(flight.departs, True, index))
    found: list[int | None] = [None] * len(flights)
    for events in stations.values():
        for arrival, departure in _turns(sorted(events)):
            found[departure] = arrival
    return found


def _turns(events: list[_Event]) -> Iterator[tuple[int, int]]:
    # In the queue, one aircraft too many would make every later turn at its station a long one.
    parked = dict(_parked(events))
    yield from ((arrival, leaves) for arrival, leaves in parked.items() if leaves is not None)
    apart = set(parked.values())
    queue: deque[int] = deque()
    for _, leaves, flight in events:
        if not leaves and flight not in parked:
            queue.append(flight)
        elif leaves and queue and flight not in apart:
            yield queue.popleft(), flight


def _parked(events: list[_Event]) -> Iterator[tuple[int, int | None]]:
    """The aircraft that no flight needs for over a day, each with the flight that then does."""
    standing: list[_Event] = []
    for event in events:
        if not event.leaves:
            standing.append(event)
        elif standing and event.when - (latest := standing.pop()).when > DAY:
            yield latest.flight, event.flight
    yield from ((each.flight, None) for each in standing if events[-1].when - each.when > DAY)

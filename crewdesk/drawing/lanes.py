"""Uncovered flights, packed into as few rows as will keep them apart."""

import heapq
from collections.abc import Iterable

from crewdesk.model.schedule.flights import Flight

LANE_GAP = 45  # minutes between two flights of a lane, so that their captions stay apart


def lanes(flights: Iterable[Flight]) -> tuple[tuple[Flight, ...], ...]:
    filled: list[list[Flight]] = []
    free_from: list[tuple[int, int]] = []
    for flight in sorted(flights, key=lambda flight: flight.departs):
        if free_from and free_from[0][0] <= flight.departs:
            lane = heapq.heappop(free_from)[1]
        else:
            lane = len(filled)
            filled.append([])
        filled[lane].append(flight)
        heapq.heappush(free_from, (flight.arrives + LANE_GAP, lane))
    return tuple(map(tuple, filled))

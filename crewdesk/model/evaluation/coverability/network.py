"""Which leg can follow which, by place and time alone. Every legal pairing is a path here."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator

from crewdesk.model.evaluation.coverability.glance import briefings, debriefings
from crewdesk.model.evaluation.judge import Judge
from crewdesk.model.schedule.flights import DAY, HOUR, WEEK, Flight

CLOCK_CHANGE = 2 * HOUR  # the most by which calendar days outlast their hours

Distances = dict[int, int]  # a leg's number, and how many connections away it is


class _Board:
    """One airport's departures or arrivals, in time order."""

    def __init__(self) -> None:
        self.times: list[int] = []
        self.legs: list[int] = []

    def places(self, earliest: int, latest: int) -> slice:
        return slice(bisect_left(self.times, earliest), bisect_right(self.times, latest))

    def between(self, earliest: int, latest: int) -> list[int]:
        return self.legs[self.places(earliest, latest)]


class Network:
    """Legs are numbered. A repeating week is laid out as often as one pairing can run into it."""

    def __init__(self, judge: Judge) -> None:
        limits, practice = judge.rulebook.limits, judge.settings.practice
        self.longest_pairing = min(
            limits.max_time_away, limits.max_days * DAY + limits.day_ends + CLOCK_CHANGE
        )
        self.weeks = 2 + self.longest_pairing // WEEK if practice.repeat == "weekly" else 1
        self.flights: list[Flight] = list(judge.schedule.any_by_id.values())
        self.number = {flight.id: leg for leg, flight in enumerate(self.flights)}
        self.in_a_week = len(self.flights)
        self.flights += [
            flight.weeks_later(week) for week in range(1, self.weeks) for flight in self.flights
        ]
        self.departs = [flight.departs for flight in self.flights]
        self.arrives = [flight.arrives for flight in self.flights]
        self.origin = [flight.origin for flight in self.flights]
        self.destination = [flight.destination for flight in self.flights]
        self.departures = _boards(self.origin, self.departs)
        self.arrivals = _boards(self.destination, self.arrives)
        self.sit = (
            min([judge.settings.rules.min_sit, *practice.min_sit_at.values()]),
            limits.max_sit,
        )
        self.layover = (
            limits.min_rest + min(briefings(limits)) + min(debriefings(limits)),
            limits.max_rest + max(briefings(limits)) + max(debriefings(limits)),
        )

    def after(self, leg: int, gap: tuple[int, int]) -> list[int]:
        lands = self.arrives[leg]
        return self.departures[self.destination[leg]].between(lands + gap[0], lands + gap[1])

    def reached_from(self, leg: int, until: int, steps: int) -> Distances:
        """The legs that can come after one, and leave by then."""
        return self._spread([leg], until, steps, forward=True)

    def leading_to(self, legs: Iterable[int], since: int, steps: int) -> Distances:
        """The legs that can come before one of these, and land no sooner than then."""
        return self._spread(legs, since, steps, forward=False)

    def _spread(self, legs: Iterable[int], bound: int, steps: int, forward: bool) -> Distances:
        """Breadth first. A leg comes off its board when reached, so it is looked at only once."""
        boards = self.departures if forward else self.arrivals
        distances = dict.fromkeys(legs, 0)
        left: dict[str, _Board] = {}
        frontier = list(distances)
        for step in range(1, steps + 1):
            reached: list[int] = []
            for airport, earliest, latest in self._windows(frontier, bound, forward):
                if airport not in left:
                    board = left[airport] = _Board()
                    board.times, board.legs = boards[airport].times[:], boards[airport].legs[:]
                board = left[airport]
                places = board.places(earliest, latest)
                reached += board.legs[places]
                del board.legs[places], board.times[places]
            frontier = [leg for leg in reached if leg not in distances]
            if not frontier:
                break
            distances.update(dict.fromkeys(frontier, step))
        return distances

    def _windows(
        self, legs: list[int], bound: int, forward: bool
    ) -> Iterator[tuple[str, int, int]]:
        for leg in legs:
            for least, most in (self.sit, self.layover):
                if forward:
                    lands = self.arrives[leg]
                    yield self.destination[leg], lands + least, min(lands + most, bound)
                else:
                    leaves = self.departs[leg]
                    yield self.origin[leg], max(leaves - most, bound), leaves - least


def _boards(airports: list[str], times: list[int]) -> dict[str, _Board]:
    boards: dict[str, _Board] = defaultdict(_Board)
    for leg in sorted(range(len(times)), key=times.__getitem__):
        board = boards[airports[leg]]
        board.times.append(times[leg])
        board.legs.append(leg)
    return boards

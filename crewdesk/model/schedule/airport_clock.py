"""The wall clock at one airport, for laying flights of many time zones along one axis."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from typing import NamedTuple, Self

from crewdesk.model.schedule.flights import Schedule, instant

_EPOCH = datetime(1970, 1, 1)


class Day(NamedTuple):
    date: date
    start: int  # instants, like Flight.departs
    end: int


@dataclass(frozen=True)
class Clock:
    """Its offsets are read off the schedule's own times, so it follows daylight saving."""

    title: str
    offsets: tuple[int, ...] = (0,)  # minutes ahead of UTC
    changes: tuple[int, ...] = ()  # the instants from which the second and later offsets hold

    @classmethod
    def utc(cls) -> Self:
        return cls("UTC")

    @classmethod
    def at(cls, schedule: Schedule, airport: str) -> Self:
        if schedule.on_one_clock:
            return cls("Schedule time")
        written = [(f.departs, f.departure) for f in schedule.flights if f.origin == airport]
        written += [(f.arrives, f.arrival) for f in schedule.flights if f.destination == airport]
        seen = sorted((when, moment.utcoffset() or timedelta()) for when, moment in written)
        if not seen:
            return cls.utc()
        offsets, changes = [seen[0][1]], []
        for when, offset in seen:
            if offset != offsets[-1]:
                offsets.append(offset)
                changes.append(when)
        minutes = tuple(offset // timedelta(minutes=1) for offset in offsets)
        return cls(f"{airport} time", minutes, tuple(changes))

    def local(self, when: float) -> datetime:
        return _EPOCH + timedelta(minutes=when + self._offset(when))

    def instant(self, local: datetime) -> int:
        reading = instant(local)
        return reading - self._offset(reading - self._offset(reading))

    def days(self, start: float, end: float) -> Iterator[Day]:
        """The days that the time from `start` up to `end` touches."""
        day = self.local(start).date()
        while (midnight := self._midnight(day)) < end:
            following = day + timedelta(days=1)
            yield Day(day, midnight, self._midnight(following))
            day = following

    def _offset(self, when: float) -> int:
        return self.offsets[bisect_right(self.changes, when)]

    def _midnight(self, day: date) -> int:
        return self.instant(datetime.combine(day, time()))

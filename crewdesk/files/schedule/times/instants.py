"""Turning a row's times into instants, under one reading of them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from itertools import product

from crewdesk.files.schedule.messages import BadRow
from crewdesk.files.schedule.options import Reading
from crewdesk.files.schedule.rows.entries import End, Entry
from crewdesk.model.schedule.flights import DAY
from crewdesk.model.schedule.zones import in_zone, local_times, plausible_block, zone_of

MINUTE = timedelta(minutes=1)
_CLOCK_CHANGE = timedelta(hours=3)  # more than any
Warn = Callable[[str, str], None]  # the text, and the field that it is about


class NoZone(BadRow):
    def __init__(self, field: str, airport: str) -> None:
        super().__init__(field, f"{airport} is not a known airport. Correct it, or set its zone.")


@dataclass
class Clocks:
    reading: Reading
    own_zones: Mapping[str, str]
    chosen: bool = False  # by the planner, which outranks a heading but not a written offset
    disguised: bool = False  # the codes are not the airports that they spell
    _zones: dict[str, tzinfo | None] = field(default_factory=dict)

    def times(self, entry: Entry, day: date, warn: Warn) -> tuple[datetime, datetime]:
        leaves, lands = entry.leaves, entry.lands
        midnight = datetime.combine(day, time())
        leaves_in, leaves_shown = self._zones_of(leaves, lands, "origin")
        lands_in, lands_shown = self._zones_of(lands, leaves, "destination")
        wall = midnight + (leaves.minute or 0) * MINUTE
        if lands.minute is None:
            departure = _only(wall, leaves_in, entry, warn)
            arrival = departure + (entry.duration or 0) * MINUTE
            lands_shown = lands_shown or lands_in
        else:
            landing = midnight + lands.minute * MINUTE
            if not lands.has_day:
                landing = _first_landing(wall, leaves_in, landing, lands_in)
            departure, arrival = _pair((wall, leaves_in), (landing, lands_in), entry, warn)
        return (
            in_zone(departure, leaves_shown) if leaves_shown else departure,
            in_zone(arrival, lands_shown) if lands_shown else arrival,
        )

    def reading_of(self, end: End) -> Reading:
        return self.reading if self.chosen or not end.stated else end.stated

    def _zones_of(self, end: End, other: End, field: str) -> tuple[tzinfo | None, tzinfo | None]:
        """The zone that the time is written in, and the one to show it in where that differs."""
        reading = self.reading_of(end)
        if end.zone:
            if end.stated != "utc" or reading == "clock":
                return end.zone, None
        elif reading == "clock" or (self.disguised and other.zone):
            return other.zone, None
        elif reading == "local":
            return self._zone(end.airport, field), None
        written = end.zone or other.zone or UTC
        if self.disguised and end.airport not in self.own_zones:
            return written, None
        return written, self._zone(end.airport, field)

    def _zone(self, airport: str, field: str) -> tzinfo:
        if airport not in self._zones:
            self._zones[airport] = zone_of(airport, self.own_zones)
        if (zone := self._zones[airport]) is None:
            raise NoZone(field, airport)
        return zone


_Wall = tuple[datetime, tzinfo | None]


def _first_landing(
    wall: datetime, leaves_in: tzinfo | None, landing: datetime, lands_in: tzinfo | None
) -> datetime:
    """No flight lasts a day, so only one date fits: it may be two days on, or the day before."""
    if not leaves_in or not lands_in:
        return wall + ((landing - wall) // MINUTE % DAY) * MINUTE
    leaves = wall - (leaves_in.utcoffset(wall) or timedelta())
    roughly = leaves + (lands_in.utcoffset(landing) or timedelta()) - _CLOCK_CHANGE
    for days in range(2):
        tried = landing + timedelta(days + (roughly - landing).days + 1)
        # Of an hour that occurs twice, the second will do.
        offsets = lands_in.utcoffset(tried), lands_in.utcoffset(tried.replace(fold=1))
        if tried - min(offset or timedelta() for offset in offsets) >= leaves:
            break
    return tried


def _pair(leaves: _Wall, lands: _Wall, entry: Entry, warn: Warn) -> tuple[datetime, datetime]:
    departures, arrivals = _moments(*leaves), _moments(*lands)
    if len(departures) == len(arrivals) == 1:
        return departures[0], arrivals[0]
    ends = (
        ("departure", entry.leaves.airport, leaves, departures),
        ("arrival", entry.lands.airport, lands, arrivals),
    )
    choices = []
    for name, airport, (wall, zone), moments in ends:
        if not moments and entry.duration is None:
            raise _skipped(name, airport, wall)
        choices.append(moments or _either_side(wall, zone))
    usual = plausible_block(entry.leaves.airport, entry.lands.airport)
    expected = entry.duration or (usual.usual if usual else 0)
    pair = min(
        product(choices[0], choices[1]),
        key=lambda pair: (pair[1] <= pair[0], abs((pair[1] - pair[0]) / MINUTE - expected)),
    )
    for (name, airport, (wall, _), moments), taken in zip(ends, pair, strict=True):
        if len(moments) != 1:
            warn(_at_clock_change(airport, wall, taken, twice=bool(moments)), name)
    return pair


def _only(wall: datetime, zone: tzinfo | None, entry: Entry, warn: Warn) -> datetime:
    moments = _moments(wall, zone)
    if not moments:
        raise _skipped("departure", entry.leaves.airport, wall)
    if len(moments) > 1:
        warn(_at_clock_change(entry.leaves.airport, wall, moments[0], twice=True), "departure")
    return moments[0]


def _moments(wall: datetime, zone: tzinfo | None) -> tuple[datetime, ...]:
    return local_times(wall, zone) if zone else (wall,)


def _either_side(wall: datetime, zone: tzinfo | None) -> tuple[datetime, ...]:
    """A skipped time, under the offsets before and after the change."""
    return tuple(
        in_zone(wall.replace(tzinfo=zone, fold=fold).astimezone(UTC), zone or UTC)
        for fold in (0, 1)
    )


def _skipped(field: str, airport: str, wall: datetime) -> BadRow:
    return BadRow(
        field,
        f"{wall:%H:%M} on {wall:%Y-%m-%d} does not exist at {airport}, where the clocks go forward "
        "that night. Correct it, or write its UTC offset.",
    )


def _at_clock_change(airport: str, wall: datetime, taken: datetime, *, twice: bool) -> str:
    return (
        f"{wall:%H:%M} on {wall:%Y-%m-%d} {'occurs twice' if twice else 'does not exist'} at "
        f"{airport}, where the clocks change. It is taken as {taken:%H:%M} {taken.tzname()}."
    )

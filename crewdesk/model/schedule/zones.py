"""What airports' clocks say, and how long a flight between two can take."""

import math
import re
from collections.abc import Callable, Mapping
from datetime import datetime, timedelta, timezone, tzinfo
from functools import cache, lru_cache
from importlib.resources import files
from typing import NamedTuple
from zoneinfo import ZoneInfo

import tzdata  # type: ignore[import-untyped]

from crewdesk.model.schedule.airports import find_airport

EARTH_RADIUS_KM = 6371
_TURBOPROP_RANGE_KM = 1500
_OFFSET = re.compile(r"(?:UTC|GMT)? ?([+-]?)(\d{1,2})(?::?([0-5]\d)(?::00)?|([.,]\d+))?")


class _BundledZone(ZoneInfo):
    def __reduce__(self) -> tuple[Callable[[str], ZoneInfo], tuple[str]]:
        return bundled_zone, (self.key,)  # a zone read from a file can't be pickled otherwise


@cache
def bundled_zone(name: str) -> ZoneInfo:
    """A zone from the tzdata package. Raises KeyError for a name that it does not list.

    `ZoneInfo(name)` prefers the system's data, which differs from one computer to the next, and
    `reset_tzpath` would change the zones of a script that imports Crewdesk.
    """
    listed = _listed_zones()[name.lower()]
    if listed != name:
        return bundled_zone(listed)
    with files(tzdata).joinpath("zoneinfo", *name.split("/")).open("rb") as file:
        return _BundledZone.from_file(file, key=name)


@cache
def _listed_zones() -> dict[str, str]:
    names = files(tzdata).joinpath("zones").read_text(encoding="utf-8").split()
    return {name.lower(): name for name in names}


@cache
def zone_names() -> tuple[str, ...]:
    """The zones to offer a planner, such as Asia/Hong_Kong."""
    places = (name for name in _listed_zones().values() if "/" in name and name[:4] != "Etc/")
    return ("UTC", *sorted(places))


@cache
def fixed_zone(offset: timedelta) -> timezone:
    return timezone(offset)


@lru_cache(1024)
def offset_named(text: str) -> timezone | None:
    """A UTC offset such as +05:45, -400, 5.5, UTC+8 or Z."""
    text = text.strip().upper().replace("−", "-")
    if text in ("Z", "UTC", "GMT"):
        return fixed_zone(timedelta())
    if not (match := _OFFSET.fullmatch(text)):
        return None
    sign, hours, minutes, fraction = match.groups()
    size = 60 * int(hours) + int(minutes or 0) + 60 * float((fraction or "0").replace(",", "."))
    if size > 14 * 60 or size % 15:
        return None
    return fixed_zone(timedelta(minutes=-size if sign == "-" else size))


@lru_cache(1024)
def zone_named(text: str) -> tzinfo:
    """A zone by its name or its UTC offset. The ValueError is a sentence for the planner."""
    if offset := offset_named(text):
        return offset
    name = text.strip().replace(" ", "_")
    # A name with no region, such as EST, would not follow summer time as the planner expects.
    if "/" in name and not name.lower().startswith("etc/") and name.lower() in _listed_zones():
        return bundled_zone(name)
    raise ValueError(
        f"“{text}” is not a time zone. Give a name such as Asia/Hong_Kong, or an offset "
        "such as +08:00."
    )


def zone_of(code: str, own_zones: Mapping[str, str]) -> tzinfo | None:
    """The planner's own zone for the airport, else its real one, else None."""
    if code in own_zones:
        return zone_named(own_zones[code])
    airport = find_airport(code)
    return bundled_zone(airport.zone) if airport else None


def local_times(wall: datetime, zone: tzinfo) -> tuple[datetime, ...]:
    """The moments at which clocks in the zone show this time, each with its fixed offset.

    There are none in the hour that a clock change skips, and two in the hour that it repeats.
    """
    first = zone.utcoffset(wall) or timedelta()
    second = first if isinstance(zone, timezone) else zone.utcoffset(wall.replace(fold=1))
    if first == second or second is None:
        return (datetime.combine(wall, wall.time(), fixed_zone(first)),)  # quicker than replace
    if first < second:
        return ()
    return wall.replace(tzinfo=fixed_zone(first)), wall.replace(tzinfo=fixed_zone(second))


def in_zone(moment: datetime, zone: tzinfo) -> datetime:
    """The same instant as the zone's clocks show it, with a fixed offset as a Flight needs."""
    local = moment.astimezone(zone)
    return local.replace(tzinfo=fixed_zone(local.utcoffset() or timedelta()), fold=0)


def distance_km(origin: str, destination: str) -> float | None:
    start, end = find_airport(origin), find_airport(destination)
    if not start or not end:
        return None
    north = math.radians(end.latitude - start.latitude)
    east = math.radians(end.longitude - start.longitude)
    narrowing = math.cos(math.radians(start.latitude)) * math.cos(math.radians(end.latitude))
    chord = math.sin(north / 2) ** 2 + narrowing * math.sin(east / 2) ** 2
    return 2 * EARTH_RADIUS_KM * math.asin(min(1, math.sqrt(chord)))


class BlockRange(NamedTuple):
    """Believable minutes from gate to gate."""

    least: int
    usual: int
    most: int

    def holds(self, block: float) -> bool:
        return self.least <= block <= self.most


@lru_cache(2**16)
def plausible_block(origin: str, destination: str) -> BlockRange | None:
    """None where an airport is unknown, or the flight returns to where it began."""
    km = distance_km(origin, destination)
    if not km:
        return None
    # From a jet with a gale behind it to a turboprop, or a long detour, between congested hubs.
    least = min(15, km / 10) + km / 18
    usual = 35 + km / (13.5 + _tailwind(origin, destination))
    most = 75 + km / 8.5 if km < _TURBOPROP_RANGE_KM else 1.25 * usual + 65
    return BlockRange(round(least), round(usual), round(most))


def _tailwind(origin: str, destination: str) -> float:
    """In km a minute. The westerlies blow hardest in middle latitudes."""
    start, end = find_airport(origin), find_airport(destination)
    if not start or not end:
        return 0
    latitude = math.radians(start.latitude + end.latitude) / 2
    east = ((end.longitude - start.longitude + 180) % 360 - 180) * math.cos(latitude)
    eastwards = math.cos(math.atan2(end.latitude - start.latitude, east))
    return 1.2 * eastwards * abs(math.sin(2 * latitude))

"""Local times near a flight, such as its crew's report, which may lie across a clock change."""

from datetime import datetime, timedelta, timezone
from functools import cache
from zoneinfo import ZoneInfo

from crewdesk.model.schedule.airports import find_airport


def local_time(airport: str, known: datetime, minutes: int) -> datetime:
    """What the airport's clocks show so many minutes after a local time that is known.

    A code may be disguised, so its real zone is followed only if it agrees with the known time.
    """
    moment, offset = known + timedelta(minutes=minutes), known.utcoffset()
    zone = None if offset is None else _zone(airport)
    if zone is None or known.astimezone(zone).utcoffset() != offset:
        return moment
    return moment.astimezone(timezone(moment.astimezone(zone).utcoffset() or timedelta()))


@cache
def _zone(airport: str) -> ZoneInfo | None:
    found = find_airport(airport)
    return ZoneInfo(found.zone) if found else None

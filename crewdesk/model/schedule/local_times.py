"""Local times near a flight, such as its crew's report, which may lie across a clock change."""

from datetime import datetime, timedelta, timezone

from crewdesk.model.schedule.zones import zone_of


def local_time(airport: str, known: datetime, minutes: int) -> datetime:
    """What the airport's clocks show so many minutes after a local time that is known.

    A code may be disguised, so its real zone is followed only if it agrees with the known time.
    """
    moment, offset = known + timedelta(minutes=minutes), known.utcoffset()
    zone = None if offset is None else zone_of(airport, {})
    if zone is None or known.astimezone(zone).utcoffset() != offset:
        return moment
    return moment.astimezone(timezone(moment.astimezone(zone).utcoffset() or timedelta()))

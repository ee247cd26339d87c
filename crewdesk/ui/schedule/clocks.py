"""Turning a typed time into a flight's time. Each refusal is a ValueError with its remedy."""

from datetime import UTC, datetime, timedelta, tzinfo

from crewdesk.model.schedule.flights import Schedule, instant
from crewdesk.model.schedule.zones import in_zone, local_times, zone_of
from crewdesk.model.words import day_name


class Clocks:
    """The clocks of one schedule's airports."""

    def __init__(self, schedule: Schedule) -> None:
        self._schedule = schedule
        self._trusted: dict[str, tzinfo | None] = {}
        self._seen: dict[str, list[datetime]] = {}
        self.single = schedule.on_one_clock

    def typed(self, reading: datetime, airport: str, *, utc: bool) -> datetime:
        """The moment meant by a reading of the clock that the table shows."""
        if self.single:
            if reading.tzinfo:
                raise ValueError("This schedule runs on one clock. Leave out the UTC offset.")
            return reading
        if reading.tzinfo or utc:
            return self.at(airport, reading if reading.tzinfo else reading.replace(tzinfo=UTC))
        moments = local_times(reading, self._zone(airport, reading.replace(tzinfo=UTC)))
        when = f"{reading:%H:%M} on {day_name(reading)}"
        if not moments:
            raise ValueError(f"The clocks at {airport} skip {when}. Give another time.")
        if len(moments) > 1:
            both = " or ".join(moment.isoformat(" ", "minutes") for moment in moments)
            raise ValueError(f"The clocks at {airport} show {when} twice. Write {both}.")
        return moments[0]

    def at(self, airport: str, moment: datetime) -> datetime:
        """The same instant, in the airport's local time."""
        return in_zone(moment, self._zone(airport, moment)) if moment.tzinfo else moment

    def later(self, airport: str, moment: datetime, minutes: int) -> datetime:
        return self.at(airport, moment + timedelta(minutes=minutes))

    def _zone(self, airport: str, near: datetime) -> tzinfo:
        """A written offset outranks the zone of an airport that may only share the code."""
        if airport not in self._trusted:
            zone = zone_of(airport, self._schedule.zones)
            written = self._written(airport)
            agrees = zone and all(m.astimezone(zone).utcoffset() == m.utcoffset() for m in written)
            self._trusted[airport] = zone if agrees or airport in self._schedule.zones else None
        if zone := self._trusted[airport]:
            return zone
        if not self._written(airport):
            raise ValueError(
                f"{airport} is not a known airport, so its local time is unknown. Correct the "
                "code, or give its zone first under Schedule > Set an airport's time zone."
            )
        when = instant(near)
        return min(self._written(airport), key=lambda m: abs(instant(m) - when)).tzinfo or UTC

    def _written(self, airport: str) -> list[datetime]:
        """A moment for each day and offset at which the schedule has one there."""
        if airport not in self._seen:
            flights = self._schedule.flights
            moments = [flight.departure for flight in flights if flight.origin == airport]
            moments += [flight.arrival for flight in flights if flight.destination == airport]
            self._seen[airport] = list({(m.date(), m.tzinfo): m for m in moments}.values())
        return self._seen[airport]

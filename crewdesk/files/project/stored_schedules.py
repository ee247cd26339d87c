"""Flights and schedules in a project file."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from functools import cache
from typing import Annotated

from pydantic import Field, NonNegativeInt

from crewdesk.files.project.records import Data, Pool, Record, pick_all
from crewdesk.model.schedule.flights import Flight, Overrun, OverrunSource, Schedule

Time = Annotated[str, Field(pattern=r"^\d{4}-\d\d-\d\dT\d\d:\d\d([+-]\d\d:\d\d(:\d\d)?)?$")]
# Flight's fields in order, with the four of its overrun spread out.
FlightRow = tuple[
    str,
    str,
    str,
    Time,
    Time,
    str,
    str,
    str,
    float,
    float,
    float,
    OverrunSource,
    int,
    int,
    bool,
    bool,
]


class StoredSchedule(Record):
    name: str
    zones: dict[str, str]
    residuals: tuple[float, ...]
    bad_days: tuple[Annotated[float, Field(ge=0, le=1)], ...]
    flights: list[NonNegativeInt]
    deadheads: list[NonNegativeInt]

    def restored(self, flights: Sequence[Flight]) -> Schedule:
        return Schedule(
            flights=pick_all(flights, self.flights, "flight"),
            name=self.name,
            zones=self.zones,
            residuals=self.residuals,
            bad_days=self.bad_days,
            deadheads=pick_all(flights, self.deadheads, "flight"),
        )


def schedule_data(schedule: Schedule, flights: Pool[Flight]) -> Data:
    schedule = schedule.source or schedule  # the settings make the other again
    return {
        "name": schedule.name,
        "zones": dict(schedule.zones),
        "residuals": schedule.residuals,
        "bad_days": schedule.bad_days,
        "flights": list(map(flights, schedule.flights)),
        "deadheads": list(map(flights, schedule.deadheads)),
    }


def flight_row(flight: Flight) -> FlightRow:
    overrun = flight.overrun
    return (
        flight.id,
        flight.origin,
        flight.destination,
        flight.departure.isoformat(timespec="minutes"),
        flight.arrival.isoformat(timespec="minutes"),
        flight.number,
        flight.tail,
        flight.fleet,
        overrun.mean,
        overrun.slope,
        overrun.sd,
        overrun.source,
        flight.pilots,
        flight.rest_facility,
        flight.cancelled,
        flight.ground,
    )


def restored_flights(rows: Iterable[FlightRow]) -> list[Flight]:
    time, overrun = datetime.fromisoformat, cache(Overrun)

    def flight(row: FlightRow) -> Flight:
        id, origin, destination, departure, arrival, number, tail, fleet = row[:8]
        mean, slope, sd, source, pilots, facility, cancelled, ground = row[8:]
        return Flight(
            id,
            origin,
            destination,
            time(departure),
            time(arrival),
            number,
            tail,
            fleet,
            overrun(mean, slope, sd, source),
            pilots,
            facility,
            cancelled,
            ground,
        )

    return list(map(flight, rows))

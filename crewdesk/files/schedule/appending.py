"""Adding imported flights to a schedule that is already open."""

from dataclasses import replace

from crewdesk.files.schedule.rows.building import unused_id
from crewdesk.model.errors import InputError
from crewdesk.model.schedule.flights import Flight, Schedule


def appended(schedule: Schedule, more: Schedule) -> Schedule:
    """A flight that is there already is not added again. One whose id is taken gets another."""
    if schedule.flights and more.flights and schedule.on_one_clock != more.on_one_clock:
        clock, zoned = "the open schedule", "these flights"
        if more.on_one_clock:
            clock, zoned = zoned, clock
        raise InputError(
            f"The times of {clock} are on one clock and those of {zoned} have time zones, so they "
            "can't be mixed. Change how the times are read, or replace the schedule."
        )
    there = set(map(_identity, schedule.flights))
    new = [flight for flight in more.flights if _identity(flight) not in there]
    taken = {*schedule.by_id, *more.by_id}
    renamed = (replace(f, id=unused_id(f.id, taken)) if f.id in schedule.by_id else f for f in new)
    flights = sorted((*schedule.flights, *renamed), key=lambda flight: flight.departs)
    return replace(schedule, flights=tuple(flights), zones={**schedule.zones, **more.zones})


def _identity(flight: Flight) -> tuple[object, ...]:
    return flight.label, flight.origin, flight.destination, flight.departs, flight.arrives

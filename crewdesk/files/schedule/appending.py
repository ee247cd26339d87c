"""Adding imported flights to a schedule that is already open."""

from collections.abc import Sequence
from dataclasses import replace

from crewdesk.files.schedule.flights.building import unused_id
from crewdesk.model.errors import InputError
from crewdesk.model.schedule.flights import DAY, Flight, Schedule


def appended(schedule: Schedule, more: Schedule) -> Schedule:
    """A flight that is there already is not added again. One whose id is taken gets another."""
    _require_same_clock(schedule, more, "Change how the times are read, or replace the schedule.")
    flights = _joined(schedule.flights, more.flights, {*schedule.by_id})
    joined = replace(schedule, flights=flights, zones={**schedule.zones, **more.zones})
    return with_deadheads(joined, Schedule(more.deadheads)) if more.deadheads else joined


def replaced(schedule: Schedule, new: Schedule) -> Schedule:
    """The new one, with the old deadhead flights if it has none, and they serve its dates."""
    old = schedule.deadheads
    if new.deadheads or not old or not new.flights or new.on_one_clock != schedule.on_one_clock:
        return new
    first, last = new.flights[0].departs, new.flights[-1].departs
    if not any(first - DAY <= flight.departs <= last + DAY for flight in old):
        return new
    return with_deadheads(new, Schedule(old, zones=schedule.zones))


def with_deadheads(schedule: Schedule, more: Schedule) -> Schedule:
    """With all the legs of `more` as flights that need no crew.

    One whose id is in the schedule is that flight, and is not added.
    """
    _require_same_clock(schedule, more, "Import both with the same choice of what times are in.")
    crewed = schedule.by_id
    legs = [flight for flight in (*more.flights, *more.deadheads) if flight.id not in crewed]
    if schedule.deadheads:
        deadheads = _joined(schedule.deadheads, legs, {*schedule.any_by_id})
    else:
        deadheads = tuple(sorted(legs, key=lambda flight: flight.departs))
    return replace(schedule, deadheads=deadheads, zones={**more.zones, **schedule.zones})


def _require_same_clock(schedule: Schedule, more: Schedule, remedy: str) -> None:
    if schedule.flights and more.flights and schedule.on_one_clock != more.on_one_clock:
        clock, zoned = "the schedule", more.name or "these flights"
        if more.on_one_clock:
            clock, zoned = zoned, clock
        raise InputError(
            f"The times of {clock} are on one clock and those of {zoned} have time zones, so they "
            f"can't be mixed. {remedy}"
        )


def _joined(there: Sequence[Flight], more: Sequence[Flight], used: set[str]) -> tuple[Flight, ...]:
    known = set(map(_identity, there))
    new = [flight for flight in more if _identity(flight) not in known]
    taken = used | {flight.id for flight in more}
    renamed = (replace(f, id=unused_id(f.id, taken)) if f.id in used else f for f in new)
    return tuple(sorted((*there, *renamed), key=lambda flight: flight.departs))


def _identity(flight: Flight) -> tuple[object, ...]:
    return flight.label, flight.origin, flight.destination, flight.departs, flight.arrives

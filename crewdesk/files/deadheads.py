"""Files of flights that need no crew, and may carry one."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from crewdesk.files.schedule import read_schedule
from crewdesk.model.errors import InputError
from crewdesk.model.schedule.flights import Flight, Schedule
from crewdesk.model.words import listing


def with_deadhead_files(schedule: Schedule, paths: Sequence[Path]) -> tuple[Schedule, list[str]]:
    """The schedule with these files' flights, and notes. An id that it has is that flight."""
    known, notes = dict(schedule.any_by_id), []
    for path in paths:
        imported = read_schedule([path])
        more = imported.schedule
        if more.on_one_clock != schedule.on_one_clock:
            raise InputError(
                f"Of {schedule.name} and {path}, only one has time zones, so their times can't be "
                "compared. Write both with UTC offsets, as crewdesk import does."
            )
        notes += (f"{path.name}: {text}" for text in imported.notes)
        flights = more.any_by_id.values()
        if unlike := [f.id for f in flights if _trip(known.get(f.id, f)) != _trip(f)]:
            notes.append(
                f"{path.name} gives another route or time to {listing(unlike, 3)}. An id is one "
                "flight, so those rows were left out. If they are other flights, change their ids."
            )
        new = {flight.id: flight for flight in flights if flight.id not in known}
        known |= new
        schedule = replace(
            schedule,
            deadheads=(*schedule.deadheads, *new.values()),
            zones={**more.zones, **schedule.zones},
        )
    return schedule, notes


def _trip(flight: Flight) -> tuple[str, str, int, int]:
    return flight.origin, flight.destination, flight.departs, flight.arrives

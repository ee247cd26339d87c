"""Files of flights that need no crew, and may carry one."""

from collections.abc import Sequence
from pathlib import Path

from crewdesk.files.schedule import read_deadheads
from crewdesk.files.schedule.appending import with_deadheads
from crewdesk.model.schedule.flights import Flight, Schedule
from crewdesk.model.words import listing


def with_deadhead_files(schedule: Schedule, paths: Sequence[Path]) -> tuple[Schedule, list[str]]:
    """The schedule with these files' flights, and notes. An id that it has is that flight."""
    if not paths:
        return schedule, []
    imported = read_deadheads(paths, schedule)
    joined, notes = with_deadheads(schedule, imported.schedule), list(imported.notes)
    own = schedule.by_id
    others = imported.schedule.flights
    if unlike := [f.id for f in others if f.id in own and _trip(own[f.id]) != _trip(f)]:
        notes.append(
            f"The schedule gives another route or time to {listing(unlike, 3)}. An id is one "
            "flight, so those rows were left out. If they are other flights, change their ids."
        )
    return joined, [f"Deadhead flights: {text}" for text in notes]


def _trip(flight: Flight) -> tuple[str, str, int, int]:
    return flight.origin, flight.destination, flight.departs, flight.arrives

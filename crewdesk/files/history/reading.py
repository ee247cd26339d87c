"""Reading a history: past flights, with scheduled and actual times."""

from collections.abc import Callable, Sequence
from pathlib import Path

from crewdesk.files.history.flown import read_flown
from crewdesk.files.schedule.formats.sources import open_paths
from crewdesk.files.schedule.options import ImportOptions
from crewdesk.garbage import collector_paused
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.words import listing
from crewdesk.planning.delay_data import History


@collector_paused()
def read_history(
    paths: Sequence[Path],
    schedule: Schedule | None = None,
    options: ImportOptions | None = None,
    check: Callable[[], None] = lambda: None,
) -> History:
    """The schedule lends its zones. `check` is called now and then, and may raise to stop."""
    rows, notes = read_flown(open_paths(paths), schedule or Schedule(), options, check)
    return History(
        name=listing((path.name for path in paths), most=3),
        notes=tuple(notes),
        origin=tuple(row.flight.origin for row in rows),
        destination=tuple(row.flight.destination for row in rows),
        day=tuple(row.flight.departure.toordinal() for row in rows),
        minute=tuple(row.flight.minute_of_day for row in rows),
        block=tuple(row.flight.block for row in rows),
        ground=tuple(row.ground for row in rows),
        departure_delay=tuple(row.departure_delay for row in rows),
        arrival_delay=tuple(row.arrival_delay for row in rows),
        inherited=tuple(row.inherited for row in rows),
    )

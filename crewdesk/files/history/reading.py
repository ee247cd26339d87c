"""Reading a history: past flights, with scheduled and actual times."""

from collections.abc import Callable, Sequence
from pathlib import Path

from crewdesk.files.history.flown import read_flown
from crewdesk.files.history.past_files import PastFiles, open_past
from crewdesk.files.schedule.options import ImportOptions
from crewdesk.garbage import collector_paused
from crewdesk.model.schedule.flights import Schedule
from crewdesk.planning.delay_data import History


@collector_paused()
def read_history(
    files: Sequence[Path] | PastFiles,
    schedule: Schedule | None = None,
    options: ImportOptions | None = None,
    check: Callable[[], None] = lambda: None,
) -> History:
    """The schedule lends its zones and its carrier. `check` may raise to stop the work."""
    opened = files if isinstance(files, PastFiles) else open_past(files, check)
    rows, notes = read_flown(opened, schedule or Schedule(), options, check)
    return History(
        name=opened.name,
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

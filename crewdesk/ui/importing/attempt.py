"""One reading of the files under one set of choices. It is made off the UI thread."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from crewdesk.files.schedule.appending import appended, replaced, with_deadheads
from crewdesk.files.schedule.formats.sources import Batch
from crewdesk.files.schedule.options import ImportOptions
from crewdesk.files.schedule.preview import Preview, preview
from crewdesk.files.schedule.result import why_empty
from crewdesk.model.errors import InputError
from crewdesk.model.schedule.flights import Flight, Schedule
from crewdesk.model.words import count


@dataclass(frozen=True)
class Attempt:
    batch: Batch
    options: ImportOptions
    preview: Preview | None = None
    obstacle: str = ""  # why nothing can be imported yet, bad rows aside
    # What the open schedule would become, or why it can't.
    replacing: Schedule | str = ""
    adding: Schedule | str = ""

    @property
    def needs_no_preview(self) -> bool:
        found = self.preview
        if not found or self.obstacle or found.findings.remarks or found.dates:
            return False
        return all(table.is_own for table in found.tables)

    def affected(self, schedule: Schedule) -> tuple[Flight, ...]:
        """The flights that this import replaces or adds to."""
        return schedule.deadheads if self.options.for_deadheads else schedule.flights

    def counted(self, flights: int) -> str:
        return count(flights, "deadhead flight" if self.options.for_deadheads else "flight")


def attempt(
    batch: Batch, options: ImportOptions, current: Schedule, check: Callable[[], None]
) -> Attempt:
    try:
        found = preview(batch, options, check)
    except InputError as error:
        return Attempt(batch, options, obstacle=str(error))
    if options.for_deadheads:
        replacing = _joined(with_deadheads, replace(current, deadheads=()), found.schedule)
        adding = (
            _joined(with_deadheads, current, found.schedule) if current.deadheads else replacing
        )
    else:
        replacing = replaced(current, found.schedule)
        adding = _joined(appended, current, found.schedule) if current.flights else replacing
    return Attempt(batch, options, found, _obstacle(found), replacing, adding)


def _joined(
    join: Callable[[Schedule, Schedule], Schedule], schedule: Schedule, more: Schedule
) -> Schedule | str:
    try:
        return join(schedule, more)
    except InputError as error:
        return str(error)


def _obstacle(found: Preview) -> str:
    """One question at a time, so that the answers beside it are its own."""
    if questions := found.findings.questions:
        more = f" (Question 1 of {len(questions)})" if len(questions) > 1 else ""
        return questions[0].text + more
    return "" if found.schedule.flights or found.bad_rows else why_empty(found)

"""One reading of the files under one set of choices. It is made off the UI thread."""

from collections.abc import Callable
from dataclasses import dataclass

from crewdesk.files.schedule.appending import appended
from crewdesk.files.schedule.formats.sources import Batch
from crewdesk.files.schedule.options import ImportOptions
from crewdesk.files.schedule.preview import Preview, preview
from crewdesk.files.schedule.result import why_empty
from crewdesk.model.errors import InputError
from crewdesk.model.schedule.flights import Schedule


@dataclass(frozen=True)
class Attempt:
    batch: Batch
    options: ImportOptions
    preview: Preview | None = None
    obstacle: str = ""  # why nothing can be imported yet, bad rows aside
    joined: Schedule | str = ""  # the open schedule with these flights added, or why it can't be

    @property
    def needs_no_preview(self) -> bool:
        found = self.preview
        if not found or self.obstacle or found.findings.remarks or found.dates:
            return False
        return all(table.is_own for table in found.tables)


def attempt(
    batch: Batch, options: ImportOptions, current: Schedule, check: Callable[[], None]
) -> Attempt:
    try:
        found = preview(batch, options, check)
    except InputError as error:
        return Attempt(batch, options, obstacle=str(error))
    obstacle = " ".join(question.text for question in found.findings.questions[:3])
    if not obstacle and not found.schedule.flights and not found.bad_rows:
        obstacle = why_empty(found)
    try:
        joined = appended(current, found.schedule) if current.flights else found.schedule
    except InputError as error:
        return Attempt(batch, options, found, obstacle, str(error))
    return Attempt(batch, options, found, obstacle, joined)

"""What the top of the preview says: what stands in the way, or what would be imported."""

from typing import NamedTuple

from crewdesk.files.schedule.preview import Preview
from crewdesk.files.schedule.times.dating import Dates
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.words import count, hours, listing
from crewdesk.ui.importing.attempt import Attempt
from crewdesk.ui.widgets.layout import Tone


class Verdict(NamedTuple):
    text: str
    tone: Tone
    flights: int = 0  # none until the import may go ahead


def verdict(read: Attempt, current: Schedule, *, adding: bool, skipping: bool) -> Verdict:
    found = read.preview
    if read.obstacle or not found:
        return Verdict(read.obstacle, "warning" if found else "bad")
    flights = found.schedule.flights
    if found.bad_rows and not (skipping and flights):
        return Verdict(f"{_fault(found)}, correct the file, or leave the bad rows out.", "bad")
    outcome = read.adding if adding else read.replacing
    if isinstance(outcome, str):
        return Verdict(outcome, "bad")
    days = [flight.departure.date() for flight in flights]
    blocks = [flight.block for flight in flights]
    said = [
        f"{count(len(flights), 'flight')}, {Dates(min(days), max(days))}.",
        f"Block times run from {hours(min(blocks))} to {hours(max(blocks))}.",
    ]
    added = len(read.affected(outcome)) - (len(read.affected(current)) if adding else 0)
    if added < len(flights):
        said.append(f"Already in the schedule, and not added again: {len(flights) - added:,}.")
    if deadheads := found.schedule.deadheads:
        said.append(f"Kept for deadheads, as needing no crew: {count(len(deadheads), 'more leg')}.")
    warnings, left_out = len(found.remarks("warning")), len(found.remarks("left out"))
    listed = [count(warnings, "warning")] if warnings else []
    if left_out + found.bad_rows:
        listed.append(f"{count(left_out + found.bad_rows, 'row')} left out")
    if listed:
        said.append(f"The Problems tab lists {listing(listed)}.")
    tone: Tone = "warning" if warnings or found.bad_rows or not added else "good"
    return Verdict(" ".join(said), tone, added)


def _fault(found: Preview) -> str:
    if found.unknown:
        return f"The time zone of {listing(found.unknown)} is not known. Set it under Time zones"
    return f"{count(found.bad_rows, 'row')} can't be read. See why under Problems"

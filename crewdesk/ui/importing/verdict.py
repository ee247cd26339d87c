"""What the top of the preview says: what stands in the way, or what would be imported."""

from typing import NamedTuple

from crewdesk.files.schedule.times.dating import Dates
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.words import count, hours, listing
from crewdesk.ui.importing.attempt import Attempt
from crewdesk.ui.widgets.layout import Tone


class Verdict(NamedTuple):
    text: str
    tone: Tone
    flights: int = 0  # none until the import may go ahead


def verdict(read: Attempt, append_to: Schedule | None, *, skipping: bool) -> Verdict:
    found = read.preview
    if read.obstacle or not found:
        return Verdict(read.obstacle, "warning" if found else "bad")
    flights = found.schedule.flights
    if found.bad_rows and not (skipping and flights):
        if found.unknown:
            fault = (
                f"The time zone of {listing(found.unknown)} is not known. Set it under Time zones"
            )
        else:
            fault = f"{count(found.bad_rows, 'row')} can't be read. See why under Problems"
        return Verdict(f"{fault}, correct the file, or leave the bad rows out.", "bad")
    days = [flight.departure.date() for flight in flights]
    blocks = [flight.block for flight in flights]
    said = [
        f"{count(len(flights), 'flight')}, {Dates(min(days), max(days))}.",
        f"Block times run from {hours(min(blocks))} to {hours(max(blocks))}.",
    ]
    added = len(flights)
    if append_to:
        if isinstance(read.joined, str):
            return Verdict(read.joined, "bad")
        added = len(read.joined.flights) - len(append_to.flights)
        if added < len(flights):
            said.append(f"Already in the schedule, and not added again: {len(flights) - added:,}.")
    warnings, left_out = len(found.remarks("warning")), len(found.remarks("left out"))
    listed = [count(warnings, "warning")] * bool(warnings)
    listed += [f"{count(left_out + found.bad_rows, 'row')} left out"] * bool(
        left_out + found.bad_rows
    )
    if listed:
        said.append(f"Problems lists {listing(listed)}.")
    return Verdict(
        " ".join(said), "warning" if warnings or found.bad_rows or not added else "good", added
    )

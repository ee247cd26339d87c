"""What looks wrong only when flights are seen side by side."""

from collections.abc import Sequence
from itertools import pairwise

from crewdesk.files.schedule.columns.table_finding import Line
from crewdesk.files.schedule.messages import Findings
from crewdesk.model.schedule.flights import DAY, Flight
from crewdesk.model.words import count

Sourced = tuple[Flight, Line]  # a flight, and the row that it came from

_LONGEST_PAUSE = 20  # days


def check_flights(flights: Sequence[Sourced], findings: Findings) -> None:
    """They are in order of departure."""
    _warn_of_twins(flights, findings)
    _warn_of_busy_tails(flights, findings)
    _note_pause(flights, findings)


def _warn_of_twins(flights: Sequence[Sourced], findings: Findings) -> None:
    """One number that leaves one airport twice at the same moment."""
    first_lines: dict[tuple[str, str, int], Line] = {}
    for flight, line in flights:
        first = first_lines.setdefault((flight.number, flight.origin, flight.departs), line)
        if first is not line and flight.number:
            findings.warn_once(
                line,
                "twin",
                f"{flight.number} from {flight.origin} at {flight.departure:%Y-%m-%d %H:%M} is "
                f"also on {first.seen_from(line)}. Both are kept.",
            )


def _warn_of_busy_tails(flights: Sequence[Sourced], findings: Findings) -> None:
    last_to_land: dict[str, Sourced] = {}
    for each in flights:
        flight, line = each
        if not flight.tail:
            continue
        before, its_line = last_to_land.setdefault(flight.tail, each)
        if before is not flight and flight.departs < before.arrives:
            findings.warn_once(
                line,
                "tail",
                f"{flight.tail} is on two flights at once: {flight.label} leaves {flight.origin} "
                f"at {flight.departure:%Y-%m-%d %H:%M}, before {before.label} "
                f"({its_line.seen_from(line)}) lands. Check the tails and the times.",
            )
        if flight.arrives > before.arrives:
            last_to_land[flight.tail] = each


def _note_pause(flights: Sequence[Sourced], findings: Findings) -> None:
    """A mistyped year, or a day and month that a spreadsheet swapped, leaves weeks with nothing."""
    for (before, _), (after, line) in pairwise(flights):
        if (days := (after.departs - before.departs) // DAY) > _LONGEST_PAUSE:
            findings.note(
                f"Nothing flies for {count(days, 'day')} between {before.departure:%Y-%m-%d} and "
                f"{after.departure:%Y-%m-%d} ({line.place}). Check the dates."
            )
            return

"""Flights with what really happened to them. The scheduled half is read as any schedule is."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from statistics import fmean

from crewdesk.files.history.outcomes import Outcome, OutcomeReader, Unreadable
from crewdesk.files.schedule.columns.table_finding import Line, Table
from crewdesk.files.schedule.formats.sources import Batch
from crewdesk.files.schedule.messages import Findings, Question, Topic
from crewdesk.files.schedule.options import ImportOptions, Reading
from crewdesk.files.schedule.preview import Preview, preview
from crewdesk.files.schedule.rows.scanning import note_cancelled
from crewdesk.model.errors import InputError
from crewdesk.model.schedule.flights import Flight, Schedule
from crewdesk.model.schedule.movements import ground_times, inbound, movements_of
from crewdesk.model.words import count, listing

SHORTEST_TURN = 30  # minutes that an aircraft is taken to need at the gate
_EXAMPLES = 3
_SAME_BLOCK = 10  # minutes, on average
_REMEDIES: dict[Topic, str] = {
    "columns": "Head the columns Origin, Destination, Scheduled departure and Scheduled arrival.",
    "times": "Add (local) or (UTC) to the headings of the times.",
    "date order": "Write the dates as 2027-03-01.",
    "zones": "Write the times with their UTC offsets, as 07:55+08:00.",
}


@dataclass(frozen=True, slots=True)
class Flown:
    flight: Flight
    ground: int | None
    departure_delay: int | None
    arrival_delay: int
    inherited: int


class OpenQuestions(InputError):
    """The files could be read in more than one way, which ImportOptions can settle."""

    def __init__(self, batch: Batch, questions: Sequence[Question]) -> None:
        super().__init__(*(f"{text} {_REMEDIES[topic]}" for topic, text in questions))
        self.batch = batch


def read_flown(
    batch: Batch, schedule: Schedule, options: ImportOptions | None, check: Callable[[], None]
) -> tuple[list[Flown], list[str]]:
    """The flights that reached their destination, and notes that account for every other row."""
    options = options or ImportOptions(zones=schedule.zones)
    found = preview(batch, options, check)
    if any(topic == "times" for topic, _ in found.findings.questions):
        found = _read_like(schedule, batch, options, check) or found
    if questions := found.findings.questions:
        raise OpenQuestions(batch, questions)
    tables = dict.fromkeys(line.table for line in found.lines)
    readers = {table: OutcomeReader(table, options.zones) for table in tables}
    outcomes: list[Outcome | None] = []
    never_arrived: dict[str, list[Line]] = defaultdict(list)
    faults = [str(remark) for remark in found.remarks("error")]
    for flight, line in zip(found.schedule.flights, found.lines, strict=True):
        outcome: Outcome | str | None = None
        try:
            outcome = readers[line.table].read(flight, line)
        except Unreadable as error:
            faults.append(str(error))
        if isinstance(outcome, str):
            never_arrived[outcome].append(line)
        outcomes.append(outcome if isinstance(outcome, Outcome) else None)

    flown = list(_with_rotations(found.schedule.flights, outcomes))
    # A few bad rows are to be expected. Many would bend the fit, since they have a common cause.
    if len(faults) > min(len(flown), max(10, len(flown) / 10)):
        raise InputError(*faults)
    if not flown:
        raise InputError(
            f"{listing(source.name for source in batch.sources)} has no flight with an actual "
            "arrival. Give a file of flights that have been flown."
        )
    notes = [
        *_assumed(found, never_arrived.get("cancelled", [])),
        *dict.fromkeys(_how_read(*each) for each in readers.items()),
    ]
    for why, lines in never_arrived.items():
        many = count(len(lines), "flight")
        notes.append(f"Left out as {why}: {many}, first at {lines[0].place}.")
    notes += _some("Left out as unreadable", faults)
    notes += _some("Left out as no flight", [str(each) for each in found.remarks("left out")])
    notes += _some("Doubtful or repeated", [str(each) for each in found.remarks("warning")])
    return flown, notes


def _read_like(
    schedule: Schedule, batch: Batch, options: ImportOptions, check: Callable[[], None]
) -> Preview | None:
    """In local time or UTC, if only one of them gives the schedule's own block times."""
    blocks = defaultdict(set)
    for flight in schedule.flights:
        blocks[flight.origin, flight.destination].add(flight.block)
    readings: dict[Reading, str] = {"local": "local time", "utc": "UTC"}
    agreeing = []
    for reading, title in readings.items():
        found = preview(batch, replace(options, times=reading), check)
        misses = [
            min(abs(flight.block - block) for block in usual)
            for flight in found.schedule.flights
            if (usual := blocks.get((flight.origin, flight.destination)))
        ]
        if misses and fmean(misses) <= _SAME_BLOCK:
            found.findings.note(f"Only in {title} do the block times agree with the schedule's.")
            agreeing.append(found)
    return agreeing[0] if len(agreeing) == 1 else None


def _assumed(found: Preview, cancelled: list[Line]) -> list[str]:
    """The importer's notes, but for those that are true only of a schedule."""
    note_cancelled(cancelled, untrue := Findings())
    notes = (note for note in found.findings.notes if note not in untrue.notes)
    return [note for note in notes if not note.startswith("Columns not used")]


def _how_read(table: Table, reader: OutcomeReader) -> str:
    read = f"What happened is read from {listing(reader.headings)}."
    if reader.has_causes:
        return read
    if "tail" in table.layout:
        return (
            f"{read} Inherited lateness is worked out from the tail numbers, allowing "
            f"{SHORTEST_TURN} minutes for a turn."
        )
    return (
        f"{read} With no tail numbers and no “Late aircraft delay” column, all lateness counts "
        "as each flight's own, which overstates it."
    )


def _some(title: str, rows: Sequence[str]) -> list[str]:
    such = ", such as" if len(rows) > _EXAMPLES else ""
    examples = (f"  {row}" for row in rows[:_EXAMPLES])
    return [f"{title}: {count(len(rows), 'row')}{such}:", *examples] if rows else []


def _with_rotations(
    flights: Sequence[Flight], outcomes: Sequence[Outcome | None]
) -> Iterator[Flown]:
    """Where no cause is given, a flight inherits what its aircraft's turn could not absorb."""
    movements = movements_of(flights)
    for flight, outcome, before, ground in zip(
        flights, outcomes, inbound(movements), ground_times(movements), strict=True
    ):
        if outcome is None:
            continue
        inherited = outcome.inherited
        if inherited is None:
            came_in = None if before is None else outcomes[before]
            spare = max(0, (ground or 0) - SHORTEST_TURN)
            inherited = came_in.arrival_delay - spare if came_in else 0
            if outcome.departure_delay is not None:
                inherited = min(inherited, outcome.departure_delay)
        yield Flown(
            flight, ground, outcome.departure_delay, outcome.arrival_delay, max(0, inherited)
        )

"""Flights with what really happened to them. The scheduled half is read as any schedule is."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from statistics import fmean

from crewdesk.files.history.ledger import Ledger, Outcome
from crewdesk.files.history.on_time_rows import read_quickly
from crewdesk.files.history.outcomes import OutcomeReader, Unreadable
from crewdesk.files.history.past_files import PastFiles
from crewdesk.files.schedule.columns.table_finding import Line, Table
from crewdesk.files.schedule.formats.sources import Batch
from crewdesk.files.schedule.messages import FILE_REMEDIES, Findings, Question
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


@dataclass(frozen=True, slots=True)
class Flown:
    flight: Flight
    ground: int | None
    departure_delay: int | None
    arrival_delay: int
    inherited: int


class OpenQuestions(InputError):
    """The files could be read in more than one way, which ImportOptions can settle."""

    def __init__(self, batch: Batch, questions: Sequence[Question], options: ImportOptions) -> None:
        super().__init__(*(f"{text} {FILE_REMEDIES[topic]}" for topic, text in questions))
        self.batch, self.options = batch, options


def read_flown(
    files: PastFiles, schedule: Schedule, options: ImportOptions | None, check: Callable[[], None]
) -> tuple[list[Flown], list[str]]:
    """The flights that reached their destination, and notes that account for every other row."""
    options, notes = files.choose(schedule, options or ImportOptions(zones=schedule.zones))
    ledger = None
    if not files.tables and options == ImportOptions(
        zones=options.zones, carriers=options.carriers
    ):
        ledger = read_quickly(files.on_time, options.carriers, options.zones, check)
    ledger = ledger or _read_as_schedule(files.batch(options.carriers), schedule, options, check)

    flown = list(_with_rotations(ledger.flights, ledger.outcomes))
    # A few bad rows are to be expected. Many would bend the fit, since they have a common cause.
    if len(ledger.faults) > min(len(flown), max(10, len(flown) / 10)):
        raise InputError(*ledger.faults)
    if not flown:
        raise InputError(
            f"{files.name} has no flight with an actual arrival. Give a file of flights that have "
            "been flown."
        )
    notes += ledger.notes
    for why, places in ledger.never_arrived.items():
        notes.append(f"Left out as {why}: {count(len(places), 'flight')}, first at {places[0]}.")
    notes += _some("Left out as unreadable", ledger.faults)
    notes += _some("Left out as no flight", ledger.no_flight)
    notes += _some("Doubtful or repeated", ledger.doubts)
    return flown, notes


def _read_as_schedule(
    batch: Batch, schedule: Schedule, options: ImportOptions, check: Callable[[], None]
) -> Ledger:
    found = preview(batch, options, check)
    if any(topic == "times" for topic, _ in found.findings.questions):
        found = _read_like(schedule, batch, options, check) or found
    if questions := found.findings.questions:
        raise OpenQuestions(batch, questions, options)
    tables = dict.fromkeys(line.table for line in found.lines)
    readers = {table: OutcomeReader(table, options.zones) for table in tables}
    ledger = Ledger(
        faults=list(map(str, found.remarks("error"))),
        no_flight=list(map(str, found.remarks("left out"))),
        doubts=list(map(str, found.remarks("warning"))),
    )
    cancelled = []
    for flight, line in zip(found.schedule.flights, found.lines, strict=True):
        outcome: Outcome | str | None = None
        try:
            outcome = readers[line.table].read(flight, line)
        except Unreadable as error:
            ledger.faults.append(str(error))
        if outcome == "cancelled":
            cancelled.append(line)
        ledger.enter(flight, outcome, line.place)
    ledger.notes += _assumed(found, cancelled)
    ledger.notes += dict.fromkeys(_how_read(*each) for each in readers.items())
    return ledger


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
    brought_by = inbound(movements)
    for flight, outcome, before, ground in zip(
        flights, outcomes, brought_by, ground_times(movements, brought_by), strict=True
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

"""The whole of one import: what the files hold under the planner's choices, faults and all."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property

from crewdesk.files.schedule.columns.sheet_choice import tables_of
from crewdesk.files.schedule.columns.table_finding import Line, Table
from crewdesk.files.schedule.flights import building
from crewdesk.files.schedule.flights.airport_codes import use_one_code_each, zones_by_region
from crewdesk.files.schedule.flights.flight_checks import Sourced, check_flights
from crewdesk.files.schedule.flights.later_legs import date_later_legs
from crewdesk.files.schedule.flights.onward_flights import with_rotations
from crewdesk.files.schedule.flights.own_form import own_flights
from crewdesk.files.schedule.flights.repeats import without_code_shares, without_repeats
from crewdesk.files.schedule.flights.uncrewed import set_apart, with_ground_mark
from crewdesk.files.schedule.formats.sources import Batch
from crewdesk.files.schedule.limits import MOST_FLIGHTS
from crewdesk.files.schedule.messages import Findings, Remark, Severity
from crewdesk.files.schedule.options import ImportOptions, Reading
from crewdesk.files.schedule.rows.entries import Entry
from crewdesk.files.schedule.rows.scanning import Scanner, note_cancelled
from crewdesk.files.schedule.rows.values import carrier_of
from crewdesk.files.schedule.times.clock_choice import choose_clocks
from crewdesk.files.schedule.times.date_order import settle_date_order
from crewdesk.files.schedule.times.dating import Calendar, Dates, dates_covered, dates_to_expand
from crewdesk.model.errors import InputError
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.schedule.zones import zone_named
from crewdesk.model.words import count, listing


@dataclass
class Preview:
    tables: Sequence[Table]
    findings: Findings
    schedule: Schedule = field(default_factory=Schedule)
    lines: Sequence[Line] = ()  # the row that each flight came from
    deadhead_lines: Sequence[Line] = ()
    reading: Reading | None = None
    has_offsets: bool = False  # which leave nothing for a reading to decide
    dates: Dates | None = None  # those that patterns were expanded over
    covered: Dates | None = None  # those that the rows name
    carriers: Mapping[str, int] = field(default_factory=dict)  # rows of each, before any filter
    fleets: Mapping[str, int] = field(default_factory=dict)
    airports: tuple[str, ...] = ()
    unknown: tuple[str, ...] = ()  # the airports that need a zone

    @cached_property
    def bad_rows(self) -> int:
        return len({(id(each.line.table), each.line.number) for each in self.remarks("error")})

    def remarks(self, severity: Severity) -> list[Remark]:
        return [remark for remark in self.findings.remarks if remark.severity == severity]


def preview(
    batch: Batch, options: ImportOptions, check: Callable[[], None] = lambda: None
) -> Preview:
    """`check` is called now and then, and may raise to end the work."""
    _require_sound(options)
    findings = Findings(notes=[*batch.notes, *(n for each in batch.sources for n in each.notes)])
    tables = [table for each in batch.sources for table in tables_of(each, options, findings)]
    result = Preview(tables, findings)
    if len(tables) == 1 and tables[0].rows and (own := own_flights(tables[0], options)):
        _describe_own(result, own)
        _finish(result, own, batch.name, options)
        return result
    scanner = Scanner(options, findings, check)
    groups = [_entries(group, scanner) for group in _alike(tables, findings)]
    entries = [entry for group in groups for entry in group]
    use_one_code_each(entries, findings)
    if options.times != "clock":
        options = replace(
            options, zones={**zones_by_region(entries, options.zones, findings), **options.zones}
        )
    result.carriers, result.fleets = scanner.carriers, scanner.fleets
    result.has_offsets = bool(entries) and all(entry.has_offsets for entry in entries)
    result.covered = dates_covered(entries)
    result.dates = dates_to_expand(entries, options, findings)
    result.airports = tuple(
        sorted({e.airport for each in entries for e in (each.leaves, each.lands)})
    )
    calendar = Calendar(result.dates, options)
    if (total := calendar.count(entries)) > MOST_FLIGHTS:
        findings.ask(
            "size",
            f"That would be {total:,} flights, and an import holds at most {MOST_FLIGHTS:,}. "
            "Choose fewer dates, or one carrier or fleet.",
        )
        return result

    builder = building.Builder(calendar, findings, check)
    timed: list[building.Timed] = []
    for group in filter(None, groups):
        # The reading is tested on every row, so that the choice of dates can't change it.
        clocks = choose_clocks([(e, _a_date(e, result.dates)) for e in group], options, findings)
        result.reading = result.reading or clocks.reading
        date_later_legs(group, clocks, _a_date(group[0], result.dates), findings)
        timed += builder.timed(group, clocks)
    timed = building.on_one_basis(timed, findings)
    may_ask = not (options.carriers or options.for_deadheads or tables[0].tells_outcomes)
    timed = without_repeats(without_code_shares(timed, findings, may_ask=may_ask), findings)
    check()
    flights = building.named(timed, findings)

    result.unknown = tuple(sorted(builder.unknown))
    _note_left_out(findings, scanner.filtered, builder.outside)
    note_cancelled([line for _, line in flights], findings)
    uncrewed: list[Sourced] = []
    if options.for_deadheads:
        crewed = [with_ground_mark(each) for each in flights]
    else:
        crewed, uncrewed = set_apart(flights, findings)
        crewed = with_rotations(crewed, findings)
    _finish(result, crewed, batch.name, options)
    result.deadhead_lines = [line for _, line in uncrewed]
    result.schedule = replace(result.schedule, deadheads=tuple(leg for leg, _ in uncrewed))
    return result


def _require_sound(options: ImportOptions) -> None:
    if options.first and options.last and options.last < options.first:
        raise InputError(f"The last date, {options.last}, is before the first, {options.first}.")
    if options.clock and options.times:
        raise InputError("The times can't be on a zone's clock and be something else. Choose one.")
    clock = {"the times": options.clock} if options.clock else {}
    for airport, zone in {**options.zones, **clock}.items():
        try:
            zone_named(zone)
        except ValueError as error:
            raise InputError(f"The zone of {airport}: {error}") from None


def _alike(tables: Sequence[Table], findings: Findings) -> Iterable[list[Table]]:
    """The tables that can be read, grouped by their headings."""
    groups: dict[str, list[Table]] = {}
    lacking: dict[str, Table] = {}
    for table in tables:
        if not table.rows and len(tables) > 1:
            findings.note(f"{table.name} has no flights.")
        elif table.rows and table.missing:
            findings.ask("columns", _missing_columns(lacking.setdefault(table.signature, table)))
        elif table.rows:
            groups.setdefault(table.signature, []).append(table)
    return groups.values()


def _missing_columns(table: Table) -> str:
    titles = listing(map(table.title, range(len(table.headings))), 12)
    wanted = listing(table.missing)
    return f"Which column of {table.name} holds the {wanted}? It has {titles[:300]}."


def _entries(tables: list[Table], scanner: Scanner) -> list[Entry]:
    day_first = scanner.options.day_first
    if day_first is None:
        day_first = settle_date_order(tables, scanner.findings)
    for table in tables:
        table.day_first = day_first
    return [entry for table in tables for entry in scanner.entries(table)]


def _a_date(entry: Entry, expanded: Dates | None) -> date:
    if isinstance(entry.when, date):
        return entry.when
    return (entry.when and entry.when.first) or (expanded.first if expanded else date.today())


def _describe_own(result: Preview, sourced: Sequence[Sourced]) -> None:
    flights = [flight for flight, _ in sourced]
    result.reading, result.has_offsets = "local", True
    days = {flight.departure.date() for flight in flights}
    result.covered = Dates(min(days), max(days))
    result.carriers = Counter(carrier_of(flight.number) for flight in flights)
    result.fleets = Counter(flight.fleet.upper() for flight in flights)
    result.airports = tuple(sorted({f.origin for f in flights} | {f.destination for f in flights}))


def _note_left_out(findings: Findings, filtered: int, outside: int) -> None:
    if filtered:
        findings.note(f"Left out for their carrier or fleet: {count(filtered, 'row')}.")
    if outside:
        findings.note(f"Left out for having no flight on these dates: {count(outside, 'row')}.")


def _finish(result: Preview, flights: Sequence[Sourced], name: str, options: ImportOptions) -> None:
    check_flights(flights, result.findings)
    order = {id(table): index for index, table in enumerate(result.tables)}
    result.findings.remarks.sort(key=lambda each: (order[id(each.line.table)], each.line.number))
    result.lines = [line for _, line in flights]
    zones = {code: zone for code, zone in options.zones.items() if code in result.airports}
    result.schedule = Schedule(tuple(flight for flight, _ in flights), name, zones)

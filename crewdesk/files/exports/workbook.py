"""The Excel workbook: real dates and numbers, and a planner's text only ever as text."""

import io
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain

import xlsxwriter

from crewdesk.files.exports import crew_records, records
from crewdesk.files.exports.records import Record
from crewdesk.files.exports.sheet import Sheet
from crewdesk.garbage import collector_paused
from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.pairing import Pairing
from crewdesk.model.words import listing
from crewdesk.planning.positioning import positioning_table
from crewdesk.tables.crew_needs import base_share_table, crew_needs_table, plan_limits_table
from crewdesk.tables.crews.change_notice import ChangeNotice
from crewdesk.tables.crews.hotels import HOW_COUNTED, hotel_table
from crewdesk.tables.crews.seats import bookings, seat_notes
from crewdesk.tables.legality import caveats_of
from crewdesk.tables.overview import overview_tables, schedule_lines
from crewdesk.tables.paper_comparison import paper_tables, plan_name, warnings_of
from crewdesk.tables.problems import broken_rules_table, uncovered_table
from crewdesk.tables.scenario_comparison import pay_tables, side_by_side
from crewdesk.tables.scope import WHOLE_PLAN, Scope
from crewdesk.tables.settings.aims import models_table
from crewdesk.tables.settings.listed import alike_in_settings, settings_tables
from crewdesk.tables.table import Table

_TIMES = "Dates and times are local to each airport."
_MOST_SHEETS, _ROWS_A_STEP = 13, 2000


@collector_paused()
def workbook(
    scenarios: Sequence[Scenario],
    *,
    lead_tables: Sequence[Table] = (),
    delay_tables: Sequence[Table] = (),
    locked: Collection[Pairing] = (),
    published: Scenario | None = None,
    scope: Scope = WHOLE_PLAN,
    remarks: Sequence[str] = (),
    progress: Callable[[float, str], object] = lambda share, step: None,
) -> bytes:
    """Every sheet opens with the plans' warnings and caveats, and says if one is out of date."""
    file = io.BytesIO()
    book = xlsxwriter.Workbook(file, {"in_memory": True})
    warnings = *warnings_of(scenarios), *remarks, *caveats_of(scenarios)

    def sheet(name: str, *notes: str) -> Sheet:
        progress(len(book.worksheets()) / (_MOST_SHEETS + 1), name)
        return Sheet(book, name, warnings, [note for note in notes if note])

    def watched(rows: Iterable[Record], name: str) -> Iterator[Record]:
        for number, row in enumerate(rows, 1):
            if not number % _ROWS_A_STEP:
                progress(len(book.worksheets()) / (_MOST_SHEETS + 1), f"{name}, row {number:,}")
            yield row

    def listed(
        name: str, columns: Sequence[str], of: Callable[[Scenario], Iterable[Record]], *notes: str
    ) -> None:
        rows = watched(chain.from_iterable(map(of, scenarios)), name)
        sheet(name, scope.words, _TIMES, *notes).records(_name_third(columns), rows)

    def each_plan(*tables: Callable[[Evaluation], Table]) -> Iterator[Table]:
        for scenario in scenarios:
            yield from _titled((make(scenario.evaluation) for make in tables), [scenario])

    sheet("Summary", *schedule_lines(scenarios)).tables(
        [*lead_tables, *overview_tables(scenarios), side_by_side(scenarios), *pay_tables(scenarios)]
    )
    listed(
        "Pairings",
        records.PAIRING_COLUMNS,
        partial(records.pairing_records, locked=locked, scope=scope),
        "Rides are deadheads.",
    )
    legs = [name for name in records.LEG_COLUMNS if name != "plan_caveats"]
    listed("Legs", legs, partial(records.leg_records, scope=scope))
    sheet("Comparison").tables(paper_tables(scenarios))
    if delay_tables:
        sheet("Delays").tables(delay_tables)
    sheet("Problems").tables(each_plan(broken_rules_table, uncovered_table))
    limits = [plan_limits_table] if any(each.evaluation.standings for each in scenarios) else []
    sheet("Bases").tables(each_plan(crew_needs_table, base_share_table, *limits, positioning_table))
    listed(
        "Pairing book", crew_records.BOOK_COLUMNS, partial(crew_records.book_records, scope=scope)
    )
    sheet("Hotel nights", scope.words).tables(each_plan(partial(hotel_table, scope=scope)))
    listed(
        "Layovers",
        crew_records.LAYOVER_COLUMNS,
        partial(crew_records.layover_records, scope=scope),
        HOW_COUNTED,
    )
    about_seats = (
        f"{each.name}: {' '.join(seat_notes(each.evaluation, bookings(each.evaluation, scope)))}"
        for each in scenarios
    )
    listed(
        "Deadhead seats",
        crew_records.SEAT_COLUMNS,
        partial(crew_records.seat_records, scope=scope),
        *about_seats,
    )
    if published and (later := [each for each in scenarios if each is not published]):
        notices = (_titled([ChangeNotice(published, each, scope).table], [each]) for each in later)
        sheet("Change notice", scope.words).tables(chain.from_iterable(notices))
    shared = (
        _titled(settings_tables(group[0].evaluation.settings), group)
        for group in alike_in_settings(scenarios)
    )
    sheet("Settings").tables(chain([models_table(scenarios)], *shared))
    progress(_MOST_SHEETS / (_MOST_SHEETS + 1), "Saving")
    book.close()
    return file.getvalue()


def _name_third(columns: Sequence[str]) -> Sequence[str]:
    """A person looks for a pairing's name beside its number."""
    others = [column for column in columns if column != "name"]
    return [*others[:2], "name", *others[2:]] if "name" in columns else columns


def _titled(tables: Iterable[Table], scenarios: Sequence[Scenario]) -> Iterator[Table]:
    for table in tables:
        yield replace(table, title=f"{table.title}: {listing(map(plan_name, scenarios))}")

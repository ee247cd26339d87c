"""The Excel workbook: real dates and numbers, and a planner's text only ever as text."""

import io
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain

import xlsxwriter

from crewdesk.files.exports import records
from crewdesk.files.exports.sheet import Sheet
from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.pairing import Pairing
from crewdesk.model.words import listing
from crewdesk.planning.positioning import positioning_table
from crewdesk.tables import overview, problems
from crewdesk.tables.crew_needs import base_share_table, crew_needs_table
from crewdesk.tables.paper_comparison import paper_tables, plan_name, warnings_of
from crewdesk.tables.scenario_comparison import cost_breakdown, side_by_side
from crewdesk.tables.settings.aims import models_table
from crewdesk.tables.settings.listed import alike_in_settings, settings_tables
from crewdesk.tables.table import Table

_TIMES = "Dates and times are local to each airport."
_SHEETS = 8


def workbook(
    scenarios: Sequence[Scenario],
    *,
    delay_tables: Sequence[Table] = (),
    locked: Collection[Pairing] = (),
    remarks: Sequence[str] = (),
    progress: Callable[[float, str], object] = lambda share, step: None,
) -> bytes:
    """Every sheet opens with the warnings of plans that are not legal, complete or up to date."""
    file = io.BytesIO()
    book = xlsxwriter.Workbook(file, {"in_memory": True})
    warnings = *warnings_of(scenarios), *remarks

    def sheet(name: str, *notes: str) -> Sheet:
        progress(len(book.worksheets()) / (_SHEETS + 1), name)
        return Sheet(book, name, warnings, notes)

    def each_plan(*tables: Callable[[Evaluation], Table]) -> Iterator[Table]:
        for scenario in scenarios:
            yield from _titled((make(scenario.evaluation) for make in tables), [scenario])

    sheet("Summary", *overview.schedule_lines(scenarios)).tables(
        [overview.overview_table(scenarios), side_by_side(scenarios), cost_breakdown(scenarios)]
    )
    pairings = chain.from_iterable(records.pairing_records(each, locked) for each in scenarios)
    sheet("Pairings", _TIMES).records(records.PAIRING_COLUMNS, pairings)
    legs = chain.from_iterable(map(records.leg_records, scenarios))
    sheet("Legs", _TIMES).records(records.LEG_COLUMNS, legs)
    sheet("Comparison").tables(paper_tables(scenarios))
    if delay_tables:
        sheet("Delays").tables(delay_tables)
    sheet("Problems").tables(each_plan(problems.broken_rules_table, problems.uncovered_table))
    sheet("Bases").tables(each_plan(crew_needs_table, base_share_table, positioning_table))
    shared = (
        _titled(settings_tables(group[0].evaluation.settings), group)
        for group in alike_in_settings(scenarios)
    )
    sheet("Settings").tables(chain([models_table(scenarios)], *shared))
    progress(_SHEETS / (_SHEETS + 1), "Saving")
    book.close()
    return file.getvalue()


def _titled(tables: Iterable[Table], scenarios: Sequence[Scenario]) -> Iterator[Table]:
    for table in tables:
        yield replace(table, title=f"{table.title}: {listing(map(plan_name, scenarios))}")

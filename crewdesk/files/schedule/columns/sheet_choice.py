"""Which of a workbook's sheets hold the schedule."""

from collections.abc import Iterator

from crewdesk.files.schedule.columns.table_finding import Table, find_table
from crewdesk.files.schedule.formats.sources import Source
from crewdesk.files.schedule.messages import Findings
from crewdesk.files.schedule.options import ALL_SHEETS, ImportOptions
from crewdesk.model.errors import InputError
from crewdesk.model.words import listing


def tables_of(source: Source, options: ImportOptions, findings: Findings) -> Iterator[Table]:
    if len(source.sheets) < 2 or options.sheet not in (None, ALL_SHEETS):
        yield find_table(
            source.grid(None if options.sheet == ALL_SHEETS else options.sheet), options
        )
        return
    found, faults = {}, []
    for sheet in source.sheets:
        try:
            found[sheet] = find_table(source.grid(sheet), options)
        except InputError as error:  # it lacks a column that was named for another sheet
            faults.append(error)
    if not found:
        raise faults[0]
    usable = [sheet for sheet, table in found.items() if table.rows and not table.missing]
    usable.sort(key=lambda sheet: bool(found[sheet].guessed))
    fullest = max(found, key=lambda sheet: len(found[sheet].rows))
    taken = (usable if options.sheet == ALL_SHEETS else usable[:1]) or [fullest]
    if others := [sheet for sheet in source.sheets if sheet not in taken]:
        also = [sheet for sheet in usable if sheet not in taken]
        findings.note(
            f"{source.name}: read sheet {listing(taken)}, and not {listing(others)}."
            + (f" There are flights on {listing(also)} too." if also else "")
        )
    yield from (found[sheet] for sheet in taken)

"""A table on paper: its header on every page, and in parts where it is too wide."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from crewdesk.report.blocks import (
    PAD,
    Block,
    Slot,
    alarm,
    beside,
    gap,
    heading,
    paragraph,
    rule,
    stack,
    text_row,
    tinted,
)
from crewdesk.report.folding import fold, groups
from crewdesk.report.pages import Flow
from crewdesk.report.text import BAD, GOOD, HAIRLINE, INK, RULE, SMALL, TINT, Style, width_of
from crewdesk.tables.table import Cell, Row, Table

_HEADER = Style(7, bold=True)
_MARKS = {"better": "✓ ", "worse": "✗ ", "": ""}
_COLOURS = {"better": GOOD, "worse": BAD, "": INK}
_WRAPS_OVER = 110  # a column of longer texts than this may wrap them
_SHORT = 380  # a table no taller than this is not broken between pages
_FEWEST_ROWS = 3  # of a longer one, at the foot or the head of a page
_AIR, _AFTER = 6, 14


def add_table(flow: Flow, table: Table) -> None:
    title = heading(table.title, flow.width)
    # The page itself carries the plans' warnings and caveats.
    alarms = [alarm(each, flow.width) for each in table.warnings if each not in flow.warnings]
    table = replace(table, notes=tuple(each for each in table.notes if each not in flow.caveats))
    opening, notes = stack(title, *alarms), _notes(table, flow.width)
    continued = heading(f"{table.title}, continued", flow.width)
    parts = list(_parts(table, flow.width))
    if not parts:
        flow.add(stack(opening, notes))
    for header, rows in parts:
        if rows is parts[-1][1]:
            rows[-1] = stack(rows[-1], notes)
        above = opening if header is parts[0][0] else gap(8)
        if (height := stack(above, header, *rows).height) > _SHORT:
            height = stack(above, header, *rows[:_FEWEST_ROWS]).height
        if flow.keep_together(height) and above is not opening:
            above = continued
        flow.add(stack(above, header, rows[0]))
        last = stack(*rows[1:][-_FEWEST_ROWS:])
        for row in (*rows[1:-_FEWEST_ROWS], last):
            flow.add(row, stack(continued, header))
    flow.skip(_AFTER)


def table_block(table: Table, width: float) -> Block:
    """All of a table in one piece, without its title."""
    parts = (stack(header, *rows, gap(2)) for header, rows in _parts(table, width))
    return stack(*parts, _notes(table, width))


def _notes(table: Table, width: float) -> Block:
    judged = any(cell.verdict for row in table.rows for cell in row)
    text = " ".join(("✓ better, ✗ worse.", *table.notes) if judged else table.notes)
    return stack(gap(2), paragraph(text, width, SMALL)) if text else gap(0)


def _parts(table: Table, width: float) -> Iterator[tuple[Block, list[Block]]]:
    """The header and rows of each part."""
    if not table.rows:
        return
    least, wanted = _widths(table)
    parts = fold(table.columns, least, width)
    for places in parts:
        its_share = width * len(places) / max(map(len, parts))
        room = min(width, max(its_share, sum(wanted[n] for n in places)))
        widths = _shared_out([least[n] for n in places], [wanted[n] for n in places], room)
        spare = room - sum(widths)
        # Figures are spread out, but words stay beside the words that they belong to.
        takers = len(places) if any(column.numeric for column in table.columns) else 1
        widths[-takers:] = [each + spare / takers for each in widths[-takers:]]
        slots = [
            Slot(each, table.columns[n].numeric) for n, each in zip(places, widths, strict=True)
        ]
        yield _header(table, places, slots), [_row(table, r, places, slots) for r in table.rows]


def _shown(cell: Cell, *, bold: bool) -> tuple[str, Style]:
    return _MARKS[cell.verdict] + cell.text, Style(bold=bold, colour=_COLOURS[cell.verdict])


def _is_total(table: Table, row: Row) -> bool:
    return table.has_summary and row is table.rows[-1]


def _widths(table: Table) -> tuple[list[float], list[float]]:
    """For each column, the least that will do, and what it takes for nothing to wrap."""
    least, wanted = [], []
    for place, column in enumerate(table.columns):
        cells = max(width_of(*_shown(r[place], bold=_is_total(table, r))) for r in table.rows)
        word = max((width_of(each, _HEADER) for each in column.title.split()), default=0)
        least.append(min(max(cells, word), _WRAPS_OVER) + 2 * PAD)
        wanted.append(max(cells, width_of(column.title, _HEADER)) + 2 * PAD + _AIR)
    return least, wanted


def _shared_out(least: Sequence[float], wanted: Sequence[float], width: float) -> list[float]:
    """The smallest wants are met first, so that only the longest texts wrap."""
    widths, spare = list(least), width - sum(least)
    by_want = sorted(range(len(least)), key=lambda n: wanted[n] - least[n])
    for served, place in enumerate(by_want):
        more = min(wanted[place] - least[place], spare / (len(least) - served))
        widths[place] += more
        spare -= more
    return widths


def _header(table: Table, places: Sequence[int], slots: Sequence[Slot]) -> Block:
    columns, width = table.columns, sum(slot.width for slot in slots)
    titles = text_row(slots, [(columns[n].title, _HEADER) for n in places])
    if any(columns[n].group for n in places):
        room = {n: slot.width for n, slot in zip(places, slots, strict=True)}
        runs = groups(columns, places)
        spans = [Slot(sum(room[n] for n in group), 0.5) for group in runs]
        names = [columns[group[0]].group for group in runs]
        upper = text_row(spans, [(name, _HEADER) for name in names])
        lines = [
            beside([gap(0), rule(span.width - PAD, RULE)], sum(s.width for s in spans[:n]) + PAD)
            for n, span in enumerate(spans)
            if names[n]
        ]
        titles = stack(upper, *lines, titles)
    return stack(tinted(titles, width, TINT), rule(width, RULE))


def _row(table: Table, row: Row, places: Sequence[int], slots: Sequence[Slot]) -> Block:
    width, total = sum(slot.width for slot in slots), _is_total(table, row)
    cells = text_row(slots, [_shown(row[n], bold=total) for n in places])
    return stack(rule(width, RULE) if total else gap(0), cells, rule(width, HAIRLINE))

"""Fitting a Table to a terminal: shared headings, marked verdicts, and no figure ever cut."""

import re
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby

from rich import box
from rich.cells import cell_len
from rich.table import Table as RichTable
from rich.text import Text

from crewdesk.tables.table import Cell, Column, Table, text_cell

_GAP = 2
_HEADING_WIDTHS = 10, 5
_NARROWEST_TEXT = 16  # longer text in a cell may wrap
_MOST_ROWS_FITTED = 300  # rich takes a millisecond for each
# Colour alone would be lost in a file, and on some readers.
_MARKS = {"better": ("*", "green"), "worse": ("!", "red"), "": (" ", "")}
_CONTROLS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")


def plain(text: str, style: str = "") -> Text:
    """Text that neither rich nor the terminal can take for an instruction."""
    return Text(harmless(text), style)


def harmless(text: str) -> str:
    return _CONTROLS.sub(lambda found: ascii(found[0])[1:-1], text)


def laid_out(table: Table, width: int) -> Iterator[Text | RichTable | str]:
    """The table in one or more parts, each within the width and led by the rows' names.

    A very long one is plain text, with a whole row to a line.
    """
    yield plain(table.title, "bold")
    if len(table.rows) > _MOST_ROWS_FITTED:
        yield "\n".join(_long_listing(table))
    elif table.rows:
        # Headings take more lines where that saves splitting the table.
        ways = (list(_parts(list(_blocks(table, wrap)), width)) for wrap in _HEADING_WIDTHS)
        for blocks in min(ways, key=len):
            yield _drawn(blocks, table.has_summary)
    if any(cell.verdict for row in table.rows for cell in row):
        yield plain("* better   ! worse", "dim")
    yield from (plain(note, "dim") for note in table.notes)
    yield from (plain(warning, "bold red") for warning in table.warnings)
    yield plain("")


def stacked(table: Table) -> Table:
    """Groups of like columns one under another. In the paper's shape, Table 6 is too wide."""
    corner, *columns = table.columns
    titles = sorted(dict.fromkeys(column.title for column in columns), key=_against_base_first)
    rows = []
    for group in dict.fromkeys(column.group for column in columns):
        for number, (name, *cells) in enumerate(table.rows):
            own = {
                c.title: cell for c, cell in zip(columns, cells, strict=True) if c.group == group
            }
            figures = (own.get(title, text_cell("")) for title in titles)
            names = [name] if len(table.rows) > 1 else []
            rows.append((text_cell("" if number else group), *names, *figures))
    labels = [Column("Measure", numeric=False), corner][: 1 + (len(table.rows) > 1)]
    return replace(
        table, columns=(*labels, *map(Column, titles)), rows=tuple(rows), has_summary=False
    )


def _against_base_first(title: str) -> bool:
    return not title.endswith("/Base")


def _long_listing(table: Table) -> Iterator[str]:
    columns = []
    for column, cells in zip(table.columns, zip(*table.rows, strict=True), strict=True):
        marked = (cell.text + _MARKS[cell.verdict][0].strip() for cell in cells)
        texts = [harmless(text).replace("\n", " ") for text in (column.full_title, *marked)]
        widths = list(map(cell_len, texts))
        widest = max(widths)
        gaps = (" " * (widest - width) for width in widths)
        padded = zip(gaps, texts, strict=True)
        columns.append([gap + text if column.numeric else text + gap for gap, text in padded])
    return ((" " * _GAP).join(row).rstrip() for row in zip(*columns, strict=True))


@dataclass(frozen=True)
class _Block:
    """Columns under one heading. Rich has no spanning cells, so they are joined as one column."""

    heading: Text
    cells: list[Text]
    width: int
    numeric: bool

    @property
    def room(self) -> int:
        return _GAP + (self.width if self.numeric else min(self.width, _NARROWEST_TEXT))


def _blocks(table: Table, heading_width: int) -> Iterator[_Block]:
    columns = list(zip(table.columns, zip(*table.rows, strict=True), strict=True))
    for group, members in groupby(columns, key=lambda pair: pair[0].group):
        blocks = [_column(column, cells, heading_width) for column, cells in members]
        if group:
            yield _joined(group, blocks)
        else:
            yield from blocks


def _column(column: Column, cells: tuple[Cell, ...], heading_width: int) -> _Block:
    marked = any(cell.verdict for cell in cells)
    texts = []
    for cell in cells:
        mark, style = _MARKS[cell.verdict]
        texts.append(plain(cell.text + mark * marked, style))
    width = max(cell_len(line) for text in texts for line in text.plain.split("\n"))
    title = plain(column.title).plain
    lines = textwrap.wrap(title, max(width, heading_width), break_long_words=False)
    lines = [title] if column.group or not lines else lines
    lines = [line + " " * (marked and column.numeric) for line in lines]
    width = max(width, *map(cell_len, lines))
    if not column.numeric and not column.group:
        return _Block(Text("\n".join(lines)), texts, width, numeric=False)
    heading = Text("\n").join(_to_right(Text(line), width) for line in lines)
    return _Block(heading, [_to_right(text, width) for text in texts], width, numeric=True)


def _joined(group: str, blocks: list[_Block]) -> _Block:
    gap, name = Text(" " * _GAP), plain(group)
    titles = gap.join(block.heading for block in blocks)
    width = max(titles.cell_len, name.cell_len)
    name.align("center", width)
    rows = zip(*(block.cells for block in blocks), strict=True)
    cells = [_to_right(gap.join(row), width) for row in rows]
    return _Block(Text("\n").join([name, _to_right(titles, width)]), cells, width, numeric=True)


def _to_right(text: Text, width: int) -> Text:
    return Text(" " * (width - text.cell_len)) + text


def _parts(blocks: list[_Block], width: int) -> Iterator[list[_Block]]:
    named_by = 2 if len(blocks) > 2 and not blocks[0].numeric and not blocks[1].numeric else 1
    part = blocks[:named_by]
    for block in blocks[named_by:]:
        if len(part) > named_by and sum(each.room for each in (*part, block)) - _GAP > width:
            yield part
            part = blocks[:named_by]
        part.append(block)
    yield part


def _drawn(blocks: list[_Block], has_summary: bool) -> RichTable:
    drawn = RichTable(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    for block in blocks:
        drawn.add_column(block.heading, no_wrap=block.numeric, overflow="fold")
    for cells in zip(*(block.cells for block in blocks), strict=True):
        drawn.add_row(*cells)
    if has_summary:
        drawn.rows[-1].style = "bold"
    return drawn

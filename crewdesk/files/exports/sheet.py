"""One worksheet, filled from the top down with tables or with records."""

from collections.abc import Iterable, Sequence
from datetime import date, datetime, timedelta
from itertools import groupby
from textwrap import wrap
from typing import Any

from crewdesk.files.exports.records import Record, Value
from crewdesk.model.schedule.flights import DAY
from crewdesk.tables.table import Cell, Table

Look = dict[str, object]  # the properties of an XlsxWriter format

_TITLE: Look = {"bold": True, "font_size": 14}
_HEADING: Look = {"bold": True, "font_size": 12}
_HEADER: Look = {"bold": True, "bg_color": "#E3E8EF", "bottom": 1}
_NOTE: Look = {"font_color": "#566173"}
_WARNING: Look = {"bold": True, "font_color": "#B91C1C"}
_VERDICTS: dict[str, Look] = {
    "better": {"font_color": "#15703A", "bold": True},
    "worse": {"font_color": "#B91C1C", "italic": True},
    "": {},
}
_INDENTED: Look = {"align": "left", "indent": 1}  # or text would touch the number on its left
_FLUSH_RIGHT: Look = {"align": "right", "indent": 2}  # or a filter's button would hide its heading
_SHOWN = {"change": "+0.0%;-0.0%;0.0%", "share": "0.0%", "time": "[h]:mm"}
_TITLES = {
    "id": "Flight id",
    "credit_term": "Credit decided by",
    "buffer": "Buffer (min)",
    "delay": "Delay (min)",
}
# For each type of value: its number format, and about how many characters that shows.
_NUMBERS: dict[type, tuple[str, int]] = {
    datetime: ("yyyy-mm-dd hh:mm", 16),
    date: ("yyyy-mm-dd", 10),
    timedelta: ("[h]:mm", 6),
    float: ("#,##0.0", 9),
    int: ("0", 4),
}
_LOOKS: dict[type, Look] = {
    str: _INDENTED,
    bool: _INDENTED,
    **{kind: _FLUSH_RIGHT | {"num_format": shown} for kind, (shown, _) in _NUMBERS.items()},
}
_WIDEST = 60  # characters
_LINE = 15  # points


class Sheet:
    def __init__(self, book: Any, name: str, warnings: Sequence[str], notes: Sequence[str]) -> None:
        self._book, self._sheet = book, book.add_worksheet(name)
        self._formats: dict[tuple[object, ...], object] = {}
        self._widths: dict[int, int] = {}
        self._warnings = warnings
        self._row = 0
        self._sheet.set_landscape()
        self._sheet.set_footer("&L&A&RPage &P of &N")
        self._sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        self._lines([name], _TITLE)
        self._lines(warnings, _WARNING)
        self._sheet.repeat_rows(0, self._row - 1)
        self._lines(notes, _NOTE)
        self._row += 1

    def tables(self, tables: Iterable[Table]) -> None:
        self._sheet.hide_gridlines(2)
        self._sheet.fit_to_pages(1, 0)
        for table in tables:
            self._lines([table.title], _HEADING)
            self._lines([each for each in table.warnings if each not in self._warnings], _WARNING)
            if table.rows:
                self._header(table)
            for cells in table.rows:
                is_total = table.has_summary and cells is table.rows[-1]
                look: Look = {"bold": True, "top": 1} if is_total else {}
                for place, (cell, column) in enumerate(zip(cells, table.columns, strict=True)):
                    self._cell(place, cell, look | _aligned(column.numeric))
                # Excel makes room for wrapped text by itself, but LibreOffice does not.
                if (lines := max(len(wrap(cell.text, _WIDEST)) for cell in cells)) > 1:
                    self._sheet.set_row(self._row, _LINE * lines)
                self._row += 1
            judged = any(cell.verdict for cells in table.rows for cell in cells)
            key = ["Better is in bold green, and worse in red italics."] if judged else []
            self._lines([*key, *(x for x in table.notes if x not in self._warnings)], _NOTE)
            self._row += 1
        self._fit_columns()

    def records(self, columns: Sequence[str], records: Iterable[Record]) -> None:
        """A list to sort and filter, under a header that stays in view and on every page."""
        top, formats = self._row, {kind: self._format(look) for kind, look in _LOOKS.items()}
        of_figures = set()
        for record in records:
            self._row += 1
            for place, column in enumerate(columns):
                if (value := record.get(column, "")) != "":
                    self._value(place, value, formats[type(value)])
                    if type(value) in _NUMBERS:
                        of_figures.add(place)
        last, self._row = self._row, top
        for place, column in enumerate(columns):
            title = _TITLES.get(column, column.replace("_", " ").capitalize())
            self._words(
                place, title, _HEADER | (_FLUSH_RIGHT if place in of_figures else _INDENTED)
            )
            self._widths[place] += 2  # for the indent and the filter's button
        self._row = last
        self._sheet.autofilter(top, 0, self._row, len(columns) - 1)
        self._sheet.freeze_panes(top + 1, 3)
        self._sheet.repeat_rows(0, top)
        self._sheet.repeat_columns(0, 2)
        self._sheet.fit_to_pages(2, 0)  # on one, so many columns are too small to read
        self._fit_columns()

    def _header(self, table: Table) -> None:
        if any(column.group for column in table.columns):
            first = 0
            for group, run in groupby(column.group for column in table.columns):
                places = range(first, first := first + len(list(run)))
                look = self._format(
                    _HEADER | {"align": "center_across", "bottom": int(bool(group))}
                )
                for place in places:
                    self._sheet.write_blank(self._row, place, None, look)
                    self._widen(place, len(group) // len(places))
                self._text(places[0], group, look)
            self._row += 1
        for place, column in enumerate(table.columns):
            self._words(place, column.title, _HEADER | _aligned(column.numeric))
        self._row += 1

    def _cell(self, place: int, cell: Cell, look: Look) -> None:
        look = look | _VERDICTS[cell.verdict]
        value = cell.value
        # Excel shows a time below zero as ####.
        if (
            cell.kind == "text"
            or not isinstance(value, int | float)
            or (cell.kind == "time" and value < 0)
        ):
            self._words(place, cell.text, look | {"text_wrap": len(cell.text) > _WIDEST})
            return
        decimals = "0" * len(cell.text.partition(".")[2])
        shown = _SHOWN.get(cell.kind) or f"#,##0.{decimals}".rstrip(".")
        number = self._format(look | {"num_format": shown})
        self._sheet.write_number(
            self._row, place, value / DAY if cell.kind == "time" else value, number
        )
        self._widen(place, len(cell.text))

    def _value(self, place: int, value: Value, look: object) -> None:
        if isinstance(value, bool):
            value = "yes" if value else "no"
        if isinstance(value, str):
            self._text(place, value, look)
            self._widen(place, len(value))
            return
        self._widen(place, _NUMBERS[type(value)][1])
        if isinstance(value, datetime):
            value = value.replace(tzinfo=None)  # Excel has no time zones
        if isinstance(value, date):
            self._sheet.write_datetime(self._row, place, value, look)
        else:
            number = value / timedelta(days=1) if isinstance(value, timedelta) else value
            self._sheet.write_number(self._row, place, number, look)

    def _words(self, place: int, text: str, look: Look) -> None:
        self._value(place, text, self._format(look))

    def _lines(self, lines: Iterable[str], look: Look) -> None:
        for line in lines:
            self._text(0, line, self._format(look))
            self._row += 1

    def _text(self, place: int, text: str, look: object) -> None:
        if text:  # not write(), which would make a formula of =1+1 and a link of an address
            self._sheet.write_string(self._row, place, text, look)

    def _format(self, look: Look) -> object:
        key = tuple(look.items())
        if key not in self._formats:
            self._formats[key] = self._book.add_format({"valign": "top", **look})
        return self._formats[key]

    def _widen(self, place: int, characters: int) -> None:
        self._widths[place] = max(self._widths.get(place, 0), min(characters, _WIDEST))

    def _fit_columns(self) -> None:
        for place, characters in self._widths.items():
            self._sheet.set_column(place, place, 1.1 * characters + 3)


def _aligned(numeric: bool) -> Look:
    return {"align": "right"} if numeric else _INDENTED

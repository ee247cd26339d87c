"""The merged cells of an ods sheet, which calamine gives only for Excel's formats."""

import io
import zipfile
from xml.parsers import expat

Range = tuple[tuple[int, int], tuple[int, int]]  # the first and last (row, column), from 0

_TABLE = "urn:oasis:names:tc:opendocument:xmlns:table:1.0"


def ods_merged_ranges(data: bytes, sheet: str) -> list[Range]:
    """Those that reach down over several rows. None in any other kind of workbook."""
    if not data.startswith(b"PK"):
        return []
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        content = archive.read("content.xml") if "content.xml" in archive.namelist() else b""
    finder = _Finder(sheet)
    if b"number-rows-spanned" in content:
        parser = expat.ParserCreate(namespace_separator=" ")
        parser.StartElementHandler = finder.start
        parser.Parse(content, True)
    return finder.ranges


class _Finder:
    def __init__(self, sheet: str) -> None:
        self.ranges: list[Range] = []
        self._sheet, self._is_within = sheet, False
        self._row = self._next_row = self._column = 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        def number(name: str) -> int:
            return int(attributes.get(f"{_TABLE} number-{name}", 1))

        kind = tag.removeprefix(f"{_TABLE} ")
        if kind == "table":
            self._is_within = attributes.get(f"{_TABLE} name") == self._sheet
        elif kind == "table-row" and self._is_within:
            self._row, self._column = self._next_row, 0
            self._next_row += number("rows-repeated")
        elif kind in ("table-cell", "covered-table-cell") and self._is_within:
            if (rows := number("rows-spanned")) > 1:
                last = self._row + rows - 1, self._column + number("columns-spanned") - 1
                self.ranges.append(((self._row, self._column), last))
            self._column += number("columns-repeated")

"""Tables in HTML or Excel 2003 XML, which many schedule systems save under the name .xls."""

import re
from html.parser import HTMLParser

from crewdesk.files.schedule.formats.delimited import Row

_WIDEST = 500


def is_markup(text: str) -> bool:
    return text.lstrip()[:1] == "<" and bool(re.search(r"<table\b", text, re.IGNORECASE))


def markup_rows(text: str) -> list[Row]:
    parser = _TableParser()
    parser.feed(text)
    rows = ([" ".join(cell.split()) for cell in cells] for cells in parser.rows)
    return [(number, cells) for number, cells in enumerate(rows, 1) if any(cells)]


class _TableParser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[str]] = []
        self._open: int | None = None  # the column whose text is being read
        self._spans: dict[int, int] = {}  # by column, the last row that its cell reaches down to

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        sizes = {key: int(v) for key, v in attrs if v and v.isdecimal() and len(v) < 7}
        if tag in ("tr", "row"):
            self.rows.append([])
            self._open = None
        elif tag in ("td", "th", "cell") and self.rows:
            cells = self.rows[-1]
            while self._spans.get(len(cells), 0) >= len(self.rows):
                cells.append("".join(self.rows[-2][len(cells) : len(cells) + 1]))
            cells += [""] * (min(sizes.get("ss:index", 0), _WIDEST) - 1 - len(cells))
            self._open = len(cells)
            self._spans[self._open] = len(self.rows) + sizes.get("rowspan", 1) - 1
            cells += [""] * min(sizes.get("colspan") or sizes.get("ss:mergeacross", 0) + 1, _WIDEST)
        elif tag == "br":
            self.handle_data(" ")

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th", "cell", "table"):
            self._open = None

    def handle_data(self, data: str) -> None:
        if self._open is not None:
            self.rows[-1][self._open] += data

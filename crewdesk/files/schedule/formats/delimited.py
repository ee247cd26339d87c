"""From the bytes of a text file to rows of cells, whatever its encoding and separator."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice

from crewdesk.files.schedule.limits import MOST_ROWS
from crewdesk.model.errors import InputError

Row = tuple[int, list[str]]  # its number as an editor or a spreadsheet shows it, and its cells

SEPARATORS = "\t;|,"  # a tie goes to the one least likely to be part of a value
_LINES_SAMPLED = 200
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff\x1a]")
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "gb18030", "cp950", "cp932", "cp949"]
_ALIGNED_CELL, _WORD = re.compile(r"\S+(?: \S+)*"), re.compile(r"\S+")


def decode(data: bytes) -> tuple[str, str]:
    """The text, and the name of its code page where that had to be guessed."""
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return data.decode("utf-32", "replace"), ""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace"), ""
    even, odd = data[:400:2].count(0), data[1:400:2].count(0)
    if abs(even - odd) > len(data[:400]) / 4:  # UTF-16 without its mark
        return data.decode("utf-16-be" if even > odd else "utf-16-le", "replace"), ""
    try:
        return data.decode("utf-8"), ""
    except UnicodeDecodeError:
        page = _code_page(data)
        return data.removeprefix(codecs.BOM_UTF8).decode(page, "replace"), page


def _code_page(data: bytes) -> str:
    as_utf8 = data[:1_000_000].decode("utf-8", "replace")
    broken = as_utf8.count("\N{REPLACEMENT CHARACTER}")
    if len(re.findall(r"[^\0-\x7f]", as_utf8)) > 4 * broken:  # UTF-8 but for a stray byte
        return "utf-8"
    # Accents stand alone among plain letters. Other scripts come in runs, and can be told apart.
    runs = re.findall(rb"[\x80-\xff]+", data[:1_000_000])
    if sum(len(run) > 2 for run in runs) <= len(runs) / 10:
        return "cp1252"
    from charset_normalizer import from_bytes

    telling = (line for line in data.splitlines() if not line.isascii())
    best = from_bytes(b"\n".join(islice(telling, 500)), cp_isolation=_CODE_PAGES).best()
    # Korean is seldom written with Chinese characters, but Chinese read as Korean is full of them.
    if best and best.encoding == "cp949" and re.search("[\u4e00-\u9fff]", str(best)):
        return "gb18030"
    return best.encoding if best else "cp1252"


def tidy(text: str) -> str:
    """With plain line ends, and none of the invisible marks that copying leaves behind."""
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    return (text.replace("\x1a", "") if text.isascii() else _INVISIBLE.sub("", text)).rstrip("\0")


def split_rows(text: str, name: str) -> list[Row]:
    """The rows that hold anything, with their cells trimmed."""
    if text.count("\n") > MOST_ROWS:
        raise InputError(f"{name} has over {MOST_ROWS:,} rows. Split it, or save fewer dates.")
    sample = [line for line in text[:200_000].split("\n") if line.strip()][:_LINES_SAMPLED]
    if declared := re.match(r'"?sep=(.)"?[;,]*\n', text, re.IGNORECASE):
        return _filled(_separated("\n" + text[declared.end() :], declared[1], name))
    shapes = {each: _shape(_sampled(sample, each)) for each in SEPARATORS}
    separator = max(shapes, key=lambda each: shapes[each][0])
    score, width = shapes[separator]
    if width < 3:
        if sample and all(re.fullmatch(r'"[^"].*[,;\t].*"\s*', line) for line in sample[:20]):
            inner = _filled(_separated(text, separator, name))
            if all(len(cells) == 1 for _, cells in inner):
                return split_again(inner, name)
        for cell in (_ALIGNED_CELL, _WORD):
            spaced, columns = _shape(map(cell.findall, sample))
            if columns >= 4 and spaced > 2 * score:
                return _filled(_aligned(text, cell, columns))
    return _filled(_separated(text, separator, name))


def split_again(rows: list[Row], name: str) -> list[Row]:
    """For a CSV that a spreadsheet opened with the wrong separator, and saved as one column."""
    lines = {number: cells[0].replace("\n", " ") for number, cells in rows}
    return split_rows("\n".join(lines.get(n, "") for n in range(1, max(lines) + 1)), name)


def _sampled(lines: list[str], separator: str) -> Iterator[list[str]]:
    for line in lines:
        yield next(csv.reader([line[:10_000]], delimiter=separator, skipinitialspace=True))


def _shape(rows: Iterable[list[str]]) -> tuple[int, int]:
    """How much the rows look like a table, and how wide that table is."""
    widths = Counter(len(cells) for cells in rows)
    shapes = ((rows * min(width - 1, 4), width) for width, rows in widths.items())
    return max(shapes, default=(0, 1))


def _separated(text: str, separator: str, name: str) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    number = 1
    try:
        for cells in reader:
            if reader.line_num > number and _swallows_rows(cells, separator):
                raise csv.Error
            yield number, cells
            number = reader.line_num + 1
    except csv.Error:
        raise InputError(
            f'{name}, row {number}: a quotation mark (") opens a cell that does not end, or the '
            "row is far too long. Close the mark, or remove it."
        ) from None


def _swallows_rows(cells: list[str], separator: str) -> bool:
    later_lines = (line for cell in cells for line in cell.split("\n")[1:])
    return any(line.count(separator) >= 3 and re.search(r"\d:?\d\d", line) for line in later_lines)


def _aligned(text: str, cell: re.Pattern[str], width: int) -> Iterator[Row]:
    """Columns lined up with spaces. A short row's cells go under those of the last full row."""
    starts: list[int] = []
    for number, line in enumerate(text.split("\n"), 1):
        found = list(cell.finditer(line))
        cells = [match[0] for match in found]
        if len(found) == width:
            starts = [match.start() for match in found]
        elif len(found) < width and starts:
            under = [min(range(width), key=lambda n: abs(starts[n] - m.start())) for m in found]
            if len(set(under)) == len(under):
                placed = dict(zip(under, cells, strict=True))
                cells = [placed.get(column, "") for column in range(width)]
        yield number, cells


def _filled(rows: Iterable[Row]) -> list[Row]:
    trimmed = ((number, list(map(str.strip, cells))) for number, cells in rows)
    return [row for row in trimmed if any(row[1])]

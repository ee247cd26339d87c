"""Files, folders and pasted text, opened as rows of cells."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from crewdesk.files.schedule.formats import ssim
from crewdesk.files.schedule.formats.delimited import Row, decode, split_rows, tidy
from crewdesk.files.schedule.limits import LARGEST_FILE, MB
from crewdesk.files.schedule.options import ALL_SHEETS
from crewdesk.model.errors import InputError
from crewdesk.model.words import listing

ENDINGS = ("csv", "tsv", "txt", "xlsx", "xlsm", "xlsb", "xls", "ods", "ssim", "sim", "dat")
_BASES_FILE = "listofbases.csv"
WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_OTHER_KINDS = {
    b"%PDF": "a PDF. Ask for the schedule as a spreadsheet, or paste its cells",
    b"\x1f\x8b": "compressed. Unpack it first",
    b"BZh9": "compressed. Unpack it first",
}
# IATA's telex messages, which start with their kind on a line of its own.
_MESSAGES = {
    "SSM": "a standard schedules message, which lists changes to a schedule",
    "ASM": "an ad hoc schedules message, which lists changes to single flights",
    "SIR": "a slot information message, which lists one airport's slots",
    "SCR": "a slot clearance message, which asks for or grants one airport's slots",
    "SMA": "a schedule movement advice, which lists one airport's movements",
    "SAL": "a slot allocation list, for one airport",
    "SHL": "a list of historic slots, for one airport",
}
_MESSAGE = re.compile(
    rf"(?:.*\n){{0,12}}? *({'|'.join(_MESSAGES)}) *\n\s*(?:/.*|UTC|LT|[SW]\d\d|REYT.*) *\n", re.I
)


@dataclass(frozen=True)
class Grid:
    name: str
    rows: list[Row]
    is_ssim: bool = False


@dataclass(frozen=True)
class Source:
    """One file or paste. A workbook's sheets are read when first asked for."""

    name: str
    read: Callable[[str], Grid] = field(repr=False)
    sheets: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    def grid(self, sheet: str | None = None) -> Grid:
        if not self.sheets or sheet is None:
            return self.read(self.sheets[0] if self.sheets else "")
        for name in self.sheets:
            if name.strip().casefold() == sheet.strip().casefold():
                return self.read(name)
        raise InputError(f"{self.name} has no sheet “{sheet}”. It has {listing(self.sheets, 20)}.")


@dataclass(frozen=True)
class Batch:
    """Everything that was dropped, pasted or named at once."""

    name: str
    sources: tuple[Source, ...]
    bases: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def sheets(self) -> tuple[str, ...]:
        """What ImportOptions.sheet could be. Empty where there is nothing to choose."""
        names = (name for each in self.sources if len(each.sheets) > 1 for name in each.sheets)
        distinct = tuple(dict.fromkeys(names))
        return (*distinct, ALL_SHEETS) if distinct else ()


def open_paths(paths: Sequence[Path]) -> Batch:
    """A folder stands for the schedule files in it. A GERAD list of bases gives the bases."""
    files: list[Path] = []
    notes = []
    for path in paths:
        found, others = _folder(path) if path.is_dir() else ([path], [])
        files += found
        if others:
            notes.append(f"{path.name}: not read as schedules: {listing(others)}.")
    lists = [path for path in files if path.name.lower() == _BASES_FILE]
    files = [path for path in dict.fromkeys(files) if path not in lists]
    if not files:
        named = listing(map(str, paths)) or "What was given"
        raise InputError(f"{named} holds no schedule. Give a CSV, a workbook or an SSIM file.")
    # Files of the same name in different folders need their paths to be told apart.
    alike = len({path.name for path in files}) < len(files)
    sources = tuple(open_file(path, str(path) if alike else path.name) for path in files)
    name = paths[0].resolve().name if paths[0].is_dir() else files[0].stem
    if len(paths) > 1 and len(files) > 1:
        name += f" and {len(files) - 1} more"
    bases = dict.fromkeys(base for path in lists for base in _bases(path))
    return Batch(name, sources, tuple(bases), tuple(notes))


def open_file(path: Path, name: str = "") -> Source:
    """The kind of file is told from its content, since endings are often wrong."""
    name = name or path.name
    data = _read_bytes(path)
    if data.startswith(WORKBOOK_MARKS):
        return _workbook(data, name)
    for mark, advice in _OTHER_KINDS.items():
        if data.startswith(mark):
            raise InputError(f"{name} is {advice}.")
    text, guessed = decode(data)
    note = f"{name} is not plain UTF-8, and was read as {guessed}. Check any accented letters."
    return _text(text, name, (note,) if guessed else ())


def pasted(text: str) -> Source:
    if len(text) > LARGEST_FILE:
        raise InputError(f"The pasted text is over {LARGEST_FILE // MB} MB. Paste fewer rows.")
    return _text(text, "Pasted cells", ())


def _text(text: str, name: str, notes: tuple[str, ...]) -> Source:
    text = tidy(text)
    if "\0" in text:
        raise InputError(f"{name} is not text or a workbook. Save the schedule as CSV or xlsx.")
    if message := _MESSAGE.match(text[:2000]):
        kind = message[1].upper()
        raise InputError(
            f"{name} is not a schedule but {_MESSAGES[kind]} (IATA {kind}). Ask for the whole "
            "schedule as an SSIM chapter 7 file or a spreadsheet."
        )
    if ssim.is_ssim(text):
        rows, cautions = ssim.leg_rows(text, name)
        return Source(name, lambda _: Grid(name, rows, is_ssim=True), notes=notes + cautions)
    if text[:100].lstrip().startswith("<"):
        from crewdesk.files.schedule.formats.markup import is_markup, markup_rows

        if is_markup(text):
            marked_up = Grid(name, markup_rows(text))
            return Source(name, lambda _: marked_up, notes=notes)
    grid = Grid(name, split_rows(text, name))
    return Source(name, lambda _: grid, notes=notes)


def _workbook(data: bytes, name: str) -> Source:
    from crewdesk.files.schedule.formats.workbooks import Workbook

    book = Workbook(data, name)

    @cache
    def read(sheet: str) -> Grid:
        return Grid(f"{name}, sheet {sheet}" if len(book.sheets) > 1 else name, book.rows(sheet))

    return Source(name, read, book.sheets)


def _read_bytes(path: Path) -> bytes:
    try:
        if path.stat().st_size <= LARGEST_FILE:
            with path.open("rb") as file:
                data = file.read(LARGEST_FILE + 1)  # a pipe has no size until it is read
            if len(data) <= LARGEST_FILE:
                return data
    except FileNotFoundError:
        raise InputError(f"There is no file {path}. Check its name and folder.") from None
    except OSError as error:
        raise InputError(
            f"{path} could not be read: {error.strerror}. If another program has it open, close it."
        ) from None
    raise InputError(f"{path} is over {LARGEST_FILE // MB} MB. Save fewer dates or columns.")


def _folder(folder: Path) -> tuple[list[Path], list[str]]:
    """Its schedule files, day_2 before day_10, and the names of the rest."""
    try:
        listed = [path for path in folder.iterdir() if not path.name.startswith((".", "~$"))]
    except OSError as error:
        raise InputError(
            f"{folder} could not be read: {error.strerror}. Choose its files."
        ) from None
    listed.sort(key=lambda path: re.sub(r"\d+", lambda digits: digits[0].zfill(12), path.name))
    wanted = [path for path in listed if path.suffix[1:].lower() in ENDINGS and path.is_file()]
    gerad = [path for path in wanted if re.fullmatch(r"day_\d+\.csv", path.name.lower())]
    bases = [path for path in wanted if path.name.lower() == _BASES_FILE]
    if gerad and bases:  # its other files are solutions and crew preferences
        return gerad + bases, []
    return wanted, [path.name for path in listed if path not in wanted]


def _bases(path: Path) -> list[str]:
    rows = open_file(path).grid().rows
    return [cells[0].upper() for _, cells in rows if cells[1:2] == ["1"]]

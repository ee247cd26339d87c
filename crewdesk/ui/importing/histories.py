"""Telling a history of flown flights from a schedule, before either is read whole."""

import zipfile
from pathlib import Path
from typing import Literal

from crewdesk.files.schedule.columns.table_finding import find_table
from crewdesk.files.schedule.formats.delimited import decode
from crewdesk.files.schedule.formats.sources import WORKBOOK_MARKS, open_file, pasted
from crewdesk.files.schedule.options import ImportOptions
from crewdesk.model.errors import InputError

Content = Literal["schedule", "history", "either"]  # a history has its scheduled times too

_START = 100_000  # bytes
_WORKBOOK_MEMBERS = {"[Content_Types].xml", "mimetype"}


def content_of(path: Path) -> Content:
    """A file that can't be read counts as a schedule, whose import says what is wrong."""
    try:
        with path.open("rb") as file:
            start = file.read(_START)
        if _is_packed(path, start):
            return "history"
        return "either" if _has_actual_arrivals(path, start) else "schedule"
    except (OSError, InputError, zipfile.BadZipFile):
        return "schedule"


def _is_packed(path: Path, start: bytes) -> bool:
    """As on-time data is downloaded. Only the reader of histories unpacks files."""
    if not start.startswith(b"PK"):
        return start.startswith(b"\x1f\x8b")
    with zipfile.ZipFile(path) as archive:
        return _WORKBOOK_MEMBERS.isdisjoint(archive.namelist())


def _has_actual_arrivals(path: Path, start: bytes) -> bool:
    if start.startswith(WORKBOOK_MARKS):
        source = open_file(path)
    else:
        source = pasted(decode(start)[0].rpartition("\n")[0])
    table = find_table(source.grid(), ImportOptions())
    if not table.tells_outcomes:
        return False
    from crewdesk.files.history.outcomes import OutcomeReader

    return bool(OutcomeReader(table, {}).headings)  # it refuses a table with no actual arrivals

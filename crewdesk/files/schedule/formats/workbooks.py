"""Reading xlsx, xls and ods sheets as the same rows of text that a CSV gives."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import date, datetime, time, timedelta
from typing import Any

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from crewdesk.files.schedule.formats.delimited import Row, split_again, tidy
from crewdesk.files.schedule.formats.ods_merges import ods_merged_ranges
from crewdesk.files.schedule.limits import LARGEST_UNPACKED, MB, MOST_CELLS, MOST_ROWS
from crewdesk.model.errors import InputError

# A time of 24:00 or later comes back as a date just after day zero, of the 1900 or the 1904 system.
_DAY_ZERO, _DAY_ZERO_1904 = datetime(1899, 12, 31), datetime(1904, 1, 1)
_ODS_TIME = re.compile(r"PT(\d{1,3})H(\d\d)M00S")  # how one of 24:00 or later comes back
_FAR_COLUMN = re.compile(rb'<(?:\w+:)?c r="([A-Z]{2,3})\d+"[^>/]*>')
_FAR_ROW = re.compile(rb'<(?:\w+:)?c r="[A-Z]+(\d{5,})"[^>/]*>')


class Workbook:
    def __init__(self, data: bytes, name: str) -> None:
        self._data, self._name = data, name
        with self._reading():
            if data.startswith(b"PK"):
                _require_small(zipfile.ZipFile(io.BytesIO(data)), name)
            listed = self._open().sheets_metadata
        sheets = [sheet for sheet in listed if sheet.typ == SheetTypeEnum.WorkSheet]
        # A hidden sheet is often last season's, so it is never the first choice.
        sheets.sort(key=lambda sheet: sheet.visible != SheetVisibleEnum.Visible)
        self.sheets = tuple(sheet.name for sheet in sheets)

    def rows(self, name: str) -> list[Row]:
        with self._reading():
            sheet = self._open().get_sheet_by_name(name)
            last_row, last_column = sheet.end or (0, 0)
            if sheet.height > MOST_ROWS or last_row * last_column > MOST_CELLS:
                raise _too_many_cells(self._name)
            values = sheet.to_python(skip_empty_area=False)
            merged = sheet.merged_cell_ranges or ods_merged_ranges(self._data, name)
        # A date or a fleet that is merged down several rows belongs to each of them.
        for (top, left), (bottom, right) in merged:
            if left == right and top < len(values) and left < len(values[top]):
                for cells in values[top + 1 : bottom + 1]:
                    cells[left] = values[top][left]
        columns = [_as_text(column) for column in zip(*values, strict=True)]
        numbered = enumerate(zip(*columns, strict=True), 1)
        rows = [(number, list(cells)) for number, cells in numbered if any(cells)]
        return split_again(rows, self._name) if rows and len(columns) == 1 else rows

    def _open(self) -> CalamineWorkbook:
        """Afresh each time: a calamine workbook can't be shared between threads."""
        return CalamineWorkbook.from_filelike(io.BytesIO(self._data))

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except (InputError, KeyboardInterrupt):
            raise
        except PasswordError:
            message = f"{self._name} has a password. Save a copy without one."
            raise InputError(message) from None
        except BaseException as error:  # a panic inside calamine is no Exception
            raise InputError(
                f"{self._name} is damaged, or is not a workbook ({error}). If it is a zip archive, "
                "unpack it. Otherwise open it in a spreadsheet and save it again as xlsx or CSV."
            ) from None


def _require_small(archive: zipfile.ZipFile, name: str) -> None:
    if sum(part.file_size for part in archive.infolist()) > LARGEST_UNPACKED:
        raise InputError(
            f"{name} unpacks to over {LARGEST_UNPACKED // MB} MB. Save the schedule's sheet alone."
        )
    # calamine sets memory aside for every cell up to the furthest, and can't survive running out.
    for part in archive.namelist():
        if "worksheets/" in part and part.endswith(".xml"):
            try:
                with archive.open(part) as file:
                    xml = file.read(LARGEST_UNPACKED)
            except zlib.error as error:
                raise zipfile.BadZipFile(error) from None
            columns = max(map(_column_number, set(_FAR_COLUMN.findall(xml))), default=0)
            if columns and columns * max(map(int, _FAR_ROW.findall(xml)), default=0) > MOST_CELLS:
                raise _too_many_cells(name)


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))


def _too_many_cells(name: str) -> InputError:
    return InputError(
        f"{name} has a sheet of over {MOST_ROWS:,} rows or {MOST_CELLS:,} cells. Delete any stray "
        "cells far below or beside the schedule, or save it as CSV."
    )


def _as_text(column: Sequence[Any]) -> list[str]:
    kinds = [type(value) for value in column]
    # Among dates with times, a cell at midnight comes back as a bare date.
    has_times = kinds.count(datetime) >= kinds.count(date)
    return [_text(value, has_times) for value in column]


def _text(value: object, has_times: bool) -> str:
    if isinstance(value, str) and (ods := _ODS_TIME.fullmatch(value)):
        value = timedelta(hours=int(ods[1]), minutes=int(ods[2]))
    if isinstance(value, str):
        return value.strip() if value.isascii() else tidy(value).strip()
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    if isinstance(value, time):
        value = datetime.combine(_DAY_ZERO, value)
    if isinstance(value, date):
        moment = value if isinstance(value, datetime) else datetime.combine(value, time())
        since_zero = moment - (_DAY_ZERO_1904 if moment >= _DAY_ZERO_1904 else _DAY_ZERO)
        if since_zero < timedelta(days=4):
            value = since_zero
        elif has_times or moment is value:
            return (moment + timedelta(seconds=30)).isoformat(" ", "minutes")
    if isinstance(value, timedelta):
        minutes = round(value / timedelta(minutes=1))
        days, minute = divmod(abs(minutes), 24 * 60)
        sign, days_on = "-" if minutes < 0 else "", f"+{days}" if days else ""
        return f"{sign}{minute // 60:02d}:{minute % 60:02d}{days_on}"
    return str(value)

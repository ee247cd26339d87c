"""Files of past flights, opened: unpacked if they are zipped, with the carriers in them."""

import gzip
import re
import zipfile
import zlib
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from typing import IO, cast

from crewdesk.files.history.on_time_data import OnTimeData
from crewdesk.files.schedule.columns.table_finding import find_table
from crewdesk.files.schedule.formats.sources import ENDINGS, Batch, Source, open_file, open_paths
from crewdesk.files.schedule.limits import LARGEST_FILE, MB, MOST_FLIGHTS
from crewdesk.files.schedule.options import ImportOptions
from crewdesk.model.errors import InputError
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.words import count, listing

READ_WHOLE = 20 * MB  # on-time data past this size is read by the column
LARGEST_UNPACKED = 4000 * MB
MOST_UNASKED = 50_000  # rows that are all used where no carrier is the schedule's
_CODE = re.compile("[A-Z0-9]{2,3}")
_PACKED = ".zip", ".gz"
_WORKBOOK_MEMBERS = {"[Content_Types].xml", "mimetype"}
_Opener = Callable[[], IO[bytes]]


@dataclass(frozen=True)
class PastFiles:
    name: str
    tables: tuple[Source, ...]
    on_time: tuple[OnTimeData, ...] = ()
    notes: tuple[str, ...] = ()

    @cached_property
    def _rows(self) -> Counter[str]:
        """By what stands in the carrier's column."""
        found = sum((data.carriers for data in self.on_time), Counter[str]())
        for source in self.tables:
            table = find_table(source.grid(), ImportOptions())
            found.update(map(str.upper, table.values("carrier")))
        return found

    @cached_property
    def carriers(self) -> dict[str, int]:
        """The rows of each airline code, most first."""
        return {code: rows for code, rows in self._rows.most_common() if _CODE.fullmatch(code)}

    def carriers_of(self, schedule: Schedule) -> frozenset[str]:
        """Those of the schedule's flight numbers that are here."""
        flights = (schedule.source or schedule).flights
        return frozenset({flight.carrier for flight in flights} & self.carriers.keys())

    def batch(self, carriers: Collection[str]) -> Batch:
        return Batch(self.name, (*self.tables, *(data.source(carriers) for data in self.on_time)))

    def choose(self, schedule: Schedule, options: ImportOptions) -> tuple[ImportOptions, list[str]]:
        """The options with their carriers, or else the schedule's, and notes that say which."""
        chosen = frozenset(code.upper() for code in options.carriers)
        held = listing((f"{code} ({rows:,})" for code, rows in self.carriers.items()), most=25)
        if self.carriers and (unknown := sorted(chosen - self.carriers.keys())):
            raise InputError(
                f"{self.name} has no flight of {listing(unknown)}. Choose among {held}."
            )
        notes, everyone = list(self.notes), self._rows.total() - self._rows[""]
        if len(self.carriers) > 1 or (chosen and self.carriers):
            why = "" if chosen else ", the schedule's own"
            chosen = chosen or self.carriers_of(schedule)
            if not chosen and everyone > MOST_UNASKED:
                raise InputError(
                    f"{self.name} has the flights of {len(self.carriers)} carriers, and the "
                    f"schedule's flight numbers name none of them. Choose with --carrier: {held}."
                )
            rows = sum(self.carriers[code] for code in chosen)
            if rows > MOST_FLIGHTS:
                raise InputError(
                    f"{self.name} has {rows:,} flights of {listing(sorted(chosen))}, and a history "
                    f"holds at most {MOST_FLIGHTS:,}. Give fewer months, or fewer carriers."
                )
            notes.append(
                f"Read for {listing(sorted(chosen))}{why}: {rows:,} of {count(everyone, 'row')}."
                if chosen
                else f"The schedule names none of its carriers, so all are read: {held}."
            )
        return replace(options, carriers=chosen), notes


def open_past(paths: Sequence[Path], check: Callable[[], None] = lambda: None) -> PastFiles:
    """`check` is called now and then, and may raise to stop."""
    usual, opened = [], list[Source | OnTimeData]()
    for path in dict.fromkeys(_with_archives(paths)):
        try:
            found = list(_packed_or_large(path, check)) if path.is_file() else []
        except (zipfile.BadZipFile, gzip.BadGzipFile, zlib.error, EOFError):
            raise InputError(f"{path.name} is cut short or damaged. Download it again.") from None
        except OSError as error:
            raise InputError(
                f"{path} could not be read: {error.strerror}. If another program has it open, "
                "close it."
            ) from None
        opened += found
        if not found:
            usual.append(path)
    batch = open_paths(usual) if usual or not opened else Batch("", ())
    return PastFiles(
        listing((path.name for path in paths), most=3),
        (*batch.sources, *(each for each in opened if isinstance(each, Source))),
        tuple(each for each in opened if isinstance(each, OnTimeData)),
        batch.notes,
    )


def _with_archives(paths: Sequence[Path]) -> Iterator[Path]:
    """A folder that holds archives stands for them and its tables."""
    for path in paths:
        files = sorted(path.glob("[!.~]*")) if path.is_dir() else []
        if any(file.suffix.lower() in _PACKED for file in files):
            yield from (f for f in files if f.suffix.lower() in _PACKED or _is_table(f.name))
        else:
            yield path


def _packed_or_large(path: Path, check: Callable[[], None]) -> Iterator[Source | OnTimeData]:
    """Nothing for a file that the importer opens as it is. The kind is told from the content."""
    with path.open("rb") as file:
        mark = file.read(4)
    if mark == b"PK\x03\x04":
        yield from _zipped(path, check)
    elif mark.startswith(b"\x1f\x8b"):
        yield _unpacked(cast(_Opener, partial(gzip.open, path)), path.name, check)
    elif path.stat().st_size > READ_WHOLE:
        with path.open("rb") as file:
            yield from filter(None, [OnTimeData.read(file, path.name, check)])


def _zipped(path: Path, check: Callable[[], None]) -> Iterator[Source | OnTimeData]:
    with zipfile.ZipFile(path) as archive:
        if _WORKBOOK_MEMBERS.intersection(archive.namelist()):
            return
        members = [each for each in archive.infolist() if _is_table(each.filename)]
        if not members:
            raise InputError(f"{path.name} holds no CSV file or workbook. Give one that does.")
        if sum(member.file_size for member in members) > LARGEST_UNPACKED:
            raise InputError(
                f"{path.name} unpacks to over {LARGEST_UNPACKED // MB:,} MB. Give fewer months."
            )
        for member in members:
            name = path.name if len(members) == 1 else f"{path.name}, {member.filename}"
            try:
                yield _unpacked(partial(archive.open, member), name, check)
            except RuntimeError:  # which NotImplementedError is too
                raise InputError(
                    f"{name} has a password, or is packed in an unusual way. Unpack it first."
                ) from None


def _is_table(member: str) -> bool:
    name = PurePosixPath(member.lower())
    is_aside = name.name.startswith((".", "readme", "documentation"))
    return name.suffix[1:] in ENDINGS and not is_aside


def _unpacked(opener: _Opener, name: str, check: Callable[[], None]) -> Source | OnTimeData:
    with opener() as stream:
        if data := OnTimeData.read(stream, name, check):
            return data
    with opener() as stream:
        content = stream.read(LARGEST_FILE + 1)
    if len(content) > LARGEST_FILE:
        raise InputError(
            f"{name} unpacks to over {LARGEST_FILE // MB} MB. Save fewer dates or columns."
        )
    with TemporaryDirectory() as folder:
        (copy := Path(folder, "unpacked")).write_bytes(content)
        return open_file(copy, name)

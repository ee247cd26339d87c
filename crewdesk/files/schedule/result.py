"""An import for the command line and for scripts: the flights, or an error that lists why not."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from crewdesk.files.schedule.appending import appended
from crewdesk.files.schedule.columns.table_finding import Line
from crewdesk.files.schedule.formats.sources import open_paths
from crewdesk.files.schedule.messages import ColumnDoubt, Remark, Topic
from crewdesk.files.schedule.options import ImportOptions, deadhead_options
from crewdesk.files.schedule.preview import Preview, preview
from crewdesk.garbage import collector_paused
from crewdesk.model.errors import InputError
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.words import count, listing

_FLAGS: dict[Topic, str] = {
    "columns": "--column FIELD=HEADING",
    "unused column": "--column FIELD=HEADING, or --ignore-column HEADING",
    "times": "--times local, --times utc, --times clock, or --clock ZONE for a zone's clock",
    "date order": "--date-order dmy or --date-order mdy",
    "size": "--from and --to, --carrier or --fleet",
    "week": "--week-starts mon or --week-starts sun",
    "carriers": "--carrier A,B",
    "zones": "--zone CODE=ZONE, or --times clock if all times are on one clock",
}
_MOST_LISTED = 20
_LONGEST_QUOTE = 60


@dataclass(frozen=True)
class Imported:
    schedule: Schedule
    notes: tuple[str, ...] = ()  # all that was assumed, doubted or left out
    bases: tuple[str, ...] = ()
    lines: Sequence[Line] = field(default=(), repr=False)  # the row that each flight came from
    skipped: int = 0  # bad rows


@collector_paused()
def read_schedule(
    paths: Sequence[Path], options: ImportOptions | None = None, *, most_listed: int = _MOST_LISTED
) -> Imported:
    """Past `most_listed` rows of one kind, the notes only count the rest."""
    options = options or ImportOptions()
    batch = open_paths(paths)
    found = preview(batch, options)
    errors = found.remarks("error")
    if questions := found.findings.questions:
        # An arrival's fault may come from the very reading that is in question.
        certain = (each for each in errors if each.field not in ("arrival", "date", "arrival_date"))
        doubts = {each.question: each for each in found.findings.doubts}
        asked = (_answerable(each.text, each.topic, doubts.get(each)) for each in questions)
        raise InputError(*asked, *map(str, certain))
    if errors and not (options.skip_bad_rows and found.schedule.flights):
        zones = f"What is the time zone of {listing(found.unknown, 30)}?"
        needed = [_answerable(zones, "zones")] if found.unknown else []
        raise InputError(*needed, *map(str, errors))
    if not found.schedule.flights:
        raise InputError(why_empty(found))
    notes = [*found.findings.notes, *_listed(found, most_listed)]
    return Imported(found.schedule, tuple(notes), batch.bases, found.lines, found.bad_rows)


@collector_paused()
def read_deadheads(paths: Sequence[Path], beside: Schedule | None = None) -> Imported:
    """Every leg of the files, as `schedule.flights`, for `with_deadheads(beside, ...)`.

    Each file is read alone, since each airline writes its times in its own way.
    """
    options = deadhead_options(beside or Schedule())
    first, *others = (read_schedule([path], options) for path in paths)
    schedule, notes = first.schedule, first.notes
    for each in others:
        schedule, notes = appended(schedule, each.schedule), notes + each.notes
    return Imported(schedule, tuple(dict.fromkeys(notes)))


def why_empty(found: Preview) -> str:
    name = listing((table.name for table in found.tables), 3)
    if found.schedule.deadheads:
        return (
            f"No leg of {name} needs a crew: all are trains, buses or another carrier's. Import "
            "it as deadhead flights, beside a schedule of your own."
        )
    if (idle := found.remarks("left out")) and not found.carriers and found.tables[0].rows:
        return f"{name} has no flights. {idle[-1]} Correct the file, or choose its columns."
    if found.covered or found.dates:
        covered = f" Its dates are {found.covered}." if found.covered else ""
        return f"No flight of {name} is on the chosen dates.{covered} Choose others."
    if found.carriers:
        carriers, fleets = (
            listing(sorted(filter(None, e)), 20) for e in (found.carriers, found.fleets)
        )
        return (
            f"No flight of {name} has the chosen carrier and fleet. Its carriers are "
            f"{carriers or 'not named'}, and its fleets are {fleets or 'not named'}. "
            "Choose from those."
        )
    return (
        f"{name} is empty: it has no flights. Give a row for each flight, under a row of headings."
    )


def _answerable(question: str, topic: Topic, doubt: ColumnDoubt | None = None) -> str:
    """The remedy holds in every command, since each takes what `crewdesk import` writes."""
    flags = _FLAGS[topic]
    if doubt:
        ways = (f'--column "{field}={doubt.title}"' for field in doubt.fields)
        flags = f'{", ".join(ways)} or --ignore-column "{doubt.title}"'
    return f"{question} Tell `crewdesk import` with {flags}, and use the file that it writes."


def _listed(found: Preview, most: int) -> Iterator[str]:
    for remarks, start, one, many in (
        (found.remarks("error"), "Skipped ", "bad row", "bad rows"),
        (found.remarks("warning"), "Warning: ", "warning", "warnings"),
        (found.remarks("left out"), "Left out ", "row left out", "rows left out"),
    ):
        yield from (f"{start}{remark}{_quoted(remark)}" for remark in remarks[:most])
        if len(remarks) > most:
            more = count(len(remarks) - most, f"more {one}", f"more {many}")
            yield f"And {more}. `crewdesk import --list-all` shows every one."


def _quoted(remark: Remark) -> str:
    if remark.severity != "left out":
        return ""
    return f" “{' '.join(filter(None, remark.line.cells))[:_LONGEST_QUOTE]}”"

"""Reading what happened to a schedule: a list of overruns by id, or a history of its days."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from crewdesk.files.history.flown import Flown, read_flown
from crewdesk.files.history.minutes import LATEST, decimal_marks, parse_minutes
from crewdesk.files.history.past_files import PastFiles, open_past
from crewdesk.files.schedule.columns.roles import heading_key
from crewdesk.files.schedule.formats.sources import Grid
from crewdesk.files.schedule.languages.letters import is_blank
from crewdesk.files.schedule.options import ImportOptions
from crewdesk.garbage import collector_paused
from crewdesk.model.errors import InputError
from crewdesk.model.schedule.flights import Flight, Schedule
from crewdesk.model.words import count, listing
from crewdesk.planning.delay_data import Actual

_ID = ("id", "flightid", "legid")
_OVERRUN = ("overrun", "overrunmin", "overrunmins", "overrunminutes", "actualoverrun")
_ROWS_SEARCHED = 20  # for the header
_NARROWEST_HISTORY = 4  # columns


@collector_paused()
def read_actual(
    files: Sequence[Path] | PastFiles,
    schedule: Schedule,
    options: ImportOptions | None = None,
    check: Callable[[], None] = lambda: None,
) -> Actual:
    opened = files if isinstance(files, PastFiles) else open_past(files, check)
    name, grids = opened.name, [source.grid() for source in opened.tables]
    schedule = schedule.source or schedule
    if any(map(_header, grids)) or not (opened.on_time or any(map(_is_wide, grids))):
        overruns = _listed(grids)
        strangers = [flight for flight in overruns if flight not in schedule.by_id]
        notes = [f"Not in the schedule, so not used: {listing(strangers, 3)}."] if strangers else []
        advice = f"Its ids are {listing(overruns, 3)}" if overruns else "It lists no overrun"
    else:
        flown, notes = read_flown(opened, schedule, options, check)
        overruns = _matched(flown, schedule)
        first, last = (pick(row.flight.departure.date() for row in flown) for pick in (min, max))
        advice = f"It runs from {first} to {last}"
    known = {flight: minutes for flight, minutes in overruns.items() if flight in schedule.by_id}
    if not known:
        raise InputError(
            f"{name} has no flight of the schedule. {advice}. "
            "Give the actual times of the flights that are scheduled."
        )
    return Actual(name=name, notes=tuple(notes), overruns=known)


def _is_wide(grid: Grid) -> bool:
    return any(sum(map(bool, cells)) >= _NARROWEST_HISTORY for _, cells in grid.rows)


def _header(grid: Grid) -> tuple[int, int, int] | None:
    """Where the header is among the rows, and the columns of the id and the overrun."""
    for index, (_, cells) in enumerate(grid.rows[:_ROWS_SEARCHED]):
        keys = [heading_key(cell) for cell in cells]
        ids, overruns = ([n for n, key in enumerate(keys) if key in k] for k in (_ID, _OVERRUN))
        if ids and overruns:
            return index, ids[0], overruns[0]
    return None


def _listed(grids: Sequence[Grid]) -> dict[str, float]:
    overruns: dict[str, float] = {}
    problems = []
    for grid in grids:
        if not (header := _header(grid)):
            raise InputError(f"{grid.name} has no columns headed id and overrun. Add the headings.")
        top, *columns = header
        rows = {
            number: ["".join(cells[column : column + 1]) for column in columns]
            for number, cells in grid.rows[top + 1 :]
            if cells != grid.rows[top][1]
        }
        decimals = decimal_marks(text for _, text in rows.values())
        for number, (flight, text) in rows.items():
            if is_blank(text):
                continue
            try:
                minutes = _overrun(flight, text, decimals)
                if overruns.setdefault(flight, minutes) != minutes:
                    raise ValueError(f"{flight} already has {overruns[flight]:g}. Remove one row.")
            except ValueError as error:
                problems.append(f"{grid.name}, row {number}: {error}")
    if problems:
        raise InputError(*problems)
    return overruns


def _overrun(flight: str, text: str, decimals: frozenset[str]) -> float:
    minutes = parse_minutes(text, decimals)
    if not flight:
        raise ValueError(f"the overrun {text} has no id. Fill it in.")
    if abs(minutes) > LATEST:
        raise ValueError(f"“{text}” is more than {count(LATEST, 'minute')}. Correct it.")
    return minutes


def _matched(flown: Sequence[Flown], schedule: Schedule) -> dict[str, float]:
    """By route and local day: the same scheduled time, or else the same flight number."""

    def trip(flight: Flight) -> tuple[str, str, int]:
        return flight.origin, flight.destination, flight.departure.toordinal()

    by_trip = defaultdict(list)
    for row in flown:
        by_trip[trip(row.flight)].append(row)
    overruns: dict[str, float] = {}
    for flight in schedule.flights:
        likeness = partial(_likeness, flight)
        best = max(by_trip.get(trip(flight), ()), key=likeness, default=None)
        if best and any(likeness(best)):
            overruns[flight.id] = best.arrival_delay - best.inherited
    return overruns


def _likeness(flight: Flight, row: Flown) -> tuple[bool, bool]:
    same_number = bool(flight.number) and row.flight.number == flight.number
    return row.flight.minute_of_day == flight.minute_of_day, same_number

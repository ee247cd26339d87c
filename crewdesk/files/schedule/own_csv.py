"""Writing Crewdesk's own schedule CSV. It is read like any other table."""

import csv
import io
import re
from collections.abc import Sequence
from pathlib import Path

from crewdesk.files.atomic import write_atomically
from crewdesk.model.schedule.airports import city_names, find_airport
from crewdesk.model.schedule.flights import Flight, Schedule

COLUMNS = (
    *("id", "flight", "origin", "destination", "departure", "arrival", "tail", "fleet"),
    *("overrun_mean", "overrun_slope", "overrun_sd"),
)
CREW_COLUMNS = ("pilots", "rest_facility")
TIMES_COLUMN, MARKS_COLUMN = "times", "marks"
MARKS = ("cancelled", "ground")  # of a flight, as words in one cell
KNOWN_COLUMNS = frozenset((*COLUMNS, *CREW_COLUMNS, MARKS_COLUMN, TIMES_COLUMN))
# A spreadsheet would run such text as a formula. The reader takes the apostrophe off again.
_FORMULA = re.compile(r"'*[=+@-]")


def schedule_csv(schedule: Schedule) -> str:
    """One row a dated flight, in order of departure."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    flights = sorted(schedule.flights, key=lambda flight: flight.departs)
    mode = _time_mode(schedule)
    seldom = {
        **{name: [getattr(flight, name) or "" for flight in flights] for name in CREW_COLUMNS},
        MARKS_COLUMN: [" ".join(mark for mark in MARKS if getattr(f, mark)) for f in flights],
        TIMES_COLUMN: [mode for _ in flights],
    }
    needed = {name: cells for name, cells in seldom.items() if any(cells)}
    writer.writerow([*COLUMNS, *needed])
    for flight, *more in zip(flights, *needed.values(), strict=True):
        writer.writerow([*_row(flight), *more])
    return text.getvalue()


def save_schedule(path: Path, schedule: Schedule) -> None:
    write_atomically(path, schedule_csv(schedule))


def unguarded(cell: str) -> str:
    return cell[1:] if cell[:1] == "'" and _FORMULA.match(cell) else cell


def _time_mode(schedule: Schedule) -> str:
    """Empty but where the times alone could be read back as something else."""
    if schedule.on_one_clock:
        return "" if _are_disguised(schedule.airports) else "clock"
    moments = (each for flight in schedule.flights for each in (flight.departure, flight.arrival))
    return "" if any(each.utcoffset() for each in moments) else "local"


def _are_disguised(codes: Sequence[str]) -> bool:
    """One unknown code could be a slip, and a city's name is no disguise."""
    return len(codes) > 1 and not any(map(find_airport, codes)) and city_names().isdisjoint(codes)


def _row(flight: Flight) -> list[str]:
    overrun = flight.overrun
    numbers = (overrun.mean, overrun.slope, overrun.sd)
    given = overrun or overrun.source != "none"
    return [
        *map(guarded, (flight.id, flight.number, flight.origin, flight.destination)),
        flight.departure.isoformat(timespec="minutes"),
        flight.arrival.isoformat(timespec="minutes"),
        *map(guarded, (flight.tail, flight.fleet)),
        *(repr(float(number) + 0).removesuffix(".0") if given else "" for number in numbers),
    ]


def guarded(value: str) -> str:
    return f"'{value}" if _FORMULA.match(value) else value

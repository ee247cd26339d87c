"""Writing Crewdesk's own schedule CSV. `files.importing` reads it, like any other table."""

import csv
import io
import re
from pathlib import Path

from crewdesk.files.atomic import write_atomically
from crewdesk.model.schedule.airports import find_airport
from crewdesk.model.schedule.flights import Flight, Schedule

COLUMNS = (
    *("id", "flight", "origin", "destination", "departure", "arrival", "tail", "fleet"),
    *("overrun_mean", "overrun_slope", "overrun_sd"),
)
TIMES_COLUMN = "times"
# A spreadsheet would run such text as a formula. The reader takes the apostrophe off again.
_FORMULA = re.compile(r"'*[=+@-]")


def schedule_csv(schedule: Schedule) -> str:
    """One row a dated flight, in order of departure."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    mode = _time_mode(schedule)
    writer.writerow([*COLUMNS, *[TIMES_COLUMN] * len(mode)])
    flights = sorted(schedule.flights, key=lambda flight: flight.departs)
    writer.writerows(_row(flight) + mode for flight in flights)
    return text.getvalue()


def save_schedule(path: Path, schedule: Schedule) -> None:
    write_atomically(path, schedule_csv(schedule))


def unguarded(cell: str) -> str:
    return cell[1:] if cell[:1] == "'" and _FORMULA.match(cell) else cell


def _time_mode(schedule: Schedule) -> list[str]:
    """One more cell, only where the times alone could be read back as something else."""
    if schedule.on_one_clock:
        return ["clock"] if any(map(find_airport, schedule.airports)) else []
    moments = (each for flight in schedule.flights for each in (flight.departure, flight.arrival))
    return ["local"] if schedule.flights and not any(each.utcoffset() for each in moments) else []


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

"""How long an import takes, for made-up schedules in each format.

python -m tests.benchmarks.importing [FLIGHTS...]
"""

import csv
import random
import sys
import tempfile
import time
from datetime import UTC, date, datetime, timedelta
from pathlib import Path

import xlsxwriter

from crewdesk.files.schedule import ImportOptions, read_schedule
from crewdesk.files.schedule.own_csv import save_schedule
from crewdesk.files.schedule.times import cells
from crewdesk.model.schedule.flights import Flight, Overrun, Schedule
from crewdesk.model.schedule.zones import in_zone, plausible_block, zone_of

SIZES = (20_000, 200_000)
SECONDS_PER_20_000 = 3
SPOKES = ("ATL", "BOS", "DFW", "JFK", "LAS", "LAX", "MIA", "ORD", "PHX", "SEA", "SFO", "HNL")
FIRST, DAYS = date(2027, 4, 1), 40


def made_up(size):
    """Every flight has times of its own, so that few cells repeat."""
    draw = random.Random(1)
    start = datetime(FIRST.year, FIRST.month, FIRST.day, tzinfo=UTC)
    for number in range(size):
        route = ("DEN", draw.choice(SPOKES))[:: draw.choice((1, -1))]
        leaves = start + timedelta(number % DAYS, minutes=draw.randrange(12 * 60, 28 * 60))
        lands = leaves + timedelta(minutes=plausible_block(*route).usual + draw.randrange(-9, 10))
        ends = (
            in_zone(at, zone_of(code, {})) for at, code in zip((leaves, lands), route, strict=True)
        )
        overrun = Overrun(draw.randrange(-5, 20), -0.1, draw.randrange(5, 25), "file")
        yield Flight(f"F{number}", *route, *ends, f"XX{number // DAYS}", "", "320", overrun)


def own_csv(path, flights):
    save_schedule(path, Schedule(flights))


def local_csv(path, flights):
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file, delimiter=";")
        writer.writerow(["Flight", "Date", "From", "To", "STD", "STA"])
        for f in flights:
            written = f"{f.departure:%d/%m/%Y}", f"{f.departure:%H%M}", f"{f.arrival:%H%M}"
            writer.writerow([f.number, written[0], f.origin, f.destination, *written[1:]])


def workbook(path, flights):
    with xlsxwriter.Workbook(path, {"default_date_format": "dd/mm/yy hh:mm"}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Flight", "From", "To", "Departure", "Arrival"])
        for row, f in enumerate(flights, 1):
            ends = f.departure.replace(tzinfo=None), f.arrival.replace(tzinfo=None)
            sheet.write_row(row, 0, [f.number, f.origin, f.destination, *ends])


def ssim(path, flights):
    period = f"{FIRST:%d%b%y}{FIRST + timedelta(DAYS - 1):%d%b%y}".upper()
    legs = (
        f"3 XX {f.number[2:]:>4}0101J{period}1234567 {f.origin}{f.departure:%H%M%H%M%z}  "
        f"{f.destination}{f.arrival:%H%M%H%M%z}  320"
        for f in flights[::DAYS]
    )
    path.write_text("\n".join(["1AIRLINE STANDARD", "2LXX", *legs, "5 XX"]), encoding="ascii")


FORMATS = {"own.csv": own_csv, "local.csv": local_csv, "sheet.xlsx": workbook, "legs.ssim": ssim}


def main(sizes):
    print(f"{'file':12}{'flights':>9}{'seconds':>9}{'CPU':>7}{'target':>8}")
    for size in sizes:
        flights = tuple(made_up(size))
        for name, write in FORMATS.items():
            with tempfile.TemporaryDirectory() as folder:
                write(Path(folder, name), flights)
                dates = (FIRST, FIRST + timedelta(DAYS - 1)) if write is ssim else ()
                cells.parse_stamp.cache_clear()
                wall, cpu = time.perf_counter(), time.process_time()
                read = len(read_schedule([Path(folder, name)], ImportOptions(*dates)).lines)
                wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
            assert read == size, f"{name} gave {read} flights"
            print(f"{name:12}{read:9,}{wall:9.2f}{cpu:7.2f}{SECONDS_PER_20_000 * size / 20_000:8g}")


if __name__ == "__main__":
    main([int(size) for size in sys.argv[1:]] or SIZES)

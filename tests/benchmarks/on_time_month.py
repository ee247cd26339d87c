"""`crewdesk fit` on a made-up month of US on-time data, zipped, for its largest carrier.

python -m tests.benchmarks.on_time_month [FOLDER]

A folder keeps the made-up file for the next run. Exits 1 on a miss. Linux only.
"""

import resource
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.files.history.made_up_month import LEGS_A_DAY, write_month

SECONDS, MEGABYTES = 30, 1000
# In the proportions of a busy month. The largest carrier flies about a fifth of it.
AIRCRAFT = {"XA": 830, "XB": 590, "XC": 560, "XD": 450, "XE": 430, "XF": 180, "XG": 170}
AIRCRAFT |= dict.fromkeys(("XH", "XI", "XJ", "XK", "XL", "XM", "XN"), 140)
SCHEDULE = (
    "id,flight,origin,destination,departure,arrival\n"
    "A,XA1,DEN,ORD,2027-02-01T08:00-07:00,2027-02-01T11:20-06:00\n"
)


def measure(folder):
    month, schedule = folder / "month.zip", folder / "schedule.csv"
    if not month.exists():
        write_month(month, AIRCRAFT)
    schedule.write_text(SCHEDULE, encoding="utf-8")
    began = time.perf_counter()
    subprocess.run(
        [sys.executable, "-m", "crewdesk", "fit", schedule, "--history", month], check=True
    )
    seconds, used = time.perf_counter() - began, resource.getrusage(resource.RUSAGE_CHILDREN)
    megabytes = used.ru_maxrss / 1000
    print(
        f"{31 * LEGS_A_DAY * sum(AIRCRAFT.values()):,} rows: {seconds:.1f} s "
        f"({used.ru_utime + used.ru_stime:.1f} s of processor), {megabytes:.0f} MB"
    )
    return int(seconds > SECONDS or megabytes > MEGABYTES)


if __name__ == "__main__":
    with TemporaryDirectory() as temporary:
        sys.exit(measure(Path(sys.argv[1] if sys.argv[1:] else temporary)))

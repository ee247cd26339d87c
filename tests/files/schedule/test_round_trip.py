import subprocess
import sys
import tempfile
from datetime import datetime, timedelta, timezone
from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

from crewdesk.files.schedule import read_schedule
from crewdesk.files.schedule.appending import appended
from crewdesk.files.schedule.own_csv import save_schedule, schedule_csv
from crewdesk.model.schedule.flights import Flight, Overrun, Schedule
from tests.support import HUB, flight, schedule

AWKWARD = [
    "NA",
    "=1+1",
    "'=x",
    "-",
    "007",
    "1.0",
    'a "b", c',
    "a;b|c",
    "#1",
    "Total",
    "<b>",
    "香港",
    "a\nb",
]
words = st.sampled_from(AWKWARD) | st.text("abXY019 ,;'\"=+@-é", min_size=1, max_size=8).map(
    str.strip
)
codes = st.sampled_from(["HKG", "TPE", "LHR", "NAN", "KTM", "EDDF", "QQQ", "BASE1", "1"])
overruns = st.just(Overrun()) | st.builds(
    Overrun, st.floats(-60, 600), st.floats(-1, 5), st.floats(0, 90), st.just("file")
)


@st.composite
def schedules(draw):
    offsets = draw(st.sampled_from([[None], [0], [0, 480, -210, 345, 840, -720]]))

    def moment(minute):
        plain, offset = (
            datetime(2027, 3, 12) + timedelta(minutes=minute),
            draw(st.sampled_from(offsets)),
        )
        if offset is None:
            return plain
        ahead = timedelta(minutes=offset)
        return (plain + ahead).replace(tzinfo=timezone(ahead))

    flights = []
    for name in draw(st.lists(words.filter(bool), min_size=1, max_size=6, unique=True)):
        leaves, block = draw(st.integers(0, 9000)), draw(st.integers(1, 2000))
        route, ends = (draw(codes), draw(codes)), (moment(leaves), moment(leaves + block))
        details = draw(words), draw(words), draw(words), draw(overruns)
        flights.append(Flight(name, *route, *ends, *details))
    return Schedule(tuple(sorted(flights, key=lambda each: each.departs)), "flights")


@settings(max_examples=150, derandomize=True, deadline=None, database=None)
@given(schedules())
def test_export_then_import_is_lossless(original):
    with tempfile.TemporaryDirectory() as folder:
        save_schedule(Path(folder, "flights.csv"), original)
        again = read_schedule([Path(folder, "flights.csv")]).schedule
    assert again == original
    assert schedule_csv(again) == schedule_csv(original)


def test_the_csv_has_the_documented_form_and_no_formulas():
    text = schedule_csv(schedule(flight("F1", "HKG-TPE", "8:05", "9:50", 12, -0.1, 9, tail="=1+1")))
    assert text.splitlines() == [
        "id,flight,origin,destination,departure,arrival,tail,fleet,overrun_mean,overrun_slope,overrun_sd",
        "F1,,HKG,TPE,2027-03-01T08:05+08:00,2027-03-01T09:50+08:00,'=1+1,,12,-0.1,9",
    ]


def test_appending_skips_what_is_there_and_keeps_ids_apart():
    there, other = (
        flight("F1", "HKG-TPE", "8:00", "9:45"),
        flight("F2", "TPE-HKG", "11:00", "12:45"),
    )
    clash = flight("F2", "HKG-TPE", "6:00", "7:45")
    joined = appended(schedule(there, other), schedule(there, clash))
    assert list(joined.by_id) == ["F2-2", "F1", "F2"]


def test_our_own_csv_loads_no_heavy_library():
    script = (
        "import sys, pathlib; from crewdesk.files.schedule import read_schedule;"
        "read_schedule([pathlib.Path(sys.argv[1])]); print(*sys.modules)"
    )
    command = [sys.executable, "-c", script, HUB / "hub-98.csv"]
    loaded = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    assert not {"pandas", "numpy", "python_calamine", "PySide6", "airportsdata"} & set(loaded)

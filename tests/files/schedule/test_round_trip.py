import subprocess
import sys
import tempfile
from datetime import datetime, timedelta, timezone
from pathlib import Path
from unittest import mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from crewdesk.files.schedule import ImportOptions, read_schedule
from crewdesk.files.schedule.appending import appended, with_deadheads
from crewdesk.files.schedule.columns.table_finding import find_table
from crewdesk.files.schedule.flights.own_form import own_flights
from crewdesk.files.schedule.formats.sources import Batch, open_file, pasted
from crewdesk.files.schedule.own_csv import save_schedule, schedule_csv
from crewdesk.files.schedule.preview import preview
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
        details += draw(st.sampled_from([0, 0, 2, 3, 4])), draw(st.sampled_from([0, 0, 1, 2, 3]))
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


@settings(max_examples=150, derandomize=True, deadline=None, database=None)
@given(schedules())
def test_the_quick_way_reads_and_says_what_the_usual_way_does(original):
    batch = Batch("flights", (pasted(schedule_csv(original)),))
    quick = preview(batch, ImportOptions())
    with mock.patch("crewdesk.files.schedule.preview.own_flights", return_value=None):
        usual = preview(batch, ImportOptions())
    for name in ("schedule", "reading", "covered", "carriers", "fleets", "airports", "has_offsets"):
        assert getattr(quick, name) == getattr(usual, name), name
    assert quick.findings.notes == usual.findings.notes
    assert list(map(str, quick.findings.remarks)) == list(map(str, usual.findings.remarks))


def test_a_regular_file_takes_the_quick_way():
    table = find_table(open_file(HUB / "hub-98.csv").grid(), ImportOptions())
    assert len(own_flights(table, ImportOptions())) == 98


@pytest.mark.parametrize("route", [("QQQ", "QQQ"), ("BASE1", "BASE1"), ("LONDON", "MADRID")])
def test_one_clock_reads_back_whatever_its_airports(read, route):
    original = (Flight("A", *route, datetime(2027, 3, 1, 8), datetime(2027, 3, 1, 9)),)
    assert read(schedule_csv(Schedule(original))).schedule.flights == original


def test_crew_columns_are_written_only_where_a_flight_has_them(read, refusal):
    text = schedule_csv(schedule(flight("F1", "HKG-LHR", "8:05", "21:50", pilots=4)))
    assert [line.split(",")[11:] for line in text.split()] == [["pilots"], ["4"]]
    assert "row 2, pilots: “5” is out of range" in refusal(text.replace(",4", ",5"))
    table = "Date,From,To,STD,STA,No. of pilots,Rest facility\n13MAR27,HKG,TPE,800,950,3,Class 2"
    assert [(f.pilots, f.rest_facility) for f in read(table).schedule.flights] == [(3, 2)]


def test_a_cancelled_flight_and_a_ground_transfer_read_back_as_such(read, refusal):
    original = schedule(
        flight("A", "HKG-TPE", "8:00", "9:45", cancelled=True),
        flight("B", "HKG-SZX", "9:00", "10:00", ground=True),
        flight("C", "HKG-TPE", "10:00", "11:45"),
    )
    assert read(schedule_csv(original)).schedule.flights == original.flights
    assert "row 3, marks: “x” is no mark" in refusal(schedule_csv(original).replace("ground", "x"))


def test_a_deadhead_with_an_id_of_the_schedule_is_that_flight():
    crewed, other = flight("F1", "HKG-TPE", "8:00", "9:45"), flight("X", "TPE-HKG", "6:00", "7:45")
    joined = with_deadheads(schedule(crewed), schedule(crewed, other))
    assert (joined.flights, joined.deadheads) == ((crewed,), (other,))
    namesake = flight("X", "TPE-HKG", "16:00", "17:45")
    again = with_deadheads(joined, schedule(other, namesake))
    assert [each.id for each in again.deadheads] == ["X", "X-2"]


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

"""Other people's files, as they saved them."""

import csv
from datetime import date

import pytest

from crewdesk.files.schedule import ImportOptions, read_schedule
from tests.files.schedule.helpers import blocks, notes, times
from tests.support import shared


def as_saved(name, **options):
    return read_schedule([shared("data", "as-saved", name)], ImportOptions(**options))


def converted(name):
    return read_schedule([shared("data", "schedules", name)])


def test_a_gerad_folder_gives_its_flights_and_bases():
    imported = as_saved("gerad-1")
    assert imported.schedule.by_id == converted("gerad-1.csv").schedule.by_id
    assert imported.bases == ("BASE1", "BASE2", "BASE3")


@pytest.mark.parametrize("airline", ["frontier", "hawaiian"])
def test_a_week_of_history_has_the_times_of_that_week_s_schedule(airline):
    week = ImportOptions(first=date(2008, 4, 7), last=date(2008, 4, 13))
    imported = read_schedule([shared("data", "history", f"{airline}-2008.csv")], week)
    assert sorted(times(imported)) == sorted(times(converted(f"{airline}-week.csv")))
    if airline == "frontier":
        assert "2:20 differs from the 2:41 between the clock times of F9169" in notes(imported)


def test_disguised_codes_that_spell_real_airports():
    imported = as_saved("DataA_Flight.csv")
    assert len(times(imported)) == 206
    assert "PGX 2021-08-12T10:10 NKX 2021-08-12T11:40" in times(imported)


def test_a_weekly_pattern_has_the_block_times_that_it_states():
    with shared("data", "as-saved", "indigo_schedule.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    expected = []
    for row in rows:
        named = row["Frequency"].count("/") + 1
        flown = {"Daily": 7, "Every": named, "Except": 7 - named}[row["Frequency"].split()[0]]
        hour, minute = (int(row[f"Arr{part}"]) - int(row[f"Dep{part}"]) for part in ("Hour", "Min"))
        expected += [(60 * hour + minute) % 1440] * flown
    assert sorted(blocks(as_saved("indigo_schedule.csv"))) == sorted(expected)


@pytest.mark.parametrize(
    ("name", "flights", "one"),
    [
        ("hhmm_with_utc_offsets.csv", 815, "EDB 2027-01-04T07:55-04:00 TFB 2027-01-04T10:38-07:00"),
        ("turkey_96_flights.csv", 96, "IST 2027-01-04T04:00 ANK 2027-01-04T05:05"),
        (
            "course_crew_timetable.xlsx",
            136,
            "EGLL 2027-01-04T12:15+00:00 LFPG 2027-01-04T14:05+01:00",
        ),
    ],
)
def test_timetables_of_one_day(name, flights, one):
    imported = times(as_saved(name))
    assert len(imported) == flights
    assert one in imported


def test_every_leg_record_of_an_ssim_file_flies():
    imported = as_saved("avionworx_sample.ssim", first=date(2005, 1, 1), last=date(2005, 12, 31))
    assert len({line.number for line in imported.lines}) == 514
    assert "DZA 2005-06-09T23:30+03:00 RUN 2005-06-10T02:30+04:00" in times(imported)

from datetime import UTC, date, timedelta, timezone

import pytest

from crewdesk.files.schedule import read_schedule
from tests.files.schedule.helpers import blocks, notes, times
from tests.support import HUB

HEADER = "Date,From,To,STD,STA\n"
OWN = "origin,destination,departure,arrival\n"


@pytest.mark.parametrize(
    ("row", "arrival", "block"),
    [
        ("2027-01-15,ORD,FRA,17:50,09:10", "2027-01-16T09:10+01:00", 500),
        ("2027-01-15,SFO,SIN,23:30,07:50", "2027-01-17T07:50+08:00", 980),
        ("2027-01-15,GUM,HNL,06:55,18:10", "2027-01-14T18:10-10:00", 435),
        ("2027-01-15,ATL,BHM,09:00,08:55", "2027-01-15T08:55-06:00", 55),
        ("2027-01-15,DEL,KTM,07:30,09:30", "2027-01-15T09:30+05:45", 105),
        ("2027-01-15,HKG,TPE,2215,2400", "2027-01-16T00:00+08:00", 105),
        ("2027-01-15,HKG,TPE,2400,0145", "2027-01-16T01:45+08:00", 105),
        ("2027-03-13,LAX,JFK,22:00,07:15", "2027-03-14T07:15-04:00", 315),
        ("2027-11-06,LAX,JFK,22:00,05:15", "2027-11-07T05:15-05:00", 315),
    ],
)
def test_an_arrival_with_no_date_lands_on_the_right_day(read, row, arrival, block):
    for options in ({}, {"times": "local"}):  # told by the heading, or by the planner
        imported = read(HEADER.replace("STD", "STD" if options else "STD local") + row, **options)
        assert times(imported)[0].endswith(arrival)
        assert blocks(imported) == [block]


@pytest.mark.parametrize(
    ("row", "block"),
    [("ORD,FRA,17:50,09:10", 500), ("SFO,SIN,23:30,07:50", 980), ("GUM,HNL,06:55,18:10", 435)],
)
def test_a_long_haul_row_needs_no_hint_that_it_is_local(read, row, block):
    imported = read(f"{HEADER}2027-01-15,{row}")
    assert blocks(imported) == [block]
    assert "read as local time" in notes(imported)


@pytest.mark.parametrize("day", ["01MAR27", "02MAR27"])
def test_an_arrival_at_2400_may_carry_either_date(read, day):
    assert blocks(read(f"Date,From,To,STD,Arr date,STA\n01MAR27,HKG,TPE,2215,{day},2400")) == [105]


def test_cities_written_out_are_not_taken_for_disguised_codes(refusal):
    text = HEADER + "2027-03-13,Hong Kong,Tokyo,08:00,13:15"
    assert "What is the time zone of HONG KONG and TOKYO?" in refusal(text)


def test_a_local_time_that_does_not_exist_is_an_error_unless_a_duration_settles_it(read, refusal):
    row = "2027-03-14,JFK,BOS,02:30,04:40"
    assert "02:30 on 2027-03-14 does not exist at JFK" in refusal(HEADER + row)
    imported = read(f"{HEADER.strip()},Block\n{row},70")
    assert times(imported)[0].startswith("JFK 2027-03-14T03:30-04:00")
    assert "does not exist at JFK" in notes(imported)


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ("00:20,01:30", "JFK 2027-11-07T00:20-04:00 BOS 2027-11-07T01:30-04:00"),
        ("01:30,02:40", "JFK 2027-11-07T01:30-05:00 BOS 2027-11-07T02:40-05:00"),
        ("01:30,01:25", "JFK 2027-11-07T01:30-04:00 BOS 2027-11-07T01:25-05:00"),
    ],
)
def test_a_local_time_that_occurs_twice_takes_the_likely_one_and_warns(read, row, expected):
    imported = read(f"{HEADER}2027-11-07,JFK,BOS,{row}", times="local")
    assert times(imported) == [expected]
    assert "occurs twice" in notes(imported)


def test_a_pattern_keeps_its_local_times_across_a_clock_change(read):
    dates = {"first": date(2027, 3, 13), "last": date(2027, 3, 14)}
    assert blocks(read("From,To,STD,STA\nDEN,PHX,1000,1130", times="local", **dates)) == [90, 150]


def without_offsets(schedule, zone=None, header="From,To,Dep,Arr"):
    def written(moment):
        return f"{moment.astimezone(zone) if zone else moment:%Y-%m-%d %H:%M}"

    rows = (
        f"{f.origin},{f.destination},{written(f.departure)},{written(f.arrival)}"
        for f in schedule.flights
    )
    return "\n".join((header, *rows))


@pytest.mark.parametrize("path", sorted(HUB.glob("*.csv")), ids=lambda path: path.stem)
@pytest.mark.parametrize(("zone", "said"), [(None, "local time"), (UTC, "UTC")])
def test_the_reading_is_found_from_the_distances(read, path, zone, said):
    hub = read_schedule([path])
    imported = read(without_offsets(hub.schedule, zone))
    assert times(imported) == times(hub)
    assert f"read as {said}" in notes(imported)


def test_the_base_s_clock_is_not_taken_for_utc(refusal):
    hub = read_schedule([HUB / "hub-98.csv"]).schedule
    assert "small hours" in refusal(without_offsets(hub, timezone(timedelta(hours=8))))


@pytest.mark.parametrize(
    ("title", "header"),
    [("All times HKT\n", "Dep"), ("Times are Hong Kong time\n", "Dep"), ("", "Dep (base time)")],
)
def test_a_clock_that_the_file_names_is_not_taken_for_utc(read, refusal, title, header):
    text = f"{title}From,To,{header},Arr\nHKG,BKK,0800,1100\nBKK,HKG,1200,1450\nHKG,DXB,0900,1750"
    assert "the file says" in refusal(text)
    assert blocks(read(text, times="clock")) == [180, 530, 170]


def test_one_zone_in_utc_is_asked_about_where_local_time_would_fly_by_night(read, refusal):
    def shuttle(first):
        rows = (f"HKG,TPE,{hour:02}:00,{hour + 1:02}:50" for hour in range(first, first + 12))
        return "From,To,STD,STA\n" + "\n".join(rows)

    assert "local or UTC?" in refusal(shuttle(0))
    assert times(read(shuttle(0), times="utc")) == times(read(shuttle(8)))


@pytest.mark.parametrize(
    "top",
    [
        f"Flights 01MAR27 - 07MAR27 (UTC)\n{HEADER}",
        f"Week 10, in UTC\n{HEADER}",
        f"Report,Flight list,Time mode,UTC\n{HEADER}",
        f",,,UTC,UTC\n{HEADER}",
        f"{HEADER},,,(UTC),(UTC)\n",
        "Date,From,To,STDZ,STAZ\n",
        "Date (UTC),From,To,STD,STA\n",
    ],
)
def test_utc_is_heeded_wherever_the_file_says_it(read, top):
    imported = read(f"{top}2027-03-05,HKG,TPE,00:05,01:50")
    assert times(imported) == ["HKG 2027-03-05T08:05+08:00 TPE 2027-03-05T09:50+08:00"]


@pytest.mark.parametrize("title", ["Printed 01FEB27 0900 (UTC)", "1 Feb 2027 9:00 AM - UTC"])
def test_the_time_of_printing_says_nothing_of_the_flights(read, title):
    assert "T08:05+08:00" in times(read(f"{title}\n{HEADER}2027-03-05,HKG,TPE,08:05,09:50"))[0]


@pytest.mark.parametrize(("mode", "hour"), [("UTC", 16), ("Local", 8)])
def test_a_column_of_zones_may_hold_the_time_mode(read, mode, hour):
    imported = read(f"From,To,STD,STA,Time zone\nHKG,TPE,0805,0950,{mode}")
    assert imported.schedule.flights[0].departure.hour == hour


def test_a_date_beside_both_clocks_is_said_to_go_with_one(read):
    text = "Date,From,To,STD UTC,STA UTC,STD LT,STA LT\n05MAR27,HKG,TPE,2305,0050,0705,0850"
    assert "Date is taken to go with STD UTC" in notes(read(text))


@pytest.mark.parametrize(
    ("route", "written", "offset"),
    [("JFK,BOS", -300, "-05:00"), ("GRU,GIG", -300, "-03:00"), ("DEL,JAI", 330, "+05:30")],
)
def test_the_airport_tells_an_offset_in_minutes_from_one_in_hours(read, route, written, offset):
    imported = read(f"From,To,Dep,Arr,Dep offset,Arr offset\n{route},730,835,{written},{written}")
    assert times(imported)[0].endswith(f"08:35{offset}")


@pytest.mark.parametrize(
    "written", ["110 255", "0150 0415", "1.83 4.25", "0.076388889 0.177083333", "1:50 4h15"]
)
def test_block_times_in_place_of_arrivals(read, written):
    text = "From,To,STD local,Block\nHKG,TPE,0730,{}\nHKG,NRT,0830,{}".format(*written.split())
    assert blocks(read(text)) == [110, 255]


def test_an_unknown_hub_and_a_mistyped_code_are_no_disguise(refusal):
    rows = (f"2027-03-05,QQQ,{to},08:00,12:00" for to in ["NRT", "BKK", "SIN", "ICN", "MNL", "QQX"])
    assert "What is the time zone of QQQ and QQX?" in refusal(HEADER + "\n".join(rows))


def test_where_two_readings_fit_it_asks(read, refusal):
    text = HEADER + "2027-03-13,HKG,NRT,08:00,12:40"
    assert "--times local" in refusal(text)
    assert blocks(read(text, times="local")) == [220]
    assert times(read(text, times="utc")) == [
        "HKG 2027-03-13T16:00+08:00 NRT 2027-03-13T21:40+09:00"
    ]
    assert times(read(text, times="clock")) == ["HKG 2027-03-13T08:00 NRT 2027-03-13T12:40"]


def test_a_choice_that_the_file_belies_is_kept_with_a_warning(read):
    text = without_offsets(read_schedule([HUB / "hub-36.csv"]).schedule, UTC)
    assert "but the block times are likelier in UTC" in notes(read(text, times="local"))
    assert "but the file says UTC" in notes(read(f"All times UTC\n{text}", times="local"))
    for reading in ("utc", "clock"):
        assert "as chosen, but" not in notes(read(text, times=reading))


def test_our_own_file_is_local_without_asking(read):
    assert blocks(read(OWN + "HKG,NRT,2027-03-13T08:00,2027-03-13T12:40")) == [220]


@pytest.mark.parametrize("reading", [None, "local", "utc", "clock"])
def test_written_offsets_always_win(read, reading):
    imported = read(OWN + "HKG,NRT,2027-03-13T08:00-03:00,2027-03-13T12:40-02:00", times=reading)
    assert times(imported) == ["HKG 2027-03-13T08:00-03:00 NRT 2027-03-13T12:40-02:00"]


@pytest.mark.parametrize("mark", ["Z", "+00:00"])
def test_a_file_in_utc_takes_local_time_from_the_airports(read, mark):
    imported = read(OWN + f"HKG,NRT,2027-03-13T00:05{mark},2027-03-13T04:20{mark}")
    assert times(imported) == ["HKG 2027-03-13T08:05+08:00 NRT 2027-03-13T13:20+09:00"]


def test_a_file_in_utc_with_disguised_codes_stays_in_utc(read):
    imported = read(OWN + "AIR1,AIR2,2027-03-13T00:05Z,2027-03-13T04:20Z")
    assert times(imported) == ["AIR1 2027-03-13T00:05+00:00 AIR2 2027-03-13T04:20+00:00"]


def test_utc_among_local_offsets_is_pointed_out(read):
    imported = read(f"""{OWN}HKG,TPE,2027-03-13T00:05Z,2027-03-13T01:50Z
        TPE,HKG,2027-03-13T11:00+08:00,2027-03-13T12:50+08:00""")
    assert "row 2: 00:05 UTC is not local time at HKG" in notes(imported)


def test_one_mistyped_code_changes_nothing_else(read, refusal):
    hub = read_schedule([HUB / "hub-36.csv"])
    text = without_offsets(hub.schedule).replace("HKG,ICN", "HKG,QQQ", 1)
    assert refusal(text).splitlines()[0].startswith("What is the time zone of QQQ?")
    assert times(read(text, skip_bad_rows=True)) == times(hub)[1:]
    with_zone = read(text, zones={"QQQ": "Asia/Seoul"})
    assert blocks(with_zone) == blocks(hub)
    assert with_zone.schedule.zones == {"QQQ": "Asia/Seoul"}


def test_a_mistyped_code_that_is_a_real_airport_is_doubted_alone(read):
    hub = read_schedule([HUB / "hub-36.csv"])
    imported = read(without_offsets(hub.schedule).replace("HKG,ICN", "HKG,CNS", 1))
    assert times(imported)[1:] == times(hub)[1:]
    assert "is short for HKG to CNS" in notes(imported)


@pytest.mark.parametrize("codes", [("AIR1", "AIR2", "AIR3"), ("LAX", "CDG", "JFK")])
def test_disguised_codes_are_on_one_clock_even_where_they_spell_real_airports(read, codes):
    hub, *spokes = codes
    rows = [f"2027-03-13,{hub},{spoke},08:00,09:30" for spoke in spokes]
    rows += [f"2027-03-13,{spoke},{hub},23:00,00:30" for spoke in spokes]
    imported = read(HEADER + "\n".join(rows))
    assert imported.schedule.on_one_clock
    assert blocks(imported) == [90] * 4
    assert "one clock" in notes(imported)


def test_the_planner_s_zone_outranks_the_listed_one(read):
    imported = read(HEADER + "2027-03-13,PEK,URC,08:00,12:10", zones={"URC": "+08:00"})
    assert blocks(imported) == [250]


def test_rows_with_and_without_offsets_are_not_mixed_on_a_guess(refusal):
    assert "row 4, departure" in refusal(f"""{OWN}
        AIR1,AIR2,2027-03-13T08:00+08:00,2027-03-13T09:00+08:00
        AIR2,AIR1,2027-03-13T10:00,2027-03-13T11:00""")


def test_clock_times_win_over_a_duration_with_a_warning(read):
    imported = read("Date,From,To,STD,STA,Block\n2027-03-13,HKG,TPE,08:00,09:50,1:30")
    assert blocks(imported) == [110]
    assert "row 2, Block: 1:30 differs from the 1:50" in notes(imported)


ON_LISBON_TIME = "2027-07-05,LIS,MAD,08:00,09:20\n2027-07-05,MAD,LIS,10:10,11:30"
LISBON_AND_MADRID = [
    "LIS 2027-07-05T08:00+01:00 MAD 2027-07-05T10:20+02:00",
    "MAD 2027-07-05T11:10+02:00 LIS 2027-07-05T11:30+01:00",
]


@pytest.mark.parametrize(
    "top",
    [
        "Date,From,To,STD Lisbon time,STA Lisbon time",
        "Data,Origem,Destino,Partida (hora de Lisboa),Chegada (hora de Lisboa)",
        "Datum,Von,Nach,Abflug (portugiesische Zeit),Ankunft (portugiesische Zeit)",
        "日期,起飞机场,到达机场,起飞(里斯本时间),到达(里斯本时间)",
        "Date,From,To,STD (LIS),STA (LIS)",
        "Date,From,To,Dep Porto time,Arr Porto time",
        "Fecha,Origen,Destino,Salida hora portuguesa,Llegada hora portuguesa",
        f"Timetable in Lisbon time\n{HEADER.strip()}",
    ],
)
def test_a_named_clock_is_asked_about_and_can_be_given(read, refusal, top):
    assert "--clock ZONE" in refusal(f"{top}\n{ON_LISBON_TIME}")
    assert times(read(f"{top}\n{ON_LISBON_TIME}", clock="Europe/Lisbon")) == LISBON_AND_MADRID


def test_a_heading_that_names_a_zone_needs_no_question(read):
    imported = read(f"Date,From,To,STD (Europe/Lisbon),STA\n{ON_LISBON_TIME}")
    assert times(imported) == LISBON_AND_MADRID
    assert "read as Europe/Lisbon time, as the file says" in notes(imported)


def test_a_named_clock_that_every_airport_keeps_is_local_time(read, refusal):
    text = "Date,From,To,STD (Madrid time),STA\n2027-07-05,MAD,BCN,08:00,09:20"
    assert times(read(text))[0].startswith("MAD 2027-07-05T08:00+02:00")
    assert "London time" in refusal(text.replace("Madrid", "London"))


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ("ORD,DEN,0700 CST,0840 MST", "ORD 2027-07-05T07:00-05:00 DEN 2027-07-05T08:40-06:00"),
        ("ORD,JFK,7:00 AM CT,10:10 (ET)", "ORD 2027-07-05T07:00-05:00 JFK 2027-07-05T10:10-04:00"),
        ("PEK,NRT,08:00CST,12:30JST", "PEK 2027-07-05T08:00+08:00 NRT 2027-07-05T12:30+09:00"),
        ("FRA,LHR,0800 MESZ,0940 MESZ", "FRA 2027-07-05T08:00+02:00 LHR 2027-07-05T08:40+01:00"),
        ("DEL,DXB,2300 IST,0245 IST+1", "DEL 2027-07-05T23:00+05:30 DXB 2027-07-06T01:15+04:00"),
    ],
)
def test_zone_letters_mean_local_time_where_they_fit_the_airport(read, row, expected):
    assert times(read(f"{HEADER}2027-07-05,{row}")) == [expected]


def test_zone_letters_that_could_be_several_zones_are_refused(refusal):
    assert "several time zones" in refusal(f"{HEADER}2027-07-05,FRA,MUC,0800 CST,0900 CST")

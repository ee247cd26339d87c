from datetime import date, timedelta

import pytest

from crewdesk.files.schedule.times.cells import parse_duration, parse_number, parse_stamp
from crewdesk.files.schedule.times.weekdays import Pattern, parse_weekdays
from crewdesk.model.schedule.zones import offset_named, zone_named


@pytest.mark.parametrize(
    ("minute", "spellings"),
    [
        (
            475,
            '755|0755|7:55|07:55|07:55:00|7.55|7h55|755.0|7:55 AM|7:55a.m.|\'0755|="0755"|075500',
        ),
        (475, "1899-12-30 07:55:00|12/30/1899 7:55|1900-01-00 07:55|0.329861111"),
        (
            475,
            "07:54:59.999|０７：５５",
        ),
        (1195, "7:55 PM|7:55pm|755P|19:55|7:55\u202fPM|1955 hrs|19:55 LT"),
        (0, "0|0000|00:00|12:00 AM|12 AM|1899-12-30"),
        (5, "5|0005|12:05 am"),
        (627, "1,027|1.027|1 027|1027.0"),
        (720, "12:00 PM|1200|12h"),
        (1440, "2400|24:00"),
    ],
)
def test_times(minute, spellings):
    for text in spellings.split("|"):
        assert parse_stamp(text)[:2] == (None, minute), text


@pytest.mark.parametrize(
    "text",
    [
        "2027-03-12",
        "2027/3/12",
        "20270312",
        "12MAR27",
        "12Mar2027",
        "12-Mar-27",
        "12 March 2027",
        "Mar 12, 2027",
        "Friday, March 12th, 2027",
        "Fri 12 Mar 27",
        "12. März 2027",
        "2027年3月12日",
        "46458",
        "12/03/2027",
        "12.3.27",
    ],
)
def test_dates_alone_and_with_a_time(text):
    assert parse_stamp(text, True)[:2] == (date(2027, 3, 12), None)
    if text != "46458":
        for time in ("07:55", "0755", "7:55 AM"):
            assert parse_stamp(f"{text} {time}", True)[:2] == (date(2027, 3, 12), 475)


@pytest.mark.parametrize(
    "text",
    ["202703120755", "20270312T075500", "46458.329861", "07:55 12MAR27", "2027-03-12T07:55:00.000"],
)
def test_dates_joined_to_times(text):
    assert parse_stamp(text)[:2] == (date(2027, 3, 12), 475)


@pytest.mark.parametrize(
    ("text", "days", "offset"),
    [
        ("00:10+1", 1, None),
        ("0010 (+2)", 2, None),
        ("18:10-1", -1, None),
        ("12:10 AM +1 day", 1, None),
        ("00:10+01", None, 60),
        ("00:10+0545", None, 345),
        ("00:10 UTC+1", None, 60),
        ("0010Z+1", 1, 0),
        ("2027-03-12T00:10:00-03:30", None, -210),
    ],
)
def test_days_on_are_told_from_offsets(text, days, offset):
    stamp = parse_stamp(text)
    assert stamp.days_on == days
    assert (stamp.offset and stamp.offset.utcoffset(None) / timedelta(minutes=1)) == offset


@pytest.mark.parametrize(
    "text",
    [
        "",
        "TBA",
        "25:00",
        "2460",
        "775",
        "7.5",
        "13:00 AM",
        "08:05+8",
        "2027-02-30",
        "31APR27",
        "12MAR",
        "01/02/2027",
        "0027-03-01",
        "2027-03-01 08:05+1",
        "08:05 EST",
        "08:05-09:50",
        "#####",
        "99999",
        "08:05+15:00",
    ],
)
def test_what_is_unclear_is_refused_by_name(text):
    with pytest.raises(ValueError, match="“") as error:
        parse_stamp(text)
    assert text in str(error.value)


@pytest.mark.parametrize(
    ("days", "spellings"),
    [
        (
            "135",
            "1.3.5..|1 3 5|135|1-3-5--|1_3_5__|1030500|1,3,5|1010100|YNYNYNN|M.W.F..|X.X.X..|MWF",
        ),
        ("135", "Mon Wed Fri|mon/wed/fri|MoWeFr|Mondays, Wednesdays and Fridays"),
        (
            "135",
            "X2467|Every MON/WED/FRI",
        ),
        ("1234567", "Daily|D|1234567|1-7|Mon-Sun|every day|1111111|MTWTFSS"),
        ("12467", "Except WED/FRI|Daily except Wed, Fri|X35|Ex Wed Fri|Dly x35"),
        ("12345", "Mon-Fri|Mon to Fri|1-5|Weekdays|12345..|12345--"),
        ("1567", "Fri-Mon|1...567"),
        ("35", "30500|10100|..3.5.."),
        ("7", "7|......7|Sun|0000007"),
    ],
)
def test_weekdays(days, spellings):
    for text in spellings.split("|"):
        assert parse_weekdays(text) == {int(day) - 1 for day in days}, text


@pytest.mark.parametrize(
    "text", ["", ".......", "8", "0123456", "T", "S.T.T.S", "Mon Blue", "Except"]
)
def test_unclear_weekdays_are_refused(text):
    with pytest.raises(ValueError, match="not a set of days"):
        parse_weekdays(text)


def test_a_fortnight_counts_from_the_period_and_not_from_the_chosen_dates():
    pattern = Pattern(frozenset({0, 4}), date(2027, 3, 1), None, every=2)
    window = date(2027, 3, 6), date(2027, 3, 31)
    assert sorted(day.day for day in pattern.dates(*window)) == [15, 19, 29]
    assert pattern.date_count(*window) == 3


def test_numbers_and_durations():
    assert [parse_number(text) for text in ("12", "−0,1", "1e-05", "5 min")] == [12, -0.1, 1e-5, 5]
    assert {parse_duration(text) for text in ("140", "2:20", "02:20:00", "2h 20m", "PT2H20M")} == {
        140
    }
    for text in ("nan", "inf", "1,2,3", "10%"):
        with pytest.raises(ValueError, match="not a number"):
            parse_number(text)


def test_zones():
    minutes = {"-400": -240, "+05:45": 345, "5.5": 330, "UTC+8": 480, "0": 0, "530": 330}
    for text, expected in minutes.items():
        assert offset_named(text).utcoffset(None) == timedelta(minutes=expected)
    assert zone_named("asia/hong kong").key == "Asia/Hong_Kong"
    for text in ("Mars/Olympus", "EST", "+25", "Asia/", "Asia"):
        with pytest.raises(ValueError, match="not a time zone"):
            zone_named(text)

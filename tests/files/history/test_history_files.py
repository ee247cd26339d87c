import csv
from datetime import date

import pytest

from crewdesk.files.history.actual_times import read_actual
from crewdesk.files.history.reading import read_history
from crewdesk.files.schedule import ImportOptions, read_schedule
from crewdesk.model.errors import InputError
from tests.support import flight, schedule, shared

PLAIN = "Date,From,To,STD,STA,ATD,ATA,Tail\n"
BTS = (
    "year,month,dayOfMonth,depTime,crsDepTime,arrTime,crsArrTime,uniqueCarrier,flightNum,tailNum,"
    "arrDelay,depDelay,origin,destination,cancellationCode,lateAircraftDelay\n"
)


@pytest.fixture
def file(tmp_path):
    def write(text, name="past.csv", encoding="utf-8"):
        (tmp_path / name).write_text(text, encoding=encoding)
        return [tmp_path / name]

    return write


def delays(history):
    return list(zip(history.departure_delay, history.arrival_delay, history.inherited, strict=True))


def test_the_us_on_time_form_accounts_for_every_row(file):
    rows = (
        "2027,3,1,605,600,823,755,XC,1,N1,28,5,BNA,DEN,,0\n"
        "2027,3,1,2400,2330,522,450,XC,2,N2,32,30,DEN,TPA,,25\n"
        "2027,3,1,NA,900,NA,1100,XC,3,,NA,NA,DEN,LAX,B,NA\n"
        "2027,3,1,1000,1000,NA,1130,XC,4,N4,NA,0,DEN,LAX,,NA\n"
        "2027,3,2,555,600,750,755,XC,1,N1,-5,-5,BNA,DEN,,NA\n"
        "2027,3,2,555,600,750,755,XC,1,N1,-5,-5,BNA,DEN,,NA\n"
        "2027,3,3,555,600,750,755,XC,1,N1,soon,-5,BNA,DEN,,NA\n"
    )
    history = read_history(file(BTS + rows))
    assert delays(history) == [(5, 28, 0), (30, 32, 25), (-5, -5, 0)]
    assert (history.minute, history.block) == ((360, 1410, 360), (175, 200, 175))
    assert history.day[0] == date(2027, 3, 1).toordinal()
    notes = "\n".join(history.notes)
    assert "cancelled: 1 flight, first at past.csv, row 4" in notes
    assert "no actual arrival: 1 flight, first at past.csv, row 5" in notes
    assert "row 7" in notes
    assert "row 8, arrDelay: “soon” is not a number" in notes
    assert "stay in the schedule" not in notes


@pytest.mark.parametrize(("block", "minute"), [(210, 480), (270, 960)])
def test_the_schedule_settles_whether_times_are_local(file, block, minute):
    past = file(PLAIN + "2027-03-01,HKG,ICN,08:00,12:30,08:10,12:50,B-1")
    with pytest.raises(InputError, match="local, UTC or on one clock"):
        read_history(past)
    history = read_history(past, schedule(flight("A", "HKG-ICN", 0, block)))
    assert (history.block, history.minute) == ((block,), (minute,))
    assert not any("not used" in note for note in history.notes)


def test_many_unreadable_rows_are_refused(file):
    rows = (
        f"2027-03-{d:02d},HKG,TPE,08:00,09:50,08:00,{'x' * (d < 12)}09:55,B" for d in range(1, 29)
    )
    with pytest.raises(InputError) as refusal:
        read_history(file(PLAIN + "\n".join(rows)))
    assert len(refusal.value.problems) == 11


@pytest.mark.parametrize(
    ("times", "expected"),
    [
        ("22:00,23:50,22:30,00:25", (30, 35, 0)),  # lands after midnight
        ("00:05,01:55,23:58,01:45", (-7, -10, 0)),  # leaves before it
        ("08:00,09:50,21:00,22:45", (780, 775, 0)),
        ("08:00,09:50,,10:00", (None, 10, 0)),
        ("08:00,09:50,2027-03-02 09:00,2027-03-02 10:50", (1500, 1500, 0)),
        ("08:00,09:50,2027-03-01T00:10Z,2027-03-01T02:00Z", (10, 10, 0)),
    ],
)
def test_delays_from_clock_times(file, times, expected):
    assert delays(read_history(file(f"{PLAIN}2027-03-01,HKG,TPE,{times},B-1\n"))) == [expected]


@pytest.mark.parametrize(
    "text",
    [
        "Date,From,To,STD (UTC),STA (UTC),ATD,ATA\n2027-03-01,HKG,ICN,00:00,03:30,00:10,03:50",
        "Date,From,To,STD (local),STA (local),ATD (UTC),ATA (UTC)\n"
        "2027-03-01,HKG,ICN,08:00,12:30,00:10,03:50",
        "origin,destination,departure,arrival,actual_departure,actual_arrival\nHKG,ICN,"
        "2027-03-01T08:00+08:00,2027-03-01T12:30+09:00,"
        "2027-03-01T08:10+08:00,2027-03-01T12:50+09:00",
        "Flight date;Origin;Destination;Scheduled departure;Scheduled arrival;"
        "Departure delay (min);Arrival delay (min)\n01MAR27;HKG;ICN;0800;1230;10,0;0:20",
        "Date,From,To,Departure (scheduled),Arrival (scheduled),Departure (Actual),"
        "Arrival (Actual)\n"
        "2027-03-01,HKG,ICN,8:00 AM,12:30 PM,8:10 AM,12:50 PM",
        "Date,From,To,ActualDeparture,ActualArrival,Departure,Arrival\n"
        "2027-03-01,HKG,ICN,08:10,12:50,08:00,12:30",
        "Fecha;Origen;Destino;Salida programada;Llegada programada;Salida real;Llegada real\n"
        "2027-03-01;HKG;ICN;08:00;12:30;08:10;12:50",
        "FL_DATE,ORIGIN,DEST,CRS_DEP_TIME,DEP_TIME,CRS_ARR_TIME,ARR_TIME,CANCELLED,DIVERTED\n"
        "2027-03-01,HKG,ICN,0800,0810,1230,1250,0.00,0.00\n"
        "2027-03-02,HKG,ICN,0800,0810,1230,1850,0.00,1.00",
    ],
)
def test_one_flight_as_different_airlines_write_it(file, text):
    # One flight is too few to tell local time from UTC by.
    options = ImportOptions(times=None if "UTC" in text else "local")
    history = read_history(file(text, encoding="utf-16"), options=options)
    assert (delays(history), history.minute, history.block) == ([(10, 20, 0)], (480,), (210,))


def test_a_clock_change_is_no_delay(file):
    row = "2027-03-13,ORD,DEN,23:50,01:30,00:30,03:10,N1"
    assert delays(read_history(file(PLAIN + row), options=ImportOptions(times="local"))) == [
        (40, 40, 0)
    ]


def test_an_early_flight_written_as_no_delay_is_early(file):
    text = "Date,From,To,STD,STA,ATA,ArrDelayMinutes\n2027-03-01,HKG,TPE,08:00,09:50,09:42,0"
    assert read_history(file(text)).arrival_delay == (-8,)


def test_lateness_is_inherited_along_a_tail(file):
    rows = (
        "2027-03-01,HKG,TPE,08:00,09:50,08:50,10:50,B-1\n"
        "2027-03-01,TPE,HKG,10:35,12:30,11:30,13:20,B-1\n"  # 60 late, with 15 to spare
        "2027-03-01,HKG,TPE,13:10,15:00,13:15,15:05,B-1\n"  # it was turned round faster than that
        "2027-03-01,TPE,HKG,10:40,12:35,11:30,13:20,B-2\n"
    )
    history = read_history(file(PLAIN + rows))
    assert history.inherited == (0, 45, 0, 5)
    assert history.ground == (1440, 45, 1440, 40)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Date,From,To,STD,STA\n2027-03-01,HKG,TPE,08:00,09:50", "no actual arrival times"),
        (PLAIN + "2027-03-01,HKG,TPE,08:00,09:50,08:00,25:70,B", "row 2, ATA: “25:70”"),
        (PLAIN + "01/03/2027,HKG,TPE,08:00,09:50,08:00,09:55,B", "Write the dates as 2027-03-01"),
        (PLAIN, "no flight with an actual arrival"),
        ("", "past.csv"),
    ],
)
def test_bad_histories_say_what_to_do(file, text, message):
    with pytest.raises(InputError, match=message):
        read_history(file(text))


FLIGHTS = schedule(
    flight("A", "HKG-TPE", "8:00", "9:50", number="XC1"),
    flight("B", "TPE-HKG", "10:35", "12:30", number="XC2"),
)


def test_actual_times_by_id(file):
    actual = read_actual(file("Overrun;ID\n-5,5;A\n;B\n7;Z\n"), FLIGHTS)
    assert actual.overruns == {"A": -5.5}
    assert "Z" in actual.notes[0]


def test_three_decimals_are_read_where_the_column_shows_its_decimal_mark(file):
    actual = read_actual(file("id,overrun\nA,1.250\nB,17.125"), FLIGHTS)
    assert actual.overruns == {"A": 1.25, "B": 17.125}


def test_a_delay_with_a_thousands_separator_is_not_read_as_a_minute(file):
    rows = (f'2027-03-0{n},HKG,TPE,08:00,09:50,"{late}"\n' for n, late in ((1, 9), (2, "1,200")))
    history = read_history(file("Date,From,To,STD,STA,Arrival delay\n" + "".join(rows)))
    assert history.arrival_delay == (9,)
    assert "could be 1200 minutes" in " ".join(history.notes)


def test_actual_times_from_a_history_leave_out_what_was_inherited(file):
    rows = (
        "2027-03-01,HKG,TPE,08:00,09:50,08:50,10:50,B-1\n"
        "2027-03-01,TPE,HKG,10:35,12:30,11:30,13:20,B-1\n"
        "2027-03-02,HKG,TPE,08:00,09:50,08:00,09:50,B-1\n"
    )
    assert read_actual(file(PLAIN + rows), FLIGHTS).overruns == {"A": 60, "B": 5}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,overrun\nA,late", "row 2: “late” is not a number"),
        ("id,overrun\nA,1\nA,2", "row 3: A already has 1"),
        ("id,overrun\nA,1e99", "row 2: “1e99” is more than"),
        ('id,overrun\nA,"1,200"\nB,7.5', "row 2: “1,200” could be 1200 minutes or 1.2"),
        ("id;overrun\nA;1.200\nB;7", "row 2: “1.200” could be 1200 minutes or 1.2"),
        ("id,overrun\n,4", "row 2: the overrun 4 has no id"),
        ("id,overrun\nX,1", "no flight of the schedule. Its ids are X"),
        ("flight,late\nA,1", "no columns headed id and overrun"),
        (PLAIN + "2026-03-01,HKG,TPE,08:00,09:50,08:50,10:50,B", "It runs from 2026-03-01"),
    ],
)
def test_bad_actual_times_say_what_to_do(file, text, message):
    with pytest.raises(InputError, match=message):
        read_actual(file(text), FLIGHTS)


def test_a_real_history_gives_the_published_actual_times():
    days = ImportOptions(first=date(2008, 4, 21), last=date(2008, 4, 22))
    flights = read_schedule([shared("data", "schedules", "frontier-month.csv")], days).schedule
    ours = read_actual([shared("data", "history", "frontier-2008.csv")], flights, days).overruns
    published = shared("data", "schedules", "frontier-month.actual.csv").read_text(encoding="utf-8")
    theirs = {
        id: float(overrun)
        for id, overrun in csv.reader(published.splitlines()[1:])
        if id in flights.by_id and overrun
    }
    assert len(theirs) > 500
    assert {id: min(minutes, 300) for id, minutes in ours.items()} == theirs

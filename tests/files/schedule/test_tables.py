"""The same two flights, as many planners and programs would save them."""

import random
from contextlib import suppress
from datetime import date

import pytest

from crewdesk.model.errors import InputError
from tests.files.schedule.helpers import days, notes, times

TWO = [
    "HKG 2027-03-13T08:05+08:00 NRT 2027-03-13T13:20+09:00",
    "NRT 2027-03-13T21:30+09:00 HKG 2027-03-14T01:10+08:00",
]
HEADER = "Flight,Date,From,To,STD,STA"
OUT, BACK = "CX1,2027-03-13,HKG,NRT,08:05,13:20", "CX2,2027-03-13,NRT,HKG,21:30,01:10"
PLAIN = f"{HEADER}\n{OUT}\n{BACK}\n"
SPELLINGS = {
    "sobt": """callsign,adep,ades,sobt,sibt
        CX1,HKG,NRT,2027-03-13 08:05:00,2027-03-13 13:20:00
        CX2,NRT,HKG,2027-03-13 21:30:00,2027-03-14 01:10:00""",
    "dep and arr are airports": """FLT,DAY,DEP,STD,ARR,STA
        1,13MAR27,hkg,0805,nrt,1320
        2,13MAR27,nrt,2130,hkg,0110+1""",
    "dep and arr are times": """Flt No.;Flight date;Orig;Dest;Dep;Arr
        CX 1;13.03.2027;HKG;NRT;8.05;13.20
        CX 2;13.03.2027;NRT;HKG;21.30;1.10""",
    "stations": """FltNum,DptrDate,DptrTime,DptrStn,ArrvDate,ArrvTime,ArrvStn
        CX1,3/13/2027,8:05 AM,HKG,3/13/2027,1:20 PM,NRT
        CX2,3/13/2027,9:30 PM,NRT,3/14/2027,1:10 AM,HKG""",
    "arrival first": """Arr Time (local),Arr Airport,Dep Time (local),Dep Airport,Date
        13:20,Tokyo (NRT),08:05,Hong Kong (HKG),2027-03-13
        01:10,HKG - Hong Kong,21:30,NRT Tokyo,2027-03-13""",
    "actual times too": """Date,From,To,Actual departure,ETD,Sched Dep,Actual arrival,Sched Arr
        2027-03-13,HKG,NRT,08:40,08:30,08:05,13:55,13:20
        2027-03-13,NRT,HKG,21:35,21:30,21:30,01:20,01:10""",
    "both clocks": """From,To,STD UTC,STA UTC,Date (LT),STD LT,STA LT
        HKG,NRT,00:05,04:20,2027-03-13,08:05,13:20
        NRT,HKG,12:30,17:10,2027-03-13,21:30,01:10""",
    "utc heading": """Date,From,To,STD (UTC),STA (UTC)
        2027-03-13,HKG,NRT,00:05,04:20
        2027-03-13,NRT,HKG,12:30,17:10""",
    "utc beside offsets": """Date,From,To,STD UTC,Dep offset,STA UTC,Arr offset
        2027-03-13,HKG,NRT,00:05,+8,04:20,+9
        2027-03-13,NRT,HKG,12:30,+9,17:10,+8""",
    "utc title": """Summer schedule
        All times UTC
        Date,From,To,STD,STA
        2027-03-13,HKG,NRT,00:05,04:20
        2027-03-13,NRT,HKG,12:30,17:10""",
    "base time heading": """Date,From,To,STD (UTC+8),STA (UTC+8)
        2027-03-13,HKG,NRT,08:05,12:20
        2027-03-13,NRT,HKG,20:30,01:10""",
    "offsets in minutes": """Date,From,To,Dep,Dep offset,Arr,Arr offset
        2027-03-13,HKG,NRT,805,480,1320,540
        2027-03-13,NRT,HKG,2130,540,110,480""",
    "named zones": """Date,From,To,Dep,Origin TZ,Arr,Destination TZ
        2027-03-13,HKG,NRT,805,Asia/Hong_Kong,1320,Asia/Tokyo
        2027-03-13,NRT,HKG,2130,Asia/Tokyo,110,Asia/Hong_Kong""",
    "route and block": """Date,Sector,STD,Block (local)
        2027-03-13,HKG-NRT,08:05L,4:15
        2027-03-13,NRT/HKG,21:30L,4:40""",
    "two header rows": """Flight,Departure,,,Arrival,,
        ,Airport,Date,Time,Airport,Date,Time
        CX1,HKG,13MAR27,08:05,NRT,13MAR27,13:20
        CX2,NRT,13MAR27,21:30,HKG,14MAR27,01:10""",
    "no header": f"{OUT}\n{BACK}",
    "unknown headings": f"Uçuş,Tarih,Nereden,Nereye,Kalkış,Varış\n{OUT}\n{BACK}",
    "german": f"Flugnummer,Datum,Von,Nach,Abflug,Ankunft\n{OUT}\n{BACK}",
    "start and end": """From,To,Start date,Start time,End date,End time
        HKG,NRT,2027-03-13,08:05,2027-03-13,13:20
        NRT,HKG,2027-03-13,21:30,2027-03-14,01:10""",
    "excel numbers": """Date,From,To,STD,STA
        46459,HKG,NRT,0.336805556,0.555555556
        46459,NRT,HKG,0.895833333,0.048611111""",
    "on-time data": """"FL_DATE","OP_UNIQUE_CARRIER","OP_CARRIER_FL_NUM","ORIGIN_AIRPORT_ID","ORIGIN","ORIGIN_CITY_NAME","DEST","DEP_TIME","CRS_DEP_TIME","ARR_TIME","CRS_ARR_TIME",
        3/13/2027 12:00:00 AM,"CX",1,10397,"HKG","Hong Kong, HK","NRT","0811","0805","1329","1320",
        3/13/2027 12:00:00 AM,"CX",2,10398,"NRT","Tokyo, JP","HKG","","2130","","0110",""",  # noqa: E501
    "titles and footers": f"""Flight schedule, March,,,,
        From:,2027-03-13,To:,2027-03-14,,
        Printed 2027-02-01 09:00 UTC

        {HEADER.upper()}
        ,,,,,
        {OUT}
        Page 1 of 2
        {HEADER.upper()}
        # checked
        {BACK}

        Total,2,,,,
        End of report""",
    "dates heading their rows": """Flight,From,To,STD,STA
        Saturday 13 March 2027
        CX1,HKG,NRT,08:05,13:20
        CX2,NRT,HKG,21:30,01:10""",
    "labelled dates heading their rows": """Flight,From,To,STD,STA
        Date: 13/03/2027
        CX1,HKG,NRT,08:05,13:20
        Saturday,13MAR27
        CX2,NRT,HKG,21:30,01:10""",
    "am and pm apart": """Date,From,To,Dep,,Arr,
        2027-03-13,HKG,NRT,8:05,AM,1:20,PM
        2027-03-13,NRT,HKG,9:30,PM,1:10,AM""",
    "hours beside times": """Date,From,To,DepHour,ArrHour,DepTime,ArrTime
        2027-03-13,HKG,NRT.,8,13,805,"1,320"
        2027-03-13,ＮＲＴ,HKG,21,1,"2,130",110""",
    "tabs": PLAIN.replace(",", "\t"),
    "bars": PLAIN.replace(",", " | "),
    "stray spaces": PLAIN.replace(",", "\u00a0 , \u200b"),
    "single spaces": PLAIN.replace(",", " "),
    "declared separator": "sep=;\n" + PLAIN.replace(",", ";"),
    "quoted twice": "".join(f'"{line}"\n' for line in PLAIN.split()),
    "old mac line ends": PLAIN.replace("\n", "\r"),
    "lined up": """Flight no   Tail    Date         From   To    STD     STA
        CX 1        B-HNA   13 Mar 27    HKG    NRT   08:05   13:20
        CX 2                13 Mar 27    NRT    HKG   21:30   01:10""",
    "html": "<html><table><tr><th>"
    + PLAIN.strip().replace(",", "</td><td>").replace("\n", "</td></tr><tr><td>")
    + "</table>",
    "icao among iata": PLAIN.replace("NRT,HKG", "RJAA,VHHH"),
}


@pytest.mark.parametrize("name", SPELLINGS)
def test_every_spelling_gives_the_same_flights(read, name):
    assert times(read(SPELLINGS[name])) == TWO


@pytest.mark.parametrize(
    ("encoding", "tail"),
    [
        *(
            (each, "Zürich 香港")
            for each in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
        ),
        ("cp1252", "Zürich"),
        ("cp1251", "Самолёт авиакомпании Россия"),
        ("gb18030", "中国东方航空公司的飞机"),
    ],
)
def test_encodings(read, encoding, tail):
    imported = read(f"{HEADER},Tail\r\n{OUT},{tail}\r\n{BACK},\r\n".encode(encoding))
    assert times(imported) == TWO
    assert imported.schedule.flights[0].tail == tail
    assert ("not plain UTF-8" in notes(imported)) == (not encoding.startswith("utf"))


def test_every_row_that_is_no_flight_is_listed(read):
    listed = notes(read(SPELLINGS["titles and footers"]))
    for number in (1, 2, 3, 8, 9, 10, 13, 14):
        assert f"Left out flights.csv, row {number}:" in listed


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("CX3,2027-03-13,HKG,TPE,,09:50", "row 4, STD: This is blank"),
        ("CX3,2027-03-13,HKG,TPE,08:00,NA", "row 4, STA: “NA”"),
        ("CX3,2027-03-13,HKG,TPE,,", "row 4, STD: This is blank"),
        ("CX3,,HKG,TPE,08:00,09:50", "row 4, Date: This is blank"),
        ("CX3,2027-03-13,,TPE,08:00,09:50", "row 4, From: This is blank"),
        ("CX3,2027-03-13,HKG,TPE,8:75,09:50", "row 4, STD: “8:75” is not a time of day"),
        ('CX3,2027-03-13,HKG,TPE,08:35,"1,027"', "row 4, STA: “1,027” is not written like"),
        ("CX3,2027-03-13,HKG,TPE,22:10,0", "row 4, STA: “0” is not written like"),
        ("CX3,2027-02-30,HKG,TPE,08:00,09:50", "row 4, Date: “2027-02-30”"),
        ("CX3,2027-03-13,HKG,TPE,10:00,09:50", "row 4, STA: 09:50 is not after the departure"),
        ("CX3,2027-03-13,HKG,TPE,10:00,10:00", "row 4, STA: 10:00 is not after the departure"),
        ("CX3,2027-03-13,HKG,TPE,08:00,09:50,7", "row 4: It has 7 cells under 6 headings"),
        ("CX3,2027-03-13", "row 4, From: This is blank"),
        ("CX3", "row 4, From: This is blank"),
        (f'"CX3,2027-03-13,HKG,TPE,08:00,09:50\n{OUT}', "row 4: a quotation mark"),
        (f"Flight,Date,To,From,STA,STD\n{OUT}", "row 4 starts a second table"),
    ],
)
def test_a_bad_row_is_named_with_its_field_and_value(refusal, row, message):
    assert message in refusal(PLAIN + row)


def test_bad_rows_can_be_skipped_but_are_still_listed(read):
    imported = read(PLAIN + "CX3,2027-03-13,HKG,TPE,,09:50", skip_bad_rows=True)
    assert (times(imported), imported.skipped) == (TWO, 1)
    assert "Skipped flights.csv, row 4, STD" in notes(imported)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "is empty"),
        (HEADER, "no flights"),
        (b"%PDF-1.7 ...", "is a PDF"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "not text or a workbook"),
        (b"PK\x03\x04 cut short", "is damaged"),
        ("Date UTC,From,To,STD LT,STA LT\n13MAR27,HKG,TPE,0700,0850", "not on the same clock"),
        ("name,age\nAda,36", "Which column"),
        ("Date,From,To,STD,Actual arrival\n2027-03-13,HKG,TPE,08:00,09:50", "holds the arrival"),
        ("From,To,Dep,Arr\nHKG,TPE,8,10\nTPE,HKG,11,13", "could be hours or minutes"),
        ("From,To,Dep,Arr\nHKG,TPE,8.25,10.00\nTPE,HKG,11.50,13.25", "“8.25” could be hours"),
        ("From,To,Dep (min),Arr (min)\nHKG,TPE,0420,0530", "“0420” could be hours"),
        ("From,To,STD,STA\nHKG,TPE,420,530\nA,B,480,590\nB,A,660,770", "“420” could be hours"),
        ("From,To,STD,STA\nMon 1 March\nHKG,TPE,800,950\nTPE,HKG,1100,1250", "no full date"),
        ("From,To,STD,STA\nDay 1\nHKG,TPE,800,950\nTPE,HKG,1100,1250", "no full date"),
        ("When,From,To,STD,STA\n01MAR,HKG,TPE,0800,0950", "“01MAR” has no year"),
        ("From,To,STD,STA\nFRA,MUC,08:00+1,09:00+1\nMUC,FRA,10:00+1,11:00+1", "as +01:00"),
        ("From,To,STD,Block\nHKG,NRT,0730,4.15", "could be in decimal hours"),
        ("From,To,STD,STA,Days\nHKG,TPE,2300,0050,+1", "“+1” is not a set of days"),
        ("Day,From,To,STD,STA\n12,HKG,TPE,0800,0950", "holds the month and year"),
        ("Date,From,To,STD,STA\n05MAR27,HKG,TPE,01JAN27 0800,0950", "is not the day of the"),
        ("From,STD,To,STA,From,STD,To,STA\nHKG,0800,TPE,0950,TPE,1100,HKG,1250", "two flights"),
        (
            "From,To,STD,STA,Eff,Disc\nHKG,TPE,800,950,1/3/27,1/4/27\nTPE,HKG,800,950,1/5/27,1/6/27",
            "1 March or 3 January",
        ),
        ("origin,destination,departure,arrival\nHKG,TPE,2027-03-13,2027-03-14", "no time of day"),
    ],
)
def test_what_is_no_schedule_is_refused(refusal, content, message):
    assert message in refusal(content)


def test_columns_can_be_named_by_heading_or_number(read, refusal):
    text = PLAIN.replace("STD,STA", "A,B").replace("Flight", "C")
    backwards = "\n".join(",".join(line.split(",")[::-1]) for line in text.split())
    assert times(read(backwards, columns={"departure": "a", "arrival": "1"})) == TWO
    assert "no column “Z”" in refusal(text, columns={"departure": "Z"})


def test_a_repeated_id_is_an_error_and_a_repeated_flight_is_taken_once(read, refusal):
    assert "row 4, id: CX1 is also the id of row 2" in refusal(PLAIN.replace("Flight", "id") + OUT)
    imported = read(PLAIN + OUT)
    assert times(imported) == TWO
    assert "row 4: CX1 from HKG at 2027-03-13 08:05 repeats row 2" in notes(imported)


@pytest.mark.parametrize("heading", ["Flight", "Flight ID"])
def test_one_number_on_many_days_and_legs_is_many_flights(read, heading):
    imported = read(f"""{heading},Date,From,To,STD,STA
        CX1,2027-03-13,HKG,TPE,08:00,09:50
        CX1,2027-03-13,TPE,HKG,11:00,12:50
        CX1,2027-03-13,HKG,TPE,14:00,15:50
        CX1,2027-03-14,HKG,TPE,08:00,09:50""")
    ids = ["CX1-HKG-0313", "CX1-TPE-0313", "CX1-HKG-0313-2", "CX1-HKG-0314"]
    assert list(imported.schedule.by_id) == ids


def dated(*dates, extra=""):
    rows = (f"{text},HKG,TPE,08:00,09:50" for text in dates)
    return "\n".join((f"Date,{extra}From,To,STD,STA", *rows))


def test_day_and_month_are_asked_about_only_where_the_file_leaves_them_open(read, refusal):
    assert "2 March or 3 February" in refusal(dated("02/03/2027", "03/03/2027"))
    assert days(read(dated("02/03/2027"), day_first=False)) == [3]
    assert days(read(dated("02/03/2027", "13/03/2027"))) == [2, 13]
    assert days(read(dated("03/02/2027", "03/13/2027"))) == [2, 13]
    assert days(read(dated("03/03/2027"))) == [3]
    assert days(read(dated(*(f"3/{day}/27" for day in range(1, 8))))) == list(range(1, 8))
    assert days(read(dated("02/04/2027,Fri", extra="Day,"))) == [2]
    overnight = "From,To,Dep,Arr\nHKG,TPE,03/01/2027 23:00,03/02/2027 00:50"
    assert days(read(overnight)) == [1]
    assert "Which is right?" in refusal(dated("13/03/2027", "03/14/2027"))


def test_short_years_in_front_are_not_taken_for_days(refusal):
    assert "seem to have the year first" in refusal(dated("27/03/13", "27/03/14"))


def test_a_date_of_record_keeping_is_not_the_date_of_the_flight(read):
    text = "From,To,STD,STA,Last updated\nHKG,TPE,0800,0950,01JAN26"
    assert "one undated day" in notes(read(text))


def test_a_stray_year_is_pointed_out(read):
    assert "Nothing flies for 367 days" in notes(read(dated("2027-03-13", "2028-03-14")))


MARCH = {"first": date(2027, 3, 1), "last": date(2027, 3, 14)}


@pytest.mark.parametrize(
    "text",
    [
        "From,To,STD,STA,Days,Valid from,Valid to\nHKG,TPE,0800,0950,1.3.5..,03MAR27,10MAR27",
        "From,To,Days,From,To,STD,STA\n03MAR27,10MAR27,135,HKG,TPE,0800,0950",
        "Period,Orig,Dest,STD,STA,Frequency\n03MAR27-10MAR27,HKG,TPE,0800,0950,Mon Wed Fri",
        "Eff,Disc,Org,Dst,Dep,Arr,Mo,Tu,We,Th,Fr,Sa,Su\n"
        "2027-03-03,2027-03-10,HKG,TPE,800,950,X,,X,,X,,",
        "Eff,Disc,Org,Dst,Dep,Arr,M,T,W,T,F,S,S\n03MAR27,10MAR27,HKG,TPE,800,950,X,,X,,X,,",
        "Eff,Disc,Org,Dst,Dep,Arr,S,M,T,W,T,F,S\n03MAR27,10MAR27,HKG,TPE,800,950,N,Y,N,Y,N,Y,N",
        "Eff,Disc,Org,Dst,Dep,Arr,Day1,Day2,Day3,Day4,Day5,Day6,Day7\n"
        "03MAR27,10MAR27,HKG,TPE,800,950,1,,3,,5,,",
        "Eff,Disc,Org,Dst,Dep,Arr,Frequency,Days of op\n03MAR27,10MAR27,HKG,TPE,800,950,3,135",
        "Eff,Disc,Org,Dst,Dep,Arr,Days (except)\n03MAR27,10MAR27,HKG,TPE,800,950,2467",
        "Eff,Disc,Org,Dst,Dep,Arr,Days (SMTWTFS)\n03MAR27,10MAR27,HKG,TPE,800,950,0101010",
        "Eff,Disc,Org,Dst,Dep,Arr,Jours\n03MAR27,10MAR27,HKG,TPE,800,950,1 3 5",
        "Eff,Disc,Org,Dst,Dep,Arr\n"
        + "".join(f"03MAR27,10MAR27,HKG,TPE,{d} 0800,{d} 0950\n" for d in ("Mon", "Wed", "Fri")),
        "Start Date,End Date,DOW,From,To,Dep,Arr\n"
        "2027-03-03 00:00,2027-03-10 00:00,135,HKG,TPE,800,950",
    ],
)
def test_weekly_patterns_keep_to_their_days_and_period(read, text):
    assert days(read(text, **MARCH)) == [3, 5, 8, 10]


@pytest.mark.parametrize(
    ("heading", "value", "said"),
    [
        ("Frequency", "7", "as a weekday, with Monday as 1, and not as a count"),
        ("Valid from", "01MAR27", "each row flies daily"),
        ("Via", "TPE", "row 2: Via is “TPE”, but the row counts as one flight"),
    ],
)
def test_what_a_column_leaves_in_doubt_is_said(read, heading, value, said):
    assert said in notes(read(f"From,To,STD,STA,{heading}\nHKG,PEK,0800,1150,{value}"))


def test_without_dates_a_pattern_takes_a_week_and_a_timetable_a_day(read):
    weekly = read("From,To,STD,STA,Days\nHKG,TPE,0800,0950,Except WED/FRI")
    assert [f.departure.isoweekday() for f in weekly.schedule.flights] == [1, 2, 4, 6, 7]
    assert "one week is taken" in notes(weekly)
    timetable = "id,From,To,STD,STA\nA,HKG,TPE,0800,0950"
    assert "one day is taken" in notes(read(timetable))
    assert days(read(timetable, first=date(2027, 3, 9))) == [9]
    assert list(read(timetable, **MARCH).schedule.by_id)[:2] == ["A-0301", "A-0302"]


def test_filters_and_dates_leave_out_rows_and_their_faults_and_say_so(read, refusal):
    text = """Flight,Date,From,To,STD,STA,A/C type
        CX1,2027-03-13,HKG,TPE,08:00,09:50,333
        CX2,2027-03-13,TPE,HKG,11:00,12:50,77W
        CX1,2027-03-20,HKG,TPE,08:00,,333
        KA3,2027-03-13,HKG,TPE,,09:50,333"""
    imported = read(text, carriers={"cx"}, fleets={"333"}, **MARCH)
    assert list(imported.schedule.by_id) == ["CX1-HKG-0313"]
    assert "carrier or fleet: 2 rows" in notes(imported)
    assert "row 4: It is outside the dates" in notes(imported)
    assert "Its carriers are CX and KA" in refusal(text, carriers={"BA"})


def test_too_many_flights_are_refused_before_they_are_made(refusal):
    text = "From,To,STD,STA\n" + "HKG,TPE,0800,0950\n" * 100
    assert "at most 500,000" in refusal(text, first=date(2000, 1, 1), last=date(2090, 1, 1))


DECIDING = [
    "Vuelo;Origen;Destino;Salida;Llegada;Días;Desde;No opera;Activo\nX1;MAD;BCN;705;825;L-V;01MAR27;3 mar - 5 mar;Sí",  # noqa: E501
    "Flight,Date,Leg,From,To,STD,STA\nX1,02MAR27,1,HKG,TPE,2200,2350\nX1,02MAR27,2,TPE,MNL,50,300",
    "Mkt Al,Op Al,Flight,From,To,STD,STA\nXA,XA,1,ORD,DEN,700 CST,840 MST\nXB,XA,7,ORD,DEN,700,840",
    "From,To,DepHour,DepMin,Block,P,Q\nHKG,TPE,8,5,145,2027-03-01,2027-03-09",
]


def test_a_damaged_file_gives_sound_flights_or_a_message(read):
    draw = random.Random(3)
    scraps = [
        "",
        "",
        ",",
        "\n",
        '"',
        "0",
        "99",
        ":",
        "+1",
        "Z",
        "/",
        " ",
        "\t",
        "é",
        "<",
        "2400",
        ".",
    ]
    for text in [*SPELLINGS.values(), *DECIDING] * 8:
        for _ in range(draw.randint(1, 4)):
            at = draw.randrange(len(text))
            text = text[:at] + draw.choice(scraps) + text[at + draw.randint(0, 6) :]
        with suppress(InputError):
            imported = read(text, skip_bad_rows=True)
            assert imported.schedule.flights
            assert not imported.schedule.problems

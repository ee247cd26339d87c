"""Columns that decide which flights there are: each is used, or asked about. All is made up."""

from datetime import date

import pytest

from tests.files.schedule.helpers import blocks, days, notes, times

MARCH = {"first": date(2027, 3, 1), "last": date(2027, 3, 14)}
ROWS = "XA1;HKG;TPE;08:00;09:50", "XA2;TPE;HKG;11:00;12:50", "XA3;HKG;MNL;14:00;16:15"


def table(heading, *cells):
    rows = (f"{row};{cell}" for row, cell in zip(ROWS, cells, strict=False))
    return "\n".join((f"Flight;From;To;STD;STA;{heading}", *rows))


def numbers(imported):
    return [flight.number for flight in imported.schedule.flights]


@pytest.mark.parametrize(
    ("heading", "cell", "expected"),
    [
        ("Not operating on", "2027-03-03", [1, 8, 10]),
        ("Except", "03MAR27, 08MAR27", [1, 10]),
        ("Excluded dates", "3 Mar - 8 Mar", [1, 10]),
        ("No opera", "03/03/2027 y 15/03/2027", [1, 8, 10]),
        ("Verkehrt nicht am", "02.03.2027 bis 13.03.2027", [1]),
        ("Sauf le", "1 mars 2027", [3, 8, 10]),
        ("Non-op days", "Wed", [1, 8]),
        ("Also operates on", "05MAR27", [1, 3, 5, 8, 10]),
    ],
)
def test_single_dates_are_taken_out_or_put_in(read, heading, cell, expected):
    text = table(f"Days;Valid from;Valid to;{heading}", f"1.3....;01MAR27;31MAR27;{cell}")
    assert days(read(text, **MARCH)) == expected


def test_an_exception_is_found_in_one_row_of_many(read, refusal):
    rows = [f"XA{n};HKG;TPE;08:00;09:50;1......;" for n in range(200)]
    rows[7] += "2027-03-08"
    text = "\n".join(("Flight;From;To;STD;STA;Days;Except", *rows))
    assert len(days(read(text, **MARCH))) == 399
    assert "Xyz looks like dates" in refusal(text.replace("Except", "Xyz"))
    assert "row 9, Except: “2027-03-08 if wet”" in refusal(
        f"{text}2027-03-01\n{rows[0]}2027-03-01".replace("03-08", "03-08 if wet")
    )


@pytest.mark.parametrize(
    ("heading", "yes", "no"),
    [
        ("is_active", "TRUE", "FALSE"),
        ("Operates", "Y", "N"),
        ("Activo", "Sí", "No"),
        ("Aktiv", "x", ""),
        ("Actif", "oui", "non"),
        ("Deleted", "0", "1"),
        ("Inactive", "N", "Y"),
        ("Suspendido", "", "S"),
        ("Status", "Active", "Suspended"),
        ("Situação", "Ativo", "Inativo"),
        ("Xyz", "aktiv", "inaktiv"),
    ],
)
def test_rows_that_do_not_fly_are_listed_and_left_out(read, heading, yes, no):
    imported = read(table(heading, yes, no, yes))
    assert numbers(imported) == ["XA1", "XA3"]
    assert f"row 3: {heading} is" in notes(imported)


@pytest.mark.parametrize("heading", ["Xyz", "Status"])
def test_a_yes_or_no_that_is_not_understood_is_asked_about(read, refusal, heading):
    text = table(heading, 1, 0, 1)
    assert f'--column "active={heading}"' in refusal(text)
    assert numbers(read(text, columns={"active": heading})) == ["XA1", "XA3"]
    assert numbers(read(text, columns={"inactive": heading})) == ["XA2"]
    assert len(numbers(read(text, ignored={heading.lower()}))) == 3


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("WiFi", "Y N Y"),
        ("ETOPS", "1 0 0"),
        ("Internacional", "S N S"),
        ("Xyz", "1 1 1"),
        ("Gate", "12 23 12"),
        ("Seats", "156 156 134"),
        ("Xyz", "35000 37000 39000"),
        ("Altitude", "35010 35020 35030"),
        ("Xyz", "46459 52000 38211"),
        ("Report", "07:00 10:00 13:00"),
        ("Last updated", "01JAN27 02JAN27 02JAN27"),
        ("Xyz", "MAR SAN LIS"),
    ],
)
def test_other_columns_change_nothing_and_raise_no_question(read, heading, cells):
    assert days(read(table(heading, *cells.split()))) == [4, 4, 4]


def test_a_cancelled_line_of_a_timetable_does_not_fly_but_a_dated_flight_stays(read):
    assert numbers(read(table("Cancelled", "N", "Y"))) == ["XA1"]
    dated = read(table("Date;Cancelled", "01MAR27;N", "01MAR27;Y"))
    assert numbers(dated) == ["XA1", "XA2"]
    assert "Marked as cancelled, but kept" in notes(dated)


def test_a_remark_that_limits_the_days_is_warned_of(read):
    said = notes(read(table("Days;Remarks", "135;Not on 03MAR", "135;Meal")))
    assert "row 2: Remarks is “Not on 03MAR”, but a remark is not read" in said
    assert "row 3" not in said


def test_a_whole_period_in_one_cell(read):
    assert days(read(table("Vigencia", "13/03/2027 al 15/03/2027"), **MARCH)) == [13, 14]


def test_a_count_of_flights_is_not_a_weekday(read, refusal):
    assert days(read(table("Frequency;Xyz", "2;1.3...."), **MARCH)) == [1, 3, 8, 10]
    assert days(read(table("Freq;Days", "2;67"), **MARCH)) == [6, 7, 13, 14]
    assert "seems to count each week's flights" in refusal(table("Weekly frequency", 7, 3))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (table("Xyz", 12, 67, 12), "Xyz looks like days of the week"),
        (table("Days;Xyz", "Daily;.....67", "Daily;1......"), "Xyz looks like days of the week"),
        (f"{table('Xyz', 1)}\n{ROWS[0]};4", "Xyz looks like days of the week"),
        (table("Date;Xyz", "01MAR27;28MAR27"), "Xyz looks like the end of a period"),
        (
            "From;To;Dep;Arr;Pqr;Xyz\nHKG;TPE;08:12;09:58;08:00;09:50",
            "Pqr looks like the scheduled departure time, rather than Dep",
        ),
    ],
)
def test_what_could_change_the_flights_is_asked_about(refusal, text, said):
    assert said in refusal(text)


@pytest.mark.parametrize(
    "headings",
    [
        "STD h;STD m;STA h;STA m",
        "Hora salida;Minuto salida;Hora llegada;Minuto llegada",
        "Abflug Stunde;Abflug Minute;Ankunft Stunde;Ankunft Minute",
        "Abflug Std;Abflug Min;Ankunft Std;Ankunft Min",
        "Departure;;Arrival;",
    ],
)
def test_hours_and_minutes_in_columns_of_their_own(read, headings):
    imported = read(f"From;To;{headings}\nHKG;TPE;8;5;9;50\nTPE;HKG;23;30;1;0")
    assert [f.minute_of_day for f in imported.schedule.flights] == [485, 1410]
    assert blocks(imported) == [105, 90]


@pytest.mark.parametrize(
    "headings",
    [
        "dep_min;arr_min",
        "Abflug (Minuten);Ankunft (Minuten)",
        "Salida (minutos desde medianoche);Llegada (minutos desde medianoche)",
        "STD;STA",
    ],
)
def test_minutes_after_midnight(read, headings):
    rows = ("HKG;TPE;485;590", "TPE;HKG;660;775", "HKG;MNL;840;975", "MNL;HKG;1380;1515")
    imported = read("\n".join((f"From;To;{headings}", *rows)))
    assert [f.minute_of_day for f in imported.schedule.flights] == [485, 660, 840, 1380]
    assert blocks(imported) == [105, 115, 135, 135]


@pytest.mark.parametrize(
    ("heading", "written", "expected"),
    [
        ("Block", "145 215", [105, 135]),
        ("Block", "105 135", [105, 135]),
        ("Durée", "145 215", [105, 135]),
    ],
)
def test_the_distance_tells_a_block_time_of_145_from_one_of_105(read, heading, written, expected):
    text = "From,To,STD,{}\nHKG,TPE,0730,{}\nHKG,MNL,0830,{}".format(heading, *written.split())
    assert blocks(read(text)) == expected


@pytest.mark.parametrize(
    "written",
    [
        "Hong Kong (HKG/VHHH)",
        "Hong Kong (VHHH / HKG)",
        "HKG/VHHH",
        "HKG (VHHH)",
        "HKG/VHHH Hong Kong",
        "Hong Kong - HKG",
    ],
)
def test_an_airport_with_its_name_and_both_codes(read, written):
    assert times(read(f"From;To;STD;STA\n{written};TPE;0800;0950"))[0].startswith("HKG 2027")


def test_former_icao_codes(read):
    text = "From,To,STD local,STA\nFAJS,FACT,0800,1010\nFACT,FAOR,1100,1300\nFACT,FAQZ,1400,1500"
    imported = read(text)
    assert blocks(imported) == [130, 120, 60]
    assert imported.schedule.flights[1].destination == "FAJS"
    assert "FAQZ is not a known airport, and is put in Africa/Johannesburg" in notes(imported)


def test_a_type_is_the_fleet_only_where_it_holds_aircraft(read):
    for cells, fleets in (("A321 B738", ["A321", "B738"]), ("Charter Ferry", ["", ""])):
        assert [f.fleet for f in read(table("Type", *cells.split())).schedule.flights] == fleets


def test_one_odd_cell_does_not_hide_a_column_of_yes_and_no(read, refusal):
    assert "row 2, Active: “#REF!” is neither" in refusal(table("Active", "#REF!", 0, 1))
    assert numbers(read(f"{table('Active', 1, 0, 1)}\nTotal;;;;;2")) == ["XA1", "XA3"]

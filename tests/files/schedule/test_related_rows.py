"""Rows that can be read only beside one another. All is made up."""

from datetime import date

import pytest

from tests.files.schedule.helpers import blocks, days, notes

WEEK = {"first": date(2027, 3, 1), "last": date(2027, 3, 7)}
FIRST, SECOND = "HKG,TPE,22:00,23:50", "TPE,MNL,00:50,03:00"


def numbers(imported):
    return [flight.number for flight in imported.schedule.flights]


@pytest.mark.parametrize("heading", ["Leg", "Tramo", "Seq no", "Xyz"])
def test_a_numbered_leg_after_midnight_follows_its_first_leg(read, heading):
    rows = f"XA1,02MAR27,2,{SECOND}\nXA1,02MAR27,1,{FIRST}"
    imported = read(f"Flight,Date,{heading},From,To,STD,STA\n{rows}")
    assert (days(imported), blocks(imported)) == ([2, 3], [110, 130])


@pytest.mark.parametrize("arrival", ["03:00", "03:00+1"])
def test_legs_in_their_flight_s_order_need_no_numbers(read, arrival):
    rows = f"XA1,02MAR27,{FIRST}\nXA1,02MAR27,{SECOND.replace('03:00', arrival)}"
    imported = read(f"Flight,Date,From,To,STD,STA\n{rows}")
    assert (days(imported), blocks(imported)) == ([2, 3], [110, 130])


def test_a_later_leg_of_a_weekly_pattern_moves_with_its_days(read):
    rows = f"XA1,..3...7,1,{FIRST}\nXA1,..3...7,2,{SECOND}"
    assert days(read(f"Flight,Days,Leg,From,To,STD,STA\n{rows}", **WEEK)) == [1, 3, 4, 7]


def test_legs_that_have_dates_of_their_own_stay_on_them(read):
    rows = [f"XA1,02MAR27,1,{FIRST}", f"XA1,02MAR27,2,{SECOND}", f"XA1,03MAR27,2,{SECOND}"]
    assert days(read("\n".join(("Flight,Date,Leg,From,To,STD,STA", *rows)))) == [2, 2, 3]
    assert days(read("\n".join(("Flight,Dep date,Leg,From,To,STD,STA", *rows[:2])))) == [2, 2]


@pytest.mark.parametrize(
    ("headings", "shared", "own"),
    [
        ("Marketing carrier,Operating carrier,Flight", "XB,XA,7001", "XA,XA,1"),
        ("Airline,Operated by,Flight", "XB,XA,7001", "XA,,1"),
        ("Flight,Operating carrier", "XB7001,XA", "XA1,XA"),
        ("Vuelo,Operado por", "XB7001,XA1", "XA1,"),
        ("Flug,Durchgeführt von", "XB7001,Xa Air", "XA1,Xa Air"),
        ("Flight,Code share", "XB7001,Y", "XA1,N"),
        ("Flight,Tail", "XB7001,B-AAA", "XA1,B-AAA"),
    ],
)
def test_a_code_share_is_crewed_once(read, headings, shared, own):
    imported = read(f"{headings},From,To,STD,STA\n{shared},{FIRST}\n{own},{FIRST}")
    assert numbers(imported) == ["XA1"]
    assert "row 2: It is a code share of row 3" in notes(imported)


def test_flying_that_is_sold_by_another_carrier_is_kept(read):
    text = f"Mkt Al,Op Al,Flight,From,To,STD,STA\nXB,XA,7001,{FIRST}\nXB,XC,7002,{FIRST}"
    assert numbers(read(text)) == ["XA7001", "XC7002"]


def test_code_shares_with_nothing_to_mark_them_are_asked_about(read, refusal):
    text = f"Flight,From,To,STD,STA\nXA1,{FIRST}\nXB71,{FIRST}\nXA2,{SECOND}\nXB72,{SECOND}"
    assert "Which of XA and XB do your crews fly? Tell `crewdesk import` with --c" in refusal(text)
    assert numbers(read(text, carriers={"XA"})) == ["XA2", "XA1"]
    assert len(numbers(read(text, carriers={"XA", "XB"}))) == 4


def test_a_row_is_a_repeat_only_if_nothing_tells_it_apart(read):
    imported = read(f"Xyz,From,To,STD,STA\n801,{FIRST}\n802,{FIRST}\n802,{FIRST}")
    assert len(numbers(imported)) == 2
    assert "has the times of row 2, but differs elsewhere" in notes(imported)
    assert "repeats row 3, and is taken once" in notes(imported)


def test_one_tail_on_two_flights_at_once_is_warned_of(read):
    text = f"Flight,Tail,From,To,STD,STA\nXA1,B-A,{FIRST}\nXA2,B-A,HKG,MNL,23:00,01:10"
    assert "row 3: B-A is on two flights at once: XA2 leaves HKG" in notes(read(text))
    assert "at once" not in notes(read(text.replace("23:00,01:10", "23:50,02:00")))


def test_a_train_in_a_spreadsheet_needs_no_crew(read):
    imported = read(f"Flight,Equipment,From,To,STD,STA\nXA1,320,{FIRST}\nXA2,BUS,{SECOND}")
    assert numbers(imported) == ["XA1"]
    assert [leg.number for leg in imported.schedule.deadheads] == ["XA2"]

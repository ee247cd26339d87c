from datetime import date, datetime

import pytest

from crewdesk.model.errors import InputError
from crewdesk.model.schedule.flights import Flight, Overrun, Schedule
from crewdesk.ui.schedule import row_edits
from crewdesk.ui.schedule.cell_edits import with_cells
from crewdesk.ui.schedule.columns import COLUMNS, edit_text


def one(route, departure, arrival, **fields):
    times = map(datetime.fromisoformat, (departure, arrival))
    return Schedule((Flight("F1", *route.split("-"), *times, **fields),))


# The clocks of both airports go forward on 14 March 2027, and back on 7 November.
DENVER = one(
    "DEN-JFK", "2027-03-13T08:00-07:00", "2027-03-13T13:30-05:00", overrun=Overrun(9, 0, 4, "file")
)


def times(flight):
    return tuple(moment.isoformat(" ", "minutes") for moment in (flight.departure, flight.arrival))


def typed(schedule=DENVER, utc=False, **cells):
    return with_cells(schedule, {0: cells}, utc=utc).flights[0]


@pytest.mark.parametrize(
    ("cells", "departure", "arrival"),
    [
        ({"departure": "9:15"}, "2027-03-13 09:15-07:00", "2027-03-13 14:45-05:00"),
        ({"departure": "16:15", "utc": True}, "2027-03-13 09:15-07:00", "2027-03-13 14:45-05:00"),
        ({"departure": "2027-03-13 14:00Z"}, "2027-03-13 07:00-07:00", "2027-03-13 12:30-05:00"),
        ({"origin": "ord"}, "2027-03-13 08:00-06:00", "2027-03-13 13:30-05:00"),
        ({"origin": "ord", "utc": True}, "2027-03-13 09:00-06:00", "2027-03-13 13:30-05:00"),
        ({"block": "4:00"}, "2027-03-13 08:00-07:00", "2027-03-13 14:00-05:00"),
        (
            {"departure": "23:00", "arrival": "05:30"},
            "2027-03-13 23:00-07:00",
            "2027-03-14 05:30-04:00",
        ),
    ],
)
def test_a_typed_time_gets_the_offset_in_force_there_and_then(cells, departure, arrival):
    assert times(typed(**cells)) == (departure, arrival)


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        ({"departure": "2027-03-14 02:30"}, "Departure: The clocks at DEN skip 02:30"),
        ({"departure": "2027-11-07 01:30"}, "01:30-06:00 or 2027-11-07 01:30-07:00"),
        ({"departure": ""}, "Departure"),
        ({"destination": "QQQ"}, "To: QQQ is not a known airport"),
        ({"origin": ""}, "From: This can't be blank"),
        ({"block": "0"}, "Block"),
        ({"overrun_sd": "much"}, "Deviation: 'much' is not a number"),
    ],
)
def test_a_bad_cell_is_named(cells, words):
    with pytest.raises(InputError, match=r"^Row 1 \(F1\), ") as error:
        typed(**cells)
    assert words in str(error.value)


def test_a_written_offset_outranks_the_zone_of_a_real_airport_with_that_code():
    disguised = one("DEN-QQQ", "2027-03-13T08:00+03:00", "2027-03-13T10:00+04:00")
    assert times(typed(disguised, departure="8:30", arrival="11:00")) == (
        "2027-03-13 08:30+03:00",
        "2027-03-13 11:00+04:00",
    )


def test_a_schedule_on_one_clock_stays_on_it():
    plain = one("A-B", "2027-03-13T08:00", "2027-03-13T10:00")
    assert times(typed(plain, utc=True, origin="DEN", arrival="11:00"))[1] == "2027-03-13 11:00"
    with pytest.raises(InputError, match="one clock"):
        typed(plain, departure="2027-03-13 08:00+01:00")


def test_the_planners_zone_makes_an_airport_known_and_moves_its_flights():
    zoned = row_edits.with_zone(DENVER, "QQQ", "Asia/Kathmandu", utc=False)
    assert times(typed(zoned, origin="QQQ"))[0] == "2027-03-13 08:00+05:45"
    moved = row_edits.with_zone(DENVER, "JFK", "-04:00", utc=False)
    assert times(moved.flights[0]) == ("2027-03-13 08:00-07:00", "2027-03-13 13:30-04:00")
    with pytest.raises(InputError, match="not a time zone"):
        row_edits.with_zone(DENVER, "JFK", "Eastern", utc=False)


@pytest.mark.parametrize("utc", [False, True])
def test_a_row_pasted_back_is_unchanged_and_pasted_below_is_a_new_flight(utc):
    cells = {c.name: edit_text(DENVER.flights[0], c.name, utc=utc) for c in COLUMNS}
    assert with_cells(DENVER, {0: cells}, utc=utc) == DENVER
    new = with_cells(DENVER, {1: cells | {"id": ""}}, utc=utc).flights[1]
    assert (new.id, times(new)) == ("F2", times(DENVER.flights[0]))
    assert new.overrun == Overrun(9, 0, 4, "typed")
    with pytest.raises(InputError, match=r"Row 2 \(new\), To, Departure and Arrival"):
        with_cells(DENVER, {1: {"origin": "DEN"}}, utc=utc)


def test_shifting_by_days_keeps_the_local_time_and_by_minutes_the_elapsed_time():
    assert times(row_edits.shifted(DENVER, [0], 1, 0).flights[0])[0] == "2027-03-14 08:00-06:00"
    assert times(row_edits.shifted(DENVER, [0], 0, 1440).flights[0])[0] == "2027-03-14 09:00-06:00"


def test_a_repeated_day_has_fresh_ids_and_the_same_local_times():
    days = [date(2027, 3, 14), date(2027, 3, 15)]
    added = row_edits.repeats(DENVER, date(2027, 3, 13), days, utc=False)
    assert [(f.id, *times(f)) for f in added] == [
        ("F1-0314", "2027-03-14 08:00-06:00", "2027-03-14 13:30-04:00"),
        ("F1-0315", "2027-03-15 08:00-06:00", "2027-03-15 13:30-04:00"),
    ]
    longer = row_edits.inserted(DENVER, 1, added)
    assert row_edits.repeats(longer, days[0], days[1:], utc=False)[0].id == "F1-0315-2"
    with pytest.raises(InputError, match="the most is 200,000"):
        row_edits.repeats(DENVER, date(2027, 3, 13), days * 100_000, utc=False)


def test_a_deleted_flight_is_no_longer_there_to_deadhead_on():
    listed_twice = Schedule(DENVER.flights, deadheads=DENVER.flights)
    assert not row_edits.deleted(listed_twice, [0]).any_by_id
    assert row_edits.handed_over(listed_twice, [0]) == Schedule(deadheads=DENVER.flights)

from dataclasses import replace
from datetime import date

import pytest

from crewdesk.model.evaluation.timetable import as_planned
from crewdesk.tables.crew_needs import crew_needs_table
from crewdesk.tables.crews.hotels import Layover, hotel_nights, hotel_table
from crewdesk.tables.crews.seats import seats_table
from crewdesk.tables.scope import Scope
from tests.support import at, pairing, settings
from tests.tables.crews.made_up import FLIGHTS, TRIPS, scenario, texts, weekly


@pytest.mark.parametrize(
    ("released", "reports", "nights"),
    [
        ("22:00", "34:00", [1]),
        ("25:30", "38:00", [1]),  # after midnight, it is still the night before
        ("30:00", "44:00", [2]),  # a day room
        ("30:00", "54:00", [2]),
        ("22:00", "53:00", [1, 2]),
    ],
)
def test_the_nights_of_a_layover(released, reports, nights):
    assert [day.day for day in Layover(1, "NRT", at(released), at(reports), 0).nights] == nights


def test_hotel_nights_by_station_and_date():
    plan = scenario().evaluation
    table = hotel_table(plan)
    assert [each.title for each in table.columns[2:]] == ["Mon 1", "Tue 2", "Wed 3", "Thu 4"]
    assert texts(table) == [["NRT", "3", "1", "1", "", "1"], ["All", "3", "1", "1", "", "1"]]
    assert texts(hotel_table(plan, Scope(first=date(2027, 3, 2))))[0] == ["NRT", "2", "1", "", "1"]


def test_a_rest_at_home_needs_no_hotel():
    assert hotel_nights(scenario(TRIPS[0], pairing(TRIPS[1], base="NRT")).evaluation) == 1


def test_seats_are_added_up_by_flight():
    plan = scenario("1-0 | (9-1)", "(1-0) | (9-1)").evaluation
    assert ["|".join(row) for row in texts(seats_table(plan))] == [
        "Mon 1 Mar|CX1|HKG|18:00|NRT|22:00|Own schedule|HKG002 #2|1|2",
        "Tue 2 Mar|CX9|NRT|15:00|HKG|19:30|Other flight|HKG001 #1, HKG002 #2|2|4",
    ]
    assert len(seats_table(plan, Scope(last=date(2027, 3, 1))).rows) == 1


def test_a_ground_transfer_is_listed_and_a_journey_with_no_leg_is_counted():
    changes = {"practice.transfers": [{"between": ["NRT", "TPE"], "minutes": 60}]}
    by_road = next(f for f in as_planned(FLIGHTS, settings(changes)).deadheads if f.ground)
    table = seats_table(scenario(f"1-0 ({by_road.id})", changes=changes).evaluation)
    assert texts(table)[0][1:7] == ["Ground", "NRT", "22:30", "TPE", "23:30", "Ground transfer"]
    assert "no leg is planned: 1 journey" in table.notes[-1]


def test_a_relief_pilot_takes_one_seat():
    long_haul = replace(FLIGHTS, flights=tuple(replace(f, pilots=3) for f in FLIGHTS.flights))
    plan = scenario("1-0 | (9-1)", flights=long_haul, changes={"practice.seats": "relief"})
    assert texts(seats_table(plan.evaluation))[0][-2:] == ["1", "1"]


def test_a_repeating_week_wraps_its_seats_and_crews():
    plan = weekly().evaluation
    assert plan.legal
    assert [row[0] for row in texts(seats_table(plan))] == ["Every Mon", "Every Tue"]
    assert texts(hotel_table(plan))[0] == ["NRT", "2", "1", "", "", "", "", "", "1"]
    assert texts(crew_needs_table(plan))[::6] == [["Every Mon", "2"], ["Every Sun", "1"]]

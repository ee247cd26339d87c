from dataclasses import replace

from crewdesk.model.evaluation.timetable import as_planned
from crewdesk.model.schedule.rotations import rotations
from tests.support import flight, schedule, settings

WEEKLY = {"practice.repeat": "weekly"}


def links(flights, changes=None):
    found = rotations(schedule(*flights), settings(changes))
    return {id: (turn.before.id, turn.spare) for id, turn in found.inbound.items()}


def test_a_tail_links_flights_only_where_it_landed_there_in_time():
    flights = (
        flight("A1", "HKG-TPE", "8:00", "9:00", tail="A"),
        flight("A2", "TPE-HKG", "9:45", "11:00", tail="A"),
        flight("short", "HKG-MNL", "11:10", "13:00", tail="A"),
        flight("overlaps", "MNL-HKG", "12:59", "15:00", tail="A"),
        flight("elsewhere", "TPE-HKG", "17:00", "18:00", tail="A"),
        flight("no tail", "HKG-TPE", "19:00", "20:00"),
    )
    assert links(flights) == {"A2": ("A1", 15), "short": ("A2", 0)}
    assert links(flights, {"aircraft.min_turn_at": {"TPE": 40}})["A2"] == ("A1", 5)
    assert links(flights, {"aircraft.min_turn": 4})["short"] == ("A2", 6)


def test_cancelled_flights_are_not_flown_and_other_fleets_are():
    whole = schedule(
        flight("A1", "HKG-TPE", "8:00", "9:00", tail="A", fleet="320"),
        flight("A2", "TPE-HKG", "9:45", "11:00", tail="A", fleet="320", cancelled=True),
        flight("A3", "TPE-HKG", "12:00", "13:00", tail="A", fleet="320"),
        flight("B1", "HKG-MNL", "8:00", "10:00", tail="B", fleet="330"),
    )
    one_fleet = settings({"practice.fleets": ["330"]})
    assert rotations(as_planned(whole, one_fleet), one_fleet).onward == {"A1": "A3"}


BANK = (
    flight("in1", "TPE-HKG", "8:00", "9:00", fleet="320"),
    flight("in2", "MNL-HKG", "7:20", "9:20", fleet="320"),
    flight("wide", "SIN-HKG", "4:00", "8:00", fleet="330"),
    flight("early", "HKG-BKK", "9:29", "12:00", fleet="320"),
    flight("out1", "HKG-ICN", "10:00", "13:00", fleet="320"),
    flight("out2", "HKG-NRT", "10:10", "14:00", fleet="320"),
)


def test_without_tails_the_first_aircraft_of_the_fleet_in_is_the_first_out():
    assert links(BANK) == {"out1": ("in1", 30), "out2": ("in2", 20)}
    found = rotations(schedule(*BANK), settings())
    assert found.inferred and "inferred" in found.description
    assert found.changes_aircraft(BANK[1], BANK[4])
    assert not found.changes_aircraft(BANK[0], BANK[4])


def test_inference_can_be_turned_off():
    found = rotations(schedule(*BANK), settings({"aircraft.infer_rotations": False}))
    assert not found.inbound and not found.inferred


def shuttle(day, **fields):
    midnight = 1440 * day
    return (
        flight(f"out{day}", "HKG-TPE", midnight + 480, midnight + 540, **fields),
        flight(f"back{day}", "TPE-HKG", midnight + 600, midnight + 660, **fields),
    )


def test_an_aircraft_that_is_never_needed_does_not_lengthen_the_later_turns():
    stranded = flight("stranded", "MNL-TPE", "1:00", "3:00")
    found = links([stranded, *(each for day in range(4) for each in shuttle(day))])
    assert [found[f"back{day}"] for day in range(4)] == [(f"out{day}", 30) for day in range(4)]


def test_a_repeating_week_wraps_with_tails_and_without():
    for fields in ({"tail": "A"}, {}):
        week = [each for day in range(7) for each in shuttle(day, **fields)]
        assert "out0" not in links(week)
        assert links(week, WEEKLY)["out0"] == ("back6", 1440 - 180 - 30)


def test_a_tail_that_ends_the_week_elsewhere_takes_over_the_work_that_starts_there():
    out, back = shuttle(0)
    week = replace(out, tail="A"), replace(back, tail="B")
    assert {id: before for id, (before, _) in links(week, WEEKLY).items()} == {
        "out0": "back0",
        "back0": "out0",
    }
    assert links(week, WEEKLY | {"aircraft.infer_rotations": False}) == {}

from dataclasses import replace
from statistics import NormalDist

import numpy as np
import pytest

from crewdesk.model.delays.knock_on import counts_aircraft, knock_on
from crewdesk.model.delays.scores import long_tailed_shape
from tests.support import flight, schedule, settings

NORMAL = {"aircraft.long_tails": False}


def two_aircraft(**late):
    """A1 is the late one. B's turns have 10 and 5 spare minutes."""
    return schedule(
        flight("A1", "TPE-HKG", "8:00", "9:00", tail="A", **late),
        flight("A2", "HKG-TPE", "9:40", "11:00", tail="A"),
        flight("B1", "MNL-HKG", "7:00", "9:00", tail="B"),
        flight("B2", "HKG-MNL", "9:50", "12:00", tail="B", slope=0.5),
        flight("B3", "MNL-HKG", "12:40", "14:00", tail="B"),
        flight("B4", "HKG-MNL", "14:35", "16:00", tail="B"),
    )


def test_staying_with_a_late_aircraft_costs_nothing_and_changing_spreads_the_delay():
    found = knock_on(two_aircraft(mean=60), settings())
    a1, a2, b2 = (found.row[id] for id in ("A1", "A2", "B2"))
    assert (found.late[a1, 0], found.held[a2, 0], found.held[b2, 0]) == (60, 50, 0)
    assert found.caused(a1, a2, spare=10) == 0
    assert found.caused(a1, a2, spare=4) == 6
    # B2 waits 40 and lands 60 late, so B3 waits 50 and B4 45.
    assert found.caused(a1, b2, spare=20) == 40 + 50 + 45
    assert list(found.beyond[a2, [0, 49, 50]]) == [1, 1, 0]


def test_the_means_are_those_of_the_distribution():
    found = knock_on(two_aircraft(mean=5, sd=20), settings(NORMAL))
    a1, a2 = found.row["A1"], found.row["A2"]
    overrun = NormalDist(5, 20)

    def excess(over):
        return 400 * overrun.pdf(over) + (5 - over) * (1 - overrun.cdf(over))

    assert found.passed_on[a1, 0] == pytest.approx(excess(10), abs=0.05)
    assert found.passed_on[a1, 30] == pytest.approx(30 + excess(-20), abs=0.05)
    assert found.caused(a1, a2, spare=0) == pytest.approx(excess(0) - excess(10), abs=0.05)
    assert found.beyond[a1, 25] == pytest.approx(1 - overrun.cdf(25), abs=0.002)


def test_long_tails_keep_the_mean_and_deviation_and_give_a_long_sit_some_risk():
    assert (long_tailed_shape().mean(), long_tailed_shape().std()) == pytest.approx((0, 1))
    week = two_aircraft(sd=20)
    normal, leaning = knock_on(week, settings(NORMAL)), knock_on(week, settings())
    connection = normal.row["A1"], normal.row["B2"], 90
    assert normal.caused(*connection) == 0 < leaning.caused(*connection)


def test_shared_bad_days_tie_flights_together_and_leave_each_one_alone():
    flights = [flight(id, "TPE-HKG", "8:00", "9:00", mean=90, sd=20, tail=id) for id in "AB"]
    apart = knock_on(schedule(*flights), settings(NORMAL)).late
    sharing = replace(schedule(*flights), bad_days=(0.1, 0.1, 0.15))
    together = knock_on(sharing, settings(NORMAL)).late
    assert abs(np.corrcoef(apart)[0, 1]) < 0.06
    assert np.corrcoef(together)[0, 1] == pytest.approx(0.5, abs=0.05)
    assert (np.sort(apart) == np.sort(together)).all()


def test_a_repeating_week_passes_its_last_delay_to_its_first_flight():
    week = schedule(
        flight("first", "HKG-TPE", "0:30", "2:00", tail="A"),
        flight("last", "TPE-HKG", "166:00", "167:50", mean=25, tail="A"),
    )
    found = knock_on(week, settings({"practice.repeat": "weekly"}))
    assert found.held[found.row["first"], 0] == 15
    assert found.passed_on[found.row["last"], 5] == 5 + 20


def test_it_is_worked_out_once_whatever_the_seed():
    found = knock_on(two_aircraft(sd=9), settings())
    assert knock_on(two_aircraft(sd=9), settings({"solver.seed": 3})) is found
    assert knock_on(two_aircraft(sd=9), settings({"aircraft.min_turn": 35})) is not found


def test_aircraft_count_where_they_are_known_and_wanted():
    assert counts_aircraft(two_aircraft(), settings())
    assert not counts_aircraft(two_aircraft(), settings({"aircraft.counted": False}))
    assert not counts_aircraft(schedule(flight("F", "HKG-TPE", "8:00", "9:00")), settings())
    assert knock_on(schedule(), settings()).row == {}

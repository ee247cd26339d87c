"""A carried-in crew brings its clock, its nights and its hours."""

from tests.model.trips import Trip, moment, on_clock, shuttle

DAY = 1440


def carried(trip, rest, away=DAY, **past):
    """The settings that carry in the trip's crew, with so much rest before its first report."""
    first = trip.flights[0]
    released = first.departs - 60 - rest

    def time(instant):
        return on_clock(first.origin, moment("KEF", instant - MONDAY))

    crew = {"name": "In", "base": trip.base, "airport": first.origin, "duties": 1, "flights": 1}
    crew |= {"away_since": time(released - away), "released": time(released), "last_duty": 480}
    if "clock_since" in past:
        past["clock_since"] = time(released - past["clock_since"])
    return {"practice.carried_in": [crew | past]}


MONDAY = int(moment("KEF", 0).timestamp()) // 60


def broken(trip, rest=900, **past):
    return trip.broken(carried(trip, rest, **past), "In")


def limit(trip, rest=900, **past):
    return trip.limit(carried(trip, rest, **past), "In")


def test_its_theatre():
    trip = Trip("far117", "JFK", "9:00", start="LHR").fly("JFK", "7:00")
    assert limit(trip) == 570
    assert limit(trip, clock="LHR") == limit(trip, rest=2160) == 840
    assert [limit(trip, away=4 * DAY, clock_since=3420 - n) for n in (0, 1)] == [840, 570]


def test_its_nights_which_are_all_its_duties_unless_it_says():
    trip = Trip("far117", "ORD", "5:00", start="MSP").fly("ORD", 60)
    assert broken(trip, duties=3, flights=3, nights=2) == set()
    assert broken(trip, duties=3, flights=3) == {"nights_in_a_row"}


def test_its_hours():
    for rules, rule, most in (
        ("far117", "fdp_in_a_week", 3600 - 120),
        ("easa", "duty_in_a_week", 3600 - 150),
        ("cad371", "duty_in_a_week", 3300 - 150),
    ):
        trip = Trip(rules, "ORD", "9:00", start="MSP").fly("ORD", 60)
        assert [broken(trip, away=4 * DAY, worked=most + n) for n in (0, 1)] == [set(), {rule}]


def test_its_time_since_a_long_rest():
    trip = Trip("far117", "ORD", "9:00", start="MSP").fly("ORD", 60)
    assert [broken(trip, away=7380 + n) for n in (0, 1)] == [set(), {"free_in_a_week"}]
    trip.rules = "easa"
    assert [broken(trip, away=9030 + n) for n in (0, 1)] == [set(), {"recovery_rest"}]


def test_the_rest_that_it_is_owed():
    trip = Trip("easa", "LHR", "9:00", start="MAN").fly("LHR", 60)
    assert [broken(trip, 840 - n, rest_owed=840) for n in (0, 1)] == [set(), {"rest"}]


def test_its_easa_state():
    trip = Trip("easa", "LHR", "16:00", start="SIN").fly("LHR", "7:00")
    assert [limit(trip, away=1979 + n) for n in (0, 1)] == [780, 660]
    assert limit(trip, clock="SIN") == 690
    assert limit(trip, clock="SIN", unacclimatised=True) == 660


def test_its_last_night_duty_and_its_extensions():
    night = Trip("easa", "LHR", "23:00", start="MAN").fly("LHR", "3:00")
    assert (
        broken(night, nights=1, last_sectors=4) == broken(night, nights=0, last_sectors=5) == set()
    )
    assert broken(night, nights=1, last_sectors=5) == {"night_sectors"}
    long = Trip("easa", "LHR", "8:00", start="MAN").fdp("13:30", *shuttle(2, "EDI", "LHR"))
    for extensions, faults in (1, set()), (2, {"extensions_in_a_week"}):
        changes = carried(long, 900, extensions=extensions) | {"rules.planned_extension": True}
        assert long.broken(changes, "In") == faults


def test_its_cad_371_table():
    trip = Trip("cad371", "HKG", "9:00", start="TPE").fly("HKG", 90)
    assert [limit(trip, 1200, unacclimatised=far) for far in (False, True)] == [840, 690]


def test_hours_left_out_are_not_judged_by_a_short_last_duty():
    trip = Trip("far117", "ORD", "9:00", start="MSP").fly("ORD", "2:00")
    past = {"duties": 5, "flights": 5, "last_duty": 120, "nights": 0}
    assert broken(trip, away=5 * DAY, **past) == {"fdp_in_a_week"}
    assert broken(trip, away=4 * DAY, **past) == set()  # 40 of its 96 hours were rests


def test_a_rest_left_out_is_that_after_crossing_time_zones():
    trip = Trip("easa", "LHR", "9:00", start="DXB").fly("LHR", "7:00")
    assert [broken(trip, 840 - n) for n in (0, 1)] == [set(), {"rest"}]
    assert broken(trip, 600, rest_owed=600) == broken(trip, 600, clock="DXB") == set()
    trip = Trip("cad371", "HKG", "4:00", start="ATH").fly("FCO", "2:00")
    assert [broken(trip, 840 - n) for n in (0, 1)] == [set(), {"rest"}]

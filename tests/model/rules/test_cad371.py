"""CAD 371: each table cell, and each rule at its last legal and first illegal minute."""

import pytest

from tests.model.trips import Trip, assert_edge, minutes, shuttle

TABLE_A = {  # hours, for 1 to 8 sectors
    ("7:00", "7:59"): (13, 12.25, 11.5, 10.75, 10, 9.25, 9, 9),
    ("8:00", "12:59"): (14, 13.25, 12.5, 11.75, 11, 10.25, 9.5, 9),
    ("13:00", "17:59"): (13, 12.25, 11.5, 10.75, 10, 9.25, 9, 9),
    ("18:00", "21:59"): (12, 11.25, 10.5, 9.75, 9, 9, 9, 9),
    ("22:00", "6:59"): (11, 10.25, 9.5, 9, 9, 9, 9, 9),
}
TABLE_B = {  # by the rest before
    ("17:59", "30:01"): (13, 12.25, 11.5, 10.75, 10, 9.25, 9, 9),
    ("18:00", "30:00"): (11.5, 11, 10.5, 9.75, 9, 9, 9, 9),
}


def crew(report, **details):
    return Trip("cad371", "HKG", report, **details)


def hops(sectors):
    return shuttle(sectors, "TPE", "MNL")


@pytest.mark.parametrize("reports", TABLE_A)
def test_duty_period_has_table_a(reports):
    for report in reports:
        found = [crew(report).fdp("8:00", *hops(n)).limit() / 60 for n in range(1, 9)]
        assert tuple(found) == TABLE_A[reports]


@pytest.mark.parametrize("rests", TABLE_B)
def test_duty_period_has_table_b_over_three_hours_from_base(rests):
    for rest in rests:
        trips = (crew("8:00").fly("DXB", "8:00").rest(rest) for _ in range(8))
        found = [t.fdp("8:00", *shuttle(n, "DOH", "DXB")).limit() for n, t in enumerate(trips, 1)]
        assert tuple(limit / 60 for limit in found) == TABLE_B[rests]


def test_table_a_is_on_local_time_up_to_three_hours_from_base():
    assert crew("8:00").fly("SYD", "8:00").rest_until("32:00").fly("HKG", "8:00").limit() == 840


@pytest.mark.parametrize(("start", "limit"), [("DXB", 780), ("LHR", 840)])
def test_an_open_start_is_acclimatised_there_only_over_four_hours_away(start, limit):
    trip = crew("8:00", start=start).deadhead(start.replace("DXB", "AUH").replace("LHR", "MAN"), 60)
    assert trip.rest_until("42:00" if start == "DXB" else "32:00").fly("HKG", 60).limit() == limit


def home_after(away):
    return crew("8:00").fly("DXB", "7:00").rest(minutes(away) - 1020).fly("HKG", "7:00")


def test_coming_home_within_48_hours_acclimatises():
    limits = [home_after(2880 + n).rest_until("80:00").fly("TPE", 60).limit() for n in (0, 1)]
    assert limits == [840, 690]


def test_a_short_trip_does_not_undo_a_long_one():
    trip = home_after("49:00").rest_until("80:00").fdp("4:00", "TPE", "HKG")
    assert trip.rest_until("104:00").fly("TPE", 60).limit() == 690


@pytest.mark.parametrize(("report", "most"), [("8:00", 540), ("22:00", 480), ("5:00", 540)])
def test_two_pilot_sector(report, most):
    assert_edge("two_pilot_sector", lambda n: crew(report).fly("SYD", most + n))


def test_two_pilot_sector_touches_the_night_by_a_minute():
    assert_edge("two_pilot_sector", lambda n: crew(300 - n).fly("SYD", "8:30"))
    assert_edge("two_pilot_sector", lambda n: crew(990 + n).fly("SYD", "8:30"))


@pytest.mark.parametrize(
    ("pilots", "facility", "block", "limit"),
    [
        (3, 1, "13:00", "13:00"),  # 4:00 of relief each
        (3, 2, "13:00", "12:20"),
        (4, 1, "13:00", "14:00"),
        (4, 1, "16:00", "14:45"),
    ],
)
def test_in_flight_relief_lengthens_the_fdp(pilots, facility, block, limit):
    trip = crew("23:00", pilots=pilots, facility=facility).fly("AKL", block)
    assert trip.limit() == minutes(limit)


def test_relief_of_under_three_hours_earns_nothing():
    def trip(short):
        return crew("23:00", pilots=3).deadhead("TPE", 30).sit(30).fly("AKL", 600 - short)

    assert_edge("duty_period", trip)


@pytest.mark.parametrize(("pilots", "hours"), [(3, 13), (4, 18)])
@pytest.mark.parametrize("report", ["8:00", "23:00"])
def test_duty_period_across_six_zones(pilots, hours, report):
    assert_edge(
        "duty_period", lambda n: crew(report, pilots=pilots).fly("LHR", 60 * hours - 60 + n)
    )


def test_sectors_across_six_zones():
    def trip(more):
        first = crew("23:00", pilots=4).fdp("3:00", *hops(1 + more))
        return first.sit(30).fly("LHR", "12:00")

    assert_edge("sectors", trip)


def on_days(*reports, fdp="2:00"):
    trip = crew(reports[0]).fdp(fdp, *hops(2))
    for report in reports[1:]:
        trip.rest_until(report).fdp(fdp, *hops(2))
    return trip


def test_early_or_late_in_a_row():
    three = [360 + 1440 * day for day in range(3)]
    assert_edge("early_or_late_in_a_row", lambda n: on_days(*three, 4320 + 420 - n))
    assert_edge("early_or_late_in_a_row", lambda n: on_days(*three, 4320 - 90 + n))


def test_early_or_late_in_six_days():
    def fifth(report):
        return on_days("4:00", "28:00", "60:00", "76:00", "100:00", report)

    assert_edge("early_or_late_in_six_days", lambda n: fifth(150 * 60 + 30 - n))


def test_days_in_a_row():
    six = [600 + 1440 * day for day in range(6)]
    assert not on_days(*six, 600 + 7 * 1440).broken()
    assert on_days(*six, 600 + 6 * 1440).broken() == {"days_in_a_row"}
    assert_edge("days_in_a_row", lambda n: on_days(*six[:5], 6 * 1440 - 150 + n))


@pytest.mark.parametrize(("duty", "least"), [("5:00", 720), ("13:00", 780)])
def test_rest_is_twelve_hours_or_the_duty(duty, least):
    def trip(short):
        first = crew("8:00").fdp(minutes(duty) - 30, *hops(2))
        return first.rest(least - short).fly("HKG", 60)

    assert_edge("rest", trip)


def test_rest_across_six_zones_is_fourteen_hours():
    def trip(short):  # released at 20:00, base time
        return crew("10:00").fly("ATH", "8:30").rest(840 - short).fly("FCO", 60)

    assert_edge("rest", trip)


def test_night_of_sleep_across_six_zones_is_on_base_time():
    def trip(report, rest):
        return crew(report, pilots=4).fly("LHR", "12:00").rest(rest).fly("MAN", 60)

    assert_edge("night_of_sleep", lambda n: trip(630 + n, "20:00"))
    assert_edge("night_of_sleep", lambda n: trip("12:30", 28 * 60 - n))


def test_night_of_sleep_after_a_duty_over_18_hours():
    def trip(over):  # released at 03:00
        return crew("9:00").deadhead("TPE", 990 + over).rest("20:00").fly("HKG", 60)

    assert_edge("night_of_sleep", trip)


def test_duty_in_a_week_is_55_hours():
    def trip(over):
        four = on_days(*(480 + 1440 * day for day in range(4)), fdp="10:30")
        return four.rest("13:00").fdp(630 + over, *hops(2))

    assert_edge("duty_in_a_week", trip)

"""14 CFR Part 117: each table cell, and each rule at its last legal and first illegal minute."""

from datetime import datetime

import pytest

from tests.model.trips import Trip, assert_edge, minutes, shuttle

TABLE_B = {  # hours, for 1 to 7 segments
    ("0:00", "3:59"): (9, 9, 9, 9, 9, 9, 9),
    ("4:00", "4:59"): (10, 10, 10, 10, 9, 9, 9),
    ("5:00", "5:59"): (12, 12, 12, 12, 11.5, 11, 10.5),
    ("6:00", "6:59"): (13, 13, 12, 12, 11.5, 11, 10.5),
    ("7:00", "11:59"): (14, 14, 13, 13, 12.5, 12, 11.5),
    ("12:00", "12:59"): (13, 13, 13, 13, 12.5, 12, 11.5),
    ("13:00", "16:59"): (12, 12, 12, 12, 11.5, 11, 10.5),
    ("17:00", "21:59"): (12, 12, 11, 11, 10, 9, 9),
    ("22:00", "22:59"): (11, 11, 10, 10, 9, 9, 9),
    ("23:00", "23:59"): (10, 10, 10, 9, 9, 9, 9),
}
TABLE_C = {  # for each class of rest facility, three pilots and four
    ("7:00", "12:59"): ((17, 19), (16.5, 18), (15, 15.5)),
    ("6:00", "6:59", "13:00", "16:59"): ((16, 18.5), (15, 16.5), (14, 14.5)),
    ("17:00", "5:59"): ((15, 17), (14, 15.5), (13, 13.5)),
}
SPLIT = {"rules.split_duty": True}


def ord_crew(report, **details):
    return Trip("far117", "ORD", report, **details)


def jfk_crew(report, **details):
    return Trip("far117", "JFK", report, **details)


@pytest.mark.parametrize("reports", TABLE_B)
def test_duty_period_has_table_b(reports):
    limits = [60 * hours for hours in TABLE_B[reports]]
    for report in reports:
        found = [ord_crew(report).fdp("8:00", *shuttle(n)).limit() for n in range(1, 10)]
        assert found == [*limits, limits[-1], limits[-1]]


def test_duty_period_ends_at_parking():
    assert_edge("duty_period", lambda n: ord_crew("7:00").fdp(780 + n, *shuttle(3)))


def test_a_broken_rule_names_its_figure_limit_and_section():
    (violation,) = ord_crew("7:00").fdp("13:01", *shuttle(3)).judged().violations
    assert violation.message == (
        "The FDP from F1 lasts 13:01; the limit for 3 sectors from 07:00 on the crew's clock "
        "is 13:00 (117.13, Table B)."
    )


@pytest.mark.parametrize(
    ("report", "hours"), [("4:59", 8), ("5:00", 9), ("19:59", 9), ("20:00", 8)]
)
def test_flying_time_has_table_a(report, hours):
    def flying(over):
        return ord_crew(report).fly("DEN", 60 * hours + over).sit(30).deadhead("ORD", 100)

    assert_edge("flying_time", flying)


def test_a_deadhead_first_is_in_the_fdp_but_is_no_segment():
    def trip(over):
        first = ord_crew("7:00").deadhead("DEN", "5:00").sit(60)
        return first.fly("SLC", "3:00").sit(60).fly("ORD", 180 + over)

    assert_edge("duty_period", trip)


def test_deadheads_alone_or_last_are_in_no_fdp():
    assert not ord_crew("23:00").deadhead("DEN", "9:00").sit(60).deadhead("ORD", "9:00").broken()
    assert not ord_crew("7:00").fdp("14:00", *shuttle(2)).sit(60).deadhead("DEN", "5:00").broken()


@pytest.mark.parametrize(
    ("base", "layover", "report", "hours"),
    [
        ("LAX", "JFK", "31:00", 10),  # 04:00 on its own clock
        ("JFK", "LAX", "28:00", 14),
        ("JFK", "KEF", "33:00", 10),  # 51 degrees is the same theatre
        ("JFK", "LHR", "33:00", 9.5),
        ("JFK", "HNL", "26:00", 13.5),
        ("HNL", "AKL", "54:00", 14),  # 27 degrees, over the date line
    ],
)
def test_tables_are_read_on_base_time_less_half_an_hour_in_another_theatre(
    base, layover, report, hours
):
    trip = Trip("far117", base, "7:00").fly(layover, "5:00").rest_until(report).fly(base, "5:00")
    assert trip.limit() == 60 * hours


def test_table_a_is_not_cut_in_another_theatre():
    trip = jfk_crew("7:00").fly("LHR", "7:00").rest_until("37:00").fly("JFK", "9:00")
    assert not trip.broken()


def test_36_hours_of_rest_acclimate_a_crew():
    def trip(short):  # to report at 09:00 in London, which is 04:00 at base
        return jfk_crew(450 + short).fly("LHR", "7:00").rest_until("57:00").fly("JFK", "7:00")

    assert (trip(0).limit(), trip(1).limit()) == (14 * 60, 9.5 * 60)


def test_72_hours_from_the_arrival_acclimate_a_crew():
    def trip(short):
        there = jfk_crew(1200 + short).fly("LHR", "7:00")  # it lands at 09:00 on Tuesday
        there.rest_until("60:00").fly("CDG", 60).rest_until("85:00").fly("LHR", 60)
        return there.rest_until("105:00").fly("JFK", "7:00")

    assert (trip(0).limit(), trip(1).limit()) == (14 * 60, 9.5 * 60)


def test_the_72_hours_start_again_in_a_third_theatre():
    trip = jfk_crew("7:00").fly("LHR", "7:00").rest("30:00").fly("DEL", "8:00").rest("30:00")
    trip.fly("BOM", "2:00").rest("20:00").fly("DEL", "2:00")
    assert trip.judged().timed.duties[-1].state.offset == -5 * 60


def test_short_steps_and_deadheads_reach_another_theatre():
    trip = jfk_crew("7:00").fly("KEF", "5:00").rest("14:00").deadhead("FRA", "3:00")
    assert trip.rest_until("61:00").fly("JFK", "8:00").limit() == 13.5 * 60


def test_a_crew_that_acclimated_abroad_comes_home_unacclimated():
    trip = jfk_crew("7:00").fly("LHR", "7:00").rest("40:00").fly("JFK", "8:00")
    assert trip.rest_until("83:00").fly("BOS", 60).limit() == 11.5 * 60  # 16:00 in London


@pytest.mark.parametrize(("start", "hours"), [("LAX", 12), ("LHR", 14)])
def test_an_open_start_is_on_base_time_but_in_another_theatre(start, hours):
    assert jfk_crew("10:00", start=start).fly("JFK", "6:00").limit() == 60 * hours


@pytest.mark.parametrize("reports", TABLE_C)
def test_duty_period_has_table_c(reports):
    for report in reports:
        for facility, limits in enumerate(TABLE_C[reports], 1):
            for pilots, hours in enumerate(limits, 3):
                trip = jfk_crew(report, pilots=pilots, facility=facility).fly("DXB", "11:00")
                assert trip.limit() == 60 * hours


def test_table_c_is_cut_in_another_theatre():
    def trip(over):
        there = jfk_crew("7:00", pilots=4).fly("HKG", "15:00").rest_until("58:00")
        return there.fly("JFK", 930 + over)

    assert_edge("duty_period", trip)


@pytest.mark.parametrize(("pilots", "hours"), [(3, 13), (4, 17)])
def test_flying_time_with_extra_pilots(pilots, hours):
    assert_edge("flying_time", lambda n: jfk_crew("7:00", pilots=pilots).fly("HKG", 60 * hours + n))


@pytest.mark.parametrize("deadhead", [False, True])
def test_sectors_with_extra_pilots_count_a_deadhead_in_the_fdp(deadhead):
    def trip(more):
        hops = jfk_crew("7:00", pilots=3)
        for stop in ("BOS", "JFK", "BOS")[: 2 + more]:
            hops.fly(stop, 30, deadhead).sit(30)
        return hops.fly("DXB", "10:00").sit(30).deadhead("DOH", 60)

    assert_edge("sectors", trip)


def test_extra_pilots_count_only_if_every_sector_has_them():
    def trip(pilots):
        hop = jfk_crew("7:00").fly("BOS", 60, pilots=pilots).sit(60)
        return hop.fly("DXB", "10:00", pilots=3)

    assert (trip(3).broken(), trip(2).broken()) == (set(), {"flying_time"})


def test_pilots_come_from_the_settings_where_the_schedule_is_silent():
    def trip(over):
        return jfk_crew("7:00").fly("HKG", 780 + over)

    by_block = {"practice.three_pilots_over": 480, "practice.four_pilots_over": 780}
    assert [trip(n).limit(by_block) for n in (0, 1)] == [17 * 60, 19 * 60]
    assert trip(0).limit(by_block | {"practice.rest_facility": 2}) == 16.5 * 60
    assert jfk_crew("7:00", pilots=2).fly("HKG", 600).broken(by_block) == {"flying_time"}


def test_landing_pilots_rest_is_in_the_second_half():
    def trip(later):  # the long sector's cruise ends 9:15 in, and the FDP lasts 14:30
        long = jfk_crew("7:00", pilots=3).fly("LHR", "9:00")
        return long.sit(210 + later).fly("CDG", 60)

    assert_edge("landing_pilots_rest", trip)


def test_in_flight_rest_for_three_pilots_is_taken_in_turn():
    def trip(short, pilots=3):  # a cruise of 3:30, all in the second half
        late = jfk_crew("7:00", pilots=pilots).deadhead("BOS", "5:00").sit("4:00")
        return late.fly("SFO", 300 - short)

    assert_edge("in_flight_rest", trip)
    assert not trip(1, pilots=4).broken()
    assert not trip(1).broken({"rules.climb_and_descent": 44})


def split_duty(sit="5:00", fdp="14:00", report="18:00", deadhead=False, pilots=2):
    """It lands at 22:00, with the hotel half an hour away. Table B allows 12:00."""
    first = ord_crew(report, pilots=pilots).fly("MSP", "3:00", deadhead).sit(sit)
    return first.fly("ORD", minutes(fdp) - minutes(sit) - 240)


def test_a_split_duty_is_an_option_and_ends_at_14_hours():
    assert split_duty().broken() == {"duty_period"}
    assert_edge("duty_period", lambda n: split_duty("6:00", 840 + n), SPLIT)


def test_a_split_duty_needs_three_hours_in_the_room_from_22_to_5():
    assert_edge("duty_period", lambda n: split_duty(240 - n, "12:30"), SPLIT)
    assert_edge("duty_period", lambda n: split_duty(240, "12:30", 1050 - n), SPLIT)
    assert_edge("duty_period", lambda n: split_duty(240, "12:30", 1290 + n), SPLIT)
    assert split_duty(240, "12:30").broken(SPLIT | {"rules.hotel_trip": 31}) == {"duty_period"}


def test_a_split_duty_is_for_two_pilots_after_a_first_segment():
    assert split_duty(deadhead=True).broken(SPLIT) == {"duty_period"}
    assert split_duty(pilots=3).broken(SPLIT | {"practice.rest_facility": 3}) == {"duty_period"}


def early_reports(days):
    trip = ord_crew("5:30").fly("MSP", 60)
    for day in range(1, days):
        trip.rest_until(1440 * day + 330).fly(("MSP", "STL")[day % 2], 60)
    return trip


def test_nights_in_a_row():
    def fourth(report, block=60):
        return early_reports(3).rest_until(3 * 1440 + report).fly("ORD", block)

    assert_edge("nights_in_a_row", lambda n: fourth(360 - n))
    assert_edge("nights_in_a_row", lambda n: fourth(-60, 120 + n))


def test_only_an_fdp_clear_of_the_wocl_ends_a_run_of_nights():
    def between(deadhead):
        trip = early_reports(3).rest_until("84:00").fly("STL", 60, deadhead)
        return trip.rest_until("125:30").fly("ORD", 60).broken()

    assert (between(False), between(True)) == (set(), {"nights_in_a_row"})


def test_rest_is_ten_hours_of_real_time():
    def trip(short):
        saturday = ord_crew("138:00", monday=datetime(2027, 3, 8)).fly("MSP", 90)
        return saturday.rest(600 - short).fly("ORD", 90)

    assert_edge("rest", trip)
    assert f"{trip(0).judged().timed.duties[1].report_time:%H:%M}" == "08:00"  # from 21:00


def test_rest_leaves_eight_hours_to_sleep():
    def trip(short):
        return ord_crew("7:00").fly("MSP", 90).rest(630 - short).fly("ORD", 90)

    assert_edge("rest", trip, {"rules.hotel_trip": 75})


def test_rest_after_a_deadhead_past_table_b_is_as_long_as_the_duty():
    def trip(period, rest):
        there = ord_crew("7:00").deadhead("ANC", period - 90)
        return there.rest(rest).fly("ORD", "6:00")

    assert not trip(840, 600).broken()
    assert_edge("rest", lambda n: trip(841, 841 - n))
    assert trip(841, 840).judged().violations[0].section == "117.25(g)"


def test_fdp_in_a_week():
    def trip(over):
        days = ord_crew("7:00").fdp("12:00", "MSP", "STL")
        for _ in range(3):
            days.rest("11:30").fdp("12:00", "MSP", "STL")
        return days.rest("11:30").fdp(720 + over, "MSP", "ORD").sit(30).deadhead("MSP", 60)

    assert_edge("fdp_in_a_week", trip)


def test_fdp_in_a_week_counts_the_part_inside_the_window():
    def trip(sooner):  # six of 12:00, of which the first ends as the last one's week begins
        days = ord_crew("7:00").fdp("12:00", "MSP", "STL")
        for report in ("55:00", "79:00", "103:00", "127:00"):
            days.rest_until(report).fdp("12:00", "MSP", "STL")
        return days.rest_until(175 * 60 - sooner).fdp("12:00", "MSP", "ORD")

    assert_edge("fdp_in_a_week", trip)


def test_free_in_a_week():
    def trip(last_report, layover="22:00"):
        days = ord_crew("7:00").fly("MSP", 30).rest(layover).fly("STL", 30)
        for report in ("60:00", "84:00", "108:00", "130:00"):
            days.rest_until(report).fly("MSP", 30).sit(30).fly("STL", 30)
        return days.rest_until(last_report).fly("ORD", 30)

    assert_edge("free_in_a_week", lambda n: trip(145 * 60 + n))
    assert_edge("free_in_a_week", lambda n: trip("151:00", 1800 - n))


def long_trip(rest, away="168:01", far="LHR", report="7:00"):
    trip = jfk_crew(report).fly(far, "7:00").rest(minutes(away) - 17 * 60).fly("JFK", "7:00")
    return trip.rest(rest).fly("BOS", 60)


def test_rest_after_long_trip():
    assert_edge("rest_after_long_trip", lambda n: long_trip(3360 - n, "185:00"))
    assert not long_trip("10:00", "168:00").broken()
    assert "rest_after_long_trip" in long_trip("10:00", "168:01").broken()
    assert not long_trip("10:00", "185:00", "KEF").broken()


def test_nights_after_long_trip():
    assert_edge("nights_after_long_trip", lambda n: long_trip("60:00", 186 * 60 + n))

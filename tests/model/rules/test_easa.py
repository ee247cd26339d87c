"""EASA ORO.FTL: each table cell, and each rule at its last legal and first illegal minute."""

import pytest

from tests.model.trips import Trip, assert_edge, minutes, shuttle

TABLE_2 = {  # for one or two sectors
    ("6:00", "13:29"): "13:00",
    ("13:30", "13:59", "5:45", "5:59"): "12:45",
    ("14:00", "14:29", "5:30", "5:44"): "12:30",
    ("14:30", "14:59", "5:15", "5:29"): "12:15",
    ("15:00", "15:29", "5:00", "5:14"): "12:00",
    ("15:30", "15:59"): "11:45",
    ("16:00", "16:29"): "11:30",
    ("16:30", "16:59"): "11:15",
    ("17:00", "4:59"): "11:00",
}
EXTENDED = {  # and the most sectors
    ("6:15", "6:29"): ("13:15", 5),
    ("6:30", "6:44"): ("13:30", 5),
    ("6:45", "6:59"): ("13:45", 5),
    ("7:00", "13:29"): ("14:00", 5),
    ("13:30", "13:59"): ("13:45", 4),
    ("14:00", "14:29"): ("13:30", 4),
    ("14:30", "14:59"): ("13:15", 4),
    ("15:00", "15:29"): ("13:00", 4),
    ("15:30", "15:59"): ("12:45", 2),
    ("16:00", "16:29"): ("12:30", 2),
    ("16:30", "16:59"): ("12:15", 2),
    ("17:00", "17:29"): ("12:00", 2),
    ("17:30", "17:59"): ("11:45", 2),
    ("18:00", "18:29"): ("11:30", 2),
    ("18:30", "18:59"): ("11:15", 2),
}
CABIN_REST = {  # for an FDP of up to 14:30, 15:00 and so on
    1: ("1:30", "1:45", "2:00", "2:15", "2:35", "3:00", "3:25", "3:50"),
    2: ("1:30", "2:00", "2:20", "2:40", "3:00", "3:25"),
    3: ("1:30", "2:20", "2:40", "3:00"),
}
EXTENSION, SPLIT = {"rules.planned_extension": True}, {"rules.split_duty": True}
CABIN = {"rules.cabin_crew": True}


def crew(report, **details):
    return Trip("easa", "LHR", report, **details)


def hops(sectors):
    return shuttle(sectors, "MAN", "EDI")


@pytest.mark.parametrize("reports", TABLE_2)
def test_duty_period_has_table_2(reports):
    limits = [max(540, minutes(TABLE_2[reports]) - 30 * max(0, n - 2)) for n in range(1, 11)]
    for report in reports:
        assert [crew(report).fdp("8:00", *hops(n)).limit() for n in range(1, 11)] == limits


def test_there_is_no_daily_flight_time_limit():
    assert_edge("duty_period", lambda n: crew("8:00").fly("JNB", 720 + n))


def test_sectors_end_with_the_table():
    assert_edge("sectors", lambda n: crew("8:00").fdp("8:00", *hops(10 + n)))
    assert_edge("sectors", lambda n: unknown().fdp("8:00", *shuttle(8 + n, "KUL", "SIN")))


def test_positioning_is_fdp_only_before_a_sector_and_is_no_sector():
    def trip(over):
        first = crew("8:00").deadhead("MAN", 60).sit(60).fly("EDI", 60).sit(60)
        return first.fly("LPA", 480 + over).sit(60).deadhead("LHR", "4:00")

    assert_edge("duty_period", trip)


def after(far, elapsed):
    """A crew that left at noon, and is about to report again."""
    return crew("12:00").fly(far, "7:00").rest_until(720 + minutes(elapsed), "LHR")


def unknown():
    return after("SIN", "60:00")


@pytest.mark.parametrize(
    ("far", "states"),
    [
        ("HEL", "DDDDD"),  # 2 hours
        ("DOH", "BDDDD"),  # 3
        ("DXB", "BXDDD"),  # 4
        ("DAC", "BXDDD"),  # 6
        ("RGN", "BXXDD"),  # 6:30
        ("NRT", "BXXDD"),  # 9
        ("DRW", "BXXXD"),  # 9:30
        ("AKL", "BXXXD"),  # 13, which is 11 the short way round
    ],
)
def test_acclimatisation_has_table_1(far, states):
    columns = ("24:00", "47:59"), ("48:00", "71:59"), ("72:00", "95:59"), ("96:00", "119:59")
    for times, expected in zip((*columns, ("120:00",)), states, strict=True):
        for elapsed in times:
            duty = after(far, elapsed).fly("LHR", "7:00").judged().timed.duties[-1]
            local = duty.first.departure.utcoffset().total_seconds() / 60
            found = duty.state.state, duty.state.offset
            assert found == {"D": (0, local), "B": (1, 0), "X": (2, 0)}[expected], elapsed


def test_the_unknown_state_has_table_3():
    limits = [unknown().fdp("8:00", *shuttle(n, "KUL", "SIN")).limit() for n in range(1, 9)]
    assert limits == [660, 660, 630, 600, 570, 540, 540, 540]


def test_two_hour_steps_keep_a_crew_on_local_time():
    trip = crew("8:00").fly("HEL", "3:00").rest_until("32:00").fly("DXB", "6:00")
    assert trip.rest_until("54:00").fly("LHR", "7:00").limit() == 780  # 02:00 at base


def test_a_crew_that_moves_on_stays_unknown_until_it_has_its_nights():
    def limit(report):  # it lands in Sydney on Thursday, and needs three nights there
        return unknown().fly("SYD", "7:00").rest_until(report).fly("SIN", "7:00").limit()

    assert (limit("128:00"), limit("152:00")) == (660, 780)


@pytest.mark.parametrize(("start", "limit"), [("DXB", 660), ("KHI", 780)])
def test_an_open_start_is_on_base_time_up_to_four_hours_away(start, limit):
    assert crew("7:00", start=start).fly("LHR", "7:00").limit() == limit


@pytest.mark.parametrize("reports", EXTENDED)
def test_a_planned_extension_has_its_table(reports):
    longest, most = EXTENDED[reports]
    for report in reports:
        limit = minutes(longest) - 30 * (most - 2)
        full = crew(report).fdp(limit, *hops(most))
        assert (full.limit(EXTENSION), full.broken(EXTENSION)) == (limit, set())
        assert crew(report).fdp(limit - 30, *hops(most + 1)).broken(EXTENSION) == {"sectors"}


def test_a_planned_extension_is_an_option_for_some_hours_and_acclimatised_crews():
    assert_edge("duty_period", lambda n: crew("8:00").fly("JNB", 780 + n), EXTENSION)
    assert crew("8:00").fly("JNB", 721).broken() == {"duty_period"}
    assert crew("6:14").fly("JNB", 721).broken(EXTENSION) == {"duty_period"}
    assert crew("19:00").fly("JNB", 601).broken(EXTENSION) == {"duty_period"}
    assert after("SIN", "68:00").fly("KUL", 601).broken(EXTENSION) == {"duty_period"}


@pytest.mark.parametrize(("before", "added"), [("12:00", 2), ("11:59", 4)])
def test_rest_around_a_planned_extension(before, added):
    def trip(short):
        first = crew("18:00").fly("MAN", 30).rest(before).fdp("13:30", *hops(2)[::-1])
        return first.rest(840 + 60 * added - short).fly("LHR", 60)

    assert_edge("rest", trip, EXTENSION)


def test_extensions_in_a_week():
    def third(report):
        trip = crew("8:00").fdp("13:30", *hops(2))
        for later in ("80:00", report):
            trip.rest_until(later).fdp("13:30", *hops(2))
        return trip

    assert third("176:00").broken(EXTENSION) == {"extensions_in_a_week"}
    assert not third("200:00").broken(EXTENSION)


@pytest.mark.parametrize(("pilots", "limits"), [(3, (16, 15, 14)), (4, (17, 16, 15))])
def test_duty_period_with_in_flight_rest(pilots, limits):
    for facility, hours in enumerate(limits, 1):

        def limit(*blocks, facility=facility):
            trip = crew("23:00", pilots=pilots, facility=facility)
            for stop, block in zip(("DXB", "DOH", "BAH"), blocks, strict=False):
                trip.fly(stop, block).sit(60)
            return trip.limit() / 60

        assert limit("9:00", 60) == limit("9:01", 30, 30) == hours
        assert limit("9:01", 60) == hours + 1


def test_sectors_with_in_flight_rest():
    def trip(more):
        long = crew("23:00", pilots=3).fly("DXB", "9:00")
        return long.fdp("3:00", *shuttle(2 + more, "DOH", "BAH"))

    assert_edge("sectors", trip)


@pytest.mark.parametrize(("pilots", "cruise"), [(3, 330), (4, 210)])
def test_in_flight_rest_fits_the_cruise(pilots, cruise):
    def trip(short):
        late = crew("23:00", pilots=pilots).deadhead("MAN", 60).sit("5:00")
        return late.fly("DXB", cruise + 90 - short)

    assert_edge("in_flight_rest", trip)


@pytest.mark.parametrize("facility", CABIN_REST)
def test_cabin_rest_has_its_table(facility):
    def trip(fdp):
        return crew("23:00", pilots=4, facility=facility).fly("PER", fdp - 60)

    for column, rest in enumerate(CABIN_REST[facility]):
        for fdp in (870 + 30 * column, 841 + 30 * column):
            assert trip(fdp).reading("cabin_rest", CABIN).least == minutes(rest)


def test_cabin_rest_is_shared_between_two_shifts():
    def trip(short):  # an FDP of 16:00 needs 3:00 each in class 3
        late = crew("23:00", pilots=4, facility=2).deadhead("MAN", 60).sit(430 + short)
        return late.fly("DXB", 410 - short)

    assert_edge("cabin_rest", trip, CABIN)
    assert not trip(1).broken()


def split_duty(sit, fdp):
    return crew("8:00").fly("LPA", "4:00").sit(sit).fly("LHR", minutes(fdp) - minutes(sit) - 300)


def test_a_split_duty_adds_half_of_a_break_of_three_hours():
    assert split_duty("5:00", "13:01").broken() == {"duty_period"}
    assert_edge("duty_period", lambda n: split_duty("5:00", 915 + n), SPLIT)
    assert_edge("duty_period", lambda n: split_duty(210 - n, "13:30"), SPLIT)
    assert split_duty("5:00", 915).limit(SPLIT | {"rules.hotel_trip": 45}) == 900


def test_a_split_duty_goes_with_no_other_relief():
    assert split_duty("5:00", 916).broken(SPLIT | EXTENSION) == {"duty_period"}
    far = unknown().fly("KUL", "3:00").sit("5:00").fly("SIN", "2:01")
    assert far.broken(SPLIT) == {"duty_period"}


@pytest.mark.parametrize(("first", "second"), [(5, 1), (1, 5)])
def test_night_sectors(first, second):
    def trip(report=299, end=121):
        night = crew(report).fdp("6:00", *hops(first))
        return night.rest_until(2880 + end - 390).fdp("6:00", *shuttle(second, "GLA", "BHX"))

    assert_edge("night_sectors", lambda n: trip(report=300 - n))
    assert_edge("night_sectors", lambda n: trip(end=120 + n))


@pytest.mark.parametrize(
    ("stop", "duty", "least"),
    [
        ("MAN", "5:00", "10:00"),
        ("MAN", "11:00", "11:00"),
        ("LHR", "5:00", "12:00"),
        ("LHR", "13:00", "13:00"),
        ("DOH", "9:00", "10:00"),
        ("DXB", "9:00", "14:00"),
        ("DXB", "15:00", "15:00"),
    ],
)
def test_rest_follows_the_duty_with_its_positioning(stop, duty, least):
    def trip(short):
        first = crew("7:00").fly("EDI", 60).sit(60).deadhead(stop, minutes(duty) - 210)
        return first.rest(minutes(least) - short).fly("GLA", 60)

    assert_edge("rest", trip)


def test_rest_grows_with_a_long_trip_to_the_hotel():
    def trip(short):
        return crew("7:00").fly("MAN", 60).rest(630 - short).fly("LHR", 60)

    assert_edge("rest", trip, {"rules.hotel_trip": 45})


def test_rest_after_in_flight_rest_only_where_it_was_needed():
    def trip(block, rest):
        return crew("20:00", pilots=3).fly("JNB", block).rest(rest).fly("CPT", 120)

    assert not trip("10:00", "11:30").broken()
    assert_edge("rest", lambda n: trip("10:01", 840 - n))


def test_nights_at_base_between_a_late_finish_and_an_early_start():
    def trip(release, report, stop="LHR"):
        late = crew(release - 240).fly("MAN", 60).sit(30).fly(stop, 60)
        return late.rest_until(report).fly("EDI", 60)

    assert_edge("nights_at_base", lambda n: trip(1440 + 180, 2880 + 360 - n))
    assert not trip(1440 + 180, 2880 + 359, "GLA").broken()


@pytest.mark.parametrize(
    ("far", "nights"), [("DXB", (2, 2, 3, 3)), ("SIN", (2, 3, 3, 4)), ("SYD", (2, 3, 4, 5))]
)
def test_nights_at_base_after_a_rotation(far, nights):
    columns = ("47:59",), ("48:00", "71:59"), ("72:00", "95:59"), ("96:00",)
    for rotations, needed in zip(columns, nights, strict=True):
        for rotation in rotations:
            trip = crew("8:00").fly(far, "7:00").rest(minutes(rotation) - 1020).fly("LHR", "7:00")
            assert trip.rest("130:00").fly("MAN", 60).reading("nights_at_base").least == needed


def test_a_local_night_is_eight_hours_from_22_to_8():
    def trip(release, report):  # back on Tuesday, and due two nights
        there = crew("8:00").fly("DXB", "7:00").rest_until(release - 510, "LHR").fly("LHR", "7:00")
        return there.rest_until(report).fly("MAN", 60)

    assert_edge("nights_at_base", lambda n: trip(2880 + n, "84:00"))
    assert_edge("nights_at_base", lambda n: trip(2700, 78 * 60 - n))


def on_days(*reports, last=60):
    trip = crew(reports[0]).fly("MAN", 60)
    for report in reports[1:-1]:
        trip.rest_until(report).fly("EDI" if trip.airport == "MAN" else "MAN", 60)
    return trip.rest_until(reports[-1]).fly("LHR", last)


def test_recovery_rest_starts_within_168_hours():
    daily = [480 + 1440 * day for day in range(7)]
    assert_edge("recovery_rest", lambda n: on_days(*daily, "173:30", last=60 + n))


def test_recovery_rest_is_36_hours_with_two_local_nights():
    def trip(release, report):
        return on_days(release - 150, report, *(1440 * day + 600 for day in range(3, 9)))

    assert_edge("recovery_rest", lambda n: trip(1200, 3360 - n))
    assert_edge("recovery_rest", lambda n: trip(1440 + n, 3720))


@pytest.mark.parametrize(("report", "is_disruptive"), [(419, 1), (420, 0), (1229, 0), (1230, 1)])
def test_recovery_rest_is_60_hours_after_four_disruptive_duties(report, is_disruptive):
    def trip(short):
        four = [report + 1440 * day for day in range(4)]
        back = four[-1] + 150 + 3600 - short
        return on_days(*four, back, back + 1440, back + 2880)

    assert not trip(0).broken()
    assert trip(1).broken() == ({"recovery_rest"} if is_disruptive else set())


def test_duty_in_a_week_counts_positioning():
    def trip(over):
        days = crew("8:00").fdp("11:30", *hops(2))
        for _ in range(3):
            days.rest("12:00").fdp("11:30", *hops(2))
        return days.rest("12:00").deadhead("LHR", 630 + over)

    assert_edge("duty_in_a_week", trip)

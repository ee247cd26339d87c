from datetime import UTC, date, datetime, timedelta, timezone

from crewdesk.model.evaluation.evaluator import evaluate
from crewdesk.model.schedule.airport_clock import Clock
from crewdesk.model.schedule.flights import Flight, instant
from crewdesk.tables.explanations import (
    explain_flags,
    explain_leg,
    flight_name,
    route,
    with_numbers,
)
from tests.support import flight, plan, schedule


def timed(text, *flights, changes=None):
    return evaluate(schedule(*flights), plan(text, changes=changes)).pairings[0].timed


def there_and_back(late, sit):
    out = flight("F37", "HKG-TPE", "2:00", "3:45", mean=late)
    return timed("F37 F38", out, flight("F38", "TPE-HKG", 225 + sit, 330 + sit))


def test_the_papers_figure_10():
    assert explain_flags(there_and_back(late=128, sit=80)) == [
        "F37 is expected at 05:53, 2:08 late. After the 0:30 minimum sit, F38 leaves 1:18 late."
    ]


def test_the_papers_figure_9_where_early_is_on_time():
    pairing = there_and_back(late=-6, sit=34)
    assert explain_flags(pairing) == []
    assert explain_leg(*pairing.legs) == (
        "F37 is expected on time, at 03:45. "
        "After the 0:30 minimum sit, F38 leaves on time, with 0:04 to spare."
    )


def test_an_extreme_delay_is_named():
    assert "extreme" in explain_flags(there_and_back(late=211, sit=80))[0]
    assert "extreme" not in explain_flags(there_and_back(late=210, sit=80))[0]


def test_a_flagged_flight_is_never_said_to_be_0_00_late():
    assert explain_flags(there_and_back(late=50.2, sit=80))[0].endswith("under a minute late.")


def test_a_late_deadhead_is_said_not_to_count():
    out, back = (leg.flight for leg in there_and_back(late=128, sit=80).legs)
    assert "only deadheads on it" in explain_flags(timed("F37 (F38)", out, back))[0]


def test_a_first_flight_has_nothing_before_it():
    first = there_and_back(late=10, sit=80).legs[0]
    assert explain_leg(None, first) == (
        "F37 opens its duty, so it leaves on time. It is expected at 03:55, 0:10 late."
    )


def test_a_name_holds_the_number_and_the_id_once_each():
    def named(id, number):
        return flight_name(flight(id, "HKG-TPE", 0, 60, number=number))

    assert [named("F1", ""), named("F1", "CX4"), named("CX4-0301", "CX4")] == [
        "F1",
        "CX4 (F1)",
        "CX4-0301",
    ]


def test_ids_in_a_message_gain_their_numbers_but_plain_words_do_not():
    flights = schedule(*(flight(id, "HKG-TPE", 0, 60, number="CX4") for id in ("F1", "3", "The")))
    assert with_numbers("The duty from F1 has 3 flights, to F11 and F1.", flights) == (
        "The duty from CX4 (F1) has 3 flights, to F11 and CX4 (F1)."
    )


def test_a_route_shows_its_rests():
    legs = ("A", "HKG-TPE", 480, 600), ("B", "TPE-NRT", 640, 780), ("C", "NRT-HKG", 1920, 2160)
    assert route(timed("A B | C", *(flight(*leg) for leg in legs))) == "HKG–TPE–NRT | NRT–HKG"


def test_the_clock_follows_daylight_saving():
    def leaving(day, offset):
        at = datetime(2008, 3, day, 8, tzinfo=timezone(timedelta(hours=offset)))
        return Flight(f"F{day}", "DEN", "SLC", at, at + timedelta(hours=1))

    clock = Clock.at(schedule(leaving(8, -7), leaving(9, -6), leaving(10, -6)), "DEN")
    start = instant(datetime(2008, 3, 8, 12, tzinfo=UTC))
    days = list(clock.days(start, start + 2 * 1440))
    assert [day.date for day in days] == [date(2008, 3, day) for day in (8, 9, 10)]
    assert [day.end - day.start for day in days] == [1440, 1380, 1440]
    assert clock.local(leaving(10, -6).departs) == datetime(2008, 3, 10, 8)

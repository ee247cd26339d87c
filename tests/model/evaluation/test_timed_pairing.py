"""How expected lateness passes along a duty, and how a plan counts it."""

import pytest

from crewdesk.model.evaluation.evaluator import evaluate
from crewdesk.model.evaluation.timed_pairing import State
from tests.support import flight, plan, schedule


def three_flights(first=0, second=0, slope=0):
    """Two sits of an hour: each has 30 minutes to spare."""
    return schedule(
        flight("F1", "HKG-TPE", "8:00", "10:00", mean=first),
        flight("F2", "TPE-HKG", "11:00", "13:00", mean=second, slope=slope),
        flight("F3", "HKG-TPE", "14:00", "16:00"),
        flight("F4", "TPE-HKG", "32:00", "34:00"),
    )


def legs(flights, text="F1 F2 F3 | F4"):
    return evaluate(flights, plan(text)).pairings[0].timed.legs


@pytest.mark.parametrize(
    ("late", "state"),
    [(30, State.FREE), (30.01, State.AFFECTED), (210, State.AFFECTED), (210.01, State.EXTREME)],
)
def test_the_edges_of_the_states(late, state):
    assert legs(three_flights(late))[1].state is state


def test_lateness_passes_on_with_the_slope():
    _, second, third, _ = legs(three_flights(first=80, second=10, slope=-0.2))
    assert (second.delay, second.late) == (50, 50 + 10 - 0.2 * 50)
    assert third.delay == 20


def test_an_early_flight_wins_back_time_but_never_gets_ahead():
    assert legs(three_flights(first=50, second=-15))[2].buffer == 25
    assert legs(three_flights(first=50, second=-45))[2].buffer == 30


def test_lateness_ends_with_the_duty():
    after_rest = legs(three_flights(first=900))[3]
    assert (after_rest.state, after_rest.late) == (State.FIRST, 0)


def test_a_very_late_flight_that_ends_its_duty_is_no_extreme_case():
    evaluation = evaluate(three_flights(second=400), plan("F1 F2", "F3 | F4"))
    assert evaluation.tally.affected_flights == evaluation.tally.extreme_flights == 0


def test_a_slack_of_exactly_zero_survives_rounding():
    assert legs(three_flights(first=33.1, second=26.9))[2].state is State.FREE


def test_a_ride_passes_lateness_on_but_counts_for_the_operator():
    evaluation = evaluate(three_flights(first=100), plan("F1 (F2) F3 | F4", "F2"))
    tally = evaluation.tally
    assert (tally.first_flights, tally.affected_flights, tally.rides) == (3, 1, 1)
    assert tally.delay_minutes == 40
    assert evaluation.pairings[0].robustness("rcpt") == 70 + 40

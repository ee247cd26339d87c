"""Each term of a pairing's credit, on trips small enough to add up in the head."""

import pytest

from tests.model.trips import Trip

NO_RIGS = {"duty_credit": 0, "away_credit": 0}


def two_days(report="7:00"):
    """Duties of 9:30 and 2:30, 28 hours away. It flies 3:00 and 1:00, and deadheads 1:00."""
    first = Trip("far117", "ORD", report).fly("LAX", "3:00").sit("4:00").deadhead("SFO", "1:00")
    return first.rest("16:00").fly("ORD", "1:00")


def judged(trip, **costs):
    return trip.judged({f"costs.{name}": value for name, value in (NO_RIGS | costs).items()})


@pytest.mark.parametrize(
    ("costs", "minutes", "term"),
    [
        ({}, 300, "flying"),
        ({"deadhead_credit": 0.5}, 270, "flying"),
        ({"duty_credit": 0.5}, 360, "duty rig"),
        ({"duty_rig": 0.4}, 240 + 60, "flying"),
        ({"duty_rig": 0.45}, 256.5 + 67.5, "duty by duty"),
        ({"least_duty_credit": 120}, 240 + 120, "duty by duty"),
        ({"least_duty_credit": 120, "deadhead_credit": 0}, 180 + 120, "duty by duty"),
        ({"least_day_credit": 150}, 240 + 150, "daily minimum"),
        ({"average_day_credit": 315}, 630, "daily average"),
        ({"away_credit": 0.25}, 420, "trip rig"),
        ({"away_credit": 0.25, "average_day_credit": 211, "duty_rig": 0.5}, 422, "daily average"),
    ],
)
def test_the_greatest_term_decides(costs, minutes, term):
    pairing = judged(two_days(), credit_hour=120, **costs)
    assert pairing.credit == (pytest.approx(minutes), term)
    assert pairing.bill.credit == pytest.approx(2 * minutes)


def test_the_night_rig_is_on_base_time():
    pairing = judged(two_days("15:00"), duty_rig=0.5, night_rig=0.75)  # released at 00:30
    assert pairing.credit.minutes == (570 - 150) / 2 + 0.75 * 150 + 150 / 2


def test_flying_over_midnight_is_split_between_its_days():
    trip = Trip("far117", "ORD", "19:00").fly("LAX", "5:00")
    assert judged(trip, least_day_credit=150).credit.minutes == 240 + 150


def test_a_release_soon_after_midnight_may_start_no_day():
    def credit(block):
        changes = {"costs.average_day_credit": 315, "practice.day_ends": 120}
        return Trip("far117", "ORD", "21:00").fly("LAX", block).judged(changes).credit.minutes

    assert (credit("3:29"), credit("3:30")) == (315, 630)


def test_a_real_deadhead_does_not_pay_off_the_duty_guarantee():
    assert two_days().judged().bill.guarantee == 5 * (60 + 180)
    assert two_days().judged({"rules.real_deadheads": False}).bill.guarantee == 5 * 180


@pytest.mark.parametrize(("number", "price"), [("WN12", 80), ("B6 12", 95), ("UA12", 300)])
def test_a_seat_is_priced_by_its_carrier(number, price):
    trip = Trip("far117", "ORD", "7:00").fly("DEN", 60, deadhead=True, number=number)
    assert judged(trip, seats={"WN": 80, "B6": 95}).bill.ride == price

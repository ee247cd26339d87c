"""Under random rules, the solver's charges are the evaluator's, and its bounds are bounds."""

import math
from collections import Counter
from random import Random

import pytest

from crewdesk.model.evaluation.judge import Judge
from crewdesk.model.own_rules.running import charges
from crewdesk.model.pairing import Leg, Pairing
from crewdesk.model.rules.clocks import last_day
from crewdesk.model.rules.flying import fly, settle
from crewdesk.model.rules.trip import DutyState
from tests.model.own_rules.trips import judged
from tests.solver.made_up import random_schedule
from tests.solver.made_up_own_rules import random_own_rules, random_plan_limits
from tests.support import settings

PAY = {"costs.duty_rig": 0.5, "costs.least_day_credit": 150, "practice.later_briefing": 30}


def random_cases(seeds):
    """A judge, and pairings whose legs follow each other in time, legal or not."""
    for seed in seeds:
        random = Random(seed)
        schedule = random_schedule(random, 12)
        base = schedule.airports[0]
        changes = {
            "bases": [base],
            "own_rules": random_own_rules(random, schedule, most=2),
            "plan_limits": random_plan_limits(random, schedule, [base]),
            "practice.day_ends": random.choice([0, 120]),
        }
        judge = Judge(schedule, settings(changes | PAY))
        for _ in range(6):
            duties, landed = [], -math.inf
            for flight in sorted(random.sample(schedule.flights, 8), key=lambda f: f.departs):
                if flight.departs >= landed:
                    if flight.departs - landed > 400:
                        duties.append([])
                    duties[-1].append(Leg(flight.id, random.random() < 0.25))
                    landed = flight.arrives
            yield judge, judge(Pairing(base, tuple(map(tuple, duties))))


def so_far(trip, duty):
    """Cut short, so that reading ahead is an IndexError."""
    return trip._replace(legs=trip.legs[: duty.end], duties=trip.duties[: duty.index + 1])


def alone(judge, trip, duty):
    lone = judge.rulebook.trip(judge.settings.bases[0], None)
    lone.legs.extend(trip.legs[duty.first : duty.end])
    if duty.index > 1:
        settle(lone)
    lone.duties.append(DutyState())
    fly(lone, 1, len(lone.legs))
    return lone, lone.duties[1]


def test_charges_add_up_to_the_verdict_and_bounds_hold():
    seen = Counter()
    for judge, pairing in random_cases(range(500)):
        program, trip, rules = judge.own_rules.program, pairing.timed.trip, judge.settings.own_rules
        last = trip.duties[-1]
        total = at_end = charges.pairing_charge(program, trip, last)
        for duty in trip.duties[1:]:
            begun = so_far(trip, duty)
            charge = charges.duty_charge(program, begun, duty)
            lone = charges.lone_duty_charge(program, *alone(judge, trip, duty))
            least = charges.least_pairing_charge(program, begun, duty, last_day(trip, last))
            assert 0 <= lone <= charge + 1e-9, rules
            assert 0 <= least <= at_end + 1e-9, rules
            total += charge
            seen.update(lone=lone > 0, early=least > 0 and duty is not last)
        forbidden = bool(pairing.own.violations)
        assert total == (math.inf if forbidden else pytest.approx(pairing.own.price)), rules
        seen.update(forbidden=forbidden, priced=0 < total < math.inf, free=total == 0)
        seen.update(by_zero=any("zero" in each.message for each in pairing.own.violations))
    assert min(seen.values()) >= 10, seen


@pytest.mark.parametrize(
    ("when", "price", "least"),
    [
        ("count(duties where report < 06:00) >= 1", None, math.inf),
        ("count(duties where report < 06:00) >= 2", None, 0),
        ('base == "BOS" and days >= 3', 500, 500),
        ('base == "BOS" and days >= 4', 500, 0),
        ('weekday == "Fri" and not (days < 3 or duties < 1)', None, math.inf),
        ("not all(legs where not deadhead)", "flights + sum(block of legs where deadhead)", 152),
        ("duties not in [0]", "time_away - 9:00", 20),
        ("duties == 1", None, 0),
        ("any(duties where is_last and is_first)", None, 0),
    ],
)
def test_what_is_sure_after_the_first_duty(when, price, least):
    pairing = judged({"on": "pairing", "when": when, "price": price})
    trip, program = pairing.timed.trip, pairing.judge.own_rules.program
    ends_on = last_day(trip, trip.duties[-1])
    assert charges.least_pairing_charge(program, trip, trip.duties[1], ends_on) == least

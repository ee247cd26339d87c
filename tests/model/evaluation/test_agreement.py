"""The evaluator against check_plan.py, which shares none of its code, on random plans."""

import random
import runpy
from functools import cache

import pytest

from crewdesk.files.plans.plan_json import plan_to_data
from crewdesk.files.schedule import read_schedule
from crewdesk.model.evaluation.evaluator import Evaluator
from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.pairing import Leg, Pairing
from tests.support import HUB, settings, shared

# What the checker found, so that a plain checkout can hold the evaluator to it.
RECORDED = {
    "hub-56": (
        (140, 42155868),
        {
            "pairings": 1000,
            "duties": 1223,
            "cost": 3192768.75,
            "fixed_cost": 400000,
            "waiting_cost": 128460.0,
            "rest_cost": 119758.75,
            "guarantee_cost": 326750.0,
            "deadhead_cost": 2217800,
            "positionings": 1066,
            "rides": 286,
            "first_flights": 1016,
            "free_flights": 419,
            "affected_flights": 98,
            "extreme_flights": 40,
            "buffer_minutes": 29680.8,
            "delay_minutes": 8275.5,
        },
    ),
    "hub-96": (
        (220, 69507291),
        {
            "pairings": 1000,
            "duties": 1382,
            "cost": 3411537.5,
            "fixed_cost": 400000,
            "waiting_cost": 175620.0,
            "rest_cost": 215567.5,
            "guarantee_cost": 260450.0,
            "deadhead_cost": 2359900,
            "positionings": 1133,
            "rides": 313,
            "first_flights": 1186,
            "free_flights": 441,
            "affected_flights": 184,
            "extreme_flights": 78,
            "buffer_minutes": 42856.22,
            "delay_minutes": 20781.0,
        },
    ),
    "hub-98": (
        (239, 83273141),
        {
            "pairings": 1000,
            "duties": 1297,
            "cost": 3296928.75,
            "fixed_cost": 400000,
            "waiting_cost": 159950.0,
            "rest_cost": 152928.75,
            "guarantee_cost": 261150.0,
            "deadhead_cost": 2322900,
            "positionings": 1122,
            "rides": 263,
            "first_flights": 1134,
            "free_flights": 392,
            "affected_flights": 175,
            "extreme_flights": 41,
            "buffer_minutes": 38199.76,
            "delay_minutes": 10028.4,
        },
    ),
}


def wandering(flights, draw):
    """A pairing that takes any onward flight, near enough to the limits to be legal at times."""
    last = draw.choice(flights)
    duties = [[last]]
    while draw.random() < 0.7:
        rests = draw.random() < 0.4
        least, most = (760, 2300) if rests else (20, 260)
        onward = [
            flight
            for flight in flights
            if flight.origin == last.destination and least <= flight.departs - last.arrives <= most
        ]
        if onward:
            last = draw.choice(onward)
            duties += [[]] * rests
            duties[-1].append(last)
    legs = (tuple(Leg(flight.id, draw.random() < 0.15) for flight in duty) for duty in duties)
    return Pairing(draw.choice(["HKG", "HKG", "TPE"]), tuple(legs))


@cache
def judged(name):
    schedule, draw = read_schedule([HUB / f"{name}.csv"]).schedule, random.Random(name)
    plan = Plan(
        tuple(wandering(schedule.flights, draw) for _ in range(1000)),
        settings({"bases": ["HKG", "TPE"]}),
    )
    return Evaluator(schedule, plan.settings).evaluate(plan)


def fingerprint(illegal):
    """How many pairings are illegal, and the sum of their numbers' squares."""
    return len(illegal), sum(number**2 for number in illegal)


def by_the_checker(name):
    checker = runpy.run_path(str(shared("check_plan.py")))
    flights = checker["read_schedule"](HUB / f"{name}.csv")
    figures, faults = checker["check"](flights, plan_to_data(judged(name)), ["HKG", "TPE"])
    illegal = {int(f.split()[1].rstrip(":")) for f in faults if f.startswith("pairing ")}
    return fingerprint(illegal), figures


@pytest.mark.parametrize("name", RECORDED)
def test_the_same_pairings_are_legal_and_the_figures_agree(name):
    ours, (illegal, figures) = judged(name), RECORDED[name]
    assert fingerprint({violation.pairing for violation in ours.violations} - {None}) == illegal
    assert {each: ours.figures[each] for each in figures} == pytest.approx(figures, abs=0.01)


@pytest.mark.parametrize("name", RECORDED)
def test_the_recorded_figures_are_the_checkers(name):
    illegal, figures = RECORDED[name]
    assert by_the_checker(name) == (illegal, pytest.approx(figures, abs=0.01))

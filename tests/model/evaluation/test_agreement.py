"""The evaluator against check_plan.py, which shares none of its code, on random plans."""

import random
import runpy

import pytest

from crewdesk.files.plans.plan_json import plan_to_data
from crewdesk.files.schedule import read_schedule
from crewdesk.model.evaluation.evaluator import Evaluator
from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.pairing import Leg, Pairing
from tests.support import HUB, settings, shared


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


@pytest.mark.parametrize("name", ["hub-56", "hub-96", "hub-98"])
def test_the_same_pairings_are_legal_and_the_figures_agree(name):
    checker, path = runpy.run_path(str(shared("check_plan.py"))), HUB / f"{name}.csv"
    schedule, draw = read_schedule([path]).schedule, random.Random(name)
    plan = Plan(
        tuple(wandering(schedule.flights, draw) for _ in range(1000)),
        settings({"bases": ["HKG", "TPE"]}),
    )
    ours = Evaluator(schedule, plan.settings).evaluate(plan)

    flights = checker["read_schedule"](path)
    figures, faults = checker["check"](flights, plan_to_data(ours), ["HKG", "TPE"])
    illegal = {int(f.split()[1].rstrip(":")) for f in faults if f.startswith("pairing ")}
    assert {violation.pairing for violation in ours.violations} - {None} == illegal
    assert 50 < len(illegal) < 950
    assert {name: ours.figures[name] for name in figures} == pytest.approx(figures, abs=0.01)
    assert figures["extreme_flights"]

"""The evaluator against verdicts that it had no part in: worked cases, and another checker's."""

import json
import runpy
import zoneinfo
from collections import Counter
from datetime import datetime
from functools import cache
from random import Random

import pytest

from crewdesk.model.evaluation.judge import Judge
from crewdesk.model.pairing import Leg, Pairing
from crewdesk.model.schedule.flights import Flight, Schedule
from tests.model.trips import MONDAY, ROOMY, Trip, under
from tests.support import shared

OUR_NAMES = {
    "fdp": "duty_period",
    "split_total": "duty_period",
    "flying": "flying_time",
    "nights": "nights_in_a_row",
    "fdp_168": "fdp_in_a_week",
    "free_168": "free_in_a_week",
    "segments": "sectors",
    "inflight_rest": "landing_pilots_rest",
    "duty_7d": "duty_in_a_week",
    "recovery_gap": "recovery_rest",
    "sector": "two_pilot_sector",
}


def judged_case(case):
    flights, duties = [], []
    for legs in case["duties"]:
        duties.append(())
        for leg in legs:
            times = (datetime.fromisoformat(leg[end]) for end in ("departure", "arrival"))
            crew = {"pilots": case["pilots"], "rest_facility": case["rest_facility"] or 0}
            name = f"F{len(flights)}"
            flights.append(Flight(name, leg["origin"], leg["destination"], *times, **crew))
            duties[-1] += (Leg(name, leg["deadhead"]),)
    options = {f"rules.{name}": value for name, value in case.get("options", {}).items()}
    settings = under(case["rules"], case["base"], ROOMY | options)
    return Judge(Schedule(tuple(flights)), settings)(Pairing(case["base"], tuple(duties)))


def test_every_worked_case_has_its_verdict_figure_and_limit():
    cases = json.loads(shared("data", "rule-cases.json").read_text(encoding="utf-8"))
    assert any(case.get("options") for case in cases)
    for case in cases:
        judged = judged_case(case)
        assert (not judged.violations) == case["legal"], case["name"]
        if breach := case.get("breach"):
            name = OUR_NAMES.get(breach["rule"], breach["rule"])
            reading = next(r for r in judged.readings if r.broken and r.rule.name == name)
            limit = reading.least if reading.is_under else reading.most
            assert reading.rule.show(limit) == breach["limit"], case["name"]
            if name != "landing_pilots_rest":  # the case counts block time, and we count cruise
                assert reading.rule.show(reading.value) == breach["found"], case["name"]
            assert reading.section


@cache
def checker():
    path, zones = shared("check_airline.py"), zoneinfo.TZPATH
    pytest.importorskip("airportsdata")
    try:
        return runpy.run_path(str(path))
    finally:
        zoneinfo.reset_tzpath(zones)


def random_trip(random):
    """Near enough to the limits to be legal about as often as not."""
    abroad = random.choice([[], ["LHR", "CDG"], ["HNL", "NRT"], ["KEF", "FRA"]])
    base, stops = random.choice(["JFK", "LAX"]), ["ORD", "DEN", "MIA", *abroad * 2]
    monday = random.choice([MONDAY, datetime(2027, 3, 8), datetime(2027, 11, 1)])
    trip = Trip("far117", base, random.randrange(2880, 4320, 15), monday=monday)
    blocks = random.choice([(60, 120, 180), (60, 150, 240), (90, 300, 470, 530, 720)])
    rests = random.choice([(600, 660, 780, 900), (599, 720, 1200, 1800, 2160)])
    for duty in range(random.randint(1, 7)):
        if duty:
            trip.rest(random.choice(rests))
        pilots = random.choice([2, 2, 3, 4]) if blocks[-1] > 500 else 2
        for leg in range(random.randint(1, 2 if blocks[-1] > 500 else 3)):
            trip.sit(random.choice([45, 90, 180]) if leg else 0)
            to = random.choice([stop for stop in stops if stop != trip.airport])
            crew = {"pilots": pilots, "rest_facility": random.randint(1, 3)}
            trip.fly(to, random.choice(blocks), random.random() < 0.15, **crew)
    return trip


def sections_by_the_checker(trip):
    tools = checker()
    flights, terms = {flight.id: flight for flight in trip.flights}, tools["Terms"]()

    def leg(each):
        f = flights[each.id]
        place = f.id, f.origin, f.destination, f.departs, f.arrives
        return tools["Leg"](*place, "", f.pilots, f.rest_facility, each.deadhead)

    duties = [tools["Duty"](list(map(leg, d)), not n, terms) for n, d in enumerate(trip.duties)]
    return list(tools["far117"](trip.base, duties, terms))


def is_stricter_by_choice(judged):
    """The checker leaves out the other pilot's in-flight rest, and a rest before deadheads."""
    return all(
        reading.rule.name == "in_flight_rest"
        or (reading.rule.name == "rest" and not reading.state.sectors)
        for reading in judged.readings
        if reading.broken
    )


def test_far117_agrees_with_the_checker_on_made_up_pairings(seeds=range(500)):
    verdicts = Counter()
    for seed in seeds:
        trip = random_trip(Random(seed))
        theirs, ours = sections_by_the_checker(trip), trip.judged()
        if ours.violations and not theirs:
            assert is_stricter_by_choice(ours), seed
        else:
            assert bool(ours.violations) == bool(theirs), (seed, theirs)
        verdicts[bool(theirs)] += 1
    assert min(verdicts[True], verdicts[False]) > len(seeds) / 4

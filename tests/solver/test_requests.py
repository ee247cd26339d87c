"""Budgets, shares, locks, connections and repair."""

from dataclasses import replace
from datetime import timedelta
from itertools import pairwise

import pytest

from crewdesk.files.schedule import read_schedule
from crewdesk.files.schedule.sample import SAMPLE_FILE
from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.evaluator import evaluate, shares_of_flying
from crewdesk.model.evaluation.impossible_requests import conflicts
from crewdesk.solver import repair, solve
from tests.solver.made_up import timetable
from tests.support import HUB, flight, pairing, schedule, settings

WEEK = timetable(days=7)
SETTINGS = settings({"bases": ["HKG", "TPE"], "solver.effort": "quick", "objective.model": "base"})
SHUTTLE = schedule(
    flight("A", "HKG-TPE", "8:00", "9:30"),
    flight("B", "TPE-HKG", "10:30", "12:00"),
    flight("C", "TPE-HKG", "11:00", "12:30"),
    flight("D", "HKG-TPE", "13:00", "14:30"),
    flight("E", "TPE-HKG", "15:00", "16:30"),
)


def solved(schedule, settings):
    return evaluate(schedule, solve(schedule, settings))


@pytest.fixture(scope="module")
def cheapest():
    return solved(WEEK, SETTINGS)


@pytest.mark.parametrize("model", ["rcpt", "risk"])
def test_a_budget_is_mostly_spent_and_never_passed(cheapest, model):
    robust = solved(WEEK, SETTINGS.changed({"objective.model": model, "objective.budget": 4}))
    assert 1.02 * cheapest.cost < robust.cost <= 1.04 * cheapest.cost
    risks = [sum(p.robustness(model) for p in each.pairings) for each in (robust, cheapest)]
    assert risks[0] < risks[1]


def test_a_budget_outranks_the_extreme_penalty():
    flights = read_schedule([HUB / "hub-98.csv"]).schedule
    base = solved(flights, settings({"objective.model": "base"}))
    extremes = []
    for percent in (0, 10, 20):
        robust = solved(flights, settings({"objective.budget": percent}))
        assert robust.cost <= base.cost * (1 + percent / 100) + 1e-6
        extremes.append(robust.tally.extreme_flights)
    assert base.tally.extreme_flights >= extremes[0] > extremes[1] >= extremes[2] == 0


def test_a_budget_too_small_for_the_last_extreme_case_is_spent_on_delay():
    flights, quick = read_schedule([SAMPLE_FILE]).schedule, {"solver.effort": "quick"}
    base = solved(flights, settings(quick | {"objective.model": "base"}))
    risk = quick | {"objective.model": "risk", "objective.budget": 10}
    robust = solved(flights, settings(risk))
    assert robust.cost <= base.cost * 1.1 + 1e-6
    assert robust.tally.extreme_flights > 0
    delays = [sum(p.robustness("risk") for p in each.pairings) for each in (robust, base)]
    assert delays[0] < delays[1] / 2


def test_shares_of_the_flying_hold_on_a_large_schedule(cheapest):
    assert shares_of_flying(cheapest.pairings)["TPE"] > 0.3
    shares = {"TPE": {"lowest": 0.2, "highest": 0.25}}
    shared = solved(WEEK, SETTINGS.changed({"practice.base_shares": shares}))
    assert 0.2 <= shares_of_flying(shared.pairings)["TPE"] <= 0.25
    assert shared.plan.bound <= cheapest.cost


def test_locks_and_connections_hold_on_a_large_schedule(cheapest):
    other = solve(WEEK, SETTINGS.changed({"objective.model": "rcpt"})).pairings
    locked = cheapest.plan.pairings[:3]
    taken = {leg.id for each in locked for leg in each.legs}

    def connections(pairings):
        pairs = (pair for each in pairings for pair in pairwise(leg.id for leg in each.legs))
        return [pair for pair in pairs if taken.isdisjoint(pair)]

    required = connections(other)[::40]
    forbidden = [pair for pair in connections(cheapest.plan.pairings)[::10] if pair not in required]
    requests = {"locked": locked, "required": required, "forbidden": forbidden}
    made = solve(WEEK, SETTINGS.changed({"requests": requests})).pairings
    assert set(locked) <= set(made)
    assert set(required) <= set(connections(made))
    assert set(forbidden).isdisjoint(connections(made))


def test_repair_keeps_nearly_every_pairing(cheapest):
    later = timedelta(minutes=50)
    flights = list(WEEK.flights)
    flights[100] = replace(
        flights[100], departure=flights[100].departure + later, arrival=flights[100].arrival + later
    )
    del flights[200]
    flights.append(flight("NEW", "HKG-KIX", "57:00", "60:00"))
    changed = replace(WEEK, flights=tuple(flights))
    plan = repair(changed, cheapest.plan, SETTINGS)
    old = {each.route for each in cheapest.plan.pairings}
    assert evaluate(changed, plan).legal
    assert len(old & {each.route for each in plan.pairings}) >= 0.85 * len(old)
    assert (plan.origin, plan.bound) == ("repaired", None)


@pytest.mark.parametrize(
    ("requests", "words"),
    [
        ({"required": [("A", "Z")]}, "A to Z is required, but Z is not in the schedule"),
        (
            {"required": [("A", "B")], "forbidden": [("A", "B")]},
            "A to B is required, and forbidden",
        ),
        ({"required": [("A", "B"), ("A", "C")]}, "A is required to connect to B and C"),
        ({"required": [("B", "D"), ("C", "D")]}, "D is required to connect from B and C"),
        ({"required": [("B", "A")]}, "A leaves before B lands"),
        ({"required": [("A", "D")]}, "A to D. D leaves from HKG, but the crew is at TPE"),
        ({"required": list(pairwise("ABDE"))}, "A to B, B to D and D to E. The duty from A has 4"),
        (
            {"locked": [pairing("A B"), pairing("A C")]},
            "Flight A is operated by .*A and B.*A and C",
        ),
        (
            {"locked": [pairing("A B")], "forbidden": [("A", "B")]},
            "locked pairing A and B.*forbidden",
        ),
        ({"locked": [pairing("A B")], "required": [("B", "D")]}, "locked pairing A and B.*B to D"),
    ],
)
def test_requests_in_conflict_are_named(requests, words):
    with pytest.raises(InputError, match=words):
        solve(SHUTTLE, settings({"requests": requests}))


def test_locks_that_pass_a_share_are_named():
    changes = {"practice.base_shares": {"HKG": {"highest": 0.3}}, "bases": ["HKG", "TPE"]}
    assert conflicts(SHUTTLE, settings(changes)) == []
    (conflict,) = conflicts(SHUTTLE, settings(changes | {"requests.locked": [pairing("A B")]}))
    assert "give HKG 40.0% of the flying, and its highest share is 30.0%" in conflict


def test_shares_that_no_plan_can_meet_are_named():
    shares = {"HKG": {"lowest": 0.45, "highest": 0.55}}
    with pytest.raises(InputError, match=r"No plan can give HKG \(45% to 55%\)"):
        solve(SHUTTLE, settings({"practice.base_shares": shares, "bases": ["HKG", "TPE"]}))

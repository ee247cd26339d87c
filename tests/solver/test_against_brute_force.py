import os
from math import inf
from random import Random

import pytest

from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.evaluator import Evaluator, evaluate
from crewdesk.model.evaluation.objective import weights
from crewdesk.model.settings.presets import PRESETS
from crewdesk.solver import repair, solve
from crewdesk.solver.covering.network import duties
from crewdesk.solver.covering.search import phases as optimiser
from tests.solver.brute_force import legal_pairings, optimum, true_ranges
from tests.solver.made_up import OPTIONS, random_schedule, random_settings

CASES = int(os.environ.get("CREWDESK_CASES", 25))


def cases(name, rules="paper", options=(), most_flights=11):
    for case in range(CASES):
        random = Random(f"{name} {case}")
        schedule = random_schedule(random, random.randint(4, most_flights))
        yield case, schedule, random_settings(random, schedule, rules, options)


def assert_optimal(case, schedule, settings):
    best = optimum(schedule, settings)
    if best == inf:
        with pytest.raises(InputError, match=r"required|share"):
            solve(schedule, settings)
        return
    plan = solve(schedule, settings)
    evaluation = evaluate(schedule, plan)
    assert evaluation.legal, case
    assert (plan.status, evaluation.objective) == ("optimal", pytest.approx(best, abs=1e-6)), case
    if plan.ranges:
        pairings = legal_pairings(Evaluator(schedule, settings))
        ranges = true_ranges(pairings, settings.objective.model)
        assert plan.ranges.cost == pytest.approx(ranges.cost), case
        assert plan.ranges.robustness == pytest.approx(ranges.robustness), case


@pytest.mark.parametrize("rules", PRESETS)
def test_every_rule_set(rules):
    for case in cases(rules, rules):
        assert_optimal(*case)


@pytest.mark.parametrize("option", OPTIONS)
def test_each_option(option):
    for case in cases(option, options=[option], most_flights=8 if option == "shares" else 11):
        assert_optimal(*case)


@pytest.mark.parametrize("rules", ["paper", "easa"])
def test_all_options_together(rules):
    for case in cases(f"all {rules}", rules, OPTIONS, most_flights=8):
        assert_optimal(*case)


@pytest.mark.parametrize("grown", [False, True], ids=["listed duties", "grown duties"])
def test_the_large_schedule_method_keeps_its_bound_true(monkeypatch, grown):
    monkeypatch.setattr(optimiser, "SMALL", 0)
    monkeypatch.setattr(optimiser.Optimiser, "_prove", lambda *_: None)
    if grown:
        monkeypatch.setattr(duties, "MOST_LISTED", 0)
    reached = 0
    for case, schedule, settings in cases("large", "far117", ["credit", "carried in"]):
        settings = settings.changed({"solver.effort": "quick"})
        if settings.objective.model in ("rcpn", "rcpt") and grown:
            settings = settings.changed({"costs.credit_hour": 0})  # or the range is only close
        plan, best = solve(schedule, settings), optimum(schedule, settings)
        assert plan.bound is None or plan.bound <= best + 1e-6, case
        reached += evaluate(schedule, plan).objective <= best + 1e-6
    assert reached >= 0.9 * CASES


def test_repair_weighs_each_change_at_its_price():
    for case, schedule, settings in cases("repair", most_flights=9):
        old = solve(schedule, settings.changed({"costs.positioning": 50, "costs.fixed": 10}))
        settings = settings.changed({"objective.change_price": 700, "objective.weight": 0.4})
        plan = repair(schedule, old, settings)
        price = 700 * weights(settings, plan.ranges).cost
        bonus = {pairing.route: price for pairing in old.pairings}
        earned = sum(bonus.get(route, 0) for route in {pairing.route for pairing in plan.pairings})
        best = optimum(schedule, settings, bonus)
        assert evaluate(schedule, plan).objective - earned == pytest.approx(best, abs=1e-6), case

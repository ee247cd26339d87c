"""Every cost term and objective, on a pairing small enough to add up in the head."""

from dataclasses import replace

import pytest

from crewdesk.model.evaluation.evaluator import evaluate
from crewdesk.model.evaluation.objective import Ranges
from crewdesk.model.pay.bill import Bill
from crewdesk.model.settings.costs import on_curve
from tests.support import at, flight, pairing, plan, schedule

# Duties of 6:30 and 3:00 round a rest of 17:30 at KIX: 27 hours away, with 5:30 of flying.
FLIGHTS = schedule(
    flight("F1", "HKG-TPE", "8:00", "10:00", tail="A", mean=50),
    flight("F2", "TPE-KIX", "11:00", "13:00", tail="B"),
    flight("F3", "KIX-HKG", "32:00", "33:30", tail="C"),
)
TRIP = "F1 F2 | F3"
DEFAULT = Bill(fixed=400, waiting=2 * 60, rest=250 + 0.25 * 1050, guarantee=5 * (240 - 90))


def bill(*pairings, changes=None):
    return evaluate(FLIGHTS, plan(*pairings, changes=changes)).bill


def test_the_papers_terms():
    assert bill(TRIP) == DEFAULT
    assert DEFAULT.total == 1782.5


@pytest.mark.parametrize(
    ("changes", "term", "cost"),
    [
        ({"fixed": 90}, "fixed", 90),
        ({"waiting": [(0, 0), (40, 0), (80, 400)]}, "waiting", 200),
        ({"rest": [(600, 100), (900, 100), (1200, 300)]}, "rest", 200),
        ({"guarantee_minutes": 250, "guarantee_rate": 2}, "guarantee", 2 * (10 + 160)),
        ({"aircraft_change": 70}, "aircraft_change", 70),
        ({"credit_hour": 100, "away_credit": 0.1}, "credit", 550),
        ({"credit_hour": 100, "duty_credit": 0.8}, "credit", 0.8 * 950),
        ({"credit_hour": 100}, "credit", 0.25 * 2700),
        ({"per_diem": 3}, "per_diem", 81),
        ({"hotels": {"KIX": 120, "TPE": 999}}, "hotel", 120),
    ],
)
def test_a_setting_changes_its_own_term_only(changes, term, cost):
    changed = bill(TRIP, changes={f"costs.{name}": value for name, value in changes.items()})
    assert changed == pytest.approx(DEFAULT._replace(**{term: cost}))


@pytest.mark.parametrize(("text", "ends"), [(TRIP, 0), ("F1", 1), ("F3", 1), ("F2", 2)])
def test_positioning_is_paid_at_each_end_away_from_base(text, ends):
    assert bill(text).positioning == 2000 * ends


def test_a_ride_adds_its_price_and_counts_as_flying():
    assert bill("(F1) F2 | (F3)") == DEFAULT._replace(ride=600)


def test_a_crew_needs_no_hotel_at_its_base():
    changes = {"bases": ["KIX"], "costs.hotels": {"KIX": 120}}
    assert bill(pairing(TRIP, "KIX"), changes=changes).hotel == 0


def test_a_carried_in_crew_flies_on_or_positions_home():
    crew = {"name": "Ann", "base": "HKG", "airport": "KIX", "duties": 1, "flights": 1}
    times = {"away_since": at("7:00"), "released": at("13:30"), "last_duty": 390}
    changes = {"practice.carried_in": [crew | times], "objective.model": "base"}
    flying_on = DEFAULT._replace(fixed=0, waiting=0)
    assert bill(pairing("F3", crew="Ann"), changes=changes) == flying_on
    sent_home = evaluate(FLIGHTS, plan(TRIP, changes=changes))
    assert sent_home.bill == DEFAULT._replace(positioning=2000)
    assert sent_home.objective == sent_home.cost


def test_a_curve_carries_on_past_its_ends_but_not_below_zero():
    curve = ((100, 50.0), (200, 150.0), (300, 160.0))
    assert [on_curve(curve, x) for x in (0, 75, 100, 200, 400)] == [0, 25, 50, 150, 170]


def test_the_named_costs_add_up():
    extras = {"costs.per_diem": 3, "costs.credit_hour": 9, "costs.hotels": {"KIX": 5}}
    figures = evaluate(FLIGHTS, plan(TRIP, "(F2)", changes=extras)).figures
    assert figures["deadhead_cost"] == 2 * 2000 + 300
    assert sum(v for name, v in figures.items() if name.endswith("_cost")) == figures["cost"]


RANGES = Ranges(cost=(500, 2500), robustness=(-100, 300))
COST = 0.7 * DEFAULT.total / 2000


@pytest.mark.parametrize(
    ("changes", "objective"),
    [
        ({"model": "base"}, DEFAULT.total),
        ({"model": "rcpn"}, COST + 0.3 * (1 + 3) / 400),
        ({"model": "rcpt"}, COST + 0.3 * (20 + 3 * 210) / 400),
        (
            {"model": "rcpt", "scaling": "pairing"},
            COST + 0.3 * (20 + 3 * 210) / 400 - 0.7 * 500 / 2000 + 0.3 * 100 / 400,
        ),
        ({"model": "risk"}, DEFAULT.total + 25 * 20),
    ],
)
def test_objectives(changes, objective):
    aim = {f"objective.{name}": value for name, value in (changes | {"weight": 0.3}).items()}
    evaluation = evaluate(FLIGHTS, replace(plan(TRIP, changes=aim), ranges=RANGES))
    assert evaluation.objective == pytest.approx(objective)


@pytest.mark.parametrize(("model", "penalty"), [("base", 0), ("rcpn", 1000), ("risk", 1e6)])
def test_an_extreme_case_is_penalised(model, penalty):
    def objective(max_sit):
        aim = {"objective.model": model, "rules.max_sit": max_sit}
        return evaluate(FLIGHTS, replace(plan(TRIP, changes=aim), ranges=RANGES)).objective

    assert objective(79) - objective(80) == pytest.approx(penalty)


def test_a_scaled_objective_is_unknown_without_ranges_and_a_range_of_zero_is_one():
    assert evaluate(FLIGHTS, plan(TRIP)).objective is None
    flat = replace(plan(TRIP), ranges=Ranges((5, 5), (0, 0)))
    assert evaluate(FLIGHTS, flat).objective == 0.5 * (DEFAULT.total + 20 + 3 * 210)

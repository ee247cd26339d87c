"""A planner may set a huge price to mean "never". It must not drown the rest of the costs."""

from crewdesk.model.evaluation.evaluator import evaluate
from crewdesk.solver import solve
from tests.support import flight, schedule, settings

ONE_DUTY = schedule(
    flight("A", "TPE-KIX", "6:35", "10:35"),
    flight("B", "KIX-HKG", "11:35", "13:25"),
    flight("C", "HKG-TPE", "14:25", "16:55"),
)


def solved(flights, changes):
    return evaluate(flights, solve(flights, settings({"objective.model": "base"} | changes)))


def test_a_price_that_no_plan_need_pay_leaves_the_optimum_exact():
    evaluation = solved(ONE_DUTY, {"costs.rest": [[0, 0], [1, 1e9]]})
    assert (evaluation.plan.status, evaluation.cost) == ("optimal", 5370)


def test_a_flight_is_flown_however_dear_it_is():
    short = schedule(flight("A", "HKG-KIX", "12:25", "13:15"))
    assert solved(short, {"costs.guarantee_rate": 1e7}).cost == 400 + 2000 + 190 * 1e7


def test_nothing_is_called_optimal_that_rounding_could_hide_a_better_plan_from():
    evaluation = solved(ONE_DUTY, {"costs.ride": 1e9})
    assert evaluation.legal and evaluation.plan.status == "feasible"
    assert evaluation.plan.bound <= 5370

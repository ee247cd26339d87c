"""The airlines' own plans under our terms. tests.benchmarks.airline_plans has the large months."""

import pytest

from tests.model.airlines import about, airline_plan, share_with_printed_credit


@pytest.mark.parametrize("name", ["united-737-cleveland", "united-320-week", "american-777"])
def test_it_is_legal_and_has_the_checkers_figures_and_the_printed_credit(name):
    evaluation, expected = airline_plan(name), about(name)["airline"]
    assert (evaluation.violations, evaluation.uncovered, evaluation.caveats) == ((), (), ())
    assert evaluation.cost == pytest.approx(expected["cost"], abs=0.01)
    assert evaluation.extra_cost == pytest.approx(expected["extra_cost"], abs=0.01)
    assert evaluation.credit_over_block == pytest.approx(expected["credit_over_block"], abs=1e-5)
    assert share_with_printed_credit(name, evaluation) >= 0.99

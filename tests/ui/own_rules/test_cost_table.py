"""The answer to "What does this rule cost?"."""

from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.tables.lead_figures import Outlook
from crewdesk.ui.own_rules.cost_table import answer, cost_table
from tests.support import flight, plan, schedule

FLIGHTS = schedule(
    flight("A", "HKG-TPE", "8:00", "10:00", mean=20),
    flight("B", "TPE-HKG", "10:45", "12:45"),
    flight("C", "HKG-KIX", "9:00", "13:00"),
    flight("D", "KIX-HKG", "15:00", "19:00"),
)
FREE = Scenario("Free", FLIGHTS, plan("A B", "C D"))


def forecast(scenario):
    return Outlook(448.4 if scenario is FREE else 212.6, 0)


def ruled(rule, *pairings):
    return Scenario(
        "Ruled", FLIGHTS, plan(*pairings, changes={"own_rules": [{"name": "R"} | rule]})
    )


def test_a_rules_own_price_is_told_apart_and_rows_add_up():
    priced = ruled({"on": "pairing", "when": "true", "price": 113}, "A B", "C D")
    assert FREE.evaluation.cost == 1130
    assert answer(priced, FREE, forecast) == (
        "With it, the plan costs 226 more (+20.0%), and crews cause 235 minutes less delay."
    )
    rows = [[cell.text for cell in row] for row in cost_table(priced, FREE, forecast).rows]
    assert rows[1] == ["Of that, prices of own rules", "226", "0", "+226"]
    assert rows[2][1:] == ["213", "448", "-235"]


def test_a_rule_that_leaves_flights_uncovered_does_not_pass_for_a_saving():
    strict = ruled({"on": "duty", "when": "max(block of legs) > 3:00"}, "A B")
    assert ["“R”" in each.reason for each in strict.evaluation.uncovered] == [True, True]
    assert answer(strict, FREE, forecast).endswith(
        "It leaves 2 flights without a crew, which that cost omits."
    )
    assert cost_table(strict, FREE, forecast).warnings[0].startswith("With it: 2 ")

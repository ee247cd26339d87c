from crewdesk.tables.figures import PLANNERS
from crewdesk.tables.lead_figures import lead
from crewdesk.tables.legality import caveats_of, legality
from crewdesk.tables.scenario_comparison import cost_breakdown, pay_tables, side_by_side
from tests.report.made_up import base, broken, scenario
from tests.tables.crews.made_up import texts

CREDIT_PAY = {
    "costs": {"fixed": 0, "positioning": 0, "ride": 0, "guarantee_rate": 0, "credit_hour": 60},
    "costs.waiting": [[0, 0], [1, 0]],
    "costs.rest": [[0, 0], [1, 0]],
    "costs.average_day_credit": 300,
}


def paid(name, *pairings):
    """A minute of credit costs 1, and the block time is 750 minutes."""
    return scenario(name, *pairings, changes=CREDIT_PAY)


def test_where_credit_is_paid_savings_are_on_the_extra_cost():
    ours, theirs = paid("Ours", "F1 F2", "F3 | F4"), paid("Theirs", "F1", "F2", "F3 | F4")
    rows = {row[0]: row[1:] for row in texts(side_by_side([theirs, ours], figures=PLANNERS))}
    assert rows["Cost"] == ["1,200", "900", "-25.0%"]
    assert rows["Extra cost above block pay"] == ["450", "150", "-66.7%"]
    assert rows["Credit over block"][:2] == ["60.0%", "20.0%"]
    extra = lead(theirs, None, [ours]).figures[0]
    assert (extra.text, extra.change.text) == ("+300", "+200.0%")


def test_trip_lengths_and_deciding_terms():
    _, lengths, credit = pay_tables([paid("Ours", "F1", "F2", "F3 | F4")])
    assert texts(lengths) == [
        ["1 day", "2", "66.7%"],
        ["2 days", "1", "33.3%"],
        ["All", "3", "100.0%"],
    ]
    assert texts(credit)[0] == ["Daily average", "3", "7:30"]
    assert len(pay_tables([base()])) == 2


def test_own_rules_are_priced_one_by_one_and_the_terms_add_up():
    rules = [
        {"name": "Turns", "on": "pairing", "when": "duties == 1", "price": 50},
        {"name": "Rests", "on": "connection", "when": "is_rest", "price": "minutes"},
        {"name": "Never", "on": "duty", "when": "flights > 5", "price": 9},
    ]
    plan = scenario("Own", "F1 F2", "F3 | F4", changes={"own_rules": rules})
    table = cost_breakdown([base(), plan])
    assert [row[:3] for row in texts(table)[-4:-1]] == [
        ["Own rule: Turns", "0", "50"],
        ["Own rule: Rests", "0", "810"],
        ["Own rule: Never", "0", "0"],
    ]
    assert sum(row[2].value for row in table.rows[:-1]) == plan.evaluation.cost


def test_a_plan_is_never_called_legal_without_its_caveats():
    edges = scenario("Edges", "F1", "F2", "F3 | F4", changes={"rules.real_deadheads": True})
    (caveat,) = edges.evaluation.caveats
    assert legality(edges.evaluation).endswith(f"rules (changed). {caveat}")
    assert legality(broken().evaluation).startswith("Not legal: ")
    assert caveats_of([edges]) == (caveat,)
    assert f"Edges: {caveat}" in side_by_side([base(), edges]).notes

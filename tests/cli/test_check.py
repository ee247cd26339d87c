"""check: whose settings judge a plan, and what it says."""

import pytest

from tests.support import HUB, shared

PAIRINGS = [{"base": "HKG", "duties": [[{"id": "F1"}, {"id": "F2"}]]}]
LONG_SITS = "[rules]\nmin_sit = 45"


@pytest.mark.parametrize("model", ["base", "rcpn", "rcpt", "risk"])
def test_our_own_plan_checks_out_with_the_same_figures(crewdesk, write, model):
    solved = crewdesk("solve", HUB / "hub-36.csv", "--model", model, "--rules", "easa", "--json")
    ran = crewdesk("check", HUB / "hub-36.csv", write("plan.json", solved.out), "--json")
    assert (ran.code, ran.json["disputes"], ran.json["rules"]) == (0, [], "easa")
    for field in "figures", "objective", "pairings", "settings":
        assert ran.json[field] == solved.json[field]
    assert "Rules: easa, as the plan records." in ran.err


def test_a_broken_rule_exits_with_1_and_is_named_with_its_numbers(crewdesk, two_flights, write):
    plan = write("plan.json", {"status": "optimal", "pairings": PAIRINGS})
    assert crewdesk("check", two_flights, plan).code == 0
    ran = crewdesk("check", two_flights, plan, "--settings", write("s.toml", LONG_SITS))
    assert ran.code == 1
    assert "Pairing 1: The sit before F2 is 0:40; the minimum is 0:45." in ran.out
    assert "Not legal: 1 broken rule" in ran.out
    assert "Optimal" not in ran.out


def test_a_plans_own_rules_are_spelled_out_and_can_be_overridden(crewdesk, two_flights, write):
    plan = write("plan.json", {"pairings": PAIRINGS, "settings": {"rules": {"min_sit": 45}}})
    ran = crewdesk("check", two_flights, plan)
    assert ran.code == 1
    assert "paper (changed), as the plan records, with min_sit = 45" in ran.err
    assert crewdesk("check", two_flights, plan, "--rules", "paper").code == 0


def test_the_base_comes_from_the_flag_before_the_plan(crewdesk, two_flights, write):
    plan = write("plan.json", {"pairings": PAIRINGS, "settings": {"bases": ["HKG"]}})
    ran = crewdesk("check", two_flights, plan, "--base", "TPE", "--json")
    assert [violation["rule"] for violation in ran.json["violations"]] == ["base"]


def test_claims_are_not_passed_on(crewdesk, two_flights, write):
    claims = {"model": "base", "status": "optimal", "bound": 1, "figures": {"cost": 1}}
    ran = crewdesk("check", two_flights, write("p.json", claims | {"pairings": PAIRINGS}), "--json")
    assert (ran.json["status"], ran.json["bound"], ran.json["objective"]) == ("feasible", None, 480)
    assert "The file says that cost is 1; it is 480.0." in ran.err


@pytest.mark.parametrize(
    ("pairings", "message"),
    [
        ([], "No crew operates F1."),
        ([{"base": "HKG", "duties": []}], "a duty with no flights"),
        ([{"base": "HKG", "duties": [[{"id": "[red]\x1b[2J"}]]}], r"[red]\x1b[2J is not in the"),
    ],
)
def test_a_plan_that_misses_the_schedule_is_not_legal(
    crewdesk, two_flights, write, pairings, message
):
    ran = crewdesk("check", two_flights, write("plan.json", {"pairings": pairings}))
    assert ran.code == 1
    assert message in ran.out


def test_a_file_that_is_no_plan_exits_with_2(crewdesk, two_flights, write):
    ran = crewdesk("check", two_flights, write("plan.json", "{"))
    assert (ran.code, ran.out) == (2, "")
    assert "plan.json, line 1" in ran.err


def test_a_gerad_solution_is_checked_against_its_folder(crewdesk):
    folder = shared("data", "as-saved", "gerad-1")
    ran = crewdesk("check", folder, folder / "initialSolution.in", "--json")
    pairings = (folder / "initialSolution.in").read_text().count("Pairing")
    assert ran.json["figures"]["pairings"] == pairings
    assert ran.json["settings"]["bases"] == ["BASE1", "BASE2", "BASE3"]
    assert "does not mark duties" in ran.err


def test_a_legs_csv_is_checked_under_the_flags(crewdesk, two_flights, write):
    legs = write("legs.csv", "pairing,base,duty,id\n1,HKG,1,F1\n1,HKG,1,F2\n")
    assert crewdesk("check", two_flights, legs, "--json").json["pairings"][0]["base"] == "HKG"
    assert crewdesk("check", two_flights, legs).code == 0
    assert crewdesk("check", two_flights, legs, "--settings", write("s.toml", LONG_SITS)).code == 1


def test_an_open_end_is_marked_and_said_wherever_the_plan_is_called_legal(
    crewdesk, two_flights, write
):
    apart = [{"base": "HKG", "duties": [[{"id": id}]]} for id in ("F1", "F2")]
    arguments = "check", two_flights, write("plan.json", {"pairings": apart}), "--rules", "far117"
    ran = crewdesk(*arguments, "--json")
    ends = [(each["open_start"], each["open_end"]) for each in ran.json["pairings"]]
    assert (ran.code, ends) == (0, [(False, True), (True, False)])
    assert ran.json["caveats"][0].startswith("2 open ends") and "2 open ends" in ran.err
    assert "Legal, and covers the schedule's 2 flights.\n2 open ends" in crewdesk(*arguments).out


def test_credit_is_given_with_the_term_that_decided_it(crewdesk, two_flights, write):
    pay = write("pay.toml", "[costs]\ncredit_hour = 60\naverage_day_credit = 315")
    plan = write("plan.json", {"pairings": PAIRINGS})
    found = crewdesk("check", two_flights, plan, "--settings", pay, "--json").json
    (pairing,) = found["pairings"]
    assert (pairing["credit_minutes"], pairing["credit_term"]) == (315, "daily average")
    assert (pairing["cost"], found["extra_cost"]) == (480 + 315, 480 + 315 - 240)
    assert found["credit_over_block"] == 315 / 240 - 1


def test_own_rules_are_called_by_their_names(crewdesk, two_flights, write):
    rule = "[[own_rules]]\nname = 'An hour at TPE'\non = 'connection'\nwhen = 'minutes < 60'\n"
    arguments = "check", two_flights, write("plan.json", {"pairings": PAIRINGS}), "--settings"
    forbidden = crewdesk(*arguments, write("forbidden.toml", rule))
    assert (forbidden.code, "An hour at TPE" in forbidden.out) == (1, True)
    priced = write("priced.toml", f"{rule}price = 250")
    assert crewdesk(*arguments, priced, "--json").json["own_rule_costs"] == {"An hour at TPE": 250}
    assert "An hour at TPE" in crewdesk(*arguments, priced).out


def test_an_airlines_own_names_for_its_pairings_are_kept(crewdesk, two_flights, write):
    legs = write("legs.csv", "pairing,base,id\nH5012,HKG,F1\n7,HKG,F2\n")
    pairings = crewdesk("check", two_flights, legs, "--json").json["pairings"]
    assert [pairing["name"] for pairing in pairings] == ["HKG001", "H5012"]

"""solve, compare, repair and demo."""

import signal
import time

import pytest

from crewdesk import solver
from crewdesk.files.project.project_file import load_project
from tests.support import HUB

HUB_36, HUB_39 = HUB / "hub-36.csv", HUB / "hub-39.csv"


def test_the_default_is_rcpt_from_the_busiest_airport(crewdesk):
    ran = crewdesk("solve", HUB_39, "--json")
    assert (ran.code, ran.json["model"], ran.json["status"]) == (0, "rcpt", "optimal")
    assert ran.json["objective"] == pytest.approx(8.030930, abs=1e-6)
    assert ran.json["ranges"] == {
        "cost": [470, 8623.75],
        "robustness": pytest.approx([-345, 241.2]),
    }
    assert "HKG, the busiest airport" in ran.err


def test_flags_override_the_settings_file(crewdesk, write):
    file = write("s.toml", "bases = ['TPE']\n[costs]\nfixed = 7\n[objective]\nweight = 0.9")
    flags = "--model RCPN --base hkg,tpe --weight 0.2 --scaling pairing --delay-price 9 "
    flags += "--rules EASA --time-limit 50 --seed 4 --effort quick --json"
    used = crewdesk("solve", HUB_36, "--settings", file, *flags.split()).json["settings"]
    assert (used["bases"], used["rules"]["name"], used["costs"]["fixed"]) == (
        ["HKG", "TPE"],
        "easa",
        7,
    )
    aim = {"model": "rcpn", "weight": 0.2, "scaling": "pairing", "delay_price": 9}
    assert aim.items() <= used["objective"].items()
    assert {"effort": "quick", "time_limit": 50, "seed": 4}.items() <= used["solver"].items()


def test_the_settings_file_can_choose_the_model(crewdesk, write):
    file = write("s.toml", "[objective]\nmodel = 'base'")
    assert crewdesk("solve", HUB_39, "--settings", file, "--json").json["objective"] == 17977.5


def test_a_budget_is_kept_and_named(crewdesk):
    assert (
        crewdesk("solve", HUB_39, "--budget", 3, "--json").json["figures"]["cost"] <= 1.03 * 17977.5
    )
    assert "within 3% of the lowest cost" in crewdesk("solve", HUB_39, "--budget", "3%").out


def test_a_readable_plan_shows_flags_and_what_is_not_checked(crewdesk, two_flights):
    assert "F1 F2!" in crewdesk("solve", two_flights, "--model", "base").out
    positioned = crewdesk("solve", two_flights, "--model", "base", "--base", "TPE").out
    assert "travel time is not checked" in positioned


def test_an_unflyable_flight_is_listed_and_the_rest_solved(crewdesk, two_flights, write):
    too_long = "F3,HKG,JFK,2027-03-01T09:00+08:00,2027-03-01T12:00-05:00,0\n"
    ran = crewdesk("solve", write("long.csv", two_flights.read_text() + too_long))
    assert ran.code == 0
    assert "F3 can't be flown" in ran.out
    assert "1 unflyable flight" in ran.out


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--weight 2", "--weight: 2.0"),
        ("--weight nan", "--weight: nan"),
        ("--weight 0,5", "'0,5' is not a number"),
        ("--seed 1.5", "--seed: 1.5"),
        ("--time-limit 0", "--time-limit: 0"),
        ("--budget -1", "--budget: -1"),
        ("--base XXX", "No flight uses XXX"),
        ("--base ,", "--base: ','"),
        ("--rules faa", "'faa'"),
        ("--model best", "'best'"),
        ("--settings none.toml", "none.toml"),
        ("--until 2027-01-01", "--history"),
    ],
)
def test_bad_input_exits_with_2_and_prints_no_result(crewdesk, two_flights, flags, message):
    ran = crewdesk("solve", two_flights, *flags.split())
    assert (ran.code, ran.out) == (2, "")
    assert message in ran.err


def test_ctrl_c_still_prints_a_legal_plan(crewdesk, monkeypatch):
    solve_each, before = solver.solve_each, signal.getsignal(signal.SIGINT)

    def interrupted(*arguments, should_stop, **others):
        signal.raise_signal(signal.SIGINT)
        while not should_stop():
            time.sleep(0.01)
        return solve_each(*arguments, should_stop=should_stop, **others)

    monkeypatch.setattr(solver, "solve_each", interrupted, raising=False)
    ran = crewdesk("compare", HUB_39, HUB_36, "--json")
    (plans,) = ran.json["plans"].values()
    assert (ran.code, plans["base"]["status"], plans["base"]["legal"]) == (0, "stopped", True)
    assert "Stopped" in ran.err
    assert signal.getsignal(signal.SIGINT) is before


def test_the_compile_says_so(crewdesk, two_flights, monkeypatch):
    monkeypatch.setattr("crewdesk.solver.api.is_compiled", lambda _: False)
    assert "Compiling" in crewdesk("solve", two_flights).err


def test_several_schedules_give_a_row_each_and_the_mean(crewdesk):
    data = crewdesk("compare", HUB_36, HUB_39, HUB_39, "--json").json
    names = ["hub-36", "hub-39", "hub-39 (2)"]
    assert {name: list(plans) for name, plans in data["plans"].items()} == {
        name: ["base", "rcpn", "rcpt"] for name in names
    }
    table = data["tables"]["table_6"]
    assert [row[0] for row in table["rows"]] == [*names, "Mean"]
    costs = {model: plan["figures"]["cost"] for model, plan in data["plans"]["hub-39"].items()}
    change = table["rows"][1][table["columns"].index("Cost: RCPT/Base")]
    assert change == pytest.approx(costs["rcpt"] / costs["base"] - 1)


@pytest.mark.parametrize(
    ("flags", "with_risk"),
    [
        ("", False),
        ("--risk", True),
        ("--delay-price 9", True),
        ("--delay-price 9 --no-risk", False),
    ],
)
def test_risk_joins_the_comparison_when_asked(crewdesk, two_flights, flags, with_risk):
    out = crewdesk("compare", two_flights, *flags.split()).out
    assert ("Risk/Base" in out, "Simulated delays" in out) == (with_risk, with_risk)


def test_the_widest_comparison_fits_80_columns_with_no_figure_cut(crewdesk):
    out = crewdesk("compare", HUB_36, HUB_39, "--risk").out
    assert max(map(len, out.splitlines())) <= 80
    assert "17,978" in out
    assert "…" not in out


def test_a_saved_comparison_opens_with_the_same_figures(crewdesk, tmp_path):
    path = tmp_path / "march.crewdesk"
    plans = crewdesk("compare", HUB_36, "--json", "--save", path).json["plans"]["hub-36"]
    opened = {each.model: each.evaluation.figures for each in load_project(path).scenarios}
    assert opened == {model: plan["figures"] for model, plan in plans.items()}


@pytest.mark.parametrize("name", ["two.csv", "missing/march.crewdesk"])
def test_a_bad_place_to_save_is_refused_before_solving(crewdesk, two_flights, name):
    before = two_flights.read_bytes()
    ran = crewdesk("compare", two_flights, "--save", two_flights.parent / name)
    assert (ran.code, ran.out, two_flights.read_bytes()) == (2, "", before)


def test_repair_keeps_what_it_can_and_lists_the_rest(crewdesk, write):
    old = crewdesk("solve", HUB_39, "--model", "base", "--json").json
    plan = write("plan.json", old)
    rows = HUB_39.read_text().splitlines(keepends=True)
    changed = write("changed.csv", "".join(row for row in rows if not row.startswith("F8,")))

    new = crewdesk("repair", changed, plan, "--json").json
    assert (new["legal"], new["model"]) == (True, "base")
    assert len(new["changes"]["kept"]) >= len(old["pairings"]) - 3
    for was, now in new["changes"]["kept"]:
        assert old["pairings"][was - 1] == new["pairings"][now - 1]
    assert "Flight cancelled" in crewdesk("repair", changed, plan, "--was", HUB_39).out


def test_a_dropped_name_is_not_used_again_however_often_a_plan_is_repaired(crewdesk, write):
    rows = HUB_39.read_text().splitlines(keepends=True)
    first = crewdesk("solve", HUB_39, "--model", "base", "--json").json
    last = max(first["pairings"], key=lambda pairing: pairing["name"])
    gone = {leg["id"] for duty in last["duties"] for leg in duty}
    fewer = write("fewer.csv", "".join(row for row in rows if row.split(",")[0] not in gone))
    second = crewdesk("repair", fewer, write("first.json", first), "--json").json
    assert second["retired_names"] == [last["name"]]
    third = crewdesk("repair", HUB_39, write("second.json", second), "--json").json
    names = [{pairing["name"] for pairing in plan["pairings"]} for plan in (first, third)]
    assert names[0] - names[1] == {last["name"]}
    assert len(names[1] - names[0]) == 1


def test_a_saved_repair_has_the_old_plan_as_the_published_one(crewdesk, write, tmp_path):
    plan = write("March.json", crewdesk("solve", HUB_39, "--model", "base", "--json").json)
    rows = HUB_39.read_text().splitlines(keepends=True)
    changed = write("changed.csv", "".join(row for row in rows if not row.startswith("F8,")))
    crewdesk("repair", changed, plan, "--was", HUB_39, "--save", tmp_path / "a.crewdesk")
    project = load_project(tmp_path / "a.crewdesk")
    assert (project.published, project.repaired_from) == ("March", {"March repaired": "March"})
    assert [len(each.schedule.flights) for each in project.scenarios] == [39, 38]
    assert project.schedule is project.scenario(project.current).schedule


def test_the_demo_says_that_it_is_made_up_and_needs_no_window(crewdesk):
    ran = crewdesk("demo")
    assert (ran.code, ran.out.count("Optimal")) == (0, 4)
    assert "Made-up" in ran.out
    assert "Table 6" in ran.out


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("solve --delay-price 5", ["--delay-price is for Risk, so it has no effect on RCPT."]),
        ("solve --model risk --delay-price 5", []),
        ("compare --weight 0.2", []),
        (
            "compare --weight 0.2 --budget 5",
            ["--weight has no effect under a budget, which finds its own."],
        ),
    ],
)
def test_a_flag_that_changes_nothing_is_pointed_out(crewdesk, two_flights, arguments, words):
    ran = crewdesk(*arguments.split(), two_flights)
    assert (ran.code, [line for line in ran.err.splitlines() if "no effect" in line]) == (0, words)


@pytest.mark.parametrize("command", ["solve", "compare"])
def test_a_flight_with_no_crew_is_noted_beside_the_json(crewdesk, two_flights, write, command):
    long = "F9,HKG,JFK,2027-03-01T09:00+08:00,2027-03-01T12:00-05:00,0\n"
    ran = crewdesk(command, write("long.csv", two_flights.read_text() + long), "--json")
    assert "RCPT: 1 unflyable flight." in ran.err


def test_a_misspelt_airport_in_the_settings_is_pointed_out(crewdesk, two_flights, write):
    rules = write("rules.toml", '[practice]\nno_layover_at = ["TEP"]\n')
    ran = crewdesk("solve", two_flights, "--settings", rules)
    assert ran.code == 0 and "names TEP, which no flight has" in ran.err

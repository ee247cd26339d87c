"""What scripts rely on. Add to these lists; never take from them."""

import inspect
import re

import pytest
import typer.main

import crewdesk as package
from crewdesk.cli.app import app
from tests.make_docs import DOCS

JUDGING = "--json --base --rules --settings --deadheads --fleet --relief --repeat --week"
SEARCH = f"{JUDGING} --effort --time-limit --seed"
HISTORY = "--history --until --gate-to-gate --carrier"
AIM = "--weight --scaling --delay-price --budget"
SOLVING = f"{SEARCH} {HISTORY} {AIM}"
REPAIRING = f"{SEARCH} {AIM} --model --was --change-price --save"
FLAGS = {
    "open": "",
    "demo": "--window --no-window",
    "solve": f"{SOLVING} --model --save",
    "compare": f"{SOLVING} --save --risk --no-risk",
    "check": f"{JUDGING} --save",
    "repair": REPAIRING,
    "roll-out": REPAIRING,
    "import": (
        "--from --to --carrier --fleet --times --zone --date-order --sheet --header-row --column "
        "--skip-bad-rows --list-all --output -o --clock --week-starts --ignore-column "
        "--deadheads-to"
    ),
    "fit": HISTORY,
    "simulate": f"{JUDGING} {HISTORY} --actual --runs --seed",
    "report": (
        "--output -o --scenario --sections --paper --page-per-pairing --pages "
        "--base --from --to --pairing"
    ),
}
PLAN = (
    "model status objective bound gap legal warning figures pairings uncovered violations "
    "settings ranges retired_names pattern extra_cost extra_gap credit_over_block caveats "
    "own_rule_costs"
)
FIGURES = (
    "cost fixed_cost waiting_cost rest_cost guarantee_cost deadhead_cost aircraft_change_cost "
    "credit_cost per_diem_cost hotel_cost pairings duties positionings rides aircraft_changes "
    "block_minutes first_flights free_flights affected_flights extreme_flights buffer_minutes "
    "delay_minutes open_end_cost own_rules_cost credit_minutes away_minutes layovers open_ends"
)
PAIRING = "name base open_start open_end cost credit_minutes credit_term duties"
VERDICT = "rules legal warning caveats rotations"
SIMULATION = {
    **dict.fromkeys(
        (
            *("held_flights", "held_minutes", "knock_on_minutes", "aircraft_alone_minutes"),
            *("crew_caused_minutes", "late_flights", "crew_caused_late_flights"),
        ),
        "mean low high p5 p95",
    ),
    **dict.fromkeys(
        ("duties_over_limit", "short_rests", "time_outs", "rests_cut_short"),
        "mean chance_each chance_any",
    ),
    **dict.fromkeys(
        ("fragile_connections", "crew_caused_connections"), "pairing from to chance minutes"
    ),
}
REPLAY = (
    "replay_held_flights replay_held_minutes replay_duties_over_limit replay_short_rests "
    "replay_unrecorded_flights longest_holds replay_knock_on_minutes replay_aircraft_alone_minutes "
    "replay_crew_caused_minutes replay_late_flights replay_crew_caused_late_flights "
    "replay_time_outs replay_rests_cut_short longest_crew_caused_holds"
)
FUNCTIONS = {
    "read_schedule": ["path", "deadheads"],
    "sample_schedule": [],
    "load_settings": ["path", "later"],
    "solve": ["schedule", "settings"],
    "check": ["schedule", "plan", "settings"],
}


def page(name):
    return (DOCS / name).read_text(encoding="utf-8")


def test_commands_and_flags():
    flags = {
        name: {f for p in command.params for f in (*p.opts, *p.secondary_opts) if f[0] == "-"}
        for name, command in typer.main.get_command(app).commands.items()
    }
    assert flags == {name: set(words.split()) for name, words in FLAGS.items()}


def test_json_fields(crewdesk, two_flights, write):
    plan = crewdesk("solve", two_flights, "--json").json
    assert set(plan) == set(PLAN.split())
    assert set(plan["figures"]) == set(FIGURES.split())
    assert set(plan["pairings"][0]) == set(PAIRING.split())
    assert set(plan["pairings"][0]["duties"][0][0]) == {"id", "deadhead"}

    empty = write("plan.json", {"pairings": []})
    checked = crewdesk("check", two_flights, empty, "--json").json
    assert set(checked) - set(plan) == {"rules", "disputes"}
    assert set(checked["uncovered"][0]) == {"id", "reason"}
    assert set(checked["violations"][0]) == {"rule", "message", "flight", "pairing", "section"}
    repaired = crewdesk("repair", two_flights, empty, "--json").json
    assert set(repaired["changes"]) == {"kept", "dropped", "added"}
    compared = crewdesk("compare", two_flights, "--risk", "--json").json
    assert set(compared["tables"]) == {
        "table_4",
        "table_5",
        "table_6",
        "simulation",
        "against_cheapest",
    }


def test_json_fields_of_simulate(crewdesk, two_flights, write):
    headings, out, back = two_flights.read_text().splitlines()
    write(two_flights.name, f"{headings},tail\n{out},B-1\n{back},B-2")  # so that the crew matters
    plan = write("plan.json", crewdesk("solve", two_flights, "--model", "base", "--json").json)
    simulated = crewdesk("simulate", two_flights, plan, "--json").json
    assert set(simulated) == {*VERDICT.split(), "runs", "seed", *SIMULATION}
    for name in "fragile_connections", "crew_caused_connections":
        simulated[name] = simulated[name][0]
    assert {name: " ".join(simulated[name]) for name in SIMULATION} == SIMULATION

    actual = write("actual.csv", "id,overrun\nF1,70\n")
    replayed = crewdesk("simulate", two_flights, plan, "--actual", actual, "--json").json
    assert set(replayed) == {*VERDICT.split(), *REPLAY.split()}
    assert set(replayed["longest_holds"][0]) == {"pairing", "from", "to", "minutes"}


def test_flags_and_fields_are_documented():
    manual = "".join(page(path.name) for path in DOCS.glob("*.md"))
    flags = set(" ".join(FLAGS.values()).split()) - {"--window"}
    assert not [flag for flag in flags if not re.search(rf"{flag}\b", manual)]
    fields = f"{PLAN} {PAIRING} {FIGURES}".split()
    assert not [field for field in fields if f"`{field}`" not in page("command-line.md")]
    fields = " ".join([VERDICT, REPLAY, *SIMULATION, *SIMULATION.values()]).split()
    assert not [field for field in fields if f"`{field}`" not in page("delays.md")]


def test_public_names():
    assert set(package.__all__) == {*FUNCTIONS, "Settings", "InputError"}
    assert all(f"| `{name}" in page("api.md") for name in package.__all__)
    for name, parameters in FUNCTIONS.items():
        assert list(inspect.signature(getattr(package, name)).parameters) == parameters


def test_the_api_example_runs(capsys):
    exec(re.search(r"```python\n(.*?)```", page("api.md"), re.DOTALL)[1], {})
    first, second, *_ = capsys.readouterr().out.splitlines()
    assert first.startswith("optimal ")
    assert "the minimum is 1:00" in second


def test_the_api_reads_files_by_name(two_flights, write):
    settings = package.load_settings(str(write("s.toml", "objective.model = 'base'")))
    schedule = package.read_schedule(str(two_flights))
    plan = package.solve(schedule, settings)
    assert plan["objective"] == package.check(schedule, plan)["objective"] == 480
    with pytest.raises(package.InputError, match=r"rules\.min_sit"):
        settings.changed({"rules.min_sit": -1})


def test_the_api_warns_of_a_misspelt_airport(two_flights, caplog):
    schedule = package.read_schedule(two_flights)
    settings = package.Settings().changed({"practice.no_layover_at": ["TEP"]})
    package.check(schedule, package.solve(schedule, settings))
    assert caplog.text.count("names TEP, which no flight has") == 2

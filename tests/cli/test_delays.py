import csv

import pytest

from tests.files.history.made_up_month import write_month

PLAN = {"pairings": [{"base": "HKG", "duties": [[{"id": "F1"}, {"id": "F2"}]]}]}


@pytest.fixture
def past(write):
    """F1 lands 30 or 40 minutes late in January, and on time in February."""
    rows = [
        f"2027-{month:02d}-{day:02d},HKG,TPE,08:00,10:00,08:05,10:{late:02d}"
        for month, lates in ((1, (30, 40)), (2, (0, 0)))
        for day in range(1, 29)
        for late in [lates[day % 2]]
    ]
    return write("past.csv", "\n".join(["Date,From,To,STD,STA,ATD,ATA", *rows]))


@pytest.mark.parametrize(("flags", "mean"), [([], 35), (["--gate-to-gate"], 30)])
def test_fit_replaces_the_overruns_and_says_so(crewdesk, two_flights, past, flags, mean):
    ran = crewdesk("fit", two_flights, "--history", past, "--until", "2027-01-31", *flags)
    first, _ = csv.DictReader(ran.out.splitlines())
    assert ran.code == 0
    assert float(first["overrun_mean"]) == pytest.approx(mean, abs=0.2)
    assert float(first["overrun_sd"]) == pytest.approx(5, abs=0.2)
    assert "columns are replaced on 2 flights" in ran.err
    assert "Not used: 28 flights" in ran.err and "TPE-HKG" in ran.err


def test_solve_plans_with_the_fit(crewdesk, two_flights, past):
    ran = crewdesk(
        "solve",
        two_flights,
        "--model",
        "base",
        "--history",
        past,
        "--until",
        "2027-01-31",
        "--json",
    )
    assert ran.json["figures"]["delay_minutes"] == pytest.approx(25, abs=0.2)


def test_simulate(crewdesk, two_flights, write):
    plan = write("plan.json", PLAN)
    result = crewdesk("simulate", two_flights, plan, "--json").json
    assert list(result) == [
        *("rules", "legal", "warning", "caveats", "runs", "seed", "held_flights", "held_minutes"),
        *("duties_over_limit", "short_rests", "knock_on_minutes", "aircraft_alone_minutes"),
        *("crew_caused_minutes", "late_flights", "crew_caused_late_flights", "time_outs"),
        *("rests_cut_short", "fragile_connections", "crew_caused_connections", "rotations"),
    ]
    assert result["held_minutes"] == dict.fromkeys(["mean", "low", "high", "p5", "p95"], 15)
    assert result["short_rests"] == {"mean": 0, "chance_each": 0, "chance_any": 0}
    assert result["fragile_connections"] == [
        {"pairing": 1, "from": "F1", "to": "F2", "chance": 1, "minutes": 15}
    ]
    ran = crewdesk("simulate", two_flights, plan)
    assert "Most fragile connections" in ran.out and "Rules:" in ran.err


def test_replay(crewdesk, two_flights, write):
    files = write("plan.json", PLAN), "--actual", write("actual.csv", "id,overrun\nF1,70\n")
    assert crewdesk("simulate", two_flights, *files, "--json").json == {
        "rules": crewdesk("check", two_flights, files[0], "--json").json["rules"],
        "legal": True,
        "warning": "",
        "caveats": [],
        "replay_held_flights": 1,
        "replay_held_minutes": 60,
        "replay_duties_over_limit": 0,
        "replay_short_rests": 0,
        "replay_unrecorded_flights": 1,
        "replay_knock_on_minutes": 60,
        "replay_aircraft_alone_minutes": 60,
        "replay_crew_caused_minutes": 0,
        "replay_late_flights": 2,
        "replay_crew_caused_late_flights": 0,
        "replay_time_outs": 0,
        "replay_rests_cut_short": 0,
        "longest_holds": [{"pairing": 1, "from": "F1", "to": "F2", "minutes": 60}],
        "longest_crew_caused_holds": [],
        "rotations": "inferred",
    }
    assert "taken as on time" in " ".join(crewdesk("simulate", two_flights, *files).out.split())


def test_a_plan_that_is_not_legal_is_flagged(crewdesk, two_flights, write):
    half = {"pairings": [{"base": "HKG", "duties": [[{"id": "F1"}]]}]}
    ran = crewdesk("simulate", two_flights, write("plan.json", half), "--json")
    assert (ran.code, ran.json["legal"]) == (0, False)
    assert ran.json["warning"] == "Not legal: 1 open flight"
    assert "Not legal: 1 open flight" in ran.err
    assert (
        "Not legal: 1 open flight" in crewdesk("simulate", two_flights, write("p.json", half)).out
    )


def test_bad_input(crewdesk, two_flights, past):
    for arguments, words in (
        (["fit", two_flights], "--history"),
        (["fit", two_flights, "--history", past, "--until", "31/1"], "'31/1' is not a date"),
        (["fit", two_flights, "--history", past, "--until", "2026-01-01"], "later last day"),
        (["fit", two_flights, "--history", two_flights], "no actual arrival times"),
        (["solve", two_flights, "--until", "2027-01-31"], "Add --history"),
        (["simulate", two_flights, "plan.json", "--runs", "5"], "5 will not do"),
        (["simulate", "plan.json", two_flights], "Give the schedule first"),
        (["solve", "spring.crewdesk"], "is a project, not a schedule"),
    ):
        ran = crewdesk(*arguments)
        assert (ran.code, ran.out) == (2, "")
        assert words in ran.err


def test_a_carrier_is_picked_from_zipped_on_time_data(crewdesk, two_flights, tmp_path):
    month = write_month(tmp_path / "month.zip", {"XA": 4, "XB": 2}, days=2)
    ran = crewdesk("fit", two_flights, "--history", month, "--carrier", "xb")
    assert ran.code == 0 and "Read for XB: 20 of 60 rows" in ran.err

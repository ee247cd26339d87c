"""The flags that say what is planned: deadhead flights, fleets, relief seats and weeks."""

import pytest

import crewdesk as package

HEADINGS = "id,origin,destination,departure,arrival,fleet,pilots\n"
REAL_DEADHEADS = "[rules]\nreal_deadheads = true\nedge = 0"


def rows(*flights):
    """Each is "id origin destination day departs arrives [fleet [pilots]]", in March."""
    lines = []
    for words in flights:
        id, origin, destination, day, departs, arrives, fleet, pilots = [*words.split(), "", ""][:8]
        times = (f"2027-03-{int(day):02d}T{time}+08:00" for time in (departs, arrives))
        lines.append(",".join([id, origin, destination, *times, fleet, pilots]))
    return HEADINGS + "\n".join(lines)


def trips(plan):
    """As the terminal shows them: a deadhead in brackets, and + in the following week."""

    def word(leg):
        id = leg["id"] + "+" * leg.get("week", 0)
        return f"({id})" if leg["deadhead"] else id

    duties = (pairing["duties"] for pairing in plan["pairings"])
    return sorted(" | ".join(" ".join(map(word, duty)) for duty in each) for each in duties)


OUT, BACK = "OUT HKG TPE 1 08:00 10:00 320", "BACK TPE HKG 1 11:00 13:00 737"


@pytest.fixture
def solve(crewdesk, write):
    def solve(schedule, *flags):
        real = write("real.toml", REAL_DEADHEADS)
        usual = "--base", "HKG", "--model", "base", "--settings", real, "--json"
        ran = crewdesk("solve", schedule, *usual, *flags)
        assert ran.code == 0, ran.err
        return ran.json

    return solve


def test_a_crew_comes_home_on_another_airline(crewdesk, solve, write):
    ours = write("ours.csv", rows(OUT))
    theirs = write("all.csv", rows(OUT)), write("theirs.csv", rows(BACK))
    plan = solve(ours, "--deadheads", *theirs)
    assert (trips(plan), plan["uncovered"]) == (["OUT (BACK)"], [])
    saved = write("plan.json", plan)
    assert crewdesk("check", ours, saved, "--deadheads", *theirs).code == 0
    without = crewdesk("check", ours, saved)
    assert (without.code, "--deadheads" in without.err) == (1, True)


def test_the_api_takes_deadhead_flights(write):
    schedule = package.read_schedule(write("a.csv", rows(OUT)), write("b.csv", rows(BACK)))
    settings = package.load_settings(
        write("a.toml", REAL_DEADHEADS), write("b.toml", "bases=['HKG']")
    )
    assert trips(package.solve(schedule, settings)) == ["OUT (BACK)"]


def test_an_id_of_the_schedule_is_that_flight_and_a_difference_is_noted(crewdesk, write):
    ours, theirs = (
        write("a.csv", rows(OUT, BACK)),
        write("b.csv", rows("OUT HKG MNL 2 08:00 10:00")),
    )
    plan = write(
        "p.json", {"pairings": [{"base": "HKG", "duties": [[{"id": "OUT"}, {"id": "BACK"}]]}]}
    )
    ran = crewdesk("check", ours, plan, "--deadheads", theirs)
    assert (ran.code, "schedule gives another route or time to OUT" in ran.err) == (0, True)


def test_one_fleet_is_crewed_and_the_plan_remembers_which(crewdesk, solve, write):
    both = write("both.csv", rows(OUT, BACK))
    plan = solve(both, "--fleet", "737")
    assert trips(plan) == ["(OUT) BACK"]
    prices = write("prices.toml", "costs.fixed = 1")
    assert crewdesk("check", both, write("plan.json", plan), "--settings", prices).code == 0


def test_relief_pilots_have_a_pairing_each(solve, write):
    plan = solve(write("long.csv", rows(f"{OUT} 4", f"{BACK} 3")), "--relief")
    assert (plan["legal"], plan["uncovered"], len(plan["pairings"])) == (True, [], 2)
    assert plan["figures"]["rides"] == 1


def test_a_repeating_week_wraps_round_its_end(crewdesk, solve, write, tmp_path):
    week = write("week.csv", rows("OUT HKG TPE 7 18:00 20:00", BACK))
    project = tmp_path / "week.crewdesk"
    plan = solve(week, "--repeat", "weekly", "--save", project)
    assert trips(plan) == ["OUT | BACK+"]
    assert not any(plan["pairings"][0][end] for end in ("open_start", "open_end"))
    assert crewdesk("report", project, "-o", tmp_path / "legs.csv").code == 0
    for file in write("plan.json", plan), tmp_path / "legs.csv":
        checked = crewdesk("check", week, file, "--repeat", "weekly", "--json").json
        assert (checked["legal"], trips(checked)) == (True, trips(plan))
        assert checked["pairings"][0]["name"] == "HKG001"


MONTH = rows(
    *(f"OUT{day} HKG TPE {day} 18:00 20:00" for day in (7, 14, 21)),
    *(f"BACK{day} TPE HKG {day} 11:00 13:00" for day in (8, 15, 22)),
    "EXTRA HKG MNL 16 08:00 10:00",
    "EXTRA2 MNL HKG 16 11:00 13:00",
)


def test_a_week_is_picked_from_a_month_and_rolled_out_over_it(crewdesk, solve, write):
    month = write("month.csv", MONTH)
    refused = crewdesk("solve", month, "--repeat", "weekly")
    assert (refused.code, "over 16 days" in refused.err, "--week" in refused.err) == (2, True, True)
    week = solve(month, "--repeat", "weekly", "--week", "2027-03-08")
    assert trips(week) == ["OUT14 | BACK8+"]

    rolled = crewdesk("roll-out", month, write("week.json", week), "--json").json
    names = [pairing["name"] for pairing in rolled["pairings"]]
    assert (sorted(names), rolled["regular_share"]) == (["HKG001"] * 3 + ["HKG002"], 0.75)
    assert crewdesk("check", month, write("month.json", rolled)).code == 0


def test_a_week_of_its_own_is_rolled_out_with_was(crewdesk, solve, write):
    month, week = (
        write("month.csv", MONTH),
        write("week.csv", rows("O HKG TPE 7 18:00 20:00", BACK)),
    )
    plan = write("week.json", solve(week, "--repeat", "weekly"))
    assert "Give the week's own schedule with --was" in crewdesk("roll-out", month, plan).err
    assert "75.0% of the flying is regular" in crewdesk("roll-out", month, plan, "--was", week).out


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--fleet 777", "No flight is of fleet 777. Choose among 320 and 737."),
        ("--fleet ,", "--fleet: ',' names no fleet"),
        ("--relief", "No flight has three or four pilots"),
        ("--week 2027-05-01", "Give a day from 2027-03-01 to 2027-03-01"),
        ("--week May", "'May' is not a date"),
        ("--deadheads none.csv", "none.csv"),
        ("--deadheads plan.json", "plan.json is JSON, not a schedule"),
    ],
)
def test_a_flag_that_fits_no_flight_is_refused(crewdesk, write, flags, words):
    ran = crewdesk("solve", write("both.csv", rows(OUT, BACK)), *flags.split())
    assert (ran.code, ran.out) == (2, "")
    assert words in ran.err

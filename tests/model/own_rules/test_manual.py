"""The manual's words are the code's, and each of its examples does what it says."""

import re
import tomllib
from datetime import datetime, timedelta

import pytest

from crewdesk.model.evaluation.evaluator import evaluate
from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.own_rules.examples import examples
from crewdesk.model.pairing import Leg, Pairing
from crewdesk.model.schedule.flights import Flight, Schedule
from crewdesk.model.schedule.zones import zone_of
from crewdesk.model.settings.settings import Settings
from tests.model.own_rules.manual import PAGE, regenerated
from tests.model.own_rules.trips import caught

MANUAL = PAGE.read_text(encoding="utf-8")
EXAMPLES = {
    next(iter(values.values()))[0]["name"]: values
    for values in map(tomllib.loads, re.findall(r"```toml\n(.*?)```", MANUAL, re.DOTALL))
}
EARLY = "BOS 6:30 8:00 JFK | 30:30 32:00 BOS | "
# For each example: pairings with a {} in them, a filling that it catches, one that it just does
# not, and the price. Hours run from Monday's midnight in Boston; * is a deadhead.
CASES = {
    "Nothing after a red-eye": ("BOS 1:00 {} JFK 4:00 5:00 BOS", "3:01", "3:00", None),
    "An hour to connect in Seattle": ("BOS 8:00 14:00 SEA {} 20:00 BOS", "14:59", "15:00", 250),
    "Time for customs": ("YYZ 8:00 9:30 JFK {} 12:00 BOS", "10:59", "11:00", None),
    "No long layover abroad": ("BOS 8:00 9:30 YYZ | {} 43:00 BOS", "41:01", "41:00", None),
    "Overtime after ten hours": ("BOS 8:00 12:00 JFK 13:00 {} BOS", "16:45", "16:30", 30),
    "Two sectors at night": ("BOS {} 7:00 JFK 8:00 9:00 BOS 10:00 11:00 JFK", "5:59", "6:00", None),
    "Twelve hours off after a long day": (
        "BOS 8:00 17:00 JFK | {} 40:00 BOS",
        "30:29",
        "30:30",
        None,
    ),
    "No early start after a late finish": (
        "BOS 20:00 24:00 JFK | {} 40:00 BOS",
        "36:59",
        "37:00",
        None,
    ),
    "No more than two early starts": (EARLY + "{} 57:00 JFK", "54:59", "55:00", None),
    "Avoid four-day trips from Boston": (EARLY + "70:00 {} JFK", "71:30", "71:29", 500),
    "Home by Friday evening": ("BOS 104:00 105:00 JFK 112:00 {} BOS", "113:31", "113:30", 150),
    "Little deadheading": ("BOS 8:00 10:00 JFK* 11:00 {} BOS*", "13:20", "13:00", 20),
    "Few one-day trips": (EARLY + "55:00 56:00 JFK;{}", "BOS 8:00 9:00 JFK", "", None),
    "Crews to spare": ("BOS 8:00 9:00 JFK;" * 40 + "{}", "BOS 8:00 9:00 JFK", "", None),
}


def moment(time, airport):
    hour, minute = map(int, time.split(":"))
    start = datetime.fromisoformat("2027-03-01T00:00-05:00") + timedelta(hours=hour, minutes=minute)
    return datetime.fromisoformat(start.astimezone(zone_of(airport, {})).isoformat())


def evaluated(text, values):
    flights, pairings = [], []
    for route in filter(None, text.split(";")):
        at, duties = route[:3], []
        for duty in route[3:].split("|"):
            duties.append([])
            for leaves, lands, to, star in re.findall(r"(\S+) (\S+) ([A-Z]{3})(\*?)", duty):
                times = moment(leaves, at), moment(lands, to)
                flights.append(Flight(f"F{len(flights)}", at, to, *times))
                duties[-1].append(Leg(flights[-1].id, bool(star)))
                at = to
        pairings.append(Pairing(route[:3], tuple(map(tuple, duties))))
    settings = Settings.checked(values).changed({"rules.briefing": 60, "rules.debriefing": 30})
    settings = settings.changed({"bases": [pairings[0].base]})
    return evaluate(Schedule(tuple(flights)), Plan(tuple(pairings), settings))


def test_the_manual_has_not_drifted():
    assert regenerated(MANUAL) == MANUAL, "Run python -m tests.model.own_rules.manual"


def test_the_manual_and_the_window_have_the_same_examples():
    loaded = map(Settings.checked, EXAMPLES.values())
    printed = [each for its in loaded for each in (*its.own_rules, *its.plan_limits)]
    assert printed == [example.written for example in examples()]
    assert list(CASES) == list(EXAMPLES)


@pytest.mark.parametrize("name", CASES)
def test_an_example_catches_what_it_should(name):
    text, catches, spares, price = CASES[name]
    for filling in (catches, spares):
        evaluation = evaluated(text.format(filling), EXAMPLES[name])
        broken = name in [violation.rule for violation in evaluation.violations]
        expected = (price is None, price or 0) if filling == catches else (False, 0)
        assert (broken, evaluation.bill.own_rules) == expected


def test_every_condition_in_the_text_runs():
    section = MANUAL[MANUAL.index("## Conditions") : MANUAL.index("## Words")]
    table, remarks = section.split("\n\n- ", 1)
    conditions = re.findall("`(.+?)`", table) + re.findall("`([^`\n]+ [<>] .+?)`", remarks)
    assert len(conditions) > 25
    assert sum(bool(caught("duty", condition)) for condition in conditions) > 10

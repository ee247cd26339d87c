"""Limits on a whole plan, just kept and just broken."""

from dataclasses import replace

import pytest

from crewdesk.model.evaluation.evaluator import evaluate
from tests.support import flight, pairing, plan, schedule

FLIGHTS = schedule(
    flight("A", "HKG-TPE", "8:00", "9:00"),
    flight("B", "TPE-HKG", "10:00", "11:00"),
    flight("C", "HKG-TPE", "12:00", "13:00"),
    flight("D", "TPE-HKG", "33:00", "34:00"),
    flight("E", "HKG-TPE", "156:00", "157:00"),
    flight("F", "TPE-HKG", "158:00", "159:00"),
    flight("G", "TPE-HKG", "12:00", "13:00"),
    flight("H", "HKG-TPE", "14:00", "15:00"),
)


def faults(limit, changes=None, pairings=("A B", "C | D", "E F")):
    limits = [
        {"name": "Off", "when": "true", "highest": 0, "enabled": False},
        {"name": "L"} | limit,
    ]
    changes = {"bases": ["HKG", "TPE"], "plan_limits": limits} | (changes or {})
    evaluation = evaluate(FLIGHTS, plan(*pairings, pairing("G H", "TPE"), changes=changes))
    return [each.message for each in evaluation.violations if each.rule in ("L", "Off")]


@pytest.mark.parametrize(
    ("limit", "bases"),
    [
        ({"highest": 1}, []),
        ({"highest": 2 / 3}, ["TPE"]),
        ({"highest": 0.66}, ["HKG", "TPE"]),
        ({"highest": 0.66, "base": "HKG"}, ["HKG"]),
        ({"lowest": 2 / 3}, []),
        ({"lowest": 0.67}, ["HKG"]),
    ],
)
def test_a_share_of_each_bases_pairings(limit, bases):
    assert [fault[:3] for fault in faults({"when": "days == 1"} | limit)] == bases


def test_the_words_of_a_missed_share():
    assert faults({"when": "days == 1", "highest": 0.3, "base": "HKG"}) == [
        "HKG has 2 of 3 pairings (66.7%); the limit “L” is at most 30%."
    ]


def test_the_most_crews_away():
    assert faults({"most_crews_away": 2}) == []
    assert faults({"most_crews_away": 1}) == [
        "HKG has 2 crews away on Mon 1 Mar; the limit “L” is at most 1."
    ]


def test_a_repeating_week_counts_the_crews_that_wrap_round():
    wraps = pairing("E | B")
    wraps = replace(wraps, duties=(wraps.duties[0], (replace(wraps.duties[1][0], week=1),)))
    assert faults({"most_crews_away": 1}, {"practice.repeat": "weekly"}, ("C | D", wraps)) == [
        "HKG has 2 crews away on Mondays; the limit “L” is at most 1."
    ]

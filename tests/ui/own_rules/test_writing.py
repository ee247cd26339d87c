"""Completion, and the text that the lists make."""

import pytest

from crewdesk.model.own_rules.language.checking import read_condition
from crewdesk.model.own_rules.language.kinds import SAMPLES, Kind
from crewdesk.model.own_rules.language.vocabulary import WORDS
from crewdesk.ui.own_rules.writing import clauses
from crewdesk.ui.own_rules.writing.completion import offers

NAMES = {Kind.AIRPORT: ["BOS", "SAN", "SEA"], Kind.WEEKDAY: ["Sat", "Sun"]}


@pytest.mark.parametrize(
    ("scope", "typed", "completed"),
    [
        ("duty", "flights > 2 and PER", "flights > 2 and period"),
        ("duty", "fdp", "period"),
        ("duty", "period > 10:00 a", "period > 10:00 and "),
        ("duty", "not re", "not report"),
        ("duty", "previous_duty.last_leg.dea", "previous_duty.last_leg.deadhead"),
        ("connection", "inb", "inbound."),
        ("connection", "airport = se", 'airport = "SEA"'),
        ("connection", "airport != ba", "airport != base"),
        ("connection", 'airport not in ["BOS", "S', 'airport not in ["BOS", "SAN"'),
        ("duty", 'weekday between "Sat" and su', 'weekday between "Sat" and "Sun"'),
        ("pairing", "cou", "count("),
        ("pairing", "count(", "count(duties"),
        ("pairing", "count(duties w", "count(duties where "),
        ("pairing", "count(duties where per", "count(duties where period"),
        (
            "pairing",
            "any(duties where any(legs where (dep",
            "any(duties where any(legs where (departure",
        ),
        ("pairing", "any(legs where deadhead) or ti", "any(legs where deadhead) or time_away"),
        ("pairing", "max(per", "max(period"),
        ("pairing", "max(period of d", "max(period of duties"),
    ],
)
def test_the_first_offer(scope, typed, completed):
    start, found = offers(typed, scope, lambda kind: NAMES.get(kind, []))
    assert typed[:start] + found[0].text == completed


@pytest.mark.parametrize("typed", ["period > 10", 'period > "pe', "nowhere.pe", "zzz"])
def test_nothing_is_offered_where_nothing_fits(typed):
    assert offers(typed, "duty", lambda kind: [])[1] == []


@pytest.mark.parametrize("scope", ["connection", "duty", "pairing"])
def test_every_choice_from_the_lists_makes_a_condition(scope):
    for part in clauses.parts_of(scope):
        for word in WORDS[part.scope].values():
            value = SAMPLES[word.kind].strip('"')
            for test in clauses.tests_for(word.kind):
                text = clauses.clause(part, "more than 2 of", word, test, value, value)
                assert word.name in text and read_condition(text, scope).tree


def test_several_names_make_a_list():
    itself, airport = clauses.parts_of("connection")[0], WORDS["connection"]["airport"]
    assert (
        clauses.clause(itself, "", airport, "is not", "sea, 'PDX'")
        == 'airport not in ["SEA", "PDX"]'
    )
    assert clauses.clause(itself, "", airport, "is", "base") == "airport == base"


@pytest.mark.parametrize(
    ("so_far", "join", "whole"),
    [
        (" ", "and", "c"),
        ("a or b", "and", "(a or b) and c"),
        ("(a or b)", "and", "(a or b) and c"),
        ("(a and d) or b", "and", "((a and d) or b) and c"),
        ("a and b", "or", "a and b or c"),
    ],
)
def test_a_clause_joins_the_whole_condition(so_far, join, whole):
    assert clauses.extended(so_far, join, "c") == whole

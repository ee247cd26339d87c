"""The text of a rule: what is understood, and what a mistake says."""

import random
import re

import pytest

from crewdesk.model.own_rules.language.checking import read_condition, read_price
from crewdesk.model.own_rules.language.kinds import SAMPLES, Group, Kind
from crewdesk.model.own_rules.language.mistake import Mistake
from crewdesk.model.own_rules.language.tokens import KEYWORDS, LONGEST_TEXT
from crewdesk.model.own_rules.language.vocabulary import ALSO_CALLED, FUNCTIONS, WORDS, reachable
from crewdesk.model.settings.declaration import SettingsError
from crewdesk.model.settings.settings import Settings


def tree(text, scope="duty"):
    return read_condition(text, scope).tree


def mistake(text, scope="duty"):
    with pytest.raises(Mistake) as caught:
        read_condition(text, scope)
    return caught.value


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("period > 10:30", "period > 630"),
        ("PERIOD ≥ 10:30 AND Not Red_Eye", "period >= 630 and not red_eye"),
        ("origin = “sea”", 'origin == "SEA"'),
        ("origin <> 'SEA'", 'origin != "SEA"'),
        ("red_eye or is_first and is_last", "red_eye or (is_first and is_last)"),
        ("not period > 600", "not (period > 600)"),
        ("period - block - 60 > 2 × 30 + 1", "((period - block) - 60) > ((2 * 30) + 1)"),
        ("1 < flights <= 3", "1 < flights and flights <= 3"),
        ("period between 8:00 and 9:00", "period >= 480 and period <= 540"),
        ("report between 22:00 and 05:00", "report >= 22:00 or report <= 05:00"),
        ("report not between 22:00 and 05:00", "report < 22:00 and report > 05:00"),
        ('weekday in ("sat", "SUNDAY")', 'weekday in ["Sat", "Sun"]'),
        ("date == 2027-12-25", 'date == "2027-12-25"'),
        ('"SEA" == origin', '"SEA" == first_leg.origin'),
        ("previous_duty.origin == base", "previous_duty.first_leg.origin == base"),
        ("period\n  >\N{NO-BREAK SPACE}600", "period > 600"),
    ],
)
def test_two_ways_to_write_the_same(one, other):
    assert tree(one) == tree(other)


@pytest.mark.parametrize("scope", WORDS)
def test_every_word_can_be_compared_with_a_value_of_its_kind(scope):
    for name, word in reachable(scope).items():
        assert not read_condition(f"{name} == {SAMPLES[word.kind]}", scope).doubts
        other = SAMPLES[Kind.DATE if word.kind is not Kind.DATE else Kind.MINUTES]
        assert f"is {word.kind}" in mistake(f"{name} == {other}", scope).message


def test_other_names_lead_to_words():
    assert set(ALSO_CALLED) <= {name for words in WORDS.values() for name in words}


@pytest.mark.parametrize(
    ("scope", "text", "place", "said", "remedy"),
    [
        ("duty", "flights > 2 and perod > 600", "perod", "Did you mean “period”?", "period"),
        ("duty", "fdp > 600", "fdp", "Did you mean “period”?", "period"),
        ("duty", "time_away > 600", "time_away", "rule on pairings", None),
        ("duty", "departure < 06:00", "departure", "any(legs where departure", ""),
        ("pairing", "legs > 3", "legs", "“flights”", "flights"),
        ("connection", "inbound.redeye", "inbound.redeye", "inbound.red_eye", "inbound.red_eye"),
        ("connection", "inbound", "inbound", "inbound.origin", ""),
        ("connection", "airport == SEA", "SEA", "in quotes", '"SEA"'),
        ("connection", 'airport == "SEA', '"', "not closed", ""),
        ("connection", 'airport == "SEA" or "PDX"', '"PDX"', "its own comparison", ""),
        ("connection", 'airport == "SEA, PDX"', '"SEA, PDX"', "its own quotes", ""),
        ("connection", 'airport > "SEA"', ">", "==, != or in", ""),
        ("connection", "airport == 60", "60", "is an airport, but “60” is a number", ""),
        ("connection", 'minutes < "SEA"', '"SEA"', "is a length of time", ""),
        ("connection", "minutes + airport > 1", "airport", "A number or a time", ""),
        ("connection", 'country == "Canada"', '"Canada"', "two letters", ""),
        ("connection", "count(legs) > 1", "legs", "no parts", ""),
        ("duty", "fleet == 320", "320", "in quotes", '"320"'),
        ("duty", "report < 0600", "0600", "colon", "06:00"),
        ("duty", "period > 10h", "10h", "colon", "10:00"),
        ("duty", "period > 10 hours", "hours", "10:30", ""),
        ("duty", "period > 10:75", "10:75", "neither", ""),
        ("duty", "report < 25:00", "25:00", "time of day", ""),
        ("duty", "period", "period", "not a condition", ""),
        ("duty", "period >", "", "ends too soon", ""),
        ("duty", "(period > 600", "(", "not closed", ""),
        ("duty", "period > 600 adn red_eye", "adn", "“and”", "and"),
        ("duty", "period > 600 && red_eye", "&&", "“and”", " and "),
        ("duty", "period / 0 > 1", "0", "divides by zero", ""),
        ("duty", "period between 9:00 and 8:00", "period between 9:00 and 8:00", "lower one", ""),
        ("duty", 'weekday == "Satruday"', '"Satruday"', "not a weekday", '"Sat"'),
        ("duty", "date == 2027-02-30", "2027-02-30", "not a date", ""),
        ("duty", "count(duties) > 1", "duties", "legs, sits", None),
        ("pairing", "cout(duties) > 1", "cout", "“count”", "count"),
        ("pairing", "sum(duties) > 1", "sum(duties)", "sum(block of", ""),
        ("pairing", "count(duties where days > 1) > 1", "days", "A duty has no word", None),
        ("duty", '__import__("os")', "__import__", "no function", None),
    ],
)
def test_a_mistake_has_its_place_and_a_remedy(scope, text, place, said, remedy):
    found = mistake(text, scope)
    assert text[found.span.start : found.span.end] == place
    assert said in found.message
    assert remedy in (None, found.remedy)


def test_hours_written_as_minutes_are_doubted():
    (doubt,) = read_condition("period > 10", "duty").doubts
    assert (doubt.remedy, doubt.span) == ("10:00", (9, 11))
    assert not read_condition("flights > 10 and period > 45", "duty").doubts
    assert not read_condition("sit < 20", "connection").doubts


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("red_eye or " * 10**6, "the most is 2,000"),
        ("(" * 900 + "red_eye" + ")" * 900, "nested more than 30"),
        ("not " * 400 + "red_eye", "nested more than 30"),
        ("-" * 1900 + "1 > 0", "nested more than 30"),
        ("1" + "+1" * 900 + " > 0", "nested more than 30"),
        ("max(" * 250 + "1" + ",1)" * 250 + " > 0", "nested more than 30"),
        ("max(1" + ",1" * 900 + ") > 0", "two values"),
        ("period > " + "9" * 1900, "too large"),
        ("false == (" * 14 + "red_eye" + ") == true" * 14, "between two comparisons"),
        ("false < (" * 14 + "red_eye" + ") < true" * 14, "Compare it by =="),
    ],
    ids=range(10),
)
def test_limits_of_size(text, said):
    assert said in mistake(text).message


def test_a_long_flat_rule_is_understood():
    text = " or ".join(["flights == 1"] * 125)
    assert LONGEST_TEXT - 10 < len(text) <= LONGEST_TEXT
    assert len(tree(text).conditions) == 125


def test_random_text_gives_a_rule_or_a_clear_mistake():
    rng = random.Random(15)
    signs = [*KEYWORDS, *"()[],+-*/<>=", "==", "<=", *SAMPLES.values(), "0", *FUNCTIONS]
    signs += [group.value for group in Group]
    noise = "\0\n\t\\'\"“”{}%#$;:._é٣²１𝟙\ud800\u202e0123456789ae"
    sound = [
        'not red_eye and (period - 2 * block > 1:30 or origin in ["SEA", "PDX"])',
        "count(legs where departure between 22:00 and 05:00) >= max(1, flights / 2)",
        "sum(block of legs where deadhead) > minutes_within(02:00, 05:00) or date < 2027-03-01",
    ]
    understood = 0
    for _ in range(6000):
        scope = rng.choice(["connection", "duty", "duty", "pairing"])
        pool = rng.choice([signs, signs + list(reachable(scope)), noise])
        pieces = re.findall(r'"\w+"|[\w:.-]+|[<>=]+|\S', rng.choice([*sound, ""]))
        for _ in range(rng.randint(1, 2) if pieces else rng.randint(0, 12)):
            at = rng.randint(0, len(pieces))
            pieces[at : at + rng.randint(0, 2)] = rng.choices(pool, k=rng.randint(0, 1))
        text = rng.choice([" ", " ", " ", ""]).join(pieces)
        try:
            rng.choice([read_condition, read_condition, read_price])(text, scope)
            understood += 1
        except Mistake as found:
            assert 0 <= found.span.start <= found.span.end <= len(text), text
            assert found.message.isprintable() and found.message[-1] in ".?", text
            assert len(found.message) < 300, text
    assert 100 < understood < 3000


RULE = {"name": "Long days", "on": "duty", "when": "period > 10:00"}
WORDY = RULE | {"when": " or ".join(["flights == 1"] * 125)}
SHARE = {"name": "Turns", "when": "days == 1", "highest": 0.3}


@pytest.mark.parametrize(
    ("values", "name", "said"),
    [
        ({"own_rules": [RULE | {"when": "perod > 1"}]}, "1.when", "“Long days”, at character 1"),
        ({"own_rules": [RULE | {"price": "2 * base"}]}, "1.price", "“Long days”, at character 5"),
        ({"own_rules": [RULE | {"price": -1}]}, "1.price", "from 0 to"),
        ({"own_rules": [RULE | {"price": True}]}, "1.price", "from 0 to"),
        ({"own_rules": [RULE | {"price": float("nan")}]}, "1.price", "from 0 to"),
        ({"own_rules": [RULE | {"on": "leg"}]}, "1.on", "'connection', 'duty' or 'pairing'"),
        ({"own_rules": [RULE, RULE | {"name": "long days"}]}, "2.name", "Rename one"),
        ({"own_rules": [RULE] * 100_000}, "101", "the most is 100"),
        ({"own_rules": [WORDY | {"name": str(n)} for n in range(11)]}, "11", "20,000 characters"),
        ({"plan_limits": [SHARE] * 21}, "21", "the most is 20"),
        ({"plan_limits": [{"name": "Nothing"}]}, "1.when", "limits nothing"),
        ({"plan_limits": [SHARE | {"most_crews_away": 3}]}, "1.most_crews_away", "two limits"),
        ({"plan_limits": [SHARE | {"lowest": 0.5}]}, "1.lowest", "more than the highest"),
        ({"plan_limits": [SHARE | {"when": "period > 1"}]}, "1.when", "“Turns”"),
    ],
)
def test_settings_refuse_a_bad_rule_by_name(values, name, said):
    with pytest.raises(SettingsError) as caught:
        Settings.checked(values)
    ((place, message),) = caught.value.by_setting.items()
    assert place == f"{next(iter(values))}.{name}"
    assert said in message and len(message) < 300

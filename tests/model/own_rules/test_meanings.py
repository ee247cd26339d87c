"""What each word comes to, and what the evaluator makes of a rule."""

import pytest

from crewdesk.model.evaluation.evaluator import evaluate
from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.own_rules.known_names import idle_rules
from crewdesk.model.own_rules.language.names import flight_digits
from crewdesk.model.own_rules.language.vocabulary import WORDS
from crewdesk.model.settings.settings import Settings
from tests.model.own_rules.trips import SCHEDULE, TERMS, TRIP, caught, judged
from tests.support import flight, pairing, schedule

BASE = {"base": '"BOS"', "base_country": '"US"'}
LAST_LEG = {
    **{"origin": '"YVR"', "destination": '"BOS"', "international": "true", "red_eye": "true"},
    **{"origin_country": '"CA"', "destination_country": '"US"', "flight": '"b6 900"'},
    **{"flight_number": 900, "fleet": '"320"', "deadhead": "false", "block": "5:00"},
    **{"departure": "23:00", "arrival": "06:00", "base_departure": "01:00"},
    **{"base_arrival": "06:00", "weekday": '"Sat"', "date": "2027-03-06"},
}
LAYOVER = {
    **{
        "minutes": "30:10",
        "layover": "30:10",
        "is_rest": "true",
        "airport": '"SEA"',
        "country": '"US"',
    },
    **{"at_base": "false", "aircraft_change": "false"},
}
SIT = {"sit": 50, "minutes": 50, "is_rest": "false", "aircraft_change": "true"}
FIRST_DUTY = {
    **{"period": "9:20", "flights": 2, "sectors": 1, "deadheads": 1, "block": "7:00"},
    **{"flying": "4:30", "credit": "7:00", "report": "05:30", "release": "11:50"},
    **{"base_report": "05:30", "base_release": "14:50", "weekday": '"Fri"', "date": "2027-03-05"},
    **{"release_weekday": '"Fri"', "release_date": "2027-03-05", "night_minutes": 30},
    **{"red_eye": "false", "origin": '"BOS"', "destination": '"SEA"', "international": "false"},
    **{"fleet": '"320"', "aircraft_changes": 1, "layover_after": "30:10", "duty_number": 1},
    **{"is_first": "true", "is_last": "false"},
}
SECOND_DUTY = {
    **{"report": "18:00", "base_report": "21:00", "weekday": '"Sat"', "release_weekday": '"Sun"'},
    **{"release_date": "2027-03-07", "night_minutes": "8:00", "red_eye": "true"},
    **{"international": "true", "aircraft_changes": 0, "layover_before": "30:10"},
    **{"duty_number": 2, "is_first": "false", "is_last": "true"},
}
PAIRING = {
    **{"days": 3, "duties": 2, "layovers": 1, "time_away": "49:00", "flights": 4, "sectors": 3},
    **{"deadheads": 1, "block": "13:00", "flying": "10:30", "credit": "13:00"},
    **{"night_minutes": "8:30", "aircraft_changes": 1, "report": "05:30", "release": "06:30"},
    **{"base_report": "05:30", "base_release": "06:30", "weekday": '"Fri"', "date": "2027-03-05"},
    **{"release_weekday": '"Sun"', "release_date": "2027-03-07", "red_eye": "true"},
    **{"international": "true", "fleet": '"320"'},
}


def test_every_word_has_a_worked_figure():
    worked = LAST_LEG, LAYOVER | SIT, FIRST_DUTY | SECOND_DUTY, PAIRING
    for scope, figures in zip(("leg", "connection", "duty", "pairing"), worked, strict=True):
        assert set(figures | BASE) == set(WORDS[scope])


@pytest.mark.parametrize(
    ("on", "prefix", "figures", "at"),
    [
        ("pairing", "last_duty.last_leg.", LAST_LEG, "A"),
        ("connection", "outbound.", LAST_LEG, "D"),
        ("connection", "", LAYOVER, "C"),
        ("connection", "", SIT, "B"),
        ("duty", "", FIRST_DUTY, "A"),
        ("duty", "previous_duty.", FIRST_DUTY, "C"),
        ("pairing", "first_duty.", FIRST_DUTY, "A"),
        ("duty", "", SECOND_DUTY, "C"),
        ("pairing", "", PAIRING, "A"),
    ],
)
def test_words(on, prefix, figures, at):
    for word, figure in (figures | BASE).items():
        assert at in caught(on, f"{prefix}{word} == {figure}"), word
        assert at not in caught(on, f"{prefix}{word} != {figure}"), word


@pytest.mark.parametrize(
    ("on", "when", "flights"),
    [
        ("connection", "true", "BCD"),
        ("connection", "minutes < 50", ""),
        ("connection", "minutes <= 50", "B"),
        ("connection", "sit > 1:00", "D"),
        ("connection", "layover < 99:00", "C"),
        ("connection", "inbound.arrival == 11:20 and inbound.base_arrival == 14:20", "C"),
        ("connection", "inbound.deadhead and inbound.fleet != outbound.fleet", "B"),
        ("connection", "country != base_country", "D"),
        ("connection", 'airport not in ["ORD", "XXX"]', "CD"),
        ("connection", 'inbound.flight == "UA345" or outbound.flight_number in [345]', "BC"),
        ("duty", "report between 17:00 and 05:30", "AC"),
        ("duty", "report between 18:01 and 05:29", ""),
        ("duty", 'weekday between "Sat" and "Mon"', "C"),
        ("duty", "minutes_within(23:00, 05:45) == 15", "A"),
        ("duty", "minutes_within(23:00, 05:45) == 6:45", "C"),
        ("duty", "count(sits) == 1 and max(minutes of sits) == 2:00", "C"),
        ("duty", "all(legs where not deadhead)", "C"),
        ("duty", "deadheads > 0 and block / deadheads == 7:00", "A"),
        ("pairing", "count(connections) == 3 and count(layovers) == 1 and count(sits) == 2", "A"),
        ("pairing", "sum(minutes of connections) == 0:50 + 30:10 + 2:00", "A"),
        ("pairing", "min(block of legs) == 1:00 and max(period of duties) == 9:30", "A"),
        ("pairing", "count(duties where any(legs where deadhead) and period > 0) == 1", "A"),
        ("pairing", "sum(count(legs) * duty_number of duties) == 6", "A"),
        ("pairing", "any(duties where is_last and layover_before > 30:00) and days == 3", "A"),
        ("pairing", "-max(days, 5) + min(days, 5) * 2 == 1", "A"),
    ],
)
def test_conditions(on, when, flights):
    assert caught(on, when) == flights


def test_no_comparison_holds_of_what_is_not_there():
    for test in ("< 99:00", "!= 5", "not in [5]", "not between 1 and 2", "* 0 + 1 > 0"):
        assert caught("duty", f"layover_before {test}") == "C"
        assert caught("duty", f"layover_after {test}") == "A"
    assert caught("duty", "not previous_duty.is_first") == "A"
    assert caught("pairing", "min(block of legs where block > 9:00) < 99:00") == ""
    assert caught("pairing", "sum(layover_after of duties) == 30:10") == "A"


def test_a_carried_in_crew_brings_its_totals_and_its_rest():
    crew = {"name": "K", "base": "BOS", "airport": "SEA", "duties": 2, "flights": 5}
    crew |= {"away_since": "2027-03-04T08:00-05:00", "released": "2027-03-06T04:00-08:00"}
    changes = {"practice.carried_in": [crew | {"last_duty": 400}]}
    options = {"changes": changes, "flown": pairing("C D", "BOS", "K")}
    assert caught("connection", "is_rest and minutes == 14:00", **options) == "C"
    assert caught("connection", "inbound.block > 0", **options) == "D"
    assert caught("duty", "not is_first and duty_number == 3", **options) == "C"
    assert caught("pairing", "duties == 3 and flights == 7 and days == 4", **options) == "C"


def test_prices_are_a_cost_term_by_rule():
    rules = [
        {"name": "Sits", "on": "connection", "when": "not is_rest", "price": 250},
        {"name": "Long", "on": "duty", "when": "true", "price": "2 * (period - 9:25)"},
        {"name": "Never", "on": "pairing", "when": "false", "price": 7},
        {"name": "Off", "on": "pairing", "when": "true", "enabled": False},
    ]
    plain = Settings().changed(TERMS)
    priced = evaluate(SCHEDULE, Plan((TRIP,), plain.changed({"own_rules": rules})))
    assert priced.own_prices == {"Sits": 500, "Long": 10, "Never": 0}  # 9:20 pays 0, not -10
    assert priced.cost == evaluate(SCHEDULE, Plan((TRIP,), plain)).cost + 510
    assert not priced.pairings[0].own.violations


def test_a_price_is_never_endless():
    huge = " * ".join(["1000000000"] * 20)
    rule = {"on": "pairing", "when": "true", "price": f"({huge}) * ({huge})"}
    assert judged(rule).bill.own_rules == 1e9


def test_a_broken_rule_is_called_by_its_name():
    rule = {"name": "Not in Seattle", "on": "connection", "when": 'airport == "SEA"'}
    violation = judged(rule).violations[-1]
    assert (violation.rule, violation.flight) == ("Not in Seattle", "C")
    assert violation.message == "The own rule “Not in Seattle” forbids the rest at SEA before C."


def test_division_by_zero_names_the_rule_or_the_limit():
    ratio = {"name": "Ratio", "on": "duty", "when": "true", "price": "block / deadheads"}
    (violation,) = judged(ratio).own.violations
    assert "“Ratio” divides by zero for the duty from C" in violation.message
    limit = {"name": "Odd", "when": "1 / (days - 3) > 0", "highest": 0.5}
    (violation,) = judged(changes={"plan_limits": [limit]}).own.violations
    assert "“Odd” divides by zero" in violation.message


@pytest.mark.parametrize(
    ("number", "digits"),
    [("UA123", 123), ("F9 0123", 123), ("9W7", 7), ("123A", 123), ("UAL12", 12), ("Ground", -1)],
)
def test_flight_digits(number, digits):
    assert flight_digits(number) == digits


def test_a_rule_that_names_what_the_schedule_lacks_is_pointed_out():
    def warnings(when, flights=SCHEDULE, **more):
        rule = {"name": "R", "on": "connection", "when": when} | more
        return [text for _, text in idle_rules(flights, Settings.checked({"own_rules": [rule]}))]

    sound = 'airport == "sea" and country == "CA" and inbound.flight == "UA12" and aircraft_change'
    assert warnings(sound) == []
    assert warnings('airport in ["SEA", "SAE"]') == [
        "“R” names SAE, which no flight has. Check it."
    ]
    assert warnings('airport == "SAE"', enabled=False) == []
    disguised = schedule(flight("F", "X01-X02", "8:00", "9:00"))
    assert "no flight has a tail" in warnings("aircraft_change", disguised)[0]
    assert "country is known" in warnings("inbound.international", disguised)[0]

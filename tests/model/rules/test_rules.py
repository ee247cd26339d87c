"""The rules that need no regulation, each at the last legal value and the first illegal one."""

from datetime import datetime, timedelta
from pathlib import Path

import pytest

from crewdesk.model.evaluation.evaluator import Evaluator, evaluate
from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.rules.rulebook import RULES
from crewdesk.model.schedule.flights import Flight
from crewdesk.model.settings.presets import preset
from tests.support import at, flight, pairing, plan, schedule, settings

EIGHT = 8 * 60
BRIEFINGS = 60 + 30


def shuttle(*spans, **fields):
    """F1, F2, ... back and forth between HKG and TPE, at these (departure, arrival) minutes."""
    routes = "HKG-TPE", "TPE-HKG"
    return [
        flight(f"F{n + 1}", routes[n % 2], *span, **{k: v[n] for k, v in fields.items()})
        for n, span in enumerate(spans)
    ]


def broken(flights, *pairings, changes=None):
    evaluation = evaluate(schedule(*flights), plan(*pairings, changes=changes))
    assert evaluation.legal == (not evaluation.violations)
    return [violation.rule for violation in evaluation.violations]


def with_sit(minutes, **fields):
    return shuttle((EIGHT, 600), (600 + minutes, 700 + minutes), **fields)


def with_rest(minutes, first_duty=190):
    arrival = EIGHT + first_duty - BRIEFINGS
    departure = arrival + BRIEFINGS + minutes
    return shuttle((EIGHT, arrival), (departure, departure + 100))


def duty_of(flights, start, period):
    """Short hops, then one last flight that makes up the period."""
    hops = [(start + 90 * n, start + 90 * n + 60) for n in range(flights)]
    hops[-1] = hops[-1][0], start + period - BRIEFINGS
    return shuttle(*hops), " ".join(f"F{n + 1}" for n in range(flights))


def days_of(*flights_a_day):
    spans, duties = [], []
    for day, flights in enumerate(flights_a_day):
        starts = [1440 * day + EIGHT + 90 * n for n in range(flights)]
        duties.append(" ".join(f"F{len(spans) + n + 1}" for n in range(flights)))
        spans += [(start, start + 60) for start in starts]
    return shuttle(*spans), " | ".join(duties)


def carried(**changes):
    crew = {
        "name": "Ann",
        "base": "TPE",
        "airport": "HKG",
        "away_since": at(-1440),
        "released": at(EIGHT - 60 - 720),
        "last_duty": 600,
        "duties": 1,
        "flights": 2,
    }
    return {"bases": ["HKG", "TPE"], "practice.carried_in": [crew | changes]}


def test_every_rule_has_a_test_of_its_name():
    tests = "".join(path.read_text("utf-8") for path in Path(__file__).parent.glob("test_*.py"))
    assert not [rule.name for rule in RULES if f"def test_{rule.name}" not in tests]


def test_base():
    flights, elsewhere = with_sit(60), pairing("F1 F2", base="TPE")
    assert broken(flights, elsewhere, changes={"bases": ["HKG", "TPE"]}) == []
    assert broken(flights, elsewhere) == ["base"]


@pytest.mark.parametrize(("text", "departure"), [("F1 F2", "11:00"), ("F1 | F2", "32:00")])
def test_continuity(text, departure):
    def flights(origin):
        arrival = departure.replace(":00", ":59")
        out = flight("F1", "HKG-TPE", "8:00", "10:00")
        return out, flight("F2", f"{origin}-HKG", departure, arrival)

    assert broken(flights("TPE"), text) == []
    assert broken(flights("KIX"), text) == ["continuity"]


@pytest.mark.parametrize(("legal", "illegal"), [(30, 29), (240, 241)])
def test_sit(legal, illegal):
    assert broken(with_sit(legal), "F1 F2") == []
    assert broken(with_sit(illegal), "F1 F2") == ["sit"]


@pytest.mark.parametrize("minimum", [20, 50])
def test_sit_at_an_airport_replaces_the_rules_minimum(minimum):
    changes = {"practice.min_sit_at": {"TPE": minimum, "HKG": 200}}
    assert broken(with_sit(minimum), "F1 F2", changes=changes) == []
    assert broken(with_sit(minimum - 1), "F1 F2", changes=changes) == ["sit"]


def test_sit_is_longer_only_between_known_and_different_tails():
    changes = {"practice.aircraft_change_sit": 55}
    assert broken(with_sit(55, tail="AB"), "F1 F2", changes=changes) == []
    assert broken(with_sit(54, tail="AB"), "F1 F2", changes=changes) == ["sit"]
    assert broken(with_sit(30, tail="AA"), "F1 F2", changes=changes) == []
    assert broken(with_sit(30, tail=["A", ""]), "F1 F2", changes=changes) == []


def test_flights_in_duty():
    assert broken(*days_of(3)) == []
    assert broken(*days_of(4)) == ["flights_in_duty"]


def test_flights_in_duty_count_rides():
    flights, _ = days_of(4)
    assert broken(flights, "F1 F2 F3 (F4)", "F4") == ["flights_in_duty"]


@pytest.mark.parametrize("flights", [1, 2, 3])
@pytest.mark.parametrize(
    ("first", "last", "limits"),
    [
        (7 * 60, 8 * 60 - 1, (780, 735, 690)),
        (8 * 60, 13 * 60 - 1, (840, 795, 750)),
        (13 * 60, 18 * 60 - 1, (780, 735, 690)),
        (18 * 60, 22 * 60 - 1, (720, 675, 630)),
        (22 * 60, 31 * 60 - 1, (660, 615, 570)),
    ],
)
def test_duty_period(first, last, limits, flights):
    for start in first, last:
        assert broken(*duty_of(flights, start, limits[flights - 1])) == []
        assert broken(*duty_of(flights, start, limits[flights - 1] + 1)) == ["duty_period"]


def test_duty_period_read_at_report_time():
    changes = {"rules.table_time": "report"}
    assert broken(*duty_of(2, 9 * 60, 795), changes=changes) == []
    assert broken(*duty_of(2, 9 * 60 - 1, 736), changes=changes) == ["duty_period"]


@pytest.mark.parametrize(
    ("airport", "departure", "report", "limit"),
    [
        ("SCL", "2027-04-03T23:30-04:00", "2027-04-03T23:30-03:00", 600),  # clocks went back
        ("SCEL", "2027-09-05T01:30-03:00", "2027-09-04T23:30-04:00", 600),  # and forward
        ("SCL", "2027-04-03T23:30-05:00", "2027-04-03T22:30-05:00", 660),  # not Santiago's clock
        ("SCL", "2027-04-03T23:30", "2027-04-03T22:30", 660),
    ],
)
def test_the_report_is_on_the_clock_in_force_then(airport, departure, report, limit):
    leaves = datetime.fromisoformat(departure)
    flights = schedule(Flight("F1", airport, "HKG", leaves, leaves + timedelta(hours=2)))
    on_local_time = {"rules": preset("far117"), "rules.regulation": "none"}
    evaluation = evaluate(flights, plan("F1", changes=on_local_time))
    (duty,) = evaluation.pairings[0].timed.duties
    assert (duty.report_time.isoformat(timespec="minutes"), duty.limit) == (report, limit)


def test_the_release_is_on_the_clock_in_force_then():
    lands = datetime.fromisoformat("2027-03-14T01:45-07:00")
    flights = schedule(Flight("F1", "HKG", "DEN", lands - timedelta(hours=2), lands))
    (duty,) = evaluate(flights, plan("F1")).pairings[0].timed.duties
    assert duty.release_time.isoformat(timespec="minutes") == "2027-03-14T03:15-06:00"


def test_duty_period_without_the_debriefing():
    changes = {"rules.limit_includes_debriefing": False}
    assert broken(*duty_of(2, EIGHT, 795 + 30), changes=changes) == []
    assert broken(*duty_of(2, EIGHT, 795 + 31), changes=changes) == ["duty_period"]


@pytest.mark.parametrize(("report", "limit"), [(5 * 60, 540), (20 * 60 - 1, 540), (20 * 60, 480)])
def test_flying_time(report, limit):
    def flying(minutes):
        start = report + 60
        return shuttle((start, start + 200), (start + 230, start + 30 + minutes))

    changes = {"rules": preset("far117")}
    assert broken(flying(limit), "F1 F2", changes=changes) == []
    assert broken(flying(limit + 1), "F1 F2", changes=changes) == ["flying_time"]


@pytest.mark.parametrize(
    ("duty", "legal", "illegal"), [(720, 720, 719), (721, 840, 839), (190, 2160, 2161)]
)
def test_rest(duty, legal, illegal):
    assert broken(with_rest(legal, duty), "F1 | F2") == []
    assert broken(with_rest(illegal, duty), "F1 | F2") == ["rest"]


@pytest.mark.parametrize(
    ("base", "duty", "least"),
    [("HKG", 300, 600), ("HKG", 655, 655), ("TPE", 300, 720), ("TPE", 750, 750)],
)
def test_rest_by_the_duty_before_and_at_base(base, duty, least):
    changes, trip = {"rules": preset("easa"), "bases": ["HKG", "TPE"]}, pairing("F1 | F2", base)
    assert broken(with_rest(least, duty), trip, changes=changes) == []
    assert broken(with_rest(least - 1, duty), trip, changes=changes) == ["rest"]


def test_layover_station():
    def barred(airport, flights, text):
        return broken(flights, text, changes={"practice.no_layover_at": [airport]})

    assert barred("HKG", with_rest(800), "F1 | F2") == []
    assert barred("TPE", with_sit(60), "F1 F2") == []
    assert barred("TPE", with_rest(800), "F1 | F2") == ["layover_station"]


def test_layover_station_at_own_base():
    changes = {"practice.no_layover_at_base": True, "bases": ["HKG", "TPE"]}
    assert broken(with_rest(800), "F1 | F2", changes=changes) == []
    assert broken(with_rest(800), pairing("F1 | F2", "TPE"), changes=changes) == ["layover_station"]


def test_duties_in_pairing():
    changes = {"rules.max_time_away": 9000}
    assert broken(*days_of(*[1] * 5), changes=changes) == []
    assert broken(*days_of(*[1] * 6), changes=changes) == ["duties_in_pairing"]


def test_flights_in_pairing():
    assert broken(*days_of(3, 3, 3, 2, 1)) == []
    assert broken(*days_of(3, 3, 3, 3, 1)) == ["flights_in_pairing"]
    assert broken(*days_of(3, 3, 3, 3, 3), changes={"rules.max_flights_in_pairing": 0}) == []


def test_time_away():
    def away(minutes):
        spans = [(EIGHT + 1750 * n, EIGHT + 1750 * n + 60) for n in range(5)]
        return shuttle(*spans[:4], (spans[4][0], EIGHT + minutes - BRIEFINGS))

    assert broken(away(7200), "F1 | F2 | F3 | F4 | F5") == []
    assert broken(away(7201), "F1 | F2 | F3 | F4 | F5") == ["time_away"]


def test_one_fleet():
    apart = {"practice.fleets_apart": True}
    assert broken(with_sit(60, fleet="AB"), "F1 F2") == []
    assert broken(with_sit(60, fleet="AA"), "F1 F2", changes=apart) == []
    assert broken(with_sit(60, fleet="AB"), "F1 F2", changes=apart) == ["one_fleet"]


def test_forbidden_connection():
    changes = {"requests.forbidden": [("F1", "F2")]}
    assert broken(with_sit(60), "F1", "F2", changes=changes) == []
    assert broken(with_sit(60), "F1 F2", changes=changes) == ["forbidden_connection"]
    assert broken(with_rest(800), "F1 | F2", changes=changes) == ["forbidden_connection"]


def test_required_connection():
    changes = {"requests.required": [("F1", "F2")]}
    assert broken(with_sit(60), "F1 F2", changes=changes) == []
    assert broken(with_rest(800), "F1 | F2", changes=changes) == []
    assert set(broken(with_sit(60), "F1", "F2", changes=changes)) == {"required_connection"}


def test_carried_in_base():
    assert broken(with_sit(60), pairing("F1 F2", "TPE", "Ann"), changes=carried()) == []
    assert broken(with_sit(60), pairing("F1 F2", "HKG", "Ann"), changes=carried()) == [
        "carried_in_base"
    ]


@pytest.mark.parametrize(
    ("rule", "field", "legal", "illegal"),
    [
        ("continuity", "airport", "HKG", "KIX"),
        ("rest", "released", at(EIGHT - 60 - 720), at(EIGHT - 60 - 719)),
        ("rest", "last_duty", 720, 721),
        ("duties_in_pairing", "duties", 4, 5),
        ("flights_in_pairing", "flights", 10, 11),
        ("time_away", "away_since", at(790 - 7200), at(790 - 7201)),
        ("one_fleet", "fleet", "", "A330"),
        ("known_crew", "name", "Ann", "Bo"),
    ],
)
def test_a_carried_in_crew_brings_its_past(rule, field, legal, illegal):
    def rules_broken(value):
        changes = carried(**{field: value}) | {"practice.fleets_apart": True}
        return set(broken(with_sit(60), pairing("F1 F2", "TPE", "Ann"), changes=changes))

    assert rules_broken(legal) == set()
    assert rules_broken(illegal) == {rule}


def test_a_carried_in_crew_flies_one_pairing():
    first, second = pairing("F1 F2", "TPE", "Ann"), pairing("(F1) (F2)", "TPE", "Ann")
    assert broken(with_sit(60), first, "(F1) (F2)", changes=carried()) == []
    assert broken(with_sit(60), first, second, changes=carried()) == ["carried_in_once"]


def test_each_flight_has_one_operator():
    assert broken(with_sit(60), "F1 F2", "(F1)") == []
    assert broken(with_sit(60), "F1 F2", "F1") == ["one_operator"]
    assert broken(with_sit(60), "(F1) F2") == ["covered"]
    assert broken(with_sit(60), "F2") == ["covered"]


def test_a_locked_pairing_is_kept_exactly():
    changes = {"requests.locked": [pairing("F1 F2")]}
    assert broken(with_sit(60), "F1 F2", changes=changes) == []
    assert broken(with_sit(60), "F1", "F2", changes=changes) == ["locked"]
    assert broken(with_sit(60), "F1 (F2)", "F2", changes=changes) == ["locked"]


def test_an_edit_gives_up_the_lock_on_what_it_changes_and_no_other():
    flights, absent = schedule(*with_sit(60)), pairing("(F2)")
    solved = plan("F1 F2", changes={"requests.locked": [pairing("F1 F2"), absent]})
    edited = solved.edited((pairing("F1"), pairing("F2")))
    evaluation = Evaluator(flights, solved.settings).evaluate(edited)
    assert list(map(str, evaluation.violations)) == ["The plan lacks the locked pairing F2."]
    assert evaluation.settings.requests.locked == (absent,)


def test_a_pairing_has_flights_of_the_schedule():
    assert broken(with_sit(60), "F1 F2", "F9") == ["known_flight"]
    assert broken(with_sit(60), "F1 F2 |") == ["empty_duty"]


@pytest.mark.parametrize(
    ("legal", "illegal"),
    [({"lowest": 0.25}, {"lowest": 0.26}), ({"highest": 0.25}, {"highest": 0.24})],
)
def test_a_base_keeps_to_its_share_of_the_flying(legal, illegal):
    def rules_broken(share):
        changes = {"bases": ["HKG", "TPE"], "practice.base_shares": {"HKG": share}}
        flights = shuttle((EIGHT, EIGHT + 100), (700, 1000))
        return broken(flights, "F1", pairing("F2", "TPE"), changes=changes)

    assert rules_broken(legal) == []
    assert rules_broken(illegal) == ["base_share"]


@pytest.mark.parametrize(
    ("changes", "longest", "numbers"),
    [
        ({}, 840 - BRIEFINGS, ["14:01", "14:00"]),
        ({"rules": preset("far117")}, 540, ["9:01", "9:00"]),
        ({"rules.max_time_away": 300}, 300 - BRIEFINGS, ["5:01", "5:00"]),
    ],
)
def test_a_flight_that_fits_no_duty_is_uncovered_with_the_numbers(changes, longest, numbers):
    def left_out(block):
        flights = schedule(*shuttle((EIGHT, EIGHT + block)))
        return evaluate(flights, Plan((), settings(changes)))

    assert left_out(longest).warning == "Not legal: 1 open flight"
    too_long = left_out(longest + 1)
    assert too_long.legal
    assert too_long.warning == "1 unflyable flight"
    assert all(number in too_long.uncovered[0].reason for number in numbers)


def test_a_broken_rule_is_named_with_its_pairing_and_numbers():
    evaluation = evaluate(schedule(*with_sit(29)), plan("(F1)", "F1 F2"))
    assert list(map(str, evaluation.violations)) == [
        "Pairing 2: The sit before F2 is 0:29; the minimum is 0:30."
    ]
    assert evaluation.warning == "Not legal: 1 broken rule"

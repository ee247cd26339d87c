"""Settings that can't be, or can't all be, are refused by name and value."""

import pickle
from datetime import date

import pytest

from crewdesk.model.settings.declaration import SettingsError
from crewdesk.model.settings.settings import Settings
from tests.support import at, flight, schedule, settings

FLIGHTS = schedule(
    flight("F1", "TPE-HKG", "8:00", "10:00"), flight("F2", "HKG-KIX", "11:00", "14:00")
)
ANN = {
    "name": "Ann",
    "base": "HKG",
    "airport": "TPE",
    "away_since": at(-900),
    "released": at(-400),
    "last_duty": 500,
    "duties": 1,
    "flights": 1,
}
ROW = {"start": "00:00", "limits": [600, 600, 600]}


@pytest.mark.parametrize(
    ("name", "value", "blamed", "shown"),
    [
        ("rules.min_sit", 241, "rules.min_sit", "241"),
        ("rules.max_rest", 700, "rules.min_rest", "700"),
        ("rules.max_rest", 800, "rules.min_rest_after_long_duty", "840"),
        ("rules.min_rest_at_base", 2161, "rules.min_rest_at_base", "2161"),
        ("rules.max_time_away", 90, "rules.max_time_away", "90"),
        ("rules.max_flights_in_duty", 4, "rules.max_flights_in_duty", "only 3"),
        ("rules.duty_table", [], "rules.duty_table", "empty"),
        ("rules.duty_table", [ROW, ROW | {"start": "0:00"}], "rules.duty_table", "00:00"),
        ("rules.duty_table", [ROW | {"start": "24:00"}], "rules.duty_table.1.start", "24:00"),
        ("rules.briefing", -1, "rules.briefing", "-1"),
        ("rules.briefing", 1.5, "rules.briefing", "1.5"),
        ("rules.briefing", True, "rules.briefing", "True"),
        ("rules.minsit", 30, "rules.minsit", "min_sit"),
        ("costs.fixed", float("nan"), "costs.fixed", "nan"),
        ("costs.waiting", [(60, 1), (60, 2)], "costs.waiting", "rising"),
        ("objective.weight", 1.01, "objective.weight", "1.01"),
        ("objective.model", "best", "objective.model", "rcpt"),
        ("solver.time_limit", 0, "solver.time_limit", "0"),
        ("bases", ["HKG", "hkg"], "bases", "HKG is listed twice"),
        ("bases", ["HKK"], "bases", "HKK"),
        ("practice.min_sit_at", {"TPE": 241}, "practice.min_sit_at.TPE", "241"),
        ("practice.aircraft_change_sit", 241, "practice.aircraft_change_sit", "241"),
        ("practice.base_shares", {"HKG": {"highest": 0.9}}, "practice.base_shares", "90%"),
        ("practice.base_shares", {"TPE": {}}, "practice.base_shares", "TPE"),
        (
            "practice.base_shares",
            {"HKG": {"lowest": 0.6}, "TPE": {"lowest": 0.6}},
            "practice.base_shares",
            "120%",
        ),
        (
            "practice.base_shares",
            {"HKG": {"lowest": 0.6, "highest": 0.5}},
            "practice.base_shares.HKG.lowest",
            "60%",
        ),
        ("practice.min_sit_at", {"tpe": 40, "TPE": 20}, "practice.min_sit_at", "TPE only once"),
        ("costs.hotels", {"TPE ": 40, "TPE": 20}, "costs.hotels", "TPE only once"),
        ("rules.max_sit", "4:00", "rules.max_sit", "times are in minutes"),
        ("requests.required", [("A", "B", "C")], "requests.required.1", "at most 2 in the list"),
        *(
            (
                "practice.carried_in",
                [ANN | {"away_since": moment}],
                "practice.carried_in.1.away_since",
                "Give a date and a time",
            )
            for moment in (20270227, "20270227", date(2027, 2, 27), "27/2/2027 9:00")
        ),
        ("practice.carried_in", [ANN, ANN], "practice.carried_in", "Ann"),
        (
            "practice.carried_in",
            [ANN | {"airport": "HKG"}],
            "practice.carried_in.1.airport",
            "its own base",
        ),
        ("practice.carried_in", [ANN | {"base": "KIX"}], "practice.carried_in", "KIX"),
        (
            "practice.carried_in",
            [ANN | {"released": at(-900)}],
            "practice.carried_in.1.released",
            "Ann",
        ),
    ],
)
def test_refused(name, value, blamed, shown):
    with pytest.raises(SettingsError) as raised:
        settings({name: value}).for_schedule(FLIGHTS)
    assert shown in raised.value.by_setting[blamed]


def test_a_list_with_a_bad_item_is_not_also_called_too_short():
    with pytest.raises(SettingsError) as raised:
        settings({"rules.duty_table": [ROW | {"limits": [13.5]}]})
    assert list(raised.value.by_setting) == ["rules.duty_table.1.limits.1"]


def test_equal_limits_do_not_contradict():
    assert settings({"rules.min_sit": 240, "rules.max_rest": 840}).rules.min_sit == 240


def test_the_default_base_is_the_busiest_airport():
    assert Settings().for_schedule(FLIGHTS).bases == ("HKG",)


def test_the_error_can_leave_the_solvers_process():
    error = pickle.loads(pickle.dumps(SettingsError({"rules.min_sit": "Too long."})))
    assert str(error) == "Setting rules.min_sit: Too long."

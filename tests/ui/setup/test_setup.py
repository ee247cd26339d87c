from collections import Counter
from dataclasses import replace

import pytest

from crewdesk.model.settings.pay_presets import pay_preset
from crewdesk.model.settings.presets import preset
from crewdesk.planning.project import Project
from crewdesk.ui.setup import offer, suggestions
from crewdesk.ui.setup.dialog import SetupDialog
from tests.support import flight, schedule, settings

SET_UP = offer.set_up  # before the planner takes its place
TWO_FLEETS = schedule(
    flight("F1", "DEN-ORD", "8:00", "10:20", fleet="320"),
    flight("F2", "DEN-SFO", "9:00", "11:40", fleet="320"),
    flight("F3", "MAD-LIS", "9:00", "10:20", fleet="E90"),
)


@pytest.fixture
def imports(planner, monkeypatch):
    monkeypatch.setattr(offer, "set_up", SET_UP)

    def run(flights):
        planner.document.set_schedule(flights, "Import")
        planner.document.imported.emit()
        planner.qtbot.wait(10)
        return next((d for d in planner.window.findChildren(SetupDialog) if d.isVisible()), None)

    return run


@pytest.mark.parametrize(
    ("departures", "bases"),
    [
        ({"HKG": 9, "TPE": 9}, ("HKG",)),
        ({"DEN": 500, "LAX": 40, "SFO": 30, "SEA": 20}, ("DEN",)),
        ({"ORD": 400, "DEN": 300, "LAX": 60} | dict.fromkeys("ABCDEFGHIJ", 20), ("ORD", "DEN")),
    ],
)
def test_hubs_are_suggested_as_bases(departures, bases):
    assert suggestions.likely_bases(Counter(departures)) == bases


def test_a_schedule_on_one_clock_suggests_no_regulation():
    first = TWO_FLEETS.flights[0]
    naive = replace(first, departure=first.departure.replace(tzinfo=None))
    assert suggestions.likely_regulation(schedule(naive), "DEN") is None


def test_the_suggestions_are_taken_in_one_step_and_asked_for_once(planner, imports):
    imports(TWO_FLEETS).go.click()
    chosen = planner.document.settings
    assert (chosen.bases, chosen.rules) == (("DEN",), preset("far117"))
    assert chosen.costs == pay_preset("credit")
    assert planner.document.history.undoText() == "Set up the plan"
    assert imports(schedule(*TWO_FLEETS.flights[:2])) is None


def test_suggestions_follow_the_fleet_until_the_planner_answers(planner, imports):
    dialog = imports(TWO_FLEETS)
    dialog.fleets.toggle_fleet("E90")
    answers = dialog.bases.text(), dialog.rules.currentData(), dialog.pay.currentData()
    assert answers == ("MAD", "easa", "salaried")
    planner.qtbot.keyClicks(dialog.bases, ", lsb")
    dialog.fleets.toggle_fleet("320")
    dialog.go.click()
    assert dialog.isVisible() and "No flight uses LSB" in dialog.problem.text()
    dialog.reject()
    assert planner.document.settings.bases == ()


def test_the_planners_own_rules_and_costs_are_kept(planner, imports):
    own = settings({"bases": [], "rules.min_sit": 45, "costs.fixed": 1})
    planner.document.open(Project(settings=own))
    imports(TWO_FLEETS).go.click()
    assert planner.document.settings == own.changed({"bases": ["DEN"]})

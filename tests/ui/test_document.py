from dataclasses import replace

import pytest

from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.planning.delay_data import Delays, Estimate
from crewdesk.planning.project import Project
from tests.support import flight, pairing, plan, schedule, settings

FLIGHTS = schedule(
    flight("F1", "HKG-TPE", "8:00", "9:45"), flight("F2", "TPE-HKG", "11:00", "12:50")
)


def opened(document, **changes):
    scenario = Scenario("A", FLIGHTS, plan("F1 F2", changes=changes))
    document.open(Project.of([scenario], settings(changes)))
    return scenario


@pytest.mark.parametrize(
    ("model", "changes", "words"),
    [
        ("rcpt", {"rules.min_sit": 45}, "the rules"),
        ("rcpt", {"costs.fixed": 1, "bases": ["TPE"]}, "the bases and the costs"),
        ("rcpt", {"practice.fleets_apart": True}, "practice"),
        ("rcpt", {"solver.seed": 3}, "limits"),
        ("rcpt", {"objective.weight": 0.9}, "another weight"),
        ("risk", {"objective.delay_price": 1}, "another delay price"),
        ("rcpt", {"requests.forbidden": [("F1", "F2")]}, "has the forbidden connection F1 to F2"),
        ("rcpt", {"requests.required": [("F2", "F1")]}, "breaks the required connection F2 to F1"),
        ("rcpt", {"requests.locked": [pairing("F1")]}, ""),
        ("rcpt", {"requests.required": [("F2", "F1"), ("F2", "F3")]}, "misses 1 other."),
        ("rcpt", {"requests.locked": [pairing("F1 F2")], "requests.required": [("F1", "F2")]}, ""),
        ("rcpt", {"objective.model": "base", "objective.delay_price": 1, "bases": []}, ""),
        ("base", {"objective.weight": 0.9, "objective.budget": 5}, ""),
    ],
)
def test_a_scenario_is_out_of_date_only_when_something_that_shaped_it_changes(
    document, model, changes, words
):
    scenario = opened(document, **{"objective.model": model})
    document.change_settings(changes, "Change")
    reason = document.out_of_date(scenario)
    assert words in reason and bool(reason) == bool(words)
    document.history.undo()
    assert not document.out_of_date(scenario)


def test_a_scenario_keeps_its_schedule_and_a_new_name_does_not_date_it(document):
    scenario = opened(document)
    document.set_schedule(replace(FLIGHTS, name="Other"), "Rename")
    assert not document.out_of_date(scenario)
    document.set_schedule(replace(FLIGHTS, flights=FLIGHTS.flights[:1]), "Delete")
    assert "the schedule" in document.out_of_date(scenario)
    assert document.current.schedule is FLIGHTS


def test_renaming_and_deleting_follow_through_and_are_undone(document):
    first = opened(document)
    second = document.add_scenario(first, "Add")
    assert second.name == "A (2)"
    document.save_comparison("Both")
    with pytest.raises(InputError, match="already a scenario named A"):
        document.rename_scenario(second, "A")
    document.rename_scenario(second, " B ")
    assert document.project.comparisons == {"Both": ("A", "B")}
    before = document.project
    document.delete_scenario(document.current)
    assert document.history.undoText() == "Delete B"
    assert (document.current, document.compared) == (first, (first,))
    assert document.comparisons == {"Both": (first,)}
    document.history.undo()
    assert document.project is before


def test_only_the_signals_of_what_changed_are_sent(document, qtbot):
    scenario = opened(document)
    edited = replace(scenario, plan=scenario.plan.edited((pairing("F1"), pairing("F2"))))
    with (
        qtbot.assertNotEmitted(document.schedule_changed),
        qtbot.assertNotEmitted(document.settings_changed),
        qtbot.waitSignals([document.current_changed, document.compared_changed]),
    ):
        document.replace_scenario(edited, "Split")
    assert document.current is edited


def test_delays_reach_the_schedule_in_the_same_undo_step(document):
    opened(document)
    document.set_delays(Delays(estimates=(Estimate(origin="HKG", mean=12),)), "Estimate")
    assert [f.overrun.mean for f in document.schedule.flights] == [12, 0]
    document.history.undo()
    assert document.schedule is FLIGHTS and not document.modified

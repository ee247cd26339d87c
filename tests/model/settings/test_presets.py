"""The presets, their titles, and what is said of settings that are looser than a regulation."""

import pytest

from crewdesk.model.errors import InputError
from crewdesk.model.settings.costs import Costs
from crewdesk.model.settings.leniency import is_part_checked, looser_settings
from crewdesk.model.settings.pay_presets import PAY_PRESETS, pay_about, pay_preset
from crewdesk.model.settings.presets import PRESETS, preset, rules_title
from crewdesk.model.settings.rule_set import Rules
from tests.model.trips import Trip

REGULATIONS = "far117", "easa", "cad371"
IN_PART = {"regulation": "none", "real_deadheads": False}


@pytest.mark.parametrize("name", REGULATIONS)
def test_what_the_regulations_share(name):
    rules = preset(name)
    assert (rules.regulation, rules.real_deadheads, rules.edge) == (name, True, 36 * 60)
    assert not (rules.split_duty or rules.planned_extension or rules.cabin_crew)
    assert (rules.table_time, rules.limit_includes_debriefing) == ("report", False)
    assert rules.max_flights_in_pairing == 0
    assert "What needs a roster" in rules.leaves_out
    assert ("second-hand" in rules.source) == (name == "cad371")
    assert any(band.flying for band in rules.duty_table) == (name == "far117")
    for kept in "min_sit", "max_sit", "briefing", "debriefing", "max_rest", "max_time_away":
        assert getattr(rules, kept) == getattr(Rules(), kept)


def test_the_paper_preset_is_the_default():
    assert preset("paper") == Rules()


def test_changed_figures_do_not_pass_under_a_presets_name():
    assert rules_title(preset("easa")) == "easa"
    assert rules_title(preset("easa").changed({"min_rest": 1})) == "easa (changed)"
    assert rules_title(Rules(name="FAR 117")) == "FAR 117 (changed)"
    assert rules_title(preset("easa").changed({"name": "EASA"})) == "EASA"


def test_an_unknown_preset_lists_the_known():
    with pytest.raises(InputError, match=r"'faa'.*paper, cad371, far117 and easa"):
        preset("faa")


def test_a_regulations_tables_alone_are_marked_as_part_of_it():
    rules = preset("easa").changed(IN_PART)
    assert (is_part_checked(rules), rules_title(rules)) == (True, "easa (in part)")
    assert looser_settings(rules).keys() == {"rules.regulation", "rules.real_deadheads"}
    assert is_part_checked(rules.changed({"name": "Our EASA rules"}))
    assert not looser_settings(rules.changed({"name": "Summer season"}))


@pytest.mark.parametrize("name", PRESETS)
def test_a_preset_and_stricter_settings_need_no_warning(name):
    table = [
        band.changed({"limits": [n - 5 for n in band.limits]}) for band in preset(name).duty_table
    ]
    stricter = {"min_rest": 800, "limit_includes_debriefing": True, "duty_table": table}
    assert looser_settings(preset(name)) == looser_settings(preset(name).changed(stricter)) == {}


def test_the_papers_rules_are_no_regulation():
    assert not looser_settings(Rules(min_rest=10))


@pytest.mark.parametrize(
    ("name", "setting", "value", "words"),
    [
        ("far117", "min_rest", 10, "is 0:10; FAR 117 asks for 10:00 (117.25(e))"),
        ("cad371", "min_rest", 719, "is 11:59; CAD 371 asks for 12:00 (20.2)"),
        ("easa", "min_rest_at_base", 0, "at base is 10:00; EASA asks for 12:00 (ORO.FTL.235)"),
        ("easa", "table_time", "departure", "reads it at the report"),
        ("far117", "real_deadheads", False, "under FAR 117 it is duty"),
    ],
)
def test_a_looser_setting_is_given_with_both_figures(name, setting, value, words):
    for title in name, "Ours":
        looser = looser_settings(preset(name).changed({setting: value, "name": title}))
        assert looser.keys() == {f"rules.{setting}"}
        assert words in looser[f"rules.{setting}"]


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ({"limits": [600, 600, 601, 600, 540]}, "10:01 for 3 sectors from 04:00, where FAR 117"),
        ({"limits": [600]}, "10:00 for 5 sectors from 04:00, where FAR 117 allows 9:00"),
        ({"start": "03:59"}, "10:00 for 1 sector from 03:59, where FAR 117 allows 9:00"),
        ({"flying": 481}, "from 04:00 may fly 8:01; FAR 117 allows 8:00"),
        ({"flying": 0}, "may fly any time"),
    ],
)
def test_a_looser_duty_table_is_found_in_any_cell(row, words):
    first, second, *others = preset("far117").duty_table
    rules = preset("far117").changed({"duty_table": [first, second.changed(row), *others]})
    assert words in looser_settings(rules)["rules.duty_table"]


def test_rest_as_long_as_the_duty_can_be_switched_off_only_with_the_regulation():
    off = preset("easa").changed({"rest_as_long_as_duty": False})
    assert not looser_settings(off)
    assert "rules.rest_as_long_as_duty" in looser_settings(off.changed(IN_PART))


def test_one_regulation_does_not_pass_under_the_name_of_another():
    looser = looser_settings(preset("far117").changed({"name": "easa"}))
    assert looser == {"rules.regulation": "The rules are named easa, but checked under FAR 117."}


def test_the_starting_points_for_pay():
    trip = Trip("far117", "ORD", "7:00").fly("MSP", "2:00").rest("17:00").fly("ORD", "2:00")
    costs = {name: trip.judged({"costs": pay_preset(name)}).bill.total for name in PAY_PRESETS}
    assert pay_preset("paper") == Costs()
    assert costs["credit"] == pytest.approx(10.5 * 550 + 24 * 6 + 260)
    assert costs["salaried"] == pytest.approx(2 * 600 + 24 * 10 + 260)
    assert all("made up" in pay_about(name) for name in PAY_PRESETS if name != "paper")

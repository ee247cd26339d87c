from dataclasses import replace
from datetime import timedelta

import pytest
from PySide6.QtGui import QGuiApplication

from crewdesk.files.project.settings_file import load_settings
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.settings.carried_crew import CarriedCrew
from crewdesk.model.settings.declaration import Section
from crewdesk.model.settings.pay_presets import pay_preset
from crewdesk.model.settings.presets import PRESETS, preset, rules_title
from crewdesk.model.settings.settings import Settings
from crewdesk.planning.project import Project
from crewdesk.ui.own_rules import cost
from crewdesk.ui.settings.editors import carried_in
from crewdesk.ui.settings.editors.grid import Grid
from crewdesk.ui.settings.editors.requests import Conflicts
from crewdesk.ui.settings.field import Field
from crewdesk.ui.settings.panels import OWN_RULES, PANELS
from crewdesk.ui.settings.pay_start import PayStart
from crewdesk.ui.settings.search import matching
from crewdesk.ui.solving.aims import starting_settings
from crewdesk.ui.widgets import dialogs
from tests.files.project.whole_project import whole_project
from tests.support import flight, pairing, plan, schedule

FLIGHTS = schedule(
    flight("F1", "HKG-TPE", "8:00", "9:45"), flight("F2", "TPE-HKG", "11:00", "12:50")
)
EVERY_SETTING = whole_project().settings
NAMES = [name for panel in PANELS for name in panel.names]


@pytest.fixture
def page(planner):
    planner.document.open(Project(FLIGHTS))
    return planner.page("settings")


def enter(planner, page, name, text):
    page.show_setting(name)
    planner.press("Ctrl+A")
    planner.press("Del")
    planner.type(text)


def paste(planner, page, name, text, row=None, column=0):
    grid = page.field(name).findChild(Grid)
    if row is not None:
        grid.table.setCurrentIndex(grid.model.index(row, column))
    QGuiApplication.clipboard().setText(text)
    grid.table.paste()


def test_every_setting_has_exactly_one_field():
    declared = [
        f"{name}.{inner}".strip(".")
        for name, value in Settings()
        for inner in (type(value).model_fields if isinstance(value, Section) else [""])
    ]
    assert sorted(NAMES) == sorted(declared)


def test_every_field_shows_its_value_reads_it_back_and_resets(planner, page):
    document = planner.document
    document.set_settings(EVERY_SETTING, "Load")
    for name in NAMES:
        field = page.field(name)
        if name in OWN_RULES.names:
            continue
        if grid := field.findChild(Grid):
            grid.put({(0, 0): grid.table.cell_text(0, 0)})
        elif hasattr(field.editor, "setModified"):
            enter(planner, page, name, field.editor.text())
        assert document.settings == EVERY_SETTING and not page.draft.unapplied, name
    for name in NAMES:
        if name not in OWN_RULES.names:
            page.field(name).reset.click()
    rest = document.settings.changed(dict.fromkeys(OWN_RULES.names, ()))
    assert rest == starting_settings(FLIGHTS)


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        ("rules.min_rest", "12:30", 750),
        ("costs.fixed", "1,250.5", 1250.5),
        ("costs.duty_credit", "57%", 0.57),
        ("costs.away_credit", "1 in 3.5", 1 / 3.5),
        ("costs.night_rig", "57%", 0.57),
        ("practice.later_briefing", "0:45", 45),
        ("practice.max_deadheads_in_duty", "0", 0),
        ("solver.time_limit", "5", 5),
        ("bases", "hkg, tpe", ("HKG", "TPE")),
    ],
)
def test_a_typed_value_is_one_undo_step(planner, page, name, text, value):
    enter(planner, page, name, text)
    assert planner.document.settings == Settings().changed({name: value})
    planner.press("Ctrl+Z")
    assert planner.document.settings == Settings()
    assert not page.field(name).reset.isEnabled()


def test_a_contradiction_is_explained_in_place_and_waits_for_its_remedy(planner, page, errors):
    enter(planner, page, "rules.max_sit", "20")
    for name in ("rules.min_sit", "rules.max_sit"):
        assert "more than Maximum sit (20 minutes" in page.field(name).problem.text()
    assert planner.document.settings == Settings()
    planner.do("solve")
    assert "not in force" in errors.pop() and not planner.document.solver.running
    planner.dismiss_error()

    enter(planner, page, "rules.briefing", "45")
    assert planner.document.settings.rules.briefing == 45, "other settings are not held up"
    enter(planner, page, "rules.min_sit", "15")
    rules = planner.document.settings.rules
    assert (rules.min_sit, rules.max_sit) == (15, 20)
    assert not page.notice.isVisible() and not page.draft.problems


def test_text_that_is_no_number_stays_for_correction(planner, page):
    enter(planner, page, "costs.ride", "3oo")
    field = page.field("costs.ride")
    assert (field.editor.text(), "'3oo' is not a number" in field.problem.text()) == ("3oo", True)
    field.reset.click()
    assert (field.editor.text(), field.problem.text()) == ("300", "")


def test_undo_takes_back_a_mistyped_value_before_any_edit(planner, page):
    enter(planner, page, "costs.ride", "310")
    enter(planner, page, "costs.ride", "-1")
    planner.press("Ctrl+Z")
    assert (page.field("costs.ride").editor.text(), page.draft.problems) == ("310", {})


def test_a_fourth_flight_needs_its_column_of_the_duty_table(planner, page):
    enter(planner, page, "rules.max_flights_in_duty", "4")
    assert "limits for only 3" in page.field("rules.max_flights_in_duty").problem.text()
    paste(planner, page, "rules.duty_table", "9:00\n" * 5, 0, 4)
    paste(planner, page, "rules.duty_table", "8:00", 1, 13)
    rules = planner.document.settings.rules
    assert rules.max_flights_in_duty == 4
    assert (rules.duty_table[1].limits, rules.duty_table[1].flying) == ((840, 795, 750, 540), 480)
    paste(planner, page, "rules.duty_table", "13", 0, 1)
    assert "Row 1, 1 sector: '13' could be hours" in page.field("rules.duty_table").problem.text()


def test_rule_sets_are_chosen_changed_and_copied(planner, page, monkeypatch):
    chooser, document = page.field("rules.name").editor, planner.document
    for number, name in enumerate(PRESETS):
        chooser.choice.setCurrentIndex(number)
        chooser.choice.activated.emit(number)
        assert document.settings.rules == preset(name)
        assert page.field("rules.leaves_out").editor.toPlainText() == preset(name).leaves_out
    enter(planner, page, "rules.min_rest", "660")
    assert chooser.choice.currentText() == "EASA FTL (changed)"
    page.field("rules.min_rest").reset.click()
    assert document.settings.rules == preset("easa")
    monkeypatch.setattr(dialogs, "ask_text", lambda *_: "Ours")
    chooser.copy_and_change()
    assert rules_title(document.settings.rules) == "Ours"
    assert document.settings.rules.source.startswith("Changed from easa")
    enter(planner, page, "rules.min_rest", "660")
    page.field("rules.min_rest").reset.click()
    assert document.settings.rules.min_rest == preset("easa").min_rest


def test_a_curve_is_plotted_as_it_is_typed(planner, page):
    paste(planner, page, "costs.waiting", "1:00\t10")
    assert planner.document.settings.costs.waiting == ((0, 0), (60, 10), (240, 480))
    points = page.field("costs.waiting").editor.chart.getPlotItem().listDataItems()[-1]
    assert list(points.yData) == [0, 10, 480]


def test_conflicting_requests_are_named_and_a_lock_can_be_lifted(planner, page):
    planner.document.change_settings({"requests.locked": [pairing("F1 F2")]}, "Lock")
    paste(planner, page, "requests.forbidden", "F1\tF2")
    conflicts = page.findChild(Conflicts)
    assert "locked pairing F1 and F2" in conflicts.text()
    locks = page.field("requests.locked").editor
    locks.list.setCurrentRow(0)
    locks.unlock.click()
    assert not planner.document.settings.requests.locked and not conflicts.isVisible()


def test_a_carried_in_crews_times_are_local_to_where_it_was(planner, page):
    row = "A\tHKG\tNRT\t2027-02-28 08:00\t2027-02-28 15:00\t6:00\t1\t1"
    paste(planner, page, "practice.carried_in", row)
    (crew,) = planner.document.settings.practice.carried_in
    assert (f"{crew.away_since:%z}", f"{crew.released:%H:%M%z}") == ("+0800", "15:00+0900")


def test_crews_are_taken_from_the_last_periods_plan(planner, page, monkeypatch):
    day = timedelta(days=1)
    tomorrow = [
        replace(f, departure=f.departure + day, arrival=f.arrival + day) for f in FLIGHTS.flights
    ]
    last = Scenario("Last", schedule(FLIGHTS.flights[0], tomorrow[1]), plan("F1 | F2"))
    planner.document.open(Project(schedule(*tomorrow), scenarios=(last,)))
    monkeypatch.setattr(dialogs.FormDialog, "exec", lambda _: True)
    page.field("practice.carried_in").editor.take()
    (crew,) = planner.document.settings.practice.carried_in
    assert (crew.base, crew.airport, f"{crew.released:%H:%M}") == ("HKG", "TPE", "10:15")


def test_settings_are_saved_as_the_command_line_reads_them_and_dropped_back(
    planner, page, tmp_path
):
    planner.document.set_settings(EVERY_SETTING, "Load")
    planner.will_save_to(path := tmp_path / "ours.toml")
    save, reset = page.commands["save_settings"], page.commands["reset_settings"]
    save.trigger()
    assert load_settings(path) == EVERY_SETTING
    reset.trigger()
    assert planner.document.settings == starting_settings(FLIGHTS)
    planner.drop(path)
    assert planner.document.settings == EVERY_SETTING


def test_a_setting_is_found_by_its_words(planner, page):
    planner.press("Ctrl+F")
    planner.type("per diem")
    assert page.field("costs.per_diem").editor.hasFocus()


@pytest.mark.parametrize(
    ("sought", "found", "not_found"),
    [
        ("deadheads", {"costs.ride", "rules.real_deadheads", "practice.transfers"}, "costs.fixed"),
        ("FDP", {"rules.duty_table", "practice.duty_margin"}, "rules.min_rest"),
        ("rig", {"costs.duty_rig", "costs.night_rig", "costs.away_credit"}, "rules.source"),
        ("night rig", {"costs.night_rig"}, "costs.duty_rig"),
    ],
)
def test_the_search_knows_a_planners_words(sought, found, not_found):
    assert found <= set(matching(sought)) and not_found not in matching(sought)


@pytest.mark.parametrize(
    ("sought", "panel"),
    [("deadhead", "Deadheads"), ("rest", "Rests and pairings"), ("rig", "Pay and hotels")],
)
def test_a_search_opens_the_panel_that_it_names(page, sought, panel):
    page.search.setText(sought)
    assert page.sections.currentItem().text().startswith(panel)


def test_a_search_unfolds_what_it_finds_and_says_when_nothing_matches(page):
    fields = {name: page.field(name) for name in ("costs.per_diem", "costs.credit_hour")}
    night_rig = next(each for each in page.findChildren(Field) if each.name == "costs.night_rig")
    assert not night_rig.isVisible()
    page.search.setText("night rig")
    assert night_rig.isVisible() and not fields["costs.per_diem"].isVisible()
    page.search.setText("zeppelin")
    assert page.nothing.isVisible() and not night_rig.isVisible()
    page.search.clear()
    assert fields["costs.per_diem"].isVisible() and not page.nothing.isVisible()


def test_a_ground_transfer_and_a_carriers_seat_are_typed_in_tables(planner, page):
    paste(planner, page, "practice.transfers", "tpe\ttsa\t0:50\t35")
    paste(planner, page, "costs.seats", "cx\t180")
    settings = planner.document.settings
    (transfer,) = settings.practice.transfers
    assert (transfer.between, transfer.minutes, transfer.price) == (("TPE", "TSA"), 50, 35)
    assert settings.costs.seats == {"CX": 180}


def test_a_carried_in_crew_has_a_column_for_each_of_its_fields():
    assert list(carried_in.COLUMNS) == list(CarriedCrew.model_fields)


def test_a_rest_looser_than_the_regulation_is_said_beside_its_field(planner, page):
    planner.document.change_settings({"rules": preset("far117")}, "Use")
    enter(planner, page, "rules.min_rest", "10")
    field = page.field("rules.min_rest")
    assert "10:00" in field.problem.text() and field.unit.text() == "minutes (0:10)"
    enter(planner, page, "rules.min_rest", "11:00")
    assert not field.problem.isVisible()


def test_a_starting_point_for_pay_keeps_the_currency(planner, page):
    enter(planner, page, "costs.currency", "USD")
    page.findChild(PayStart).buttons["credit"].click()
    assert planner.document.settings.costs == pay_preset("credit").changed({"currency": "USD"})
    assert page.field("costs.away_credit").unit.text() == "% (1 in 3.5)"


def test_a_limit_in_force_offers_to_solve_without_it(planner, page, monkeypatch):
    asked = []
    monkeypatch.setattr(cost, "show_cost", lambda *given: asked.append(given[2:]))
    assert not page.field("practice.max_days").cost.isVisible()
    enter(planner, page, "practice.duty_margin", "30")
    enter(planner, page, "practice.max_days", "3")
    page.field("practice.max_days").cost.click()
    assert asked == [("Calendar days", Settings().changed({"practice.duty_margin": 30}))]


def test_files_load_together_and_leave_the_aim_that_none_gives(planner, page, tmp_path):
    (terms := tmp_path / "terms.toml").write_text("[practice]\nmax_days = 4")
    (bases := tmp_path / "bases.toml").write_text("bases = ['TPE']\n[practice]\nday_ends = 60")
    planner.document.change_settings({"objective.model": "base", "costs.fixed": 1}, "Change")
    planner.window.files.open_files([terms, bases])
    both = {"bases": ["TPE"], "practice.max_days": 4, "practice.day_ends": 60}
    assert planner.document.settings == Settings().changed(both | {"objective.model": "base"})

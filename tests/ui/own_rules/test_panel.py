"""Writing own rules in the whole window, as a planner does."""

import pytest
from PySide6.QtCore import Qt

from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.own_rules.examples import examples
from crewdesk.model.settings.own_rules import OwnRule, PlanLimit
from crewdesk.planning.project import Project
from crewdesk.ui.own_rules.cost import CostDialog
from crewdesk.ui.own_rules.entries import Entry
from crewdesk.ui.own_rules.panel import OwnRulesPanel
from crewdesk.ui.solving import jobs
from tests.support import flight, plan, schedule, settings
from tests.ui.window import SOLVE_MS

FLIGHTS = schedule(
    flight("A", "HKG-TPE", "8:00", "10:00", mean=20, sd=10),
    flight("B", "TPE-HKG", "10:45", "12:45"),
    flight("C", "HKG-KIX", "9:00", "13:00"),
    flight("D", "KIX-HKG", "15:00", "19:00"),
)
LONG = OwnRule(name="Long", on="duty", when="period > 10:00", price=100)


@pytest.fixture
def panel(planner):
    base = {"objective.model": "base"}
    project = Project(schedule=FLIGHTS, settings=settings(base))
    made = plan("A B", "C D", changes=base)
    planner.document.open(
        project.with_scenario(Scenario("Mine", FLIGHTS, made.edited(made.pairings)))
    )
    planner.document.show_setting("own_rules")
    return planner.window.findChild(OwnRulesPanel)


def start_rule(planner, panel, name):
    panel.commands["new_own_rule"].trigger()
    planner.type(name)
    panel.editor.when.setFocus()


def catch(planner, panel, words):
    def is_shown():
        assert words in panel.catching.found.text(), panel.entry

    planner.qtbot.waitUntil(is_shown)


def test_a_typed_rule_is_counted_then_applied_and_can_be_undone(planner, panel):
    start_rule(planner, panel, "Long <b>")
    planner.qtbot.keyClicks(planner.focused, "peri")
    planner.qtbot.keyClick(panel.editor.when.box.popup, Qt.Key.Key_Tab)
    planner.qtbot.keyClicks(planner.focused, " > 10:00")
    catch(planner, panel, "In “Mine” it catches 1 of 2 duties, in 1 pairing.")
    assert not planner.document.settings.own_rules
    planner.press("Return")
    assert planner.document.settings.own_rules == (
        OwnRule(name="Long <b>", on="duty", when="period > 10:00"),
    )
    with planner.qtbot.waitSignal(planner.document.pairings_requested) as shown:
        panel.catching.jump.click()
    assert (list(shown.args[0]), shown.args[1]) == ([2], "Long <b>")
    planner.document.history.undo()
    assert panel.list.count() == 0


def test_a_mistake_shows_at_its_place_and_holds_up_a_solve(planner, panel, errors):
    planner.document.change_settings({"own_rules": [LONG]}, "Load")
    when = panel.editor.when
    when.setFocus()
    planner.type(" and flihgts > 2")
    assert when.box.extraSelections()[0].cursor.selectedText() == "flihgts"
    assert planner.document.settings.own_rules == (LONG,)
    assert not jobs.solve(planner.document)
    assert "not in force" in errors.pop()
    planner.dismiss_error()
    when.mend.click()
    assert planner.document.settings.own_rules[0].when == "period > 10:00 and flights > 2"
    assert not planner.document.unapplied


def test_an_unfinished_rule_survives_a_look_at_another(planner, panel):
    planner.document.change_settings({"own_rules": [LONG]}, "Load")
    start_rule(planner, panel, "long")
    planner.type("flights > 9")
    assert "Two are named" in panel.problem.text()
    panel.list.setCurrentRow(0)
    panel.list.item(0).setCheckState(Qt.CheckState.Unchecked)
    panel.list.setCurrentRow(1)
    assert panel.editor.when.text() == "flights > 9"
    assert [rule.enabled for rule in planner.document.settings.own_rules] == [False]
    panel.commands["remove_own_rule"].trigger()
    assert panel.list.count() == 1 and not planner.document.unapplied


def test_a_priced_rule_from_the_lists(planner, panel):
    start_rule(planner, panel, "Taipei")
    editor, builder = panel.editor, panel.editor.builder
    builder.part.setCurrentText("its sits")
    builder.word.setCurrentText("airport")
    builder.add.click()
    assert "Fill in a value" in builder.meaning.text()
    planner.type("tpe, tsa")
    editor.charge.click()
    planner.type("1,250")
    (rule,) = planner.document.settings.own_rules
    assert (rule.when, rule.price) == ('any(sits where airport in ["TPE", "TSA"])', 1250)
    catch(planner, panel, "for 1,250 in all")
    assert "names TSA, which no flight has" in panel.catching.idle.text()


def test_limits_on_the_plan(planner, panel):
    panel.commands["new_crews_limit"].trigger()
    panel.editor.most_crews.setFocus()
    planner.type("1")
    catch(planner, panel, "“Mine” breaks it: HKG has 2 crews away on Mon 1 Mar.")
    panel.commands["new_share_limit"].trigger()
    panel.editor.when.setFocus()
    planner.type("block > 5:00")
    panel.editor.highest.selectAll()
    planner.qtbot.keyClicks(panel.editor.highest, "50\r")
    catch(planner, panel, "“Mine” keeps it: HKG has 1 of 2 pairings (50.0%).")
    assert planner.document.settings.plan_limits == (
        PlanLimit(name="Crews away", most_crews_away=1),
        PlanLimit(name="Share of pairings", when="block > 5:00", highest=0.5),
    )


def test_the_form_changes_nothing_that_was_not_typed():
    odd = (
        *(LONG.model_copy(update={"price": price}) for price in (0.0, 1e9, 0.000000125)),
        PlanLimit(name="Third", when="days == 1", lowest=1 / 3, base="HKG"),
    )
    for written in (*odd, *(example.written for example in examples())):
        assert Entry.of(written).written() == written


def test_what_a_rule_costs(planner, panel):
    planner.document.change_settings({"own_rules": [LONG]}, "Load")
    panel.commands["own_rule_cost"].trigger()
    dialog = planner.window.findChild(CostDialog)
    planner.qtbot.waitUntil(lambda: not dialog.answer.text().endswith("…"), timeout=SOLVE_MS)
    assert dialog.answer.text().startswith("With it, the plan costs 100 more")
    assert dialog.answer.text().endswith("crews cause the same delay.")
    assert [each.name for each in planner.document.scenarios] == ["Mine"]
    dialog.keep.click()
    assert planner.document.current.name == "Without Long"
    assert not planner.document.current.plan.settings.own_rules


def test_cancelling_the_question_ends_its_solve(planner, panel):
    planner.document.change_settings({"own_rules": [LONG]}, "Load")
    panel.commands["own_rule_cost"].trigger()
    assert planner.document.solver.running
    planner.window.findChild(CostDialog).close()
    assert not planner.document.solver.running

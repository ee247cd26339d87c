from dataclasses import replace

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QComboBox, QDoubleSpinBox

from crewdesk.model.evaluation.evaluator import evaluate
from crewdesk.planning.carry_over import carry_over
from crewdesk.ui.plan.view.selection import Selection
from tests.support import at, pairing, plan, schedule

START = ["F1 F2", "F3 F4", "F5 F6"]


def test_a_drag_names_the_rule_before_and_after_it_breaks_it(desk):
    end = desk.at("F3")
    desk.pick_up(desk.at("F2"), end)
    assert "✕ F4 leaves from TPE, but the crew is at HKG." in desk.canvas.drag.landing.words
    desk.canvas.grab()
    desk.drop(end)
    assert desk.pairings == ["F1", "F3 F2 F4", "F5 F6"]
    assert desk.state.selection == Selection(2, "F2")
    assert "The sit before F4 is -0:30; the minimum is 0:30." in desk.page.side.details.text()
    assert desk.page.alerts.faults.text().startswith("Not legal: 2 broken rules")
    assert desk.page.scenario_bar.chooser.currentText() == "Base (not legal)"
    desk.document.history.undo()
    assert desk.pairings == START
    assert not desk.page.alerts.isVisible()


def test_the_kept_evaluator_agrees_with_a_fresh_one(desk):
    desk.drag("F2", "F5")
    desk.drag("F3", "F1")
    current = desk.document.current
    fresh = evaluate(current.schedule, current.plan)
    assert (current.evaluation.figures, current.evaluation.violations) == (
        fresh.figures,
        fresh.violations,
    )
    assert desk.page.headline.shown["Cost"] == f"{fresh.cost:,.0f}"
    assert (current.plan.origin, current.plan.bound) == ("edited", None)


def test_a_selected_duty_is_dragged_whole(desk):
    desk.open("F1 F2 | F5 F6", "F3 F4")
    desk.qtbot.mouseDClick(desk.canvas.viewport(), Qt.MouseButton.LeftButton, pos=desk.at("F5"))
    desk.drag("F6", "F3")
    assert desk.pairings == ["F1 F2", "F3 F4 | F5 F6"]
    assert desk.document.current.evaluation.legal


def test_the_drop_areas_make_a_new_pairing_and_take_out(desk):
    desk.drag("F2", QPoint(50, desk.canvas.height() - 10))
    assert desk.pairings == ["F1", "F2", "F3 F4", "F5 F6"]
    desk.drag("F4", QPoint(desk.canvas.width() - 50, desk.canvas.height() - 10))
    assert desk.page.headline.shown["Uncovered"] == "1"
    desk.drag("F4", "F3")
    assert desk.pairings == ["F1", "F2", "F3 F4", "F5 F6"]


def test_control_drag_adds_a_deadhead_and_a_key_changes_parts(desk):
    desk.open("F1 F2", "F4", "F5 F6")
    desk.drag("F1", "F4", Qt.KeyboardModifier.ControlModifier)
    assert desk.pairings[:2] == ["F1 F2", "(F1) F4"]
    desk.press("Ctrl+D")
    assert desk.pairings[:2] == ["(F1) F2", "F1 F4"]


def test_escape_or_a_drop_outside_changes_nothing(desk):
    end = desk.at("F3")
    desk.pick_up(desk.at("F2"), end)
    desk.press("Escape")
    desk.drop(end)
    desk.drag("F2", QPoint(-40, end.y()))
    assert desk.document.history.count() == 0


def test_every_edit_from_the_keyboard_and_back(desk, answer):
    desk.press("Down", "Right", "Ctrl+K")
    assert desk.pairings == ["F1", "F2", "F3 F4", "F5 F6"]
    answer(lambda dialog: None)  # the best place is offered first
    desk.press("Up", "Ctrl+J")
    assert desk.pairings == START
    desk.press("End", "Delete")
    assert desk.state.selection == Selection(None, "F2")
    desk.press("Ctrl+Shift+N")
    assert desk.pairings == ["F2", "F1", "F3 F4", "F5 F6"]
    answer(lambda dialog: dialog.target.setText("hkg003"))
    desk.press("Return")
    assert desk.pairings == ["F1", "F3 F4", "F2 | F5 F6"]
    desk.document.history.setIndex(0)
    assert desk.pairings == START
    assert desk.document.current.plan.origin == "solved"


def test_the_selection_shows_where_it_could_go_and_a_swap_mends_a_flag(desk):
    desk.click("F2")
    desk.state.settle()
    moves = desk.page.side.moves.list
    assert moves.item(0).text() == (
        "✓ Swap with HKG002, Mon 1 Mar, at TPE after F1: same cost, 1 affected flight fewer"
    )
    desk.press("Ctrl+T")
    assert desk.state.rows.numbers == (1, 2, 3)
    moves.itemActivated.emit(moves.item(0))
    assert desk.pairings == ["F1 F4", "F3 F2", "F5 F6"]
    assert desk.figure("Affected") == "1"


def test_w_hides_pairings_that_could_not_take_it(desk):
    desk.click("F6")
    desk.press("Ctrl+T")
    assert desk.state.rows.numbers == (3,)
    desk.press("Escape")
    assert desk.state.rows.numbers == (1, 2, 3)


def test_a_pairing_goes_to_another_base_or_a_carried_in_crew(desk, answer):
    [crew] = carry_over(evaluate(desk.flights, plan("F1 F2")), at("10:30"))
    desk.open("F2", changes={"bases": ("HKG", "TPE"), "practice.carried_in": [crew]})
    desk.click("F2")
    for place, wanted in ((1, pairing("F2", "TPE")), (2, pairing("F2", "HKG", crew.name))):
        answer(lambda dialog, place=place: dialog.findChild(QComboBox).setCurrentIndex(place))
        desk.press("Ctrl+B")
        assert desk.document.current.plan.pairings == (wanted,)
    assert "Crew HKG-1 of HKG is carried in: released at TPE" in desk.page.side.details.text()


def test_a_locked_pairing_refuses_edits_until_it_is_unlocked(desk):
    desk.click("F2")
    desk.press("Ctrl+L")
    assert desk.document.settings.requests.locked == (pairing("F1 F2"),)
    assert not desk.page.alerts.isVisible()
    with desk.qtbot.waitSignal(desk.state.refused) as refusal:
        desk.press("Delete")
    assert refusal.args == ["HKG001 is locked. Unlock it to change it."]
    desk.drag("F4", "F1")
    assert desk.pairings == START
    desk.click("F2")
    desk.press("Ctrl+L", "Delete")
    assert desk.pairings[0] == "F1"


def test_a_pairing_with_a_broken_rule_is_not_locked(desk):
    desk.open("F1 F3", "F5 F6")
    desk.click("F1")
    desk.press("Ctrl+L")
    desk.do("lock_shown")
    assert desk.document.settings.requests.locked == (pairing("F5 F6"),)


def test_a_connection_is_forbidden_or_required_but_never_both(desk):
    desk.click("F2")
    desk.press("Ctrl+Shift+F")
    assert desk.document.settings.requests.forbidden == (("F1", "F2"),)
    assert "the requests" in desk.page.alerts.stale.text()
    desk.press("Ctrl+Shift+K")
    requests = desk.document.settings.requests
    assert (requests.forbidden, requests.required) == ((), (("F1", "F2"),))


def test_a_lock_that_a_plan_lacks_is_listed_and_does_not_date_it(desk):
    locks = pairing("F1 F4"), pairing("F5 F6")
    desk.document.change_settings({"requests.locked": locks}, "Lock")
    assert not desk.page.alerts.isVisible()
    desk.page.tabs.setCurrentIndex(3)
    assert [desk.page.requests.list.item(row).text() for row in (0, 1)] == [
        "Locked: F1, F4 (not met here)",
        "Locked HKG003, Tue 2 Mar: F5, F6",
    ]


def test_requests_are_typed_checked_and_withdrawn(desk):
    view = desk.page.requests
    desk.page.tabs.setCurrentIndex(3)
    for second, refusal in (
        ("F9", "No flight has the id F9"),
        ("F6", "F1 lands at TPE"),
        ("F4", ""),
    ):
        view.first.setText("F1")
        view.second.setText(second)
        view.add("required")
        assert view.refusal.text()[: len(refusal) or None] == refusal
    assert view.list.item(0).text() == "Required: F1, then F4 (not met here)"
    view.list.selectAll()
    view.withdraw()
    assert desk.document.settings.requests.required == ()


def test_a_copy_is_checked_against_todays_schedule_and_tidied(desk):
    desk.document.set_schedule(schedule(*desk.flights.flights[:-1]), "Cancel F6")
    assert desk.page.scenario_bar.chooser.currentText() == "Base (not legal, out of date)"
    desk.do("recheck_plan")
    assert "F6 is not in the schedule" in desk.page.alerts.faults.text()
    desk.do("drop_unknown")
    assert (desk.document.current.name, desk.pairings[2]) == ("Base checked", "F5")
    assert not desk.page.alerts.isVisible()


def finish_solving(desk):
    desk.qtbot.waitUntil(lambda: not desk.document.solver.running, timeout=240_000)


def test_solving_the_rest_and_repairing(desk, answer):
    desk.open("F1", "F2", "F3 F4", "F5", "F6", changes={"objective.model": "base"})
    desk.click("F5")
    desk.press("Ctrl+L")
    desk.do("solve_rest")
    finish_solving(desk)
    assert "F5" in desk.pairings
    assert len(desk.pairings) < 5

    *others, last = desk.flights.flights
    retimed = replace(last, departure=at("38:10"))
    desk.document.set_schedule(schedule(*others, retimed), "Retime F6")
    answer(lambda dialog: dialog.findChild(QDoubleSpinBox).setValue(5000))
    desk.do("repair_at_price")
    finish_solving(desk)
    assert desk.document.current.plan.settings.objective.change_price == 5000
    assert desk.page.changes.isVisible()
    assert [row[0].text for row in desk.page.changes.table.table.rows] == ["Flight retimed"]

from dataclasses import replace

import pytest
from PySide6.QtCore import QDate, QPoint, Qt
from PySide6.QtGui import QGuiApplication

from crewdesk.planning.delay_data import Delays, Estimate
from crewdesk.planning.project import Project
from crewdesk.ui.commands import trigger
from crewdesk.ui.schedule import forms, week
from crewdesk.ui.schedule.columns import POSITION
from tests.support import flight, schedule

FLIGHTS = schedule(
    flight("F10", "HKG-TPE", "7:00", "8:45", tail="B-1"),
    flight("F9", "TPE-HKG", "11:00", "12:50", tail="B-1"),
    flight("F2", "HKG-MNL", "33:00", "35:15", tail="B-2"),
    flight("F3", "MNL-HKG", "36:30", "38:45", tail="B-2"),
)


@pytest.fixture
def page(planner):
    planner.document.open(Project(FLIGHTS))
    return planner.page("schedule")


def shown(page, name="id"):
    model = page.table.flights
    return [model.index(line, POSITION[name]).data() for line in range(model.rowCount())]


def choose(page, rows, name):
    page.table.select(rows, POSITION[name], cell_only=True)
    page.table.setFocus()


def fill_in(monkeypatch, fill):
    """Stand in for the planner in the next form."""

    def run(form):
        fill(form)
        form.go.click()
        return form.result()

    monkeypatch.setattr(forms.ScheduleForm, "exec", run)


def test_sorting_filtering_and_editing_keep_to_the_right_flight(planner, page):
    header = page.table.horizontalHeader()
    planner.qtbot.mouseClick(header.viewport(), Qt.MouseButton.LeftButton, pos=QPoint(20, 10))
    assert shown(page) == ["F2", "F3", "F9", "F10"]
    planner.press("Ctrl+F")
    planner.type("b-1 hkg")
    assert shown(page) == ["F9", "F10"]
    assert page.filters.shown.text() == "2 of 4 flights"
    choose(page, [1], "tail")
    planner.type("<b>x")
    assert planner.document.schedule.by_id["F9"].tail == "<b>x"
    assert shown(page) == ["F9", "F10"], "an edited row stays in view"
    planner.press("Del")
    assert [f.id for f in planner.document.schedule.flights] == ["F9", "F2", "F3"]


def test_utc_is_a_switch_that_changes_no_flight(planner, page):
    planner.press("Ctrl+U")
    assert shown(page, "departure")[0] == "Sun 28 Feb 23:00"
    page.filters.day.setCurrentText("Mon 1 Mar")
    page.filters.apply()
    assert shown(page) == ["F9"]
    assert not planner.document.modified


def test_a_typed_overrun_goes_to_all_selected_cells_and_outranks_an_estimate(planner, page):
    assert page.no_overruns.isVisible()
    planner.document.set_delays(Delays(estimates=(Estimate(mean=5),)), "Estimate")
    choose(page, [0, 1], "overrun_mean")
    planner.type("12.5")
    assert shown(page, "overrun_mean") == ["12.5", "12.5", "5.0", "5.0"]
    assert shown(page, "source") == ["Typed", "Typed", "Estimate", "Estimate"]
    assert not page.no_overruns.isVisible()
    assert planner.window.menus["undo"].text() == "&Undo Edit 2 flights"
    choose(page, [0], "source")
    planner.press("Backspace")
    assert shown(page, "overrun_mean") == ["5.0", "12.5", "5.0", "5.0"]


def test_a_refused_value_is_typed_again_into_the_same_flight(planner, page, errors):
    choose(page, [0], "block")
    planner.type("soon")
    assert "Row 1 (F10), Block" in errors.pop()
    planner.dismiss_error()
    planner.type("2:00")
    assert shown(page, "block")[:2] == ["2:00", "1:50"]
    assert page.table.currentIndex().row() == 1


def test_a_check_that_ends_meanwhile_leaves_a_half_typed_cell_alone(planner, page):
    choose(page, [0], "tail")
    planner.qtbot.keyClicks(page.table, "N")
    page.problems.check()
    planner.qtbot.waitUntil(lambda: not page.problems.checking, timeout=30_000)
    planner.type("1")
    assert shown(page, "tail")[0] == "N1"


def test_add_duplicate_and_delete_are_each_one_undo_step(planner, page):
    choose(page, [0], "id")
    planner.press("Ins")
    assert (shown(page)[1], shown(page, "origin")[1]) == ("F5", "TPE")
    planner.press("Ctrl+D")
    assert shown(page) == ["F10", "F5", "F5-2", "F9", "F2", "F3"]
    planner.press("Ctrl+A")
    planner.press("Del")
    assert not page.table.isVisible()
    page.edits.add()
    assert len(shown(page)) == 1
    for _ in range(4):
        planner.press("Ctrl+Z")
    assert planner.document.schedule is FLIGHTS


def test_cells_go_to_a_spreadsheet_and_back_all_or_nothing(planner, page, errors):
    clipboard = QGuiApplication.clipboard()
    choose(page, [0, 1], "departure")
    planner.press("Ctrl+C")
    assert clipboard.text() == "2027-03-01 07:00\n2027-03-01 11:00\n"
    clipboard.setText("01/03/2027 07:10\t09:00\r\n11:05\tsoon\r\n")
    planner.press("Ctrl+V")
    assert "Row 2 (F9), Arrival" in errors.pop()
    planner.dismiss_error()
    assert planner.document.schedule is FLIGHTS
    clipboard.setText("01/03/2027 07:10\t09:00\r\n11:05\t13:00\r\n")
    planner.press("Ctrl+V")
    assert shown(page, "block")[:2] == ["1:50", "1:55"]


def test_the_forms_edit_shift_and_repeat(planner, page, monkeypatch):
    choose(page, [0, 1], "id")
    fill_in(monkeypatch, lambda form: form.fields["fleet"].setText("A321"))
    planner.press("Ctrl+E")
    assert shown(page, "fleet") == ["A321", "A321", "", ""]

    fill_in(
        monkeypatch, lambda form: (form.time.setText("0:20"), form.way.setCurrentText("Earlier"))
    )
    planner.press("Ctrl+T")
    assert shown(page, "departure")[:3] == ["Mon 1 Mar 06:40", "Mon 1 Mar 10:40", "Tue 2 Mar 09:00"]

    def to_friday_but_not_thursday(form):
        form.last.setDate(QDate(2027, 3, 5))
        form.weekdays[3].setChecked(False)

    fill_in(monkeypatch, to_friday_but_not_thursday)
    planner.press("Ctrl+Shift+D")
    assert shown(page)[4:] == ["F10-0303", "F9-0303", "F10-0305", "F9-0305"]


def test_a_form_explains_a_bad_value_and_stays_open(page):
    form = forms.ShiftTimes(page, FLIGHTS, [0])
    form.time.setText("soon")
    form.go.click()
    assert "'soon' is not a length of time" in form.problem.text() and not form.result()


def test_a_problem_shows_in_its_cell_and_the_list_jumps_to_it(planner, page):
    late = replace(FLIGHTS.flights[2], arrival=FLIGHTS.flights[2].departure)
    planner.document.set_schedule(schedule(*FLIGHTS.flights[:2], late), "Edit")
    planner.document.change_settings({"bases": ["DEN"]}, "Change")
    page.filters.words.setText("F9")
    planner.qtbot.waitUntil(lambda: not page.problems.checking, timeout=30_000)
    assert page.problems.summary.text() == "2 errors and 2 notes"

    planner.press("F8")
    cell = page.table.currentIndex()
    assert (shown(page)[cell.row()], cell.column()) == ("F2", POSITION["arrival"])
    assert "is not after the departure" in cell.data(Qt.ItemDataRole.ToolTipRole)
    assert not cell.data(Qt.ItemDataRole.DecorationRole).isNull()
    planner.press("F8")
    assert planner.window.pages.name == "settings"
    assert "No flight uses DEN" in planner.page("settings").field("bases").problem.text()


def test_a_cancelled_flight_stays_struck_through_and_can_be_reinstated(planner, page):
    choose(page, [1], "id")
    planner.press("Ctrl+K")
    assert [f.cancelled for f in planner.document.schedule.flights] == [False, True, False, False]
    assert page.table.flights.index(1, 0).data(Qt.ItemDataRole.FontRole).strikeOut()
    assert page.filters.shown.text().endswith("1 cancelled")
    planner.press("Ctrl+K")
    assert planner.document.schedule == FLIGHTS


def test_pilots_are_typed_and_cleared(planner, page):
    choose(page, [0], "pilots")
    planner.type("3")
    assert shown(page, "pilots") == ["3", "", "", ""]
    choose(page, [0], "pilots")
    planner.press("Backspace")
    assert planner.document.schedule == FLIGHTS


def test_deadhead_flights_have_a_sheet_of_their_own(planner, page, errors):
    document = planner.document
    assert not page.sheets.isVisible()
    choose(page, [2, 3], "id")
    trigger("only_deadheads", page)
    assert shown(page) == ["F10", "F9"] and page.sheets.isVisible()
    document.show_in_schedule("F3")
    assert shown(page) == ["F2", "F3"]
    choose(page, [0], "arrival")
    planner.type("2027-03-01 05:00")
    assert "F2: Mon 1 Mar 05:00 is not after" in errors.pop()
    planner.dismiss_error()
    planner.press("Ctrl+A")
    planner.press("Del")
    assert (document.schedule.flights, document.schedule.deadheads) == (FLIGHTS.flights[:2], ())
    assert shown(page) == ["F10", "F9"] and not page.sheets.isVisible()


def test_a_longer_schedule_repeats_only_once_a_week_is_picked(planner, page, monkeypatch):
    document = planner.document
    page.repeating.click()
    assert document.settings.practice.repeat == "weekly" and document.schedule is FLIGHTS
    page.repeating.click()
    eighth_day = flight("F8", "HKG-TPE", "176:00", "177:45")
    document.set_schedule(longer := schedule(*FLIGHTS.flights, eighth_day), "Add")
    assert [day.day for day in week.week_starts(longer)] == [1, 2]
    monkeypatch.setattr(forms.ScheduleForm, "exec", lambda _: False)
    page.repeating.click()
    assert document.settings.practice.repeat == "none" and not page.repeating.isChecked()
    fill_in(monkeypatch, lambda form: form.week.setCurrentIndex(1))
    page.repeating.click()
    assert shown(page) == ["F2", "F3", "F8"] and page.repeating.isChecked()
    planner.do("undo")
    assert document.schedule is longer and not page.repeating.isChecked()

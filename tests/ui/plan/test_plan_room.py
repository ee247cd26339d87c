"""A month's plan on a small screen: compact and shared rows, the overview, clocks and searching."""

import random
from itertools import pairwise

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt

from crewdesk.model.evaluation.evaluator import evaluate
from crewdesk.model.settings.presets import preset
from crewdesk.ui.plan.view.filters import Filter
from crewdesk.ui.plan.view.selection import Selection
from tests.support import flight, schedule

CREWS, DAYS = 30, 8


def open_month(desk):
    """Thirty crews out and back on each of eight days."""
    flights = [
        flight(f"{way}{day}x{crew}", route, start, start + 100)
        for day in range(DAYS)
        for crew in range(CREWS)
        for way, route, at in (("A", "HKG-TPE", 480), ("B", "TPE-HKG", 660))
        for start in [1440 * day + at + crew]
    ]
    trips = (f"A{day}x{crew} B{day}x{crew}" for day in range(DAYS) for crew in range(CREWS))
    desk.open(*trips, flights=schedule(*flights))


def rows_by_name(desk):
    board = desk.state.board
    return {board.title(n): row for row, line in enumerate(desk.state.rows.lines) for n in line}


def test_a_large_plan_opens_with_25_shared_rows_in_view_and_none_overlapping(desk):
    open_month(desk)
    rows, board = desk.state.rows, desk.state.board
    assert len(rows) == CREWS
    assert desk.canvas.height() // desk.canvas.view.row_height >= 25
    assert sorted(n for line in rows.lines for n in line) == list(range(1, CREWS * DAYS + 1))
    assert all(board.span(a)[1] < board.span(b)[0] for x in rows.lines for a, b in pairwise(x))


def test_an_edit_moves_no_other_pairing_to_another_row(desk):
    open_month(desk)
    before = rows_by_name(desk)
    desk.drag("B0x3", "A0x5")
    assert desk.pairings[5] == "A0x5 B0x3 B0x5"
    assert rows_by_name(desk) == before
    desk.document.history.undo()
    assert rows_by_name(desk) == before


def test_in_a_shared_row_clicks_and_arrows_find_the_right_pairing(desk):
    open_month(desk)
    desk.click("B0x2")
    desk.press("Right")
    assert desk.state.selection == Selection(CREWS + 3, "A1x2")
    desk.press("Down")
    assert desk.state.selection == Selection(CREWS + 4, "A1x3")
    view, y = desk.canvas.view, desk.at("A1x7").y()
    on_its_name = QPointF(view.ends(desk.state.board, CREWS + 8)[0] - 20, y)
    assert desk.canvas.pairing_at(on_its_name).pairing == CREWS + 8


def test_a_choice_of_style_and_folded_panels_are_remembered(desk, qtbot):
    for command in ("compact", "details", "legend"):
        desk.do(command)
    assert not desk.page.side.isVisible()
    again = type(desk)(qtbot, desk.document)
    assert again.state.style.compact
    assert (again.page.side.isVisible(), again.page.timeline.legend.isVisible()) == (False, True)


def test_a_click_on_the_overview_goes_to_that_day(desk):
    open_month(desk)
    overview, when = desk.page.timeline.overview, desk.document.schedule.by_id["A5x0"].departs
    assert desk.canvas.view.scale.end < when
    point = QPoint(round(overview.scale.x(when)), 10)
    desk.qtbot.mouseClick(overview, Qt.MouseButton.LeftButton, pos=point)
    assert abs(desk.canvas.view.scale.x(when) - desk.canvas.width() / 2) < 5


def test_typing_on_the_timeline_searches_and_edits_nothing(desk):
    desk.click("F2")
    desk.qtbot.keyClicks(desk.canvas, "n")
    search = desk.page.filters.search
    assert search.hasFocus()
    desk.qtbot.keyClicks(search, "rt\r")
    assert (desk.state.rows.numbers, desk.document.history.count()) == ((3,), 0)


def test_near_its_limit_finds_a_short_rest_and_a_long_duty(desk):
    flights = schedule(
        flight("L1", "HKG-TPE", "8:00", "13:00"),
        flight("L2", "TPE-HKG", "14:00", "19:30"),  # 13:00 of 13:15
        flight("R1", "HKG-TPE", "8:00", "10:00"),
        flight("R2", "TPE-HKG", "23:40", "25:40"),  # a rest of 12:10
        flight("E1", "HKG-TPE", "8:00", "10:00"),
        flight("E2", "TPE-HKG", "32:00", "34:00"),
    )
    desk.open("L1 L2", "R1 | R2", "E1 | E2", flights=flights)
    near = Filter(state="Near its limit")
    found = [leg.flight.id for n in (1, 2, 3) for leg in near.legs(desk.state.board, n)]
    assert found == ["L2", "R2"]


def test_pairings_picked_elsewhere_are_shown_alone_under_their_title(desk):
    desk.page.show_pairings([2, 3], "Caught by <b>Nights</b> & days")
    assert (desk.state.rows.numbers, desk.document.filtered_pairings) == ((2, 3), (2, 3))
    assert desk.document.selected_pairings == (2,)
    assert desk.page.filters.only.text() == "Caught by <b>Nights</b> && days (2)"
    desk.page.filters.only.click()
    assert (desk.state.rows.numbers, desk.document.filtered_pairings) == ((1, 2, 3), ())


@pytest.mark.parametrize(
    "changes",
    [{}, {"practice.repeat": "weekly", "rules": preset("far117"), "bases": ("HKG", "TPE")}],
    ids=["dated", "weekly"],
)
def test_any_run_of_edits_keeps_the_rows_the_names_and_the_verdict_sound(desk, answer, changes):
    desk.open("F1 F2", "F3 F4 | F5 F6", "(F1)", changes=changes)
    desk.do("shared")
    answer(lambda dialog: None)
    chance, edits = random.Random(1), desk.page.editing.commands
    for _ in range(40):
        desk.press(*chance.choices(["Up", "Down", "Left", "Right", "Space"], k=2))
        edits[chance.choice([each.name for each in edits if each.menu == "edit"])].trigger()
        if chance.random() < 0.15:
            desk.document.history.undo()
        current, rows = desk.document.current, desk.state.rows
        fresh = evaluate(current.schedule, current.plan)
        assert set(desk.state.board.evaluation.violations) == set(fresh.violations)
        assert sorted(n for line in rows.lines for n in line) == list(rows.numbers)
        names = {each.name for each in current.plan.pairings}
        assert "" not in names and names.isdisjoint(current.plan.retired_names)
    assert desk.document.history.count() > 8
    desk.page.grab()

from dataclasses import replace
from itertools import combinations

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QFont, QFontMetrics, QWheelEvent

from crewdesk.drawing import RowPainter
from crewdesk.drawing.pens import COMPACT, ROOMY
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.settings.presets import preset
from crewdesk.planning.project import Project
from crewdesk.ui.plan.timeline.hover import details
from crewdesk.ui.plan.timeline.pictures import Pictures
from crewdesk.ui.plan.view.filters import Filter
from crewdesk.ui.plan.view.selection import Selection
from crewdesk.ui.theme import theme
from tests.support import flight, pairing, plan, schedule


def open_long_plan(desk):
    """Three hundred pairings over as many half days, and a flight that nobody operates."""
    flights = [flight(f"L{n}", "HKG-TPE", 720 * n, 720 * n + 120) for n in range(301)]
    desk.open(*(each.id for each in flights[1:]), flights=schedule(*flights))
    desk.do("shared")
    desk.do("compact")


def test_a_selected_pairing_explains_its_flag_and_shows_its_limits(desk):
    desk.page.show_pairing(1)
    pane = desk.page.side.details
    assert (
        "F1 is expected at 11:48, 1:48 late. After the 0:30 minimum sit, F2 leaves 1:18 late."
    ) in pane.text()
    assert "changes aircraft, from B-1 to B-2" in pane.text()
    assert "Fragile: it waits for this crew on 100% of simulated days" in pane.text()
    assert pane.figure.isVisible()
    assert "Duty period 6:30 of 13:15" in pane.limits.accessibleName()


@pytest.mark.parametrize("points", [9, 16])
def test_the_limits_of_five_duties_are_all_shown_and_none_is_cut_off(desk, points):
    flights = [
        flight(f"D{day}{n}", route, 1440 * day + start, 1440 * day + start + 120, mean=60)
        for day in range(5)
        for n, (route, start) in enumerate((("HKG-TPE", 480), ("TPE-HKG", 660)))
    ]
    trip = " | ".join(f"D{day}0 D{day}1" for day in range(5))
    desk.open(trip, flights=schedule(*flights), changes={"rules": preset("far117")})
    limits = desk.page.side.details.limits
    limits.setFont(QFont(limits.font().family(), points))
    desk.page.show_pairing(1)
    desk.qtbot.wait(1)
    drawn = [cell.reading for cell in limits.cells if cell.reading]
    assert sorted(map(id, drawn)) == sorted(map(id, desk.state.board.pairing(1).readings))
    metrics = QFontMetrics(limits.small_font)
    for cell in limits.cells:
        needed = metrics.boundingRect(cell.box, Qt.TextFlag.TextWordWrap, cell.text)
        assert cell.box.contains(needed) and limits.rect().contains(cell.box), cell.text
    assert not any(a.box.intersects(b.box) for a, b in combinations(limits.cells, 2))


def test_the_table_of_pairings_ends_at_a_whole_column(desk):
    desk.show_lists()
    table = desk.page.side.tables["Pairings"]
    desk.state.settle()
    edge = table.viewport().width()
    assert table.columnAt(edge) == table.columnAt(edge - 1) + 1


def test_the_headline_and_the_proof(desk):
    assert [desk.figure(name) for name in ("Affected", "Extreme delay", "Aircraft changes")] == [
        "2",
        "1",
        "1",
    ]
    solved = plan("F1 F2", "F3 F4", "F5 F6", changes={"objective.model": "base"})
    cost = Scenario("", desk.flights, solved).evaluation.cost
    bounded = Scenario("Bounded", desk.flights, replace(solved, bound=0.98 * cost))
    desk.document.add_scenario(bounded, "Add")
    bar = desk.page.scenario_bar
    assert "Solved, gap 2.00%" in bar.facts.text()
    assert bar.verdict.text() == "Legal under the paper's rules"
    bar.chooser.activated.emit(0)
    assert desk.document.current.name == "Base"


def test_next_affected_goes_round(desk):
    seen = []
    for _ in range(3):
        desk.press("F3")
        seen.append(desk.state.selection.flight)
    assert seen == ["F2", "F6", "F2"]


def test_next_fault_visits_broken_rules_and_uncovered_flights(desk):
    desk.open("F1 F3", "F2", "F5 F6")
    seen = []
    for _ in range(3):
        desk.press("F8")
        seen.append(desk.state.selection)
    assert seen == [Selection(1, "F3"), Selection(None, "F4"), Selection(1, "F3")]


@pytest.mark.parametrize(
    ("wanted", "numbers"),
    [
        (Filter("nrt"), (3,)),
        (Filter("tpe–hkg b-2"), (1,)),
        (Filter("#2"), (2,)),
        (Filter("tpe001"), (2,)),
        (Filter(base="TPE"), (2,)),
        (Filter(state="Affected"), (1, 3)),
        (Filter(state="Extreme delay"), (3,)),
        (Filter(state="Fragile connection"), (1, 3)),
        (Filter(state="Aircraft change"), (1,)),
        (Filter(state="Open end"), (2,)),
        (Filter("nrt", state="Unaffected"), ()),
    ],
)
def test_filters_act_on_the_timeline_and_the_tables(desk, wanted, numbers):
    desk.open("F1 F2", pairing("F3 F4", "TPE"), "F5 F6", changes={"bases": ("HKG", "TPE")})
    desk.show_lists()
    desk.state.set_filter(wanted)
    assert desk.state.rows.numbers == numbers
    assert tuple(int(line[3]) for line in desk.page.side.tables["Pairings"].texts()) == numbers


def test_enter_in_the_search_goes_to_each_match(desk):
    search = desk.page.filters.search
    desk.page.focus_search()
    desk.qtbot.keyClicks(search, "TPE-HKG\r\r")
    assert desk.state.selection == Selection(2, "F4")
    desk.qtbot.keyClick(search, Qt.Key.Key_Down)
    assert desk.canvas.hasFocus()
    desk.page.show_flight("F6")  # hidden by the search, which gives way
    assert (search.text(), desk.state.selection) == ("", Selection(3, "F6"))


def test_the_tables_lead_and_follow_the_selection(desk):
    desk.show_lists()
    table = desk.page.side.tables["Flights"]
    desk.page.side.lists.setCurrentWidget(table)
    table.sortByColumn(2, Qt.SortOrder.AscendingOrder)
    assert [line[2] for line in table.texts()[:3]] == [
        "Extreme 4:30",
        "Affected 1:18",
        "Buffer 1:40",
    ]
    table.selectRow(1)
    assert desk.state.selection == Selection(1, "F2")
    desk.click("F4")
    assert table.currentIndex().row() == 2


def test_hovering_tells_of_each_part(desk):
    desk.open("F1 F2 | F5", "F3 F4")
    board, view = desk.state.board, desk.canvas.view
    f1, f5 = (desk.flights.by_id[id] for id in ("F1", "F5"))

    def words(when):
        return " ".join(
            details(board, view.hit(board, QPointF(view.scale.x(when), ROOMY.row + 16)))
        )

    assert words(f1.departs + 30).startswith("F1 HKG–TPE, Mon 1 Mar 08:00–10:00")
    assert words(f1.departs - 30).startswith("Duty, Mon 1 Mar 07:00 to Mon 1 Mar 13:30")
    assert words(f1.arrives + 30).startswith("Sit at TPE, 1:00")
    assert words(f5.departs - 300).startswith("Rest of 18:30 at HKG")
    assert "Travel time for positioning is not checked" in words(f5.arrives + 45)


def test_only_rows_in_view_are_drawn_and_uncovered_flights_stay_in_view(desk, monkeypatch):
    open_long_plan(desk)
    desk.canvas.fit()
    desk.page.timeline.down.setValue(150 * COMPACT.row)
    drawn = []
    monkeypatch.setattr(Pictures, "paint", lambda *given: drawn.append(f"L{given[3]}"))
    monkeypatch.setattr(RowPainter, "uncovered", lambda _, flight, top: drawn.append(flight.id))
    desk.canvas.grab()
    assert (drawn[0], drawn[-1]) == ("L151", "L0")
    assert len(drawn) <= desk.canvas.height() / COMPACT.row + 1


def test_scrolling_down_takes_time_along(desk):
    open_long_plan(desk)
    desk.page.timeline.down.setValue(200 * COMPACT.row)
    assert 0 < desk.at("L201").x() < desk.canvas.width()
    desk.page.show_flight("L20")
    assert desk.canvas.rect().contains(desk.at("L20"))


def test_zoom_keeps_the_time_under_the_pointer_and_fit_shows_all(desk):
    before, point = desk.canvas.view.scale, QPointF(300, 50)
    keys, phase = Qt.KeyboardModifier.ControlModifier, Qt.ScrollPhase.NoScrollPhase
    turn = QWheelEvent(point, point, QPoint(), QPoint(0, 360), Qt.NoButton, keys, phase, False)
    desk.canvas.wheelEvent(turn)
    after = desk.canvas.view.scale
    assert after.per_minute > 1.9 * before.per_minute
    assert after.when(300) == pytest.approx(before.when(300), abs=0.01)
    desk.canvas.fit()
    assert all(desk.canvas.rect().contains(desk.at(each.id)) for each in desk.flights.flights)


def test_the_clock_is_the_bases_until_changed(desk):
    assert desk.state.clock.title == "HKG time"
    desk.do("next_clock")
    assert desk.state.clock.title == "UTC"


@pytest.mark.parametrize(
    "pairings",
    [(), ("GONE", "F1 GONE F2 |"), ("F6 F1 F1 | F3", pairing("(F2)", "XXX", "nobody"))],
    ids=["empty", "unknown flights", "nonsense"],
)
def test_any_imported_plan_is_shown_in_every_view(desk, pairings):
    theme().set_mode("dark")
    desk.open(*pairings)
    desk.show_lists()
    for key in ("Down", "Down", "Down", "Space", "Down", "Right", "Down", "F8", "F8", "F3"):
        desk.press(key)
        desk.state.settle()
        desk.page.grab()
    for place in range(desk.page.tabs.count()):
        desk.page.tabs.setCurrentIndex(place)
        desk.page.side.lists.setCurrentIndex(place % 3)
        desk.page.grab()
    assert desk.page.alerts.faults.text().startswith("Not legal")


def test_the_bases_and_positioning_views(desk):
    desk.open("F1", "F2", "F3 F4", "F5 F6")
    desk.page.tabs.setCurrentIndex(1)
    assert desk.page.bases.needs.by_base == {"HKG": (3, 1)}
    desk.page.tabs.setCurrentIndex(2)
    table = desk.page.positioning.table
    assert table.table.rows[0][-1].text.startswith("The crew could take F2 TPE–HKG")
    table.row_activated.emit(1)
    assert desk.page.timeline.isVisible()
    assert desk.state.selection.pairing == 2


def test_with_no_plan_it_offers_to_solve_and_it_fits_a_small_screen(desk):
    desk.open("F1 F3")
    desk.document.change_settings({"rules.min_sit": 45}, "Change")
    size = desk.page.minimumSizeHint()
    assert size.width() <= 1000
    assert size.height() <= 520
    desk.document.open(Project(desk.flights))
    assert not desk.page.timeline.isVisible()
    edits = desk.page.editing.commands
    assert not any(edits[each.name].isEnabled() for each in edits)


@pytest.mark.parametrize(
    ("changes", "narrowed"),
    [
        ({}, False),
        ({"solver.deadheads_via": "own airports"}, True),
        ({"rules.real_deadheads": True}, True),
        ({"rules.real_deadheads": True, "practice.max_deadheads_in_duty": 1}, False),
    ],
)
def test_a_proof_says_which_plans_the_solver_did_not_try(desk, changes, narrowed):
    solved = replace(plan("F1 F2", "F3 F4", "F5 F6", changes=changes), status="optimal")
    desk.document.add_scenario(Scenario("Best", desk.flights, solved), "Add")
    hint = " ".join(desk.page.scenario_bar.verdict.toolTip().split())
    assert "Proven: no legal plan" in hint
    assert ("among plans" in hint) == narrowed

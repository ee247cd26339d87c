import threading
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication

from crewdesk.ui.compare import tabs
from crewdesk.ui.compare.page import ComparePage
from crewdesk.ui.widgets import dialogs
from tests.report.made_up import SCHEDULE, base, broken, project_of, robust, scenario
from tests.support import schedule


@pytest.fixture
def page(qtbot, document):
    document.open(project_of(base(), robust()))
    page = ComparePage(document)
    qtbot.addWidget(page)
    page.resize(1366, 620)
    page.show()
    return page


@pytest.fixture
def tab(qtbot, page):
    def tab(title):
        pane = page.panes[title]
        page.tabs.setCurrentWidget(pane)
        qtbot.waitUntil(lambda: not page.busy and not pane.busy, timeout=30_000)
        return pane

    return tab


def texts(table):
    return [[cell.text for cell in row] for row in table.rows]


def test_the_overview_follows_the_ticks_and_the_reference(qtbot, page, tab, document):
    overview = tab("Overview")
    assert [cell.verdict for cell in overview.tables[0].table.rows[1][2:5:2]] == ["worse", "better"]
    assert texts(overview.tables[1].table)[0][:2] == ["Cost", "1,333"]
    assert [bar.value > 0 for bar in overview.charts.charts[1].bars] == [True, False]
    page.chooser.scenarios.setCurrentRow(1)
    page.chooser.commands["make_reference"].trigger()
    assert tab("Overview").tables[1].table.notes == ("Changes are from RCPT.",)
    qtbot.keyClick(page.chooser.scenarios, Qt.Key.Key_Space)
    assert document.project.compared == ("Base",)
    assert [chart.title for chart in tab("Overview").charts.charts] == [
        "Cost",
        "Pairings by length",
    ]


def test_several_schedules_give_a_row_each_and_the_mean(page, tab, document):
    other = replace(schedule(*SCHEDULE.flights[:2]), name="Short")
    cheap = scenario("Base 2", "F1 F2", changes={"objective.model": "base"}, flights=other)
    document.open(
        project_of(base(), robust(), cheap, scenario("RCPT 2", "F1", "F2", flights=other))
    )
    table_6 = tab(tabs.PAPER).tables[2].table
    assert [row[0] for row in texts(table_6)] == ["Test", "Short", "Mean"]
    assert table_6.rows[2][1].verdict == "worse"
    assert "Base 2 and RCPT 2" in page.banner.text()


def test_table_6_folds_to_fit_and_copies_whole(qtbot, page, tab, document):
    models = ("base", "rcpn", "rcpt", "risk")
    plans = (scenario(m, "F1 F2", "F3 | F4", changes={"objective.model": m}) for m in models)
    document.open(project_of(*plans))
    folded = tab(tabs.PAPER).tables[2]

    def is_whole():
        shown = [part for part in folded.parts if part.isVisible()]
        assert sum(len(part.table.columns) - 1 for part in shown) == 20
        assert not any(part.grid.horizontalScrollBar().maximum() for part in shown)

    qtbot.waitUntil(is_whole)
    folded.parts[0].copy_all()
    assert QGuiApplication.clipboard().text().splitlines()[1].count("\t") == 20


def test_the_simulation_runs_off_the_ui_thread_and_only_in_sight(tab, monkeypatch):
    threads, simulate = [], tabs.delay_tables

    def watched(*arguments):
        threads.append(threading.get_ident())
        return simulate(*arguments)

    monkeypatch.setattr(tabs, "delay_tables", watched)
    tab("Overview")
    assert not threads
    assert tab("Simulation and replay").tables[0].table.title == "Simulated delays"
    assert threads and threading.get_ident() not in threads


def test_a_differing_flight_opens_in_the_plan_of_its_column(qtbot, tab, document):
    view = tab("Flights that differ").view
    assert [row[3:] for row in texts(view.table)] == [["Affected, 0:15 late", "First in its duty"]]
    view.grid.setCurrentIndex(view.grid.model().index(0, 4))
    with qtbot.waitSignal(document.flight_requested) as asked:
        view.row_activated.emit(0)
    assert (asked.args, document.current.name) == (["F2"], "RCPT")


def test_a_broken_plan_is_marked_in_the_list_and_the_tables(page, tab, document):
    document.add_scenario(broken(), "Add")
    tables = [view.table for view in tab(tabs.PAPER).tables]
    assert all(table.warnings[0].startswith("Mine: Not legal") for table in tables)
    assert "Not legal" in page.chooser.scenarios.item(2).text()


def test_a_caveat_stands_above_every_tab(page, tab, document):
    edges = scenario("Edges", "F1", "F2", "F3 | F4", changes={"rules.real_deadheads": True})
    document.add_scenario(edges, "Add")
    tab("Cost and trips")
    assert page.caveats.isVisible() and "Edges: 2 open ends" in page.caveats.text()


def test_comparisons_are_saved_chosen_and_deleted(page, tab, document, monkeypatch):
    chooser = page.chooser
    monkeypatch.setattr(dialogs, "ask_text", lambda *_: "For the board")
    tab("Overview")
    chooser.commands["save_comparison"].trigger()
    chooser.commands["compare_none"].trigger()
    page.refresh()
    assert (chooser.saved.currentIndex(), page.tabs.isVisible()) == (-1, False)
    chooser.saved.textActivated.emit("For the board")
    tab("Overview")
    assert document.project.compared == ("Base", "RCPT")
    chooser.commands["delete_comparison"].trigger()
    assert not document.comparisons


def test_all_tables_copy_at_once(qtbot, page, tab):
    tab("Overview")
    QGuiApplication.clipboard().clear()
    page.commands["copy_tables"].trigger()
    qtbot.waitUntil(lambda: bool(QGuiApplication.clipboard().text()), timeout=30_000)
    copied = QGuiApplication.clipboard().text()
    assert "Flights and cost (Table 5)\nPlan\tFirst flights" in copied
    assert "Simulated delays" in copied

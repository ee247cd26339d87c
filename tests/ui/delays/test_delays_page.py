from dataclasses import replace
from datetime import date

import pytest
from PySide6.QtCore import QDate, QMimeData, QPointF, Qt, QTime, QUrl
from PySide6.QtGui import QDropEvent

from crewdesk.delays.fit.fitting import fit_history
from crewdesk.delays.simulation.trade_off import sweep_variants
from crewdesk.files.project.project_file import load_project, save_project
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.planning.delay_data import Actual, Delays, Estimate
from crewdesk.planning.project import Project
from crewdesk.ui.delays import loading
from crewdesk.ui.delays.estimates_pane import EstimateDialog
from crewdesk.ui.delays.page import DelaysPage
from crewdesk.ui.delays.reading import CarrierDialog
from crewdesk.ui.delays.trade_off_pane import OUT_OF_DATE
from crewdesk.ui.importing.dialog import ImportDialog
from crewdesk.ui.solving import jobs
from crewdesk.ui.theme import theme
from crewdesk.ui.widgets import dialogs
from tests.delays.generated import generated
from tests.files.history.made_up_month import write_month
from tests.support import flight, plan, schedule, settings

FLIGHTS = schedule(
    flight("A", "HKG-TPE", "8:00", "10:00", mean=25, tail="X"),
    flight("B", "TPE-HKG", "10:40", "12:40", tail="Y"),
)
TIGHT = Scenario("Tight", FLIGHTS, plan("A B", changes={"objective.model": "base"}))
LOOSE = Scenario("Loose", FLIGHTS, plan("A", "B"))
PAST = "Date,From,To,STD,STA,ATD,ATA\n" + "".join(
    f"2027-01-{day:02d},HKG,TPE,08:00,10:00,08:05,10:{50 if day <= 14 else 30}\n"
    for day in range(1, 29)
)


@pytest.fixture
def page(qtbot, document):
    document.open(Project.of([LOOSE, TIGHT], settings()))
    page = DelaysPage(document)
    qtbot.addWidget(page)
    page.resize(1366, 620)
    page.show()
    return page


@pytest.fixture
def look_at(qtbot, page):
    def look_at(pane):
        page.tabs.setCurrentWidget(pane)
        qtbot.waitUntil(lambda: not pane.busy, timeout=20_000)
        return pane

    return look_at


def drop(page, path, text):
    path.write_text(text, encoding="utf-8")
    dragged = QMimeData()
    dragged.setUrls([QUrl.fromLocalFile(path)])
    keys = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    page.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, dragged, *keys))


def figures(view, title):
    return next([cell.value for cell in row[1:]] for row in view.table.rows if row[0].text == title)


def first_mean(document):
    return document.schedule.flights[0].overrun.mean


def test_a_dropped_history_is_fitted_changed_saved_and_undone(
    qtbot, page, document, look_at, tmp_path
):
    drop(page, tmp_path / "past.csv", PAST)
    qtbot.waitUntil(lambda: document.delays.fit is not None, timeout=20_000)
    pane = look_at(page.history)
    assert first_mean(document) == pytest.approx(40, abs=0.5)
    assert "replaced on 1 flight" in pane.summary.text()
    assert "28 past flights" in pane.route_card.caption.text()

    pane.until.setDate(QDate(2027, 1, 14))
    qtbot.waitUntil(lambda: document.delays.fit.options.until == date(2027, 1, 14), timeout=20_000)
    look_at(pane).gate_to_gate.click()
    qtbot.waitUntil(lambda: document.delays.fit.options.gate_to_gate, timeout=20_000)
    assert first_mean(document) == pytest.approx(45, abs=0.5)

    save_project(tmp_path / "saved.crewdesk", document.project)
    assert load_project(tmp_path / "saved.crewdesk").delays == document.delays
    document.history.undo()
    assert not look_at(pane).gate_to_gate.isChecked()
    pane.remove.click()
    assert document.schedule == FLIGHTS
    assert look_at(pane).no_history.isVisible()


@pytest.mark.parametrize(
    ("text", "answer", "offered", "flights"),
    [
        (PAST.replace("HKG,TPE", "JFK,BOS"), None, (loading.REPLACE,), 28),
        (PAST.replace("2027-01", "2026-12"), loading.ADD, (loading.ADD, loading.REPLACE), 56),
        (PAST.replace("2027-01-0", "2026-12-0"), loading.ADD, (loading.ADD, loading.REPLACE), 37),
    ],
    ids=["another airline", "another month", "overlapping"],
)
def test_a_second_history_is_asked_about(
    qtbot, page, document, tmp_path, monkeypatch, text, answer, offered, flights
):
    asked = []
    monkeypatch.setattr(dialogs, "ask", lambda _, *words: asked.append(words) or answer)
    drop(page, tmp_path / "past.csv", PAST)
    qtbot.waitUntil(lambda: document.delays.fit is not None, timeout=20_000)
    drop(page, tmp_path / "more.csv", text)
    qtbot.waitUntil(lambda: bool(asked), timeout=20_000)
    qtbot.waitUntil(lambda: document.delays.fit.history.flights == flights, timeout=20_000)
    ((question, *answers),) = asked
    assert tuple(answers) == offered and ("another airline" in question) == (answer is None)


def test_a_carrier_is_picked_from_a_zipped_month(qtbot, page, document, tmp_path, monkeypatch):
    def pick(dialog):
        assert not dialog.go.isEnabled()
        dialog.list.item(1).setCheckState(Qt.CheckState.Checked)
        return dialog.go.isEnabled()

    monkeypatch.setattr(CarrierDialog, "run", pick)
    monkeypatch.setattr(dialogs, "ask", lambda *_: loading.USE)
    page.history.read([write_month(tmp_path / "month.zip", {"XA": 4, "XB": 2}, days=2)])
    qtbot.waitUntil(lambda: document.delays.fit is not None, timeout=20_000)
    assert document.delays.fit.history.notes[0] == "Read for XB: 20 of 60 rows."


def test_a_history_of_the_schedules_days_is_replayed_without_asking_for_it_again(
    qtbot, page, document, look_at, tmp_path
):
    drop(page, tmp_path / "past.csv", PAST.replace("2027-01", "2027-03"))
    qtbot.waitUntil(lambda: document.delays.fit is not None, timeout=20_000)
    assert figures(look_at(page.replay).table, "Crew-caused delay (min)") == [40, 0]
    assert "will flatter it" in page.replay.banner.text()
    document.set_delays(Delays(fit=document.delays.fit), "Remove actual times")
    look_at(page.replay).use_history.click()
    assert document.delays.actual.overruns == {"A": 50}


def test_a_historys_dates_are_written_as_on_the_other_pages(
    qtbot, page, document, look_at, tmp_path
):
    drop(page, tmp_path / "past.csv", PAST.replace("2027-01", "2027-03"))
    qtbot.waitUntil(lambda: document.delays.fit is not None, timeout=20_000)
    pane = look_at(page.history)
    for text in (pane.summary.text(), pane.notes.toPlainText()):
        assert "from 1 Mar 2027 to 28 Mar 2027" in text
    assert pane.until.text() == "28 Mar 2027"
    for banner in (pane.banner, look_at(page.replay).banner):
        assert "only until 28 Feb 2027" in banner.text()


def test_no_empty_chart_shows_while_a_history_is_drawn(page, document, look_at):
    document.set_delays(Delays(fit=fit_history(generated([("HKG-TPE", 480, 5, 5)], 20))), "Fit")
    page.history.refresh()
    assert not page.history.route_card.isVisible()
    page.history.invalidate()
    assert look_at(page.history).route_card.isVisible()


def test_a_bad_history_changes_nothing(qtbot, page, document, errors, tmp_path):
    drop(page, tmp_path / "past.csv", "Date,From,To,STD,STA\n2027-01-01,HKG,TPE,08:00,10:00")
    qtbot.waitUntil(lambda: bool(errors), timeout=20_000)
    assert "no actual arrival times" in errors.pop()
    assert document.delays == Delays()


def test_a_history_with_unclear_dates_is_asked_about(qtbot, page, document, tmp_path):
    rows = (f"01/03/2027,HKG,TPE,{h}:00,{h + 2}:00,{h}:05,{h + 2}:30\n" for h in (10, 12, 14))
    drop(page, tmp_path / "past.csv", "Date,From,To,STD,STA,ATD,ATA\n" + "".join(rows))
    qtbot.waitUntil(lambda: page.findChild(ImportDialog) is not None, timeout=20_000)
    dialog = page.findChild(ImportDialog)
    dialog.choices.changed.emit({"day_first": True})
    qtbot.waitUntil(dialog.go.isEnabled, timeout=20_000)
    dialog.go.click()
    qtbot.waitUntil(lambda: document.delays.fit is not None, timeout=20_000)
    assert set(document.delays.fit.history.day) == {date(2027, 3, 1).toordinal()}


def test_a_worst_route_opens_its_chart_in_either_view_and_theme(page, document, look_at):
    services = [("HKG-TPE", 480, 5, 5), ("HKG-TPE", 900, 9, 5), ("TPE-HKG", 640, 30, 9)]
    document.set_delays(Delays(fit=fit_history(generated(services, days=60))), "Fit")
    pane = look_at(page.history)
    card = pane.route_card
    assert (card.route.currentText(), len(pane.check.table.rows)) == ("HKG-TPE", 5)
    pane.routes.grid.selectRow(0)
    assert card.route.currentText() == "TPE-HKG"
    for view, mode in enumerate(["dark", "light"]):
        card.view.setCurrentIndex(view)
        theme().set_mode(mode)
        dots, line = card.chart.getPlotItem().listDataItems()
        assert len(dots.getData()[0]) == 60
        assert line.getData()[1][0] == pytest.approx(30, abs=3)


def test_estimates_are_added_edited_and_removed(page, document, look_at, monkeypatch):
    def answer(dialog):
        dialog.origin.setCurrentText("TPE")
        dialog.start.setTime(QTime(10, 0))
        dialog.mean.setValue(dialog.mean.value() + 2)
        assert "1 flight " in dialog.matches.text()
        return True

    monkeypatch.setattr(EstimateDialog, "run", answer)
    pane = look_at(page.estimates)
    pane.add()
    look_at(pane).edit(0)
    assert document.delays.estimates == (Estimate(origin="TPE", start=600, mean=14, sd=15),)
    assert [f.overrun.source for f in document.schedule.flights] == ["file", "estimate"]
    assert look_at(pane).table.table.rows[0][2].text == "10:00 to 23:59"
    pane.remove()
    assert document.schedule == FLIGHTS


def test_plans_made_under_other_rules_are_marked_on_each_tab(page, document, look_at):
    document.set_delays(Delays(actual=Actual(name="March", overruns={"A": 50})), "Actual times")
    panes = page.simulation, page.fragile, page.replay
    assert not any(look_at(pane).banner.text() for pane in panes)
    document.change_settings({"rules.min_sit": 45}, "Minimum sit")
    assert all("Out of date" in look_at(pane).banner.text() for pane in panes)


def test_savings_can_be_measured_from_an_imported_plan_which_keeps_its_mark(
    page, document, look_at
):
    ours = Scenario("The plan that we fly in March", FLIGHTS, replace(plan("A"), origin="imported"))
    document.open(Project.of([ours, TIGHT], settings()))
    pane = look_at(page.simulation)
    assert f"Changes are from {ours.name} (not legal)." in pane.table.table.notes
    (ticks,) = pane.chart.getPlotItem().getAxis("left")._tickLevels
    assert ticks == [(0, "The plan tha… (not legal)"), (1, "Tight")]


def test_plans_are_simulated_under_todays_overruns(page, document, look_at):
    pane = look_at(page.simulation)
    assert figures(pane.table, "Crew-caused delay (min)") == [15, 0]
    document.set_delays(Delays(estimates=(Estimate(mean=50),)), "Estimate")
    pane.runs.setValue(200)
    assert figures(look_at(pane).table, "Crew-caused delay (min)") == [40, 0]
    assert "Tight and Loose" in pane.banner.text()
    assert "200 runs" in pane.table.table.notes[0]


def test_a_fragile_connection_opens_on_the_timeline(qtbot, page, document, look_at):
    document.set_current(TIGHT)
    with qtbot.waitSignal(document.flight_requested) as asked:
        look_at(page.fragile).connections.row_activated.emit(0)
    assert asked.args == ["B"]


def test_actual_times_dropped_on_the_replay_tab(qtbot, page, document, look_at, tmp_path):
    pane = look_at(page.replay)
    drop(page, tmp_path / "actual.csv", "id,overrun\nA,70")
    qtbot.waitUntil(lambda: document.delays.actual is not None, timeout=20_000)
    assert figures(look_at(pane).table, "Crew-caused delay (min)") == [60, 0]


def test_every_tab_of_an_empty_project(page, document, look_at):
    document.open(Project(delays=Delays(actual=Actual(overruns={"A": 1}))))
    for pane in (page.simulation, page.fragile, page.replay):
        assert look_at(pane).no_plans.isVisible()
    assert look_at(page.estimates).no_estimates.isVisible()
    assert not look_at(page.trade_off).points


def test_a_sweep_has_base_first_and_ignores_the_budget():
    variants = sweep_variants(settings({"objective.budget": 5}), ["rcpt", "risk"])
    assert [each.objective.model for each in variants[:3]] == ["base", "rcpt", "risk"]
    assert len({each.objective for each in variants}) == 13
    assert {each.objective.budget for each in variants} == {None}


@pytest.fixture
def solves(document, monkeypatch):
    """A stand-in solver: Base keeps the connection, and the other models break it."""

    def sweep(document, variants, owner, on_plan):
        for each in variants:
            shape = TIGHT if each.objective.model == "base" else LOOSE
            on_plan(Scenario("New", document.schedule, replace(shape.plan, settings=each)))
        return True

    monkeypatch.setattr(jobs, "sweep", sweep)


def test_clicking_a_point_opens_its_plan_once(qtbot, page, document, look_at, solves):
    document.open(Project.of([LOOSE], settings()))
    pane = look_at(page.trade_off)
    pane.sweep_button.click()
    assert len(look_at(pane).table.table.rows) == 19
    assert len(document.scenarios) == 1
    base, chart = pane.points[0], pane.chart
    chart.grab()  # a point has no size until it has been painted
    spot = chart.getPlotItem().getViewBox().mapViewToScene(QPointF(base.cost, base.delay))
    for _ in range(2):
        with qtbot.waitSignal(document.page_requested):
            qtbot.mouseClick(
                chart.viewport(), Qt.MouseButton.LeftButton, pos=chart.mapFromScene(spot)
            )
    assert document.project.names == ("Loose", "Lowest cost")
    assert document.current.plan.pairings == base.scenario.plan.pairings


def test_the_budget_answers_in_words_and_old_points_are_flagged(page, document, look_at, solves):
    pane = look_at(page.trade_off)
    pane.budget.setValue(7.5)
    pane.find_button.click()
    assert "crew-caused delay -100.0% against the cheapest" in look_at(pane).answer.text()
    assert document.current.name == "Least delay within 7.5%"
    assert not document.out_of_date(document.current)
    document.change_settings({"objective.weight": 0.9, "objective.delay_price": 1}, "Dials")
    assert look_at(pane).banner.text() == ""
    document.change_settings({"rules.min_sit": 35}, "Rules")
    assert look_at(pane).banner.text() == OUT_OF_DATE
    pane.budget.setValue(3)
    pane.find_button.click()
    assert [point.name for point in look_at(pane).points] == [
        "Lowest cost",
        "Least delay within 3%",
    ]


def test_with_no_overruns_a_plan_is_not_shown_as_punctual(page, look_at, document):
    unknown = schedule(flight("A", "HKG-TPE", "8:00", "10:00"))
    document.open(Project.of([Scenario("Ours", unknown, plan("A"))], settings()))
    for pane in (page.simulation, page.fragile):
        assert look_at(pane).views.currentWidget() is pane.no_overruns
    document.set_delays(Delays(estimates=(Estimate(mean=20, sd=10),)), "Estimate")
    for pane in (page.simulation, page.fragile):
        assert look_at(pane).views.currentWidget() is not pane.no_overruns

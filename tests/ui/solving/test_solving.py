import multiprocessing
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from PySide6.QtCore import Qt

from crewdesk.planning.project import Project
from crewdesk.ui.solving import child, jobs
from tests.support import flight, schedule, settings
from tests.ui import slow_solver

ROUND_TRIP = schedule(
    flight("F1", "HKG-TPE", "8:00", "9:45", mean=40), flight("F2", "TPE-HKG", "10:30", "12:20")
)


def start_slow_solve(planner, monkeypatch, serve):
    monkeypatch.setattr(child, "serve", serve)
    planner.document.open(Project(ROUND_TRIP, settings()))
    planner.page("schedule")
    with planner.qtbot.waitSignal(planner.document.solver.progressed, timeout=60_000):
        planner.qtbot.mouseClick(planner.window.toolbar.solve, Qt.MouseButton.LeftButton)
    return planner.document.solver.warm_up()


@pytest.mark.parametrize("serve", [slow_solver.polite, slow_solver.laboured, slow_solver.deaf])
def test_stop_keeps_the_best_plan_and_kills_only_a_deaf_solver(planner, monkeypatch, serve):
    process = start_slow_solve(planner, monkeypatch, serve)
    progress = planner.window.progress
    planner.qtbot.waitUntil(lambda: progress.phase.text() == "Most buffer: Searching")
    assert progress.isVisible()
    assert "2,000" in progress.figures.text() and "25.00%" in progress.figures.text()
    assert list(progress.chart.bound.yData) == [1500]
    assert not jobs.solve(planner.document)

    planner.qtbot.mouseClick(planner.window.toolbar.stop, Qt.MouseButton.LeftButton)
    planner.wait_for_solver()

    (scenario,) = planner.document.scenarios
    assert scenario.plan.status == "stopped" and scenario.evaluation.legal
    assert process.alive == (serve is not slow_solver.deaf)
    assert not progress.isVisible()


def test_closing_the_window_during_a_solve_ends_the_process(planner, monkeypatch):
    process = start_slow_solve(planner, monkeypatch, slow_solver.deaf)
    assert planner.window.close()
    planner.qtbot.wait(200)
    assert not process.alive
    assert not multiprocessing.active_children()
    assert not planner.document.scenarios


def test_a_solve_never_lands_in_the_next_project(planner, monkeypatch):
    start_slow_solve(planner, monkeypatch, slow_solver.polite)
    planner.do("new")
    planner.qtbot.wait(200)
    assert not planner.document.solver.running
    assert not planner.document.scenarios


def test_a_killed_solver_shows_an_error_and_the_window_solves_again(planner, monkeypatch, errors):
    real = child.serve
    process = start_slow_solve(planner, monkeypatch, slow_solver.deaf)
    os.kill(process.pid, signal.SIGTERM)
    planner.wait_for_solver()
    assert "process ended unexpectedly" in errors.pop()
    assert "was kept" in planner.dismiss_error()

    monkeypatch.setattr(child, "serve", real)
    planner.press("F5")
    planner.wait_for_solver()
    document = planner.document
    assert [(s.name, s.plan.status) for s in document.scenarios] == [
        ("Most buffer", "stopped"),
        ("Most buffer (2)", "optimal"),
    ]
    assert planner.window.pages.name == "plan"

    jobs.solve(document)
    planner.wait_for_solver()
    assert len(document.scenarios) == 2, "the same plan is not added twice"

    swept = []
    weights = [document.settings.changed({"objective.weight": w}) for w in (0.1, 0.9)]
    jobs.sweep(document, weights, planner.window, swept.append)
    planner.wait_for_solver()
    assert [s.plan.settings.objective.weight for s in swept] == [0.1, 0.9]
    assert len(document.scenarios) == 2

    old = document.current
    extra = flight("F3", "HKG-TPE", "14:00", "15:45")
    document.set_schedule(schedule(*ROUND_TRIP.flights, extra), "Add")
    planner.do("repair")
    planner.wait_for_solver()
    assert document.current.name == "Most buffer (2) repaired"
    assert document.repaired_from(document.current) is old
    assert document.current.evaluation.legal and not document.out_of_date(document.current)

    document.change_settings({"requests.required": [("F2", "F1")]}, "Require")
    jobs.solve(document)
    planner.wait_for_solver()
    assert "F1 leaves before F2 lands" in errors.pop()


def test_bad_input_is_refused_before_any_process_starts(document, errors):
    document.open(Project(ROUND_TRIP, settings({"bases": ["DEN"]})))
    assert not jobs.solve(document)
    assert "No flight uses DEN" in errors.pop()
    assert not multiprocessing.active_children()


PARENT = """
import os
from crewdesk.ui.solving import child, process
from tests.support import flight, schedule, settings
from tests.ui import slow_solver
child.serve = slow_solver.deaf
job = child.Job(schedule(flight("F1", "HKG-TPE", "8:00", "9:45")), (settings(),))
solver = process.SolverProcess()
print(next(solver.run(job, lambda: False)).phase, flush=True)
os._exit(1)
"""


def test_the_solver_dies_with_its_parent():
    # The child shares the parent's output, which therefore ends only when both have.
    ended = subprocess.run(
        [sys.executable, "-c", PARENT],
        capture_output=True,
        timeout=60,
        cwd=Path(__file__).parents[3],
    )
    assert ended.stdout.strip() == b"Searching"

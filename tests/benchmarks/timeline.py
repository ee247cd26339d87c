"""The Plan page on a large schedule: opening, scrolling, sorting, filtering and editing.

python -m tests.benchmarks.timeline SCHEDULE.csv | PROJECT.crewdesk [--size 1920x1080]

A schedule is solved first. Every time runs until the page has been painted. Exits 1 on a miss.
"""

import argparse
import gc
import os
import random
import statistics
import sys
import tempfile
import time
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from crewdesk.files.project.project_file import is_project_file, load_project
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.settings.settings import Settings
from crewdesk.planning.project import Project
from crewdesk.ui.document import Document
from crewdesk.ui.plan.page import PlanPage
from crewdesk.ui.plan.view.filters import STATES, Filter
from crewdesk.ui.plan.view.selection import Selection
from crewdesk.ui.theme import theme

FRAME, AT_ONCE, SECOND = 1000 / 30, 50, 1000  # milliseconds


def project_of(path):
    if is_project_file(path):
        return load_project(path)
    from crewdesk.files.schedule import read_schedule
    from crewdesk.solver import solve

    schedule = read_schedule([path]).schedule
    settings = Settings().changed({"objective.model": "base", "solver.effort": "quick"})
    return Project.of([Scenario("Base", schedule, solve(schedule, settings))], settings)


def timed(step, *arguments):
    """Milliseconds by the clock, and of processor time."""
    gc.collect(0)
    began = time.perf_counter(), time.process_time()
    step(*arguments)
    for _ in range(2):  # a change of layout is painted on the second round
        QApplication.processEvents()
    return 1000 * (time.perf_counter() - began[0]), 1000 * (time.process_time() - began[1])


def scrolling(page):
    canvas, bar = page.timeline.canvas, page.timeline.down
    yield "Scroll, a wheel notch", FRAME, [timed(bar.setValue, 80 * n) for n in range(1, 200)]
    stops = range(bar.maximum(), 0, -max(1, bar.maximum() // 40))
    yield "Scroll, all rows new", FRAME, [timed(bar.setValue, top) for top in stops]
    start = canvas.view.scale.start
    yield "Pan", FRAME, [timed(canvas.pan_to, start + 30 * n) for n in range(1, 100)]
    canvas.fit()
    yield "Scroll, whole period", FRAME, [timed(bar.setValue, 80 * n) for n in range(1, 100)]
    canvas.zoom(20)


def listing(page):
    state, table = page.state, page.side.tables["Flights"]
    yield "Open the flights table", SECOND, [timed(page.side.lists.setCurrentWidget, table)]
    columns, order = range(table.model().columnCount()), Qt.SortOrder.DescendingOrder
    yield "Sort flights", SECOND, [timed(table.sortByColumn, n, order) for n in columns]

    def narrow(wanted):
        state.set_filter(wanted)
        state.settle()

    airports = state.board.evaluation.schedule.airports[:5]
    filters = [*map(Filter, airports), *(Filter(state=name) for name in reversed(STATES))]
    yield "Filter", SECOND, [timed(narrow, wanted) for wanted in filters]
    page.side.lists.setCurrentIndex(0)


def editing(page, document):
    state, chance = page.state, random.Random(0)
    looks, edits, undos = [], [], []
    for _ in range(40):
        board = state.board
        number, target = chance.sample(range(1, len(board.evaluation.pairings) + 1), 2)
        selection = Selection(number, chance.choice(board.pairing(number).pairing.legs).id)
        state.select(selection, reveal=True)
        looks.append(timed(state.settle))
        edits.append(timed(state.apply, board.adviser.editor.move(selection.piece(board), target)))
        assert state.board.evaluation.plan.origin == "edited"
        if chance.random() < 0.5:
            undos.append(timed(document.history.undo))
    yield "Edit, judged and shown", AT_ONCE, edits
    yield "Undo", AT_ONCE, undos
    yield "Where a flight could go", SECOND, looks


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--size", default="1366x768")
    options = parser.parse_args()
    project = project_of(options.file)
    app = QApplication([])
    gc.disable()  # as in the program, which collects between events
    theme().set_mode("light")
    document = Document(project)
    page = PlanPage(document)
    page.resize(*map(int, options.size.split("x")))
    print(f"{len(project.schedule.flights):,} flights at {options.size}, on {app.platformName()}")
    print(f"{'ms':28}{'median':>8}{'95%':>8}{'worst':>8}{'CPU 95%':>9}{'target':>8}")
    opening = [("Judge and open the plan", SECOND, [timed(page.show)])]
    missed = False
    for steps in (opening, scrolling(page), listing(page), editing(page, document)):
        for name, target, times in steps:
            clock, processor = map(sorted, zip(*times, strict=True))
            high = int(0.95 * len(clock))
            missed |= clock[high] > target
            figures = statistics.median(clock), clock[high], clock[-1]
            shown = "".join(f"{figure:8.1f}" for figure in figures)
            print(f"{name:28}{shown}{processor[high]:9.1f}{target:8.0f}")
    page.close()
    return int(missed)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ["CREWDESK_HOME"] = home
        if sys.platform == "linux" and not os.environ.keys() & {"DISPLAY", "WAYLAND_DISPLAY"}:
            os.environ["QT_QPA_PLATFORM"] = "offscreen"
        sys.exit(main())

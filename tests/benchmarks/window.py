"""How quickly the window starts, and opens, sorts, filters and edits a month of flights.

python -m tests.benchmarks.window [SCHEDULE.csv]

Each step runs until the window has been painted. Opening, sorting and filtering should each take
under a second, and Stop one or two.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from PySide6.QtCore import QEventLoop, Qt
from PySide6.QtWidgets import QApplication

from crewdesk.ui.app import collect_garbage_on_this_thread, get_ready
from crewdesk.ui.schedule.columns import COLUMNS
from crewdesk.ui.shell.main_window import MainWindow
from crewdesk.ui.solving import jobs
from crewdesk.ui.tasks import finish_tasks
from tests.support import SHARED

START = """
import os
from PySide6.QtWidgets import QApplication
from crewdesk.ui.app import MainWindow
app = QApplication([])
window = MainWindow()
window.show()
window.grab()
os._exit(0)
"""


def main(path, folder):
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    os.environ["CREWDESK_HOME"] = str(folder)
    began, before = time.perf_counter(), os.times()
    subprocess.run([sys.executable, "-c", START], check=True)
    report("Start, whole process", began, sum(os.times()[2:4]) - sum(before[2:4]))

    app = QApplication([])
    collect_garbage_on_this_thread(app)
    window = MainWindow()
    window.showNormal()
    window.resize(1920, 1080)
    document = window.document

    def step(title, act, done=lambda: True):
        began, cpu = time.perf_counter(), time.process_time()
        act()
        while not done():
            app.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        app.processEvents()
        window.repaint()
        report(title, began, time.process_time() - cpu)

    def checked():
        return document.schedule.flights and not window.pages.page("schedule").problems.checking

    def idle():
        task = get_ready(window)
        while task.running:
            app.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        for _ in range(5):
            app.processEvents()

    step("Get ready, while a file is chosen", idle)
    step("Open and check the schedule", lambda: window.files.open_files([path]), checked)
    page = window.pages.page("schedule")
    for number, column in enumerate(COLUMNS):
        order = Qt.SortOrder.DescendingOrder
        step(f"Sort by {column.title}", lambda n=number, o=order: page.table.sortByColumn(n, o))
    airport = document.schedule.airports[1]
    step("Filter by words", lambda: page.filters.words.setText(airport))
    step("Filter by airport", lambda: page.filters.show_only(airport))
    step("Clear the filter", page.filters.show_only)
    step("Edit a cell", lambda: page.table.change({0: {"overrun_mean": "33"}}, "Edit"), checked)
    step("Undo", document.history.undo, checked)
    step("Copy every row", lambda: (page.table.selectAll(), page.table.copy()))

    solver, objectives = document.solver, []
    solver.progressed.connect(lambda progress: objectives.append(progress.objective))
    jobs.solve(window.document)
    while solver.running and not any(objectives):
        app.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
    step("Stop a solve, and show its plan", solver.stop, lambda: not solver.running)
    solver.shut_down()
    file = folder / "month.crewdesk"
    step("Save the project, with a plan", lambda: window.files.save_to(file))
    window.files.close()
    step("Open it at its plan", lambda: window.files.open_files([file]), lambda: document.current)
    print(f"{len(document.schedule.flights):,} flights, {file.stat().st_size / 1e6:.1f} MB")
    window.close()
    finish_tasks(10)


def report(title, began, cpu):
    print(f"{title:34}{time.perf_counter() - began:6.2f} s  (CPU {cpu:.2f} s)", flush=True)


if __name__ == "__main__":
    month = SHARED / "data" / "schedules" / "frontier-month.csv"
    with tempfile.TemporaryDirectory() as folder:
        main(Path(sys.argv[1]) if sys.argv[1:] else month, Path(folder))

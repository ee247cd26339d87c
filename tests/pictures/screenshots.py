"""The walk-through, taken in the real window with the made-up sample."""

import csv
from pathlib import Path

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QDialog

from crewdesk.delays.fit.made_up import sample_delays
from crewdesk.drawing import ON_LIGHT, Legend
from crewdesk.files.schedule.sample import SAMPLE_NAME, sample_schedule
from crewdesk.ui.importing.dialog import ImportDialog
from crewdesk.ui.notifier import notifier
from crewdesk.ui.setup.dialog import SetupDialog
from crewdesk.ui.shell.main_window import MainWindow
from crewdesk.ui.theme import theme
from tests.ui.tour import settle

SIZE = 1366, 740


def marks():
    width, margin = 760, 8
    legend = Legend(ON_LIGHT, 48, width - 2 * margin, without=())
    picture = QImage(width, round(legend.height) + 2 * margin, QImage.Format.Format_RGB32)
    picture.fill(Qt.GlobalColor.white)
    with QPainter(picture) as painter:
        legend.paint(painter, QPointF(margin, margin))
    return picture


def walk_through(scratch):
    """Yield each step's name and picture."""
    window, errors = MainWindow(), []
    document = window.document
    notifier().failed.connect(lambda *error: errors.append(error))
    theme().set_mode("light")
    window.showNormal()
    window.resize(*SIZE)

    def picture(widget=window):
        window.statusBar().clearMessage()
        QTest.qWait(400)  # some views wait a moment before they start work
        settle(window)
        assert not errors, errors
        return widget.grab()

    def dialog(kind):
        settle(window)
        return next(each for each in window.findChildren(kind) if each.isVisible())

    window.files.open_files([_as_a_planner_has_it(scratch)])
    dialog(ImportDialog).resize(1100, 640)
    yield "import", picture(dialog(ImportDialog))
    dialog(ImportDialog).accept()
    yield "setup", picture(dialog(SetupDialog))
    dialog(SetupDialog).accept()
    document.set_delays(sample_delays(sample_schedule()), "Load a history")
    yield "schedule", picture()
    document.show_page("delays")
    yield "delays", picture()
    document.show_setting("costs.credit_hour")
    yield "settings", picture()
    window.menus["solve"].trigger()
    picture()
    window.pages.page("plan").commands["compact"].trigger()  # the sample has few rows
    trips = (each for each in document.current.plan.pairings if len(each.duties) == 2)
    legs = (leg for trip in trips for leg in trip.duties[0][1:] if not leg.deadhead)
    document.show_flight(next(legs).id)
    yield "plan", picture()
    document.show_page("compare")
    yield "compare", picture()
    window.menus["print_book"].trigger()
    dialog(QDialog).resize(1200, 700)
    yield "book", picture(dialog(QDialog))
    document.history.setClean()
    window.close()


def _as_a_planner_has_it(folder):
    """With everyday headings and local times, so that the import has something to show."""
    path = Path(folder, f"{SAMPLE_NAME}.csv")
    with path.open("w", encoding="utf-8", newline="") as file:
        rows = csv.writer(file)
        rows.writerow(
            ["Flight", "Date", "From", "To", "STD (local)", "STA (local)", "Reg", "Fleet"]
        )
        for f in sample_schedule().flights:
            times = f"{f.departure:%H:%M}", f"{f.arrival:%H:%M}"
            day = f"{f.departure:%d %b %Y}"
            rows.writerow([f.number, day, f.origin, f.destination, *times, f.tail, f.fleet])
    return path

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction

from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.planning.project import Project
from crewdesk.ui.plan.page import PlanPage
from crewdesk.ui.plan.view.selection import Selection
from crewdesk.ui.widgets.dialogs import FormDialog
from tests.support import flight, plan, schedule

FLIGHTS = schedule(
    flight("F1", "HKG-TPE", "8:00", "10:00", mean=108, sd=10, tail="B-1"),
    flight("F2", "TPE-HKG", "11:00", "13:00", tail="B-2"),
    flight("F3", "HKG-TPE", "8:30", "10:20"),
    flight("F4", "TPE-HKG", "12:30", "14:30"),
    flight("F5", "HKG-NRT", "33:00", "37:00", mean=300, number="<b>CX5</b>"),
    flight("F6", "NRT-HKG", "38:00", "42:00"),
)
NO_KEYS = Qt.KeyboardModifier.NoModifier


class Desk:
    """The Plan page, worked with the mouse and the keyboard."""

    flights = FLIGHTS

    def __init__(self, qtbot, document):
        self.qtbot, self.document = qtbot, document
        self.page = PlanPage(document)
        self.state, self.canvas = self.page.state, self.page.timeline.canvas
        qtbot.addWidget(self.page)
        self.page.resize(1366, 656)
        with qtbot.waitActive(self.page):
            self.page.show()
            self.page.activateWindow()

    def open(self, *pairings, flights=FLIGHTS, changes=None):
        made = plan(*pairings, changes=changes)
        self.document.open(Project.of([Scenario("Base", flights, made)], made.settings))
        self.qtbot.wait(1)
        self.canvas.setFocus()

    @property
    def pairings(self):
        def words(duty):
            return " ".join(f"({leg.id})" if leg.deadhead else leg.id for leg in duty)

        return [" | ".join(map(words, p.duties)) for p in self.document.current.plan.pairings]

    def at(self, id):
        self.qtbot.wait(1)  # a banner that has come or gone moves the timeline
        view, found = self.canvas.view, self.state.board.evaluation.schedule.any_by_id[id]
        row = view.rows.row_of(Selection.of_flight(self.state.board, id))
        x = view.scale.x((found.departs + found.arrives) / 2)
        return QPoint(round(x), round(view.top(row) + view.density.middle))

    def click(self, id, keys=NO_KEYS):
        self.qtbot.mouseClick(self.canvas.viewport(), Qt.MouseButton.LeftButton, keys, self.at(id))

    def pick_up(self, start, end):
        self.qtbot.mousePress(self.canvas.viewport(), Qt.MouseButton.LeftButton, NO_KEYS, start)
        self.qtbot.mouseMove(self.canvas.viewport(), end)

    def drop(self, end, keys=NO_KEYS):
        self.qtbot.mouseRelease(self.canvas.viewport(), Qt.MouseButton.LeftButton, keys, end)

    def drag(self, id, end, keys=NO_KEYS):
        end = self.at(end) if isinstance(end, str) else end
        self.pick_up(self.at(id), end)
        self.drop(end, keys)

    def press(self, *keys):
        for key in keys:
            self.qtbot.keySequence(self.canvas, key)

    def do(self, command):
        action = self.page.findChild(QAction, command)
        assert action.isEnabled(), command
        action.trigger()

    def show_lists(self):
        self.do("lists")
        self.qtbot.wait(1)

    def figure(self, title):
        headline = self.page.headline
        self.qtbot.waitUntil(lambda: headline.shown.get(title, "…") != "…")
        return headline.shown[title]


@pytest.fixture
def answer(monkeypatch):
    """Work the next dialog with a function, and then accept it."""

    def prepare(work):
        def run(dialog):
            work(dialog)
            return dialog.go.isEnabled()

        monkeypatch.setattr(FormDialog, "run", run)

    return prepare


@pytest.fixture
def desk(qtbot, document, monkeypatch):
    monkeypatch.setattr(FormDialog, "run", lambda _: pytest.fail("A dialog would wait for ever"))
    desk = Desk(qtbot, document)
    desk.open("F1 F2", "F3 F4", "F5 F6")
    return desk

import pytest
from PySide6.QtCore import QEvent, QRect, Qt
from PySide6.QtGui import QFont, QPainter
from PySide6.QtWidgets import QApplication, QComboBox, QLabel, QPushButton, QWidget

from crewdesk.delays.simulation import monte_carlo
from crewdesk.ui.theme import theme
from crewdesk.ui.widgets import dialogs
from tests.ui.clipping import clipped
from tests.ui.tour import made_up_week, settle, tour, visit_dialogs

NEEDS_A_PREVIEW = "Flt,Date,From,To,STD,STA,Mystery\nXC1,01/03/2027,HKG,QQQ,0800,0945,135\n"
ASK = dialogs.ask  # before the planner takes its place


@pytest.fixture(scope="module")
def week():
    return made_up_week()


@pytest.fixture(params=[(1.0, 1366, 700), (1.5, 1920, 1010)], ids=["laptop", "large font"])
def screen(request, tidy):
    """The room that a maximised window has, with the font at some times its usual size."""
    scale, *size = request.param
    usual, larger = QApplication.font(), QFont(QApplication.font())
    larger.setPointSizeF(scale * usual.pointSizeF())
    QApplication.setFont(larger)
    theme().restyle()
    yield size
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)  # or it is all restyled too
    QApplication.setFont(usual)
    theme().restyle()


def test_no_page_tab_or_dialog_clips_its_text(screen, planner, week, monkeypatch, tmp_path):
    monkeypatch.setattr(dialogs, "ask", ASK)
    monkeypatch.setattr(monte_carlo, "RUNS", 1)  # for the fewest that it will make
    window, faults, seen = planner.window, {}, []
    window.showNormal()
    window.resize(*screen)
    planner.document.open(week)

    def look(name, widget):
        seen.append(name)
        for fault in clipped(widget):
            faults.setdefault(fault, name)
        least = widget.minimumSize().expandedTo(widget.minimumSizeHint())
        if least.width() > screen[0] or least.height() > screen[1]:
            faults.setdefault(f"It needs {least.width()} by {least.height()} pixels", name)

    tour(window, look)
    (file := tmp_path / "ours.csv").write_text(NEEDS_A_PREVIEW)
    window.files.open_files([file])
    settle(window)
    visit_dialogs(window, look)
    assert {"plan", "settings, Duties", "dialog, Import ours", "dialog, Crewdesk"} <= set(seen)
    assert not faults, "\n".join(f"{name}: {fault}" for fault, name in faults.items())


class Scribbler(QWidget):
    def paintEvent(self, event):
        with QPainter(self) as painter:
            painter.drawText(QRect(0, 0, 40, 30), Qt.AlignmentFlag.AlignLeft, "12:07 ≤ 13:00")


def test_the_check_finds_each_kind_of_clipped_text(qtbot):
    window = QWidget()
    window.resize(300, 200)
    choice = QComboBox(window)
    choice.addItem("Least delay")
    narrow = QLabel("Rest before", window), QPushButton("Don't save", window), choice
    for widget in (*narrow, Scribbler(window)):
        widget.setFixedSize(45, 30)
    QLabel("Off the edge", window).move(280, 50)
    QLabel("Whole", window).move(0, 100)
    window.show()
    texts = {fault.partition(": ")[2].strip("'\"") for fault in clipped(window)}
    window.close()
    assert texts == {"Rest before", "Don't save", "Least delay", "12:07 ≤ 13:00", "Off the edge"}

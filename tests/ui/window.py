"""Driving the whole window as a planner does."""

from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QMessageBox

from crewdesk.ui.setup import offer
from crewdesk.ui.shell.main_window import MainWindow
from crewdesk.ui.widgets import dialogs

SOLVE_MS = 240_000  # a first run compiles the solver


class Planner:
    def __init__(self, qtbot, monkeypatch):
        self.qtbot, self._monkeypatch = qtbot, monkeypatch
        self.answers, self.questions, self._windows = [], [], []
        monkeypatch.setattr(dialogs, "ask", self._answer)
        monkeypatch.setattr(offer, "set_up", lambda *_: None)  # "Not now"
        self.start()

    def start(self):
        self.window = MainWindow()
        self.document = self.window.document
        self._windows.append(self.window)
        self.window.show()
        self.window.activateWindow()
        self.qtbot.waitUntil(self.window.isActiveWindow)

    def leave(self):
        for window in self._windows:
            window.document.history.setClean()
            window.close()
            window.deleteLater()

    def page(self, name):
        self.document.show_page(name)
        return self.window.pages.page(name)

    def do(self, command):
        action = self.window.menus[command]
        assert action.isEnabled(), command
        action.trigger()

    @property
    def focused(self):
        widget = QApplication.focusWidget()
        assert widget, "Nothing has the keyboard"  # Qt would abort
        return widget

    def press(self, keys):
        self.qtbot.keySequence(self.focused, keys)

    def type(self, text):
        """Key by key, since the first one may open an editor. Then Enter."""
        for letter in text:
            self.qtbot.keyClicks(self.focused, letter)
        self.qtbot.keyClick(self.focused, Qt.Key.Key_Return)
        QApplication.processEvents()

    def drop(self, path):
        data, before = QMimeData(), self.document.project
        data.setUrls([QUrl.fromLocalFile(path)])
        how = Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier(0)
        QApplication.sendEvent(self.window, QDragEnterEvent(QPointF(300, 300), *how))
        QApplication.sendEvent(self.window, QDropEvent(QPointF(300, 300), *how))
        self.qtbot.waitUntil(lambda: self.document.project is not before, timeout=60_000)

    def will_save_to(self, path):
        self._monkeypatch.setattr(dialogs, "choose_save_file", lambda *_: path)

    def wait_for_solver(self):
        self.qtbot.waitUntil(lambda: not self.document.solver.running, timeout=SOLVE_MS)

    def dismiss_error(self):
        (box,) = [box for box in self.window.findChildren(QMessageBox) if box.isVisible()]
        text = box.text()
        box.close()
        self.window.activateWindow()
        self.qtbot.waitUntil(self.window.isActiveWindow)
        return text

    def _answer(self, parent, question, *answers, cancel=""):
        self.questions.append(question)
        answer = self.answers.pop(0)
        assert answer is None or answer in answers
        return answer

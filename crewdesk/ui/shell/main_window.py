"""The window: menus and a toolbar over the pages, with the solver's progress below."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QMimeData, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QDialog, QMainWindow, QMessageBox

from crewdesk.model.settings.leniency import looser_settings
from crewdesk.model.settings.presets import rules_in_words
from crewdesk.model.words import count, listing
from crewdesk.ui.document import Document, PageName
from crewdesk.ui.notifier import notifier
from crewdesk.ui.preferences import preferences
from crewdesk.ui.setup.offer import SetupOffer
from crewdesk.ui.shell.file_commands import FileCommands
from crewdesk.ui.shell.menus import Menus
from crewdesk.ui.shell.pages import Pages
from crewdesk.ui.shell.toolbar import Toolbar
from crewdesk.ui.shell.welcome import Welcome
from crewdesk.ui.solving.panel import ProgressPanel
from crewdesk.ui.theme import MODES, theme
from crewdesk.ui.widgets import dialogs
from crewdesk.ui.widgets.focus import is_typing
from crewdesk.ui.widgets.layout import column, holding
from crewdesk.ui.widgets.text import ElidedLabel

_NOTE_SECONDS = 10


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        chosen = preferences().value("theme")
        theme().set_mode(next((mode for mode in MODES if mode == chosen), "system"))
        super().__init__()
        document = self.document = Document(parent=self)
        self.files = FileCommands(self, document)
        self.welcome = Welcome(self.files)
        self.pages = Pages(document, self.welcome)
        self.progress = ProgressPanel(document.solver)
        self.menus = Menus(self, document, self.files, self.pages, self.progress)
        self.toolbar = Toolbar(document, self.menus, self.pages)
        SetupOffer(self, document)
        self.setCentralWidget(holding(column(self.toolbar, (self.pages, 1), self.progress, gap=0)))
        self._summary = ElidedLabel(role="muted")
        self._summary.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.statusBar().addPermanentWidget(self._summary)
        self.setAcceptDrops(True)
        self._solved_from: PageName | None = None

        document.changed.connect(self._describe)
        document.file_changed.connect(self._describe)
        document.file_changed.connect(self.welcome.refresh)
        document.history_changed.connect(self._leave_welcome)
        document.solver.started.connect(self._note_page)
        document.solver.solved.connect(self._show_result)
        self.files.closed.connect(self.pages.show_welcome)
        self.pages.shown.connect(self._describe)
        notifier().noted.connect(self._show_note)
        notifier().informed.connect(self._show_news)
        notifier().failed.connect(self._show_problems)
        self._restore_layout()
        self.pages.show_welcome()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _files_in(event.mimeData()):
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = _files_in(event.mimeData())
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()
        # Later, since the file manager is frozen until this returns.
        QTimer.singleShot(0, self, lambda: self.files.open_files(paths))

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.files.may_leave():
            event.ignore()
            return
        self.document.solver.shut_down()
        self.document.history.setClean()  # saved or given up, so the autosaved copy goes too
        preferences().setValue("geometry", self.saveGeometry())
        for dialog in self.findChildren(QDialog):
            dialog.close()

    def _restore_layout(self) -> None:
        geometry = preferences().value("geometry")
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            room = self.screen().availableGeometry()
            self.resize(min(1440, room.width()), min(900, room.height()))
            if room.width() <= 1440 or room.height() <= 900:
                self.setWindowState(Qt.WindowState.WindowMaximized)

    def _describe(self) -> None:
        document, is_open = self.document, self.pages.name is not None
        title = document.title.replace("[*]", "[*][*]")
        self.setWindowTitle(f"{title}[*] – Crewdesk" if is_open else "Crewdesk[*]")
        self.setWindowModified(document.modified)
        self.toolbar.setVisible(is_open)
        self.statusBar().setVisible(is_open)
        bases = document.settings.bases or document.schedule.airports[:1]
        rules = document.settings.rules
        parts = (
            count(len(document.schedule.flights), "flight"),
            f"Crews at {listing(bases, most=4)}" if bases else "",
            f"Rules: {rules_in_words(rules)[:40]}",
            "Looser than the regulation" if looser_settings(rules) else "",
            count(len(document.scenarios), "scenario") if document.scenarios else "",
        )
        self._summary.setText("   ·   ".join(filter(None, parts)) + "  ")

    def _leave_welcome(self) -> None:
        if self.pages.name is None and self.document.history.count():
            self.pages.show_page("schedule")

    def _note_page(self) -> None:
        self._solved_from = self.pages.name

    def _show_result(self, page: PageName) -> None:
        """Unless the planner has gone on to other work meanwhile."""
        busy = QApplication.activeModalWidget() or is_typing()
        if self.pages.name == self._solved_from and not busy:
            self.pages.show_page(page)

    def _show_note(self, text: str) -> None:
        self.statusBar().showMessage(text, 1000 * _NOTE_SECONDS)

    def _show_news(self, text: str) -> None:
        if self.isVisible():
            dialogs.show_news(QApplication.activeModalWidget() or self, text)

    def _show_problems(self, headline: str, problems: list[str]) -> None:
        # A fault that recurs, as in painting, must not bury the window in boxes.
        shown = (box for box in self.findChildren(QMessageBox) if box.isVisible())
        if self.isVisible() and not any(problems[0][:200] in box.text() for box in shown):
            dialogs.show_problems(QApplication.activeModalWidget() or self, headline, problems)


def _files_in(data: QMimeData) -> list[Path]:
    return [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()]

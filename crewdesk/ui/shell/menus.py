"""The menu bar: the window's own commands, and one menu for those of the page in front."""

from functools import partial

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMainWindow, QMenu

from crewdesk.ui.commands import Commands, fill_menu
from crewdesk.ui.document import Document
from crewdesk.ui.shell.file_commands import FileCommands
from crewdesk.ui.shell.pages import PAGES, Pages
from crewdesk.ui.shell.recent import recent_projects
from crewdesk.ui.shell.window_commands import edit_menu, file_menu, help_menu, view_menu
from crewdesk.ui.solving.commands import solving_commands
from crewdesk.ui.solving.panel import ProgressPanel
from crewdesk.ui.widgets.text import menu_text


class Menus(QObject):
    """`menus["save"]` is the action of one of the window's commands."""

    def __init__(
        self,
        window: QMainWindow,
        document: Document,
        files: FileCommands,
        pages: Pages,
        progress: ProgressPanel,
    ) -> None:
        super().__init__(window)
        self._bar, self._files, self._pages = window.menuBar(), files, pages
        sets = [
            Commands(window, "Files", file_menu(window, document, files, pages)),
            Commands(window, "Editing", edit_menu(window, document, pages)),
            Commands(window, "Pages", view_menu(pages, progress)),
            Commands(window, "Solving", solving_commands(window, document)),
            Commands(window, "Help", help_menu(window, pages)),
        ]
        self._actions = {each.name: commands[each.name] for commands in sets for each in commands}
        self["quit"].setMenuRole(QAction.MenuRole.QuitRole)
        self["about"].setMenuRole(QAction.MenuRole.AboutRole)
        fill_menu(self._bar, *sets)
        for commands in sets:
            commands.refresh_on(
                document.changed,
                document.history_changed,
                document.unapplied_changed,
                document.solver.running_changed,
                pages.shown,
            )

        files_menu = self._bar.findChildren(QMenu, options=_DIRECT)[0]
        self._recent = QMenu("Open &recent", files_menu)
        self._recent.aboutToShow.connect(self._list_recent)
        files_menu.insertMenu(self["sample"], self._recent)
        self._page_menu = QMenu(self._bar)
        self._bar.insertMenu(self._bar.actions()[-1], self._page_menu)
        pages.shown.connect(self._follow_page)
        self._page_menu.aboutToShow.connect(self._follow_page)  # a page may build parts later

    def __getitem__(self, name: str) -> QAction:
        return self._actions[name]

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """An open menu keeps its keys, which would otherwise go to the page's commands."""
        if event.type() == QEvent.Type.ShortcutOverride:
            event.accept()
            return True
        return False

    def _list_recent(self) -> None:
        self._recent.clear()
        for number, path in enumerate(recent_projects(), 1):
            text = f"&{number}  {menu_text(str(path))}"
            self._recent.addAction(text, partial(self._files.open_files, [path]))
        if self._recent.isEmpty():
            self._recent.addAction("None yet").setEnabled(False)

    def _follow_page(self) -> None:
        menu, name = self._page_menu, self._pages.name
        menu.clear()
        for submenu in menu.findChildren(QMenu, options=_DIRECT):
            submenu.deleteLater()
        if name:
            fill_menu(menu, *self._pages.page(name).findChildren(Commands))
        menu.setTitle(f"&{PAGES[name].title}" if name else "")
        menu.menuAction().setVisible(not menu.isEmpty())
        for each in self._bar.window().findChildren(QMenu):
            each.installEventFilter(self)


_DIRECT = Qt.FindChildOption.FindDirectChildrenOnly

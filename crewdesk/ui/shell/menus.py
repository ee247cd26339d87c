"""The window's own commands, the menus that hold them, and when each can be used."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QAction, QActionGroup, QGuiApplication
from PySide6.QtWidgets import QMainWindow, QMenu

from crewdesk.model.settings.settings import MODEL_TITLES, ModelName
from crewdesk.ui.commands import Commands, fill_menu
from crewdesk.ui.document import Document, PageName
from crewdesk.ui.preferences import preferences
from crewdesk.ui.printing import actions as printing
from crewdesk.ui.shell import help as help_pages
from crewdesk.ui.shell.file_commands import FileCommands
from crewdesk.ui.shell.pages import PAGES, Pages
from crewdesk.ui.shell.recent import recent_projects
from crewdesk.ui.shortcuts import action, command
from crewdesk.ui.solving.panel import ProgressPanel
from crewdesk.ui.theme import MODES, Mode, theme
from crewdesk.ui.widgets.focus import call_on_focused, finish_typing
from crewdesk.ui.widgets.text import menu_text, tooltip

T = TypeVar("T")
Entry = str | QAction | QMenu | None  # a command's name, or None for a line


class Menus(QObject):
    def __init__(
        self,
        window: QMainWindow,
        document: Document,
        files: FileCommands,
        pages: Pages,
        progress: ProgressPanel,
    ) -> None:
        super().__init__(window)
        self._window, self._document, self._files, self._pages = window, document, files, pages
        self._outputs = {"print": printing.print_report, **printing.REPORTS, **printing.EXPORTS}
        self.actions = {name: action(name, window, run) for name, run in self._commands().items()}
        self.actions["quit"].setMenuRole(QAction.MenuRole.QuitRole)
        self.actions["about"].setMenuRole(QAction.MenuRole.AboutRole)
        self.actions["settings"].setMenuRole(QAction.MenuRole.NoRole)
        self._models = self._choices("&Model", MODEL_TITLES, self.choose_model)
        self._themes = self._choices("&Theme", MODES, self._choose_theme)
        self._recent = self._menu("Open &recent")
        self._recent.aboutToShow.connect(self._list_recent)
        self._page_menu = self._menu("Page")
        for menu in self._layout(progress):
            window.menuBar().addMenu(menu)
        for signal in (
            document.changed,
            document.history_changed,
            document.unapplied_changed,
            document.solver.running_changed,
        ):
            signal.connect(self._refresh)
        pages.shown.connect(self._follow_page)

    def choose_model(self, model: ModelName) -> None:
        self._document.change_settings({"objective.model": model}, "Choose the model")

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """An open menu keeps its keys. Otherwise Alt+F, S would split a pairing, and not save."""
        if event.type() == QEvent.Type.ShortcutOverride:
            event.accept()
            return True
        return False

    def _commands(self) -> dict[str, Callable[[], object]]:
        window, document, files = self._window, self._document, self._files
        solver = document.solver
        return {
            "new": files.new,
            "open": files.choose_and_open,
            "sample": files.open_sample,
            "close": files.close,
            "save": files.save,
            "save_as": files.save_as,
            "import": files.choose_and_import,
            "import_plan": partial(printing.import_plan, window, document),
            "template": self._save_template,
            "export_schedule": files.export_schedule,
            **{name: partial(run, window, document) for name, run in self._outputs.items()},
            "quit": window.close,
            "undo": self._undo,
            "redo": document.history.redo,
            "cut": partial(call_on_focused, "cut"),
            "copy": partial(call_on_focused, "copy"),
            "paste": self._paste,
            "select_all": partial(call_on_focused, "selectAll"),
            "find": lambda: self._pages.name and self._pages.page(self._pages.name).focus_search(),
            **{name: partial(self._go_to, name) for name in PAGES},
            "solve": partial(self._solve, solver.solve),
            "solve_all": partial(self._solve, solver.solve_all),
            "repair": partial(
                self._solve, lambda: document.current and solver.repair(document.current)
            ),
            "stop": solver.stop,
            "glossary": partial(help_pages.show_glossary, window),
            "keys": partial(help_pages.show_keys, window),
            "log": help_pages.show_log,
            "about": partial(help_pages.show_about, window),
        }

    def _layout(self, progress: ProgressPanel) -> list[QMenu]:
        export = self._menu("&Export", *printing.EXPORTS, None, "export_schedule")
        opening = "new", "open", self._recent, "sample", None, "save", "save_as", "close"
        exchange = "import", "import_plan", "template", export
        return [
            self._menu(
                "&File", *opening, None, *exchange, None, *printing.REPORTS, "print", None, "quit"
            ),
            self._menu(
                "&Edit", "undo", "redo", None, "cut", "copy", "paste", "select_all", None, "find"
            ),
            self._menu("&View", *PAGES, None, progress.switch, self._themes),
            self._menu("S&olve", self._models, None, "solve", "solve_all", "repair", None, "stop"),
            self._page_menu,
            self._menu("&Help", "glossary", "keys", None, "log", "about"),
        ]

    def _menu(self, title: str, *entries: Entry) -> QMenu:
        menu = QMenu(title, self._window)
        menu.installEventFilter(self)
        self._fill(menu, entries)
        return menu

    def _fill(self, menu: QMenu, entries: Iterable[Entry]) -> None:
        for entry in entries:
            if entry is None:
                menu.addSeparator()
            elif isinstance(entry, QMenu):
                menu.addMenu(entry)
            else:
                menu.addAction(self.actions[entry] if isinstance(entry, str) else entry)

    def _choices(self, title: str, texts: Mapping[T, str], choose: Callable[[T], None]) -> QMenu:
        menu = self._menu(title)
        group = QActionGroup(menu)
        for value, text in texts.items():
            choice = QAction(text, group, checkable=True)
            choice.setData(value)
            choice.triggered.connect(lambda _=False, value=value: choose(value))
            menu.addAction(choice)
        return menu

    def _choose_theme(self, mode: Mode) -> None:
        preferences().setValue("theme", mode)
        theme().set_mode(mode)

    def _list_recent(self) -> None:
        self._recent.clear()
        for number, path in enumerate(recent_projects(), 1):
            self._recent.addAction(f"&{number}  {menu_text(str(path))}", partial(self._open, path))
        if self._recent.isEmpty():
            self._recent.addAction("None yet").setEnabled(False)

    def _open(self, path: Path) -> None:
        self._files.open_files([path])

    def _go_to(self, page: PageName) -> None:
        finish_typing()
        self._pages.show_page(page)

    @property
    def _mistyped(self) -> bool:
        """A setting in view is not in force. It made no undo step, yet is what Undo should undo."""
        return self._pages.name == "settings" and bool(self._document.unapplied)

    def _undo(self) -> None:
        if self._mistyped:
            self._pages.page("settings").draft.give_up()
        else:
            self._document.history.undo()

    def _solve(self, start: Callable[[], object]) -> None:
        finish_typing()
        start()

    def _paste(self) -> None:
        if not call_on_focused("paste") and self._pages.name in (None, "schedule"):
            from crewdesk.ui.importing.actions import import_text

            import_text(self._window, self._document, QGuiApplication.clipboard().text())

    def _save_template(self) -> None:
        from crewdesk.ui.importing.actions import save_template

        save_template(self._window)

    def _follow_page(self) -> None:
        """One menu holds the commands of whichever page is in front."""
        name, entries = self._pages.name, getattr(self._pages.currentWidget(), "menu_actions", None)
        for old in self._page_menu.actions():  # clear() would destroy the page's own submenus
            self._page_menu.removeAction(old)
            if old.isSeparator():
                old.deleteLater()
        if entries is None:
            fill_menu(self._page_menu, *self._pages.currentWidget().findChildren(Commands))
        else:
            self._fill(self._page_menu, entries)
        for submenu in self._pages.findChildren(QMenu):
            submenu.installEventFilter(self)
        self._page_menu.setTitle(f"&{command(name).title}" if name else "")
        self._page_menu.menuAction().setVisible(not self._page_menu.isEmpty())
        self._refresh()

    def _refresh(self) -> None:
        document, history = self._document, self._document.history
        is_open, running = self._pages.name is not None, document.solver.running
        has_flights = bool(document.schedule.flights)
        usable = {
            ("save", "save_as", "close", *PAGES): is_open,
            ("export_schedule", "import_plan"): has_flights,
            tuple(self._outputs): bool(document.scenarios),
            ("undo",): history.canUndo() or self._mistyped,
            ("redo",): history.canRedo(),
            ("find",): hasattr(self._pages.currentWidget(), "focus_search"),
            ("solve", "solve_all"): has_flights and not running,
            ("repair",): has_flights and not running and document.current is not None,
            ("stop",): running,
        }
        for names, enabled in usable.items():
            for name in names:
                self.actions[name].setEnabled(enabled)
        last = "Typing" if self._mistyped else history.undoText()
        for name, step in (("undo", last), ("redo", history.redoText())):
            row = command(name)
            self.actions[name].setText(f"{row.text} {menu_text(step[:60])}".strip())
            self.actions[name].setToolTip(tooltip(f"{row.title} {step} ({row.shown_keys})"))
        self._models.setEnabled(is_open)
        chosen = document.settings.objective.model, theme().mode
        for choice in (*self._models.actions(), *self._themes.actions()):
            choice.setChecked(choice.data() in chosen)

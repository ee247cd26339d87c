"""The commands of the File, Edit, View and Help menus."""

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from crewdesk.ui.commands import Command
from crewdesk.ui.document import Document, PageName
from crewdesk.ui.help.about import show_about, show_log
from crewdesk.ui.help.manual import show_manual
from crewdesk.ui.help.reference import show_glossary, show_keys
from crewdesk.ui.preferences import preferences
from crewdesk.ui.printing import actions
from crewdesk.ui.shell.file_commands import FileCommands
from crewdesk.ui.shell.pages import PAGES, Pages
from crewdesk.ui.solving.panel import ProgressPanel
from crewdesk.ui.theme import MODES, Mode, theme
from crewdesk.ui.widgets.focus import call_on_focused, finish_typing


def file_menu(
    window: QWidget, document: Document, files: FileCommands, pages: Pages
) -> list[Command]:
    def has_flights() -> bool:
        return bool(document.schedule.flights)

    opening = partial(Command, menu="&File/open")
    saving = partial(Command, menu="&File/save", enabled=lambda: pages.name)
    importing = partial(Command, menu="&File/import")
    return [
        opening("new", "&New project", files.new, keys="Ctrl+N", picture="new"),
        opening("open", "&Open…", files.choose_and_open, keys="Ctrl+O", picture="open"),
        opening("sample", "Open the sa&mple", files.open_sample, picture="flight"),
        saving("save", "&Save", files.save, keys="Ctrl+S", picture="save"),
        saving("save_as", "Save &as…", files.save_as, keys="Ctrl+Shift+S"),
        saving("close", "&Close project", files.close, keys="Ctrl+W"),
        importing(
            "import", "&Import schedule…", files.choose_and_import, keys="Ctrl+I", picture="import"
        ),
        importing("import_plan", "Import p&lan…", files.import_plan, enabled=has_flights),
        importing("template", "Save a &blank schedule…", files.save_template),
        *actions.commands(window, document),
        Command(
            "export_schedule",
            "&Schedule (CSV)…",
            files.export_schedule,
            menu="&File/&Export/schedule",
            enabled=has_flights,
        ),
        Command("quit", "&Quit", window.close, keys="Ctrl+Q", menu="&File/quit"),
    ]


def edit_menu(window: QWidget, document: Document, pages: Pages) -> list[Command]:
    history = document.history

    def mistyped() -> bool:
        """A setting in view is not in force. It made no undo step, yet is what Undo should undo."""
        return pages.name == "settings" and bool(document.unapplied)

    def paste() -> None:
        if not call_on_focused("paste") and pages.name in (None, "schedule"):
            from crewdesk.ui.importing.actions import import_text

            import_text(window, document, QGuiApplication.clipboard().text())

    def on_focused(method: str) -> Callable[[], bool]:
        return partial(call_on_focused, method)

    cells = partial(Command, menu="&Edit/cells")
    return [
        Command(
            "undo",
            "&Undo",
            lambda: pages.page("settings").draft.give_up() if mistyped() else history.undo(),
            keys="Ctrl+Z",
            picture="undo",
            menu="&Edit/history",
            enabled=lambda: history.canUndo() or mistyped(),
            detail=lambda: "Typing" if mistyped() else history.undoText(),
        ),
        Command(
            "redo",
            "&Redo",
            history.redo,
            keys="Ctrl+Y Ctrl+Shift+Z",
            picture="redo",
            menu="&Edit/history",
            enabled=history.canRedo,
            detail=history.redoText,
        ),
        cells("cut", "Cu&t", on_focused("cut"), keys="Ctrl+X"),
        cells("copy", "&Copy", on_focused("copy"), keys="Ctrl+C", picture="copy"),
        cells("paste", "&Paste", paste, keys="Ctrl+V", picture="paste"),
        cells("select_all", "Select &all", on_focused("selectAll"), keys="Ctrl+A"),
        Command(
            "find",
            "&Find",
            lambda: pages.name and pages.page(pages.name).focus_search(),
            keys="Ctrl+F",
            picture="search",
            menu="&Edit/find",
            enabled=lambda: hasattr(pages.currentWidget(), "focus_search"),
        ),
    ]


def view_menu(pages: Pages, progress: ProgressPanel) -> list[Command]:
    def go_to(name: PageName) -> None:
        finish_typing()
        pages.show_page(name)

    def use_theme(mode: Mode) -> None:
        preferences().setValue("theme", mode)
        theme().set_mode(mode)

    def theme_choice(mode: Mode) -> Command:
        return Command(
            f"theme_{mode}",
            MODES[mode],
            partial(use_theme, mode),
            menu="&View/&Theme/modes",
            checked=lambda: theme().mode == mode,
        )

    going = partial(Command, menu="&View/pages", enabled=lambda: pages.name)
    return [
        *(
            going(name, page.text, partial(go_to, name), keys=page.keys, picture=name)
            for name, page in PAGES.items()
        ),
        Command(
            "keep_progress",
            "Keep the solver's p&rogress in view",
            progress.toggle,
            menu="&View/look",
            checked=lambda: progress.kept_in_view,
        ),
        *map(theme_choice, MODES),
    ]


def help_menu(window: QWidget, pages: Pages) -> list[Command]:
    def list_keys() -> None:
        for name in PAGES:
            pages.page(name)  # a page has no commands until it is built
        show_keys(window)

    reading = partial(Command, menu="&Help/read")
    return [
        reading(
            "manual",
            "&Manual",
            lambda: show_manual(window, pages.manual_page),
            keys="F1",
            picture="help",
        ),
        reading("glossary", "&Glossary", partial(show_glossary, window), keys="Shift+F1"),
        reading("keys", "&Keyboard shortcuts", list_keys, keys="Ctrl+/"),
        Command("log", "Show the &log file", show_log, menu="&Help/about"),
        Command("about", "&About Crewdesk", partial(show_about, window), menu="&Help/about"),
    ]

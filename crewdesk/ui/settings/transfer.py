"""Settings to and from the TOML file that the command line's --settings reads."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from crewdesk.files.project.settings_file import read_settings, save_settings
from crewdesk.model.errors import InputError
from crewdesk.ui.document import Document
from crewdesk.ui.notifier import notifier
from crewdesk.ui.widgets import dialogs
from crewdesk.ui.widgets.focus import finish_typing

_KINDS = "Crewdesk settings (*.toml)"


def load_settings_into(document: Document, path: Path) -> None:
    try:
        read = read_settings([path])
    except InputError as error:
        notifier().error(error, "The settings were not loaded.")
        return
    document.set_settings(read.settings, f"Load {path.name}")
    document.show_page("settings")
    if read.notes:
        notifier().inform("\n\n".join(read.notes))
    notifier().note(f"Loaded the settings of {path.name}")


def choose_and_load(parent: QWidget, document: Document) -> None:
    if path := dialogs.choose_file(parent, "Load settings", f"{_KINDS};;All files (*)"):
        load_settings_into(document, path)


def choose_and_save(parent: QWidget, document: Document) -> None:
    finish_typing()
    if path := dialogs.choose_save_file(parent, "Save settings", "settings.toml", _KINDS):
        save_settings(path, document.settings)
        notifier().note(f"Saved {path}")

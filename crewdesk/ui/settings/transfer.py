"""Settings to and from the TOML file that the command line's --settings reads."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtWidgets import QWidget

from crewdesk.files.project.settings_file import read_settings, save_settings
from crewdesk.files.project.toml_text import read_toml
from crewdesk.model.errors import InputError
from crewdesk.model.words import listing
from crewdesk.ui.document import Document
from crewdesk.ui.notifier import notifier
from crewdesk.ui.widgets import dialogs
from crewdesk.ui.widgets.focus import finish_typing

_KINDS = "Crewdesk settings (*.toml)"


def load_settings_into(document: Document, paths: Sequence[Path]) -> None:
    """A later file overrides an earlier one. The project keeps an aim or bases that none gives."""
    try:
        read = read_settings(paths)
        given = {name for path in paths for name in read_toml(path)}
        kept = {name: getattr(document.settings, name) for name in {"objective", "bases"} - given}
        settings = read.settings.changed(kept)
    except InputError as error:
        notifier().error(error, "The settings were not loaded.")
        return
    names = listing(path.name for path in paths)
    document.set_settings(settings, f"Load {names}")
    document.show_page("settings")
    if read.notes:
        notifier().inform("\n\n".join(read.notes))
    notifier().note(f"Loaded the settings of {names}")


def choose_and_load(parent: QWidget, document: Document) -> None:
    if paths := dialogs.choose_files(parent, "Load settings", f"{_KINDS};;All files (*)"):
        load_settings_into(document, paths)


def choose_and_save(parent: QWidget, document: Document) -> None:
    finish_typing()
    if path := dialogs.choose_save_file(parent, "Save settings", "settings.toml", _KINDS):
        save_settings(path, document.settings)
        notifier().note(f"Saved {path}")

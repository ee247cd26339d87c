"""The Help menu's windows."""

import tomllib
from collections.abc import Mapping
from html import escape
from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QDialog, QLineEdit, QTextBrowser, QWidget

from crewdesk import __version__
from crewdesk.paths import resource
from crewdesk.ui.notifier import notifier
from crewdesk.ui.shortcuts import COMMANDS
from crewdesk.ui.theme import MARGIN
from crewdesk.ui.widgets.layout import STRETCH, Picture, button, column, row
from crewdesk.ui.widgets.text import label, named

Entries = Mapping[str, Mapping[str, str]]  # by heading, then by term


class Reference(QDialog):
    """Terms and their meanings, with a search."""

    def __init__(self, parent: QWidget, title: str, entries: Entries) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._entries = entries
        self.search = QLineEdit(placeholderText="Search", clearButtonEnabled=True)
        self.search.textChanged.connect(self._show)
        self.text = named(QTextBrowser(), title)
        closing = row(STRETCH, button("Close", self.close))
        self.setLayout(column(self.search, self.text, closing, margin=MARGIN))
        self.resize(660, 560)
        self._show("")

    def _show(self, sought: str) -> None:
        lines = []
        for heading, terms in self._entries.items():
            found = [
                f"<tr><td width='32%'><b>{escape(term)}</b></td><td>{escape(meaning)}</td></tr>"
                for term, meaning in terms.items()
                if sought.casefold() in f"{heading} {term} {meaning}".casefold()
            ]
            if found and heading:
                lines.append(f"<tr><td colspan='2'><h3>{escape(heading)}</h3></td></tr>")
            lines += found
        table = f"<table width='100%' cellpadding='5'>{''.join(lines)}</table>"
        self.text.setHtml(table if lines else "Nothing matches.")


def show_glossary(parent: QWidget) -> None:
    terms = tomllib.loads(resource("glossary.toml").read_text(encoding="utf-8"))
    Reference(parent, "Glossary", {"": terms}).show()


def show_keys(parent: QWidget) -> None:
    entries = {
        group: {each.shown_keys: each.title for each in commands.values() if each.keys}
        for group, commands in COMMANDS.items()
    }
    Reference(parent, "Keyboard shortcuts", entries).show()


def show_log() -> None:
    if file := notifier().log_file:
        _show_file(file)
    else:
        notifier().error("There is no log file, since its folder could not be written to.")


def show_about(parent: QWidget) -> None:
    dialog = QDialog(parent)
    dialog.setWindowTitle("About Crewdesk")
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    basis = (
        "The Base, RCPN and RCPT models follow Wen, Ma, Chung and Khan (2020), Robust airline crew "
        "scheduling with flight flying time variability, Transportation Research E 144, 102132."
    )
    words = column(
        label(f"Crewdesk {__version__}", "title"),
        label("Legal, cheap crew pairings that stand up to late flights."),
        label(basis, "muted", wrap=True),
    )
    buttons = [button("Close", dialog.close)]
    if (licences := resource("THIRD-PARTY-LICENCES.txt")).exists():  # only in installed bundles
        buttons.insert(0, button("Licences", lambda: _show_file(licences)))
    logo = column(Picture("crewdesk", "accent", 72), STRETCH)
    dialog.setLayout(column(row(logo, words, gap=MARGIN), row(STRETCH, *buttons), margin=20))
    dialog.open()


def _show_file(file: Path) -> None:
    if not QDesktopServices.openUrl(QUrl.fromLocalFile(file)):
        notifier().error(f"No program would open {file}. Open it in a text editor.")

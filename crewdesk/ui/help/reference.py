"""The glossary and the list of keys."""

import tomllib
from collections.abc import Mapping
from html import escape

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QLineEdit, QTextBrowser, QWidget

from crewdesk.paths import resource
from crewdesk.ui.commands import Commands
from crewdesk.ui.theme import MARGIN
from crewdesk.ui.widgets.layout import STRETCH, button, column, row
from crewdesk.ui.widgets.text import named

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


def show_keys(window: QWidget) -> None:
    entries: dict[str, dict[str, str]] = {}
    for commands in window.findChildren(Commands):
        keys = {each.shown_keys: each.title for each in commands if each.keys}
        entries.setdefault(commands.heading, {}).update(keys)
    Reference(window, "Keyboard shortcuts", entries).show()

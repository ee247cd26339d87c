"""The manual, read offline from the pages of docs/ that ship with the program."""

import re
from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtWidgets import QDialog, QLineEdit, QListWidgetItem, QWidget

from crewdesk import paths
from crewdesk.ui.commands import Command, Commands
from crewdesk.ui.help.page_view import PageView
from crewdesk.ui.theme import MARGIN
from crewdesk.ui.widgets.layout import STRETCH, button, column, holding, row, side_list, tool_button
from crewdesk.ui.widgets.text import em, label

# A page that is not listed can still be reached by a link.
CONTENTS = {
    "For the planner": {
        "walk-through": "Walk-through",
        "terms": "Duties, pairings and slack",
        "window": "The window",
        "importing": "Importing a schedule",
        "rules": "Rules",
        "own-rules": "Your own rules",
        "settings": "Every setting",
        "editing-plans": "Editing plans",
        "delays": "Delays",
        "reports": "Reports",
        "limits": "What is not checked",
        "installing": "Installing",
    },
    "For the programmer": {
        "command-line": "The command line",
        "api": "The Python API",
        "project-files": "Project files",
        "solver": "The solver",
        "performance": "Performance",
        "architecture": "Architecture",
    },
}
_PAGE = Qt.ItemDataRole.UserRole


class Manual(QDialog):
    def __init__(self, parent: QWidget | None) -> None:
        super().__init__(parent)
        self.setWindowTitle("Crewdesk manual")
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.browser = PageView(paths.manual())
        self.search = QLineEdit(placeholderText="Search the manual", clearButtonEnabled=True)
        self.search.setAccessibleName("Search the manual")
        self.contents = side_list("Contents")
        self.contents.setProperty("dense", True)
        self.nothing = label("No page has those words.", "muted", wrap=True)
        self.nothing.hide()
        self._list_pages()
        back = Command(
            "manual_back",
            "Back",
            self.browser.backward,
            keys="Alt+Left",
            picture="previous",
            enabled=self.browser.isBackwardAvailable,
        )
        find = Command("manual_find", "Search", self.search.setFocus, keys="Ctrl+F")
        commands = Commands(self, "Manual", [back, find])
        commands.refresh_on(self.browser.historyChanged)
        side = holding(column(self.search, self.nothing, (self.contents, 1)))
        side.setFixedWidth(em(17))
        foot = row(tool_button(commands["manual_back"]), STRETCH, button("Close", self.close))
        self.setLayout(column((row(side, (self.browser, 1), gap=MARGIN), 1), foot, margin=MARGIN))
        room = self.screen().availableGeometry()
        self.resize(min(em(88), room.width() - 60), min(em(66), room.height() - 60))
        self.search.textChanged.connect(self._narrow)
        self.search.returnPressed.connect(self._find_next)
        self.contents.currentItemChanged.connect(self._open_chosen)
        self.browser.sourceChanged.connect(self._follow_link)

    def show_page(self, page: str) -> None:
        """Such as "window", or "window#schedule" for one of its headings."""
        name, _, heading = page.partition("#")
        self.show()
        self.browser.open_at(QUrl(f"{name}.md#{heading}" if heading else f"{name}.md"))
        self.browser.setFocus()

    def _list_pages(self) -> None:
        for part, pages in CONTENTS.items():
            QListWidgetItem(part.upper(), self.contents).setFlags(Qt.ItemFlag.NoItemFlags)
            for name, title in pages.items():
                QListWidgetItem(title, self.contents).setData(_PAGE, name)

    def _items(self) -> list[QListWidgetItem]:
        return [self.contents.item(number) for number in range(self.contents.count())]

    def _open_chosen(self, item: QListWidgetItem | None) -> None:
        if item and item.data(_PAGE) != Path(self.browser.source().path()).stem:
            self.show_page(item.data(_PAGE))
            self.contents.setFocus()
            self._find_next()

    def _follow_link(self, source: QUrl) -> None:
        for item in self._items():
            if item.data(_PAGE) == Path(source.path()).stem:
                self.contents.setCurrentItem(item)

    def _narrow(self) -> None:
        sought = self.search.text().strip().casefold()
        for item in self._items():
            name = item.data(_PAGE)
            text = re.sub(r"\s+", " ", self.browser.text_of(f"{name}.md")) if name else ""
            item.setHidden(sought not in text.casefold())
        self.nothing.setVisible(all(item.isHidden() for item in self._items()))

    def _find_next(self) -> None:
        """On this page, and from its top again. A page without the words gives way to another."""
        sought, current = self.search.text().strip(), self.contents.currentItem()
        found = [item for item in self._items() if not item.isHidden()]
        if not sought or not found:
            return
        if current is None or current.isHidden():
            self.contents.setCurrentItem(found[0])
            self.search.setFocus()
        else:
            self.browser.find_round(sought)


def show_manual(window: QWidget, page: str) -> None:
    manual = next((each for each in window.findChildren(Manual) if each.isVisible()), None)
    manual = manual or Manual(window)
    manual.show_page(page)
    manual.raise_()
    manual.activateWindow()

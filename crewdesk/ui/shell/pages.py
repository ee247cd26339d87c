"""The five pages. Each is built when it is first wanted, so that the window opens quickly."""

from typing import Any, NamedTuple

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QStackedWidget, QTabBar, QWidget

from crewdesk.ui.document import Document, PageName
from crewdesk.ui.icons import icon
from crewdesk.ui.widgets.text import named


class Page(NamedTuple):
    """Its icon has its name."""

    text: str  # with & before its letter in a menu
    keys: str
    manual: str  # the manual's page about it

    @property
    def title(self) -> str:
        return self.text.replace("&", "")


PAGES: dict[PageName, Page] = {
    "schedule": Page("&Schedule", "Ctrl+1", "window#schedule"),
    "settings": Page("S&ettings", "Ctrl+2", "window#settings"),
    "plan": Page("&Plan", "Ctrl+3", "editing-plans"),
    "compare": Page("&Compare", "Ctrl+4", "reports"),
    "delays": Page("&Delays", "Ctrl+5", "delays"),
}


class Pages(QStackedWidget):
    shown = Signal()

    def __init__(self, document: Document, welcome: QWidget) -> None:
        super().__init__()
        self._document, self._welcome = document, welcome
        self._built: dict[PageName, QWidget] = {}
        self.name: PageName | None = None  # None while nothing is open
        self.addWidget(welcome)
        self.tabs = named(QTabBar(expanding=False, usesScrollButtons=False), "Pages")
        self.tabs.setProperty("role", "pages")
        self.tabs.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        for number, (name, page) in enumerate(PAGES.items()):
            self.tabs.addTab(icon(name), page.title)
            keys = QKeySequence(page.keys).toString(QKeySequence.SequenceFormat.NativeText)
            self.tabs.setTabToolTip(number, f"{page.title} ({keys})")
        self.tabs.currentChanged.connect(lambda number: self.show_page(list(PAGES)[number]))
        document.page_requested.connect(self.show_page)
        document.pairing_requested.connect(lambda number: self.page("plan").show_pairing(number))
        document.pairings_requested.connect(lambda *those: self.page("plan").show_pairings(*those))
        document.flight_requested.connect(lambda id: self.page("plan").show_flight(id))
        document.schedule_flight_requested.connect(lambda id: self.page("schedule").show_flight(id))
        document.setting_requested.connect(lambda name: self.page("settings").show_setting(name))

    @property
    def manual_page(self) -> str:
        """A page may know better, by its own `manual_page`: one for each of its tabs, say."""
        usual = PAGES[self.name].manual if self.name else "walk-through"
        return getattr(self.currentWidget(), "manual_page", "") or usual

    def page(self, name: PageName) -> Any:
        if name not in self._built:
            self._built[name] = _build(name, self._document)
            self.addWidget(self._built[name])
        return self._built[name]

    def show_page(self, name: PageName) -> None:
        if name == self.name:
            return
        page = self.page(name)
        self.name = name
        self.tabs.setCurrentIndex(list(PAGES).index(name))
        for number, each in enumerate(PAGES):
            tone = "accent" if each == name else "muted"
            self.tabs.setTabIcon(number, icon(each, tone))
        self._raise(page)

    def show_welcome(self) -> None:
        self.name = None
        self._raise(self._welcome)

    def _raise(self, page: QWidget) -> None:
        self.setCurrentWidget(page)
        page.setFocus()
        self.shown.emit()


def _build(name: PageName, document: Document) -> QWidget:
    # Spelled out, since the installer finds modules by their import statements.
    if name == "schedule":
        from crewdesk.ui.schedule.page import SchedulePage

        return SchedulePage(document)
    if name == "settings":
        from crewdesk.ui.settings.page import SettingsPage

        return SettingsPage(document)
    if name == "plan":
        from crewdesk.ui.plan.page import PlanPage

        return PlanPage(document)
    if name == "compare":
        from crewdesk.ui.compare.page import ComparePage

        return ComparePage(document)
    from crewdesk.ui.delays.page import DelaysPage

    return DelaysPage(document)

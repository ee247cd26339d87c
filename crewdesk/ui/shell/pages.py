"""The five pages. Each is built when it is first wanted, so that the window opens quickly."""

from typing import Any, get_args

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QStackedWidget, QTabBar, QWidget

from crewdesk.ui.document import Document, PageName
from crewdesk.ui.icons import icon
from crewdesk.ui.shortcuts import command
from crewdesk.ui.widgets.text import named

PAGES: tuple[PageName, ...] = get_args(PageName)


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
        for number, row in enumerate(map(command, PAGES)):
            self.tabs.addTab(icon(row.picture), row.title)
            self.tabs.setTabToolTip(number, f"{row.title} ({row.shown_keys})")
        self.tabs.currentChanged.connect(lambda number: self.show_page(PAGES[number]))
        document.page_requested.connect(self.show_page)
        document.pairing_requested.connect(lambda number: self.page("plan").show_pairing(number))
        document.flight_requested.connect(lambda id: self.page("plan").show_flight(id))
        document.schedule_flight_requested.connect(lambda id: self.page("schedule").show_flight(id))
        document.setting_requested.connect(lambda name: self.page("settings").show_setting(name))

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
        self.tabs.setCurrentIndex(PAGES.index(name))
        for number, each in enumerate(PAGES):
            tone = "accent" if each == name else "muted"
            self.tabs.setTabIcon(number, icon(command(each).picture, tone))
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

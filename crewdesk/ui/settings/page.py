"""The Settings page: a list of panels, and the chosen one beside it."""

from functools import partial
from typing import Any

from PySide6.QtWidgets import (
    QLineEdit,
    QListWidgetItem,
    QStackedWidget,
    QWidget,
)

from crewdesk.model.words import listing
from crewdesk.ui.commands import Command, Commands
from crewdesk.ui.document import Document
from crewdesk.ui.icons import icon
from crewdesk.ui.settings import transfer
from crewdesk.ui.settings.draft import Draft, setting_at, title_of
from crewdesk.ui.settings.editors.requests import Conflicts
from crewdesk.ui.settings.panel_view import WIDEST, PanelView
from crewdesk.ui.settings.panels import OWN_RULES, PANELS, PAY, REQUESTS, Panel
from crewdesk.ui.settings.pay_start import PayStart
from crewdesk.ui.settings.search import best_of, matching
from crewdesk.ui.solving.aims import starting_settings
from crewdesk.ui.theme import MARGIN
from crewdesk.ui.widgets.layout import (
    STRETCH,
    Banner,
    EmptyState,
    button,
    column,
    holding,
    row,
    side_list,
    tool_button,
)
from crewdesk.ui.widgets.text import em


class SettingsPage(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.draft = Draft(document, self)
        self._built: dict[Panel, QWidget] = {}
        self.commands = Commands(self, "Settings page", self._commands())
        self.search = QLineEdit(placeholderText="Find a setting", clearButtonEnabled=True)
        self.search.setAccessibleName("Find a setting")
        self.search.addAction(icon("search"), QLineEdit.ActionPosition.LeadingPosition)
        self.search.textChanged.connect(self._narrow)
        self.search.returnPressed.connect(self._go_to_match)
        self.sections = side_list("Settings panels")
        for panel in PANELS:
            QListWidgetItem(panel.title, self.sections)
        files = [row(tool_button(self.commands[each.name]), STRETCH) for each in self.commands]
        side = holding(column(self.search, (self.sections, 1), column(*files, gap=0)))
        side.setFixedWidth(em(17))
        self.notice = Banner(button("Go back to the values in force", self.draft.give_up))
        self.notice.setMaximumWidth(em(WIDEST))
        show_all = button("Show every setting", self.search.clear)
        advice = "Try another word. A rule that no setting covers can be written under Own rules."
        self.nothing = EmptyState("search", "No setting matches", advice, show_all)
        self._stack = QStackedWidget()
        self._stack.addWidget(self.nothing)
        # Below, since it appears as a field is left, and must not move what is being clicked.
        right = column((self._stack, 1), self.notice)
        self.setLayout(row(side, (right, 1), margin=MARGIN, gap=MARGIN))
        self.setFocusProxy(self.sections)
        self.sections.currentRowChanged.connect(self._show_panel)
        self.draft.changed.connect(self._mark_problems)
        self.sections.setCurrentRow(0)
        self._mark_problems()

    @property
    def manual_page(self) -> str:
        return "own-rules" if self._panel is OWN_RULES else ""

    def field(self, name: str) -> Any:
        """Bring a setting into view, by its dotted name. Own rules have no field but a panel."""
        self.search.clear()
        self.sections.setCurrentRow(next(n for n, p in enumerate(PANELS) if name in p.names))
        view = self._built[self._panel]
        return view.reveal(name) if isinstance(view, PanelView) else view

    def show_setting(self, name: str) -> None:
        self.field(setting_at(name)).setFocus()

    def focus_search(self) -> None:
        self.search.setFocus()
        self.search.selectAll()

    @property
    def _panel(self) -> Panel:
        return PANELS[self.sections.currentRow()]

    def _commands(self) -> list[Command]:
        load = partial(transfer.choose_and_load, self, self._document)
        save = partial(transfer.choose_and_save, self, self._document)
        command = partial(Command, menu="files")
        return [
            command("load_settings", "&Load settings…", load, keys="Ctrl+L", picture="import"),
            command("save_settings", "&Save settings…", save, picture="export"),
            command("reset_settings", "&Reset all settings", self._reset_all, picture="reset"),
        ]

    def _show_panel(self) -> None:
        panel, sought = self._panel, self.search.text().strip()
        if panel not in self._built:
            self._built[panel] = self._build(panel)
            self._stack.addWidget(self._built[panel])
        view, found = self._built[panel], matching(sought)
        if isinstance(view, PanelView):
            view.show_only(found if sought else None)
        self._stack.setCurrentWidget(view if found else self.nothing)

    def _build(self, panel: Panel) -> QWidget:
        if panel is OWN_RULES:
            from crewdesk.ui.own_rules.panel import OwnRulesPanel

            return OwnRulesPanel(self.draft)
        if panel is REQUESTS:
            return PanelView(panel, self.draft, Conflicts(self.draft))
        if panel is PAY:
            return PanelView(panel, self.draft, PayStart(self._document))
        return PanelView(panel, self.draft)

    def _mark_problems(self) -> None:
        for number, panel in enumerate(PANELS):
            picture = icon(panel.picture)
            if any(name in self.draft.problems for name in panel.names):
                picture = icon("bad", "bad")
            elif any(name in self.draft.looser for name in panel.names):
                picture = icon("warning", "warning")
            self.sections.item(number).setIcon(picture)
        titles = listing(map(title_of, self.draft.unapplied))
        self.notice.say(titles and f"Not in force until it is put right: {titles}.", "warning")

    def _narrow(self) -> None:
        sought = self.search.text().strip()
        found = matching(sought)
        for number, panel in enumerate(PANELS):
            here = sum(name in found for name in panel.names)
            item = self.sections.item(number)
            item.setText(f"{panel.title} ({here})" if sought else panel.title)
            item.setHidden(not here)
        if found and sought:
            best = best_of(found, sought)
            self.sections.setCurrentRow(next(n for n, p in enumerate(PANELS) if best in p.names))
        self._show_panel()

    def _go_to_match(self) -> None:
        sought = self.search.text()
        if here := [name for name in matching(sought) if name in self._panel.names]:
            self.show_setting(best_of(here, sought))

    def _reset_all(self) -> None:
        self._document.set_settings(
            starting_settings(self._document.schedule), "Reset all settings"
        )
        self.draft.give_up()

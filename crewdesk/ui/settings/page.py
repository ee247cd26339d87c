"""The Settings page: a list of panels, and the chosen one beside it."""

from functools import partial

from PySide6.QtWidgets import (
    QLineEdit,
    QListWidgetItem,
    QScrollArea,
    QStackedWidget,
    QWidget,
)

from crewdesk.model.settings.settings import Settings
from crewdesk.model.words import listing
from crewdesk.ui.commands import Command, Commands
from crewdesk.ui.document import Document
from crewdesk.ui.icons import icon
from crewdesk.ui.settings import transfer
from crewdesk.ui.settings.draft import Draft, declared, title_of
from crewdesk.ui.settings.field import Field
from crewdesk.ui.settings.panels import PANELS, Panel, field_for
from crewdesk.ui.settings.requests import Conflicts
from crewdesk.ui.theme import MARGIN
from crewdesk.ui.widgets.layout import (
    STRETCH,
    Banner,
    Card,
    button,
    column,
    holding,
    row,
    scrolling,
    side_list,
    tool_button,
)

_WIDEST = 1100


class SettingsPage(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.draft = Draft(document, self)
        self._fields: dict[str, Field] = {}
        self._built: dict[str, QScrollArea] = {}
        self.commands = Commands(self, "Settings page", self._commands())
        self.search = QLineEdit(placeholderText="Find a setting", clearButtonEnabled=True)
        self.search.addAction(icon("search"), QLineEdit.ActionPosition.LeadingPosition)
        self.search.textChanged.connect(self._narrow)
        self.search.returnPressed.connect(self._go_to_match)
        self.sections = side_list("Settings panels")
        for panel in PANELS:
            QListWidgetItem(panel.title, self.sections)
        files = [row(tool_button(self.commands[each.name]), STRETCH) for each in self.commands]
        side = holding(column(self.search, (self.sections, 1), column(*files, gap=0)))
        side.setFixedWidth(230)
        self.notice = Banner(button("Go back to the values in force", self.draft.give_up))
        self.notice.setMaximumWidth(_WIDEST)
        self._stack = QStackedWidget()
        right = column(self.notice, (self._stack, 1))
        self.setLayout(row(side, (right, 1), margin=MARGIN, gap=MARGIN))
        self.setFocusProxy(self.sections)
        self.sections.currentRowChanged.connect(self._show_panel)
        self.draft.changed.connect(self._mark_problems)
        self.sections.setCurrentRow(0)
        self._mark_problems()

    def field(self, name: str) -> Field:
        """Bring a setting into view, by its dotted name."""
        number = next(n for n, panel in enumerate(PANELS) if name in panel.names)
        self.sections.setCurrentRow(number)
        self._built[PANELS[number].title].ensureWidgetVisible(self._fields[name])
        return self._fields[name]

    def show_setting(self, name: str) -> None:
        self.search.clear()
        self.field(name).setFocus()

    def focus_search(self) -> None:
        self.search.setFocus()
        self.search.selectAll()

    def _commands(self) -> list[Command]:
        load = partial(transfer.choose_and_load, self, self._document)
        save = partial(transfer.choose_and_save, self, self._document)
        command = partial(Command, menu="files")
        return [
            command("load_settings", "&Load settings…", load, keys="Ctrl+L", picture="import"),
            command("save_settings", "&Save settings…", save, picture="export"),
            command("reset_settings", "&Reset all settings", self._reset_all, picture="reset"),
        ]

    def _show_panel(self, number: int) -> None:
        panel = PANELS[number]
        if panel.title not in self._built:
            self._built[panel.title] = self._build(panel)
            self._stack.addWidget(self._built[panel.title])
        self._stack.setCurrentWidget(self._built[panel.title])

    def _build(self, panel: Panel) -> QScrollArea:
        self._fields |= {name: field_for(name, self.draft) for name in panel.names}
        cards: list[QWidget] = [Conflicts(self.draft)] if panel.title == "Requests" else []
        for heading, names in panel.cards.items():
            card = Card(heading, *(self._fields[name] for name in names))
            card.body.setSpacing(MARGIN - 2)
            cards.append(card)
        body = holding(column(*cards, STRETCH, gap=MARGIN))
        body.setMaximumWidth(_WIDEST)
        return scrolling(row((body, 1000), STRETCH, gap=0))

    def _mark_problems(self) -> None:
        for number, panel in enumerate(PANELS):
            wrong = any(name in self.draft.problems for name in panel.names)
            self.sections.item(number).setIcon(icon("bad", "bad") if wrong else icon(panel.picture))
        titles = listing(map(title_of, self.draft.unapplied))
        self.notice.say(titles and f"Not in force until it is put right: {titles}.", "warning")

    def _matches(self, panel: Panel) -> list[str]:
        sought = self.search.text().strip().casefold()
        by_title = [name for name in panel.names if sought in title_of(name).casefold()]
        words = {name: f"{panel.title} {declared(name).description}" for name in panel.names}
        return by_title or [name for name in panel.names if sought in words[name].casefold()]

    def _narrow(self) -> None:
        found = [number for number, panel in enumerate(PANELS) if self._matches(panel)]
        for number in range(len(PANELS)):
            self.sections.setRowHidden(number, number not in found)
        if found and self.sections.currentRow() not in found:
            self.sections.setCurrentRow(found[0])

    def _go_to_match(self) -> None:
        if matches := self._matches(PANELS[self.sections.currentRow()]):
            self.show_setting(matches[0])

    def _reset_all(self) -> None:
        self._document.set_settings(Settings(), "Reset all settings")
        self.draft.give_up()

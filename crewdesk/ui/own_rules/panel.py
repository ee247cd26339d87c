"""The planner's rules and limits: a list of them, and the chosen one beside it."""

from contextlib import suppress
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import (
    QMenu,
    QPushButton,
    QStackedWidget,
    QWidget,
)

from crewdesk.model.own_rules.examples import examples
from crewdesk.ui.commands import Command, Commands
from crewdesk.ui.own_rules.catching import Catching
from crewdesk.ui.own_rules.cost import show_cost
from crewdesk.ui.own_rules.drafts import RuleDrafts
from crewdesk.ui.own_rules.editor import Editor
from crewdesk.ui.own_rules.entries import Entry, Form
from crewdesk.ui.own_rules.rule_list import RuleList
from crewdesk.ui.settings.draft import Draft
from crewdesk.ui.theme import MARGIN
from crewdesk.ui.widgets.focus import finish_typing
from crewdesk.ui.widgets.layout import (
    STRETCH,
    Banner,
    Card,
    EmptyState,
    button,
    column,
    holding,
    row,
    scrolling,
    tool_button,
)
from crewdesk.ui.widgets.text import label, menu_text, tooltip

_NEW: dict[Form, str] = {"rule": "New rule", "share": "Share of pairings", "crews": "Crews away"}
_INVITATION = (
    "Forbid, or put a price on, any connection, duty or pairing: nothing after a red-eye, or no "
    "more than two early starts. The solver, hand edits and reports keep your rules like any other."
)


class OwnRulesPanel(QWidget):
    def __init__(self, draft: Draft) -> None:
        super().__init__()
        self._document = draft.document
        self.drafts = RuleDrafts(draft, self)
        self.list = RuleList(self.drafts)
        self.editor, self.catching = Editor(draft.document), Catching(draft.document)
        self.problem = Banner()
        self.commands = Commands(self, "Own rules", self._commands())
        self._stack = QStackedWidget()
        self._first = button("Write a rule", partial(self._add_new, "rule"), "add", primary=True)
        from_example = _menu_button("Start from an example", self._examples())
        self._stack.addWidget(
            EmptyState("edit", "No rules of your own", _INVITATION, self._first, from_example)
        )
        self._stack.addWidget(self._workbench())
        self.setLayout(column(self._stack))
        self.list.currentRowChanged.connect(self._show_entry)
        self.editor.typed.connect(self._on_typing)
        self.editor.finished.connect(self._apply)
        self.drafts.settled.connect(self._say_state)
        self.drafts.replaced.connect(lambda: self._fill(self.list.currentRow()))
        self._fill(0)

    @property
    def entry(self) -> Entry | None:
        number = self.list.currentRow()
        return self.drafts.entries[number] if 0 <= number < len(self.drafts.entries) else None

    def _commands(self) -> list[Command]:
        new, chosen = "&Own rules/new", "&Own rules/chosen"
        return [
            Command("new_own_rule", "New &rule", partial(self._add_new, "rule"), menu=new),
            Command(
                "new_share_limit",
                "New limit on a &share of pairings",
                partial(self._add_new, "share"),
                menu=new,
            ),
            Command(
                "new_crews_limit",
                "New limit on &crews away",
                partial(self._add_new, "crews"),
                menu=new,
            ),
            Command(
                "copy_own_rule",
                "&Duplicate",
                self._duplicate,
                picture="copy",
                menu=chosen,
                enabled=lambda: self.entry,
            ),
            Command(
                "remove_own_rule",
                "Re&move",
                self._remove,
                keys="Del",
                picture="delete",
                menu=chosen,
                enabled=lambda: self.entry,
                within=self.list,
            ),
            Command(
                "own_rule_cost",
                "&What does this rule cost?",
                self._show_cost,
                picture="costs",
                menu=chosen,
                hint="Solves with it and without it, and gives the difference in cost and delay.",
                enabled=lambda: self.entry and self.entry.enabled and self.entry.is_sound,
            ),
        ]

    def _workbench(self) -> QWidget:
        new = QMenu(self)
        new.addActions(
            [self.commands[each.name] for each in self.commands if each.name.startswith("new")]
        )
        new.addSeparator()
        new.addMenu(self._examples())
        tools = (
            tool_button(self.commands[name], text=False)
            for name in ("copy_own_rule", "remove_own_rule")
        )
        hint = label("Untick a rule to switch it off.", "small", wrap=True)
        side = holding(column(row(_menu_button("Add", new), STRETCH, *tools), (self.list, 1), hint))
        side.setFixedWidth(self.list.maximumWidth())
        cost = row(tool_button(self.commands["own_rule_cost"]), STRETCH)
        card = Card("", self.editor, self.catching, cost, self.problem)
        return holding(row(side, (scrolling(column(card, STRETCH)), 1), gap=MARGIN))

    def _examples(self) -> QMenu:
        menu = QMenu("From an &example", self, toolTipsVisible=True)
        for example in examples():
            action = menu.addAction(menu_text(example.written.name))
            action.setToolTip(tooltip(f"{example.about}\n{example.written.when or ''}".strip()))
            action.triggered.connect(lambda _, it=example.written: self._add(Entry.of(it)))
        return menu

    def _add_new(self, form: Form) -> None:
        self._add(Entry(form, _NEW[form], on="duty" if form == "rule" else "pairing"))
        self.editor.name.setFocus()
        self.editor.name.selectAll()

    def _duplicate(self) -> None:
        if self.entry:
            self._add(replace(self.entry))

    def _add(self, entry: Entry) -> None:
        finish_typing()
        self._document.show_setting(entry.setting)
        self.drafts.add(entry)
        self._fill(self.drafts.entries.index(entry))
        self.editor.when.setFocus()

    def _remove(self) -> None:
        finish_typing()
        if self.entry:
            self.drafts.remove(self.entry)
            self._fill(self.list.currentRow())

    def _show_cost(self) -> None:
        finish_typing()
        if (entry := self.entry) and not entry.problem:
            settings = self._document.settings
            others = [each for each in getattr(settings, entry.setting) if each != entry.in_force]
            show_cost(self, self._document, entry.name, settings.changed({entry.setting: others}))

    def _fill(self, current: int) -> None:
        entries = self.drafts.entries
        self.list.fill(current)
        self._stack.setCurrentIndex(1 if entries else 0)
        self.setFocusProxy(self.list if entries else self._first)
        self._show_entry()

    def _show_entry(self) -> None:
        if self.entry:
            self.editor.show_entry(self.entry)
        self._try_out()
        self._say_state()

    def _say_state(self) -> None:
        entry = self.entry
        self.commands.refresh()
        if entry and entry.problem:
            state = "This change is not in force yet." if entry.in_force else "Not in force yet."
            self.problem.say(f"{state} {entry.problem}", "info" if entry.is_blank else "warning")
        else:
            self.problem.say("Switched off." if entry and not entry.enabled else "")

    def _on_typing(self) -> None:
        if self.entry and self.entry.is_sound:
            self.problem.say("Press Enter, or leave the field, to apply this.")
        else:
            self.problem.say("")
        self._try_out()
        self.commands.refresh()

    def _try_out(self) -> None:
        """The count needs only the condition, so it does not wait for a name or a price."""
        written = None
        if entry := self.entry:
            named_entry = replace(entry, name=entry.name.strip() or _NEW[entry.form])
            for attempt in (replace(named_entry, is_priced=False), named_entry):
                with suppress(ValueError):
                    written = attempt.written()
        self.catching.try_out(written)

    def _apply(self) -> None:
        if self.entry:
            self.drafts.apply(self.entry)


def _menu_button(text: str, menu: QMenu) -> QPushButton:
    made = QPushButton(f"{text}   ", autoDefault=False)
    made.setMenu(menu)
    return made

"""Choosing a rule set that ships with Crewdesk, or making a copy to change."""

from PySide6.QtWidgets import QWidget

from crewdesk.model.settings.declaration import SettingsError
from crewdesk.model.settings.leniency import is_part_checked
from crewdesk.model.settings.presets import (
    PRESETS,
    RULE_TITLES,
    name_in_words,
    preset,
    rules_in_words,
    rules_title,
)
from crewdesk.ui.notifier import notifier
from crewdesk.ui.settings.draft import Draft
from crewdesk.ui.settings.editors.values import StillComboBox
from crewdesk.ui.widgets import dialogs
from crewdesk.ui.widgets.layout import STRETCH, Banner, button, column, row


class RuleSetChooser(QWidget):
    def __init__(self, draft: Draft) -> None:
        super().__init__()
        self._document = draft.document
        self.choice = StillComboBox()
        self.choice.setAccessibleName("Rule set")
        self.choice.setSizeAdjustPolicy(StillComboBox.SizeAdjustPolicy.AdjustToContents)
        self.choice.activated.connect(self._choose)
        self._copy = button("Copy and change…", self.copy_and_change, "copy")
        self._changed = Banner(button("Restore its figures", self._restore, "reset"))
        self.setLayout(column(row(self.choice, self._copy, STRETCH), self._changed))
        self.setFocusProxy(self.choice)

    def show_value(self, name: str) -> None:
        rules = self._document.settings.rules
        self.choice.clear()
        for each in PRESETS:
            self.choice.addItem(RULE_TITLES[each], each)
        changed = rules_title(rules) != name
        if changed or name not in PRESETS:
            self.choice.addItem(rules_in_words(rules)[:60])
            self.choice.setCurrentIndex(len(PRESETS))
        else:
            self.choice.setCurrentIndex(PRESETS.index(name))
        self._copy.setText("Copy and change…" if name in PRESETS else "Rename…")
        source, said = name_in_words(name), rules_in_words(rules)
        note = f"These are no longer the figures of {source}, so plans say “{said}”."
        if is_part_checked(rules):
            note = f"These are only the duty table and basic rests of {source}, and not all of it."
        self._changed.say(note if changed else "")

    def copy_and_change(self) -> None:
        rules = self._document.settings.rules
        shipped = rules.name in PRESETS
        prompt = "A name for your own rules. It is shown with every plan."
        name = dialogs.ask_text(
            self, "Rule set", prompt, f"Our {rules.name}" if shipped else rules.name
        )
        if name in PRESETS:
            notifier().error(f"{name} is a rule set of Crewdesk's own. Choose another name.")
        elif name:
            source = f"Changed from {rules.name}: {rules.source}" if shipped else rules.source
            changes = {"rules.name": name, "rules.source": source}
            self._document.change_settings(changes, f"Name the rules {name}")

    def _choose(self) -> None:
        if name := self.choice.currentData():
            self._use(name)

    def _restore(self) -> None:
        self._use(self._document.settings.rules.name)

    def _use(self, name: str) -> None:
        try:
            self._document.change_settings({"rules": preset(name)}, f"Use the {name} rules")
        except SettingsError as error:
            notifier().error(error, f"The {name} rules contradict the airline's practice.")
            self.show_value(self._document.settings.rules.name)

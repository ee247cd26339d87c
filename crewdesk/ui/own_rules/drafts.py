"""The entries of the panel, kept in step with the settings."""

from PySide6.QtCore import QObject, Signal

from crewdesk.model.settings.declaration import SettingsError
from crewdesk.model.settings.settings import Settings
from crewdesk.tables.paper_comparison import unused_name
from crewdesk.ui.own_rules.entries import Entry, Written
from crewdesk.ui.settings.draft import Draft

_SETTINGS = "own_rules", "plan_limits"


class RuleDrafts(QObject):
    replaced = Signal()  # by an undo, a file or another project
    settled = Signal()

    def __init__(self, draft: Draft, parent: QObject) -> None:
        super().__init__(parent)
        self._draft = draft
        self._applying = False
        self.entries = [Entry.of(each) for each in self._in_settings()]
        draft.changed.connect(self._follow)
        draft.document.opened.connect(self._replace)

    def add(self, entry: Entry) -> None:
        entry.name = unused_name(entry.name, (each.name for each in self.entries))
        entry.in_force = None
        self.entries.append(entry)
        self.entries.sort(key=lambda each: _SETTINGS.index(each.setting))
        self.apply(entry, "Add", "to")

    def remove(self, entry: Entry) -> None:
        self.entries.remove(entry)
        self.apply(entry, "Remove", "from")

    def apply(self, entry: Entry, verb: str = "Change", preposition: str = "in") -> None:
        """Put what is typed in force, or else say why it is not."""
        fellows = [each for each in self.entries if each.setting == entry.setting]
        before = entry.in_force
        try:
            entry.in_force, entry.problem = entry.written() if entry in fellows else None, ""
            Settings.checked({entry.setting: _in_force(fellows)})
        except ValueError as error:
            entry.in_force, entry.problem = before, str(error)
        except SettingsError as error:
            entry.in_force, entry.problem = before, next(iter(error.by_setting.values()))
        if entry.in_force and not entry.enabled:  # an unfinished change must not keep it on
            entry.in_force = entry.in_force.model_copy(update={"enabled": False})
        self._applying = True
        label = f"{verb} “{entry.name.strip()}” {preposition}"
        self._draft.set(entry.setting, _in_force(fellows), label)
        if waiting := _holding_up(fellows):
            self._draft.refuse(entry.setting, f"“{waiting[0].name}”: {waiting[0].problem}")
        self._applying = False
        self.settled.emit()

    def _in_settings(self) -> tuple[Written, ...]:
        settings = self._draft.document.settings
        return *settings.own_rules, *settings.plan_limits

    def _follow(self) -> None:
        given_up = any(not self._draft.is_unreadable(e.setting) for e in _holding_up(self.entries))
        if not self._applying and (given_up or _in_force(self.entries) != self._in_settings()):
            self._replace()

    def _replace(self) -> None:
        self.entries = [Entry.of(each) for each in self._in_settings()]
        self.replaced.emit()


def _in_force(entries: list[Entry]) -> tuple[Written, ...]:
    return tuple(entry.in_force for entry in entries if entry.in_force)


def _holding_up(entries: list[Entry]) -> list[Entry]:
    return [entry for entry in entries if entry.problem and entry.enabled and not entry.is_blank]

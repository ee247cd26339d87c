"""Settings being typed. One that contradicts another waits here until the two agree."""

from functools import cache, reduce
from typing import Any

from pydantic.fields import FieldInfo
from PySide6.QtCore import QObject, Signal

from crewdesk.model.evaluation.timetable import as_planned
from crewdesk.model.settings.declaration import Section, SettingsError
from crewdesk.model.settings.leniency import looser_settings
from crewdesk.model.settings.presets import PRESETS, preset
from crewdesk.model.settings.settings import Settings
from crewdesk.ui.document import Document
from crewdesk.ui.solving.aims import starting_settings


def declared(name: str) -> FieldInfo:
    section, _, last = name.rpartition(".")
    owner = type(Settings.model_fields[section].default) if section else Settings
    return owner.model_fields[last]


def setting_at(place: str) -> str:
    """The setting that a dotted place lies in: rules.duty_table for rules.duty_table.2.start."""
    parts = place.split(".")
    is_section = isinstance(Settings.model_fields[parts[0]].default, Section)
    return ".".join(parts[: 2 if is_section else 1])


def title_of(name: str) -> str:
    return str(declared(name).title)


def unit_of(name: str) -> str:
    extra = declared(name).json_schema_extra
    return str(extra["unit"]) if isinstance(extra, dict) else ""


class Draft(QObject):
    """The document only ever holds settings that agree. Names are dotted: rules.min_sit."""

    changed = Signal()

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self.document = document
        self._waiting: dict[str, object] = {}
        self._unreadable: dict[str, str] = {}
        self.problems: dict[str, str] = {}  # by setting
        self.looser: dict[str, str] = {}  # in force, but asking less than the regulation
        self._applying = False
        self._values: dict[str, Any] = {}
        document.settings_changed.connect(self._follow)
        document.schedule_changed.connect(self._settle)
        document.opened.connect(self.give_up)
        self._settle()

    @property
    def unapplied(self) -> list[str]:
        return [*self._waiting, *self._unreadable]

    def value(self, name: str) -> Any:
        """As plain data, and as typed if it is still waiting."""
        return self._waiting.get(name, _at(self._values, name))

    def default(self, name: str) -> Any:
        """A rule goes back to the figure of its own rule set, or of the one it was copied from."""
        if name.startswith("objective."):
            return _at(self._starting, name)
        return _at(_defaults(self._rule_set), name)

    def is_unreadable(self, name: str) -> bool:
        return name in self._unreadable

    def set(self, name: str, value: object, verb: str = "Change") -> None:
        self._unreadable.pop(name, None)
        self._waiting[name] = value
        # Together first: the second of two edits may be what makes the first one right.
        for names in (list(self._waiting), [name]):
            try:
                settings = self.document.settings.changed({n: self._waiting[n] for n in names})
            except SettingsError:
                continue
            self._waiting = {n: each for n, each in self._waiting.items() if n not in names}
            self._applying = True
            self.document.set_settings(settings, f"{verb} {title_of(name).lower()}")
            self._applying = False
            break
        self._settle()

    def refuse(self, name: str, reason: str) -> None:
        """What was typed for this setting can't be read at all."""
        self._waiting.pop(name, None)
        self._unreadable[name] = reason
        self._settle()

    def reset(self, name: str) -> None:
        self.set(name, self.default(name), "Reset")

    def give_up(self) -> None:
        self._waiting, self._unreadable = {}, {}
        self._settle()

    def _follow(self) -> None:
        if not self._applying:  # an undo, a file or a rule set replaces what was being typed
            self.give_up()

    def _settle(self) -> None:
        document = self.document
        self._values = document.settings.model_dump()
        self._starting = starting_settings(document.schedule).model_dump()
        self._rule_set = _nearest_preset(self._values["rules"])
        self.looser = looser_settings(document.settings.rules)
        found: dict[str, str] = {}
        try:
            settings = document.settings.changed(self._waiting)
            if document.schedule.flights:
                as_planned(document.schedule, settings.for_schedule(document.schedule))
        except SettingsError as error:
            for place, message in error.by_setting.items():
                name, within = _split(place)
                found[name] = f"{found.get(name, '')} {within}{message}".strip()
        # The reason belongs beside the field that was typed in, too.
        reason = next(iter(found.values()), "")
        self.problems = dict.fromkeys(self._waiting, reason) | found | self._unreadable
        document.unapplied = self.unapplied
        document.unapplied_changed.emit()
        self.changed.emit()


@cache
def _defaults(rules: str) -> dict[str, Any]:
    return Settings(rules=preset(rules)).model_dump()


def _nearest_preset(rules: dict[str, Any]) -> str:
    def likeness(name: str) -> tuple[bool, bool, int]:
        theirs = _defaults(name)["rules"]
        same = sum(theirs[key] == value for key, value in rules.items())
        return rules["name"] == name, theirs["source"] in rules["source"], same

    return max(PRESETS, key=likeness)


def _at(values: dict[str, Any], name: str) -> Any:
    return reduce(dict.__getitem__, name.split("."), values)


def _split(place: str) -> tuple[str, str]:
    """rules.duty_table.2.start is the duty table, and "Row 2: "."""
    name = setting_at(place)
    key = place.removeprefix(name).lstrip(".").partition(".")[0]
    return name, f"Row {key}: " if key.isdecimal() else f"{key}: " if key else ""

"""Settings as TOML files. What the files leave out keeps its default."""

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from crewdesk.files.atomic import write_atomically
from crewdesk.files.project.first_release import with_whole_regulation
from crewdesk.files.project.settings_data import Values, overridden, preset_named
from crewdesk.files.project.settings_data import settings_from_data as settings_from_data
from crewdesk.files.project.toml_text import read_toml, toml_pairs
from crewdesk.files.project.toml_text import toml_value as toml_value
from crewdesk.model.errors import InputError
from crewdesk.model.settings.declaration import Section, SettingsError
from crewdesk.model.settings.presets import preset
from crewdesk.model.settings.settings import Settings
from crewdesk.model.words import listing

_WIDTH = 100


@dataclass(frozen=True)
class SettingsRead:
    settings: Settings
    notes: tuple[str, ...]  # to be shown to whoever loaded them


def read_settings(paths: Sequence[Path], rules: str | None = None) -> SettingsRead:
    """Read settings files, of which a later one overrides an earlier one, name by name.

    `rules` names a preset to take the place of theirs.
    """
    files = [(path, read_toml(path)) for path in paths]
    values: Values = {}
    notes: list[tuple[str | None, str]] = []
    for path, own in files:
        own, note = with_whole_regulation(own)
        values = overridden(values, own)
        if note:
            notes.append((preset_named(own["rules"]), f"{path} {note}"))
    if rules is not None:
        preset(rules)  # so that a wrong name is not blamed on a file
        values = overridden(values, {"rules": {"preset": rules}})
    in_force = tuple(note for name, note in notes if name == preset_named(values["rules"]))
    try:
        return SettingsRead(settings_from_data(values), in_force)
    except SettingsError as error:
        problems = zip(error.by_setting, error.problems, strict=True)
        raise InputError(*(f"{_source(name, files)}: {text}" for name, text in problems)) from None


def load_settings(path: Path, rules: str | None = None) -> Settings:
    return read_settings([path], rules).settings


def save_settings(path: Path, settings: Settings) -> None:
    write_atomically(path, settings_toml(settings))


def settings_toml(settings: Settings) -> str:
    """Every setting, under its help. Nothing is left to a default that might change."""
    return "\n".join(["# Crewdesk settings. Times are minutes.", *_lines(settings), ""])


def _source(name: str, files: list[tuple[Path, Values]]) -> str:
    """The last file that gives this setting, or all of them if it is at its default."""
    for path, values in reversed(files):
        found: object = values
        for part in name.split("."):
            if isinstance(found, dict):
                found = found.get(part)
        if found is not None:
            return str(path)
    return listing(str(path) for path, _ in files)


def _lines(section: Section, at_top: bool = True) -> Iterator[str]:
    values = section.model_dump()
    tables: list[str] = []  # TOML puts a name that follows a table inside it, so these come last
    for name, field in type(section).model_fields.items():
        inner, value = getattr(section, name), values[name]
        help = ["", *(f"# {line}" for line in textwrap.wrap(field.description or "", _WIDTH - 2))]
        if isinstance(inner, Section):
            tables += [f"\n[{name}]", *_lines(inner, at_top=False)]
        elif at_top and value and isinstance(inner[0], Section):
            tables += [
                *help,
                "\n\n".join("\n".join([f"[[{name}]]", *toml_pairs(v)]) for v in value),
            ]
        else:
            yield from help
            yield from _assignment(name, value)
    yield from tables


def _assignment(name: str, value: object) -> list[str]:
    if value is None:
        return [f"# {name} is not set."]
    if len(line := f"{name} = {toml_value(value)}") > _WIDTH and isinstance(value, tuple):
        return [f"{name} = [", *(f"    {toml_value(item)}," for item in value), "]"]
    return [line]

"""Settings as a TOML file. What a file leaves out keeps its default."""

import re
import textwrap
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import tomli_w

from crewdesk.files.atomic import write_atomically
from crewdesk.files.text import read_text, require_readable
from crewdesk.model.errors import InputError
from crewdesk.model.settings.declaration import Section, SettingsError
from crewdesk.model.settings.presets import PRESETS, preset, preset_meant
from crewdesk.model.settings.settings import Settings
from crewdesk.model.words import listing

_WIDTH = 100


def load_settings(path: Path, rules: str | None = None) -> Settings:
    """Read a settings file.

    `rules` names a preset to take the place of the file's. The file's changes to its preset still
    apply, but a whole rule set in the file, which is one with a `name`, gives way.
    """
    values = _parse(path)
    if rules is not None:
        preset(rules)  # so that a wrong name is not blamed on the file
        own = values.get("rules", {})
        if isinstance(own, dict) and preset_meant(own.get("name")) != rules:
            values["rules"] = ({} if "name" in own else own) | {"preset": rules}
    try:
        return settings_from_data(values)
    except SettingsError as error:
        raise InputError(*(f"{path}: {problem}" for problem in error.problems)) from None


def save_settings(path: Path, settings: Settings) -> None:
    write_atomically(path, settings_toml(settings))


def settings_from_data(values: dict[str, Any]) -> Settings:
    """Settings from plain data, in which the rules may be a `preset` and changes to it."""
    rules = values.get("rules")
    if not isinstance(rules, dict):
        return Settings.checked(values)
    changes = dict(rules)
    # A preset's name alone must bring its figures too, not the paper's under that name.
    given = changes.pop("preset", preset_meant(rules.get("name")) or "paper")
    name = preset_meant(given)
    if name is None:
        advice = f"There is no rule set named {given!r}. Choose among {listing(PRESETS)}."
        raise SettingsError({"rules.preset": advice})
    return Settings.checked(values | {"rules": preset(name).model_dump() | changes})


def settings_toml(settings: Settings) -> str:
    """Every setting, under its help. Nothing is left to a default that might change."""
    return "\n".join(["# Crewdesk settings. Times are minutes.", *_lines(settings), ""])


def toml_value(value: object) -> str:
    """One value on one line. tomli-w alone would give each row of a table a dozen."""
    if isinstance(value, dict):
        pairs = ", ".join(f"{_key(key)} = {toml_value(each)}" for key, each in value.items())
        return f"{{ {pairs} }}" if pairs else "{}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(toml_value, value))}]"
    return tomli_w.dumps({"v": value}).removeprefix("v = ").removesuffix("\n")


def _key(name: str) -> str:
    return tomli_w.dumps({name: 0}).removesuffix(" = 0\n")


def _lines(section: Section) -> Iterator[str]:
    values = section.model_dump()
    for name, field in type(section).model_fields.items():
        if isinstance(inner := getattr(section, name), Section):
            yield f"\n[{name}]"
            yield from _lines(inner)
            continue
        yield ""
        yield from (f"# {line}" for line in textwrap.wrap(field.description or "", _WIDTH - 2))
        value = values[name]
        if value is None:
            yield f"# {name} is not set."
        elif len(line := f"{name} = {toml_value(value)}") > _WIDTH and isinstance(value, tuple):
            yield from (f"{name} = [", *(f"    {toml_value(item)}," for item in value), "]")
        else:
            yield line


def _parse(path: Path) -> dict[str, Any]:
    text = read_text(path)
    try:
        values = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(_explain(path, text, error)) from None
    require_readable(path, text, values)
    return values


def _explain(path: Path, text: str, error: Exception) -> str:
    reason, _, place = str(error).partition(" (at ")
    lines = text.rstrip().split("\n")
    found = re.match(r"line (\d+)", place)
    number = min(int(found[1]), len(lines)) if found else len(lines)
    line = lines[number - 1].strip()
    if "overwrite" in reason or "twice" in reason:
        remedy = "It is given twice. Remove one."
    elif set(line) & set("“”‘’"):
        remedy = 'Type straight quotes (") in place of the curly ones.'
    elif "\N{NO-BREAK SPACE}" in line:
        remedy = "It has a no-break space, as text pasted from a page may. Type the spaces again."
    elif re.search(r"(start|away_since|released)\s*=\s*\d", line):
        remedy = 'Put a time in quotes, such as "06:00" or "2027-03-01T06:00+08:00".'
    elif re.search(r"=\s*(True|False|TRUE|FALSE|[Yy]es|[Nn]o)\b", line):
        remedy = "Write true or false, in small letters."
    elif re.search(r"[=\[]\s*\d+:\d\d", line):
        remedy = "Give a length of time in minutes, such as 90."
    else:
        remedy = 'Write name = value, with text in "quotes" and numbers like 1250.5.'
    return f"{path}, line {number}: {line[:80]!r} is not valid TOML ({reason}). {remedy}"

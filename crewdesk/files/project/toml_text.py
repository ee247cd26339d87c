"""TOML as a planner reads and types it: compact values out, and mistakes explained."""

import re
import tomllib
from pathlib import Path
from typing import Any

import tomli_w

from crewdesk.files.text import read_text, require_readable
from crewdesk.model.errors import InputError


def toml_value(value: object) -> str:
    """One value on one line. tomli-w alone would give each row of a table a dozen."""
    if isinstance(value, dict):
        pairs = ", ".join(toml_pairs(value))
        return f"{{ {pairs} }}" if pairs else "{}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(toml_value, value))}]"
    if isinstance(value, str) and '"' in value and "'" not in value and value.isprintable():
        return f"'{value}'"  # so that a rule's condition reads as it was typed
    return tomli_w.dumps({"v": value}).removeprefix("v = ").removesuffix("\n")


def toml_pairs(table: dict[str, Any]) -> list[str]:
    """TOML has no way to write None, so such a name is left out."""
    return [f"{_key(name)} = {toml_value(v)}" for name, v in table.items() if v is not None]


def read_toml(path: Path) -> dict[str, Any]:
    text = read_text(path)
    try:
        values = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(_explain(path, text, error)) from None
    require_readable(path, text, values)
    return values


def _key(name: str) -> str:
    return tomli_w.dumps({name: 0}).removesuffix(" = 0\n")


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

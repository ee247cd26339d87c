"""Fill in the generated tables of the docs again: python -m tests.make_docs

A generated part lies between `<!-- generated: NAME -->` and `<!-- end -->`.
"""

import re
from pathlib import Path
from typing import Literal, get_args, get_origin

from crewdesk.files.project.settings_file import toml_value
from crewdesk.model.settings.declaration import Section
from crewdesk.model.settings.presets import PRESETS, preset
from crewdesk.model.settings.rule_set import Rules
from crewdesk.model.settings.settings import Settings
from crewdesk.model.words import hours

DOCS = Path(__file__).parents[1] / "docs"
PAGES = DOCS / "rules.md", DOCS / "settings.md"
_PART = re.compile(r"(<!-- generated: (.+?) -->\n).*?(<!-- end -->)", re.DOTALL)
_TOO_LONG_FOR_A_CELL = ("source", "leaves_out", "duty_table")


def regenerated(text):
    def fill(part):
        name, *arguments = part[2].split()
        return part[1] + "".join(f"{line}\n" for line in PARTS[name](*arguments)) + part[3]

    return _PART.sub(fill, text)


def settings_table(section_name=None):
    section = getattr(Settings(), section_name) if section_name else Settings()
    values = section.model_dump()
    rows = [
        (
            field.title,
            f"`{name}`",
            _default(name, values[name]),
            field.json_schema_extra["unit"],
            _help(field),
        )
        for name, field in type(section).model_fields.items()
        if not isinstance(field.default, Section)
    ]
    return _table(("Setting", "Name", "Default", "Unit", "Meaning"), rows)


def rules_table():
    rows = [
        (field.title, *(_limit(field, getattr(preset(each), name)) for each in PRESETS))
        for name, field in Rules.model_fields.items()
        if name not in ("name", *_TOO_LONG_FOR_A_CELL)
    ]
    return _table(("Rule", *(f"`{name}`" for name in PRESETS)), rows)


def preset_section(name):
    rules = preset(name)
    bands, regulated = rules.duty_table, rules.regulation != "none"
    width = len(bands[0].limits) if regulated else rules.max_flights_in_duty
    flying = ["Flying"] if any(band.flying for band in bands) else []
    rows = []
    for band, following in zip(bands, (*bands[1:], bands[0]), strict=True):
        last = hours((following.minute - 1) % 1440).zfill(5)
        limits = [*band.limits[:width], *[band.flying] * len(flying)]
        rows.append((f"{band.start}-{last}", *map(hours, limits)))
    first = (
        ("Report, acclimatised time", "1 sector")
        if regulated
        else (f"Local {rules.table_time}", "1 flight")
    )
    titles = *first, *map(str, range(2, width + 1)), *flying
    return [
        f"Source: {rules.source}",
        "",
        f"Leaves out: {rules.leaves_out}",
        "",
        *_table(titles, rows),
    ]


def _default(name, value):
    if name in _TOO_LONG_FOR_A_CELL:
        return "the preset's"
    return "not set" if value is None else f"`{toml_value(value)}`"


def _help(field):
    if get_origin(field.annotation) is not Literal:
        return field.description
    choices = ", ".join(f"`{choice}`" for choice in get_args(field.annotation))
    return f"{field.description} One of {choices}."


def _limit(field, value):
    if isinstance(value, bool):
        return "yes" if value else "no"
    if not value:
        return "none"
    return hours(value) if field.json_schema_extra["unit"] == "minutes" else str(value)


def _table(titles, rows):
    return [f"| {' | '.join(row)} |" for row in (titles, ["---"] * len(titles), *rows)]


PARTS = {"settings": settings_table, "rules": rules_table, "preset": preset_section}

if __name__ == "__main__":
    for page in PAGES:
        page.write_bytes(regenerated(page.read_text(encoding="utf-8")).encode())

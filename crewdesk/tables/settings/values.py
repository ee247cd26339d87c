"""A setting's value in words, from its declared unit and help."""

import re
from collections.abc import Collection, Iterator
from typing import Any

from crewdesk.model.settings.declaration import Section
from crewdesk.model.settings.practice import ShareOfFlying, Transfer
from crewdesk.model.words import hours

_ZERO_MEANS = re.compile(r"\b0 is (none|never|no limit)\b")


def worded_fields(section: Section, but: Collection[str] = ()) -> Iterator[tuple[str, str]]:
    """The title and value of each declared setting."""
    for name, field in type(section).model_fields.items():
        if name not in but and isinstance(field.json_schema_extra, dict):
            value, off = getattr(section, name), _ZERO_MEANS.search(field.description or "")
            unit = str(field.json_schema_extra["unit"])
            yield (
                field.title or name,
                off[1].capitalize() if off and not value else worded(value, unit),
            )


def worded(value: Any, unit: str) -> str:
    match value:
        case None:
            return "Not set"
        case bool():
            return "Yes" if value else "No"
        case str():
            return value or "None"
        case ShareOfFlying():
            return f"{worded(value.lowest, unit)} to {worded(value.highest, unit)}"
        case Transfer():
            return f"{'–'.join(value.between)} in {hours(value.minutes)}, for {value.price:,.12g}"
        case dict():
            return _by_place(value, unit)
        case (str(), *_):
            return ", ".join(value)
        case ((_, _), *_):
            return "; ".join(f"{cost:,.12g} at {hours(minutes)}" for minutes, cost in value)
        case tuple():
            return "; ".join(worded(each, unit) for each in value) or "None"
    if unit == "share":
        return f"{100 * value:.4g}%"
    if unit == "minutes":
        return hours(value)
    number = f"{round(value, 4):,.12g}"
    if unit == "class":
        return f"Class {number}"
    return f"{number}{unit}" if unit.startswith("%") else f"{number} {unit}".strip()


def _by_place(values: dict[str, Any], unit: str) -> str:
    """Places with one value are listed together, since an airline has hundreds."""
    places: dict[str, list[str]] = {}
    for place, value in values.items():
        places.setdefault(worded(value, unit), []).append(place)
    return "; ".join(f"{', '.join(its)} {words}" for words, its in places.items()) or "None"

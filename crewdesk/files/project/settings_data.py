"""Settings as plain data, in which the rules may be a `preset` and changes to it."""

from typing import Any

from crewdesk.model.settings.declaration import SettingsError
from crewdesk.model.settings.presets import PRESETS, preset, preset_meant
from crewdesk.model.settings.settings import Settings
from crewdesk.model.words import listing

Values = dict[str, Any]

_LISTS_BY_NAME = "own_rules", "plan_limits"


def settings_from_data(values: Values) -> Settings:
    rules = values.get("rules")
    if not isinstance(rules, dict):
        return Settings.checked(values)
    changes = dict(rules)
    given = changes.pop("preset", None)
    name = preset_named(rules)
    if name is None and given is not None:
        advice = f"There is no rule set named {given!r}. Choose among {listing(PRESETS)}."
        raise SettingsError({"rules.preset": advice})
    return Settings.checked(values | {"rules": preset(name or "paper").model_dump() | changes})


def preset_named(rules: object) -> str | None:
    """A preset's name alone must bring its figures too, not the paper's under that name."""
    return preset_meant(rules.get("preset", rules.get("name"))) if isinstance(rules, dict) else None


def overridden(earlier: Values, later: Values) -> Values:
    """Name by name. The planner's own rules have names too, so those of both are kept.

    Another preset keeps the changes to the earlier one. But a whole rule set, which is one with a
    `name`, gives way to it altogether.
    """
    rules, wanted = earlier.get("rules"), preset_named(later.get("rules"))
    if isinstance(rules, dict) and wanted and wanted != preset_named(rules):
        earlier = earlier | {"rules": ({} if "name" in rules else rules) | {"preset": wanted}}
    elif isinstance(rules, dict) and (own := preset_named(rules)):
        earlier = earlier | {"rules": rules | {"preset": own}}  # it outlasts a change of name
    values = _merged(earlier, later)
    for key in _LISTS_BY_NAME:
        old, new = earlier.get(key), later.get(key)
        if isinstance(old, list) and isinstance(new, list) and new:
            names = [_name(item) for item in new]
            values[key] = [item for item in old if _name(item) not in names] + new
    return values


def _merged(earlier: Values, later: Values) -> Values:
    values = dict(earlier)
    for name, value in later.items():
        both_tables = isinstance(value, dict) and isinstance(earlier.get(name), dict)
        values[name] = _merged(earlier[name], value) if both_tables else value
    return values


def _name(item: object) -> object:
    return item.get("name") if isinstance(item, dict) else item

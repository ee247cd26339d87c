"""The steps that bring an older project file up to today's layout."""

from collections.abc import Callable

from crewdesk.files.project.first_release import FIRST_RISK, without_preset_words
from crewdesk.files.project.records import Data


def _format_2(data: Data) -> Data:
    """Every plan keeps its verdict, its figures and its objective."""
    return data | {
        "published": "",
        "scenarios": [each | {"retired_names": [], "pattern": []} for each in data["scenarios"]],
        "all_settings": list(map(_settings_of_format_2, data["all_settings"])),
        "all_schedules": [
            each | {"bad_days": [], "deadheads": []} for each in data["all_schedules"]
        ],
        "all_flights": [[*row, 0, 0, False, False] for row in data["all_flights"]],
    }


def _settings_of_format_2(old: Data) -> Data:
    rules = old["rules"]
    # A regulation's preset was only its tables, and its own words still say that truly.
    new = old | {"rules": without_preset_words(rules) if rules["name"] == "paper" else rules}
    changes = {"rules.regulation": "none", "rules.real_deadheads": False, **FIRST_RISK}
    for dotted, value in changes.items():
        section, name = dotted.split(".")
        new[section] = new.get(section, {}) | {name: value}
    return new


# UPGRADES[n - 1] turns format n into format n + 1. To change the layout, or what a stored setting
# means, add a step here and a fixture of the new format. Never change a step that was released.
UPGRADES: list[Callable[[Data], Data]] = [_format_2]


def newest_format() -> int:
    return len(UPGRADES) + 1


def upgraded(data: Data) -> Data:
    """Raises ValueError where the data is damaged."""
    for step in UPGRADES[data["format"] - 1 :]:
        try:
            data = step(data) | {"format": data["format"] + 1}
        except (KeyError, TypeError, AttributeError):
            raise ValueError(f"It is not laid out as format {data['format']} is") from None
    return data

"""The rule sets that ship with Crewdesk, as data under resources/rules."""

import re
import tomllib
from functools import cache

from crewdesk.model.errors import InputError
from crewdesk.model.settings.rule_set import Rules
from crewdesk.model.words import listing
from crewdesk.paths import resource

PRESETS = ("paper", "cad371", "far117", "easa")


@cache
def preset(name: str) -> Rules:
    if name not in PRESETS:
        raise InputError(f"There is no rule set named {name!r}. Choose among {listing(PRESETS)}.")
    text = resource("rules", f"{name}.toml").read_text(encoding="utf-8")
    return Rules.checked(tomllib.loads(text)["rules"])


def preset_meant(name: object) -> str | None:
    """The preset that a name spells, as "FAR 117" does."""
    plain = re.sub(r"[\W_]", "", name).lower() if isinstance(name, str) else ""
    return plain if plain in PRESETS else None


def rules_title(rules: Rules) -> str:
    """The rules' name. Changed figures never pass under a preset's bare name."""
    meant = preset_meant(rules.name)
    if meant and rules.model_copy(update={"name": meant}) != preset(meant):
        return f"{rules.name} (changed)"
    return rules.name

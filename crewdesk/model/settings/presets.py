"""The rule sets that ship with Crewdesk, as data under resources/rules."""

import re
import tomllib
from functools import cache

from crewdesk.model.errors import InputError
from crewdesk.model.settings.rule_set import Rules
from crewdesk.model.words import listing
from crewdesk.paths import resource

RULE_TITLES = {
    "paper": "The paper's rules",
    "cad371": "Hong Kong CAD 371",
    "far117": "US FAR 117",
    "easa": "EASA ORO.FTL",
}
PRESETS = tuple(RULE_TITLES)
_IN_WORDS = {
    "paper": "the paper's rules",
    "cad371": "CAD 371",
    "far117": "FAR 117",
    "easa": "EASA FTL",
}


@cache
def preset(name: str) -> Rules:
    if name not in PRESETS:
        raise InputError(f"There is no rule set named {name!r}. Choose among {listing(PRESETS)}.")
    text = resource("rules", f"{name}.toml").read_text(encoding="utf-8")
    return Rules.checked(tomllib.loads(text)["rules"])


def preset_meant(name: object) -> str | None:
    """The preset that a name spells, as "FAR 117" does."""
    plain = _plain(name) if isinstance(name, str) else ""
    return plain if plain in PRESETS else None


def regulation_named(name: str) -> str | None:
    """The regulation that a name mentions, as "Our FAR 117" does, and "Summer season" does not."""
    found = re.search(r"(?<![a-z])(far[\W_]*117|easa(?![a-z])|cad[\W_]*371)", name.lower())
    return _plain(found[0]) if found else None


def rules_title(rules: Rules) -> str:
    """The rules' name. Changed figures never pass under a preset's bare name."""
    meant = preset_meant(rules.name)
    if meant is None:
        return rules.name
    own, shipped = _figures(rules), _figures(preset(meant))
    changed = {name for name in own if own[name] != shipped[name]}
    if changed == {"regulation", "real_deadheads"} and rules.regulation == "none":
        return f"{rules.name} (in part)"
    return f"{rules.name} (changed)" if changed else rules.name


def name_in_words(name: str) -> str:
    """A preset's name as a planner writes it. Any other name is the planner's own."""
    return _IN_WORDS.get(name, name)


def rules_in_words(rules: Rules) -> str:
    """`rules_title` for the window and for paper, as in "FAR 117 (changed)"."""
    return name_in_words(rules.name) + rules_title(rules).removeprefix(rules.name)


def _figures(rules: Rules) -> dict[str, object]:
    """Those that a verdict can depend on."""
    most = rules.max_flights_in_duty
    table = [(band.start, band.limits[:most], band.flying) for band in rules.duty_table]
    return rules.model_dump(exclude={"name", "source", "leaves_out"}) | {"duty_table": table}


def _plain(name: str) -> str:
    return re.sub(r"[\W_]", "", name).lower()

"""Finding settings by a planner's words."""

import re
from functools import cache

from crewdesk.ui.settings.draft import declared, title_of
from crewdesk.ui.settings.panels import PANELS

# What a setting is also called in the trade, where its title and help do not say so.
_ALSO = {
    "bases": "domicile home",
    "rules.name": "regulation FAR 117 EASA CAD 371 FTL",
    "rules.duty_table": "FDP flight duty period sectors",
    "rules.table_time": "FDP",
    "rules.limit_includes_debriefing": "FDP",
    "rules.briefing": "check-in sign-on",
    "rules.debriefing": "check-out sign-off",
    "rules.min_sit": "connection MCT turn",
    "rules.max_flights_in_duty": "sectors",
    "rules.max_flights_in_pairing": "sectors",
    "rules.min_rest": "layover overnight",
    "rules.max_rest": "layover overnight",
    "rules.max_time_away": "TAFB trip length",
    "rules.real_deadheads": "positioning",
    "practice.three_pilots_over": "augmented crew",
    "practice.four_pilots_over": "augmented crew",
    "practice.repeat": "standard week",
    "practice.transfers": "taxi limo train",
    "costs.duty_credit": "duty rig",
    "costs.away_credit": "TAFB",
    "costs.average_day_credit": "guarantee ADG",
    "costs.per_diem": "allowance",
    "own_rules": "agreement contract union",
}


def matching(sought: str) -> list[str]:
    """The settings in which each word starts a word, so that "rig" does not find "origin"."""
    starts = [f" {word.removesuffix('s') or word}" for word in _words(sought)]
    return [name for name, text in _texts().items() if all(start in text for start in starts)]


def best_of(names: list[str], sought: str) -> str:
    """Words in a panel's title count most, then those in a setting's title, then its help."""
    words = sought.strip().casefold()
    in_named_panel = {
        name
        for panel in PANELS
        if f" {words}" in f" {panel.title.casefold()}"
        for name in panel.names
    }
    return max(names, key=lambda name: (name in in_named_panel, words in title_of(name).casefold()))


@cache
def _texts() -> dict[str, str]:
    def text(name: str, heading: str) -> str:
        parts = name, title_of(name), declared(name).description, heading, _ALSO.get(name)
        return " " + " ".join(_words(" ".join(filter(None, parts))))

    groups = (group for panel in PANELS for group in panel.groups)
    return {name: text(name, group.heading) for group in groups for name in group.names}


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", text.casefold())

"""Times marked with a zone's letters, as in 0700 CST.

People write CST all year, and China's time has the same letters. So letters that fit the airport
mean its local time, and only those that do not fit name another clock.
"""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from datetime import datetime, timedelta, tzinfo

from crewdesk.files.schedule.languages.letters import plain
from crewdesk.model.schedule.zones import bundled_zone, zone_of

_LETTERS = {
    "America/St_Johns": "NST NDT",
    "America/Halifax": "AST ADT",
    "America/New_York": "ET EST EDT",
    "America/Chicago": "CT CST CDT",
    "America/Denver": "MT MST MDT",
    "America/Los_Angeles": "PT PST PDT",
    "America/Anchorage": "AKT AKST AKDT",
    "Pacific/Honolulu": "HT HST",
    "America/Havana": "CST CDT",
    "America/Bogota": "COT PET",
    "America/Sao_Paulo": "BRT ART",
    "America/Santiago": "CLT CLST",
    "Europe/London": "BST WET WEST IST",
    "Europe/Paris": "CET CEST MEZ MESZ",
    "Europe/Athens": "EET EEST OEZ OESZ",
    "Europe/Moscow": "MSK МСК TRT",
    "Africa/Lagos": "WAT",
    "Africa/Johannesburg": "SAST CAT",
    "Africa/Nairobi": "EAT",
    "Asia/Jerusalem": "IST IDT",
    "Asia/Riyadh": "AST",
    "Asia/Dubai": "GST",
    "Asia/Karachi": "PKT",
    "Asia/Kolkata": "IST",
    "Asia/Kathmandu": "NPT",
    "Asia/Dhaka": "BST",
    "Asia/Bangkok": "ICT WIB",
    "Asia/Shanghai": "CST HKT SGT MYT PHT PST WITA AWST",
    "Asia/Tokyo": "JST KST WIT",
    "Australia/Adelaide": "ACST ACDT",
    "Australia/Sydney": "AET AEST AEDT CHST",
    "Pacific/Auckland": "NZT NZST NZDT",
}
_ZONES: dict[str, list[str]] = {}
for _name, _spellings in _LETTERS.items():
    for _each in _spellings.split():
        _ZONES.setdefault(_each, []).append(_name)
_MARK = re.compile(rf"(?:(?<=\d)|(?<=\d[AP]M)|(?<=[\dM] ))\(?({'|'.join(_ZONES)})\b\)?")


def are_zone_letters(text: str) -> bool:
    return plain(text) in _ZONES


def split_letters(text: str) -> tuple[str, str]:
    """The time without its zone's letters, and those letters or ""."""
    if text[-1:].isdigit() and "+" not in text[-3:]:
        return text, ""
    found = _MARK.search(written := plain(text))
    return (_MARK.sub("", written).strip(), found[1]) if found else (text, "")


class LetteredZones:
    """What the letters in one table mean. `uses` has the airport and the letters of each time."""

    def __init__(self, uses: Iterable[tuple[str, str]], own_zones: Mapping[str, str]) -> None:
        self._fits: dict[tuple[str, str], bool | None] = {}
        self._homes: dict[str, tzinfo] = {}  # the zone of the busiest airport that the letters fit
        self._clocks: set[str] = set()  # letters that also stand at airports that they do not fit
        for (airport, letters), _ in Counter(uses).most_common():
            zone = zone_of(airport, own_zones)
            standard = [_standard(bundled_zone(name)) for name in _ZONES[letters]]
            fits = self._fits[airport, letters] = _standard(zone) in standard if zone else None
            if zone and fits:
                self._homes.setdefault(letters, zone)
            elif zone:
                self._clocks.add(letters)

    def is_local(self, airport: str, letters: str) -> bool:
        return bool(self._fits.get((airport, letters))) and letters not in self._clocks

    def is_unknown(self, airport: str, letters: str) -> bool:
        return self._fits.get((airport, letters)) is None

    def zone(self, letters: str) -> tzinfo:
        """The clock that they name. The ValueError is a sentence for the planner."""
        if letters in self._homes:
            return self._homes[letters]
        if len(_ZONES[letters]) > 1:
            raise ValueError(
                f"{letters} is the name of several time zones, and is not this airport's. Write "
                "the UTC offset, as 07:00-06:00."
            )
        return bundled_zone(_ZONES[letters][0])


def _standard(zone: tzinfo) -> timedelta:
    seasons = (datetime(2025, month, 15) for month in (1, 7))
    return min(zone.utcoffset(moment) or timedelta() for moment in seasons)

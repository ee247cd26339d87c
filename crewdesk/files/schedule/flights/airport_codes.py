"""Codes that need mending before times can be placed: two for one airport, or one since changed."""

from collections.abc import Mapping, Sequence

from crewdesk.files.schedule.messages import Findings
from crewdesk.files.schedule.rows.entries import Entry
from crewdesk.model.schedule.airports import Airport, find_airport, zone_of_region
from crewdesk.model.words import listing


def use_one_code_each(entries: Sequence[Entry], findings: Findings) -> None:
    """Crews connect by code, so HKG and VHHH in one schedule must become one."""
    codes = _codes(entries)
    if not any(len(code) == 4 for code in codes):
        return
    chosen: dict[Airport, str] = {}
    same = {}
    for code in sorted(codes, key=lambda code: (len(code), code)):
        airport = find_airport(code)
        if airport and chosen.setdefault(airport, code) != code and len(code) == 4:
            same[code] = chosen[airport]
    if same:
        findings.note(f"Read {listing(f'{old} as {new}' for old, new in same.items())}.")
        for entry in entries:
            entry.leaves, entry.lands = (
                end._replace(airport=same.get(end.airport, end.airport))
                for end in (entry.leaves, entry.lands)
            )


def zones_by_region(
    entries: Sequence[Entry], own_zones: Mapping[str, str], findings: Findings
) -> dict[str, str]:
    """For the odd unlisted ICAO code among known ones, where its first letters allow one zone."""
    needy = [entry for entry in entries if not entry.has_offsets and entry.leaves.stated != "clock"]
    codes = {code for code in _codes(needy) if len(code) == 4 and code.isalpha()}
    unknown = sorted(code for code in codes if code not in own_zones and not find_airport(code))
    if 2 * len(unknown) >= len(codes):
        return {}
    zones = {code: zone for code in unknown if (zone := zone_of_region(code))}
    for code, zone in zones.items():
        line = next(e.line for e in needy if code in (e.leaves.airport, e.lands.airport))
        findings.warn(
            line,
            f"{code} is not a known airport, and is put in {zone}, like all whose codes start "
            f"with {code[:2]}. Correct it if it is mistyped.",
        )
    return zones


def _codes(entries: Sequence[Entry]) -> set[str]:
    return {end.airport for entry in entries for end in (entry.leaves, entry.lands)}

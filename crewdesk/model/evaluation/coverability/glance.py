"""Flights that are too long for any duty, on any clock and whatever else is in it."""

from crewdesk.model.rules.limits import CAD371, EASA, FAR117, UNLIMITED, Limits
from crewdesk.model.rules.regulations import cad371, easa, far117
from crewdesk.model.schedule.flights import HOUR


def briefings(limits: Limits) -> tuple[int, ...]:
    return (
        limits.briefing,
        limits.later_briefing,
        limits.first_deadhead_briefing,
        limits.later_deadhead_briefing,
    )


def debriefings(limits: Limits) -> tuple[int, ...]:
    return limits.debriefing, limits.international_debriefing


def longest_sector(limits: Limits, pilots: int) -> int:
    """No legal duty operates a longer one. A split duty is no help: it adds less than its break."""
    briefing, debriefing = min(briefings(limits)), min(debriefings(limits))
    beside = briefing + debriefing * limits.limit_includes_debriefing + limits.duty_margin
    return min(
        _longest_fdp(limits, pilots) - beside,
        _most_flying(limits, pilots),
        min(limits.longest_duty, limits.max_time_away) - briefing - debriefing,
    )


def always_fits(limits: Limits) -> int:
    """With no regulation, a sector of up to this length keeps the duty table alone, at any hour."""
    beside = limits.briefing + max(debriefings(limits)) + limits.duty_margin
    flying = min(most or UNLIMITED for most in limits.flying_table)
    return min(min(row[0] for row in limits.duty_table) - beside, flying - limits.flying_margin)


def _longest_fdp(limits: Limits, pilots: int) -> int:
    table = max(map(max, limits.duty_table))
    if limits.regulation == FAR117 and pilots > 2:
        return max(table, *far117.TABLE_C[0][pilots - 3 :: 2])
    if limits.regulation == EASA:
        extended = easa.LONGEST_EXTENDED if limits.planned_extension else 0
        augmented = easa.LONGEST_AUGMENTED if pilots > 2 else 0
        return max(table, easa.UNKNOWN_STATE_FDP, extended, augmented)
    if limits.regulation == CAD371:
        return max(table, *cad371.TABLE_B[0], cad371.LONGEST_RELIEVED if pilots > 2 else 0)
    return table


def _most_flying(limits: Limits, pilots: int) -> int:
    most = max(most or UNLIMITED for most in limits.flying_table)
    if limits.regulation == FAR117 and pilots > 2:
        most = max(most, far117.AUGMENTED_FLYING[pilots - 3])
    most -= limits.flying_margin
    return min(most, 9 * HOUR) if limits.regulation == CAD371 and pilots == 2 else most

"""What no duty can pass on any clock. Listing keeps to this, and the rules then judge each duty."""

from typing import NamedTuple

import numpy as np

from crewdesk.model.rules.limits import CAD371, EASA, FAR117, NO_REGULATION, UNLIMITED, Limits
from crewdesk.model.rules.regulations import cad371, easa, far117
from crewdesk.model.schedule.flights import DAY
from crewdesk.solver.arrays import Ints, Records


class OuterLimits(NamedTuple):
    """Times run from a duty's first departure. The second index is 1 with three or four pilots."""

    fdp: Ints  # [first leg, augmented, sectors - 1]: to the last arrival that counts
    flying: Ints  # [first leg, augmented]
    span: int  # to the last arrival


def outer_limits(
    limits: Limits, legs: Records, stations: Records, bases: Ints, clocks_travel: bool
) -> OuterLimits:
    """`clocks_travel` says that some crew may come from another place than these legs and bases."""
    table = np.array(limits.duty_table)[:, : limits.max_flights_in_duty]
    table = np.maximum.accumulate(table[:, ::-1], axis=1)[:, ::-1]  # the duty may yet grow
    flying_table = np.where(limits.flying_table, limits.flying_table, UNLIMITED)
    deadhead = legs["deadhead"]
    first = np.where(deadhead, limits.first_deadhead_briefing, limits.briefing)
    briefings = first, legs["departs"] - legs["report"]
    fdp = np.zeros((len(legs), 2, table.shape[1]), dtype=np.int32)
    flying = np.zeros((len(legs), 2), dtype=np.int32)
    offsets = _clocks(limits, legs, stations, bases, clocks_travel)
    # On the best of those clocks, for each minute of UTC.
    table = np.max([np.roll(table, -offset, axis=0) for offset in offsets], axis=0)
    flying_table = np.max([np.roll(flying_table, -offset) for offset in offsets], axis=0)
    basic, augmented = _by_regulation(limits, table)
    for briefing in briefings:
        minute = (legs["departs"] - (briefing if limits.read_at_report else 0)) % DAY
        for extra_pilots, longest in enumerate((basic, augmented)):
            np.maximum(
                fdp[:, extra_pilots],
                longest[minute] - briefing[:, None],
                out=fdp[:, extra_pilots],
                casting="unsafe",
            )
        np.maximum(flying, flying_table[minute, None], out=flying, casting="unsafe")
    if limits.regulation == FAR117:
        flying[:, 1] = np.maximum(flying[:, 1], max(far117.AUGMENTED_FLYING))
    debriefing = min(limits.debriefing, limits.international_debriefing)
    fdp -= limits.duty_margin + (debriefing if limits.limit_includes_debriefing else 0)
    longest_duty = min(limits.longest_duty, limits.max_time_away)
    span = longest_duty - int(np.min(briefings)) - debriefing
    return OuterLimits(fdp, flying - limits.flying_margin, span)


def _clocks(
    limits: Limits, legs: Records, stations: Records, bases: Ints, clocks_travel: bool
) -> list[int]:
    """The UTC offsets on which a table may be read."""
    places: Ints = np.arange(len(stations))
    if not clocks_travel:
        places = np.unique(np.concatenate([legs["origin"], bases]))
        longitudes = stations["longitude"][places]
        if limits.regulation == FAR117 and np.ptp(longitudes) <= far117.THEATRE:
            places = bases
    until, offsets = stations["until"][places], stations["offsets"][places]
    since = np.insert(until[:, :-1], 0, 0, axis=1)
    in_use = (until > legs["report"].min() - DAY) & (since <= legs["departs"].max())
    return sorted(set(offsets[in_use].tolist()))


def _by_regulation(limits: Limits, table: Ints) -> tuple[Ints, Ints]:
    """The longest FDP for two pilots, and for more."""
    if limits.regulation == NO_REGULATION:
        return table, table
    further = np.arange(table.shape[1])
    if limits.regulation == CAD371:
        table_b = np.max(cad371.TABLE_B, axis=0).take(further, mode="clip")
        table, augmented = np.maximum(table, table_b), cad371.LONGEST_RELIEVED
    elif limits.regulation == EASA:
        longest = easa.LONGEST_EXTENDED if limits.planned_extension else easa.UNKNOWN_STATE_FDP
        by_sectors = np.maximum(
            easa.LEAST_FDP, longest - easa.SECTOR_STEP * np.maximum(0, further - 1)
        )
        table = np.maximum(table + (limits.max_sit // 2 if limits.split_duty else 0), by_sectors)
        augmented = easa.LONGEST_AUGMENTED
    else:
        table = np.maximum(table, far117.LONGEST_SPLIT_DUTY if limits.split_duty else 0)
        augmented = int(np.max(far117.TABLE_C))
    return table, np.maximum(table, augmented)

"""The master's rows besides the flights: carried-in crews, then the limits on a whole plan."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from crewdesk.model.evaluation.judge import JudgedPairing
from crewdesk.model.schedule.flights import DAY
from crewdesk.model.settings.settings import Settings
from crewdesk.solver.arrays import NONE, Floats, Ints, Records, record
from crewdesk.solver.compiling import kernel, step
from crewdesk.solver.master.descent import Matrix
from crewdesk.solver.partitioning.pricing.labels import (
    BLOCK,
    COST,
    EXTREME,
    FIRST_DAY,
    LAST_DAY,
    MEETS,
    FoundPairings,
)

# A row counts the pairings of one base, or of all. It may narrow those to a crew, or to a day.
SIDE_ROW = record(
    need="f8",
    margin="f8",  # how far inside its limit a search aims, since whole pairings can't hit a mark
    crowd="f8",  # about what share of all pairings it counts
    per_pairing="f8",
    per_minute="f8",
    per_cost="f8",
    per_extreme="f8",  # for a pairing that has an extreme case
    per_meeting="f8",  # for a pairing that has this bit of `meets`
    bit="i4",
    base="i4",
    crew="i4",
    day="i4",
    is_weekly="?",
)
FLIGHTS_IN_A_PAIRING = 4  # roughly: it scales a pairing's entries to be like its flights'


def side_row(**given: Any) -> Records:
    row = np.zeros(1, SIDE_ROW)
    for name, value in ({"base": NONE, "crew": NONE, "day": NONE, "crowd": 1.0} | given).items():
        row[name] = value
    return row


@dataclass(frozen=True)
class Workload:
    """What the limits are measured against."""

    locked: Sequence[JudgedPairing]
    open_minutes: int
    flight_minutes: float  # of an average flight
    days: range  # on which any crew could be away


def side_rows(settings: Settings, work: Workload) -> Records:
    flown = {locked.pairing.crew for locked in work.locked}
    crews = (
        side_row(crew=number, per_pairing=-1, need=-float(crew.name not in flown), crowd=0)
        for number, crew in enumerate(settings.practice.carried_in)
    )
    return np.concatenate(
        [side_row()[:0], *crews, *_shares(settings, work), *_plan_limits(settings, work)],
        dtype=SIDE_ROW,
    )


def budget_row(most: float, unit: float, flights: int) -> Records:
    """The columns' cost may come to `most`."""
    return side_row(
        per_cost=-1 / unit, need=-most / unit, margin=min(FLIGHTS_IN_A_PAIRING, flights / 1000)
    )


def extremes_row(most: int) -> Records:
    """So many pairings may have an extreme case."""
    scale = FLIGHTS_IN_A_PAIRING
    return side_row(per_extreme=-scale, need=-scale * most, crowd=0)


def _shares(settings: Settings, work: Workload) -> Iterator[Records]:
    total = work.open_minutes + sum(locked.tally.block_minutes for locked in work.locked)
    scale = 1 / work.flight_minutes
    for base, share in settings.practice.base_shares.items():
        taken = sum(each.tally.block_minutes for each in work.locked if each.timed.base == base)
        least, most = np.ceil(share.lowest * total - 1e-7), np.floor(share.highest * total + 1e-7)
        margin = max(0.0, min(FLIGHTS_IN_A_PAIRING, scale * (most - least) / 4))
        common = {
            "base": settings.bases.index(base),
            "margin": margin,
            "crowd": (share.lowest + share.highest) / 2,
        }
        if share.lowest > 0:
            yield side_row(per_minute=scale, need=scale * (least - taken), **common)
        if share.highest < 1:
            yield side_row(per_minute=-scale, need=scale * (taken - most), **common)


def _plan_limits(settings: Settings, work: Workload) -> Iterator[Records]:
    scale, is_weekly = FLIGHTS_IN_A_PAIRING, settings.practice.repeat == "weekly"
    for bit, limit in enumerate(settings.plan_limits):
        for base in limit.bases_among(settings.bases) if limit.enabled else ():
            locked = [each.counted for each in work.locked if each.timed.base == base]
            number, crowd = settings.bases.index(base), 1 / len(settings.bases)
            if limit.most_crews_away is not None:
                for day in range(7) if is_weekly else work.days:
                    away = sum(
                        (each % 7 if is_weekly else each) == day for p in locked for each in p.days
                    )
                    need = scale * (away - limit.most_crews_away)
                    crowd_that_day = crowd * min(1, 3 / len(work.days))
                    yield side_row(
                        base=number,
                        day=day,
                        is_weekly=is_weekly,
                        per_pairing=-scale,
                        need=need,
                        crowd=crowd_that_day,
                    )
                continue
            meeting = sum(each.meets >> bit & 1 for each in locked)
            for sign, share in ((scale, limit.lowest), (-scale, limit.highest)):
                if share != (sign < 0):
                    yield side_row(
                        base=number,
                        bit=bit,
                        per_meeting=sign,
                        per_pairing=-sign * share,
                        need=sign * (share * len(locked) - meeting),
                        margin=scale / 2 if limit.highest - limit.lowest > 0.02 else 0,
                        crowd=crowd,
                    )


def days_around(first: int, last: int, away: int) -> range:
    """Every day, on any clock, that a pairing with a flight between these instants could touch."""
    return range((first - away) // DAY - 1, (last + away) // DAY + 2)


@kernel
def pack_pairings(
    pairings: FoundPairings,
    row_of: Ints,
    side: Records,
    flights: int,
    trip_home: float,
    matrix: Matrix,
) -> None:
    """`row_of` is by leg, and ends with NONE for the legs that pad a pairing."""
    used = 0
    for column in range(len(pairings.base)):
        for duty in range(pairings.legs.shape[1]):
            for position in range(pairings.legs.shape[2]):
                leg = pairings.legs[column, duty, position]
                if leg == NONE:
                    break
                matrix.rows[used], matrix.entries[used] = row_of[leg], 1.0
                used += row_of[leg] >= 0
        for number in range(len(side)):
            row = side[number]
            if row.base == pairings.base[column] or (
                row.base == NONE and (row.crew == NONE or row.crew == pairings.crew[column])
            ):
                matrix.rows[used] = flights + number
                matrix.entries[used] = _entry(row, pairings.measures[column])
                if pairings.crew[column] != NONE:
                    matrix.entries[used] -= row.per_cost * trip_home
                used += matrix.entries[used] != 0
        matrix.of[column + 1] = used


@step
def _entry(row: Any, measures: Floats) -> float:
    if row.day != NONE:
        first, last = int(measures[FIRST_DAY]), int(measures[LAST_DAY])
        times = (
            (last - row.day) // 7 - (first - 1 - row.day) // 7
            if row.is_weekly
            else int(first <= row.day <= last)
        )
        return float(row.per_pairing * times)
    entry = row.per_pairing + row.per_minute * measures[BLOCK] + row.per_cost * measures[COST]
    entry += row.per_extreme * measures[EXTREME]
    return float(entry + row.per_meeting * (int(measures[MEETS]) >> row.bit & 1))

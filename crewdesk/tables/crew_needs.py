"""What a plan asks of each base: its crews day by day, and its share of the flying."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

from crewdesk.model.evaluation.evaluator import Evaluation, shares_of_flying
from crewdesk.model.schedule.flights import instant
from crewdesk.model.schedule.stations import wall_clock
from crewdesk.model.words import rounded
from crewdesk.tables.period import Period, days_from, days_spanning
from crewdesk.tables.scope import bases_of
from crewdesk.tables.table import (
    BLANK,
    Cell,
    Column,
    Table,
    share_cell,
    text_cell,
    text_columns,
    text_row,
    time_cell,
    whole_cell,
)

HOW_COUNTED = (
    "A pairing needs one crew on every day that it touches, from report to release, "
    "in its base's local time. Days off and positioning are not counted."
)


@dataclass(frozen=True)
class CrewNeeds:
    days: tuple[date, ...]  # with no gaps
    by_base: Mapping[str, tuple[int, ...]]  # a count for each day


def crew_needs(evaluation: Evaluation) -> CrewNeeds:
    needed: dict[str, Counter[date]] = {base: Counter() for base in bases_of(evaluation)}
    opens = min((flight.departs for flight in evaluation.schedule.flights), default=0)
    period = Period.of(evaluation)
    for pairing in (judged.timed for judged in evaluation.pairings if judged.timed.duties):
        start = pairing.duties[0].reports
        if pairing.crew:  # it is already away when the schedule opens
            start = min(start, max(opens, instant(pairing.crew.released)))
        ends = start, pairing.duties[-1].released - 1
        first, last = (wall_clock(evaluation.schedule, pairing.base, end).date() for end in ends)
        needed[pairing.base].update(map(period.folded, days_from(first, last)))
    days = tuple(days_spanning({day for counts in needed.values() for day in counts}))
    return CrewNeeds(days, {base: tuple(n[day] for day in days) for base, n in needed.items()})


def crew_needs_table(evaluation: Evaluation) -> Table:
    needs, period = crew_needs(evaluation), Period.of(evaluation)
    counts = dict(needs.by_base)
    if len(counts) > 1:
        counts["All bases"] = tuple(map(sum, zip(*counts.values(), strict=True)))
    rows = tuple(
        (Cell(day.isoformat(), period.name(day)), *map(whole_cell, crews))
        for day, *crews in zip(needs.days, *counts.values(), strict=True)
    )
    columns = Column("Day", numeric=False), *map(Column, counts)
    return Table("Crews needed each day", columns, rows, notes=(HOW_COUNTED,))


def base_share_table(evaluation: Evaluation) -> Table:
    shares = shares_of_flying(evaluation.pairings)
    rows = []
    for base in bases_of(evaluation):
        pairings = [each for each in evaluation.pairings if each.timed.base == base]
        block = sum(pairing.tally.block_minutes for pairing in pairings)
        wanted = evaluation.settings.practice.base_shares.get(base)
        rows.append(
            (
                text_cell(base),
                whole_cell(len(pairings)),
                time_cell(block),
                share_cell(shares.get(base, 0.0)),
                text_cell(f"{_share(wanted.lowest)}–{_share(wanted.highest)}") if wanted else BLANK,
            )
        )
    columns = Column("Base", numeric=False), *map(Column, ("Pairings", "Block", "Share", "Wanted"))
    missed = tuple(each.message for each in evaluation.violations if each.rule == "base_share")
    return Table(
        "Share of the flying", columns, tuple(rows), missed, ("Deadheads are not counted.",)
    )


def plan_limits_table(evaluation: Evaluation) -> Table:
    rows = tuple(
        text_row(
            each.limit.name, each.base, each.figure, each.allowed, "Yes" if each.is_kept else "✗ No"
        )
        for each in evaluation.standings
    )
    notes = () if rows else ("None is in force.",)
    return Table(
        "Limits on the plan",
        text_columns("Limit", "Base", "Has", "Allowed", "Kept"),
        rows,
        notes=notes,
    )


def _share(share: float) -> str:
    return f"{rounded(100 * share, 1)}%"

"""What kinds of pairing a plan is made of: their lengths, and what decides their credit."""

from collections import Counter
from collections.abc import Sequence

from crewdesk.model.evaluation.judge import JudgedPairing
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.pay.credit import TERMS
from crewdesk.model.words import count
from crewdesk.tables.paper_comparison import plan_names, warnings_of
from crewdesk.tables.table import Cell, Column, Table, share_cell, text_cell, time_cell, whole_cell


def trip_lengths(scenario: Scenario) -> Counter[int]:
    """Pairings, by their calendar days."""
    return Counter(each.timed.days for each in _timed(scenario))


def trip_lengths_table(scenarios: Sequence[Scenario]) -> Table:
    plans = list(map(trip_lengths, scenarios))
    lengths = sorted({days for plan in plans for days in plan})

    def cells(plan: Counter[int], kinds: Sequence[int]) -> tuple[Cell, Cell]:
        pairings = sum(plan[days] for days in kinds)
        return whole_cell(pairings), share_cell(pairings / (plan.total() or 1))

    kinds = {count(days, "day"): [days] for days in lengths} | {"All": lengths}
    rows = tuple(
        (text_cell(title), *(cell for plan in plans for cell in cells(plan, its)))
        for title, its in kinds.items()
    )
    columns = _columns("Length", scenarios, "Share")
    note = "Calendar days, on the clock of the pairing's base."
    return Table("Trip lengths", columns, rows, warnings_of(scenarios), (note,), has_summary=True)


def credit_table(scenarios: Sequence[Scenario]) -> Table:
    """Where the credit above block time comes from."""
    plans = list(map(_timed, scenarios))
    used = {each.credit.term for plan in plans for each in plan}

    def cells(plan: list[JudgedPairing], terms: Sequence[str]) -> tuple[Cell, Cell]:
        its = [each for each in plan if each.credit.term in terms]
        over = sum(each.credit.minutes - each.tally.block_minutes for each in its)
        return whole_cell(len(its)), time_cell(over)

    kinds: dict[str, Sequence[str]] = {term.capitalize(): [term] for term in TERMS if term in used}
    rows = tuple(
        (text_cell(title), *(cell for plan in plans for cell in cells(plan, terms)))
        for title, terms in (kinds | {"All": TERMS}).items()
    )
    columns = _columns("Decided by", scenarios, "Over block")
    note = "A pairing's credit is the greatest of these terms. Flying includes credited deadheads."
    return Table(
        "What decides credit", columns, rows, warnings_of(scenarios), (note,), has_summary=True
    )


def _timed(scenario: Scenario) -> list[JudgedPairing]:
    return [each for each in scenario.evaluation.pairings if each.timed.duties]


def _columns(corner: str, scenarios: Sequence[Scenario], second: str) -> tuple[Column, ...]:
    pairs = (
        Column(title, name) for name in plan_names(scenarios) for title in ("Pairings", second)
    )
    return Column(corner, numeric=False), *pairs

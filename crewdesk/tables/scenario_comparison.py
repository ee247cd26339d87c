"""Any scenarios next to each other, a column each: their figures and their costs."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.evaluation.tally import add_bills
from crewdesk.model.settings.presets import rules_in_words
from crewdesk.model.words import gap_text
from crewdesk.tables.figures import (
    PAPERS,
    PAPERS_KEY,
    PLANNERS,
    Figure,
    cost_lines,
    pays_credit,
    that_matter,
)
from crewdesk.tables.legality import caveats_of
from crewdesk.tables.paper_comparison import cost_title, plan_names, unlike_settings, warnings_of
from crewdesk.tables.table import (
    Cell,
    Column,
    Row,
    Table,
    change,
    change_cell,
    text_cell,
    whole_cell,
)
from crewdesk.tables.trip_mix import credit_table, trip_lengths_table


def status_text(evaluation: Evaluation) -> str:
    """How good a plan is known to be: "Optimal", "Time limit, gap 0.42%", "Edited by hand"."""
    plan = evaluation.plan
    if not evaluation.legal:
        return "Not legal"
    if plan.origin in ("edited", "imported"):
        return "Edited by hand" if plan.origin == "edited" else "Imported"
    if plan.status == "optimal":
        return "Optimal"
    ending = "Repaired" if plan.origin == "repaired" else "Solved"
    if plan.status != "feasible":
        ending = plan.status.capitalize()
    if (
        extra_gap := evaluation.extra_gap
    ) is not None:  # one on the whole cost would hide most of it
        return f"{ending}, gap {gap_text(extra_gap)} of extra cost"
    gap = evaluation.gap
    return ending if gap is None else f"{ending}, gap {gap_text(gap)}"


def side_by_side(
    scenarios: Sequence[Scenario],
    reference: Scenario | None = None,
    figures: Sequence[Figure] = (*PLANNERS, *PAPERS),
) -> Table:
    """Headline figures, each with its change from the reference (the first, unless given)."""
    ordered = reference_first(scenarios, reference)
    plans = [scenario.evaluation for scenario in ordered]
    rows = (
        _against(cost_title(ordered), [plan.cost for plan in plans], more_is_better=False),
        *_figure_rows(figures, plans),
        _words("Rules", [rules_in_words(plan.settings.rules) for plan in plans]),
        _words("Status", [status_text(plan) for plan in plans]),
    )
    table = _table("Side by side", "Figure", ordered, rows)
    return replace(table, notes=(*table.notes, *caveats_of(ordered)))


def paper_measures(scenarios: Sequence[Scenario]) -> Table:
    rows = _figure_rows(PAPERS, [scenario.evaluation for scenario in scenarios])
    return replace(_table("The paper's measures", "Measure", scenarios, rows), notes=(PAPERS_KEY,))


def cost_breakdown(scenarios: Sequence[Scenario], reference: Scenario | None = None) -> Table:
    """Each term that costs something in any of the plans, each priced own rule, and the total."""
    ordered = reference_first(scenarios, reference)
    plans = [scenario.evaluation for scenario in ordered]
    lines = list(map(cost_lines, plans))
    terms = [
        term for term, _ in add_bills(plan.bill._replace(own_rules=0) for plan in plans).lines()
    ]
    rows = [
        _against(term, [costs.get(term, 0.0) for costs in lines], more_is_better=False)
        for term in dict.fromkeys([*terms, *(term for costs in lines for term in costs)])
    ]
    rows.append(_against("Total", [plan.cost for plan in plans], more_is_better=False))
    table = _table("Cost breakdown", cost_title(ordered), ordered, rows)
    return replace(table, has_summary=bool(table.rows))


def pay_tables(scenarios: Sequence[Scenario]) -> list[Table]:
    """Where the money goes."""
    tables = [cost_breakdown(scenarios), trip_lengths_table(scenarios)]
    if any(pays_credit(scenario.evaluation) for scenario in scenarios):
        tables.append(credit_table(scenarios))
    return tables


def reference_first(scenarios: Sequence[Scenario], reference: Scenario | None) -> list[Scenario]:
    if reference is None:
        return list(scenarios)
    return [reference, *(scenario for scenario in scenarios if scenario is not reference)]


def _against(
    title: str,
    values: Sequence[float],
    *,
    more_is_better: bool | None,
    cell: Callable[[float], Cell] = whole_cell,
) -> Row:
    cells = [text_cell(title), *map(cell, values[:1])]
    for value in values[1:]:
        shown = cell(value)
        share = 0.0 if shown.text == cells[1].text else change(value, values[0])
        cells += shown, change_cell(share, more_is_better=more_is_better)
    return tuple(cells)


def _figure_rows(figures: Sequence[Figure], plans: Sequence[Evaluation]) -> list[Row]:
    return [
        _against(
            each.title,
            list(map(each.of, plans)),
            more_is_better=each.more_is_better,
            cell=each.cell,
        )
        for each in that_matter(figures, plans)
    ]


def _words(title: str, texts: Sequence[str]) -> Row:
    others = (part for text in texts[1:] for part in (text, ""))
    return tuple(map(text_cell, (title, *texts[:1], *others)))


def _table(title: str, corner: str, scenarios: Sequence[Scenario], rows: Sequence[Row]) -> Table:
    names = plan_names(scenarios)
    columns = [Column(corner, numeric=False), *map(Column, names[:1])]
    for name in names[1:]:
        columns += Column("Value", name), Column("Change", name)
    notes = [f"Changes are from {names[0]}."] if len(names) > 1 else []
    notes += unlike_settings(scenarios)
    shown = tuple(rows) if scenarios else ()
    return Table(title, tuple(columns), shown, warnings_of(scenarios), tuple(notes))

"""Plans in brief, as the report and the workbook open."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.words import count, listing
from crewdesk.tables.figures import (
    ABOVE_BLOCK_PAY,
    BLOCK,
    CREDIT,
    CREDIT_OVER_BLOCK,
    DEADHEADS,
    HOTEL_NIGHTS,
    PAIRINGS,
    PAPERS,
    PAPERS_KEY,
    TIME_AWAY,
    UNCOVERED,
    Figure,
    that_matter,
)
from crewdesk.tables.paper_comparison import by_schedule, cost_title, plan_names, warnings_of
from crewdesk.tables.period import full_date
from crewdesk.tables.scenario_comparison import status_text
from crewdesk.tables.table import Column, Table, text_cell, text_columns


def schedule_lines(scenarios: Sequence[Scenario]) -> Iterator[str]:
    """As in "Spring: 116 flights, 1 Mar 2027 to 4 Mar 2027", for each schedule."""
    for name, (first, *_) in by_schedule(scenarios).items():
        schedule, practice = first.evaluation.schedule, first.plan.settings.practice
        parts = [
            count(len(schedule.flights), "relief seat" if practice.seats == "relief" else "flight")
        ]
        if practice.fleets:
            parts.append(f"fleet {listing(practice.fleets)}")
        parts.append(_period(schedule))
        if practice.repeat == "weekly":
            parts.append("repeated weekly")
        yield f"{name}: {', '.join(parts)}"


def overview_tables(scenarios: Sequence[Scenario]) -> tuple[Table, Table]:
    """A row a plan, so that any number of them fits across a page."""
    cost = Figure(cost_title(scenarios), lambda plan: plan.cost)
    money = _row_a_plan("Cost", scenarios, (cost, ABOVE_BLOCK_PAY, CREDIT_OVER_BLOCK))
    rows = tuple(
        (name, text_cell(status_text(scenario.evaluation)), *cells)
        for scenario, (name, *cells) in zip(scenarios, money.rows, strict=True)
    )
    has_gap = any(each.evaluation.gap and each.plan.status != "optimal" for each in scenarios)
    about_gap = "The gap is the most by which any plan could be better, by its own aim."
    columns = *text_columns("Plan", "Status"), *money.columns[1:]
    flying = PAIRINGS, BLOCK, CREDIT, TIME_AWAY, HOTEL_NIGHTS, DEADHEADS, UNCOVERED
    return (
        replace(money, columns=columns, rows=rows, notes=(about_gap,) if has_gap else ()),
        _row_a_plan("Flying", scenarios, flying),
    )


def paper_overview_table(scenarios: Sequence[Scenario]) -> Table:
    return replace(_row_a_plan("The paper's measures", scenarios, PAPERS[1:]), notes=(PAPERS_KEY,))


def _row_a_plan(title: str, scenarios: Sequence[Scenario], figures: Sequence[Figure]) -> Table:
    shown = that_matter(figures, [scenario.evaluation for scenario in scenarios])
    rows = tuple(
        (text_cell(name), *(each.cell(each.of(scenario.evaluation)) for each in shown))
        for name, scenario in zip(plan_names(scenarios), scenarios, strict=True)
    )
    columns = *text_columns("Plan"), *(Column(each.title) for each in shown)
    return Table(title, columns, rows, warnings_of(scenarios))


def _period(schedule: Schedule) -> str:
    days = sorted({flight.departure.date() for flight in schedule.flights})
    return " to ".join(dict.fromkeys(map(full_date, days[:1] + days[-1:])))

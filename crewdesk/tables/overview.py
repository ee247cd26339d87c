"""Plans in brief, as the report and the workbook open."""

from collections.abc import Iterable, Iterator, Sequence

from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.words import count
from crewdesk.tables.paper_comparison import by_schedule, cost_title, plan_names, warnings_of
from crewdesk.tables.period import full_date
from crewdesk.tables.scenario_comparison import expected_wait, status_text
from crewdesk.tables.table import Column, Table, text_columns, text_row, whole_cell


def schedule_lines(scenarios: Sequence[Scenario]) -> Iterator[str]:
    """As in "Spring: 116 flights, 1 Mar 2027 to 4 Mar 2027", for each schedule."""
    for name, (first, *_) in by_schedule(scenarios).items():
        yield f"{name}: {count(len(first.schedule.flights), 'flight')}, {_period(first.schedule)}"


def overview_table(scenarios: Sequence[Scenario]) -> Table:
    """A row a plan, so that any number of them fits across a page."""

    def figures(plan: Evaluation) -> Iterable[float]:
        tally = plan.tally
        flights = tally.affected_flights, tally.extreme_flights, len(plan.uncovered)
        minutes = tally.buffer_minutes, tally.delay_minutes, expected_wait(plan)
        return plan.cost, tally.pairings, *flights, *minutes

    columns = (
        *text_columns("Plan", "Status"),
        Column(cost_title(scenarios)),
        Column("Pairings"),
        *(Column(title, "Flights") for title in ("Affected", "Extreme", "Uncovered")),
        *(Column(title, "Minutes") for title in ("Buffer", "Delay", "With spread")),
    )
    rows = tuple(
        (*text_row(name, status_text(each.evaluation)), *map(whole_cell, figures(each.evaluation)))
        for name, each in zip(plan_names(scenarios), scenarios, strict=True)
    )
    key = (
        "An affected flight is expected to wait for its crew. Delay is that wait if every flight "
        "has its mean overrun; with spread, it allows for better and worse days. Buffer is the "
        "time to spare before the other connecting flights."
    )
    if any(each.evaluation.gap and each.plan.status != "optimal" for each in scenarios):
        key += " The gap is the most by which any plan could be better, by its model's own measure."
    return Table("Plans", columns, rows, warnings_of(scenarios), (key,))


def _period(schedule: Schedule) -> str:
    days = sorted({flight.departure.date() for flight in schedule.flights})
    return " to ".join(dict.fromkeys(map(full_date, days[:1] + days[-1:])))

"""Tables that the report and the workbook share: plans in brief, and what is wrong with one."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.evaluation.timed_pairing import STATE_TITLES
from crewdesk.model.schedule.airport_clock import day_and_time
from crewdesk.model.schedule.flights import Flight, Schedule
from crewdesk.model.words import count, hours, lateness
from crewdesk.tables.explanations import expected_arrival, flight_name, with_numbers
from crewdesk.tables.paper_comparison import by_schedule, cost_title, plan_names, warnings_of
from crewdesk.tables.scenario_comparison import expected_wait, status_text
from crewdesk.tables.table import BLANK, Cell, Column, Row, Table, text_cell, whole_cell


def text_columns(*titles: str) -> tuple[Column, ...]:
    return tuple(Column(title, numeric=False) for title in titles)


def text_row(*texts: str) -> Row:
    return tuple(map(text_cell, texts))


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


def broken_rules_table(evaluation: Evaluation) -> Table:
    """Open flights are left to the table of uncovered flights."""
    rows = tuple(
        (
            whole_cell(each.pairing) if each.pairing else BLANK,
            text_cell(with_numbers(each.message, evaluation.schedule)),
        )
        for each in evaluation.violations
        if each.rule != "covered"
    )
    notes = () if rows else ("No pairing breaks a rule.",)
    return Table("Broken rules", text_columns("Pairing", "Rule"), rows, notes=notes)


def uncovered_table(evaluation: Evaluation) -> Table:
    rows = tuple(
        (*_flight(left.flight), *text_row("Unflyable" if left.unflyable else "Open", left.reason))
        for left in sorted(evaluation.uncovered, key=lambda left: left.flight.departs)
    )
    columns = text_columns("Flight", "Route", "Departure", "Kind", "Why")
    notes = () if rows else ("Every flight has a crew.",)
    return Table("Uncovered flights", columns, rows, notes=notes)


def affected_table(evaluation: Evaluation) -> Table:
    found = [
        (number, before, leg)
        for number, pairing in enumerate(evaluation.pairings, 1)
        for before, leg in pairwise(pairing.timed.legs)
        if leg.affected and not leg.deadhead
    ]
    rows = tuple(
        (
            *_flight(leg.flight),
            *text_row(STATE_TITLES[leg.state], before.flight.label),
            text_cell(f"{expected_arrival(before):%H:%M}"),
            whole_cell(number),
            Cell(before.late, lateness(before.late)),
            Cell(leg.sit, hours(leg.sit)),
            Cell(leg.delay, lateness(leg.delay)),
        )
        for number, before, leg in sorted(found, key=lambda each: -each[2].delay)
    )
    columns = (
        *text_columns("Flight", "Route", "Departure", "State", "Crew comes off"),
        *map(Column, ("Expected at", "Pairing", "Crew late", "Sit", "Leaves late")),
    )
    note = "Longest delay first. Times are local."
    if not any(flight.overrun for flight in evaluation.schedule.flights):
        note = "No flight has an overrun, so none can be flagged."
    elif not rows:
        note = "No flight is expected to wait for its crew."
    return Table("Affected flights", columns, rows, notes=(note,))


def _flight(flight: Flight) -> Row:
    way = f"{flight.origin}–{flight.destination}"
    return text_row(flight_name(flight), way, day_and_time(flight.departure))


def _period(schedule: Schedule) -> str:
    days = sorted({flight.departure.date() for flight in schedule.flights})
    return " to ".join(dict.fromkeys(f"{day.day} {day:%b %Y}" for day in days[:1] + days[-1:]))

"""What is wrong with a plan: broken rules, uncovered flights, and flights that wait for a crew."""

from itertools import pairwise

from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.evaluation.timed_pairing import STATE_TITLES
from crewdesk.model.schedule.flights import Flight
from crewdesk.model.words import day_and_time, lateness
from crewdesk.tables.explanations import expected_arrival, flight_name, with_numbers
from crewdesk.tables.pairing_names import pairing_cell
from crewdesk.tables.scope import WHOLE_PLAN, Scope
from crewdesk.tables.table import (
    Cell,
    Column,
    Row,
    Table,
    text_cell,
    text_columns,
    text_row,
    time_cell,
)


def broken_rules_table(evaluation: Evaluation) -> Table:
    """Open flights are left to the table of uncovered flights."""
    rows = tuple(
        (
            pairing_cell(evaluation, each.pairing),
            text_cell(with_numbers(each.message, evaluation.schedule)),
        )
        for each in evaluation.violations
        if each.rule != "covered"
    )
    notes = () if rows else ("No pairing breaks a rule.", *evaluation.caveats)
    return Table("Broken rules", text_columns("Pairing", "Rule"), rows, notes=notes)


def uncovered_table(evaluation: Evaluation) -> Table:
    rows = tuple(
        (*_flight(left.flight), *text_row("Unflyable" if left.unflyable else "Open", left.reason))
        for left in sorted(evaluation.uncovered, key=lambda left: left.flight.departs)
    )
    columns = text_columns("Flight", "Route", "Departure", "Kind", "Why")
    notes = () if rows else ("Every flight has a crew.",)
    return Table("Uncovered flights", columns, rows, notes=notes)


def affected_table(evaluation: Evaluation, scope: Scope = WHOLE_PLAN) -> Table:
    found = [
        (number, before, leg)
        for number, pairing in scope.of(evaluation)
        for before, leg in pairwise(pairing.timed.legs)
        if leg.affected and not leg.deadhead
    ]
    rows = tuple(
        (
            *_flight(leg.flight),
            *text_row(STATE_TITLES[leg.state], before.flight.label),
            pairing_cell(evaluation, number),
            text_cell(f"{expected_arrival(before):%H:%M}"),
            Cell(before.late, lateness(before.late)),
            time_cell(leg.sit),
            Cell(leg.delay, lateness(leg.delay)),
        )
        for number, before, leg in sorted(found, key=lambda each: -each[2].delay)
    )
    columns = (
        *text_columns("Flight", "Route", "Departure", "State", "Crew comes off", "Pairing"),
        *map(Column, ("Expected at", "Crew late", "Sit", "Leaves late")),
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

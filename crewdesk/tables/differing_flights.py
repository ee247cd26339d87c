"""The flights that one plan treats better or worse than another."""

from collections.abc import Sequence
from datetime import date

from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.evaluation.timed_pairing import State, TimedLeg
from crewdesk.model.schedule.flights import Flight
from crewdesk.model.words import day_and_time, hours, lateness
from crewdesk.tables.paper_comparison import plan_names, warnings_of
from crewdesk.tables.scenario_comparison import reference_first
from crewdesk.tables.table import (
    Cell,
    Column,
    Table,
    text_cell,
)


def differing_flights(scenarios: Sequence[Scenario], reference: Scenario | None = None) -> Table:
    """The reference's flights whose state is not the same in every plan of its schedule.

    The first cell of a row holds the flight's id as its value. A verdict is against the reference.
    """
    ordered = reference_first(scenarios, reference)
    flights = ordered[0].evaluation.schedule.flights if ordered else ()
    # Ids such as F1 recur in unrelated schedules, so a shared id alone proves nothing.
    trips = _trips(flights)
    related = [
        scenario
        for scenario in ordered
        if scenario.schedule is ordered[0].schedule
        or 2 * len(trips & _trips(scenario.evaluation.schedule.flights)) >= len(trips)
    ]
    operated = [_operated(scenario.evaluation) for scenario in related]
    rows = []
    for flight in sorted(flights, key=lambda flight: flight.departs):
        legs = [plan.get(flight.id) for plan in operated]
        if len({leg and leg.state for leg in legs}) > 1:
            where = f"{flight.origin}–{flight.destination}", day_and_time(flight.departure)
            states = (
                _state(leg, legs[0])
                if flight.id in s.evaluation.schedule.by_id
                else text_cell("Not scheduled")
                for leg, s in zip(legs, related, strict=True)
            )
            rows.append((Cell(flight.id, flight.label), *map(text_cell, where), *states))
    titles = "Flight", "Route", "Departure", *plan_names(related)
    notes = ["Plans of other schedules are left out."] if len(related) < len(ordered) else []
    if not rows:
        notes.append("Every flight has the same state in these plans.")
    columns = tuple(Column(title, numeric=False) for title in titles)
    title = "Flights whose state differs"
    return Table(title, columns, tuple(rows), warnings_of(related), tuple(notes))


def _trips(flights: Sequence[Flight]) -> set[tuple[str, str, date]]:
    return {(flight.id, flight.origin, flight.departure.date()) for flight in flights}


def _operated(evaluation: Evaluation) -> dict[str, TimedLeg]:
    legs = (leg for pairing in evaluation.pairings for leg in pairing.timed.legs)
    return {leg.flight.id: leg for leg in legs if not leg.deadhead}


_HARM = {State.FIRST: 0, State.FREE: 0, State.AFFECTED: 1, State.EXTREME: 2, None: 3}


def _state(leg: TimedLeg | None, reference: TimedLeg | None) -> Cell:
    if leg is None:
        cell = text_cell("Uncovered")
    elif leg.state is State.FIRST:
        cell = text_cell("First in its duty")
    elif leg.state is State.FREE:
        cell = text_cell(f"Unaffected, {hours(leg.buffer)} spare")
    else:
        cell = text_cell(f"{leg.state.capitalize()}, {lateness(leg.delay)} late")
    harm, before = (_HARM[each.state if each else None] for each in (leg, reference))
    return cell if harm == before else cell.judged("better" if harm < before else "worse")

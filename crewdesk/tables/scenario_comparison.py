"""Any scenarios next to each other, a column each: figures, costs, and flights that differ."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.evaluation.tally import add_bills
from crewdesk.model.evaluation.timed_pairing import State, TimedLeg
from crewdesk.model.settings.presets import rules_title
from crewdesk.model.words import gap_text, hours, lateness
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


def expected_wait(evaluation: Evaluation) -> float:
    """Minutes that operated flights can expect to wait for their crew, given the spread."""
    return sum(
        wait
        for pairing in evaluation.pairings
        for leg, wait in zip(pairing.timed.legs, pairing.expected_waits, strict=True)
        if not leg.deadhead
    )


# A title, the figure, and whether more is better (None where it is neither).
_FIGURES: tuple[tuple[str, Callable[[Evaluation], float], bool | None], ...] = (
    ("Pairings", lambda e: e.tally.pairings, None),
    ("Duties", lambda e: e.tally.duties, None),
    ("Positionings", lambda e: e.tally.positionings, False),
    ("Rides", lambda e: e.tally.rides, False),
    ("Aircraft changes", lambda e: e.tally.aircraft_changes, False),
    ("First flights", lambda e: e.tally.first_flights, None),
    ("Free flights", lambda e: e.tally.free_flights, True),
    ("Affected flights", lambda e: e.tally.affected_flights, False),
    ("Extreme delays", lambda e: e.tally.extreme_flights, False),
    ("Total buffer (min)", lambda e: e.tally.buffer_minutes, True),
    ("Total delay (min)", lambda e: e.tally.delay_minutes, False),
    ("Expected delay with spread (min)", expected_wait, False),
    ("Uncovered flights", lambda e: len(e.uncovered), False),
)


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
    gap = evaluation.gap
    return ending if gap is None else f"{ending}, gap {gap_text(gap)}"


def side_by_side(scenarios: Sequence[Scenario], reference: Scenario | None = None) -> Table:
    """Headline figures, each with its change from the reference (the first, unless given)."""
    ordered = _reference_first(scenarios, reference)
    plans = [scenario.evaluation for scenario in ordered]
    rows = [_against(cost_title(ordered), [plan.cost for plan in plans], more_is_better=False)]
    rows += [
        _against(title, [figure(plan) for plan in plans], more_is_better=better)
        for title, figure, better in _FIGURES
    ]
    rows.append(_words("Rules", [rules_title(plan.settings.rules) for plan in plans]))
    rows.append(_words("Status", [status_text(plan) for plan in plans]))
    return _table("Side by side", "Figure", ordered, rows)


def cost_breakdown(scenarios: Sequence[Scenario], reference: Scenario | None = None) -> Table:
    """Each term that costs something in any of the plans, and the total."""
    ordered = _reference_first(scenarios, reference)
    bills = [scenario.evaluation.bill for scenario in ordered]
    lines = [dict(bill.lines()) for bill in bills]
    rows = [
        _against(term, [costs.get(term, 0.0) for costs in lines], more_is_better=False)
        for term, _ in add_bills(bills).lines()
    ]
    rows.append(_against("Total", [bill.total for bill in bills], more_is_better=False))
    table = _table("Cost breakdown", cost_title(ordered), ordered, rows)
    return replace(table, has_summary=bool(table.rows))


def differing_flights(scenarios: Sequence[Scenario], reference: Scenario | None = None) -> Table:
    """The reference's flights whose state is not the same in every plan of its schedule.

    The first cell of a row holds the flight's id as its value. A verdict is against the reference.
    """
    ordered = _reference_first(scenarios, reference)
    flights = ordered[0].schedule.flights if ordered else ()
    # Ids such as F1 recur in unrelated schedules, so a shared id alone proves nothing.
    trips = {(flight.id, flight.origin, flight.departure.date()) for flight in flights}
    related = [
        scenario
        for scenario in ordered
        if 2 * sum((f.id, f.origin, f.departure.date()) in trips for f in scenario.schedule.flights)
        >= len(trips)
    ]
    operated = [_operated(scenario.evaluation) for scenario in related]
    rows = []
    for flight in sorted(flights, key=lambda flight: flight.departs):
        legs = [plan.get(flight.id) for plan in operated]
        if len({leg and leg.state for leg in legs}) > 1:
            where = f"{flight.origin}-{flight.destination}", f"{flight.departure:%Y-%m-%d %H:%M}"
            states = (
                _state(leg, legs[0])
                if flight.id in s.schedule.by_id
                else text_cell("Not scheduled")
                for leg, s in zip(legs, related, strict=True)
            )
            rows.append((Cell(flight.id, flight.label), *map(text_cell, where), *states))
    titles = "Flight", "Route", "Departure", *plan_names(related)
    notes = ["Plans of other schedules are left out."] * (len(related) < len(ordered))
    if not rows:
        notes.append("Every flight has the same state in these plans.")
    columns = tuple(Column(title, numeric=False) for title in titles)
    title = "Flights whose state differs"
    return Table(title, columns, tuple(rows), warnings_of(related), tuple(notes))


def _reference_first(scenarios: Sequence[Scenario], reference: Scenario | None) -> list[Scenario]:
    if reference is None:
        return list(scenarios)
    return [reference, *(scenario for scenario in scenarios if scenario is not reference)]


def _against(title: str, values: Sequence[float], *, more_is_better: bool | None) -> Row:
    cells = [text_cell(title), *map(whole_cell, values[:1])]
    for value in values[1:]:
        cells.append(whole_cell(value))
        cells.append(change_cell(change(value, values[0]), more_is_better=more_is_better))
    return tuple(cells)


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


def _operated(evaluation: Evaluation) -> dict[str, TimedLeg]:
    legs = (leg for pairing in evaluation.pairings for leg in pairing.timed.legs)
    return {leg.flight.id: leg for leg in legs if not leg.deadhead}


_HARM = {State.FIRST: 0, State.FREE: 0, State.AFFECTED: 1, State.EXTREME: 2, None: 3}


def _state(leg: TimedLeg | None, reference: TimedLeg | None) -> Cell:
    if leg is None:
        cell = text_cell("Uncovered")
    elif leg.state is State.FIRST:
        cell = text_cell("First")
    elif leg.state is State.FREE:
        cell = text_cell(f"Free, {hours(leg.buffer)} spare")
    else:
        cell = text_cell(f"{leg.state.capitalize()}, {lateness(leg.delay)} late")
    harm, before = (_HARM[each.state if each else None] for each in (leg, reference))
    return cell if harm == before else cell.judged("better" if harm < before else "worse")

"""Tables of how plans stand up to delays, simulated and replayed."""

import weakref
from collections.abc import Callable, Sequence

from crewdesk.delays.simulation.monte_carlo import RUNS, Simulation, Spread, simulate
from crewdesk.delays.simulation.replay import replay
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.schedule.airport_clock import day_and_time
from crewdesk.model.schedule.flights import Flight
from crewdesk.model.words import count, hours, rounded
from crewdesk.planning.delay_data import Actual
from crewdesk.tables.paper_comparison import (
    by_schedule,
    cost_title,
    plan_name,
    plan_names,
    warnings_of,
)
from crewdesk.tables.table import (
    BLANK,
    Cell,
    Column,
    Row,
    Table,
    change,
    change_cell,
    decimal_cell,
    text_cell,
    whole_cell,
)

NO_SPREAD = "No flight has a deviation, so every run is the same. Fit a history, or give estimates."
_CONNECTION = (
    *(Column(title, numeric=False) for title in ("Flight", "Route", "Departure", "Crew comes off")),
    Column("Pairing"),
    Column("Sit"),
)
_simulated: dict[tuple[int, int, int], Simulation] = {}


def simulated(scenario: Scenario, runs: int = RUNS, seed: int = 0) -> Simulation:
    """The scenario's simulation, kept for as long as the scenario is."""
    key = id(scenario), runs, seed
    if key not in _simulated:
        _simulated[key] = simulate(scenario.evaluation, runs, seed)
        weakref.finalize(scenario, _simulated.pop, key, None)
    return _simulated[key]


def delay_tables(scenarios: Sequence[Scenario], actual: Actual | None = None) -> list[Table]:
    """The simulation, and the replay where there are actual times."""
    return [simulation_table(scenarios), *([replay_table(scenarios, actual)] if actual else [])]


def simulation_table(scenarios: Sequence[Scenario], runs: int = RUNS, seed: int = 0) -> Table:
    results = [simulated(scenario, runs, seed) for scenario in scenarios]
    rows = [
        *_measure(scenarios, cost_title(scenarios), [s.evaluation.cost for s in scenarios]),
        *_spread(scenarios, "Minutes held", [result.held_minutes for result in results], 0),
        *_spread(scenarios, "Flights held", [result.held_flights for result in results], 1),
    ]
    for title, breaches in (
        ("duty passes its limit", [result.duties_over_limit for result in results]),
        ("rest falls short", [result.short_rests for result in results]),
    ):
        rows += [
            _row(f"Chance that a given {title} (%)", [_chance(b.chance_each) for b in breaches]),
            _row("Chance that at least one does (%)", [_chance(b.chance_any) for b in breaches]),
        ]
    notes = [
        f"Totals for the whole schedule, over {runs:,} runs with seed {seed}. A flight draws the "
        "same overruns in every plan. Late aircraft, and delays that strike many flights at once, "
        "are left out."
    ]
    if not any(flight.overrun.sd for s in scenarios for flight in s.schedule.flights):
        notes.append(NO_SPREAD)
    return _by_plan("Simulated delays", scenarios, rows, notes)


def replay_table(scenarios: Sequence[Scenario], actual: Actual) -> Table:
    """Of the plans whose flights the actual times cover."""
    covered = [s for s in scenarios if not s.schedule.by_id.keys().isdisjoint(actual.overruns)]
    results = [replay(scenario.evaluation, actual) for scenario in covered]
    rows = [
        *_measure(covered, cost_title(covered), [s.evaluation.cost for s in covered]),
        *_measure(covered, "Minutes held", [result.held_minutes for result in results]),
        *_measure(covered, "Flights held", [result.held_flights for result in results]),
        _row("Duties past their limit", [whole_cell(r.duties_over_limit) for r in results]),
        _row("Rests that fell short", [whole_cell(r.short_rests) for r in results]),
    ]
    notes = [f"Actual times: {actual.name}."]
    if unrecorded := max((result.unrecorded for result in results), default=0):
        notes.append(
            f"With no actual time, and so taken as on time: {count(unrecorded, 'flight')}."
        )
    if left_out := len(scenarios) - len(covered):
        notes.append(f"They cover no flight of {count(left_out, 'plan')}, left out here.")
    return _by_plan("Replay against actual times", covered, rows, notes)


def fragile_table(scenario: Scenario, most: int = 10, runs: int = RUNS, seed: int = 0) -> Table:
    """A row's first cell holds the flight's id as its value, as in the next two tables."""
    rows = [
        (
            *_connection(number, each.before, each.flight, each.sit),
            _chance(each.chance, places=0),
            decimal_cell(each.minutes, 1),
        )
        for number, each in simulated(scenario, runs, seed).connections[:most]
    ]
    columns = *_CONNECTION, Column("Chance held (%)"), Column("Mean wait (min)")
    none = "No flight waited for its crew in any run."
    return _of_plan("Most fragile connections", scenario, columns, rows, none)


def tight_duty_table(scenario: Scenario, most: int = 10, runs: int = RUNS, seed: int = 0) -> Table:
    rows = [
        (
            *_flight(risk.duty.last),
            whole_cell(number),
            *(Cell(minutes, hours(minutes)) for minutes in (risk.duty.counted, risk.duty.limit)),
            _chance(risk.over_limit, places=1),
            _chance(risk.short_rest, places=1),
        )
        for number, risk in simulated(scenario, runs, seed).duties[:most]
    ]
    titles = "Pairing", "Duty", "Limit", "Passes limit (%)", "Next rest short (%)"
    columns = Column("Last flight", numeric=False), *_CONNECTION[1:3], *map(Column, titles)
    none = "No duty passed its limit, and no rest fell short, in any run."
    return _of_plan("Duties most at risk", scenario, columns, rows, none)


def held_table(scenario: Scenario, actual: Actual, most: int = 10) -> Table:
    rows = [
        (*_connection(hold.pairing, hold.before, hold.flight, hold.sit), whole_cell(hold.minutes))
        for hold in replay(scenario.evaluation, actual).holds[:most]
    ]
    columns = *_CONNECTION, Column("Held (min)")
    none = "No flight would have waited for its crew."
    return _of_plan("Longest holds in the replay", scenario, columns, rows, none)


def _flight(flight: Flight) -> Row:
    return (
        Cell(flight.id, flight.label),
        text_cell(f"{flight.origin}–{flight.destination}"),
        text_cell(day_and_time(flight.departure)),
    )


def _connection(pairing: int, before: Flight, flight: Flight, sit: int) -> Row:
    inbound = text_cell(f"{before.label} from {before.origin}")
    return *_flight(flight), inbound, whole_cell(pairing), Cell(sit, hours(sit))


def _chance(share: float, places: int = 2) -> Cell:
    return decimal_cell(100 * share, places)


def _row(title: str, cells: Sequence[Cell]) -> Row:
    return text_cell(title), *cells


def _measure(
    scenarios: Sequence[Scenario],
    title: str,
    values: Sequence[float],
    cell: Callable[[float], Cell] = whole_cell,
) -> list[Row]:
    """A figure, and its change from the first plan of the same schedule."""
    value_of = {id(scenario): value for scenario, value in zip(scenarios, values, strict=True)}
    changes = {
        id(other): change_cell(
            change(value_of[id(other)], value_of[id(first)]), more_is_better=False
        )
        for first, *others in by_schedule(scenarios).values()
        for other in others
    }
    rows = [_row(title, [cell(value) for value in values])]
    if changes:
        name = title.partition(",")[0].partition(" (")[0]
        rows.append(_row(f"{name}, change", [changes.get(id(s), BLANK) for s in scenarios]))
    return rows


def _spread(
    scenarios: Sequence[Scenario], title: str, spreads: Sequence[Spread], places: int
) -> list[Row]:
    means = [spread.mean for spread in spreads]
    intervals = (f"{rounded(s.low, places):,} to {rounded(s.high, places):,}" for s in spreads)
    return [
        *_measure(scenarios, f"{title}, mean", means, lambda mean: decimal_cell(mean, places)),
        _row(f"{title}, 95% interval of the mean", [text_cell(text) for text in intervals]),
        _row(f"{title}, 95th percentile", [whole_cell(spread.p95) for spread in spreads]),
    ]


def _by_plan(title: str, scenarios: Sequence[Scenario], rows: list[Row], notes: list[str]) -> Table:
    columns = Column("Figure", numeric=False), *map(Column, plan_names(scenarios))
    groups = by_schedule(scenarios)
    if len(groups) > 1:
        notes.append("Each plan is judged on its own schedule, and against that one's first plan.")
    elif len(scenarios) > 1:
        notes.append(f"Changes are from {plan_name(scenarios[0])}.")
    shown = tuple(rows) if scenarios else ()
    return Table(title, columns, shown, warnings_of(scenarios), tuple(notes))


def _of_plan(
    title: str, scenario: Scenario, columns: tuple[Column, ...], rows: Sequence[Row], none: str
) -> Table:
    named = f"{title}: {plan_name(scenario)}"
    return Table(named, columns, tuple(rows), warnings_of([scenario]), () if rows else (none,))

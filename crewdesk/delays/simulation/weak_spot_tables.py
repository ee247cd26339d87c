"""Where one plan is weakest. A row's first cell holds its flight's id as its value."""

from collections.abc import Sequence

from crewdesk.delays.simulation.crews_alone import Connection
from crewdesk.delays.simulation.outlook import simulated
from crewdesk.delays.simulation.replay import replay
from crewdesk.model.delays.knock_on import counts_aircraft
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.schedule.flights import Flight
from crewdesk.model.words import day_and_time, hours
from crewdesk.planning.delay_data import Actual
from crewdesk.tables.pairing_names import pairing_cell
from crewdesk.tables.paper_comparison import plan_name, warnings_of
from crewdesk.tables.table import Cell, Column, Row, Table, decimal_cell, text_cell, whole_cell

_WHEN_AND_WHERE = Column("Route", numeric=False), Column("Departure", numeric=False)
_CONNECTION = (
    Column("Flight", numeric=False),
    *_WHEN_AND_WHERE,
    Column("Crew comes off", numeric=False),
    Column("Pairing", numeric=False),
    Column("On the ground"),
)
_PASSED_ON = (
    "A flight waits for its crew only once its aircraft is ready. The delay caused is a mean over "
    "all days, with the minutes that pass on to the aircraft's later flights."
)


def fragile_table(scenario: Scenario, most: int = 10) -> Table:
    rows = [
        (
            *_connection(scenario, number, each),
            whole_cell(100 * each.chance),
            decimal_cell(each.minutes, 1),
        )
        for number, each in simulated(scenario).connections[:most]
    ]
    columns = *_CONNECTION, Column("Waits for crew (%)"), Column("Delay caused (min)")
    evaluation = scenario.evaluation
    notes = [_PASSED_ON] if counts_aircraft(evaluation.schedule, evaluation.settings) else []
    none = "No flight waited for its crew in any run."
    return _of_plan("Most fragile connections", scenario, columns, rows, notes if rows else [none])


def tight_duty_table(
    scenario: Scenario, most: int = 10, runs: int | None = None, seed: int = 0
) -> Table:
    rows = [
        (
            *_flight(risk.duty.last),
            pairing_cell(scenario.evaluation, number),
            *(Cell(minutes, hours(minutes)) for minutes in (risk.duty.counted, risk.duty.limit)),
            *(decimal_cell(100 * chance, 1) for chance in (risk.time_out, risk.short_rest)),
        )
        for number, risk in simulated(scenario, runs, seed).network.duties[:most]
    ]
    counted = "Duty period" if scenario.plan.settings.rules.limit_includes_debriefing else "FDP"
    columns = (
        Column("Last flight", numeric=False),
        *_WHEN_AND_WHERE,
        Column("Pairing", numeric=False),
        *map(Column, (counted, "Limit", "Times out (%)", "Next rest cut short (%)")),
    )
    none = "No duty timed out, and no rest was cut short, in any run."
    return _of_plan("Duties most at risk", scenario, columns, rows, [] if rows else [none])


def held_table(scenario: Scenario, actual: Actual, most: int = 10) -> Table:
    rows = [
        (*_connection(scenario, number, hold), whole_cell(hold.minutes))
        for number, hold in replay(scenario.evaluation, actual).network.holds[:most]
    ]
    columns = *_CONNECTION, Column("Waited (min)")
    note = (
        "Each wait is counted from when the aircraft was ready."
        if rows
        else "No flight would have waited for its crew."
    )
    return _of_plan("Longest waits for a crew", scenario, columns, rows, [note])


def _flight(flight: Flight) -> Row:
    return (
        Cell(flight.id, flight.label),
        text_cell(f"{flight.origin}–{flight.destination}"),
        text_cell(day_and_time(flight.departure)),
    )


def _connection(scenario: Scenario, number: int, connection: Connection) -> Row:
    return (
        *_flight(connection.flight),
        text_cell(f"{connection.before.label} from {connection.before.origin}"),
        pairing_cell(scenario.evaluation, number),
        Cell(connection.sit, hours(connection.sit)),
    )


def _of_plan(
    title: str,
    scenario: Scenario,
    columns: tuple[Column, ...],
    rows: Sequence[Row],
    notes: Sequence[str],
) -> Table:
    named = f"{title}: {plan_name(scenario)}"
    return Table(named, columns, tuple(rows), warnings_of([scenario]), tuple(notes))

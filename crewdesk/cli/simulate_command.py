"""crewdesk simulate"""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from crewdesk.cli import options
from crewdesk.cli.history import GateToGateOption, HistoryOption, UntilOption, with_history
from crewdesk.cli.inputs import Inputs
from crewdesk.cli.loading import load_judged
from crewdesk.cli.terminal import note, show_json, show_table
from crewdesk.delays.simulation import outcome_tables as tables
from crewdesk.delays.simulation.monte_carlo import FEWEST_RUNS, MOST_RUNS, RUNS
from crewdesk.delays.simulation.replay import replay
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.schedule.flights import Flight
from crewdesk.model.settings.presets import rules_title
from crewdesk.tables.table import Table

MOST_LISTED = 20

ActualOption = Annotated[
    Path | None,
    typer.Option(
        "--actual",
        metavar="FILE",
        help="Replay what happened: the columns id and overrun, or a history of these days.",
    ),
]
RunsOption = Annotated[
    int,
    typer.Option(
        "--runs",
        metavar="N",
        parser=options.whole_number(FEWEST_RUNS, MOST_RUNS),
        help="How often to fly the plan.",
    ),
]
DrawsOption = Annotated[
    int,
    typer.Option(
        "--seed",
        metavar="N",
        parser=options.whole_number(0, 2**31 - 1),
        help="With one seed, a flight draws the same in every plan.",
    ),
]


def simulate(
    schedule: options.ScheduleArgument,
    plan: options.PlanArgument,
    inputs: Inputs,
    actual: ActualOption = None,
    as_json: options.JsonOption = False,
    runs: RunsOption = RUNS,
    seed: DrawsOption = 0,
    history: HistoryOption = None,
    until: UntilOption = None,
    gate_to_gate: GateToGateOption = False,
) -> None:
    """Fly a plan through simulated delays, or replay it against actual times."""
    scenario, _ = load_judged(schedule, plan, inputs)
    fitted, _ = with_history(scenario.schedule, history, until, gate_to_gate)
    scenario = replace(scenario, schedule=fitted)
    figures, shown = _replayed(scenario, actual) if actual else _simulated(scenario, runs, seed)
    evaluation = scenario.evaluation
    if as_json:
        verdict = {"legal": evaluation.legal, "warning": evaluation.warning}
        show_json({"rules": rules_title(evaluation.settings.rules), **verdict, **figures})
    else:
        for table in shown:
            show_table(table)
    if evaluation.warning:
        note(f"{evaluation.warning}. crewdesk check lists the details.", "yellow")


def _simulated(scenario: Scenario, runs: int, seed: int) -> tuple[dict[str, object], list[Table]]:
    result = tables.simulated(scenario, runs, seed)
    fragile = [
        _link(number, each.before, each.flight) | {"chance": each.chance, "minutes": each.minutes}
        for number, each in result.connections[:MOST_LISTED]
    ]
    return result.figures | {"fragile_connections": fragile}, [
        tables.simulation_table([scenario], runs, seed),
        tables.fragile_table(scenario, runs=runs, seed=seed),
        tables.tight_duty_table(scenario, runs=runs, seed=seed),
    ]


def _replayed(scenario: Scenario, path: Path) -> tuple[dict[str, object], list[Table]]:
    from crewdesk.files.history.actual_times import read_actual

    actual = read_actual([path], scenario.schedule)
    for line in actual.notes:
        note(line)
    result = replay(scenario.evaluation, actual)
    holds = [
        _link(hold.pairing, hold.before, hold.flight) | {"minutes": hold.minutes}
        for hold in result.holds[:MOST_LISTED]
    ]
    shown = [tables.replay_table([scenario], actual), tables.held_table(scenario, actual)]
    return {**result.figures, "longest_holds": holds}, shown


def _link(pairing: int, before: Flight, flight: Flight) -> dict[str, object]:
    return {"pairing": pairing, "from": before.id, "to": flight.id}

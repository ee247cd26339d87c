"""crewdesk simulate"""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from crewdesk.cli import options
from crewdesk.cli.history import Past, reading_options
from crewdesk.cli.inputs import Inputs
from crewdesk.cli.loading import load_judged
from crewdesk.cli.terminal import note, show_json, show_table
from crewdesk.delays.simulation.crews_alone import Numbered
from crewdesk.delays.simulation.monte_carlo import FEWEST_RUNS, MOST_RUNS, RUNS
from crewdesk.delays.simulation.outcome_tables import replay_table, simulation_table
from crewdesk.delays.simulation.outlook import simulated
from crewdesk.delays.simulation.replay import replay
from crewdesk.delays.simulation.weak_spot_tables import fragile_table, held_table, tight_duty_table
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.schedule.rotations import rotations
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
    past: Past,
    actual: ActualOption = None,
    as_json: options.JsonOption = False,
    runs: RunsOption = RUNS,
    seed: DrawsOption = 0,
) -> None:
    """Fly a plan through simulated delays, or replay it against actual times."""
    scenario, _ = load_judged(schedule, plan, inputs)
    is_for_actual = actual and not past.history
    fitted, _ = (replace(past, carrier=None) if is_for_actual else past).fitted(scenario.schedule)
    scenario = replace(scenario, schedule=fitted)
    figures, shown = (
        _replayed(scenario, actual, past.carrier) if actual else _simulated(scenario, runs, seed)
    )
    evaluation = scenario.evaluation
    if as_json:
        verdict = {
            "legal": evaluation.legal,
            "warning": evaluation.warning,
            "caveats": list(evaluation.caveats),
        }
        aircraft = rotations(evaluation.schedule, evaluation.settings)
        judged_by = {"rules": rules_title(evaluation.settings.rules), **verdict}
        show_json({**judged_by, **figures, "rotations": aircraft.origin})
        if aircraft.inferred:
            note(aircraft.description)
    else:
        for table in shown:
            show_table(table)
    if evaluation.warning:
        note(f"{evaluation.warning}. crewdesk check lists the details.", "yellow")
    for caveat in evaluation.caveats:
        note(caveat, "yellow")


def _simulated(scenario: Scenario, runs: int, seed: int) -> tuple[dict[str, object], list[Table]]:
    result = simulated(scenario, runs, seed)
    lists = {
        "fragile_connections": _listed(result.crews_alone.connections, "chance", "minutes"),
        "crew_caused_connections": _listed(result.connections, "chance", "minutes"),
    }
    return result.figures | lists, [
        simulation_table([scenario], runs, seed),
        fragile_table(scenario),
        tight_duty_table(scenario, runs=runs, seed=seed),
    ]


def _replayed(
    scenario: Scenario, path: Path, carrier: str | None
) -> tuple[dict[str, object], list[Table]]:
    from crewdesk.files.history.actual_times import read_actual

    actual = read_actual([path], scenario.schedule, reading_options(scenario.schedule, carrier))
    for line in actual.notes:
        note(line)
    result = replay(scenario.evaluation, actual)
    lists = {
        "longest_holds": _listed(result.crews_alone.connections, "minutes"),
        "longest_crew_caused_holds": _listed(result.network.holds, "minutes"),
    }
    shown = [replay_table([scenario], actual), held_table(scenario, actual)]
    return {**result.figures, **lists}, shown


def _listed(connections: Numbered, *figures: str) -> list[dict[str, object]]:
    return [
        {"pairing": number, "from": each.before.id, "to": each.flight.id}
        | {name: getattr(each, name) for name in figures}
        for number, each in connections[:MOST_LISTED]
    ]

"""crewdesk compare"""

import threading
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

import typer

from crewdesk.cli import options
from crewdesk.cli.history import Past
from crewdesk.cli.inputs import Inputs
from crewdesk.cli.layout import stacked
from crewdesk.cli.loading import chosen_settings, load_schedule, name_rules, settled
from crewdesk.cli.plan_view import aim_in_words, note_warnings
from crewdesk.cli.saving import SaveOption, save_as
from crewdesk.cli.solving import note_idle_flags, solve_models, with_flags
from crewdesk.cli.terminal import show_json, show_table
from crewdesk.files.plans.plan_json import plan_to_data
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.settings.settings import ModelName, Settings
from crewdesk.planning.delay_data import Delays
from crewdesk.planning.project import Project
from crewdesk.tables.legality import caveats_of
from crewdesk.tables.paper_comparison import by_schedule, paper_tables, unused_name
from crewdesk.tables.scenario_comparison import status_text
from crewdesk.tables.table import Column, Table, text_cell

PAPER_MODELS: tuple[ModelName, ...] = "base", "rcpn", "rcpt"


def compare(
    schedules: Annotated[
        list[Path],
        typer.Argument(metavar="SCHEDULE", help="Schedules, in any form that import reads."),
    ],
    inputs: Inputs,
    aim: options.Aim,
    search: options.Search,
    past: Past,
    as_json: options.JsonOption = False,
    save: SaveOption = None,
    risk: Annotated[
        bool | None,
        typer.Option(
            "--risk/--no-risk",
            help="Add the Risk model and simulated delays. On with --history or --delay-price.",
        ),
    ] = None,
) -> None:
    """Solve Base, RCPN and RCPT for each schedule, and print the paper's Tables 4 to 6."""
    chosen = with_flags(chosen_settings(inputs), **vars(aim), **vars(search))
    if risk is None:
        risk = bool(past.history) or aim.delay_price is not None
    # Every file is read before any is solved, so that a fault in the last wastes no time.
    jobs: list[tuple[Schedule, Settings, Delays]] = []
    for loaded in (load_schedule(path, inputs) for path in schedules):
        own = settled(chosen, loaded)
        schedule, delays = past.fitted(loaded.schedule)
        name = unused_name(schedule.name, (earlier.name for earlier, _, _ in jobs))
        jobs.append((replace(schedule, name=name), own, delays))
    name_rules(chosen.rules)

    models = (*PAPER_MODELS, "risk") if risk else PAPER_MODELS
    note_idle_flags(chosen.objective, models, **vars(aim))
    scenarios: list[Scenario] = []
    stop = threading.Event()
    for schedule, own, _ in jobs:
        if not stop.is_set():
            scenarios += solve_models(schedule, own, models, stop)
    simulated = _simulated_tables(scenarios) if risk and not stop.is_set() else {}
    if as_json:
        show_json(_comparison_data(scenarios, simulated))
        note_warnings(scenarios)
    else:
        show_comparison(scenarios, *simulated.values())
    if save:
        _, own, delays = jobs[0]
        save_as(save, Project.of(scenarios, own, delays))


def show_comparison(scenarios: Sequence[Scenario], *more: Table) -> None:
    rows = tuple(
        tuple(map(text_cell, (name, _aim(scenario), status_text(scenario.evaluation))))
        for name, group in by_schedule(scenarios).items()
        for scenario in group
    )
    columns = tuple(Column(title, numeric=False) for title in ("Schedule", "Model", "Status"))
    table_4, table_5, table_6 = paper_tables(scenarios)
    plans = Table("Plans", columns, rows, table_4.warnings, caveats_of(scenarios))
    for table in (plans, table_4, table_5, stacked(table_6), *more):
        show_table(table)


def _aim(scenario: Scenario) -> str:
    return aim_in_words(scenario.plan.settings.objective)


def _simulated_tables(scenarios: Sequence[Scenario]) -> dict[str, Table]:
    """By their names in the JSON. The one to decide by comes last, and so stays on the screen."""
    from crewdesk.delays.simulation.outcome_tables import simulation_table
    from crewdesk.delays.simulation.outlook import outlook
    from crewdesk.tables.lead_figures import lead_table

    return {
        "simulation": simulation_table(scenarios),
        "against_cheapest": lead_table(scenarios, outlook),
    }


def _comparison_data(scenarios: Sequence[Scenario], more: dict[str, Table]) -> dict[str, Any]:
    plans = {
        name: {scenario.model: plan_to_data(scenario.evaluation) for scenario in group}
        for name, group in by_schedule(scenarios).items()
    }
    names = "table_4", "table_5", "table_6"
    tables = dict(zip(names, paper_tables(scenarios), strict=True)) | more
    return {"plans": plans, "tables": {name: _table_data(table) for name, table in tables.items()}}


def _table_data(table: Table) -> dict[str, Any]:
    return {
        "columns": [column.full_title for column in table.columns],
        "rows": [[cell.value for cell in row] for row in table.rows],
    }

"""crewdesk repair"""

import threading
from pathlib import Path
from typing import Annotated

import typer

from crewdesk.cli import options
from crewdesk.cli.inputs import Inputs
from crewdesk.cli.loading import judged_plan, load_schedule
from crewdesk.cli.plan_view import note_warnings, show_figures
from crewdesk.cli.solving import watched, with_flags
from crewdesk.cli.terminal import note, show_json, show_table
from crewdesk.files.plans.plan_json import plan_to_data
from crewdesk.model.evaluation.evaluator import evaluate
from crewdesk.model.evaluation.scenario import Scenario


def repair(
    schedule: options.ScheduleArgument,
    plan: options.PlanArgument,
    inputs: Inputs,
    search: options.Search,
    was: Annotated[
        Path | None,
        typer.Option(
            "--was",
            metavar="SCHEDULE",
            help="The schedule that PLAN was made for, to list the changed flights too.",
        ),
    ] = None,
    change_price: Annotated[
        float | None,
        typer.Option(
            "--change-price",
            metavar="X",
            parser=options.number,
            help="Paid for each old pairing not kept.",
        ),
    ] = None,
    as_json: options.JsonOption = False,
    model: options.ModelOption = None,
) -> None:
    """Fit an old plan to a changed schedule, keeping what it can, and list what changed."""
    from crewdesk import solver
    from crewdesk.tables.plan_changes import changes

    loaded = load_schedule(schedule, inputs)
    old, _ = judged_plan(loaded, plan, inputs)
    before = evaluate(load_schedule(was, inputs).schedule, old.plan) if was else old.evaluation
    chosen = with_flags(old.plan.settings, model=model, change_price=change_price, **vars(search))
    repaired = watched(
        loaded.schedule.name,
        1,
        lambda listener, stopped: solver.repair(
            loaded.schedule, old.plan, chosen, on_progress=listener, should_stop=stopped
        ),
        threading.Event(),
    )
    new = Scenario("Repaired", loaded.schedule, repaired)
    found = changes(before, new.evaluation)
    if as_json:
        listed = {"kept": found.kept, "dropped": found.dropped, "added": found.added}
        show_json(plan_to_data(new.evaluation) | {"changes": listed})
        note(found.summary)
        note_warnings([new])
    else:
        show_table(found.table)
        show_figures(new)
    if not was:
        note("The old plan is costed on the new schedule. --was gives it its own.")

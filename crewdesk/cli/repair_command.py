"""crewdesk repair"""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from crewdesk.cli import options
from crewdesk.cli.inputs import Inputs
from crewdesk.cli.loading import judged_plan, load_schedule
from crewdesk.cli.plan_view import note_warnings, show_figures
from crewdesk.cli.saving import SaveOption, save_as
from crewdesk.cli.solving import note_idle_flags, repaired, with_flags
from crewdesk.cli.terminal import note, show_json, show_table
from crewdesk.files.plans.plan_json import plan_to_data
from crewdesk.planning.project import Project


def repair(
    schedule: options.ScheduleArgument,
    plan: options.PlanArgument,
    inputs: Inputs,
    aim: options.Aim,
    search: options.Search,
    was: Annotated[
        Path | None,
        typer.Option(
            "--was",
            metavar="SCHEDULE",
            help="The schedule that PLAN was made for, to list the changed flights too.",
        ),
    ] = None,
    change_price: options.ChangePriceOption = None,
    as_json: options.JsonOption = False,
    save: SaveOption = None,
    model: options.ModelOption = None,
) -> None:
    """Fit an old plan to a changed schedule, keeping what it can, and list what changed."""
    from crewdesk.tables.plan_changes import changes

    loaded = load_schedule(schedule, inputs)
    made_for = load_schedule(was, inputs).schedule if was else None
    old, _ = judged_plan(loaded, plan, inputs, made_for)
    flags = vars(aim) | vars(search)
    chosen = with_flags(old.plan.settings, model=model, change_price=change_price, **flags)
    note_idle_flags(chosen.objective, [chosen.objective.model], **vars(aim))
    new = repaired("Repaired", loaded.schedule, old.plan, chosen)
    found = changes(old.evaluation, new.evaluation)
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
    if save:  # with the old plan as the published one, from which a change notice is made
        project = Project.of([old], chosen).publishing(old).with_repair(new, old)
        save_as(save, replace(project, schedule=loaded.schedule))

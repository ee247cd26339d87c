"""crewdesk roll-out"""

from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from crewdesk.cli import options
from crewdesk.cli.inputs import Inputs
from crewdesk.cli.loading import Loaded, load_schedule, one_week, read_plan, under_flags
from crewdesk.cli.plan_view import note_warnings, show_figures, show_pairings
from crewdesk.cli.saving import SaveOption, save_as
from crewdesk.cli.solving import note_idle_flags, repaired, with_flags
from crewdesk.cli.terminal import note, show, show_json
from crewdesk.files.plans.plan_json import plan_to_data
from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.schedule.flights import Schedule
from crewdesk.planning import roll_out as rolling
from crewdesk.planning.project import Project


def roll_out(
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
            help="The week that PLAN was made for, if that is not one of SCHEDULE's own.",
        ),
    ] = None,
    change_price: options.ChangePriceOption = None,
    as_json: options.JsonOption = False,
    save: SaveOption = None,
    model: options.ModelOption = None,
) -> None:
    """Lay one week's plan over a dated schedule, and solve the flights that it leaves."""
    loaded = load_schedule(schedule, replace(inputs, week=None))
    source = load_schedule(was, inputs) if was else loaded
    file = read_plan(source, plan, inputs)
    if not was:
        first = inputs.week or _first_day(file.plan, loaded.schedule)
        source = Loaded(one_week(loaded.schedule, first), loaded.bases)
    week, _ = under_flags(source, file, plan.stem, inputs)

    flags = vars(aim) | vars(search)
    dated = rolling.dated_settings(week.plan.settings, loaded.schedule)
    chosen = with_flags(dated, model=model, change_price=change_price, **flags)
    note_idle_flags(chosen.objective, [chosen.objective.model], **vars(aim))
    pattern = rolling.roll_out(week, loaded.schedule, chosen)
    new = repaired("Rolled out", loaded.schedule, pattern, chosen)
    if as_json:
        share = rolling.regular_share(new.evaluation)
        show_json(plan_to_data(new.evaluation) | {"regular_share": share})
        note(rolling.regularity(new.evaluation))
        note_warnings([new])
    else:
        show_pairings(new.evaluation)
        show_figures(new)
        show(rolling.regularity(new.evaluation))
    if save:
        save_as(save, Project.of([new], chosen))


def _first_day(plan: Plan, schedule: Schedule) -> date:
    operated = [id for pairing in plan.pairings for id in pairing.operated]
    flights = [schedule.by_id[id] for id in operated if id in schedule.by_id]
    days = [flight.departure.date() for flight in flights]
    if not days or (max(days) - min(days)).days >= 7:
        raise InputError(
            f"The plan's flights are not one week of {schedule.name}. "
            "Give the week's own schedule with --was."
        )
    return min(days)

"""crewdesk check"""

import typer

from crewdesk.cli import options
from crewdesk.cli.inputs import Inputs
from crewdesk.cli.loading import load_judged
from crewdesk.cli.plan_view import show_figures
from crewdesk.cli.saving import SaveOption, save_as
from crewdesk.cli.terminal import note, show_json
from crewdesk.files.plans.plan_json import plan_to_data
from crewdesk.model.settings.presets import rules_title
from crewdesk.planning.project import Project

BROKEN_RULE = 1


def check(
    schedule: options.ScheduleArgument,
    plan: options.PlanArgument,
    inputs: Inputs,
    as_json: options.JsonOption = False,
    save: SaveOption = None,
) -> None:
    """Work out the figures and broken rules of anyone's plan. Exits with 1 if it is not legal."""
    scenario, file = load_judged(schedule, plan, inputs)
    evaluation = scenario.evaluation
    disputes = list(file.disputes(evaluation))
    if as_json:
        judged_by = rules_title(evaluation.settings.rules)
        show_json(plan_to_data(evaluation) | {"rules": judged_by, "disputes": disputes})
        for caveat in evaluation.caveats:
            note(caveat, "yellow")
    else:
        show_figures(scenario)
    for dispute in disputes:
        note(dispute, "yellow")
    if save:
        save_as(save, Project.of([scenario], scenario.plan.settings))
    if not evaluation.legal:
        raise typer.Exit(BROKEN_RULE)

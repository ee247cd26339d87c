"""crewdesk solve"""

import threading

from crewdesk.cli import options
from crewdesk.cli.history import Past
from crewdesk.cli.inputs import Inputs
from crewdesk.cli.loading import chosen_settings, load_schedule, name_rules, settled
from crewdesk.cli.plan_view import note_warnings, show_figures, show_pairings
from crewdesk.cli.saving import SaveOption, save_as
from crewdesk.cli.solving import note_idle_flags, solve_models, with_flags
from crewdesk.cli.terminal import show_json
from crewdesk.files.plans.plan_json import plan_to_data
from crewdesk.planning.project import Project


def solve(
    schedule: options.ScheduleArgument,
    inputs: Inputs,
    aim: options.Aim,
    search: options.Search,
    past: Past,
    model: options.ModelOption = None,
    as_json: options.JsonOption = False,
    save: SaveOption = None,
) -> None:
    """Make one plan. Ctrl-C stops the search and prints the best plan so far."""
    chosen = with_flags(chosen_settings(inputs), model=model, **vars(aim), **vars(search))
    loaded = load_schedule(schedule, inputs)
    chosen = settled(chosen, loaded)
    name_rules(chosen.rules)
    models = [chosen.objective.model]
    note_idle_flags(chosen.objective, models, **vars(aim))
    flights, delays = past.fitted(loaded.schedule)
    (scenario,) = solve_models(flights, chosen, models, threading.Event())
    if as_json:
        show_json(plan_to_data(scenario.evaluation))
        note_warnings([scenario])
    else:
        show_pairings(scenario.evaluation)
        show_figures(scenario)
    if save:
        save_as(save, Project.of([scenario], chosen, delays))

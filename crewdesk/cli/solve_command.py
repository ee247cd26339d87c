"""crewdesk solve"""

import threading

from crewdesk.cli import options
from crewdesk.cli.history import GateToGateOption, HistoryOption, UntilOption, with_history
from crewdesk.cli.loading import chosen_settings, load_schedule, name_rules, settled
from crewdesk.cli.plan_view import note_warnings, show_figures, show_pairings
from crewdesk.cli.solving import note_idle_flags, solve_models, with_flags
from crewdesk.cli.terminal import show_json
from crewdesk.files.plans.plan_json import plan_to_data


def solve(
    schedule: options.ScheduleArgument,
    model: options.ModelOption = None,
    as_json: options.JsonOption = False,
    base: options.BaseOption = None,
    rules: options.RulesOption = None,
    settings: options.SettingsOption = None,
    weight: options.WeightOption = None,
    scaling: options.ScalingOption = None,
    delay_price: options.DelayPriceOption = None,
    budget: options.BudgetOption = None,
    effort: options.EffortOption = None,
    time_limit: options.TimeLimitOption = None,
    seed: options.SeedOption = None,
    history: HistoryOption = None,
    until: UntilOption = None,
    gate_to_gate: GateToGateOption = False,
) -> None:
    """Make one plan. Ctrl-C stops the search and prints the best plan so far."""
    aims = {"weight": weight, "scaling": scaling, "delay_price": delay_price, "budget": budget}
    chosen = with_flags(
        chosen_settings(base, rules, settings),
        model=model,
        **aims,
        effort=effort,
        time_limit=time_limit,
        seed=seed,
    )
    loaded = load_schedule(schedule)
    chosen = settled(chosen, loaded)
    name_rules(chosen.rules)
    models = [chosen.objective.model]
    note_idle_flags(chosen.objective, models, **aims)
    flights, _ = with_history(loaded.schedule, history, until, gate_to_gate)
    (scenario,) = solve_models(flights, chosen, models, threading.Event())
    if as_json:
        show_json(plan_to_data(scenario.evaluation))
        note_warnings([scenario])
    else:
        show_pairings(scenario.evaluation)
        show_figures(scenario)

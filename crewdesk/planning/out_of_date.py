"""Whether a scenario still answers the schedule and settings that are open."""

from collections.abc import Iterable, Iterator

from crewdesk.model.evaluation.missed_requests import unmet_requests
from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.settings.requests import Requests
from crewdesk.model.settings.settings import Objective, Settings
from crewdesk.model.words import count, listing

_SECTIONS = {
    "rules": "the rules",
    "practice": "the airline's practice",
    "costs": "the costs",
    "aircraft": "the settings for aircraft",
    "own_rules": "your own rules",
    "plan_limits": "the limits on the plan",
}


def why_out_of_date(scenario: Scenario, schedule: Schedule, settings: Settings) -> str:
    """Sentences that name what has changed and the connections that it misses, or nothing.

    A lock dates no plan: it says what the next solve must keep, not what is wrong with the others.
    """
    settings = _for_its_seats(scenario.plan, settings)
    changed, aims = (
        list(_changes(scenario, schedule, settings)),
        list(_other_aims(scenario, settings)),
    )
    then, now = (_connections(each.requests) for each in (scenario.plan.settings, settings))
    # Missing the requests that it was made with is a broken rule, which the evaluator names.
    unmet = list(unmet_requests(scenario.plan, now)) if now != then else []
    sentences = (
        changed and f"Changed since this plan was made: {listing(changed)}.",
        aims and f"It was made with another {listing(aims)} than the settings now give.",
        unmet and f"It does not keep to the requests: it {unmet[0].words}.",
        unmet[1:] and f"It misses {count(len(unmet) - 1, 'other')}.",
    )
    return " ".join(sentence for sentence in sentences if sentence)


def outdated(
    scenarios: Iterable[Scenario], schedule: Schedule, settings: Settings
) -> dict[str, str]:
    """Why, by name, for a reader. Another weight, budget or time limit leaves a plan fit to fly."""
    reasons = {}
    for scenario in scenarios:
        own = scenario.plan.settings
        now = settings.model_copy(update={"objective": own.objective, "solver": own.solver})
        if reason := why_out_of_date(scenario, schedule, now):
            reasons[scenario.name] = reason
    return reasons


def _for_its_seats(plan: Plan, now: Settings) -> Settings:
    """Relief pilots have a plan beside the others', with its own crews and requests."""
    own = plan.settings
    if own.practice.seats == now.practice.seats:
        return now
    seats = {"seats": own.practice.seats, "carried_in": own.practice.carried_in}
    practice = now.practice.model_copy(update=seats)
    return now.model_copy(update={"practice": practice, "requests": own.requests})


def _connections(requests: Requests) -> Requests:
    return requests.model_copy(update={"locked": ()})


def _changes(scenario: Scenario, schedule: Schedule, now: Settings) -> Iterator[str]:
    old, then = scenario.schedule, scenario.plan.settings
    if old is not schedule:
        if _flying(old) != _flying(schedule):
            yield "the schedule"
        if old.deadheads != schedule.deadheads:
            yield "the deadhead flights"
    if set(then.bases or old.airports[:1]) != set(now.bases or schedule.airports[:1]):
        yield "the bases"
    for name, words in _SECTIONS.items():
        if getattr(then, name) != getattr(now, name):
            yield words
    if _is_the_solvers(scenario.plan) and then.solver != now.solver:
        yield "the solver's limits"


def _flying(schedule: Schedule) -> tuple[object, ...]:
    return schedule.flights, schedule.residuals, schedule.bad_days


def _is_the_solvers(plan: Plan) -> bool:
    """Any other plan is what a planner made of it, whatever the solver is now told to aim at."""
    return plan.origin in ("solved", "swept")


def _other_aims(scenario: Scenario, now: Settings) -> Iterator[str]:
    then = scenario.plan.settings.objective
    its_own = ("weight", "delay_price") if scenario.plan.origin == "swept" else ()
    for name in _aims(then) if _is_the_solvers(scenario.plan) else ():
        if name not in its_own and getattr(then, name) != getattr(now.objective, name):
            yield str(Objective.model_fields[name].title).lower()


def _aims(objective: Objective) -> tuple[str, ...]:
    """What shapes a plan of this model. Under a budget, the solver picks the weight or price.

    Plans for other budgets stand side by side, as those for other models do.
    """
    if objective.model == "base":
        return ()
    dial, *others = (
        ("delay_price", "time_out_minutes", "extreme_price")
        if objective.model == "risk"
        else ("weight", "scaling", "extreme_penalty")
    )
    return (dial, *others) if objective.budget is None else tuple(others)

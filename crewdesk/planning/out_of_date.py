"""Whether a scenario still answers the schedule and settings that are open."""

from collections.abc import Iterable, Iterator

from crewdesk.model.evaluation.missed_requests import unmet_requests
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.settings.settings import Objective, Settings
from crewdesk.model.words import count, listing


def why_out_of_date(scenario: Scenario, schedule: Schedule, settings: Settings) -> str:
    """Sentences that name what has changed and the requests that it misses, or nothing."""
    changed = list(_changes(scenario, schedule, settings))
    aims = [] if scenario.plan.origin == "imported" else list(_other_aims(scenario, settings))
    # Missing the requests that it was made with is a broken rule, which the evaluator names.
    newer = settings.requests != scenario.plan.settings.requests
    unmet = list(unmet_requests(scenario.plan, settings.requests)) if newer else []
    more = f" It misses {count(len(unmet) - 1, 'other')}." * (len(unmet) > 1)
    sentences = (
        changed and f"Changed since this plan was made: {listing(changed)}.",
        aims and f"It was made with another {listing(aims)} than the settings now give.",
        unmet and f"It does not keep to the requests: it {unmet[0].words}.{more}",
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


def _changes(scenario: Scenario, schedule: Schedule, now: Settings) -> Iterator[str]:
    old, plan, then = scenario.schedule, scenario.plan, scenario.plan.settings
    if old is not schedule and (old.flights, old.residuals) != (
        schedule.flights,
        schedule.residuals,
    ):
        yield "the schedule"
    if set(then.bases or old.airports[:1]) != set(now.bases or schedule.airports[:1]):
        yield "the bases"
    for name, words in (("rules", "rules"), ("practice", "airline's practice"), ("costs", "costs")):
        if getattr(then, name) != getattr(now, name):
            yield f"the {words}"
    if plan.origin != "imported" and then.solver != now.solver:
        yield "the solver's limits"


def _other_aims(scenario: Scenario, now: Settings) -> Iterator[str]:
    then = scenario.plan.settings.objective
    its_own = ("weight", "delay_price", "budget") if scenario.plan.origin == "swept" else ()
    for name in _aims(then):
        if name not in its_own and getattr(then, name) != getattr(now.objective, name):
            yield str(Objective.model_fields[name].title).lower()


def _aims(objective: Objective) -> tuple[str, ...]:
    """What shapes a plan of this model. Under a budget, the solver picks the weight or price."""
    if objective.model == "base":
        return ()
    dial, *others = (
        ("delay_price", "extreme_price")
        if objective.model == "risk"
        else ("weight", "scaling", "extreme_penalty")
    )
    return ("budget", *others) if objective.budget is not None else ("budget", dial, *others)

"""What the covering method can solve. It is the quicker method there, and knows nothing else."""

from crewdesk.model.evaluation.evaluator import Evaluator
from crewdesk.model.settings.declaration import Section
from crewdesk.model.settings.settings import Objective

# A setting that is not named here must be at its default, so a new one can't be overlooked.
KNOWN_SETTINGS = {
    "rules": {
        *("name", "source", "leaves_out", "min_sit", "max_sit", "briefing", "debriefing"),
        *("max_flights_in_duty", "duty_table", "table_time", "limit_includes_debriefing"),
        *("min_rest", "max_rest", "min_rest_at_base", "long_duty", "min_rest_after_long_duty"),
        *("rest_as_long_as_duty", "max_duties", "max_flights_in_pairing", "max_time_away"),
    },
    "practice": {
        *("fleets_apart", "min_sit_at", "aircraft_change_sit", "no_layover_at"),
        *("no_layover_at_base", "base_shares", "carried_in"),
    },
    "costs": {
        *("currency", "fixed", "waiting", "rest", "guarantee_minutes", "guarantee_rate"),
        *("positioning", "ride", "aircraft_change", "per_diem", "hotels"),
        *("duty_credit", "away_credit"),  # idle while no credit is paid
    },
}
KNOWN_RULES = {
    *("sit", "flights_in_duty", "duty_period", "flying_time", "rest", "layover_station"),
    *("time_away", "duties_in_pairing", "flights_in_pairing"),
}


def suits(evaluator: Evaluator) -> bool:
    settings, schedule, coverability = (
        evaluator.settings,
        evaluator.schedule,
        evaluator.coverability,
    )
    return (
        all(_only_known(getattr(settings, name), known) for name, known in KNOWN_SETTINGS.items())
        and all(rule.name in KNOWN_RULES for rule in evaluator.judge_afresh.rulebook.rules)
        and not any(rule.enabled for rule in settings.own_rules)
        and not any(limit.enabled for limit in settings.plan_limits)
        and not schedule.deadheads
        # It leaves out a flight that fits no duty alone, so none of those may fit a longer one.
        and all(coverability.why_not(f) for f in schedule.flights if coverability.why_not_alone(f))
    )


def can_aim_at(objective: Objective, evaluator: Evaluator) -> bool:
    """It prices neither a rest by its delay nor a duty by its limit."""
    if objective.model != "risk":
        return True
    return not (objective.time_out_minutes or evaluator.judge_afresh.counts_aircraft)


def _only_known(section: Section, known: set[str]) -> bool:
    fields = type(section).model_fields
    return all(getattr(section, name) == fields[name].default for name in fields.keys() - known)

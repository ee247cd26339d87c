"""The settings as tables and numbers for the kernels."""

import numpy as np

from crewdesk.model.rules.rests import rest_earned
from crewdesk.model.rules.rulebook import Rulebook
from crewdesk.model.settings.costs import on_curve
from crewdesk.model.settings.rule_set import Rules
from crewdesk.solver.arrays import NONE, Ints
from crewdesk.solver.covering.network.layout import Terms
from crewdesk.solver.robustness.layout import SitLimits

NO_LIMIT = 10**6


def most_flights(rules: Rules) -> int:
    """The most flights that a pairing can have."""
    by_duties = rules.max_duties * rules.max_flights_in_duty
    return min(by_duties, rules.max_flights_in_pairing or by_duties)


def terms_of(rulebook: Rulebook, allowances: set[tuple[int, int]]) -> Terms:
    """`allowances` are the (duties, flights) with which a pairing may start."""
    settings = rulebook.settings
    rules, costs = settings.rules, settings.costs
    turnaround = rules.debriefing + rules.briefing
    uncounted = turnaround if rules.limit_includes_debriefing else rules.briefing
    limits = np.array([band.limits[: rules.max_flights_in_duty] for band in rules.duty_table])
    spans = np.minimum(limits - uncounted, rules.max_time_away - turnaround)
    rests = range(-turnaround, rules.max_rest + 1)
    periods = range(turnaround, turnaround + spans.max() + 1)
    state, next_state = _states(rules, allowances)
    return Terms(
        longest_span=_table(spans),
        longest_prefix=_table(np.maximum.accumulate(spans[:, ::-1], axis=1)[:, ::-1]),
        most_flying=_table([band.flying or NO_LIMIT for band in rules.duty_table]),
        rest_earned=_table(
            [rest_earned(rulebook.limits, period, False) + turnaround for period in periods]
        ),
        waiting_cost=np.array([on_curve(costs.waiting, sit) for sit in range(rules.max_sit + 1)]),
        layover_cost=np.array([on_curve(costs.rest, r) + costs.per_diem * r / 60 for r in rests]),
        state=state,
        next_state=next_state,
        most_duties=rules.max_duties,
        briefing=rules.briefing,
        debriefing=rules.debriefing,
        sits=SitLimits(rules.max_sit, settings.practice.aircraft_change_sit),
        aircraft_change_cost=float(costs.aircraft_change),
        guarantee_minutes=costs.guarantee_minutes,
        guarantee_rate=float(costs.guarantee_rate),
        per_diem=costs.per_diem / 60,
    )


def _states(rules: Rules, allowances: set[tuple[int, int]]) -> tuple[Ints, Ints]:
    """Number the (duties left, flights left) that can occur: 15 under the paper's rules, not 60.

    Flights left beyond what the duties left can hold make no difference, and share a number.
    """
    widest = rules.max_flights_in_duty
    sizes = range(1, widest + 1)

    def usable(duties: int, flights: int) -> tuple[int, int]:
        return duties, min(flights, duties * widest)

    states = sorted({usable(*allowance) for allowance in allowances})
    for duties, flights in states:  # grows as it is read
        following = {usable(duties - 1, flights - size) for size in sizes}
        states += sorted(pair for pair in following if min(pair) > 0 and pair not in states)
    number = {pair: index for index, pair in enumerate(states)}
    state = [
        [number.get(usable(duties, flights), NONE) for flights in range(most_flights(rules) + 1)]
        for duties in range(rules.max_duties + 1)
    ]
    next_state = [
        [
            number.get(usable(duties - 1, flights - size), len(states)) if size <= flights else NONE
            for duties, flights in states
        ]
        for size in sizes
    ]
    return _table(state), _table(next_state)


def _table(values: object) -> Ints:
    return np.ascontiguousarray(values, dtype=np.int32)

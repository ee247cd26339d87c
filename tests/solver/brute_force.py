"""The true optimum of a tiny schedule, from the evaluator alone, with no shortcut of the solver's.

Every chain of legs is tried with every choice of deadheads, and a flight needs a crew just where
some legal pairing operates it.
"""

from functools import cache
from itertools import product
from math import inf

from crewdesk.model.evaluation.evaluator import Evaluator
from crewdesk.model.evaluation.objective import Ranges, weights
from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.pairing import Leg, Pairing


def chains(evaluator):
    """Every way to chain flights and cut the chain into duties, as (id, week)."""
    schedule, rules = evaluator.schedule, evaluator.settings.rules
    weeks = (0, 1) if evaluator.settings.practice.repeat == "weekly" else (0,)
    legs = {
        (id, week): schedule.leg(Leg(id, week=week)) for id in schedule.any_by_id for week in weeks
    }

    def onward(duties, first, last):
        yield duties
        for leg, flight in legs.items():
            gap = flight.departs - last.arrives
            if (
                flight.origin == last.destination
                and gap >= 0
                and flight.arrives - first.departs <= rules.max_time_away
            ):
                if gap <= rules.max_sit and len(duties[-1]) < rules.max_flights_in_duty:
                    yield from onward((*duties[:-1], (*duties[-1], leg)), first, flight)
                if gap >= rules.min_rest and len(duties) < rules.max_duties:
                    yield from onward((*duties, (leg,)), first, flight)

    for leg, flight in legs.items():
        if leg[1] == 0:
            yield from onward(((leg,),), flight, flight)


def legal_pairings(evaluator):
    settings, to_crew = evaluator.settings, evaluator.schedule.by_id
    owners = [(base, "") for base in settings.bases]
    owners += [(crew.base, crew.name) for crew in settings.practice.carried_in]
    legal = []
    for chain in chains(evaluator):
        roles = [(False, True) if id in to_crew else (True,) for duty in chain for id, _ in duty]
        for base, crew in owners:
            for deadheads in map(iter, product(*roles)):
                duties = tuple(
                    tuple(Leg(id, next(deadheads), week) for id, week in duty) for duty in chain
                )
                judged = evaluator.judge_afresh(Pairing(base, duties, crew))
                broken, operated = {each.rule for each in judged.violations}, judged.operated
                if broken & {"continuity", "starts_at_base", "ends_at_base"}:
                    break  # whichever legs are deadheads
                if not broken and (operated or crew) and len(set(operated)) == len(operated):
                    legal.append(judged)
    return legal


def true_ranges(pairings, model):
    costs = [pairing.bill.total - pairing.bill.ride for pairing in pairings] or [0]
    robustness = [pairing.robustness(model) for pairing in pairings] or [0]
    return Ranges((min(costs), max(costs)), (min(robustness), max(robustness)))


class BruteForce:
    def __init__(self, schedule, settings):
        self.evaluator = Evaluator(schedule, settings)
        self.settings, self.model = self.evaluator.settings, settings.objective.model
        self.pairings = legal_pairings(self.evaluator)
        self.ranges = true_ranges(self.pairings, self.model)
        self.coverable = {flight for pairing in self.pairings for flight in pairing.operated}

    def optimum(self, ranges=None, kept=(), key=None, bonus=0):
        """The least objective, or inf. Each key in `kept` earns the bonus once."""
        settings, model = self.settings, self.model
        scale = weights(settings, ranges or self.ranges)
        locked = [self.evaluator.judge(pairing) for pairing in settings.requests.locked]
        trip_home = scale.cost * settings.costs.positioning
        # Of pairings that no limit on a plan can tell apart, only the best matters.
        alike, tokens = {}, {each: f"kept {number}" for number, each in enumerate(kept)}
        for judged in sorted(self.pairings, key=lambda each: each.objective(model, scale)):
            pairing, value = judged.pairing, judged.objective(model, scale)
            counted = judged.counted if settings.plan_limits else pairing.base
            needs = frozenset([*judged.operated, *filter(None, [pairing.crew])])
            alike.setdefault((needs, counted), (value, needs, pairing))
            if kept and (token := tokens.get(key(pairing))):
                alike.setdefault(
                    (needs | {token}, counted), (value - bonus, needs | {token}, pairing)
                )
        crews = {crew.name for crew in settings.practice.carried_in}

        @cache
        def choices(left):
            first = min(left)
            home = [(trip_home, frozenset([first]), None)] if first in crews else []
            unearned = [(0, frozenset([first]), None)] if first in tokens.values() else []
            return (
                home
                + unearned
                + [each for each in alike.values() if first in each[1] and each[1] <= left]
            )

        @cache
        def least_without_limits(left):
            if not left:
                return 0.0
            return min(
                (value + least_without_limits(left - needs) for value, needs, _ in choices(left)),
                default=inf,
            )

        def least(left, chosen, so_far, best):
            if so_far + least_without_limits(left) >= best:
                return best
            if not left:
                plan = Plan((*settings.requests.locked, *filter(None, chosen)), settings)
                broken = {each.rule for each in self.evaluator.evaluate(plan).violations}
                return best if broken - {"covered"} else so_far
            for value, needs, pairing in choices(left):
                best = least(left - needs, (*chosen, pairing), so_far + value, best)
            return best

        taken = {need for p in locked for need in (*p.operated, p.pairing.crew)}
        left = frozenset({*self.coverable, *crews, *tokens.values()} - taken)
        return least(left, (), sum(pairing.objective(model, scale) for pairing in locked), inf)

"""The true optimum of a tiny schedule, from the evaluator alone: no part of the solver is used."""

from functools import cache
from math import inf

from crewdesk.model.evaluation.evaluator import Evaluator
from crewdesk.model.evaluation.objective import Ranges, weights
from crewdesk.model.pairing import Leg, Pairing
from crewdesk.model.rules.violations import why_unflyable


def legal_pairings(evaluator):
    """Every way to chain flights, cut the chain into duties, and give it a base or a crew."""
    settings = evaluator.settings
    flights = [f for f in evaluator.schedule.flights if not why_unflyable(f, settings)]
    owners = [(base, "") for base in settings.bases]
    owners += [(crew.base, crew.name) for crew in settings.practice.carried_in]

    def chains(duties, last):
        yield duties
        for flight in flights:
            gap = flight.departs - last.arrives
            if flight.origin == last.destination and gap >= 0:
                leg = Leg(flight.id)
                if gap <= settings.rules.max_sit:
                    yield from chains((*duties[:-1], (*duties[-1], leg)), flight)
                if gap >= settings.rules.min_rest:
                    yield from chains((*duties, (leg,)), flight)

    judged = (
        evaluator.judge(Pairing(base, duties, crew))
        for first in flights
        for duties in chains(((Leg(first.id),),), first)
        for base, crew in owners
    )
    return [pairing for pairing in judged if not pairing.violations]


def true_ranges(pairings, model):
    costs = [pairing.bill.total for pairing in pairings]
    robustness = [pairing.robustness(model) for pairing in pairings]
    return Ranges((min(costs), max(costs)), (min(robustness), max(robustness)))


def optimum(schedule, settings, keep_bonus=None):
    """The least objective, or inf if no plan is legal. `keep_bonus` is earned once by a route."""
    evaluator = Evaluator(schedule, settings)
    settings, model = evaluator.settings, settings.objective.model
    pairings = legal_pairings(evaluator)
    scale = weights(settings, true_ranges(pairings, model) if pairings else None)
    ride, trip_home = scale.cost * settings.costs.ride, scale.cost * settings.costs.positioning
    locked = [evaluator.judge(pairing) for pairing in settings.requests.locked]
    block = {f.id: f.block for f in schedule.flights if not why_unflyable(f, settings)}
    shares = settings.practice.base_shares
    keep_bonus = keep_bonus or {}

    def operating(left, pairing):
        """The sets of open flights that it could operate, among them the first one open."""
        aboard = [leg.id for leg in pairing.pairing.legs if leg.id in left]
        if not shares:
            return [frozenset(aboard)]
        subsets = [frozenset([min(left)])]
        for flight in aboard:
            subsets += [subset | {flight} for subset in subsets if flight not in subset]
        return subsets

    @cache
    def least(left, crews, flown):
        if not left:
            fair = all(
                share.lowest - 1e-9 <= minutes / sum(block.values()) <= share.highest + 1e-9
                for share, minutes in zip(shares.values(), flown, strict=True)
            )
            return trip_home * len(crews) if fair else inf
        best = inf
        for pairing in taking[min(left)]:
            crew, legs = pairing.pairing.crew, len(pairing.pairing.legs)
            if crew and crew not in crews:
                continue
            value = pairing.objective(model, scale) - keep_bonus.get(pairing.pairing.route, 0)
            for operated in operating(left, pairing):
                minutes = sum(block[flight] for flight in operated)
                after = tuple(
                    before + minutes * (base == pairing.pairing.base)
                    for base, before in zip(shares, flown, strict=True)
                )
                rest = least(left - operated, crews - {crew}, after)
                best = min(best, value + ride * (legs - len(operated)) + rest)
        return best

    taking = {name: [p for p in pairings if Leg(name) in p.pairing.legs] for name in block}
    operated = {leg.id for p in locked for leg in p.pairing.legs if not leg.deadhead}
    crews = {crew.name for crew in settings.practice.carried_in} - {p.pairing.crew for p in locked}
    flown = tuple(sum(p.tally.block_minutes for p in locked if p.timed.base == b) for b in shares)
    rest = least(frozenset(block) - operated, frozenset(crews), flown)
    return rest + sum(pairing.objective(model, scale) for pairing in locked)

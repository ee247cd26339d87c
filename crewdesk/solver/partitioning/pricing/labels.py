"""A pairing in the making: one more duty by the model's rules, and the price of a finished one."""

from typing import Any, NamedTuple

from crewdesk.model.own_rules.running.charges import (
    duty_charge,
    least_pairing_charge,
    meets,
    pairing_charge,
)
from crewdesk.model.pay.credit import credit_of_days, credit_terms, paid_from
from crewdesk.model.rules.clocks import base_day, last_day
from crewdesk.solver.arrays import NEVER, NONE, Floats, Ints, Records, record
from crewdesk.solver.compiling import step
from crewdesk.solver.partitioning.network.assessing import additive_credit
from crewdesk.solver.partitioning.network.judging import (
    chance_of_time_out,
    fly_duty,
    keeps_duty_rules,
    keeps_end_rules,
    keeps_rules_along,
)
from crewdesk.solver.partitioning.network.layout import Delays, Network
from crewdesk.solver.partitioning.pricing import mixes
from crewdesk.solver.partitioning.pricing.completions import Horizon, Pricing, price_of_days
from crewdesk.solver.partitioning.pricing.lanes import Lanes, load

# The totals of a pairing up to one of its duties. Its resources are in the trip's DutyState.
LABEL = record(
    cost="f8",  # but for credit and per diem, and less the pay for block time
    robustness="f8",
    time_outs="f8",
    earned="f8",  # the duals of its flights
    credit="f8",
    flying="f8",
    hotel="f8",  # this and the next two are of the rest after it
    rest_cost="f8",
    rest_delay="f8",
    operated="i4",
    size="i4",
    extremes="i4",
    duty="i4",
    key="i4",  # the row that answers for it in a proof: its crew's, or its first flight's
    crew="i4",
)
# The columns of FoundPairings.measures.
COST, ROBUSTNESS, TIME_OUTS, EXTREME, SIZE, BLOCK, MEETS, FIRST_DAY, LAST_DAY = range(9)
MEASURES = LAST_DAY + 1


class FoundPairings(NamedTuple):
    legs: Ints  # [pairing, duty, position]
    base: Ints
    crew: Ints
    measures: Floats


class Flying(NamedTuple):
    """What the search reads besides the graph, and its scratch space."""

    network: Network
    delays: Delays
    program: Any
    remembered: Records
    labels: Records  # [duties so far]
    has_own_rules: bool


@step
def begin(label: Any, cost: float, crew: int, key: int) -> None:
    label.cost, label.crew, label.key = cost, crew, key
    label.robustness = label.time_outs = label.earned = label.credit = label.flying = 0.0
    label.rest_cost = label.rest_delay = 0.0
    label.operated = label.size = label.extremes = 0


@step
def key_of(pricing: Pricing, before: Any, duty: int) -> int:
    """NONE until the pairing has operated a flight."""
    key, position = before.key, 0
    while key == NONE and position < pricing.duties.facts[duty].size:
        key, position = pricing.row_of[pricing.duties.legs[duty, position]], position + 1
    return int(key)


@step
def extend(pricing: Pricing, flying: Flying, depth: int, duty: int) -> bool:
    """Make this the pairing's duty number `depth`. False if that breaks a rule."""
    trip, network, facts = pricing.trip, flying.network, pricing.duties.facts[duty]
    state = fly_duty(trip, depth, network.legs, pricing.duties, duty)
    read = trip, state
    if not (keeps_rules_along(network.in_force, read) and keeps_duty_rules(network.in_force, read)):
        return False
    charge = duty_charge(flying.program, trip, state) if flying.has_own_rules else 0.0
    before, label = flying.labels[depth - 1], flying.labels[depth]
    label.duty, label.crew, label.key = duty, before.crew, key_of(pricing, before, duty)
    label.cost = before.cost + before.rest_cost + facts.cost + charge
    label.robustness = before.robustness + before.rest_delay + pricing.robustness[duty]
    label.time_outs = before.time_outs + chance_of_time_out(flying.delays, trip, state)
    label.extremes = before.extremes + pricing.extreme[duty]
    label.credit = before.credit + additive_credit(network.tariff, trip, state)
    label.flying, label.operated = before.flying + facts.flying, before.operated + facts.operated
    label.size, label.earned = before.size + facts.size, before.earned
    for position in range(facts.size):
        label.earned += pricing.duals[pricing.row_of[pricing.duties.legs[duty, position]]]
    return bool(charge < NEVER)


@step
def _plain_value(pricing: Pricing, label: Any) -> float:
    prices = pricing.prices
    value = prices.cost * label.cost + prices.robustness * label.robustness - label.earned
    value += prices.time_out * label.time_outs + prices.leg * label.size
    return float(value + prices.block * label.operated)


@step
def lanes_so_far(
    pricing: Pricing, flying: Flying, horizon: Horizon, depth: int, start: Lanes
) -> Lanes:
    """`start` is what `leaving` or `carrying_on` gave."""
    trip, prices, pay = pricing.trip, pricing.prices, pricing.tariff.pay
    label, state, mix = flying.labels[depth], trip.duties[depth], pricing.prices.mixes
    value = _plain_value(pricing, label) + prices.extreme_share * label.extremes
    if flying.has_own_rules:
        ends_on = max(horizon.day, base_day(trip, state, state.began))
        least = least_pairing_charge(flying.program, trip, state, ends_on)
        value += NEVER if least == NEVER else prices.cost * least
    by_day = label.flying
    if pay.least_day_credit:  # days that are over can get no more flying
        today = min(base_day(trip, state, state.release + state.rest_owed), horizon.day + 1)
        added = credit_of_days(
            pay, trip, state, base_day(trip, state, trip.duties[1].report), today
        )[1]
        by_day += max(0.0, added - trip.limits.day_ends)
    paid = load(mix, mixes.CREDIT) * label.credit + load(mix, mixes.FLYING) * by_day
    return start + paid + load(mix, mixes.DUTY) * depth + load(mix, mixes.LEG) * label.size + value


@step
def finish(pricing: Pricing, flying: Flying, depth: int, measures: Floats) -> float:
    """The reduced cost of the pairing if it ends here, or NEVER. Fills in its measures."""
    trip, tariff, prices = pricing.trip, pricing.tariff, pricing.prices
    label, state = flying.labels[depth], trip.duties[depth]
    if label.key == NONE or not keeps_end_rules(flying.network.in_force, (trip, state)):
        return NEVER
    cost = tariff.per_diem * (state.release - paid_from(trip))
    cost += tariff.positioning if state.destination != state.base else 0.0
    if tariff.credit:
        cost += tariff.credit * max(credit_terms(tariff.pay, trip, state))
    met = 0
    if flying.has_own_rules:
        cost += pairing_charge(flying.program, trip, state)
        met = meets(flying.program, trip, state)
    if cost == NEVER:
        return NEVER
    first_day = base_day(trip, state, state.began if label.crew == NONE else trip.duties[0].release)
    final_day = max(first_day, last_day(trip, state))
    measures[COST], measures[ROBUSTNESS] = label.cost + cost, label.robustness
    measures[TIME_OUTS], measures[EXTREME] = label.time_outs, label.extremes > 0
    measures[SIZE], measures[BLOCK], measures[MEETS] = label.size, label.operated, met
    measures[FIRST_DAY], measures[LAST_DAY] = first_day, final_day
    value = _plain_value(pricing, label) + prices.cost * cost + prices.extreme * measures[EXTREME]
    value += prices.pairing + price_of_days(prices, first_day, final_day)
    for bit in range(len(prices.meets)):
        value += prices.meets[bit] * (met >> bit & 1)
    return float(value + (0.0 if label.crew == NONE else prices.crews[label.crew]))


@step
def keep(pricing: Pricing, flying: Flying, depth: int, found: FoundPairings, slot: int) -> None:
    """The measures are in the last row of `found`, where `finish` left them."""
    found.base[slot], found.crew[slot] = pricing.crews.base, flying.labels[depth].crew
    for measure in range(MEASURES):
        found.measures[slot, measure] = found.measures[-1, measure]
    for duty in range(found.legs.shape[1]):
        for position in range(found.legs.shape[2]):
            is_flown = duty < depth
            leg = pricing.duties.legs[flying.labels[duty + 1].duty, position] if is_flown else NONE
            found.legs[slot, duty, position] = leg

"""Listing every legal duty, and working out what each one costs."""

from typing import Any

from crewdesk.model.rules.sits import changes_tail
from crewdesk.solver.arrays import NONE, Ints
from crewdesk.solver.compiling import kernel, step
from crewdesk.solver.covering.network.layout import Duties, Network, Terms


@kernel
def list_duties(network: Network, terms: Terms, legs: Ints, path: Ints) -> int:
    """Fill `legs` with all legal duties. Returns their number, or NONE if they do not fit.

    `path` is scratch: for each position in the duty, its flight, next sit to try, and block so far.
    """
    flights, found = network.flights, 0
    at, next_sit, block = path[0], path[1], path[2]
    for first in range(len(flights)):
        band, departs = flights[first].band, flights[first].departs
        depth, flight = 0, first
        while flight != NONE:
            span = flights[flight].arrives - departs
            flown = flights[flight].arrives - flights[flight].departs
            flown += block[depth - 1] if depth else 0
            if span <= terms.longest_prefix[band, depth] and flown <= terms.most_flying[band]:
                at[depth], block[depth] = flight, flown
                next_sit[depth] = network.sits_of[flight]
                depth += 1
                if span <= terms.longest_span[band, depth - 1]:
                    if found == len(legs):
                        return NONE
                    for position in range(legs.shape[1]):
                        legs[found, position] = at[position] if position < depth else NONE
                    found += 1
            depth, flight = _next_flight(network, at, next_sit, depth, legs.shape[1])
    return found


@step
def _next_flight(
    network: Network, at: Ints, next_sit: Ints, depth: int, most_flights: int
) -> tuple[int, int]:
    """Back up to the deepest position with a sit left to try, and take that sit."""
    depth = min(depth, most_flights - 1)
    while depth and next_sit[depth - 1] == network.sits_of[at[depth - 1] + 1]:
        depth -= 1
    if not depth:
        return 0, NONE
    next_sit[depth - 1] += 1
    return depth, int(network.sits[next_sit[depth - 1] - 1])


@step
def sit_cost(terms: Terms, before: Any, after: Any) -> float:
    change = terms.aircraft_change_cost if changes_tail(before, after) else 0.0
    return float(terms.waiting_cost[after.departs - before.arrives] + change)


@kernel
def describe_duties(network: Network, terms: Terms, duties: Duties) -> None:
    """From each duty's legs, fill in its size, last flight, block, span and cost."""
    flights = network.flights
    for duty in range(len(duties.legs)):
        legs = duties.legs[duty]
        size, block, cost = 0, 0, 0.0
        while size < len(legs) and legs[size] != NONE:
            flight = flights[legs[size]]
            block += flight.arrives - flight.departs
            if size:
                cost += sit_cost(terms, flights[legs[size - 1]], flight)
            size += 1
        span = flights[legs[size - 1]].arrives - flights[legs[0]].departs
        cost += terms.guarantee_rate * max(0, terms.guarantee_minutes - block)
        cost += terms.per_diem * (terms.briefing + span + terms.debriefing)
        duties.size[duty], duties.last[duty] = size, legs[size - 1]
        duties.block[duty], duties.span[duty], duties.cost[duty] = block, span, cost

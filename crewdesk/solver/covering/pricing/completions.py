"""The backward pass of pricing: the least reduced cost with which a pairing can be completed.

It keeps to the limits on duties and flights in a pairing, and to one latest landing. It ignores the
longer rests and each start's own time away, so it is a lower bound, and the search does the rest.
"""

from typing import NamedTuple

from crewdesk.solver.arrays import NEVER, NONE, Floats
from crewdesk.solver.compiling import kernel, step
from crewdesk.solver.covering.network.layout import Duties, Network, PieceValues, Terms


class Completions(NamedTuple):
    """A lane is a base and a state: base × states + state. Lanes are updated as one vector."""

    opening: Floats  # [flight, lane]: from a duty that opens with the flight
    closing: Floats  # [flight, size - 1, lane]: after a duty of that size, begun in that lane
    block_price: Floats  # [lane]
    onward: Floats  # [lane]: scratch


class Horizon(NamedTuple):
    first: int  # the table is filled for the flights from this one
    stop: int  # up to this, the first that leaves after `lands_by`
    lands_by: int


@step
def reduced_cost(duties: Duties, prices: PieceValues, duals: Floats, duty: int) -> float:
    value = prices.duty[duty]
    for position in range(duties.legs.shape[1]):
        value -= duals[duties.legs[duty, position]]
    return float(value)


@kernel
def fill_completions(
    network: Network,
    terms: Terms,
    duties: Duties,
    prices: PieceValues,
    duals: Floats,
    table: Completions,
    horizon: Horizon,
) -> None:
    lanes = len(table.onward)
    for flight in range(horizon.stop - 1, horizon.first - 1, -1):
        _fill_closing(network, terms, prices, table, flight, horizon.stop)
        longest = horizon.lands_by - network.flights[flight].departs
        best = table.opening[flight]
        best[:] = NEVER
        for duty in range(duties.of[flight], duties.of[flight + 1]):
            if duties.span[duty] > longest:
                continue
            value, block = reduced_cost(duties, prices, duals, duty), duties.block[duty]
            after = table.closing[duties.last[duty], duties.size[duty] - 1]
            for lane in range(lanes):
                best[lane] = min(best[lane], value + block * table.block_price[lane] + after[lane])


@step
def _fill_closing(
    network: Network, terms: Terms, prices: PieceValues, table: Completions, flight: int, stop: int
) -> None:
    onward, arrives = table.onward, network.flights[flight].arrives
    onward[:] = NEVER
    for rest in range(network.rests_of[flight], network.rests_of[flight + 1]):
        following = network.rests[rest]
        if following >= stop:
            break
        value = prices.layover[network.flights[following].departs - arrives]
        after = table.opening[following]
        for lane in range(len(onward)):
            onward[lane] = min(onward[lane], value + after[lane])
    sizes, states = terms.next_state.shape
    for base in range(prices.end.shape[1]):
        end, hotel = prices.end[flight, base], prices.hotel[flight, base]
        for size in range(sizes):
            for state in range(states):
                following = terms.next_state[size, state]
                if following == NONE:  # the duty has more flights than are left
                    value = NEVER
                elif following == states:  # nothing is left for another duty
                    value = end
                else:
                    value = min(end, hotel + onward[base * states + following])
                table.closing[flight, size, base * states + state] = value

"""A valuation spread over the pieces of a pairing: its start, duties, rests and end."""

import numpy as np

from crewdesk.solver.arrays import NEVER, Floats
from crewdesk.solver.covering.network.layout import Duties, Network, PieceValues
from crewdesk.solver.covering.pricing.valuation import Valuation


def piece_values(network: Network, duties: Duties, valuation: Valuation) -> PieceValues:
    terms, weights = valuation.terms, valuation.weights
    robustness, extreme = valuation.measure(network.flights, duties.legs)
    extreme_share = weights.extreme / terms.most_duties
    duty = weights.cost * duties.cost + valuation.leg_price * duties.size
    duty += weights.robustness * robustness + extreme_share * extreme
    return PieceValues(
        duty=duty,
        extreme_duty=extreme,
        layover=weights.cost * terms.layover_cost,
        start=weights.cost * network.starts["cost"] + weights.pairing,
        end=_weighed(network.end_cost, weights.cost),
        hotel=_weighed(network.hotel_cost, weights.cost),
        extreme=weights.extreme,
        extreme_share=extreme_share,
    )


def _weighed(costs: Floats, weight: float) -> Floats:
    """What is forbidden stays so under a weight of zero, or a negative one."""
    return np.multiply(costs, weight, out=costs.copy(), where=costs != NEVER)

"""A model's objective, applied to duties and columns."""

from dataclasses import dataclass

import numpy as np

from crewdesk.model.evaluation.objective import Weights
from crewdesk.model.settings.settings import ModelName
from crewdesk.solver.arrays import NONE, Flags, Floats, Ints, Records
from crewdesk.solver.covering.network.layout import Terms
from crewdesk.solver.master.columns import Columns
from crewdesk.solver.robustness.layout import Spread
from crewdesk.solver.robustness.measures import measure


@dataclass(frozen=True)
class Valuation:
    """Charging every leg as a deadhead, less one a flight, makes the master a covering problem.

    Likewise every carried-in crew is charged its trip home, and a column that uses it saves that.
    """

    model: ModelName
    weights: Weights
    terms: Terms
    spread: Spread
    ride: float  # this and the next are costs, not yet weighted
    trip_home: float

    @property
    def leg_price(self) -> float:
        return self.weights.leg + self.weights.cost * self.ride

    def measure(self, flights: Records, legs: Ints) -> tuple[Floats, Flags]:
        """Each duty's robustness cost, and whether it has an extreme case."""
        return measure(flights, self.terms.sits, self.spread, self.model, legs)

    def values(self, flights: Records, legs: Ints, cost: Floats, crew: Ints) -> Floats:
        """The value of whole pairings."""
        weights = self.weights
        robustness, extreme = self.measure(flights, legs.reshape(-1, legs.shape[2]))
        return np.asarray(
            weights.cost * cost
            + weights.robustness * robustness.reshape(legs.shape[:2]).sum(axis=1)
            + weights.extreme * extreme.reshape(legs.shape[:2]).any(axis=1)
            + self.leg_price * np.count_nonzero(legs != NONE, axis=(1, 2))
            + weights.pairing
            - weights.cost * self.trip_home * (crew != NONE)
        )

    def full_cost(self, columns: Columns) -> Floats:
        """The columns' value under the Base model."""
        saved: Floats = self.trip_home * (columns.crew != NONE)
        return columns.cost + self.ride * columns.sizes - saved

"""A model's objective, applied to duties and columns."""

from dataclasses import dataclass

import numpy as np

from crewdesk.model.evaluation.objective import Weights
from crewdesk.model.settings.settings import ModelName
from crewdesk.solver.columns import Columns
from crewdesk.solver.kernels import layout
from crewdesk.solver.kernels.layout import NONE, Flags, Floats, Ints, Records, Spread, Terms
from crewdesk.solver.kernels.robustness import measure_at_means, measure_expected_waits

MODEL_CODES: dict[ModelName, int] = {
    "base": layout.BASE,
    "rcpn": layout.RCPN,
    "rcpt": layout.RCPT,
    "risk": layout.RISK,
}


@dataclass(frozen=True)
class Goal:
    """Charging every leg as a ride, less one ride a flight, makes the master a covering problem.

    Likewise every carried-in crew is charged its trip home, and a column that uses it saves that.
    """

    model: ModelName
    weights: Weights
    terms: Terms
    spread: Spread
    ride: float  # this and the next are costs, not yet weighted
    trip_home: float
    credit_mix: tuple[float, float, float] = (1.0, 0.0, 0.0)
    whole_credit: bool = True  # if not, only the mix is paid: never more, and easy to bound

    @property
    def leg_price(self) -> float:
        return self.weights.leg + self.weights.cost * self.ride

    @property
    def is_additive(self) -> bool:
        """Whether a pairing's cost is just the sum of its pieces'."""
        return not (self.whole_credit and self.terms.block_credit)

    def measure(self, flights: Records, legs: Ints) -> tuple[Floats, Flags]:
        """Each duty's robustness cost, and whether it has an extreme case."""
        robustness, extreme = np.zeros(len(legs)), np.zeros(len(legs), dtype=bool)
        if self.model != "base":
            code = MODEL_CODES[self.model]
            measure_at_means(flights, self.terms, code, legs, robustness, extreme)
        if self.model == "risk":
            held = np.zeros((legs.shape[1], 2, len(self.spread.edges) + 1))
            measure_expected_waits(flights, self.terms, self.spread, legs, robustness, held)
        return robustness, extreme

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

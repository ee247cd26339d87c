"""A plan flown thousands of times, each flight with overruns drawn from its own distribution."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from crewdesk.delays.simulation.crews_alone import CrewsAlone, Numbered, fly_crews_alone
from crewdesk.delays.simulation.draws import drawn
from crewdesk.delays.simulation.fragile import plan_connections
from crewdesk.delays.simulation.network import Network, fly_network
from crewdesk.model.delays.scores import Floats, duty_shape, network_shape
from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.schedule.flights import Schedule

RUNS = 5000
FEWEST_RUNS, MOST_RUNS = 100, 100_000
_USUAL_FLIGHTS_FLOWN = 10_000_000


def usual_runs(schedule: Schedule) -> int:
    """Fewer for a large schedule, whose totals are steadier."""
    flights = (schedule.source or schedule).flights
    if not any(flight.overrun.sd for flight in flights):
        return FEWEST_RUNS  # which are all the same
    return max(5 * FEWEST_RUNS, min(RUNS, round(_USUAL_FLIGHTS_FLOWN // len(flights), -2)))


class Spread(NamedTuple):
    """A total of the whole schedule, over the runs."""

    mean: float
    low: float  # low and high: the 95% confidence interval of the mean
    high: float
    p5: float
    p95: float

    @classmethod
    def of(cls, totals: Floats) -> Self:
        mean = float(totals.mean())
        error = 1.96 * float(totals.std(ddof=1)) / math.sqrt(len(totals))
        p5, p95 = map(float, np.percentile(totals, [5, 95]))
        return cls(mean, max(0.0, mean - error), mean + error, p5, p95)


class Breaches(NamedTuple):
    """How often lateness breaks one rule."""

    mean: float  # duties, or rests, in a run
    chance_each: float
    chance_any: float  # of at least one in a run

    @classmethod
    def of(cls, totals: Floats, among: int) -> Self:
        mean = float(totals.mean())
        return cls(mean, mean / (among or 1), float((totals > 0).mean()))


@dataclass(frozen=True, eq=False)
class Simulation:
    """Each part is flown when first read. With one seed, a flight draws the same in every plan."""

    evaluation: Evaluation
    runs: int = RUNS
    seed: int = 0

    @cached_property
    def network(self) -> Network:
        schedule = self.evaluation.schedule
        shape = network_shape(schedule, self.evaluation.settings)
        return fly_network(self.evaluation, drawn(schedule, shape, self.runs, self.seed), self.runs)

    @cached_property
    def crews_alone(self) -> CrewsAlone:
        schedule = self.evaluation.schedule
        overruns = drawn(schedule, duty_shape(schedule), self.runs, self.seed)
        return fly_crews_alone(self.evaluation, overruns, self.runs)

    @cached_property
    def connections(self) -> Numbered:
        """As the timeline marks them, whatever the runs and the seed."""
        return plan_connections(self.evaluation)

    def of_duties(self, totals: Floats) -> Breaches:
        return Breaches.of(totals, self.evaluation.tally.duties)

    def of_rests(self, totals: Floats) -> Breaches:
        rests = sum(len(pairing.timed.duties[1:]) for pairing in self.evaluation.pairings)
        return Breaches.of(totals, rests)

    @property
    def figures(self) -> dict[str, object]:
        network, alone = self.network, self.crews_alone
        measures: dict[str, Spread | Breaches] = {
            "held_flights": Spread.of(alone.held_flights),
            "held_minutes": Spread.of(alone.held_minutes),
            "duties_over_limit": self.of_duties(alone.duties_over_limit),
            "short_rests": self.of_rests(alone.short_rests),
            "knock_on_minutes": Spread.of(network.knock_on_minutes),
            "aircraft_alone_minutes": Spread.of(network.aircraft_alone_minutes),
            "crew_caused_minutes": Spread.of(network.crew_caused_minutes),
            "late_flights": Spread.of(network.late_flights),
            "crew_caused_late_flights": Spread.of(network.crew_caused_late_flights),
            "time_outs": self.of_duties(network.time_outs),
            "rests_cut_short": self.of_rests(network.short_rests),
        }
        spelt_out = {name: measure._asdict() for name, measure in measures.items()}
        return {"runs": self.runs, "seed": self.seed, **spelt_out}

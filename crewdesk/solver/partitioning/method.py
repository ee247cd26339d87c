"""A schedule and its settings as a partitioning problem. All models of a comparison share one."""

from collections.abc import Iterable, Sequence

import numpy as np

from crewdesk.model.evaluation.evaluator import Evaluator
from crewdesk.model.evaluation.judge import JudgedPairing
from crewdesk.model.evaluation.objective import Weights
from crewdesk.model.pairing import Pairing
from crewdesk.model.settings.settings import ModelName
from crewdesk.solver.arrays import NONE, Flags
from crewdesk.solver.partitioning.master_problem import Problem, Trips
from crewdesk.solver.partitioning.network.build import Timetable, no_delays
from crewdesk.solver.partitioning.network.duties import (
    growth_misses_nothing,
    judged_duties,
    listing,
)
from crewdesk.solver.partitioning.pricing.labels import MEASURES, FoundPairings
from crewdesk.solver.partitioning.pricing.sifting import DutySupply
from crewdesk.solver.partitioning.side_rows import Workload, days_around, side_rows
from crewdesk.solver.partitioning.threads import Threads

MOST_WITNESSES = 30  # once so many flights prove coverable, pricing is left to try the rest
THREADS = 2  # fixed, so that the plan does not depend on the machine's cores


class TooFewAirports(Exception):
    """Some flight can be covered only by deadheads to these, so the method must start again."""

    def __init__(self, airports: frozenset[str]) -> None:
        super().__init__(airports)
        self.airports = airports


class Partitioning:
    def __init__(self, evaluator: Evaluator, also_via: frozenset[str] = frozenset()) -> None:
        """The settings' objective is unused. There is a flight to crew.

        `also_via` are airports to which deadheads may go though the settings would leave them out.
        """
        self.also_via = also_via
        self.evaluator, self.settings = evaluator, evaluator.settings
        self.timetable = timetable = Timetable(evaluator.judge_afresh, also_via)
        self.flights = timetable.legs.to_crew
        self.locked = [evaluator.judge(pairing) for pairing in self.settings.requests.locked]
        self.threads = Threads([timetable.pad() for _ in range(THREADS)])
        self._listing = listing(timetable, self.threads)
        self._blocks = np.array([flight.block for flight in self.flights])
        legs, away = timetable.legs.records, self.settings.rules.max_time_away
        self._days = days_around(int(legs["departs"].min()), int(legs["arrives"].max()), away)
        operated = {flight for locked in self.locked for flight in locked.operated}
        self.to_cover = np.array([flight.id not in operated for flight in self.flights])

    def supply(self, model: ModelName) -> DutySupply:
        delays = self.timetable.delays if model == "risk" else no_delays()
        duties, deadheads = self._listing
        listed = duties and judged_duties(self.timetable, duties, model, delays, self.threads)
        can_bound = bool(listed) or growth_misses_nothing(self.timetable, model)
        return DutySupply(self.timetable, model, delays, listed, deadheads, can_bound, self._days)

    def ruled_out(self, flights: Flags) -> Flags:
        """Those that the evaluator proves uncoverable, which it does sooner than pricing."""
        ruled_out, find, coverable = np.zeros_like(flights), self.evaluator.coverability.find, 0
        for flight in np.flatnonzero(flights):
            if coverable < MOST_WITNESSES:
                ruled_out[flight] = find(self.flights[flight]).is_ruled_out
            else:
                ruled_out[flight] = bool(
                    self.evaluator.coverability.why_not_at_a_glance(self.flights[flight])
                )
            coverable += not ruled_out[flight]
        return ruled_out

    def witnesses(self, model: ModelName, problem: Problem, flights: Flags) -> Trips:
        """The evaluator's own search for a pairing goes on where the solver's is narrowed."""
        find, known = self.evaluator.coverability.find, self.evaluator.schedule.any_by_id
        found = [find(self.flights[flight]).pairing for flight in np.flatnonzero(flights)]
        pairings = [pairing for pairing in found if pairing]
        legs = [
            leg for each in pairings for leg in each.legs if self.timetable.legs.number(leg) == NONE
        ]
        airports = {
            end for leg in legs for end in (known[leg.id].origin, known[leg.id].destination)
        }
        if not airports <= self.also_via:
            raise TooFewAirports(self.also_via | airports)
        return self.columns(model, problem, pairings)

    def problem(
        self, model: ModelName, weights: Weights, is_open: Flags, change_price: float = 0.0
    ) -> Problem:
        work = Workload(
            self.locked, int(self._blocks[is_open].sum()), float(self._blocks.mean()), self._days
        )
        side, unit = side_rows(self.settings, work), self._unit(model, weights)
        problem = Problem(
            need=np.append(is_open, side["need"]),
            penalty=np.empty(0),
            unit=unit,
            weights=weights,
            trip_home=self.settings.costs.positioning,
            change_price=change_price * (weights.cost or unit / 1000),
            row_of=np.append(self.timetable.legs.records["flight"], np.int32(NONE)),
            departs=np.array([flight.departs for flight in self.flights]),
            side=side,
        )
        return problem.with_unit(unit)

    def _unit(self, model: ModelName, weights: Weights) -> float:
        """A guess at a flight's share of the extra cost of a pairing of six flights."""
        costs, tariff, block = (
            self.settings.costs,
            self.timetable.network.tariff,
            float(self._blocks.mean()),
        )
        # No plan pays much more for a sit or a rest than for a pairing of one flight.
        alone = costs.fixed + 2 * costs.positioning + costs.guarantee_rate * costs.guarantee_minutes
        rest = float(np.median(tariff.rest[self.settings.rules.min_rest :]))
        sit = float(tariff.waiting.mean())
        if not self.settings.rules.real_deadheads:
            sit, rest = min(sit, alone), min(rest, alone)
        pairing = costs.fixed + (costs.positioning + costs.ride) / 4 + 2 * rest + 3 * sit
        cost = max(pairing / 6 + (3 * tariff.per_diem + tariff.credit / 20) * block, alone / 1000)
        robustness = 3 * weights.robustness if model == "risk" else 0.0
        return weights.cost * cost + weights.leg + robustness or 1.0

    def unvalued_cost(self, problem: Problem) -> float:
        """What a plan costs beyond its columns: locks, block time and every crew's trip home."""
        block_pay = self.timetable.network.tariff.credit * self._blocks[problem.open].sum()
        trips_home = problem.trip_home * problem.free_crews.sum()
        return float(block_pay + trips_home + sum(locked.bill.total for locked in self.locked))

    def offset(self, model: ModelName, problem: Problem) -> float:
        """What the objective holds beyond the columns' values."""
        weights = problem.weights
        locked = sum(
            each.objective(model, weights) - weights.cost * each.bill.total for each in self.locked
        )
        return locked + weights.cost * self.unvalued_cost(problem)

    def pairings(self, columns: Trips) -> list[Pairing]:
        crews, is_leg = self.settings.practice.carried_in, columns.legs != NONE
        legs = iter(self.timetable.legs.named(columns.legs[is_leg]))
        return [
            Pairing(
                self.settings.bases[base],
                tuple(tuple(next(legs) for _ in range(size)) for size in sizes if size),
                "" if crew == NONE else crews[crew].name,
            )
            for sizes, base, crew in zip(
                is_leg.sum(axis=2).tolist(),
                columns.base.tolist(),
                columns.crew.tolist(),
                strict=True,
            )
        ]

    def columns(
        self, model: ModelName, problem: Problem, pairings: Iterable[Pairing], are_old: bool = False
    ) -> Trips:
        """Those that are legal and could be used. Old ones are worth the price of a change."""
        number = self.timetable.legs.number
        judged = [self.evaluator.judge(pairing) for pairing in dict.fromkeys(pairings)]
        legal = [
            each
            for each in judged
            if not each.violations
            and (each.operated or each.pairing.crew)
            and NONE not in map(number, each.pairing.legs)
        ]
        keeps = np.arange(len(legal), dtype=np.int32) if are_old else None
        columns = problem.valued(self._found(model, legal), keeps)
        return columns[problem.usable(columns)]

    def _found(self, model: ModelName, pairings: Sequence[JudgedPairing]) -> FoundPairings:
        rules, size = self.settings.rules, len(pairings)
        legs = np.full((size, rules.max_duties, rules.max_flights_in_duty), NONE, np.int32)
        found = FoundPairings(
            legs,
            np.empty(size, np.int32),
            np.full(size, NONE, np.int32),
            np.empty((size, MEASURES)),
        )
        crews = [crew.name for crew in self.settings.practice.carried_in]
        for column, judged in enumerate(pairings):
            pairing, block, counted = judged.pairing, judged.tally.block_minutes, judged.counted
            for place, duty in enumerate(pairing.duties):
                legs[column, place, : len(duty)] = list(map(self.timetable.legs.number, duty))
            found.base[column] = self.settings.bases.index(pairing.base)
            found.crew[column] = crews.index(pairing.crew) if pairing.crew else NONE
            found.measures[column] = (
                judged.bill.total - self.timetable.network.tariff.credit * block,
                judged.robustness(model),
                judged.time_outs if model == "risk" else 0.0,
                judged.has_extreme,
                len(pairing.legs),
                block,
                counted.meets,
                counted.days.start,
                counted.days.stop - 1,
            )
        return found

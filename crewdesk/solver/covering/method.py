"""A schedule and its settings as a covering problem. All models of a comparison share one."""

import threading
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.evaluator import Evaluator
from crewdesk.model.evaluation.objective import Range, Ranges, Weights
from crewdesk.model.pairing import Leg, Pairing
from crewdesk.model.settings.settings import ModelName
from crewdesk.solver.arrays import NONE, Flags, Floats
from crewdesk.solver.covering.master_problem import Problem, SideRows
from crewdesk.solver.covering.network.connections import NetworkBuilder
from crewdesk.solver.covering.network.duties import all_duties
from crewdesk.solver.covering.network.terms import most_flights, terms_of
from crewdesk.solver.covering.pricing.ranges import cost_range, robustness_range
from crewdesk.solver.covering.pricing.valuation import Valuation
from crewdesk.solver.master.columns import Columns
from crewdesk.solver.refusals import no_pairing_makes_the_connections
from crewdesk.solver.robustness.layout import spread_of

MOST_TABLE_CELLS = 60_000_000  # of pricing, for each model under way: about 0.5 GB
SHARE_PENALTY, FLIGHT_PENALTY = 20, 10_000  # in the problem's units, for a flight


class Covering:
    def __init__(self, evaluator: Evaluator) -> None:
        """The settings' objective is unused. Some flight is flyable."""
        schedule, settings, rulebook = (
            evaluator.schedule,
            evaluator.settings,
            evaluator.judge_afresh.rulebook,
        )
        self.schedule, self.settings, self.evaluator = schedule, settings, evaluator
        flyable = (
            flight
            for flight in schedule.flights
            if not self.evaluator.coverability.why_not_alone(flight)
        )
        self.flights = sorted(flyable, key=lambda flight: (flight.departs, flight.id))
        self._numbers = {flight.id: number for number, flight in enumerate(self.flights)}
        self.crews = [crew.name for crew in settings.practice.carried_in]
        self.locked = [self.evaluator.judge(pairing) for pairing in settings.requests.locked]
        self._network = NetworkBuilder(self.flights, rulebook).build()
        allowances = set(np.unique(self._network.starts[["duties", "flights"]]).tolist())
        allowances.add((settings.rules.max_duties, most_flights(settings.rules)))
        self._terms, self._spread = terms_of(rulebook, allowances), spread_of(schedule)
        self._require_room()
        self.duties = all_duties(self._network, self._terms)
        self._cost_range: Range | None = None
        self._ranges: dict[ModelName, Ranges] = {}
        self._ranges_lock = threading.Lock()

    def _require_room(self) -> None:
        sizes, states = self._terms.next_state.shape
        bases = len(self.settings.bases)
        if len(self.flights) * bases * states * (sizes + 3) > MOST_TABLE_CELLS:
            raise InputError(
                f"{len(self.flights):,} flights with {bases} bases are too many under these rules. "
                "Plan fewer days or bases at a time, or allow fewer duties in a pairing."
            )

    def ranges(self, model: ModelName) -> Ranges | None:
        if model not in ("rcpn", "rcpt"):
            return None
        with self._ranges_lock:
            problem = self.problem(model, Weights())
            self._cost_range = self._cost_range or cost_range(problem, self.duties)
            if model not in self._ranges:
                self._ranges[model] = Ranges(
                    self._cost_range, robustness_range(problem, self.duties)
                )
        return self._ranges[model]

    def problem(
        self, model: ModelName, weights: Weights, old_pairings: int = 0, change_price: float = 0.0
    ) -> Problem:
        costs, requests = self.settings.costs, self.settings.requests
        valuation = Valuation(
            model, weights, self._terms, self._spread, costs.ride, costs.positioning
        )
        operated = {flight for locked in requests.locked for flight in locked.operated}
        flown = {locked.crew for locked in requests.locked}
        is_open = np.array([flight.id not in operated for flight in self.flights])
        shares, share_needs = self._share_rows(is_open)
        unit = self._unit(valuation)
        # A required connection may force an extreme case, which must still beat an open flight.
        flight_penalty = FLIGHT_PENALTY * unit + 10 * weights.extreme * bool(requests.required)
        needs_and_penalties = (
            (is_open, flight_penalty),
            ([-float(crew not in flown) for crew in self.crews], flight_penalty),
            (share_needs, SHARE_PENALTY * unit),
            (np.ones(old_pairings), change_price * (weights.cost or unit / 1000)),
        )
        return Problem(
            network=self._network,
            valuation=valuation,
            side=SideRows(len(self.crews), shares, old_pairings),
            need=np.concatenate([need for need, _ in needs_and_penalties], dtype=float),
            penalty=np.concatenate(
                [np.full(len(need), cost) for need, cost in needs_and_penalties]
            ),
            unit=unit,
        )

    def _unit(self, valuation: Valuation) -> float:
        """A guess at a flight's share of a pairing of four duties, each of two flights."""
        costs, weights, terms = self.settings.costs, valuation.weights, self._terms
        block = float(np.mean([flight.block for flight in self.flights]))
        # No plan pays much more for a sit or a rest than for a pairing of one flight.
        alone = costs.fixed + 2 * costs.positioning + costs.guarantee_rate * costs.guarantee_minutes
        sit, rest = np.minimum([terms.waiting_cost.mean(), np.median(terms.layover_cost)], alone)
        pairing = costs.fixed + costs.positioning / 4 + 3 * float(rest)
        pairing += 4 * (float(sit) + terms.per_diem * 4 * block)
        # Leaving a flight open must cost far more than flying it alone.
        cost = max(pairing / 8, 10 * alone / FLIGHT_PENALTY)
        return (
            weights.cost * cost
            + valuation.leg_price
            + 3 * weights.robustness * (valuation.model == "risk")
            or 1.0
        )

    def _share_rows(self, is_open: Flags) -> tuple[Floats, list[float]]:
        """Each limit on a share, as a cap on the open minutes of its base or of all the others."""
        bases = np.array(self.settings.bases)
        to_fly = sum(
            flight.block for flight, left in zip(self.flights, is_open, strict=True) if left
        )
        total = to_fly + sum(locked.tally.block_minutes for locked in self.locked)
        a_flight = total / len(self.flights)
        rows, needs = [], []
        for base, share in self.settings.practice.base_shares.items():
            for capped, most in ((bases == base, share.highest), (bases != base, 1 - share.lowest)):
                names = bases[capped].tolist()
                taken = sum(p.tally.block_minutes for p in self.locked if p.timed.base in names)
                if most < 1:
                    rows.append(capped / -a_flight)
                    needs.append((int(most * total + 1e-7) - taken) / -a_flight)
        return np.reshape(rows, (len(rows), len(bases))), needs

    def offset(self, problem: Problem) -> float:
        """What the objective holds beyond the columns' values."""
        valuation = problem.valuation
        locked = sum(
            pairing.objective(valuation.model, valuation.weights) for pairing in self.locked
        )
        trips_home = -problem.need[problem.crew_rows].sum() * valuation.trip_home
        return float(
            locked + valuation.weights.cost * (trips_home - valuation.ride * problem.open.sum())
        )

    def require_covered(self, left_open: Flags) -> None:
        if left_open.any():
            raise no_pairing_makes_the_connections(
                self.flights[f].id for f in np.flatnonzero(left_open)
            )

    def pairings(self, columns: Columns) -> list[Pairing]:
        """The columns by name, with every leg operated."""
        named = (columns.legs.tolist(), columns.base.tolist(), columns.crew.tolist())
        return [
            Pairing(
                self.settings.bases[base],
                tuple(
                    tuple(Leg(self.flights[flight].id) for flight in duty if flight != NONE)
                    for duty in duties
                    if duty[0] != NONE
                ),
                "" if crew == NONE else self.crews[crew],
            )
            for duties, base, crew in zip(*named, strict=True)
        ]

    def usable(self, pairings: Iterable[Pairing]) -> list[Pairing]:
        """Those that are legal here, and that could be columns."""
        return [
            pairing
            for pairing in pairings
            if not self.evaluator.judge(pairing).violations
            and all(leg.id in self._numbers for leg in pairing.legs)
        ]

    def columns(self, problem: Problem, pairings: Sequence[Pairing]) -> Columns:
        """Usable pairings as columns."""
        rules = self.settings.rules
        legs = np.full((len(pairings), rules.max_duties, rules.max_flights_in_duty), NONE, np.int32)
        base, crew, keeps = np.full((3, len(pairings)), NONE, np.int32)
        cost = np.empty(len(pairings))
        for column, pairing in enumerate(pairings):
            for number, duty in enumerate(pairing.duties):
                legs[column, number, : len(duty)] = [self._numbers[leg.id] for leg in duty]
            base[column] = self.settings.bases.index(pairing.base)
            crew[column] = self.crews.index(pairing.crew) if pairing.crew else NONE
            cost[column] = self.evaluator.judge(pairing).bill._replace(ride=0).total
        return problem.revalued(Columns(legs, base, crew, keeps, cost, cost))

    def at_every_base(self, problem: Problem, columns: Columns) -> Columns:
        """The columns, and each one's flights as a pairing of every other base."""
        moved = (
            replace(pairing, base=base, crew="")
            for pairing in self.pairings(columns)
            for base in self.settings.bases
        )
        return (columns + self.columns(problem, self.usable(moved))).distinct()

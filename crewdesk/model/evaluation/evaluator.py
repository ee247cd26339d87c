"""The one evaluator. Every figure and every "legal" that a person sees comes from here."""

from collections import Counter
from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from typing import Self

from crewdesk.model.evaluation.expected_waits import Shape, expected_waits, shape_of
from crewdesk.model.evaluation.missed_requests import locked_numbers
from crewdesk.model.evaluation.objective import Weights, weights
from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.evaluation.tally import Tally, add_bills, add_tallies, named_figures, tally
from crewdesk.model.evaluation.timed_pairing import State, TimedPairing, time_pairing
from crewdesk.model.pairing import Pairing
from crewdesk.model.pay.bill import bill
from crewdesk.model.rules.violations import Violation, broken_rules, why_unflyable
from crewdesk.model.schedule.flights import Flight, Schedule
from crewdesk.model.settings.costs import Bill
from crewdesk.model.settings.practice import CarriedCrew
from crewdesk.model.settings.settings import ModelName, Objective, Settings
from crewdesk.model.words import count


@dataclass(frozen=True)
class JudgedPairing:
    pairing: Pairing
    timed: TimedPairing  # without flights that the schedule lacks, so it may have no duties
    bill: Bill
    tally: Tally
    violations: tuple[Violation, ...]
    shape: Shape

    @cached_property
    def operated(self) -> tuple[str, ...]:
        """Kept, since every edit counts the crews of every flight again."""
        return self.pairing.operated

    @cached_property
    def expected_waits(self) -> tuple[float, ...]:
        """E(held) for each of `timed.legs`, over the overruns' spread."""
        duties = self.timed.duties
        return tuple(wait for duty in duties for wait in expected_waits(duty.legs, self.shape))

    @property
    def has_extreme(self) -> bool:
        return any(leg.state is State.EXTREME for leg in self.timed.legs)

    def robustness(self, model: ModelName) -> float:
        """The model's `r`: lower is better, and a ride counts like any other leg."""
        legs = self.timed.legs
        if model == "rcpn":
            return sum(leg.affected - (leg.state is State.FREE) for leg in legs)
        if model == "rcpt":
            return -sum(leg.slack for leg in legs)
        return sum(self.expected_waits) if model == "risk" else 0.0

    def objective(self, model: ModelName, weights: Weights) -> float:
        return (
            weights.cost * self.bill.total
            + weights.robustness * self.robustness(model)
            + weights.leg * len(self.timed.legs)
            + weights.pairing
            + weights.extreme * self.has_extreme
        )


@dataclass(frozen=True)
class Uncovered:
    flight: Flight
    reason: str
    unflyable: bool  # no plan could cover it; otherwise this plan left it open


@dataclass(frozen=True)
class Evaluation:
    schedule: Schedule
    plan: Plan
    settings: Settings  # the plan's, with the bases filled in
    pairings: tuple[JudgedPairing, ...]  # in the plan's order; a planner counts them from 1
    sent_home: tuple[CarriedCrew, ...]  # carried-in crews that fly nothing more
    bill: Bill
    tally: Tally
    uncovered: tuple[Uncovered, ...]
    violations: tuple[Violation, ...]  # an open flight is one; an unflyable flight is not

    @property
    def legal(self) -> bool:
        return not self.violations

    @property
    def cost(self) -> float:
        return self.bill.total

    @property
    def figures(self) -> dict[str, float]:
        return named_figures(self.tally, self.bill)

    @cached_property
    def objective(self) -> float | None:
        """None for an RCPN or RCPT plan that does not record its ranges."""
        scale = weights(self.settings, self.plan.ranges)
        if scale is None:
            return None
        model = self.settings.objective.model
        trips_home = scale.cost * self.settings.costs.positioning * len(self.sent_home)
        return trips_home + sum(pairing.objective(model, scale) for pairing in self.pairings)

    @property
    def gap(self) -> float | None:
        if self.objective is None or self.plan.bound is None:
            return None
        return max(0.0, self.objective - self.plan.bound) / (abs(self.objective) or 1)

    @cached_property
    def warning(self) -> str:
        """What must be shown wherever this plan is. Empty if it is legal and covers everything."""
        left_open = sum(not flight.unflyable for flight in self.uncovered)
        counts = (
            (len(self.violations) - left_open, "broken rule"),
            (left_open, "open flight"),
            (len(self.uncovered) - left_open, "unflyable flight"),
        )
        faults = ", ".join(count(number, noun) for number, noun in counts if number)
        return faults if self.legal else f"Not legal: {faults}"


class Evaluator:
    """Judges plans of one schedule under one set of settings.

    It remembers each pairing, so judging a plan again after an edit is quick.
    """

    def __init__(self, schedule: Schedule, settings: Settings) -> None:
        self.schedule = schedule
        self.settings = settings.for_schedule(schedule)
        self._shape = shape_of(schedule.residuals)
        self._judged: dict[Pairing, JudgedPairing] = {}

    def aiming_at(self, objective: Objective) -> Self:
        """The same judge under another objective, on which no pairing's verdict depends."""
        twin = copy(self)
        twin.settings = self.settings.model_copy(update={"objective": objective})
        return twin

    def judge(self, pairing: Pairing) -> JudgedPairing:
        judged = self._judged.get(pairing)
        if judged is None:
            judged = self._judged[pairing] = self._judge(pairing)
        return judged

    def evaluate(self, plan: Plan) -> Evaluation:
        pairings = tuple(map(self.judge, plan.pairings))
        flying = {pairing.crew for pairing in plan.pairings}
        sent_home = tuple(c for c in self.settings.practice.carried_in if c.name not in flying)
        operated = list(chain.from_iterable(pairing.operated for pairing in pairings))
        crewed = set(operated)
        uncovered = self._uncovered_by(crewed)
        violations = (
            *(
                replace(violation, pairing=number)
                for number, pairing in enumerate(pairings, 1)
                for violation in pairing.violations
            ),
            *_operated_twice(operated, crewed),
            *_left_open(uncovered),
            *_carried_in_once(plan),
            *_locks_kept(plan),
            *missed_base_shares(pairings, self.settings),
        )
        trips_home = Bill(positioning=self.settings.costs.positioning * len(sent_home))
        return Evaluation(
            schedule=self.schedule,
            plan=plan,
            # An edit may have given up a lock, which changes no pairing's verdict.
            settings=self.settings.model_copy(update={"requests": plan.settings.requests}),
            pairings=pairings,
            sent_home=sent_home,
            bill=add_bills([trips_home, *(pairing.bill for pairing in pairings)]),
            tally=add_tallies([Tally(positionings=len(sent_home)), *(p.tally for p in pairings)]),
            uncovered=uncovered,
            violations=violations,
        )

    def _judge(self, pairing: Pairing) -> JudgedPairing:
        known = self.schedule.by_id
        violations = [
            Violation("known_flight", f"{leg.id} is not in the schedule.", leg.id)
            for leg in pairing.legs
            if leg.id not in known
        ]
        if not pairing.duties or not all(pairing.duties):
            violations.append(Violation("empty_duty", "It has a duty with no flights."))
        duties = (tuple(leg for leg in duty if leg.id in known) for duty in pairing.duties)
        flown = replace(pairing, duties=tuple(filter(None, duties)))
        timed = time_pairing(flown, self.schedule, self.settings)
        if pairing.crew and not timed.crew:
            violations.append(Violation("known_crew", f"No crew {pairing.crew} is carried in."))
        if not timed.duties:
            return JudgedPairing(pairing, timed, Bill(), Tally(), tuple(violations), self._shape)
        violations += broken_rules(timed, self.settings)
        costs = bill(timed, self.settings.costs)
        return JudgedPairing(pairing, timed, costs, tally(timed), tuple(violations), self._shape)

    def _uncovered_by(self, crewed: set[str]) -> tuple[Uncovered, ...]:
        if crewed.issuperset(self.schedule.by_id):  # quicker than the walk, after every edit
            return ()
        flights = self.schedule.flights
        return tuple(self._uncovered(flight) for flight in flights if flight.id not in crewed)

    def _uncovered(self, flight: Flight) -> Uncovered:
        reason = why_unflyable(flight, self.settings)
        return Uncovered(flight, reason or "No crew operates it.", unflyable=bool(reason))


def evaluate(schedule: Schedule, plan: Plan) -> Evaluation:
    """Judge any plan, under the settings that it carries."""
    return Evaluator(schedule, plan.settings).evaluate(plan)


def shares_of_flying(pairings: tuple[JudgedPairing, ...]) -> dict[str, float]:
    """Each base's share of the block time that the plan operates."""
    block: Counter[str] = Counter()
    for pairing in pairings:
        block[pairing.timed.base] += pairing.tally.block_minutes
    return {base: minutes / block.total() for base, minutes in block.items() if minutes}


def _operated_twice(operated: list[str], crewed: set[str]) -> Iterator[Violation]:
    if len(operated) == len(crewed):  # quicker than counting, after every edit
        return
    for flight, crews in Counter(operated).items():
        if crews > 1:
            yield Violation("one_operator", f"{flight} is operated by {crews} crews.", flight)


def _left_open(uncovered: tuple[Uncovered, ...]) -> Iterator[Violation]:
    for left in uncovered:
        if not left.unflyable:
            yield Violation("covered", f"No crew operates {left.flight.id}.", left.flight.id)


def _carried_in_once(plan: Plan) -> Iterator[Violation]:
    for crew, pairings in Counter(pairing.crew for pairing in plan.pairings).items():
        if crew and pairings > 1:
            yield Violation("carried_in_once", f"Crew {crew} has {pairings} pairings.")


def _locks_kept(plan: Plan) -> Iterator[Violation]:
    locked = plan.settings.requests.locked
    for pairing, number in zip(locked, locked_numbers(plan, locked), strict=True):
        if number is None:
            yield Violation("locked", f"The plan lacks the locked pairing {pairing.title}.")


def missed_base_shares(
    pairings: tuple[JudgedPairing, ...], settings: Settings
) -> Iterator[Violation]:
    if not settings.practice.base_shares or not pairings:
        return
    shares = shares_of_flying(pairings)
    for base, wanted in settings.practice.base_shares.items():
        share = shares.get(base, 0.0)
        if not wanted.lowest - 1e-9 <= share <= wanted.highest + 1e-9:
            yield Violation(
                "base_share",
                f"{base} has {share:.2%} of the flying; it must have from "
                f"{wanted.lowest:.2%} to {wanted.highest:.2%}.",
            )

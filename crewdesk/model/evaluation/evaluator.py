"""The one evaluator. Every figure and every "legal" that a person sees comes from here."""

from collections import Counter
from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass, field, replace
from functools import cached_property
from operator import attrgetter
from typing import Self

from crewdesk.model.evaluation.coverability.reasons import Coverability
from crewdesk.model.evaluation.judge import Judge
from crewdesk.model.evaluation.judge import JudgedPairing as JudgedPairing
from crewdesk.model.evaluation.missed_requests import locked_numbers
from crewdesk.model.evaluation.objective import weights
from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.evaluation.tally import Tally, add_bills, add_tallies, named_figures
from crewdesk.model.evaluation.totals import Totals, block_by_base
from crewdesk.model.evaluation.unchanged import Run, unchanged_runs
from crewdesk.model.own_rules.plan_limits import Standing, missed_plan_limits, standings
from crewdesk.model.pairing import Pairing
from crewdesk.model.pay.bill import Bill, ends_away
from crewdesk.model.rules.readings import Violation
from crewdesk.model.schedule.flights import Flight, Schedule
from crewdesk.model.settings.carried_crew import CarriedCrew
from crewdesk.model.settings.leniency import looser_settings
from crewdesk.model.settings.settings import Objective, Settings
from crewdesk.model.words import count

ROUNDING = 1e-9  # of an objective: the solver's sum and the evaluator's differ in the last digits
MOST_SEARCHES = 20  # once so many flights are known to be left open, the rest are taken to be


@dataclass(frozen=True)
class Uncovered:
    flight: Flight
    reason: str
    unflyable: bool  # no plan could cover it; otherwise this plan left it open


@dataclass(frozen=True)
class Evaluation:
    schedule: Schedule  # as planned: see `timetable`
    plan: Plan
    settings: Settings  # the plan's, with the bases filled in
    pairings: tuple[JudgedPairing, ...]  # in the plan's order; a planner counts them from 1
    sent_home: tuple[CarriedCrew, ...]  # carried-in crews that fly nothing more
    bill: Bill
    tally: Tally
    uncovered: tuple[Uncovered, ...]
    violations: tuple[Violation, ...]  # an open flight is one; an unflyable flight is not
    totals: Totals = field(compare=False, repr=False)  # of its pairings, for `Evaluator.revise`

    @property
    def legal(self) -> bool:
        return not self.violations

    @property
    def cost(self) -> float:
        return self.bill.total

    @property
    def block_pay(self) -> float:
        """What every plan pays for the block time that this one operates."""
        return self.settings.costs.credit_hour * self.tally.block_minutes / 60

    @property
    def extra_cost(self) -> float:
        """The part of the cost that a plan can change."""
        return self.cost - self.block_pay

    @property
    def credit_over_block(self) -> float:
        block = self.tally.block_minutes
        return self.tally.credit_minutes / block - 1 if block else 0.0

    @cached_property
    def own_prices(self) -> dict[str, float]:
        """`bill.own_rules`, by the name of each priced rule in force."""
        priced = (r for r in self.settings.own_rules if r.enabled and r.price is not None)
        prices = dict.fromkeys((rule.name for rule in priced), 0.0)
        for pairing in self.pairings:
            for name, price in pairing.own.prices:
                prices[name] += price
        return prices

    @cached_property
    def standings(self) -> tuple[Standing, ...]:
        """Each base against each limit on the plan."""
        return tuple(standings(self.settings, (pairing.counted for pairing in self.pairings)))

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
        """How far the plan may be from the best, as a share of its objective."""
        if self.objective is None or self.plan.bound is None:
            return None
        above = self.objective - self.plan.bound
        if above < -ROUNDING * max(1.0, abs(self.objective)):
            raise RuntimeError(
                f"A bound of {self.plan.bound} is above its plan, at {self.objective}."
            )
        return abs(above) / (abs(self.objective) or 1)

    @property
    def extra_gap(self) -> float | None:
        """The same as a share of the objective less the pay for block time, where that is paid."""
        scale = weights(self.settings, self.plan.ranges)
        if self.gap is None or self.objective is None or scale is None or not self.block_pay:
            return None
        return (
            self.gap
            * abs(self.objective)
            / (abs(self.objective - scale.cost * self.block_pay) or 1)
        )

    @cached_property
    def caveats(self) -> tuple[str, ...]:
        """Sentences that must stand wherever this plan is called legal."""
        caveats = list(looser_settings(self.settings.rules).values())
        if ends := self.tally.open_ends:
            caveats.append(
                f"{count(ends, 'open end')} at the edges of the period: "
                "the journey from or to base is not checked."
            )
        return tuple(caveats)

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
        self.judge_afresh = Judge(schedule, settings)
        self.schedule, self.settings = self.judge_afresh.schedule, self.judge_afresh.settings
        self.coverability = Coverability(self.judge_afresh)
        self._judged: dict[Pairing, JudgedPairing] = {}
        self._by_identity: dict[int, JudgedPairing] = {}  # hashing a month's pairings is slow

    def aiming_at(self, objective: Objective) -> Self:
        """The same judge under another objective, on which no pairing's verdict depends."""
        twin = copy(self)
        twin.settings = self.settings.model_copy(update={"objective": objective})
        return twin

    def judge(self, pairing: Pairing) -> JudgedPairing:
        judged = self._by_identity.get(id(pairing))
        if judged is None:
            judged = self._judged.get(pairing)
            if judged is None:
                judged = self._judged[pairing] = self.judge_afresh(pairing)
            elif judged.pairing.name != pairing.name:
                judged = replace(judged, pairing=pairing)
            if judged.pairing is pairing:  # which keeps it alive, and its id its own
                self._by_identity[id(pairing)] = judged
        return judged

    def evaluate(self, plan: Plan, *, remember: bool = True) -> Evaluation:
        pairings = tuple(map(self.judge if remember else self.judge_afresh, plan.pairings))
        return self._whole(plan, pairings, Totals.of(pairings, self.schedule.by_id))

    def revise(self, before: Evaluation, plan: Plan) -> Evaluation:
        """As `evaluate`, for an edit of a plan under these same settings, and much quicker."""
        pairings: list[JudgedPairing] = []
        gone: list[JudgedPairing] = []
        new: list[JudgedPairing] = []
        passed = 0
        the_end = Run(slice(len(before.pairings), None), slice(len(plan.pairings), None))
        for run in (*unchanged_runs(before.plan.pairings, plan.pairings), the_end):
            judged = list(map(self.judge_afresh, plan.pairings[len(pairings) : run.after.start]))
            gone += before.pairings[passed : run.before.start]
            new += judged
            pairings += judged
            pairings += before.pairings[run.before]
            passed = run.before.stop
        totals = before.totals.changed(gone, new, self.schedule.by_id)
        return replace(self._whole(plan, tuple(pairings), totals), schedule=before.schedule)

    def _whole(self, plan: Plan, pairings: tuple[JudgedPairing, ...], totals: Totals) -> Evaluation:
        flying = Counter(filter(None, map(attrgetter("crew"), plan.pairings)))
        sent_home = tuple(c for c in self.settings.practice.carried_in if c.name not in flying)
        uncovered = self._uncovered(totals.open_flights)
        violations = (
            *(
                replace(violation, pairing=number)
                for number, pairing in enumerate(pairings, 1)
                if pairing.violations
                for violation in pairing.violations
            ),
            *_operated_twice(totals),
            *_left_open(uncovered),
            *_carried_in_once(flying),
            *_locks_kept(plan),
            *(missed_base_shares(totals.block_by_base, self.settings) if pairings else ()),
            *missed_plan_limits(self.settings, (pairing.counted for pairing in pairings)),
        )
        is_open = self.settings.rules.real_deadheads
        trips_home = (
            Tally(open_ends=len(sent_home)) if is_open else Tally(positionings=len(sent_home))
        )
        return Evaluation(
            schedule=self.schedule,
            plan=plan,
            # An edit may have given up a lock, which changes no pairing's verdict.
            settings=self.settings.model_copy(update={"requests": plan.settings.requests}),
            pairings=pairings,
            sent_home=sent_home,
            bill=add_bills([ends_away(len(sent_home), self.settings), totals.bill]),
            tally=add_tallies([trips_home, totals.tally]),
            uncovered=uncovered,
            violations=violations,
            totals=totals,
        )

    def _uncovered(self, open_flights: frozenset[str]) -> tuple[Uncovered, ...]:
        if not open_flights:
            return ()
        uncovered, left_open = [], 0
        for flight in self.schedule.flights:
            if flight.id in open_flights:
                reason = (
                    self.coverability.why_not(flight)
                    if left_open < MOST_SEARCHES
                    else self.coverability.why_not_at_a_glance(flight)
                )
                uncovered.append(Uncovered(flight, reason or "No crew operates it.", bool(reason)))
                left_open += not reason
        return tuple(uncovered)


def evaluate(schedule: Schedule, plan: Plan) -> Evaluation:
    """Judge any plan, under the settings that it carries."""
    return Evaluator(schedule, plan.settings).evaluate(plan, remember=False)


def shares_of_flying(pairings: tuple[JudgedPairing, ...]) -> dict[str, float]:
    """Each base's share of the block time that the plan operates."""
    return _shares(block_by_base(pairings))


def _shares(block: Counter[str]) -> dict[str, float]:
    return {base: minutes / block.total() for base, minutes in block.items() if minutes}


def _operated_twice(totals: Totals) -> Iterator[Violation]:
    for flight in totals.operated_twice:
        words = f"{flight} is operated by {totals.crews[flight]} crews."
        yield Violation("one_operator", words, flight)


def _left_open(uncovered: tuple[Uncovered, ...]) -> Iterator[Violation]:
    for left in uncovered:
        if not left.unflyable:
            yield Violation("covered", f"No crew operates {left.flight.id}.", left.flight.id)


def _carried_in_once(flying: Counter[str]) -> Iterator[Violation]:
    for crew, pairings in flying.items():
        if pairings > 1:
            yield Violation("carried_in_once", f"Crew {crew} has {pairings} pairings.")


def _locks_kept(plan: Plan) -> Iterator[Violation]:
    locked = plan.settings.requests.locked
    for pairing, number in zip(locked, locked_numbers(plan, locked), strict=True):
        if number is None:
            yield Violation("locked", f"The plan lacks the locked pairing {pairing.title}.")


def missed_base_shares(block: Counter[str], settings: Settings) -> Iterator[Violation]:
    """Given each base's block time."""
    shares = _shares(block)
    for base, wanted in settings.practice.base_shares.items():
        share = shares.get(base, 0.0)
        if not wanted.lowest - 1e-9 <= share <= wanted.highest + 1e-9:
            yield Violation(
                "base_share",
                f"{base} has {share:.2%} of the flying; it must have from "
                f"{wanted.lowest:.2%} to {wanted.highest:.2%}.",
            )

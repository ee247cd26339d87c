"""The own rules in force, as one program, and what they find in a pairing."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from crewdesk.model.own_rules.language.checking import read_condition, read_price
from crewdesk.model.own_rules.language.kinds import Kind, Needs, Subject
from crewdesk.model.own_rules.language.tree import (
    NO,
    YES,
    Arithmetic,
    Comparison,
    Constant,
    Named,
    Node,
    Read,
    walk,
)
from crewdesk.model.own_rules.language.vocabulary import WORDS
from crewdesk.model.own_rules.running import codes
from crewdesk.model.own_rules.running.assembly import Assembly
from crewdesk.model.own_rules.running.charges import meets
from crewdesk.model.own_rules.running.foresight import OfBeginning, OfDuty, given, joined, needs
from crewdesk.model.own_rules.running.interpreter import (
    DIVIDED_BY_ZERO,
    FORBIDDEN,
    NOT_MET,
    Program,
    run,
)
from crewdesk.model.pay.credit import pay_of
from crewdesk.model.rules.readings import Violation
from crewdesk.model.rules.rulebook import text_code
from crewdesk.model.rules.trip import Trip
from crewdesk.model.schedule.flights import Flight, Schedule
from crewdesk.model.schedule.stations import country_number, stations_of
from crewdesk.model.settings.settings import Settings

_IS_REST = Read(WORDS["connection"]["is_rest"], "connection")
_BASE = Read(WORDS["pairing"]["base"], "pairing")


class Catch(NamedTuple):
    """One connection, duty or pairing that meets a rule's condition."""

    rule: str
    on: Subject
    duty: int  # its place in the trip
    leg: int  # the leg after the connection, or the first of the duty or the pairing
    charge: float  # a price, FORBIDDEN or DIVIDED_BY_ZERO

    @property
    def is_breach(self) -> bool:
        return self.charge in (FORBIDDEN, DIVIDED_BY_ZERO)


class OwnVerdict(NamedTuple):
    violations: tuple[Violation, ...] = ()
    prices: tuple[tuple[str, float], ...] = ()  # by rule, for those that charge something
    meets: int = 0  # bit n: it counts towards the share that plan_limits[n] limits

    @property
    def price(self) -> float:
        return sum(price for _, price in self.prices)


_NO_RULES = OwnVerdict()


class _Entry(NamedTuple):
    name: str
    on: Subject
    condition: Node
    price: Node | None


class OwnRulebook:
    def __init__(self, schedule: Schedule, settings: Settings) -> None:
        self._stations = stations_of(schedule)
        assembly = Assembly(self._number_of, pay_of(settings.costs))
        self._placed: list[tuple[int, _Entry, int, int]] = []  # part, rule, start and end
        for part, entries in enumerate(_parts(settings)):
            for entry in entries:
                if entry.condition != NO:
                    start = len(assembly)
                    assembly.add_rule(entry.on, entry.condition, entry.price)
                    if part <= codes.ON_PAIRINGS:
                        self._placed.append((part, entry, start, len(assembly)))
            assembly.end_part()
        self.program = assembly.program

    def __bool__(self) -> bool:
        return bool(self.program.instructions)

    def catches(self, trip: Trip) -> Iterator[Catch]:
        """In a finished pairing."""
        program, last = self.own_program(), len(trip.duties) - 1
        duties = trip.duties[1:]
        sits = [(duty.index, leg) for duty in duties for leg in range(duty.first + 1, duty.end)]
        starts = [(duty.index, duty.first) for duty in duties]
        rests = starts if duties[0].duties > 1 else starts[1:]
        places = sits, rests, starts, starts, [(last, 0)]
        for part, entry, start, end in self._placed:
            for duty, leg in places[part]:
                charge = run(program, trip, start, end, duty, leg, last, 0)
                if charge != NOT_MET:
                    yield Catch(entry.name, entry.on, duty, leg, charge)

    def judge(self, trip: Trip, flights: Sequence[Flight]) -> OwnVerdict:
        """`flights` are those of the trip's legs."""
        if not self:
            return _NO_RULES
        violations = []
        prices: dict[str, float] = {}
        for catch in self.catches(trip):
            if catch.is_breach:
                violations.append(_violation(catch, trip, flights[catch.leg]))
            elif catch.charge:
                prices[catch.rule] = prices.get(catch.rule, 0.0) + catch.charge
        return OwnVerdict(tuple(violations), tuple(prices.items()), self.meets(trip))

    def meets(self, trip: Trip) -> int:
        return meets(self.own_program(), trip, trip.duties[-1])

    def own_program(self) -> Program:
        """With a stack that no other thread uses."""
        return self.program._replace(stack=self.program.stack[:])

    def _number_of(self, named: Named) -> int:
        if named.kind is Kind.AIRPORT:
            return self._stations.number(named.name)
        return country_number(named.name) if named.kind is Kind.COUNTRY else text_code(named.name)


def _parts(settings: Settings) -> list[list[_Entry]]:
    """The rules for each part of a program."""
    parts: list[list[_Entry]] = [[] for _ in range(codes.PLAN_LIMITS + 1)]
    for entry in _entries(settings):
        condition, price = entry.condition, entry.price
        if entry.on == "connection":
            parts[codes.ON_SITS].append(entry._replace(condition=given(condition, _IS_REST, NO)))
            parts[codes.ON_RESTS].append(entry._replace(condition=given(condition, _IS_REST, YES)))
        elif entry.on == "pairing":
            parts[codes.ON_PAIRINGS].append(entry)
            parts[codes.SURE_OF_BEGINNINGS].append(_foreseen(entry, OfBeginning()))
        elif max(needs(condition), needs(price or NO)) is Needs.NEXT:
            parts[codes.ON_DUTIES_LOOKING_AHEAD].append(entry)
        else:
            parts[codes.ON_DUTIES].append(entry)
            parts[codes.SURE_OF_DUTIES].append(_foreseen(entry, OfDuty(Needs.DUTY)))
    for bit, limit in enumerate(settings.plan_limits):
        if limit.enabled and limit.when:
            here = Comparison("==", _BASE, Named(Kind.AIRPORT, limit.base)) if limit.base else YES
            condition = joined("and", (here, read_condition(limit.when, "pairing").tree))
            parts[codes.PLAN_LIMITS].append(
                _Entry(limit.name, "pairing", condition, Constant(2**bit))
            )
            if any(isinstance(node, Arithmetic) and node.sign == "/" for node in walk(condition)):
                # At no price, so that a division by zero is found as in any rule.
                parts[codes.ON_PAIRINGS].append(_Entry(limit.name, "pairing", condition, NO))
    return parts


def _entries(settings: Settings) -> Iterator[_Entry]:
    for rule in settings.own_rules:
        if rule.enabled:
            price = None if rule.price is None else _price(rule.price, rule.on)
            yield _Entry(rule.name, rule.on, read_condition(rule.when, rule.on).tree, price)


def _price(price: float | str, on: Subject) -> Node:
    return read_price(price, on).tree if isinstance(price, str) else Constant(price)


def _foreseen(entry: _Entry, foresight: OfDuty | OfBeginning) -> _Entry:
    least = entry.price and foresight.bound(entry.price)
    if entry.price and not least:
        return entry._replace(condition=NO)
    return entry._replace(condition=foresight.surely(entry.condition), price=least)


def _violation(catch: Catch, trip: Trip, flight: Flight) -> Violation:
    what = "this pairing"
    if catch.on == "duty":
        what = f"the duty from {flight.id}"
    elif catch.on == "connection":
        is_rest = catch.leg == trip.duties[catch.duty].first
        what = f"the {'rest' if is_rest else 'sit'} at {flight.origin} before {flight.id}"
    message = f"The own rule “{catch.rule}” forbids {what}."
    if catch.charge == DIVIDED_BY_ZERO:
        message = (
            f"The own rule “{catch.rule}” divides by zero for {what}. "
            "Start its condition with a test that the divisor is more than 0."
        )
    return Violation(catch.rule, message, flight.id)

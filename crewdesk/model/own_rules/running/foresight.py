"""What is sure of a rule while only part of a pairing is known, so that the solver can act early.

Each answer is another tree, which reads only what is known. A bound that has a value promises
that the finished pairing's figure has one too.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import replace
from typing import Literal

from crewdesk.model.own_rules.language.kinds import Kind, Needs, Step
from crewdesk.model.own_rules.language.tree import (
    NO,
    YES,
    Among,
    Arithmetic,
    Comparison,
    Constant,
    Joined,
    Node,
    Not,
    Read,
    Total,
    Within,
    parts,
    walk,
)
from crewdesk.model.own_rules.language.vocabulary import WORDS, Word

PLANNED_DAYS = Read(Word("planned_days", Kind.NUMBER, "Its days, if it ends as planned"), "pairing")
_GROWING = ("duties", "flights", "time_away", "credit")
_OPPOSITE = {"==": "!=", "!=": "==", "<": ">=", "<=": ">", ">": "<=", ">=": "<"}


def needs(node: Node) -> Needs:
    reads = [each for each in walk(node) if isinstance(each, Read)]
    looks_back = any(Step.PREVIOUS_DUTY in read.steps for read in reads)
    return max([Needs.EARLIER if looks_back else Needs.BASE, *(read.word.needs for read in reads)])


def joined(sign: Literal["and", "or"], conditions: Iterable[Node]) -> Node:
    decisive, idle = (NO, YES) if sign == "and" else (YES, NO)
    kept = tuple(condition for condition in conditions if condition != idle)
    if decisive in kept:
        return decisive
    return Joined(sign, kept) if len(kept) > 1 else (*kept, idle)[0]


def given(condition: Node, fact: Read, answer: Constant) -> Node:
    """The condition where a yes-or-no word is known, which often leaves nothing to test."""
    match condition:
        case Joined(sign, conditions):
            return joined(sign, (given(each, fact, answer) for each in conditions))
        case Not(inner):
            return _denied(given(inner, fact, answer))
    return answer if condition == fact else condition


def _denied(condition: Node) -> Node:
    return {YES: NO, NO: YES}[condition] if isinstance(condition, Constant) else Not(condition)


class Foresight(ABC):
    def surely(self, condition: Node, answer: bool = True) -> Node:
        """A condition that holds only if this one will have that answer."""
        if (exact := self._exact(condition)) is not None:
            return exact if answer else _denied(exact)
        match condition:
            case Not(inner):
                return self.surely(inner, not answer)
            case Joined(sign, conditions):
                sure = (self.surely(each, answer) for each in conditions)
                return joined("and" if (sign == "and") == answer else "or", sure)
            case Comparison(sign, left, right):
                return self._compared(sign if answer else _OPPOSITE[sign], left, right)
            case Among(value, options, wanted) if wanted != answer:
                if figures := [each.value for each in options if isinstance(each, Constant)]:
                    below = self._compared("<", value, Constant(min(figures)))
                    return joined("or", (below, self._compared(">", value, Constant(max(figures)))))
        return NO

    def bound(self, figure: Node, lower: bool = True) -> Node | None:
        if (exact := self._exact(figure)) is not None:
            return exact
        match figure:
            case Arithmetic("*", Constant(factor), other) | Arithmetic(
                "*", other, Constant(factor)
            ):
                scaled = self.bound(other, lower == (factor >= 0))
                return scaled and Arithmetic("*", scaled, Constant(factor))
            case Arithmetic("/", other, Constant(divisor)):
                scaled = self.bound(other, lower == (divisor > 0))
                return scaled and Arithmetic("/", scaled, Constant(divisor))
            case Arithmetic("+" | "-" | "min" | "max" as sign, left, right):
                one, two = self.bound(left, lower), self.bound(right, lower != (sign == "-"))
                return one and two and Arithmetic(sign, one, two)
        return self._so_far(figure, lower)

    def _compared(self, sign: str, left: Node, right: Node) -> Node:
        if sign == "==":
            return NO
        if sign == "!=":
            return joined("or", (self._compared(each, left, right) for each in "<>"))
        greater = sign[0] == ">"
        one, two = self.bound(left, lower=greater), self.bound(right, lower=not greater)
        return Comparison(sign, one, two) if one and two else NO

    @abstractmethod
    def _exact(self, node: Node) -> Node | None:
        """The node, if nothing that is still unknown can change it."""

    def _so_far(self, figure: Node, lower: bool) -> Node | None:
        return None


class OfDuty(Foresight):
    """For a duty, or a part of one, of which so much is known."""

    def __init__(self, known: Needs) -> None:
        self._known = known

    def _exact(self, node: Node) -> Node | None:
        return node if needs(node) <= self._known else None


class OfBeginning(Foresight):
    """For a pairing of which the first duties are known, and the day on which it will end."""

    _each = OfDuty(Needs.EARLIER)

    def _exact(self, node: Node) -> Node | None:
        match node:
            case Read(word, _, steps):
                if word is WORDS["pairing"]["days"]:
                    return PLANNED_DAYS
                settled = Step.FIRST_DUTY in steps and word.needs < Needs.NEXT
                return node if settled or word.needs is Needs.BASE else None
            case Total():
                return None
        known = [exact for part in parts(node) if (exact := self._exact(part))]
        return _with_parts(node, known) if len(known) == len(parts(node)) else None

    def _so_far(self, figure: Node, lower: bool) -> Node | None:
        match figure:
            case Read(word, "pairing") if lower and word.name in _GROWING:
                return figure
            case Total(fold, _, value, where) if lower != (fold == "min"):
                if needs(value) < Needs.NEXT and (fold != "sum" or _never_negative(value)):
                    return replace(figure, where=self._each.surely(where))
        return None


def _with_parts(node: Node, new: list[Node]) -> Node:
    match node:
        case Arithmetic() | Comparison():
            return replace(node, left=new[0], right=new[1])
        case Among():
            return replace(node, value=new[0])
        case Not():
            return Not(new[0])
        case Joined():
            return replace(node, conditions=tuple(new))
    return node


def _never_negative(figure: Node) -> bool:
    match figure:
        case Constant(value):
            return value >= 0
        case Arithmetic("max", left, right):
            return _never_negative(left) or _never_negative(right)
        case Arithmetic(sign, left, right):
            return sign != "-" and _never_negative(left) and _never_negative(right)
        case Total(_, _, value):
            return _never_negative(value)
    return isinstance(figure, Read | Within)

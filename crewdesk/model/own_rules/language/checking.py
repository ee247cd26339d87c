"""Look up a rule's words and check that their kinds fit, which gives its tree."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple, Self

from crewdesk.model.own_rules.language.comparisons import among, between, comparison, doubt_hours
from crewdesk.model.own_rules.language.context import Typed
from crewdesk.model.own_rules.language.functions import function
from crewdesk.model.own_rules.language.grammar import COMPARISONS, Phrase, read_phrase
from crewdesk.model.own_rules.language.kinds import FIGURES, SAMPLES, Kind, Scope
from crewdesk.model.own_rules.language.lookup import find_word, unknown_word
from crewdesk.model.own_rules.language.mistake import Mistake, Span, quoted
from crewdesk.model.own_rules.language.tree import (
    NO,
    YES,
    Arithmetic,
    Constant,
    Joined,
    Named,
    Node,
    Not,
    Read,
)
from crewdesk.model.own_rules.language.vocabulary import FUNCTIONS

_LITERALS = {"number": Kind.NUMBER, "time": Kind.MINUTES, "date": Kind.DATE}


class Understood(NamedTuple):
    tree: Node
    doubts: tuple[Mistake, ...]  # allowed, but seldom meant: `period > 10` is ten minutes


@lru_cache(maxsize=1024)  # settings are checked again at every change
def read_condition(text: str, scope: Scope) -> Understood:
    """Raises Mistake."""
    if not text.strip():
        raise Mistake(Span(0, 0), "There is no condition. Write one.")
    checker = _Checker(text, scope, [])
    return Understood(checker.condition(read_phrase(text)), tuple(checker.doubts))


@lru_cache(maxsize=1024)
def read_price(text: str, scope: Scope) -> Understood:
    """Raises Mistake."""
    if not text.strip():
        raise Mistake(Span(0, 0), "There is no price. Give one, such as 250.")
    checker = _Checker(text, scope, [])
    return Understood(checker.figure(read_phrase(text)).node, tuple(checker.doubts))


@dataclass
class _Checker:
    text: str
    scope: Scope
    doubts: list[Mistake]

    def inside(self, scope: Scope) -> Self:
        return replace(self, scope=scope)

    def condition(self, phrase: Phrase) -> Node:
        node, kind = self.value(phrase)
        if kind is Kind.TRUTH:
            return node
        sign = ">" if kind in FIGURES else "=="
        remedy = f"Compare it with something, as in … {sign} {SAMPLES[kind]}."
        if not phrase.parts and phrase.head.kind != "word":
            remedy = 'Each side of “and” or “or” needs its own comparison, or use in ["A", "B"].'
        raise Mistake(phrase.span, f"{self.shown(phrase)} is {kind}, not a condition. {remedy}")

    def figure(self, phrase: Phrase) -> Typed:
        typed = self.value(phrase)
        if typed.kind not in FIGURES:
            message = f"{self.shown(phrase)} is {typed.kind}. A number or a time is needed here."
            raise Mistake(phrase.span, message)
        return typed

    def value(self, phrase: Phrase) -> Typed:
        head = phrase.head
        if head.kind == "word":
            return function(self, phrase) if phrase.parts else self._word(phrase)
        if head.kind == "name":
            return Typed(Named(Kind.NAME, head.text), Kind.NAME)
        if head.kind != "sign":
            return Typed(Constant(head.value), _LITERALS[head.kind])
        if phrase.sign in ("+", "-", "*", "/"):
            return self._arithmetic(phrase)
        return Typed(self._truth(phrase), Kind.TRUTH)

    def _word(self, phrase: Phrase) -> Typed:
        read = find_word(phrase.head.text, self.scope)
        if read is None:
            raise unknown_word(phrase.head.text, phrase.head.span, self.scope)
        if not read.word.same_as:
            return Typed(read, read.word.kind)
        meaning = read.word.same_as
        node = _Checker(meaning, read.scope, []).value(read_phrase(meaning)).node
        if isinstance(node, Read):
            node = replace(node, steps=read.steps + node.steps)
        return Typed(node, read.word.kind)

    def _arithmetic(self, phrase: Phrase) -> Typed:
        *others, last = figures = [self.figure(part) for part in phrase.parts]
        if not others and isinstance(last.node, Constant):
            return Typed(Constant(-last.node.value), last.kind)
        if phrase.sign == "/" and last.node == NO:
            raise Mistake(phrase.parts[1].span, "This divides by zero. Divide by something else.")
        if others and phrase.sign in "+-":
            doubt_hours(self, phrase.parts[0], phrase.parts[1], figures[0].kind)
        timed = phrase.sign in "+-" and any(each.kind is not Kind.NUMBER for each in figures)
        node = Arithmetic(phrase.sign, others[0].node if others else NO, last.node)
        return Typed(node, Kind.MINUTES if timed else Kind.NUMBER)

    def _truth(self, phrase: Phrase) -> Node:
        match phrase.sign, phrase.parts:
            case "true" | "false", _:
                return YES if phrase.sign == "true" else NO
            case "not", (part,):
                return Not(self.condition(part))
            case ("and" | "or") as sign, parts:
                return Joined("and" if sign == "and" else "or", tuple(map(self.condition, parts)))
            case sign, _ if sign in COMPARISONS:
                return comparison(self, phrase)
            case "in" | "not in", parts:
                return among(self, phrase)
            case "between" | "not between", parts:
                return between(self, phrase)
        sample = FUNCTIONS["sum" if phrase.sign == "of" else "count"]
        raise Mistake(phrase.head.span, f"“{phrase.sign}” does not belong here. Write {sample}.")

    def shown(self, phrase: Phrase) -> str:
        piece = self.text[phrase.span.start : phrase.span.end]
        return quoted(phrase.head.text if phrase.head.kind == "name" else piece)

"""Look up a rule's words and check that their kinds fit, which gives its tree."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from crewdesk.model.own_rules.language.grammar import COMPARISONS, Phrase, read_phrase
from crewdesk.model.own_rules.language.kinds import FIGURES, GROUPS, SAMPLES, Group, Kind, Scope
from crewdesk.model.own_rules.language.lookup import find_word, unknown_word
from crewdesk.model.own_rules.language.mistake import Mistake, Span, nearest, quoted
from crewdesk.model.own_rules.language.tree import (
    NO,
    YES,
    Among,
    Arithmetic,
    Comparison,
    Constant,
    Joined,
    Named,
    Node,
    Not,
    Read,
    Total,
    Within,
)
from crewdesk.model.own_rules.language.values import WRITTEN_IN_QUOTES, value_named
from crewdesk.model.own_rules.language.vocabulary import FUNCTIONS
from crewdesk.model.schedule.flights import DAY
from crewdesk.model.words import hours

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


class _Typed(NamedTuple):
    node: Node
    kind: Kind


class _Checker(NamedTuple):
    text: str
    scope: Scope
    doubts: list[Mistake]

    def condition(self, phrase: Phrase) -> Node:
        node, kind = self._value(phrase)
        if kind is Kind.TRUTH:
            return node
        sign = ">" if kind in FIGURES else "=="
        remedy = f"Compare it with something, as in … {sign} {SAMPLES[kind]}."
        if not phrase.parts and phrase.head.kind != "word":
            remedy = 'Each side of “and” or “or” needs its own comparison, or use in ["A", "B"].'
        raise Mistake(phrase.span, f"{self._shown(phrase)} is {kind}, not a condition. {remedy}")

    def figure(self, phrase: Phrase) -> _Typed:
        typed = self._value(phrase)
        if typed.kind not in FIGURES:
            message = f"{self._shown(phrase)} is {typed.kind}. A number or a time is needed here."
            raise Mistake(phrase.span, message)
        return typed

    def _value(self, phrase: Phrase) -> _Typed:
        head = phrase.head
        if head.kind == "word":
            return self._function(phrase) if phrase.parts else self._word(phrase)
        if head.kind == "name":
            return _Typed(Named(Kind.NAME, head.text), Kind.NAME)
        if head.kind != "sign":
            return _Typed(Constant(head.value), _LITERALS[head.kind])
        if phrase.sign in ("+", "-", "*", "/"):
            return self._arithmetic(phrase)
        return _Typed(self._truth(phrase), Kind.TRUTH)

    def _word(self, phrase: Phrase) -> _Typed:
        read = find_word(phrase.head.text, self.scope)
        if read is None:
            raise unknown_word(phrase.head.text, phrase.head.span, self.scope)
        if not read.word.same_as:
            return _Typed(read, read.word.kind)
        meaning = read.word.same_as
        node = _Checker(meaning, read.scope, [])._value(read_phrase(meaning)).node
        if isinstance(node, Read):
            node = replace(node, steps=read.steps + node.steps)
        return _Typed(node, read.word.kind)

    def _arithmetic(self, phrase: Phrase) -> _Typed:
        *others, last = figures = [self.figure(part) for part in phrase.parts]
        if not others and isinstance(last.node, Constant):
            return _Typed(Constant(-last.node.value), last.kind)
        if phrase.sign == "/" and last.node == NO:
            raise Mistake(phrase.parts[1].span, "This divides by zero. Divide by something else.")
        if others and phrase.sign in "+-":
            self._doubt_hours(phrase.parts[0], phrase.parts[1], figures[0].kind)
        timed = phrase.sign in "+-" and any(each.kind is not Kind.NUMBER for each in figures)
        node = Arithmetic(phrase.sign, others[0].node if others else NO, last.node)
        return _Typed(node, Kind.MINUTES if timed else Kind.NUMBER)

    def _truth(self, phrase: Phrase) -> Node:
        match phrase.sign, phrase.parts:
            case "true" | "false", _:
                return YES if phrase.sign == "true" else NO
            case "not", (part,):
                return Not(self.condition(part))
            case ("and" | "or") as sign, parts:
                return Joined("and" if sign == "and" else "or", tuple(map(self.condition, parts)))
            case sign, parts if sign in COMPARISONS:
                (left, right), kind = self._alike(parts)
                if sign not in ("==", "!="):
                    self._require_order(phrase, kind, (*FIGURES, Kind.DATE))
                return Comparison(sign, left, right)
            case "in" | "not in", parts:
                return self._among(phrase)
            case "between" | "not between", parts:
                return self._between(phrase)
        sample = FUNCTIONS["sum" if phrase.sign == "of" else "count"]
        raise Mistake(phrase.head.span, f"“{phrase.sign}” does not belong here. Write {sample}.")

    def _among(self, phrase: Phrase) -> Node:
        (value, *nodes), _ = self._alike(phrase.parts)
        options = []
        for part, node in zip(phrase.parts[1:], nodes, strict=True):
            if not isinstance(node, Constant | Named):
                message = f"A list holds only values. Compare with {self._shown(part)} by ==."
                raise Mistake(part.span, message)
            options.append(node)
        return Among(value, tuple(options), wanted=phrase.sign == "in")

    def _between(self, phrase: Phrase) -> Node:
        (value, low, high), kind = self._alike(phrase.parts)
        self._require_order(phrase, kind, (*FIGURES, Kind.DATE, Kind.WEEKDAY))
        fixed = isinstance(low, Constant) and isinstance(high, Constant)
        wraps = isinstance(low, Constant) and isinstance(high, Constant) and low.value > high.value
        if kind in (Kind.CLOCK, Kind.WEEKDAY) and not fixed:
            raise Mistake(phrase.span, f"Give both ends as values, such as {SAMPLES[kind]}.")
        if wraps and kind not in (Kind.CLOCK, Kind.WEEKDAY):
            raise Mistake(phrase.span, "Nothing lies between these two. Put the lower one first.")
        if phrase.sign == "between":
            ends = Comparison(">=", value, low), Comparison("<=", value, high)
            return Joined("or" if wraps else "and", ends)
        ends = Comparison("<", value, low), Comparison(">", value, high)
        return Joined("and" if wraps else "or", ends)

    def _alike(self, phrases: tuple[Phrase, ...]) -> tuple[list[Node], Kind]:
        """Values that are compared. The first word among them says what the others must be."""
        lead = next((p for p in phrases if p.head.kind in ("word", "sign")), phrases[0])
        lead_node, kind = self._value(lead)
        if kind is Kind.NAME:
            raise Mistake(lead.span, 'Compare a name with a word, as in base == "SEA".')
        return [lead_node if p is lead else self._like(p, lead, kind) for p in phrases], kind

    def _like(self, phrase: Phrase, lead: Phrase, kind: Kind) -> Node:
        head = phrase.head
        if kind in WRITTEN_IN_QUOTES and head.kind == "name":
            return value_named(head.text, kind, head.span)
        if kind in WRITTEN_IN_QUOTES and kind is not Kind.DATE and self._lacks_quotes(phrase, kind):
            meant = f'"{head.text}"'
            raise Mistake(head.span, f"Put {kind} in quotes: {meant}.", meant)
        node, its_kind = self._value(phrase)
        if its_kind is not kind and not (kind in FIGURES and its_kind in FIGURES):
            raise Mistake(
                phrase.span,
                f"{self._shown(lead)} is {kind}, but {self._shown(phrase)} is {its_kind}. "
                f"Compare it with {kind}, such as {SAMPLES[kind]}.",
            )
        if kind is Kind.CLOCK and isinstance(node, Constant) and not 0 <= node.value <= DAY:
            message = f"{self._shown(phrase)} is not a time of day. Give one from 00:00 to 24:00."
            raise Mistake(phrase.span, message)
        self._doubt_hours(lead, phrase, kind)
        return node

    def _lacks_quotes(self, phrase: Phrase, kind: Kind) -> bool:
        head = phrase.head
        if head.kind == "number":
            return kind in (Kind.FLEET, Kind.FLIGHT)
        if head.kind != "word" or phrase.parts or find_word(head.text, self.scope):
            return False
        return head.text.isalnum() and (len(head.text) <= 3 or not head.text.islower())

    def _doubt_hours(self, lead: Phrase, phrase: Phrase, kind: Kind) -> None:
        head = phrase.head
        if kind in (Kind.MINUTES, Kind.CLOCK) and head.kind == "number" and 0 < head.value <= 24:
            meant = hours(60 * head.value)
            message = (
                f"{self._shown(lead)} is in minutes, so {head.text} means {hours(head.value)}."
            )
            self.doubts.append(Mistake(head.span, f"{message} For hours, write {meant}.", meant))

    def _require_order(self, phrase: Phrase, kind: Kind, ordered: tuple[Kind, ...]) -> None:
        if kind not in ordered:
            ways = "==, !=, in or between" if kind is Kind.WEEKDAY else "==, != or in"
            message = f"{self._shown(phrase.parts[0])} is {kind}. Compare it by {ways}."
            raise Mistake(phrase.head.span, message)

    def _function(self, phrase: Phrase) -> _Typed:
        name, arguments = phrase.head.text.lower(), phrase.parts
        if name not in FUNCTIONS:
            meant = nearest(name, FUNCTIONS)
            hint = f"Did you mean “{meant}”?" if meant else f"There are {', '.join(FUNCTIONS)}."
            raise Mistake(phrase.head.span, f"There is no function {quoted(name)}. {hint}", meant)
        if name == "minutes_within":
            return self._within(phrase)
        if name in ("min", "max") and len(arguments) > 1:
            if len(arguments) > 2:
                raise Mistake(phrase.span, f"Give two values at a time: {name}(a, {name}(b, c)).")
            one, other = map(self.figure, arguments)
            return _Typed(Arithmetic(name, one.node, other.node), one.kind)
        return self._total(name, phrase)

    def _total(self, name: str, phrase: Phrase) -> _Typed:
        over, where, value = phrase.parts[0], None, None
        if over.sign == "where":
            over, where = over.parts
        if over.sign == "of":
            value, over = over.parts
        if len(phrase.parts) > 1 or (value is None) != (name in ("count", "any", "all")):
            raise Mistake(phrase.span, f"Write it like this: {FUNCTIONS[name]}.")
        group = self._group(over)
        each = self._replace(scope=GROUPS[self.scope][group])
        figure = each.figure(value) if value else _Typed(YES, Kind.NUMBER)
        condition = each.condition(where) if where else YES
        if name == "all":
            return _Typed(
                Comparison("<=", Total("sum", group, YES, Not(condition)), NO), Kind.TRUTH
            )
        total = Total(name if value else "sum", group, figure.node, condition)
        if name == "any":
            return _Typed(Comparison(">", total, NO), Kind.TRUTH)
        summed_clock = name == "sum" and figure.kind is Kind.CLOCK
        return _Typed(total, Kind.MINUTES if summed_clock else figure.kind)

    def _group(self, phrase: Phrase) -> Group:
        groups = {group.value: group for group in GROUPS[self.scope]}
        word = phrase.head.text.lower() if phrase.head.kind == "word" and not phrase.parts else ""
        if word in groups:
            return groups[word]
        if not groups:
            raise Mistake(phrase.span, f"A {self.scope} has no parts to count or sum.")
        raise Mistake(
            phrase.span,
            f"{self._shown(phrase)} can't be counted in a {self.scope}. "
            f"Choose among {', '.join(groups)}, then add “where” and a condition.",
            "legs" if word in ("flights", "sectors") else nearest(word, groups),
        )

    def _within(self, phrase: Phrase) -> _Typed:
        if self.scope not in ("duty", "pairing"):
            raise Mistake(phrase.head.span, "minutes_within is for a duty or a pairing.")
        times = [int(part.head.value) for part in phrase.parts if part.head.kind == "time"]
        if not len(times) == len(set(times)) == len(phrase.parts) == 2 or max(times) > DAY:
            sample = FUNCTIONS["minutes_within"]
            raise Mistake(phrase.span, f"Give two different times of day: {sample}.")
        node = Within(*times)
        whole = node if self.scope == "duty" else Total("sum", Group.DUTIES, node, YES)
        return _Typed(whole, Kind.MINUTES)

    def _shown(self, phrase: Phrase) -> str:
        piece = self.text[phrase.span.start : phrase.span.end]
        return quoted(phrase.head.text if phrase.head.kind == "name" else piece)

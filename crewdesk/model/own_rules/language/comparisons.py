"""Check that what is compared is of one kind."""

from crewdesk.model.own_rules.language.context import Context
from crewdesk.model.own_rules.language.grammar import Phrase
from crewdesk.model.own_rules.language.kinds import FIGURES, SAMPLES, Kind
from crewdesk.model.own_rules.language.lookup import find_word
from crewdesk.model.own_rules.language.mistake import Mistake
from crewdesk.model.own_rules.language.tree import (
    Among,
    Comparison,
    Constant,
    Joined,
    Named,
    Node,
)
from crewdesk.model.own_rules.language.values import WRITTEN_IN_QUOTES, value_named
from crewdesk.model.schedule.flights import DAY
from crewdesk.model.words import hours


def comparison(context: Context, phrase: Phrase) -> Node:
    (left, right), kind = _alike(context, phrase.parts)
    if phrase.sign not in ("==", "!="):
        _require_order(context, phrase, kind, (*FIGURES, Kind.DATE))
    return Comparison(phrase.sign, left, right)


def among(context: Context, phrase: Phrase) -> Node:
    (value, *nodes), _ = _alike(context, phrase.parts)
    options = []
    for part, node in zip(phrase.parts[1:], nodes, strict=True):
        if not isinstance(node, Constant | Named):
            message = f"A list holds only values. Compare with {context.shown(part)} by ==."
            raise Mistake(part.span, message)
        options.append(node)
    return Among(value, tuple(options), wanted=phrase.sign == "in")


def between(context: Context, phrase: Phrase) -> Node:
    (value, low, high), kind = _alike(context, phrase.parts)
    _require_order(context, phrase, kind, (*FIGURES, Kind.DATE, Kind.WEEKDAY))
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


def _alike(context: Context, phrases: tuple[Phrase, ...]) -> tuple[list[Node], Kind]:
    """Values that are compared. The first word among them says what the others must be."""
    lead = next((p for p in phrases if p.head.kind in ("word", "sign")), phrases[0])
    lead_node, kind = context.value(lead)
    if kind is Kind.NAME:
        raise Mistake(lead.span, 'Compare a name with a word, as in base == "SEA".')
    return [lead_node if p is lead else _like(context, p, lead, kind) for p in phrases], kind


def _like(context: Context, phrase: Phrase, lead: Phrase, kind: Kind) -> Node:
    head = phrase.head
    if kind in WRITTEN_IN_QUOTES and head.kind == "name":
        return value_named(head.text, kind, head.span)
    if kind in WRITTEN_IN_QUOTES and kind is not Kind.DATE and _lacks_quotes(context, phrase, kind):
        meant = f'"{head.text}"'
        raise Mistake(head.span, f"Put {kind} in quotes: {meant}.", meant)
    node, its_kind = context.value(phrase)
    if its_kind is not kind and not (kind in FIGURES and its_kind in FIGURES):
        raise Mistake(
            phrase.span,
            f"{context.shown(lead)} is {kind}, but {context.shown(phrase)} is {its_kind}. "
            f"Compare it with {kind}, such as {SAMPLES[kind]}.",
        )
    if kind is Kind.CLOCK and isinstance(node, Constant) and not 0 <= node.value <= DAY:
        message = f"{context.shown(phrase)} is not a time of day. Give one from 00:00 to 24:00."
        raise Mistake(phrase.span, message)
    doubt_hours(context, lead, phrase, kind)
    return node


def _lacks_quotes(context: Context, phrase: Phrase, kind: Kind) -> bool:
    head = phrase.head
    if head.kind == "number":
        return kind in (Kind.FLEET, Kind.FLIGHT)
    if head.kind != "word" or phrase.parts or find_word(head.text, context.scope):
        return False
    return head.text.isalnum() and (len(head.text) <= 3 or not head.text.islower())


def doubt_hours(context: Context, lead: Phrase, phrase: Phrase, kind: Kind) -> None:
    head = phrase.head
    if lead.head.text.lower() in ("sit", "minutes"):  # these are short, or say their unit
        return
    if kind in (Kind.MINUTES, Kind.CLOCK) and head.kind == "number" and 0 < head.value <= 24:
        meant = hours(60 * head.value)
        message = f"{context.shown(lead)} is in minutes, so {head.text} means {hours(head.value)}."
        context.doubts.append(Mistake(head.span, f"{message} For hours, write {meant}.", meant))


def _require_order(context: Context, phrase: Phrase, kind: Kind, ordered: tuple[Kind, ...]) -> None:
    if kind not in ordered:
        ways = "==, !=, in or between" if kind is Kind.WEEKDAY else "==, != or in"
        message = f"{context.shown(phrase.parts[0])} is {kind}. Compare it by {ways}."
        raise Mistake(phrase.head.span, message)

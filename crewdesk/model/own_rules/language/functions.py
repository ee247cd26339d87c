"""Check the counts, totals and other functions of a rule."""

from crewdesk.model.own_rules.language.context import Context, Typed
from crewdesk.model.own_rules.language.grammar import Phrase
from crewdesk.model.own_rules.language.kinds import GROUPS, Group, Kind
from crewdesk.model.own_rules.language.mistake import Mistake, nearest, quoted
from crewdesk.model.own_rules.language.tree import (
    NO,
    YES,
    Arithmetic,
    Comparison,
    Not,
    Total,
    Within,
)
from crewdesk.model.own_rules.language.vocabulary import FUNCTIONS
from crewdesk.model.schedule.flights import DAY


def function(context: Context, phrase: Phrase) -> Typed:
    name, arguments = phrase.head.text.lower(), phrase.parts
    if name not in FUNCTIONS:
        meant = nearest(name, FUNCTIONS)
        hint = f"Did you mean “{meant}”?" if meant else f"There are {', '.join(FUNCTIONS)}."
        raise Mistake(phrase.head.span, f"There is no function {quoted(name)}. {hint}", meant)
    if name == "minutes_within":
        return _within(context, phrase)
    if name in ("min", "max") and len(arguments) > 1:
        if len(arguments) > 2:
            raise Mistake(phrase.span, f"Give two values at a time: {name}(a, {name}(b, c)).")
        one, other = map(context.figure, arguments)
        return Typed(Arithmetic(name, one.node, other.node), one.kind)
    return _total(context, name, phrase)


def _total(context: Context, name: str, phrase: Phrase) -> Typed:
    over, where, value = phrase.parts[0], None, None
    if over.sign == "where":
        over, where = over.parts
    if over.sign == "of":
        value, over = over.parts
    if len(phrase.parts) > 1 or (value is None) != (name in ("count", "any", "all")):
        raise Mistake(phrase.span, f"Write it like this: {FUNCTIONS[name]}.")
    group = _group(context, over)
    each = context.inside(GROUPS[context.scope][group])
    figure = each.figure(value) if value else Typed(YES, Kind.NUMBER)
    condition = each.condition(where) if where else YES
    if name == "all":
        return Typed(Comparison("<=", Total("sum", group, YES, Not(condition)), NO), Kind.TRUTH)
    total = Total(name if value else "sum", group, figure.node, condition)
    if name == "any":
        return Typed(Comparison(">", total, NO), Kind.TRUTH)
    summed_clock = name == "sum" and figure.kind is Kind.CLOCK
    return Typed(total, Kind.MINUTES if summed_clock else figure.kind)


def _group(context: Context, phrase: Phrase) -> Group:
    groups = {group.value: group for group in GROUPS[context.scope]}
    word = phrase.head.text.lower() if phrase.head.kind == "word" and not phrase.parts else ""
    if word in groups:
        return groups[word]
    if not groups:
        raise Mistake(phrase.span, f"A {context.scope} has no parts to count or sum.")
    raise Mistake(
        phrase.span,
        f"{context.shown(phrase)} can't be counted in a {context.scope}. "
        f"Choose among {', '.join(groups)}, then add “where” and a condition.",
        "legs" if word in ("flights", "sectors") else nearest(word, groups),
    )


def _within(context: Context, phrase: Phrase) -> Typed:
    if context.scope not in ("duty", "pairing"):
        raise Mistake(phrase.head.span, "minutes_within is for a duty or a pairing.")
    times = [int(part.head.value) for part in phrase.parts if part.head.kind == "time"]
    if not len(times) == len(set(times)) == len(phrase.parts) == 2 or max(times) > DAY:
        sample = FUNCTIONS["minutes_within"]
        raise Mistake(phrase.span, f"Give two different times of day: {sample}.")
    node = Within(*times)
    whole = node if context.scope == "duty" else Total("sum", Group.DUTIES, node, YES)
    return Typed(whole, Kind.MINUTES)

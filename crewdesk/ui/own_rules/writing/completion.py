"""What could come next in a rule that is being typed."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from crewdesk.model.own_rules.language.kinds import GROUPS, STEPS, Kind, Scope
from crewdesk.model.own_rules.language.lookup import find_word
from crewdesk.model.own_rules.language.values import WRITTEN_IN_QUOTES
from crewdesk.model.own_rules.language.vocabulary import (
    ALSO_CALLED,
    FUNCTIONS,
    STEP_MEANINGS,
    WORDS,
)

Names = Callable[[Kind], Sequence[str]]  # the airports, fleets and so on of the schedule
_MOST_OFFERS = 60
_AWAITS_NAME = re.compile(
    r"""([\w.]+) \s* (?: [=!]?= | (?:not\s+)? (?: in\s*[\[(] (?:\s*"[^"]*"\s*,)*
    | between (?:\s*"[^"]*"\s*and)? ) ) \s* ("[^"]*|\w*) $""",
    re.VERBOSE | re.IGNORECASE,
)
_AFTER_A_VALUE = {
    "and": "Both must hold",
    "or": "Either may hold",
    "in": 'One of a list: in ["SEA", "PDX"]',
    "not in": "None of a list",
    "between": "Both ends included: between 22:00 and 05:00",
    "where": "Counts only those that meet a condition",
    "of": "What to take it from: sum(block of legs)",
}


class Offer(NamedTuple):
    text: str
    meaning: str = ""


def offers(before: str, scope: Scope, names: Names) -> tuple[int, list[Offer]]:
    """For the text before the cursor: where the unfinished word starts, and what it may become."""
    scopes, wants_group = _scopes_at(before, scope)
    if awaited := _AWAITS_NAME.search(before[-300:]):
        read = next(filter(None, (find_word(awaited[1], each) for each in scopes)), None)
        if read and read.word.kind in WRITTEN_IN_QUOTES:
            begun = awaited[2].lstrip('"').upper()
            known = [name for name in names(read.word.kind) if name.upper().startswith(begun)]
            found = [Offer(f'"{name}"') for name in known[:_MOST_OFFERS]]
            if awaited[2].isalpha():
                found += _matching(awaited[2], _words(scopes[0]), read.word.kind, scopes[0])
            return len(before) - len(awaited[2]), found
    word = re.split(r"[^\w.]", before)[-1]
    earlier = before.removesuffix(word).rstrip()
    if before.count('"') % 2 or word[:1].isdigit():
        return len(before), []
    path, _, last = word.rpartition(".")
    if path:
        choices = [each for there in scopes if (each := _beyond(path, there))]
        return len(before) - len(last), _matching(last, _words(choices[0])) if choices else []
    if _ends_in_a_value(earlier):
        joins = (Offer(f"{text} ", meaning) for text, meaning in _AFTER_A_VALUE.items())
        return len(before) - len(word), [o for o in joins if o.text.startswith(word.lower())]
    if wants_group:
        groups = (Offer(group.value, f"Its {group.value}") for group in GROUPS[scopes[0]])
        return len(before) - len(word), _matching(word, groups)
    choices_here = [offer for each in scopes for offer in _words(each)]
    choices_here += [*_functions(scopes[0]), Offer("not ", "The opposite")]
    return len(before) - len(word), _matching(word, iter(choices_here))


def _scopes_at(before: str, scope: Scope) -> tuple[list[Scope], bool]:
    """Whose words may stand at the end of the text, and whether a group's name is due."""
    calls: list[tuple[str, list[Scope]]] = [("", [scope])]
    pieces = re.findall(r'"[^"]*"?|[\w.]+(?![\w.]*$)|[()]', before.lower())
    for previous, piece in zip(["", *pieces], pieces, strict=False):
        function, scopes = calls[-1]
        outer = calls[max(0, len(calls) - 2)][1][0]
        if piece == "(":
            # In sum(block of legs) the value comes first, so it may be a word of any group.
            parts = [*GROUPS[scopes[0]].values()] if previous in ("sum", "min", "max") else []
            calls.append((previous, list(dict.fromkeys([*scopes, *parts]))))
        elif piece == ")" and len(calls) > 1:
            calls.pop()
        elif piece == "where":
            there = next((s for group, s in GROUPS[outer].items() if group.value == previous), None)
            calls[-1] = function, [there or outer]
    last = pieces[-1] if pieces else ""
    return calls[-1][1], last == "of" or (last == "(" and calls[-1][0] in ("count", "any", "all"))


def _ends_in_a_value(text: str) -> bool:
    last = re.split(r"\W", text.lower())[-1]
    return text.endswith((")", "]", '"')) or last not in ("", "not", *_AFTER_A_VALUE)


def _beyond(path: str, scope: Scope) -> Scope | None:
    for part in path.lower().split("."):
        there = next((each for step, each in STEPS[scope].items() if step.value == part), None)
        if there is None:
            return None
        scope = there
    return scope


def _words(scope: Scope) -> Iterator[Offer]:
    yield from (Offer(word.name, word.meaning) for word in WORDS[scope].values())
    yield from (Offer(f"{step.value}.", STEP_MEANINGS[step]) for step in STEPS[scope])


def _functions(scope: Scope) -> Iterator[Offer]:
    for name, sample in FUNCTIONS.items():
        if GROUPS[scope]:
            yield Offer(f"{name}(", sample)
        elif name in ("min", "max"):
            yield Offer(f"{name}(", f"{name}(a, b)")


def _matching(
    begun: str, choices: Iterator[Offer], kind: Kind | None = None, scope: Scope = "leg"
) -> list[Offer]:
    """Those that start so come first, then those that hold it or that planners also call so."""
    begun = begun.lower()
    unique: dict[str, Offer] = {}
    for offer in choices:
        word = WORDS[scope].get(offer.text)
        if kind is None or (word and word.kind is kind):
            unique.setdefault(offer.text, offer)
    first = [offer for text, offer in unique.items() if text.startswith(begun)]
    later = [
        offer
        for text, offer in unique.items()
        if len(begun) > 2 and offer not in first
        if begun in text or any(other.startswith(begun) for other in ALSO_CALLED.get(text, ()))
    ]
    return first + later

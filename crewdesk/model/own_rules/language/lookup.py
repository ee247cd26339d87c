"""Find a word, or say which one was probably meant."""

from crewdesk.model.own_rules.language.kinds import GROUPS, PLURALS, STEPS, Scope, Step
from crewdesk.model.own_rules.language.mistake import Mistake, Span, nearest, quoted
from crewdesk.model.own_rules.language.tree import Read
from crewdesk.model.own_rules.language.vocabulary import ALSO_CALLED, FUNCTIONS, WORDS, reachable


def find_word(text: str, scope: Scope) -> Read | None:
    *path, name = text.lower().split(".")
    steps: list[Step] = []
    for part in path:
        step = next((step for step in STEPS[scope] if step.value == part), None)
        if step is None or (steps and step is Step.PREVIOUS_DUTY):
            return None
        steps.append(step)
        scope = STEPS[scope][step]
    return Read(WORDS[scope][name], scope, tuple(steps)) if name in WORDS[scope] else None


def unknown_word(text: str, span: Span, scope: Scope) -> Mistake:
    word = text.lower()
    if word in FUNCTIONS:
        return Mistake(span, f"{quoted(text)} needs brackets, as in {FUNCTIONS[word]}.")
    for step, there in STEPS[scope].items():
        if word.removesuffix(".") == step.value:
            sample = f"{step.value}.{next(iter(WORDS[there]))}"
            return Mistake(span, f"Add a word of that {there} after a dot, as in {sample}.")
    unknown = f"A {scope} has no word {quoted(text)}."
    if meant := _by_another_name(word, scope):
        return Mistake(span, f"{unknown} Did you mean “{meant}”?", meant)
    for group, there in GROUPS[scope].items():
        if word == group.value:
            return Mistake(span, f"{unknown} To count them, write count({word}).", f"count({word})")
        if word in WORDS[there] and not nearest(word, WORDS[scope]).startswith(word):
            sample = f"any({group.value} where {word} …)"
            return Mistake(span, f"{unknown} Its {group.value} have: write {sample}.")
    meant = nearest(word, reachable(scope) if "." in word else WORDS[scope])
    meant = meant or nearest(word, reachable(scope))
    if owners := [PLURALS[other] for other in WORDS if other != "leg" and word in WORDS[other]]:
        unknown += f" It belongs in a rule on {' or '.join(owners)}."
    elif not meant:
        unknown += f" Its words include {', '.join(list(WORDS[scope])[:5])}."
    return Mistake(span, f"{unknown} Did you mean “{meant}”?" if meant else unknown, meant)


def _by_another_name(word: str, scope: Scope) -> str:
    return next((name for name in WORDS[scope] if word in ALSO_CALLED.get(name, ())), "")

"""The text that a choice from the lists stands for."""

import re
from typing import NamedTuple

from crewdesk.model.own_rules.language.grammar import read_phrase
from crewdesk.model.own_rules.language.kinds import FIGURES, GROUPS, STEPS, Kind, Scope
from crewdesk.model.own_rules.language.mistake import Mistake
from crewdesk.model.own_rules.language.vocabulary import STEP_MEANINGS, WORDS, Word


class Part(NamedTuple):
    """What a clause speaks of: the thing itself, one step away, or a group of its parts."""

    title: str
    scope: Scope
    prefix: str = ""
    group: str = ""


HOW_MANY = {
    "at least one of": "any({})",
    "all of": "all({})",
    "none of": "not any({})",
    **{f"more than {most} of": f"count({{}}) > {most}" for most in (1, 2, 3, 4)},
}
_SWITCH = {"yes": "{word}", "no": "not {word}"}
_SAME = {"is": "{word} == {value}", "is not": "{word} != {value}"}
_BETWEEN = {"is between": "{word} between {value} and {other}"}
_AMOUNTS = {
    "is more than": "{word} > {value}",
    "is at least": "{word} >= {value}",
    "is less than": "{word} < {value}",
    "is at most": "{word} <= {value}",
}
_MOMENTS = {"is before": "{word} < {value}", "is after": "{word} > {value}"}


def parts_of(scope: Scope) -> list[Part]:
    steps = STEPS[scope].items()
    return [
        Part(f"the {scope}", scope),
        *(Part(STEP_MEANINGS[step].lower(), there, f"{step.value}.") for step, there in steps),
        *(
            Part(f"its {each.value}", there, group=each.value)
            for each, there in GROUPS[scope].items()
        ),
    ]


def tests_for(kind: Kind) -> dict[str, str]:
    if kind is Kind.TRUTH:
        return _SWITCH
    if kind in (Kind.CLOCK, Kind.DATE):
        return _MOMENTS | _BETWEEN | _SAME
    if kind in FIGURES:
        return _AMOUNTS | _BETWEEN | _SAME
    return _SAME | _BETWEEN if kind is Kind.WEEKDAY else _SAME


def clause(part: Part, how_many: str, word: Word, test: str, value: str, other: str = "") -> str:
    """Several names, such as "SEA, PDX", make a list."""
    pattern = tests_for(word.kind)[test]
    values = [value.strip()]
    if word.kind not in FIGURES:
        values = [_written(each, word, part.scope) for each in value.split(",") if each.strip()]
        other = _written(other, word, part.scope)
    if len(values) > 1 and test in _SAME:
        pattern = "{word} in [{value}]" if test == "is" else "{word} not in [{value}]"
    text = pattern.format(
        word=part.prefix + word.name, value=", ".join(values), other=other.strip()
    )
    return HOW_MANY[how_many].format(f"{part.group} where {text}") if part.group else text


def extended(condition: str, join: str, addition: str) -> str:
    """What stands so far stays one condition: adding "and c" to "a or b" brackets it."""
    condition = condition.strip()
    if not condition:
        return addition
    try:
        phrase = read_phrase(condition)
        loose = phrase.sign == "or" and phrase.parts[0].span.start == 0
    except Mistake:
        loose = False
    return (
        f"({condition}) and {addition}"
        if loose and join == "and"
        else f"{condition} {join} {addition}"
    )


def _written(value: str, word: Word, scope: Scope) -> str:
    value = re.sub("[\"'“”]", "", value).strip()
    is_word = value in WORDS[scope] and WORDS[scope][value].kind is word.kind
    if is_word or word.kind is Kind.DATE:
        return value
    return f'"{value.capitalize() if word.kind is Kind.WEEKDAY else value.upper()}"'

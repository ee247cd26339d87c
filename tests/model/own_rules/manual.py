"""Fill in the generated parts of docs/own-rules.md: python -m tests.model.own_rules.manual"""

import re
from pathlib import Path

import tomli_w

from crewdesk.model.own_rules.examples import examples
from crewdesk.model.own_rules.language.grammar import DEEPEST
from crewdesk.model.own_rules.language.kinds import STEPS
from crewdesk.model.own_rules.language.tokens import LONGEST_TEXT
from crewdesk.model.own_rules.language.vocabulary import STEP_MEANINGS, WORDS
from crewdesk.model.settings.own_rules import (
    LONGEST_NAME,
    MOST_PLAN_LIMITS,
    MOST_RULES,
    MOST_TEXT,
    OwnRule,
)

PAGE = Path(__file__).parents[3] / "docs" / "own-rules.md"


def words(scope):
    yield "| Word | Is | Meaning |\n|---|---|---|"
    for word in WORDS[scope].values():
        if word.name not in ("base", "base_country"):
            yield f"| `{word.name}` | {word.kind} | {word.meaning} |"
    for step, there in STEPS[scope].items():
        yield f"| `{step.value}.` | a {there} | {STEP_MEANINGS[step]}: add a {there}'s word |"


def worked_examples():
    for written, about in examples():
        setting = "own_rules" if isinstance(written, OwnRule) else "plan_limits"
        lines = [f"[[{setting}]]"]
        for name, value in written.model_dump(exclude_defaults=True).items():
            shown = tomli_w.dumps({name: value}).strip().removesuffix(".0")
            lines.append(f"{name} = '{value}'" if '"' in str(value) else shown)
        yield "\n".join([f"**{written.name}.** {about}", "", "```toml", *lines, "```", ""])


def sizes():
    yield "| At most | |\n|---|--:|"
    yield f"| Own rules | {MOST_RULES} |"
    yield f"| Limits on the plan | {MOST_PLAN_LIMITS} |"
    yield f"| Characters in a condition or a price | {LONGEST_TEXT:,} |"
    yield f"| Characters in all the rules' conditions and prices | {MOST_TEXT:,} |"
    yield f"| Characters in a name | {LONGEST_NAME} |"
    yield f"| Levels of brackets, or steps of arithmetic in a row | {DEEPEST} |"


def regenerated(text):
    def fill(part):
        name, *arguments = part[2].split()
        lines = {"words": words, "examples": worked_examples, "sizes": sizes}[name](*arguments)
        return "\n".join([part[1], *lines, part[3]])

    return re.sub(r"(<!-- generated: (.+?) -->).*?(<!-- end -->)", fill, text, flags=re.DOTALL)


if __name__ == "__main__":
    PAGE.write_text(regenerated(PAGE.read_text(encoding="utf-8")), encoding="utf-8")

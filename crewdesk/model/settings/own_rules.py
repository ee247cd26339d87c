"""Rules and limits that the planner writes. Their text is checked when the settings are made."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Annotated, Self, TypeVar

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from crewdesk.model.own_rules.language.checking import Understood, read_condition, read_price
from crewdesk.model.own_rules.language.kinds import Scope, Subject
from crewdesk.model.own_rules.language.mistake import Mistake
from crewdesk.model.settings.declaration import (
    DEAREST,
    Airport,
    Name,
    Section,
    Share,
    Whole,
    contradiction,
)

MOST_RULES = 100
MOST_PLAN_LIMITS = 20
MOST_TEXT = 20_000  # in all the rules, and in all the limits: every pairing is tried by each
LONGEST_NAME = 120
MOST_CREWS = 1_000_000


def _number_or_text(value: object) -> object:
    if value is None or isinstance(value, str):
        return value
    if isinstance(value, bool) or not isinstance(value, int | float) or not 0 <= value <= DEAREST:
        raise ValueError(
            f'Give a number from 0 to {DEAREST:,.0f}, or a formula such as "2 * period"'
        )
    return float(value)


class _Written(Section):
    name: Name = Field(max_length=LONGEST_NAME)

    def _understand(
        self, field: str, read: Callable[[str, Scope], Understood], scope: Scope
    ) -> None:
        try:
            read(getattr(self, field), scope)
        except Mistake as mistake:
            place = f"In “{self.name}”, at character {mistake.span.start + 1}"
            raise contradiction(field, f"{place}: {mistake}") from None


class OwnRule(_Written):
    """What meets the condition pays the price or, where there is none, is forbidden."""

    on: Subject
    when: str
    price: Annotated[float | str | None, BeforeValidator(_number_or_text)] = None
    enabled: bool = True

    @model_validator(mode="after")
    def _check(self) -> Self:
        self._understand("when", read_condition, self.on)
        if isinstance(self.price, str):
            self._understand("price", read_price, self.on)
        return self


class PlanLimit(_Written):
    """Either the share of a base's pairings that meet `when`, or its crews away on any day."""

    base: Airport | None = None  # with none, it holds at each base
    when: str | None = None
    lowest: Share = 0.0
    highest: Share = 1.0
    most_crews_away: Whole | None = Field(None, ge=0, le=MOST_CREWS)
    enabled: bool = True

    @model_validator(mode="after")
    def _check(self) -> Self:
        has_share = (self.lowest, self.highest) != (0, 1)
        if self.most_crews_away is not None:
            if self.when is not None or has_share:
                raise contradiction(
                    "most_crews_away",
                    f"“{self.name}” limits both a share and the crews away. Make it two limits.",
                )
        elif self.when is None:
            raise contradiction(
                "when",
                f"“{self.name}” limits nothing. Give it a condition (when) with a lowest or "
                "highest share, or give most_crews_away.",
            )
        else:
            self._understand("when", read_condition, "pairing")
        if self.lowest > self.highest:
            raise contradiction(
                "lowest",
                f"In “{self.name}”, the lowest share, {self.lowest:.0%}, is more than the highest, "
                f"{self.highest:.0%}. Change one.",
            )
        return self

    def bases_among(self, bases: Sequence[str]) -> list[str]:
        return [base for base in bases if self.base in (None, base)]


Written = TypeVar("Written", bound=_Written)


def _at_most(most: int, noun: str, values: object) -> object:
    """Before any text is read, so that a long list is refused at once."""
    if isinstance(values, list | tuple) and len(values) > most:
        message = f"There are {len(values):,} {noun}, and the most is {most}. Join or remove some."
        raise contradiction(str(most + 1), message)
    return values


def _fit_together(written: tuple[Written, ...]) -> tuple[Written, ...]:
    names, characters = [each.name.casefold() for each in written], 0
    for number, each in enumerate(written):
        texts = (getattr(each, field, None) for field in ("when", "price"))
        characters += sum(len(text) for text in texts if isinstance(text, str))
        if characters > MOST_TEXT:
            raise contradiction(
                str(number + 1),
                f"With “{each.name}”, they pass {MOST_TEXT:,} characters in all. "
                "Shorten or remove some.",
            )
        if names[number] in names[:number]:
            raise contradiction(f"{number + 1}.name", f"Two are named “{each.name}”. Rename one.")
    return written


OwnRules = Annotated[
    tuple[OwnRule, ...],
    BeforeValidator(partial(_at_most, MOST_RULES, "own rules")),
    AfterValidator(_fit_together),
]
PlanLimits = Annotated[
    tuple[PlanLimit, ...],
    BeforeValidator(partial(_at_most, MOST_PLAN_LIMITS, "limits on the plan")),
    AfterValidator(_fit_together),
]

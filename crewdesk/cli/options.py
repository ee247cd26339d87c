"""The arguments and flags that several commands share."""

from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Literal

import typer

from crewdesk.model.settings.presets import PRESETS
from crewdesk.model.settings.settings import Effort, ModelName

_AIM, _RULES, _SOLVER = "Objective", "Rules", "Solver"


def number(text: str) -> float:
    """Typer's own error would not show what was typed."""
    try:
        return float(text)
    except ValueError:
        raise typer.BadParameter(f"{text!r} is not a number. Write it like 5 or 0.5.") from None


def whole_number(least: int, most: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        value = number(text)
        if not (least <= value <= most and value.is_integer()):
            raise typer.BadParameter(f"{text} will not do. Give a whole number, {least} to {most}.")
        return int(value)

    return parse


def _percentage(text: str) -> float:
    return number(text.removesuffix("%"))


ScheduleArgument = Annotated[
    Path, typer.Argument(metavar="SCHEDULE", help="A schedule, in any form that import reads.")
]
PlanArgument = Annotated[
    Path,
    typer.Argument(metavar="PLAN", help="Plan JSON, a legs CSV or a GERAD initialSolution.in."),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON in place of tables.")]

BaseOption = Annotated[
    str | None,
    typer.Option(
        "--base",
        metavar="A,B",
        help="The crew bases. With none set, the busiest airport.",
        rich_help_panel=_RULES,
    ),
]
RulesOption = Annotated[
    str | None,
    typer.Option(
        "--rules", metavar="NAME", help=f"A rule set: {', '.join(PRESETS)}.", rich_help_panel=_RULES
    ),
]
SettingsOption = Annotated[
    Path | None,
    typer.Option(
        "--settings",
        metavar="FILE.toml",
        help="A settings file. The other flags override it.",
        rich_help_panel=_RULES,
    ),
]

ModelOption = Annotated[
    ModelName | None,
    typer.Option(
        "--model",
        case_sensitive=False,
        help="Lowest cost, fewest affected flights, most buffer (default) or least expected delay.",
        rich_help_panel=_AIM,
    ),
]
WeightOption = Annotated[
    float | None,
    typer.Option(
        "--weight",
        metavar="W2",
        parser=number,
        help="RCPN and RCPT: the weight on robustness, from 0 to 1.",
        rich_help_panel=_AIM,
    ),
]
ScalingOption = Annotated[
    Literal["plan", "pairing"] | None,
    typer.Option(
        "--scaling",
        case_sensitive=False,
        help="RCPN and RCPT: pairing is the paper's Eq. 28.",
        rich_help_panel=_AIM,
    ),
]
DelayPriceOption = Annotated[
    float | None,
    typer.Option(
        "--delay-price",
        metavar="X",
        parser=number,
        help="Risk: the price of a minute held.",
        rich_help_panel=_AIM,
    ),
]
BudgetOption = Annotated[
    float | None,
    typer.Option(
        "--budget",
        metavar="PERCENT",
        parser=_percentage,
        help="Find the most robust plan within this much over the lowest cost.",
        rich_help_panel=_AIM,
    ),
]

EffortOption = Annotated[
    Effort | None,
    typer.Option(
        "--effort",
        case_sensitive=False,
        help="How long to look for a better plan on a large schedule.",
        rich_help_panel=_SOLVER,
    ),
]
TimeLimitOption = Annotated[
    float | None,
    typer.Option(
        "--time-limit",
        metavar="SECONDS",
        parser=number,
        help="For each model. The best plan so far is kept.",
        rich_help_panel=_SOLVER,
    ),
]
SeedOption = Annotated[
    float | None,
    typer.Option(
        "--seed",
        metavar="N",
        parser=number,
        help="The same input and seed give the same plan.",
        rich_help_panel=_SOLVER,
    ),
]

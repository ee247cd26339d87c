"""The arguments and flags that several commands share."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Annotated, Literal

import typer

from crewdesk.model.errors import InputError
from crewdesk.model.settings.settings import Effort, ModelName

_AIM, _SOLVER = "Objective", "Solver"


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


def day(text: str) -> date:
    try:
        return date.fromisoformat(text.strip())
    except ValueError:
        raise typer.BadParameter(f"{text!r} is not a date. Write it as 2027-02-28.") from None


def listed(text: str | None, flag: str, noun: str, example: str) -> tuple[str, ...]:
    """The names in "A,B". A flag that was given must have one."""
    names = tuple(dict.fromkeys(filter(None, map(str.strip, (text or "").split(",")))))
    if text is not None and not names:
        raise InputError(f"{flag}: {text!r} names no {noun}. Write it like {example}.")
    return names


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

ModelOption = Annotated[
    ModelName | None,
    typer.Option(
        "--model",
        case_sensitive=False,
        help="Lowest cost, fewest affected flights, most buffer (default) or least expected delay.",
        rich_help_panel=_AIM,
    ),
]
ChangePriceOption = Annotated[
    float | None,
    typer.Option(
        "--change-price",
        metavar="X",
        parser=number,
        help="Paid for each of PLAN's pairings that is not kept.",
        rich_help_panel=_AIM,
    ),
]


@dataclass(frozen=True)
class Aim:
    """Each flag has the name of its setting in the objective."""

    weight: Annotated[
        float | None,
        typer.Option(
            "--weight",
            metavar="W2",
            parser=number,
            help="RCPN and RCPT: the weight on robustness, from 0 to 1.",
            rich_help_panel=_AIM,
        ),
    ] = None
    scaling: Annotated[
        Literal["plan", "pairing"] | None,
        typer.Option(
            "--scaling",
            case_sensitive=False,
            help="RCPN and RCPT: pairing is the paper's Eq. 28.",
            rich_help_panel=_AIM,
        ),
    ] = None
    delay_price: Annotated[
        float | None,
        typer.Option(
            "--delay-price",
            metavar="X",
            parser=number,
            help="Risk: the price of a minute held.",
            rich_help_panel=_AIM,
        ),
    ] = None
    budget: Annotated[
        float | None,
        typer.Option(
            "--budget",
            metavar="PERCENT",
            parser=_percentage,
            help="Find the most robust plan within this much over the lowest cost.",
            rich_help_panel=_AIM,
        ),
    ] = None


@dataclass(frozen=True)
class Search:
    """Each flag has the name of its setting in the solver's limits."""

    effort: Annotated[
        Effort | None,
        typer.Option(
            "--effort",
            case_sensitive=False,
            help="How long to look for a better plan on a large schedule.",
            rich_help_panel=_SOLVER,
        ),
    ] = None
    time_limit: Annotated[
        float | None,
        typer.Option(
            "--time-limit",
            metavar="SECONDS",
            parser=number,
            help="For each model. The best plan so far is kept.",
            rich_help_panel=_SOLVER,
        ),
    ] = None
    seed: Annotated[
        float | None,
        typer.Option(
            "--seed",
            metavar="N",
            parser=number,
            help="The same input and seed give the same plan.",
            rich_help_panel=_SOLVER,
        ),
    ] = None

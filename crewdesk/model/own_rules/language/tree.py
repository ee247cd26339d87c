"""A rule once it is understood. Every node stands for a number, and yes is 1.

A word may have no value, as the layover before a first duty has none. Arithmetic on it has none
either, no comparison with it holds, and totals leave it out.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from crewdesk.model.own_rules.language.kinds import Group, Kind, Scope, Step
from crewdesk.model.own_rules.language.vocabulary import Word


@dataclass(frozen=True)
class Constant:
    value: float


@dataclass(frozen=True)
class Named:
    """An airport, country, fleet or flight, which gets its number with the schedule."""

    kind: Kind
    name: str


@dataclass(frozen=True)
class Read:
    word: Word
    scope: Scope  # of the word, which the steps lead to
    steps: tuple[Step, ...] = ()


@dataclass(frozen=True)
class Within:
    """The minutes of a duty that lie between two times of the base's day."""

    start: int
    end: int


@dataclass(frozen=True)
class Arithmetic:
    sign: str  # + - * / min max
    left: "Node"
    right: "Node"


@dataclass(frozen=True)
class Comparison:
    sign: str  # == != < <= > >=
    left: "Node"
    right: "Node"


@dataclass(frozen=True)
class Among:
    value: "Node"
    options: tuple[Constant | Named, ...]
    wanted: bool  # false for "not in"


@dataclass(frozen=True)
class Not:
    condition: "Node"


@dataclass(frozen=True)
class Joined:
    """Its conditions are tried in turn, and only until the answer is known."""

    sign: Literal["and", "or"]
    conditions: tuple["Node", ...]


@dataclass(frozen=True)
class Total:
    fold: str  # sum min max
    group: Group
    value: "Node"
    where: "Node"


Node = Constant | Named | Read | Within | Arithmetic | Comparison | Among | Not | Joined | Total
YES, NO = Constant(1.0), Constant(0.0)


def parts(node: Node) -> tuple[Node, ...]:
    match node:
        case Arithmetic(_, left, right) | Comparison(_, left, right) | Total(_, _, left, right):
            return left, right
        case Among(value, options, _):
            return value, *options
        case Not(condition):
            return (condition,)
        case Joined(_, conditions):
            return conditions
    return ()


def walk(node: Node) -> Iterator[Node]:
    yield node
    for part in parts(node):
        yield from walk(part)

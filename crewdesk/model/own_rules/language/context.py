"""What the checks of one construction ask about the rest of a rule."""

from typing import NamedTuple, Protocol, Self

from crewdesk.model.own_rules.language.grammar import Phrase
from crewdesk.model.own_rules.language.kinds import Kind, Scope
from crewdesk.model.own_rules.language.mistake import Mistake
from crewdesk.model.own_rules.language.tree import Node


class Typed(NamedTuple):
    node: Node
    kind: Kind


class Context(Protocol):
    scope: Scope
    doubts: list[Mistake]

    def value(self, phrase: Phrase) -> Typed: ...
    def figure(self, phrase: Phrase) -> Typed: ...
    def condition(self, phrase: Phrase) -> Node: ...
    def shown(self, phrase: Phrase) -> str: ...
    def inside(self, scope: Scope) -> Self: ...

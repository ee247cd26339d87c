"""Write a rule's tree as instructions."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from crewdesk.model.own_rules.language.kinds import Group, Needs, Scope
from crewdesk.model.own_rules.language.tree import (
    NO,
    YES,
    Among,
    Arithmetic,
    Comparison,
    Constant,
    Joined,
    Named,
    Node,
    Not,
    Read,
    Total,
    Within,
)
from crewdesk.model.own_rules.language.vocabulary import WORDS
from crewdesk.model.own_rules.running import codes as op
from crewdesk.model.own_rules.running.interpreter import Program
from crewdesk.model.own_rules.running.meanings import NO_VALUE
from crewdesk.model.pay.credit import Pay
from crewdesk.model.schedule.flights import DAY

_SIGNS = {
    **{"==": op.EQUAL, "!=": op.UNEQUAL, "<": op.LESS, "<=": op.AT_MOST},
    **{">": op.MORE, ">=": op.AT_LEAST, "min": op.LOWER, "max": op.HIGHER},
    **{"+": op.ADD, "-": op.SUBTRACT, "*": op.MULTIPLY, "/": op.DIVIDE},
}
_FOLDS = {"sum": op.ADD_TO_TOTAL, "min": op.KEEP_LOWEST, "max": op.KEEP_HIGHEST}
_READS = {
    "leg": op.READ_LEG,
    "connection": op.READ_CONNECTION,
    "duty": op.READ_DUTY,
    "pairing": op.READ_PAIRING,
}
_IS_FIRST = Read(WORDS["duty"]["is_first"], "duty")
_STACK = 128  # a tree is at most DEEPEST deep, and each level leaves at most one value waiting
Jumps = list[int]  # the instructions that jump to one place


class Assembly:
    def __init__(self, number_of: Callable[[Named], int], pay: Pay) -> None:
        self._number_of = number_of
        self.program = Program([], [], [], [], [0], [0.0] * _STACK, pay)

    def __len__(self) -> int:
        return len(self.program.instructions)

    def add_rule(self, scope: Scope, condition: Node, price: Node | None) -> None:
        """With no price, it forbids."""
        with self._place_after() as not_met:
            self._jump(scope, condition, False, not_met)
            if price:
                self._push(scope, price)
            self._write(op.CHARGE if price else op.FORBID)

    def end_part(self) -> None:
        self.program.parts.append(len(self))

    def _jump(self, scope: Scope, condition: Node, answer: bool, jumps: Jumps) -> None:
        """Jump if the condition has that answer, and else go on."""
        match condition:
            case Constant():
                if (condition == YES) == answer:
                    jumps.append(self._write(op.JUMP))
            case Not(inner):
                self._jump(scope, inner, not answer, jumps)
            case Joined(sign, conditions):
                decisive = sign == "or"
                with self._place_after() as onward:
                    for each in conditions[:-1]:
                        self._jump(scope, each, decisive, jumps if decisive == answer else onward)
                    self._jump(scope, conditions[-1], answer, jumps)
            case _:
                self._push(scope, condition)
                jumps.append(self._write(op.JUMP_IF if answer else op.JUMP_UNLESS))

    def _push(self, scope: Scope, node: Node) -> None:
        match node:
            case Constant() | Named():
                self._write(op.PUSH, figure=self._figure(node))
            case Read(word, its_scope, steps):
                reading = op.READ_DUTY if word.needs is Needs.BASE else _READS[its_scope]
                way = sum(getattr(op, step.name) for step in steps if word.needs is not Needs.BASE)
                self._write(reading, getattr(op, word.name.upper()), steps=way)
            case Within(start, end):
                self._write(op.WITHIN, start, figure=end if start < end else end + DAY)
            case Arithmetic(sign, left, right) | Comparison(sign, left, right):
                self._push(scope, left)
                self._push(scope, right)
                self._write(_SIGNS[sign])
            case Among(value, options, wanted):
                self._push(scope, value)
                self._write(op.AMONG if wanted else op.NOT_AMONG, len(options))
                for option in options:
                    self._write(op.OPTION, figure=self._figure(option))
            case Not() | Joined():
                with self._place_after() as done:
                    with self._place_after() as otherwise:
                        self._jump(scope, node, False, otherwise)
                        self._push(scope, YES)
                        done.append(self._write(op.JUMP))
                    self._push(scope, NO)
            case Total(fold):
                self._write(op.PUSH, figure=0.0 if fold == "sum" else NO_VALUE)
                if scope == "pairing":
                    with self._each(op.OPEN_DUTIES, op.NEXT_DUTY):
                        self._total_in_duty(node)
                else:
                    self._total_in_duty(node)

    def _total_in_duty(self, total: Total) -> None:
        group = total.group
        if group is Group.DUTIES:
            self._fold("duty", total, total.where)
        if group in (Group.LAYOVERS, Group.CONNECTIONS):
            self._fold("connection", total, Joined("and", (Not(_IS_FIRST), total.where)))
        if group in (Group.SITS, Group.CONNECTIONS, Group.LEGS):
            with self._each(op.OPEN_LEGS, op.NEXT_LEG, skipped=int(group is not Group.LEGS)):
                self._fold("leg" if group is Group.LEGS else "connection", total, total.where)

    def _fold(self, scope: Scope, total: Total, where: Node) -> None:
        with self._place_after() as left_out:
            self._jump(scope, where, False, left_out)
            self._push(scope, total.value)
            self._write(_FOLDS[total.fold])

    @contextmanager
    def _each(self, opening: int, onward: int, skipped: int = 0) -> Iterator[None]:
        self._write(opening, skipped)
        with self._place_after() as done:
            done.append(again := self._write(onward))
            yield
            self._write(op.JUMP, again)

    @contextmanager
    def _place_after(self) -> Iterator[Jumps]:
        jumps: Jumps = []
        yield jumps
        for jump in jumps:
            self.program.operands[jump] = len(self)

    def _figure(self, node: Constant | Named) -> float:
        return node.value if isinstance(node, Constant) else self._number_of(node)

    def _write(self, instruction: int, operand: int = 0, steps: int = 0, figure: float = 0) -> int:
        self.program.instructions.append(instruction)
        self.program.operands.append(operand)
        self.program.steps.append(steps)
        self.program.figures.append(float(figure))
        return len(self) - 1

"""Functions that run both as Python, in the evaluator, and compiled, in the solver.

So a rule is written once, and the two can't disagree. Such a function keeps to what numba can
compile without allocating: numbers, tuples, loops, attributes and other portable functions.
"""

from collections.abc import Callable
from typing import Any, TypeVar

Function = TypeVar("Function", bound=Callable[..., Any])

PORTABLE: list[Callable[..., Any]] = []


def portable(function: Function) -> Function:
    """Lists the function for the solver to compile, and leaves it as it is."""
    PORTABLE.append(function)
    return function

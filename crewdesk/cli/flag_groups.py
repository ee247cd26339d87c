"""Lets several commands share a group of flags, declared once as a dataclass."""

import inspect
from collections.abc import Callable
from dataclasses import is_dataclass
from typing import Any


def with_groups_spread(command: Callable[..., None]) -> Callable[..., None]:
    """The command as typer wants it: with a parameter for each field of each group."""
    parameters = inspect.signature(command).parameters
    groups = {
        name: (parameter.annotation, inspect.signature(parameter.annotation).parameters)
        for name, parameter in parameters.items()
        if isinstance(parameter.annotation, type) and is_dataclass(parameter.annotation)
    }
    spread = [
        each.replace(kind=inspect.Parameter.KEYWORD_ONLY)
        for name, parameter in parameters.items()
        for each in (groups[name][1].values() if name in groups else [parameter])
    ]

    def call(**values: Any) -> None:
        grouped = {
            name: group(**{field: values.pop(field) for field in fields})
            for name, (group, fields) in groups.items()
        }
        command(**values, **grouped)

    call.__doc__ = command.__doc__
    call.__annotations__ = {each.name: each.annotation for each in spread}
    call.__signature__ = inspect.Signature(spread)  # type: ignore[attr-defined]
    return call

"""The model's dataclasses as numpy records, on which its portable functions run compiled."""

from collections.abc import Sequence
from dataclasses import fields
from functools import cache
from operator import attrgetter
from typing import Any

import numpy as np

from crewdesk.model.errors import InputError
from crewdesk.model.own_rules.running.interpreter import Program
from crewdesk.model.schedule.flights import DAY
from crewdesk.model.schedule.stations import NO_CHANGE, Station
from crewdesk.model.settings.rule_set import MOST_FLIGHTS_IN_A_DUTY
from crewdesk.solver.arrays import Records

MOST_CLOCK_CHANGES = 15
_SCALARS: dict[Any, str] = {int: "i8", float: "f8", bool: "?"}
_TABLES = {
    "duty_table": ("i4", (DAY, MOST_FLIGHTS_IN_A_DUTY)),
    "flying_table": ("i4", (DAY,)),
    "offsets": ("i4", (MOST_CLOCK_CHANGES + 1,)),
    "until": ("i4", (MOST_CLOCK_CHANGES + 1,)),
}


@cache
def dtype_of(kind: type, **more: str) -> np.dtype[Any]:
    """A field for each of the dataclass's, and then the solver's own."""
    own = [
        (f.name, *_TABLES[f.name]) if f.name in _TABLES else (f.name, _SCALARS[f.type])
        for f in fields(kind)
    ]
    return np.dtype([*own, *more.items()], align=True)


def as_records(kind: type, items: Sequence[Any], dtype: np.dtype[Any] | None = None) -> Records:
    """Any further fields of `dtype` are left at zero."""
    names = [field.name for field in fields(kind)]
    plain = np.array(list(map(attrgetter(*names), items)), dtype=dtype_of(kind))
    if dtype is None:
        return plain
    records = np.zeros(len(items), dtype)
    records[names] = plain
    return records


def as_record(item: Any) -> Any:
    return as_records(type(item), [item])[0]


def station_records(stations: Sequence[Station]) -> Records:
    room = MOST_CLOCK_CHANGES + 1
    if any(len(station.until) > room for station in stations):
        raise InputError(
            f"An airport's clocks change more than {MOST_CLOCK_CHANGES} times in this schedule. "
            "Check its UTC offsets, or plan fewer days at a time."
        )
    padded = [
        Station(
            [*s.offsets, *[0] * room][:room],
            [*s.until, *[NO_CHANGE] * room][:room],
            s.longitude,
            s.country,
        )
        for s in stations
    ]
    return as_records(Station, padded)


def compiled_program(program: Program) -> Any:
    """With a stack of its own, so each thread needs one."""
    whole = (
        np.array(part, dtype=np.int64)
        for part in (program.instructions, program.operands, program.steps)
    )
    return Program._make(
        (
            *whole,
            np.array(program.figures, dtype=float),
            np.array(program.parts, dtype=np.int64),
            np.zeros(len(program.stack)),
            as_record(program.pay),
        )
    )

"""The shape that plan JSON must have, and what is wrong where it has another."""

import json
from typing import Annotated

from pydantic import BaseModel, BeforeValidator, ConfigDict, StrictBool, ValidationError
from pydantic_core import ErrorDetails

from crewdesk.files.project.stored_plans import Week
from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.objective import Range, Ranges
from crewdesk.model.pairing import Leg, Pairing
from crewdesk.model.settings.declaration import Airport, Name


class _Read(BaseModel):
    model_config = ConfigDict(coerce_numbers_to_str=True, allow_inf_nan=False, defer_build=True)


def _switch(value: object) -> object:
    return bool(value) if value in (0, 1, None) else value


_Text = Annotated[str, BeforeValidator(lambda text: text or "")]


class _Leg(_Read):
    id: Name
    deadhead: Annotated[StrictBool, BeforeValidator(_switch)] = False
    week: Annotated[Week, BeforeValidator(lambda n: n or 0)] = 0


class _Pairing(_Read):
    base: Airport
    duties: list[list[_Leg]]
    crew: _Text = ""
    name: _Text = ""

    def as_pairing(self) -> Pairing:
        duties = (tuple(Leg(x.id, x.deadhead, x.week) for x in duty) for duty in self.duties)
        return Pairing(self.base, tuple(duties), self.crew, self.name)


class PlanShape(_Read):
    pairings: list[_Pairing]
    retired_names: list[str] = []
    pattern: list[str] = []


class _Ranges(_Read):
    cost: Range
    robustness: Range


def checked_plan(data: object, source: str) -> PlanShape:
    try:
        return PlanShape.model_validate(data)
    except ValidationError as error:
        raise InputError(*(f"{source}: {_explain(each)}" for each in error.errors())) from None


def usable_ranges(data: object) -> Ranges | None:
    """Ranges only scale the objective. Without usable ones it is reported as unknown."""
    try:
        read = _Ranges.model_validate(data)
    except ValidationError:
        return None
    return Ranges(read.cost, read.robustness)


_WANTED = {
    "pairings": "a list of pairings",
    "pairing": 'a pairing, such as {"base": "HKG", "duties": [...]}',
    "duties": "a list of duties",
    "duty": 'a list of legs, such as [{"id": "F1"}]',
    "leg": 'a leg, such as {"id": "F1", "deadhead": false}',
    "id": "the id of a flight in the schedule",
    "deadhead": "true or false",
    "base": 'an airport, such as "HKG"',
    "week": "0, or 1 for a leg in the following week",
    "crew": "the name of a carried-in crew",
    "name": 'a name, such as "HKG014"',
}


def _explain(error: ErrorDetails) -> str:
    if error["loc"][0] != "pairings":
        return f'"{error["loc"][0]}" is not a list of pairings\' names. Correct or remove it.'
    numbers = [part + 1 for part in error["loc"] if isinstance(part, int)]
    levels = ("pairing", "duty", "leg")[: len(numbers)]
    places = [f"{level} {number}" for level, number in zip(levels, numbers, strict=True)]
    last = error["loc"][-1]
    if isinstance(last, str):
        places.append(f'"{last}"')
    found = "missing" if error["type"] == "missing" else json.dumps(error["input"])[:60]
    wanted = _WANTED[last if isinstance(last, str) else levels[-1]]
    return f"{', '.join(places)} is {found}. Give {wanted}."

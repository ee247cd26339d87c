"""A plan as JSON: ours written in full, and anyone's read without taking its word."""

import json
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, StrictBool, ValidationError
from pydantic_core import ErrorDetails

from crewdesk.files.project.first_release import (
    FIRST_RISK,
    is_from_first_release,
    with_whole_regulation,
)
from crewdesk.files.project.settings_data import settings_from_data
from crewdesk.files.project.stored_plans import Week
from crewdesk.files.text import read_text, require_readable
from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.evaluation.objective import Range, Ranges
from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.pairing import Leg, Pairing
from crewdesk.model.settings.declaration import Airport, Name, SettingsError
from crewdesk.model.settings.practice import Practice
from crewdesk.model.settings.settings import MODEL_NAMES, Settings

_EXAMPLE = '{"pairings": [{"base": "HKG", "duties": [[{"id": "F1", "deadhead": false}]]}]}'


def plan_to_data(evaluation: Evaluation) -> dict[str, Any]:
    """The plan JSON's fields. Every figure is the evaluator's."""
    plan, objective, bound = evaluation.plan, evaluation.objective, evaluation.plan.bound
    if bound is not None and objective is not None:
        bound = min(bound, objective)  # the solver's sum and ours can differ in the last digit
    return {
        "model": evaluation.settings.objective.model,
        "status": plan.status,
        "objective": objective,
        "bound": None if objective is None else bound,
        "gap": evaluation.gap,
        "legal": evaluation.legal,
        "warning": evaluation.warning,
        "figures": evaluation.figures,
        "pairings": [_pairing_data(pairing) for pairing in plan.pairings],
        "uncovered": [{"id": u.flight.id, "reason": u.reason} for u in evaluation.uncovered],
        "violations": [asdict(violation) for violation in evaluation.violations],
        "settings": evaluation.settings.model_dump(mode="json"),
        "ranges": plan.ranges and {name: list(ends) for name, ends in asdict(plan.ranges).items()},
    }


def json_text(data: object) -> str:
    """Indented JSON, but with each item of a list, such as a pairing, on one line.

    It is all ASCII, and so survives any console's code page.
    """
    if isinstance(data, dict) and data:
        brackets = "{}"
        items = [f"{json.dumps(key)}: {json_text(each)}" for key, each in data.items()]
    elif isinstance(data, list) and any(isinstance(each, dict | list) for each in data):
        brackets = "[]"
        items = [json.dumps(each, allow_nan=False) for each in data]
    else:
        return json.dumps(data, allow_nan=False)
    body = ",\n".join(items).replace("\n", "\n  ")
    return f"{brackets[0]}\n  {body}\n{brackets[1]}"


@dataclass(frozen=True)
class PlanFile:
    """A plan as read. It is "imported", with no bound, whatever status the file gave itself."""

    plan: Plan
    has_settings: bool  # the plan's settings are the file's own
    claimed: dict[str, object]  # the file's figures and objective
    notes: tuple[str, ...] = ()

    def disputes(self, evaluation: Evaluation) -> Iterator[str]:
        """Where the file's own figures are not the evaluator's."""
        for name, found in (evaluation.figures | {"objective": evaluation.objective}).items():
            said = self.claimed.get(name)
            if said is None or found is None:
                continue
            rounding = 0.011 + 1e-9 * abs(found)
            if not isinstance(said, int | float) or not found - rounding < said < found + rounding:
                yield f"The file says that {name} is {said}; it is {round(found, 6)}."


def load_plan(path: Path, settings: Settings | None = None) -> PlanFile:
    """Read anyone's plan JSON. `settings` replace the file's, but for bases if they name none."""
    text = read_text(path)
    try:
        data = json.loads(text)
    except json.JSONDecodeError as error:
        near = text[max(0, error.pos - 20) : error.pos + 20].strip()
        raise InputError(
            f"{path}, line {error.lineno}: this is not JSON near {near!r} ({error.msg}). "
            f"A plan looks like {_EXAMPLE}."
        ) from None
    except (ValueError, RecursionError):
        raise InputError(f"{path} is not a plan. A plan looks like {_EXAMPLE}.") from None
    require_readable(path, text, data)
    return plan_from_data(data, str(path), settings)


def plan_from_data(data: object, source: str, settings: Settings | None = None) -> PlanFile:
    """As load_plan, from parsed JSON. `source` names it in errors."""
    if isinstance(data, dict) and "pairings" not in data and "plans" in data:
        raise InputError(f"{source} is a comparison of several plans. Give one plan.")
    if not isinstance(data, dict) or "pairings" not in data:
        raise InputError(f'{source} has no "pairings". A plan looks like {_EXAMPLE}.')
    try:
        read = _Plan.model_validate(data)
    except ValidationError as error:
        raise InputError(*(f"{source}: {_explain(each)}" for each in error.errors())) from None
    pairings = tuple(each.as_pairing() for each in read.pairings)
    has_settings = settings is None and bool(data.get("settings"))
    judged_by, note = (
        (_with_recorded_scope(settings, data), "") if settings else _settings(data, source)
    )
    ranges = _ranges(data.get("ranges")) if has_settings else None
    figures = data.get("figures")
    claimed = dict(figures) if isinstance(figures, dict) else {}
    if has_settings:
        claimed["objective"] = data.get("objective")
    plan = Plan(
        pairings,
        judged_by,
        ranges=ranges,
        origin="imported",
        retired_names=frozenset(read.retired_names),
        pattern=frozenset(read.pattern),
    )
    if note:  # its figures were worked out under other rules
        return PlanFile(plan, has_settings, {}, (f"{source} {note}",))
    return PlanFile(plan, has_settings, claimed)


def _pairing_data(pairing: Pairing) -> dict[str, Any]:
    duties = [list(map(_leg_data, duty)) for duty in pairing.duties]
    crew = {"crew": pairing.crew} if pairing.crew else {}
    return {"base": pairing.base, **crew, "duties": duties}


def _leg_data(leg: Leg) -> dict[str, Any]:
    return {"id": leg.id, "deadhead": leg.deadhead} | ({"week": leg.week} if leg.week else {})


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


class _Plan(_Read):
    pairings: list[_Pairing]
    retired_names: list[str] = []
    pattern: list[str] = []


class _Ranges(_Read):
    cost: Range
    robustness: Range


def _settings(data: dict[str, Any], source: str) -> tuple[Settings, str]:
    """The plan's own, and a note if they are not quite those that it was made under."""
    values = data.get("settings") or {}
    try:
        if not isinstance(values, dict):
            raise SettingsError({"settings": "They should be an object of names and values."})
        current, note = with_whole_regulation(values)
        settings = settings_from_data(current)
    except SettingsError as error:
        advice = 'Correct or remove the plan\'s "settings", or give a settings file in their place.'
        raise InputError(*(f"{source}: {problem}" for problem in error.problems), advice) from None
    model = str(data.get("model")).strip().lower()
    if model in MODEL_NAMES and "model" not in values.get("objective", {}):
        settings = settings.changed({"objective.model": model})
    if settings.objective.model == "risk" and values and is_from_first_release(values):
        settings = settings.changed(FIRST_RISK)
    return settings, note


def _with_recorded_scope(settings: Settings, data: dict[str, Any]) -> Settings:
    """Other rules or costs don't move the airline's bases, or change what a plan is a plan of."""
    recorded = data.get("settings")
    if not isinstance(recorded, dict):
        return settings
    changes = {"bases": settings.bases or recorded.get("bases", ())}
    if isinstance(practice := recorded.get("practice"), dict):
        unset = Practice()
        for name in {"fleets", "seats", "repeat"} & {*practice}:
            if getattr(settings.practice, name) == getattr(unset, name):
                changes[f"practice.{name}"] = practice[name]
    try:
        return settings.changed(changes)
    except SettingsError:
        return settings


def _ranges(data: object) -> Ranges | None:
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

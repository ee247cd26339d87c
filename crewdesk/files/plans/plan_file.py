"""Anyone's plan JSON, read without taking its word."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from crewdesk.files.plans.plan_shape import checked_plan, usable_ranges
from crewdesk.files.project.first_release import (
    FIRST_RISK,
    is_from_first_release,
    with_whole_regulation,
)
from crewdesk.files.project.settings_data import settings_from_data
from crewdesk.files.text import read_text, require_readable
from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.settings.declaration import SettingsError
from crewdesk.model.settings.practice import Practice
from crewdesk.model.settings.settings import MODEL_NAMES, Settings

_EXAMPLE = '{"pairings": [{"base": "HKG", "duties": [[{"id": "F1", "deadhead": false}]]}]}'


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
    read = checked_plan(data, source)
    pairings = tuple(each.as_pairing() for each in read.pairings)
    has_settings = settings is None and bool(data.get("settings"))
    judged_by, note = (
        (_with_recorded_scope(settings, data), "") if settings else _settings(data, source)
    )
    ranges = usable_ranges(data.get("ranges")) if has_settings else None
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

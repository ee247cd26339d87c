"""The planner's choices, kept for the next file with the same header. Dates are not kept."""

import hashlib
from dataclasses import replace

from pydantic import BaseModel, ValidationError

from crewdesk.files.schedule.columns.roles import FIELDS
from crewdesk.files.schedule.options import ImportOptions, Reading
from crewdesk.ui.importing.attempt import Attempt
from crewdesk.ui.preferences import preferences


class _Choices(BaseModel):
    times: Reading | None = None
    clock: str = ""
    sunday_first: bool | None = None
    ignored: frozenset[str] = frozenset()
    day_first: bool | None = None
    zones: dict[str, str] = {}
    carriers: frozenset[str] = frozenset()
    fleets: frozenset[str] = frozenset()
    sheet: str | None = None
    header_row: int | None = None
    layouts: dict[str, dict[str, int]] = {}


def remember(first: Attempt, options: ImportOptions) -> None:
    """`first` is the files as read with no choices made, which is how the next will arrive."""
    if key := _key(first):
        choices = _Choices.model_validate(options, from_attributes=True)
        preferences().setValue(key, choices.model_dump_json())


def recalled(first: Attempt) -> ImportOptions:
    """Its own options where nothing is remembered."""
    if not first.preview or not (key := _key(first)):
        return first.options
    try:
        choices = _Choices.model_validate_json(str(preferences().value(key, "{}")))
    except ValidationError:
        return first.options
    if not choices.times and not choices.clock:
        choices.times = first.options.times
    choices.zones |= first.options.zones
    if not all(name in FIELDS for layout in choices.layouts.values() for name in layout):
        choices.layouts = {}
    # What this file does not have would only hide its flights.
    choices.carriers &= frozenset(first.preview.carriers)
    choices.fleets &= frozenset(first.preview.fleets)
    if choices.sheet not in first.batch.sheets:
        choices.sheet = None
    return replace(first.options, **dict(choices))


def _key(first: Attempt) -> str:
    if not first.preview or not any(first.preview.tables[0].headings):
        return ""
    purpose = "deadheads" if first.options.for_deadheads else "import"
    return (
        f"{purpose}/{hashlib.sha256(first.preview.tables[0].signature.encode()).hexdigest()[:20]}"
    )

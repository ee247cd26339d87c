"""The settings that plans were made with, as tables made from the settings' own declarations."""

from collections.abc import Iterator, Sequence
from typing import Any

from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.schedule.airport_clock import day_and_time
from crewdesk.model.settings.declaration import Section
from crewdesk.model.settings.practice import Practice, Requests, ShareOfFlying
from crewdesk.model.settings.presets import rules_title
from crewdesk.model.settings.rule_set import Rules
from crewdesk.model.settings.settings import MODEL_TITLES, ModelName, Settings
from crewdesk.model.words import hours, listing
from crewdesk.tables.paper_comparison import plan_names
from crewdesk.tables.table import Column, Table, text_columns, text_row

_SHOWN_APART = "name", "source", "leaves_out", "duty_table", "carried_in"
USED_BY: dict[str, tuple[ModelName, ...]] = {
    **dict.fromkeys(("weight", "scaling", "extreme_penalty"), ("rcpn", "rcpt")),
    **dict.fromkeys(("delay_price", "extreme_price"), ("risk",)),
    "budget": ("rcpn", "rcpt", "risk"),
}


def alike_in_settings(scenarios: Sequence[Scenario]) -> list[list[Scenario]]:
    """Groups of plans that differ at most in their model and the solver's limits."""
    groups: dict[str, list[Scenario]] = {}
    for scenario in scenarios:
        shared = scenario.evaluation.settings.model_dump_json(exclude={"objective", "solver"})
        groups.setdefault(shared, []).append(scenario)
    return list(groups.values())


def settings_tables(settings: Settings) -> list[Table]:
    rules = settings.rules
    about = (
        ("Rule set", rules_title(rules)),
        ("Source", rules.source),
        ("Leaves out", rules.leaves_out),
        ("Bases", listing(settings.bases, most=len(settings.bases))),
    )
    optional = _carried_in(settings.practice), _requests(settings.requests)
    return [
        _listed("Rules", [*about, *_fields(rules)]),
        _duty_limits(rules),
        _listed("The airline's practice", list(_fields(settings.practice))),
        _listed("Costs", list(_fields(settings.costs))),
        *(table for table in optional if table.rows),
    ]


def models_table(scenarios: Sequence[Scenario]) -> Table:
    rows = (
        text_row(name, *_how_made(scenario))
        for name, scenario in zip(plan_names(scenarios), scenarios, strict=True)
    )
    return Table("Models", text_columns("Plan", "Model", "Objective", "Solver"), tuple(rows))


def _how_made(scenario: Scenario) -> tuple[str, str, str]:
    plan = scenario.plan
    if plan.origin == "imported":
        return "Imported", "", ""
    aim, limits = plan.settings.objective, plan.settings.solver
    unused = [name for name, models in USED_BY.items() if aim.model not in models]
    unused += ["model", *["change_price"] * (plan.origin != "repaired")]
    objective, solver = (
        "; ".join(f"{title}: {text}" for title, text in _fields(section, unused))
        for section in (aim, limits)
    )
    edited = ", then edited by hand" * (plan.origin == "edited")
    return MODEL_TITLES[aim.model] + edited, objective, solver


def _listed(title: str, lines: Sequence[tuple[str, str]]) -> Table:
    return Table(title, text_columns("Setting", "Value"), tuple(text_row(*line) for line in lines))


def _fields(section: Section, but: Sequence[str] = _SHOWN_APART) -> Iterator[tuple[str, str]]:
    for name, field in type(section).model_fields.items():
        if name not in but and isinstance(field.json_schema_extra, dict):
            unit = str(field.json_schema_extra["unit"])
            yield field.title or name, _worded(getattr(section, name), unit)


def _worded(value: Any, unit: str) -> str:
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if value in (None, "", (), {}):
        return "None"
    if isinstance(value, str):
        return value
    if isinstance(value, ShareOfFlying):
        return f"{_worded(value.lowest, unit)} to {_worded(value.highest, unit)}"
    if isinstance(value, dict):
        return "; ".join(f"{name} {_worded(each, unit)}" for name, each in value.items())
    if isinstance(value, tuple):
        if isinstance(value[0], str):
            return ", ".join(value)
        return "; ".join(f"{cost:,.12g} at {hours(minutes)}" for minutes, cost in value)
    if unit == "share":
        return f"{100 * value:.4g}%"
    if not value and not unit.startswith("%") and unit:
        return "None"
    if unit == "minutes":
        return hours(value)
    return f"{round(value, 4):,.12g}{' ' * (not unit.startswith('%'))}{unit}".strip()


def _duty_limits(rules: Rules) -> Table:
    sizes = range(rules.max_flights_in_duty)
    bands = rules.duty_table
    columns = (
        Column(f"Local {rules.table_time} time", numeric=False),
        *(Column(str(size + 1), "Flights in the duty") for size in sizes),
        Column("Most flying"),
    )
    rows = tuple(
        text_row(
            f"{band.start}–{hours((following.minute - 1) % 1440):0>5}",
            *(hours(band.limits[size]) for size in sizes),
            hours(band.flying) if band.flying else "No limit",
        )
        for band, following in zip(bands, bands[1:] + bands[:1], strict=True)
    )
    return Table("Duty limits", columns, rows)


def _carried_in(practice: Practice) -> Table:
    rows = tuple(
        text_row(
            *(crew.name, crew.base, crew.airport, crew.fleet),
            *map(day_and_time, (crew.away_since, crew.released)),
            *(hours(crew.last_duty), str(crew.duties), str(crew.flights)),
        )
        for crew in practice.carried_in
    )
    columns = (
        *text_columns("Crew", "Base", "At", "Fleet", "Left base", "Released"),
        *map(Column, ("Last duty", "Duties", "Flights")),
    )
    return Table("Crews carried in", columns, rows)


def _requests(requests: Requests) -> Table:
    rows = (
        *(
            text_row(f"Locked pairing, {base}", " | ".join(map(", ".join, duties)))
            for base, _, duties in (pairing.route for pairing in requests.locked)
        ),
        *(text_row("Forbidden connection", " to ".join(pair)) for pair in requests.forbidden),
        *(text_row("Required connection", " to ".join(pair)) for pair in requests.required),
    )
    return Table("Locks and connections", text_columns("Request", "Flights"), rows)

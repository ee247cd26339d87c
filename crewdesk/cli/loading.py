"""From a command's arguments to a schedule, settings and a plan, saying what was assumed."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from crewdesk.cli.terminal import note
from crewdesk.files.plans.plan_json import PlanFile, load_plan
from crewdesk.files.project.settings_file import load_settings, toml_value
from crewdesk.files.text import read_text
from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.settings.presets import PRESETS, preset, rules_title
from crewdesk.model.settings.rule_set import Rules
from crewdesk.model.settings.settings import Settings
from crewdesk.model.words import listing
from crewdesk.planning.project import SUFFIX
from crewdesk.planning.schedule_problems import idle_settings


@dataclass(frozen=True)
class Loaded:
    schedule: Schedule
    bases: tuple[str, ...] = ()  # where the file names them, as a GERAD folder does


def load_schedule(path: Path) -> Loaded:
    from crewdesk.files.schedule import read_schedule

    if path.suffix.lower() == SUFFIX:
        raise InputError(
            f"{path} is a project, not a schedule. Give the schedule's own file. "
            "The window and crewdesk report open projects."
        )
    if path.suffix.lower() == ".json":
        raise InputError(f"{path} is JSON, not a schedule. Give the schedule first, then the plan.")
    imported = read_schedule([path])
    for text in imported.notes:
        note(text)
    imported.schedule.require_sound()
    return Loaded(imported.schedule, tuple(imported.bases))


def chosen_settings(base: str | None, rules: str | None, file: Path | None) -> Settings:
    """The defaults, under the settings file, under --rules and --base."""
    if file is None:
        return _overridden(Settings(), base, rules)
    return _overridden(load_settings(file, rules and rules.lower()), base, None)


def settled(settings: Settings, loaded: Loaded) -> Settings:
    """The settings with their bases filled in, and a note of those and of the rules."""
    schedule = loaded.schedule
    if not settings.bases:
        settings = settings.changed({"bases": loaded.bases or schedule.airports[:1]})
        why = "as the schedule's files say" if loaded.bases else "the busiest airport"
        note(f"Base for {schedule.name}: {listing(settings.bases)}, {why}. --base sets others.")
    for _, message in idle_settings(schedule, settings):
        note(message)
    return settings.for_schedule(schedule)


def name_rules(rules: Rules, source: str = "") -> None:
    changes = listing(_changes_from_preset(rules))
    note(f"Rules: {rules_title(rules)}{source}{f', with {changes}' if changes else ''}.")


def load_judged(
    schedule_path: Path, plan_path: Path, base: str | None, rules: str | None, file: Path | None
) -> tuple[Scenario, PlanFile]:
    """Anyone's plan, under the flags, else its own settings, else the defaults."""
    loaded = load_schedule(schedule_path)
    return judged_plan(loaded, plan_path, base, rules, file)


def judged_plan(
    loaded: Loaded, plan_path: Path, base: str | None, rules: str | None, file: Path | None
) -> tuple[Scenario, PlanFile]:
    chosen = chosen_settings(base, rules, file)
    if _is_json(plan_path):
        read = load_plan(plan_path, chosen if file else None)
    else:
        read = _imported(plan_path, loaded, chosen)
    own = read.plan.settings
    settings = settled(own if file else _overridden(own, base, rules), loaded)
    name_rules(settings.rules, ", as the plan records" if read.has_settings and not rules else "")
    if settings.rules != own.rules:
        # The file's figures and ranges were worked out under other rules.
        read = PlanFile(replace(read.plan, ranges=None), has_settings=False, claimed={})
    return Scenario(plan_path.stem, loaded.schedule, replace(read.plan, settings=settings)), read


def _is_json(path: Path) -> bool:
    return path.suffix.lower() == ".json" or read_text(path).lstrip().startswith(("{", "["))


def _imported(path: Path, loaded: Loaded, settings: Settings) -> PlanFile:
    from crewdesk.files.plans.plan_import import import_plan

    settings = settings.changed({"bases": settings.bases or loaded.bases})
    imported = import_plan(path, loaded.schedule, settings)
    for text in imported.notes:
        note(text)
    return PlanFile(imported.plan, has_settings=False, claimed={})


def _overridden(settings: Settings, base: str | None, rules: str | None) -> Settings:
    changes: dict[str, object] = {}
    if base is not None:
        changes["bases"] = list(
            dict.fromkeys(filter(None, map(str.strip, base.upper().split(","))))
        )
        if not changes["bases"]:
            raise InputError(f"--base: {base!r} names no airport. Give codes, such as HKG,TPE.")
    if rules is not None:
        changes["rules"] = preset(rules.lower())
    return settings.changed(changes)


def _changes_from_preset(rules: Rules) -> Iterator[str]:
    if rules.name not in PRESETS:
        return
    usual = preset(rules.name).model_dump()
    for name, value in rules.model_dump(exclude={"source", "leaves_out"}).items():
        if value != usual[name]:
            yield "its own duty_table" if name == "duty_table" else f"{name} = {toml_value(value)}"

"""From a command's arguments to a schedule, settings and a plan, saying what was assumed."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta
from pathlib import Path

from crewdesk.cli.inputs import Inputs
from crewdesk.cli.terminal import note
from crewdesk.files.plans.plan_file import PlanFile, load_plan
from crewdesk.files.project.settings_file import read_settings
from crewdesk.files.project.toml_text import toml_value
from crewdesk.files.text import read_text
from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.evaluation.timetable import as_planned
from crewdesk.model.schedule.flights import Flight, Schedule
from crewdesk.model.settings.declaration import SettingsError
from crewdesk.model.settings.presets import PRESETS, preset, rules_title
from crewdesk.model.settings.rule_set import Rules
from crewdesk.model.settings.settings import Settings
from crewdesk.model.words import count, listing
from crewdesk.planning.names import named_scenario
from crewdesk.planning.project import SUFFIX
from crewdesk.planning.schedule_problems import idle_settings

_NO_FLAGS = Inputs()
_PICK_A_WEEK = "--week FIRST-DAY picks one."


@dataclass(frozen=True)
class Loaded:
    schedule: Schedule
    bases: tuple[str, ...] = ()  # where the file names them, as a GERAD folder does


def load_schedule(path: Path, inputs: Inputs = _NO_FLAGS) -> Loaded:
    from crewdesk.files.deadheads import with_deadhead_files
    from crewdesk.files.schedule import read_schedule

    for each in (path, *(inputs.deadheads or ())):
        _require_schedule(each)
    imported = read_schedule([path])
    schedule, notes = with_deadhead_files(imported.schedule, inputs.deadheads or ())
    for text in (*imported.notes, *notes):
        note(text)
    if inputs.week:
        schedule = one_week(schedule, inputs.week)
    schedule.require_sound()
    return Loaded(schedule, tuple(imported.bases))


def one_week(schedule: Schedule, first: date) -> Schedule:
    def within(flights: tuple[Flight, ...]) -> tuple[Flight, ...]:
        return tuple(f for f in flights if 0 <= (f.departure.date() - first).days < 7)

    if not (flights := within(schedule.flights)):
        days = [flight.departure.date() for flight in schedule.flights]
        raise InputError(
            f"--week: no flight leaves in the week of {first}. "
            f"Give a day from {min(days)} to {max(days)}."
        )
    note(f"The week of {first} to {first + timedelta(days=6)} has {count(len(flights), 'flight')}.")
    return replace(schedule, flights=flights, deadheads=within(schedule.deadheads))


def chosen_settings(inputs: Inputs) -> Settings:
    """The defaults, under the settings files, under the flags."""
    if not inputs.settings:
        return inputs.over(Settings())
    read = read_settings(inputs.settings, inputs.rules and inputs.rules.lower())
    for text in read.notes:
        note(text)
    return inputs.over(read.settings)


def settled(settings: Settings, loaded: Loaded) -> Settings:
    """The settings with their bases filled in, and a note of those and of what is crewed."""
    schedule = loaded.schedule
    planned = _planned(schedule, settings)
    if not settings.bases:
        settings = settings.changed({"bases": loaded.bases or planned.airports[:1]})
        why = "as the schedule's files say" if loaded.bases else "the busiest airport"
        note(f"Base for {schedule.name}: {listing(settings.bases)}, {why}. --base sets others.")
    if planned.deadheads:
        what = "relief seat" if settings.practice.seats == "relief" else "flight"
        others = count(len(planned.deadheads), "other leg")
        note(f"{count(len(planned.flights), what)} to crew, and {others} to deadhead on.")
    for _, message in idle_settings(schedule, settings):
        note(message)
    return settings.for_schedule(schedule)


def name_rules(rules: Rules, source: str = "") -> None:
    changes = listing(_changes_from_preset(rules))
    note(f"Rules: {rules_title(rules)}{source}{f', with {changes}' if changes else ''}.")


def load_judged(schedule_path: Path, plan_path: Path, inputs: Inputs) -> tuple[Scenario, PlanFile]:
    """Anyone's plan, under the flags, else its own settings, else the defaults."""
    return judged_plan(load_schedule(schedule_path, inputs), plan_path, inputs)


def judged_plan(
    loaded: Loaded, path: Path, inputs: Inputs, made_for: Schedule | None = None
) -> tuple[Scenario, PlanFile]:
    return under_flags(loaded, read_plan(loaded, path, inputs), path.stem, inputs, made_for)


def read_plan(loaded: Loaded, path: Path, inputs: Inputs) -> PlanFile:
    chosen = chosen_settings(inputs)
    if _is_json(path):
        return load_plan(path, chosen if inputs.settings else None)
    return _imported(path, loaded, chosen)


def under_flags(
    loaded: Loaded, read: PlanFile, name: str, inputs: Inputs, made_for: Schedule | None = None
) -> tuple[Scenario, PlanFile]:
    """The plan with its settings settled and its pairings named, and the claims that still hold."""
    own = read.plan.settings
    settings = settled(inputs.over(own), loaded)
    for text in read.notes if settings.rules == own.rules else ():
        note(text)
    recorded = read.has_settings and not inputs.rules
    name_rules(settings.rules, ", as the plan records" if recorded else "")
    if (settings.rules, settings.practice) != (own.rules, own.practice):
        # The file's figures and ranges were worked out under other rules.
        read = PlanFile(replace(read.plan, ranges=None), has_settings=False, claimed={})
    schedule = made_for or loaded.schedule
    _note_missing_deadheads(read.plan, schedule, settings)
    return named_scenario(Scenario(name, schedule, replace(read.plan, settings=settings))), read


def _note_missing_deadheads(plan: Plan, schedule: Schedule, settings: Settings) -> None:
    """A plan does not record the files that its deadhead flights came from."""
    if schedule.deadheads:
        return
    taken = {leg.id for pairing in plan.pairings for leg in pairing.legs if leg.deadhead}
    if missing := sorted(taken - as_planned(schedule, settings).any_by_id.keys()):
        note(
            f"The plan deadheads on {listing(missing, 3)}, which the schedule lacks. "
            "If they are other flights, give their file with --deadheads.",
            "yellow",
        )


def _require_schedule(path: Path) -> None:
    if path.suffix.lower() == SUFFIX:
        raise InputError(
            f"{path} is a project, not a schedule. Give the schedule's own file. "
            "The window and crewdesk report open projects."
        )
    if path.suffix.lower() == ".json":
        raise InputError(f"{path} is JSON, not a schedule. Give the schedule first, then the plan.")


def _planned(schedule: Schedule, settings: Settings) -> Schedule:
    try:
        return as_planned(schedule, settings)
    except SettingsError as error:
        if too_long := error.by_setting.get("practice.repeat"):
            raise InputError(f"{schedule.name}: {too_long} {_PICK_A_WEEK}") from None
        raise InputError(*(f"{schedule.name}: {t}" for t in error.by_setting.values())) from None


def _is_json(path: Path) -> bool:
    return path.suffix.lower() == ".json" or read_text(path).lstrip().startswith(("{", "["))


def _imported(path: Path, loaded: Loaded, settings: Settings) -> PlanFile:
    from crewdesk.files.plans.plan_import import import_plan

    settings = settings.changed({"bases": settings.bases or loaded.bases})
    imported = import_plan(path, loaded.schedule, settings)
    for text in imported.notes:
        note(text)
    return PlanFile(imported.plan, has_settings=False, claimed={})


def _changes_from_preset(rules: Rules) -> Iterator[str]:
    if rules.name not in PRESETS:
        return
    usual = preset(rules.name).model_dump()
    for name, value in rules.model_dump(exclude={"source", "leaves_out"}).items():
        if value != usual[name]:
            yield "its own duty_table" if name == "duty_table" else f"{name} = {toml_value(value)}"

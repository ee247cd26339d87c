"""The same pairings under other settings, to see what breaks."""

from dataclasses import replace

from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.settings.leniency import is_part_checked, looser_settings
from crewdesk.model.settings.presets import preset, regulation_named
from crewdesk.model.settings.settings import Settings

_OF_THE_WHOLE = "regulation", "real_deadheads", "source", "leaves_out"


def rechecked(scenario: Scenario, schedule: Schedule, settings: Settings) -> Scenario:
    """A copy, of which nothing that the solver proved is claimed."""
    schedule.require_sound()
    plan = scenario.plan.edited(scenario.plan.pairings)
    plan = replace(plan, settings=settings.for_schedule(schedule), ranges=None)
    copy = Scenario(f"{scenario.name} checked", schedule, plan)
    _ = copy.evaluation  # so that settings that don't suit the schedule are refused here
    return copy


def under_whole_regulation(settings: Settings) -> Settings:
    """Rules that keep only part of their regulation get all of it. Stricter figures stay."""
    name = regulation_named(settings.rules.name)
    if name is None or not is_part_checked(settings.rules):
        return settings
    whole = preset(name)
    settings = settings.changed({f"rules.{each}": getattr(whole, each) for each in _OF_THE_WHOLE})
    looser = (dotted.split(".")[1] for dotted in looser_settings(settings.rules))
    return settings.changed({f"rules.{each}": getattr(whole, each) for each in looser})

"""File > Import plan: the airline's current plan, as a scenario to check and compare."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from crewdesk.files.plans.plan_import import FILE_KINDS, import_plan
from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.settings.presets import rules_in_words
from crewdesk.model.words import amount, count
from crewdesk.ui.document import Document
from crewdesk.ui.tasks import Control, run_with_progress
from crewdesk.ui.widgets import dialogs


def add_plan(parent: QWidget, document: Document, path: Path | None) -> None:
    """It is judged by the project's own schedule and settings, so that it compares fairly."""
    schedule, settings = document.schedule, document.settings
    if not schedule.flights:
        raise InputError("A plan is checked against its schedule. Open or import that first.")
    schedule.require_sound()
    file = path or dialogs.choose_file(parent, "Import a plan", FILE_KINDS)
    if not file:
        return

    def read(_: Control) -> tuple[Scenario, str]:
        imported = import_plan(file, schedule, settings)
        scenario = Scenario(file.stem, schedule, imported.plan)
        return scenario, "\n\n".join([_verdict(file, scenario), *imported.notes])

    def offer(result: tuple[Scenario, str]) -> None:
        scenario, findings = result
        if dialogs.ask(parent, findings, "Add as a scenario"):
            document.show_plan(document.add_scenario(scenario, f"Import {file.name}"))

    run_with_progress(parent, f"Reading {file.name}", read, offer)


def _verdict(file: Path, scenario: Scenario) -> str:
    plan = scenario.evaluation
    cost = amount(plan.cost, plan.settings.costs.currency)
    return (
        f"{file.name} has {count(len(plan.pairings), 'pairing')}. Under this project's settings "
        f"and the rule set “{rules_in_words(plan.settings.rules)}”, it costs {cost}. "
        f"{plan.warning or 'It is legal, and covers every flight'}."
    )

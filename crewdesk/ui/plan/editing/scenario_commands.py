"""The commands that act on the whole of the current scenario."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtWidgets import QWidget

from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.tables.paper_comparison import unused_name
from crewdesk.ui.commands import Command
from crewdesk.ui.document import Document
from crewdesk.ui.notifier import notifier
from crewdesk.ui.plan.editing import replanning
from crewdesk.ui.plan.view.shown import Shown
from crewdesk.ui.solving import jobs
from crewdesk.ui.widgets import dialogs


def scenario_commands(page: QWidget, document: Document, shown: Shown) -> list[Command]:
    def command(
        menu: str,
        name: str,
        text: str,
        run: Callable[[Scenario], object],
        when: Callable[[Scenario], object] = lambda scenario: True,
        **details: Any,
    ) -> Command:
        def attempt() -> None:
            try:
                if current := document.current:
                    run(current)
            except InputError as refusal:
                notifier().error(refusal)

        def enabled() -> object:
            return document.current and when(document.current)

        return Command(name, text, attempt, menu=menu, enabled=enabled, **details)

    def idle(scenario: Scenario) -> bool:
        return not document.solver.running

    def has_requests(scenario: Scenario) -> bool:
        asked = document.settings.requests
        return idle(scenario) and bool(asked.locked or asked.forbidden or asked.required)

    def is_a_week(scenario: Scenario) -> bool:
        return idle(scenario) and scenario.plan.settings.practice.repeat == "weekly"

    solving, managing = partial(command, "solve"), partial(command, "Sc&enario/manage")
    return [
        solving(
            "solve_rest",
            "Solve the &rest",
            partial(jobs.solve_the_rest, document),
            has_requests,
            picture="solve",
            hint="Solve again round the locks and requests, with this plan's aim and budget.",
        ),
        solving(
            "repair_at_price",
            "Repa&ir…",
            lambda _: replanning.ask_and_repair(page, document),
            idle,
            keys="Shift+F6",
            picture="repair",
        ),
        solving(
            "roll_out",
            "Roll o&ut…",
            partial(replanning.ask_and_roll_out, page, document),
            is_a_week,
            picture="repeat",
            hint="Lay this repeating week over the dated schedule that is open.",
        ),
        solving(
            "publish",
            "Publis&h",
            partial(_publish, page, document, shown),
            checked=lambda: (
                document.current and document.current.name == document.project.published
            ),
            picture="flag",
            hint="Mark it as the plan that crews have.",
        ),
        managing(
            "rename_scenario",
            "&Rename scenario…",
            partial(_rename, page, document),
            keys="F2",
            picture="edit",
        ),
        managing(
            "copy_scenario", "&Duplicate scenario", partial(_duplicate, document), picture="copy"
        ),
        managing(
            "recheck_plan",
            "&Check a copy against today's schedule and settings",
            partial(replanning.check_again, document),
        ),
        managing(
            "delete_scenario",
            "De&lete scenario",
            partial(_delete, page, document),
            picture="delete",
        ),
    ]


def _publish(page: QWidget, document: Document, shown: Shown, scenario: Scenario) -> None:
    project, name = document.project, scenario.name
    if name == project.published:
        if dialogs.ask(page, f"{name} is the plan that crews have. Withdraw it?", "Withdraw"):
            document.edit(document.project.publishing(None), f"Withdraw {name}")
        return
    fault, stale = (shown.scenario or scenario).evaluation.warning, document.out_of_date(scenario)
    doubts = [f"{fault}." if fault else "", stale]
    if project.published:
        doubts.append(f"It takes the place of {project.published}. Print the change notice first.")
    question = "\n\n".join(filter(None, [f"Publish {name}?", *doubts]))
    if not any(doubts) or dialogs.ask(page, question, "Publish"):
        document.edit(document.project.publishing(scenario), f"Publish {name}")
        notifier().note(f"{name} is published. An edit goes to a copy, and Repair starts from it.")


def _rename(page: QWidget, document: Document, scenario: Scenario) -> None:
    name = dialogs.ask_text(page, "Rename scenario", "Name", scenario.name)
    if name is not None:
        document.rename_scenario(scenario, name)


def _duplicate(document: Document, scenario: Scenario) -> None:
    name = unused_name(f"{scenario.name} copy", document.project.names)
    document.edit(document.project.with_scenario(scenario, name), f"Duplicate {scenario.name}")


def _delete(page: QWidget, document: Document, scenario: Scenario) -> None:
    question = f"{scenario.name} is the plan that crews have. Delete it?"
    if scenario.name != document.project.published or dialogs.ask(page, question, "Delete"):
        document.delete_scenario(scenario)

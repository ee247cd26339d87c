"""The Solve menu."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QWidget

from crewdesk.model.settings.settings import MODEL_TITLES, ModelName
from crewdesk.ui.commands import Command
from crewdesk.ui.document import Document
from crewdesk.ui.setup.offer import set_up
from crewdesk.ui.solving import jobs
from crewdesk.ui.solving.aim_chooser import choose_model
from crewdesk.ui.widgets.focus import finish_typing


def _repair(document: Document) -> None:
    if start := document.project.starting_point:
        jobs.repair(document, start)


def solving_commands(window: QWidget, document: Document) -> list[Command]:
    solver = document.solver

    def can_solve() -> bool:
        return bool(document.schedule.flights) and not solver.running

    def aim(model: ModelName) -> Command:
        return Command(
            f"aim_{model}",
            MODEL_TITLES[model],
            partial(choose_model, document, model),
            menu="S&olve/&Aim/models",
            enabled=lambda: document.schedule.flights,
            checked=lambda: document.settings.objective.model == model,
        )

    def after_typing(start: Callable[[Document], object]) -> Callable[[], None]:
        def run() -> None:
            finish_typing()
            start(document)

        return run

    solving = partial(Command, menu="S&olve/start", enabled=can_solve)
    return [
        solving("solve", "&Solve", after_typing(jobs.solve), keys="F5 Ctrl+R", picture="solve"),
        solving(
            "solve_all",
            "Solve a&ll",
            after_typing(jobs.solve_all),
            keys="Shift+F5 Ctrl+Shift+R",
            picture="solve-all",
            hint="Solve for each of the four aims, and compare the plans",
        ),
        solving(
            "solve_paper",
            "Solve the &paper's comparison",
            after_typing(jobs.solve_as_in_the_paper),
            hint="Base, RCPN and RCPT, by their weight and with no budget",
        ),
        solving(
            "solve_relief",
            "Solve for relie&f pilots",
            after_typing(jobs.solve_relief),
            picture="crew",
            hint="A second plan, for the third and fourth pilots of long flights",
        ),
        solving(
            "repair",
            "&Repair the plan",
            after_typing(_repair),
            keys="F6",
            picture="repair",
            hint="Fit the published plan, or else this one, to a changed schedule",
            enabled=lambda: can_solve() and document.current,
        ),
        Command(
            "set_up",
            "Set &up the plan…",
            partial(set_up, window, document),
            picture="settings",
            menu="S&olve/aim",
            hint="Fleet, bases, regulation and pay, on one screen",
            enabled=lambda: document.schedule.flights,
        ),
        *map(aim, MODEL_TITLES),
        Command(
            "stop",
            "S&top",
            solver.stop,
            keys="Ctrl+.",
            picture="stop",
            menu="S&olve/stop",
            enabled=lambda: solver.running,
        ),
    ]

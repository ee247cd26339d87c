"""What a rule costs: the plan solved with it, beside the plan solved without it."""

from dataclasses import replace

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QDialog, QProgressBar, QWidget

from crewdesk.delays.simulation.outlook import outlook
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.settings.settings import Settings
from crewdesk.tables.table import Table
from crewdesk.ui.document import Document
from crewdesk.ui.own_rules.cost_table import answer, cost_table
from crewdesk.ui.solving import jobs
from crewdesk.ui.solving.child import Job
from crewdesk.ui.tasks import run_task
from crewdesk.ui.theme import MARGIN
from crewdesk.ui.widgets.layout import STRETCH, button, column, row
from crewdesk.ui.widgets.table_view import TableView
from crewdesk.ui.widgets.text import em, label

_NO_ANSWER = "The solver did not finish both plans, so there is no answer."


def show_cost(parent: QWidget, document: Document, title: str, without: Settings) -> None:
    """`title` names the rule that `without` lacks."""
    dialog = CostDialog(parent.window(), document, title)
    if dialog.start(without):
        dialog.show()
    else:
        dialog.deleteLater()


class CostDialog(QDialog):
    """It is not modal, since a month may take minutes."""

    def __init__(self, parent: QWidget, document: Document, title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle("What does this rule cost?")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(em(48))
        self._document, self._title = document, title
        self._plans: list[Scenario] = []
        self._jobs: list[Job] = []
        self._solving, self._solved_before = False, 0
        self.answer = label(role="strong", wrap=True)
        self._busy = QProgressBar(maximum=0, textVisible=False)
        self.table = TableView(titled=False)
        self.keep = button("Keep the plan without it", self._keep)
        self._close = button("Cancel", self.close)
        buttons = row(STRETCH, self.keep, self._close)
        parts = label(title, "heading", wrap=True), self.answer, self._busy, self.table, STRETCH
        self.setLayout(column(*parts, buttons, margin=MARGIN + 4, gap=MARGIN))
        self.table.hide()
        self.keep.hide()
        self.finished.connect(self._abandon)
        document.opened.connect(self.close)

    def start(self, without: Settings) -> bool:
        document = self._document
        self._plans = [each for each in document.scenarios if _answers(document, each)][-1:]
        self._jobs = [
            Job(document.schedule, (each,), None) for each in (document.settings, without)
        ]
        document.solver.finished.connect(self._solved)
        return self._solve_next()

    def _solve_next(self) -> bool:
        """One job each, since the variants of a job may differ only in their aim."""
        self._solved_before = len(self._plans)
        job = self._jobs[self._solved_before]
        self._solving = jobs.start(self._document, "Costing a rule", job, self._plans.append)
        if self._solving:
            self.answer.setText(f"Solving {'without' if self._plans else 'with'} it…")
        else:
            self._say(_NO_ANSWER)
        return self._solving

    def _solved(self) -> None:
        if not self._solving:
            return
        self._solving = False
        if len(self._plans) == self._solved_before or self._plans[-1].plan.status == "stopped":
            self._say(_NO_ANSWER)
        elif len(self._plans) == 1:
            QTimer.singleShot(0, self, self._solve_next)  # once the last job is cleared away
        else:
            self._compare()

    def _compare(self) -> None:
        self.answer.setText("Comparing the two plans…")
        with_it, without = self._plans
        run_task(
            self,
            lambda _: (answer(with_it, without, outlook), cost_table(with_it, without, outlook)),
            self._show,
        )

    def _show(self, result: tuple[str, Table]) -> None:
        words, table = result
        self.table.set_table(table)
        self.table.show()
        self.keep.show()
        self._say(words)

    def _say(self, words: str) -> None:
        self.answer.setText(words)
        self._busy.hide()
        self._close.setText("Close")
        self.adjustSize()

    def _keep(self) -> None:
        name = f"Without {self._title}"
        self._document.add_scenario(replace(self._plans[1], name=name), f"Keep {name}")
        self._document.show_plan()
        self.close()

    def _abandon(self) -> None:
        if self._solving:
            self._solving = False
            self._document.solver.abandon()


def _answers(document: Document, scenario: Scenario) -> bool:
    """Whether solving under today's settings would give this plan again."""
    plan, today = scenario.plan, document.settings
    return (
        (plan.origin, scenario.model) == ("solved", today.objective.model)
        and plan.status != "stopped"
        and plan.settings.requests == today.requests
        and not document.out_of_date(scenario)
    )

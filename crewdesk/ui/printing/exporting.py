"""File > Export."""

from PySide6.QtWidgets import QWidget

from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.report.saving import KINDS, OF_SEVERAL_PLANS, save
from crewdesk.ui.document import Document
from crewdesk.ui.printing.orders import choose_path, order_of, say_saved
from crewdesk.ui.tasks import run_with_progress
from crewdesk.ui.widgets.dialogs import FormDialog
from crewdesk.ui.widgets.scenario_list import ScenarioList
from crewdesk.ui.widgets.text import label


def export(parent: QWidget, document: Document, suffix: str) -> None:
    scenarios = document.scenarios
    if len(scenarios) > 1:
        scenarios = choose_scenarios(parent, document, suffix)
    if not scenarios:
        return
    order = order_of(document, scenarios)
    if path := choose_path(parent, order, suffix):
        run_with_progress(
            parent,
            f"Writing {path.name}",
            lambda control: save(path, order, control.progress),
            lambda cautions: say_saved(path, order, cautions),
        )


def choose_scenarios(parent: QWidget, document: Document, suffix: str) -> tuple[Scenario, ...]:
    several = suffix in OF_SEVERAL_PLANS
    current = document.current or document.scenarios[0]
    choices = ScenarioList(document, only_one=not several)
    choices.show_scenarios((several and document.compared) or (current,))
    question = label("Which scenarios?" if several else "Which scenario?", "strong")
    dialog = FormDialog(parent, f"Export: {KINDS[suffix]}", "Export…", question, choices)
    choices.changed.connect(lambda: dialog.go.setEnabled(bool(choices.ticked)))
    return choices.ticked if dialog.run() else ()

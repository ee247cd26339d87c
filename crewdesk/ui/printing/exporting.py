"""File > Export."""

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from crewdesk.model.errors import InputError
from crewdesk.report.order import Order
from crewdesk.report.saving import KINDS, OF_SEVERAL_PLANS, save
from crewdesk.tables.scope import WHOLE_PLAN
from crewdesk.ui.document import Document
from crewdesk.ui.printing.orders import choose_path, order_of, say_saved
from crewdesk.ui.printing.scope_form import ScopeForm
from crewdesk.ui.tasks import run_with_progress
from crewdesk.ui.widgets.dialogs import FormDialog
from crewdesk.ui.widgets.layout import Banner
from crewdesk.ui.widgets.scenario_list import ScenarioList
from crewdesk.ui.widgets.text import label


def export(parent: QWidget, document: Document, suffix: str) -> None:
    if not (order := choose_order(parent, document, suffix)):
        return
    if path := choose_path(parent, order, suffix):
        run_with_progress(
            parent,
            f"Writing {path.name}",
            lambda control: save(path, order, control.progress),
            lambda cautions: say_saved(path, order, cautions),
        )


def choose_order(parent: QWidget, document: Document, suffix: str) -> Order | None:
    """A workbook may hold several plans, or a part of each. The other files hold one, whole."""
    is_workbook = suffix in OF_SEVERAL_PLANS
    if len(document.scenarios) == 1 and not is_workbook:
        return order_of(document, document.scenarios)
    plans = ScenarioList(document, only_one=not is_workbook)
    plans.show_scenarios([document.current or document.scenarios[0]])
    parts: list[QWidget] = [
        label("Which scenarios?" if is_workbook else "Which scenario?", "strong"),
        plans,
    ]
    form, banner = ScopeForm(document) if is_workbook else None, Banner()
    if form:
        parts += label("Which pairings?", "strong"), form, banner
    dialog = FormDialog(parent, f"Export: {KINDS[suffix]}", "Export…", *parts)

    def order() -> Order:
        scope = form.scope(plans.ticked) if form else WHOLE_PLAN
        return replace(order_of(document, plans.ticked), scope=scope)

    def check() -> None:
        problem = ""
        try:
            if form and plans.ticked:
                form.scope(plans.ticked).require_known([each.evaluation for each in plans.ticked])
        except InputError as error:
            problem = str(error)
        banner.say(problem, "warning")
        dialog.go.setEnabled(bool(plans.ticked) and not problem)

    plans.changed.connect(check)
    if form:
        form.changed.connect(check)
    return order() if dialog.run() else None

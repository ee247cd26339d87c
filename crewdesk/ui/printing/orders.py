"""What the report and the exports take from the open document."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtWidgets import QWidget

from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.planning.out_of_date import outdated
from crewdesk.report.order import SECTIONS, Order
from crewdesk.report.saving import KINDS
from crewdesk.tables.paper_comparison import warnings_of
from crewdesk.ui.document import Document
from crewdesk.ui.notifier import notifier
from crewdesk.ui.widgets import dialogs


def order_of(document: Document, scenarios: Sequence[Scenario]) -> Order:
    stale = outdated(scenarios, document.schedule, document.settings)
    return Order(document.title, document.project, tuple(scenarios), out_of_date=stale)


def choose_path(parent: QWidget, order: Order, suffix: str) -> Path | None:
    plan = f" - {order.scenarios[0].name}" if len(order.scenarios) == 1 else ""
    kind = KINDS[suffix]
    # Or a pairing book would be offered the name of the hotel list that was saved before it.
    section = f" - {SECTIONS[next(iter(order.sections))]}" if len(order.sections) == 1 else ""
    name = f"{order.title}{plan}{section}{suffix}"
    return dialogs.choose_save_file(parent, f"Save as {kind}", name, f"{kind} (*{suffix})")


def say_saved(path: Path, order: Order, cautions: Sequence[str]) -> None:
    marks = *warnings_of(order.scenarios), *order.remarks
    notifier().note(" ".join([f"Saved {path.name}.", *marks, *cautions]))

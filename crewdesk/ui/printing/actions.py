"""The File menu's reports and exports. The window opens sooner for loading each only when used."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from crewdesk.ui.document import Document

Action = Callable[[QWidget, Document], None]


def print_report(parent: QWidget, document: Document, *, to_pdf: bool = False) -> None:
    from crewdesk.ui.printing.dialog import ReportDialog

    dialog = ReportDialog(parent, document, to_pdf=to_pdf)
    dialog.finished.connect(dialog.deleteLater)
    dialog.setModal(True)
    dialog.show()


def _export(suffix: str, parent: QWidget, document: Document) -> None:
    from crewdesk.ui.printing.exporting import export

    export(parent, document, suffix)


def import_plan(parent: QWidget, document: Document, path: Path | None = None) -> None:
    from crewdesk.ui.importing.plan_import import add_plan

    add_plan(parent, document, path)


REPORTS: dict[str, Action] = {
    "save_pdf": partial(print_report, to_pdf=True),
    "print_preview": print_report,
}
EXPORTS: dict[str, Action] = {
    "export_workbook": partial(_export, ".xlsx"),
    "export_legs": partial(_export, ".csv"),
    "export_plan": partial(_export, ".json"),
    "export_png": partial(_export, ".png"),
    "export_svg": partial(_export, ".svg"),
}

"""The File menu's reports and exports. The window opens sooner for loading each only when used."""

from functools import partial

from PySide6.QtWidgets import QWidget

from crewdesk.ui.commands import Command
from crewdesk.ui.document import Document

_EXPORT_MENU = "&File/&Export/plans"


def commands(window: QWidget, document: Document) -> list[Command]:
    def has_plan() -> bool:
        return bool(document.scenarios)

    def has_notice() -> bool:
        return document.project.published not in ("", document.project.current)

    def export(name: str, text: str, suffix: str, picture: str = "") -> Command:
        run = partial(_export, suffix, window, document)
        return Command(name, text, run, picture=picture, menu=_EXPORT_MENU, enabled=has_plan)

    report = partial(Command, menu="&File/reports", enabled=has_plan)
    printing = partial(print_report, window, document)
    return [
        export("export_workbook", "Excel &workbook…", ".xlsx", "table"),
        export("export_legs", "&Legs (CSV)…", ".csv"),
        export("export_plan", "Plan (&JSON)…", ".json"),
        export("export_png", "Timeline (&PNG)…", ".png"),
        export("export_svg", "Timeline (S&VG)…", ".svg"),
        report(
            "save_pdf", "Save report as P&DF…", partial(printing, to_pdf=True), picture="report"
        ),
        report("print_preview", "Print pre&view…", printing, keys="Ctrl+Shift+P"),
        report("print", "&Print…", printing, keys="Ctrl+P", picture="print"),
        report("print_book", "Print pairing boo&k…", partial(printing, "book")),
        report(
            "print_changes",
            "Print chan&ge notice…",
            partial(printing, "changes"),
            enabled=has_notice,
        ),
    ]


def print_report(
    parent: QWidget, document: Document, section: str = "summary", *, to_pdf: bool = False
) -> None:
    from crewdesk.ui.printing.dialog import ReportDialog

    dialog = ReportDialog(parent, document, section, to_pdf=to_pdf)
    dialog.finished.connect(dialog.deleteLater)
    dialog.setModal(True)
    dialog.show()


def _export(suffix: str, parent: QWidget, document: Document) -> None:
    from crewdesk.ui.printing.exporting import export

    export(parent, document, suffix)

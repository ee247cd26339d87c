"""What Crewdesk is, and where its log is."""

from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QDialog, QWidget

from crewdesk import __version__
from crewdesk.paths import resource
from crewdesk.ui.notifier import notifier
from crewdesk.ui.theme import MARGIN
from crewdesk.ui.widgets.layout import STRETCH, Picture, button, column, row
from crewdesk.ui.widgets.text import label


def show_log() -> None:
    if file := notifier().log_file:
        _show_file(file)
    else:
        notifier().error("There is no log file, since its folder could not be written to.")


def show_about(parent: QWidget) -> None:
    dialog = QDialog(parent)
    dialog.setWindowTitle("About Crewdesk")
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    basis = (
        "The models Base, RCPN and RCPT follow Wen, Ma, Chung and Khan (2020), Robust airline crew "
        "scheduling with flight flying time variability, Transportation Research E 144, 102132."
    )
    words = column(
        label(f"Crewdesk {__version__}", "title"),
        label("Legal, cheap crew pairings that stand up to late flights."),
        label(basis, "muted", wrap=True),
    )
    buttons = [button("Close", dialog.close)]
    if (licences := resource("THIRD-PARTY-LICENCES.txt")).exists():  # only in installed bundles
        buttons.insert(0, button("Licences", lambda: _show_file(licences)))
    logo = column(Picture("crewdesk", "accent", 72), STRETCH)
    dialog.setLayout(column(row(logo, words, gap=MARGIN), row(STRETCH, *buttons), margin=20))
    dialog.open()


def _show_file(file: Path) -> None:
    if not QDesktopServices.openUrl(QUrl.fromLocalFile(file)):
        notifier().error(f"No program would open {file}. Open it in a text editor.")

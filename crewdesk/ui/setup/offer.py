"""When the setup is offered unasked."""

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QWidget

from crewdesk.model.settings.costs import Costs
from crewdesk.model.settings.rule_set import Rules
from crewdesk.ui.document import Document


def set_up(window: QWidget, document: Document) -> None:
    from crewdesk.ui.setup.dialog import SetupDialog

    dialog = SetupDialog(window, document)
    dialog.finished.connect(dialog.deleteLater)
    dialog.open()


class SetupOffer(QObject):
    """After a project's first import, and after one that leaves it without a base or its fleet."""

    def __init__(self, window: QWidget, document: Document) -> None:
        super().__init__(window)
        self._window, self._document = window, document
        self._asked = False
        document.opened.connect(self._forget)
        document.imported.connect(self._offer)

    def _forget(self) -> None:
        self._asked = False

    def _offer(self) -> None:
        document, settings = self._document, self._document.settings
        fleets = {flight.fleet for flight in document.schedule.flights}
        untouched = (settings.rules, settings.costs) == (Rules(), Costs())
        is_new = untouched and not (self._asked or document.scenarios)
        if is_new or not settings.bases or not fleets.issuperset(settings.practice.fleets):
            self._asked = True
            # Later, since the import's own dialog has yet to close.
            QTimer.singleShot(0, self, lambda: set_up(self._window, document))

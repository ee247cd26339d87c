"""The Delays page: what the past says of delays, and what each plan does about them."""

from pathlib import Path

from PySide6.QtCore import QMimeData
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QTabWidget, QWidget

from crewdesk.planning.project import SUFFIX
from crewdesk.ui.delays.estimates_pane import EstimatesPane
from crewdesk.ui.delays.fragile_pane import FragilePane
from crewdesk.ui.delays.history_pane import HistoryPane
from crewdesk.ui.delays.plans import Plans
from crewdesk.ui.delays.replay_pane import ReplayPane
from crewdesk.ui.delays.simulation_pane import SimulationPane
from crewdesk.ui.delays.trade_off_pane import TradeOffPane
from crewdesk.ui.document import Document
from crewdesk.ui.widgets.layout import column


class DelaysPage(QWidget):
    manual_page = "delays"

    def __init__(self, document: Document) -> None:
        super().__init__(acceptDrops=True)
        self.tabs = QTabWidget()
        plans = Plans(document, self)
        self.history = HistoryPane(document, lambda: self.tabs.setCurrentWidget(self.estimates))
        self.estimates = EstimatesPane(document)
        self.simulation = SimulationPane(document, plans)
        self.fragile = FragilePane(document, plans)
        self.replay = ReplayPane(document, plans)
        self.trade_off = TradeOffPane(document)
        for pane, title in (
            (self.history, "History"),
            (self.estimates, "Estimates"),
            (self.simulation, "Simulation"),
            (self.fragile, "Fragile connections"),
            (self.replay, "Replay"),
            (self.trade_off, "Trade-off and budget"),
        ):
            self.tabs.addTab(pane, title)
        self.setLayout(column(self.tabs))
        self.setFocusProxy(self.tabs)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _files(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        """Actual times on the Replay tab, and a history anywhere else."""
        pane = self.replay if self.tabs.currentWidget() is self.replay else self.history
        self.tabs.setCurrentWidget(pane)
        event.acceptProposedAction()
        pane.read(_files(event.mimeData()))


def _files(dragged: QMimeData) -> list[Path]:
    """None if a project is among them: that is the window's to open."""
    paths = [Path(url.toLocalFile()) for url in dragged.urls() if url.isLocalFile()]
    return [] if any(path.suffix.lower() == SUFFIX for path in paths) else paths

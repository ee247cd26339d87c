"""The timeline put together: canvas, headers, scroll bars and legend."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QGridLayout, QScrollBar, QWidget

from crewdesk.drawing.shapes import ROW
from crewdesk.ui.plan.timeline.gestures import LiveCanvas
from crewdesk.ui.plan.timeline.headers import LegendStrip, RowHeader, TimeHeader
from crewdesk.ui.plan.view.state import PlanState


class Timeline(QWidget):
    def __init__(self, state: PlanState) -> None:
        super().__init__()
        self.canvas = LiveCanvas(state)
        self.legend = LegendStrip()
        self.down = QScrollBar(Qt.Orientation.Vertical)
        self.down.setSingleStep(ROW)
        self.across = QScrollBar(Qt.Orientation.Horizontal)
        self.across.setSingleStep(60)
        self.setFocusProxy(self.canvas)
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(0)
        grid.addWidget(TimeHeader(self.canvas), 0, 0, 1, 3)
        grid.addWidget(RowHeader(self.canvas), 1, 0)
        grid.addWidget(self.canvas, 1, 1)
        grid.addWidget(self.down, 1, 2)
        grid.addWidget(self.across, 2, 1)
        grid.addWidget(self.legend, 3, 0, 1, 3)
        self.canvas.moved.connect(self._place_bars)
        self.down.valueChanged.connect(self._scroll)
        self.across.valueChanged.connect(self.canvas.pan_to)

    def _scroll(self, top: int) -> None:
        self.canvas.scroll_to(top, follow=True)

    def _place_bars(self) -> None:
        view, (earliest, latest) = self.canvas.view, self.canvas.limits
        length = view.scale.end - view.scale.start
        for bar, least, most, page, value in (
            (self.down, 0, self.canvas.most_scroll, view.height - ROW, view.scroll),
            (self.across, earliest, latest - length, length, view.scale.start),
        ):
            with QSignalBlocker(bar):
                bar.setRange(round(least), round(most))
                bar.setPageStep(round(page))
                bar.setValue(round(value))

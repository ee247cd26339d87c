"""The timeline put together: canvas, headers, choice of clock, overview and legend."""

from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QGridLayout, QMenu, QScrollBar, QToolButton, QWidget

from crewdesk.drawing.pens import font
from crewdesk.drawing.time_axis import HEADER
from crewdesk.ui.plan.timeline.gestures import LiveCanvas
from crewdesk.ui.plan.timeline.headers import SIDE, LegendStrip, RowHeader, TimeHeader
from crewdesk.ui.plan.timeline.overview import Overview
from crewdesk.ui.plan.view.lookups import UTC
from crewdesk.ui.plan.view.state import PlanState
from crewdesk.ui.widgets.text import ElidedLabel, menu_text, named


class Timeline(QWidget):
    def __init__(self, state: PlanState) -> None:
        super().__init__()
        self._state = state
        self.canvas = LiveCanvas(state)
        self.legend, self.overview = LegendStrip(state), Overview(self.canvas)
        self.clock, self.shown = ClockChoice(state), ElidedLabel(role="muted")
        self.shown.setFont(font(10))
        self.shown.setFixedWidth(SIDE)
        self.shown.setContentsMargins(6, 0, 0, 0)
        self.down = QScrollBar(Qt.Orientation.Vertical)
        self.setFocusProxy(self.canvas)
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(0)
        grid.addWidget(self.clock, 0, 0)
        grid.addWidget(TimeHeader(self.canvas), 0, 1, 1, 2)
        grid.addWidget(RowHeader(self.canvas), 1, 0)
        grid.addWidget(self.canvas, 1, 1)
        grid.addWidget(self.down, 1, 2)
        grid.addWidget(self.shown, 2, 0)
        grid.addWidget(self.overview, 2, 1)
        grid.addWidget(self.legend, 3, 0, 1, 3)
        self.canvas.moved.connect(self._place_bar)
        self.down.valueChanged.connect(lambda top: self.canvas.scroll_to(top, follow=True))
        state.rows_changed.connect(self._count)

    def _count(self) -> None:
        board, shown = self._state.board, len(self._state.rows.numbers)
        whole = len(board.evaluation.pairings) if board else 0
        self.shown.setText(f"All {whole:,}" if shown == whole else f"{shown:,} of {whole:,}")

    def _place_bar(self) -> None:
        view = self.canvas.view
        with QSignalBlocker(self.down):
            self.down.setRange(0, self.canvas.most_scroll)
            self.down.setSingleStep(view.row_height)
            self.down.setPageStep(view.height - view.row_height)
            self.down.setValue(view.scroll)


class ClockChoice(QToolButton):
    """It stands where the axis begins, and names the clock that the axis and the bars are on."""

    def __init__(self, state: PlanState) -> None:
        super().__init__(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        self._state = state
        named(self, "Clock")
        self.setToolTip(
            "The clock of the timeline. Times in words are local, and bars mark them L."
        )
        self.setFixedSize(SIDE, HEADER)
        self.setFont(font(10, bold=True))
        self.setStyleSheet("QToolButton { padding: 0 12px 0 0; }")
        self.setMenu(QMenu(self))
        self.menu().aboutToShow.connect(self._fill)
        for signal in (state.style_changed, state.filter_changed):
            signal.connect(self._refresh)

    def _refresh(self) -> None:
        title = self._state.clock.title.replace("Schedule time", "One clock")
        self.setText(
            menu_text(self.fontMetrics().elidedText(title, Qt.TextElideMode.ElideMiddle, SIDE - 24))
        )

    def _fill(self) -> None:
        state, menu = self._state, self.menu()
        menu.clear()
        names = state.board.lookups.clock_names if state.board else ()
        for name in names:
            title = (
                state.clock.title if len(names) == 1 else name if name == UTC else f"{name} time"
            )
            action = menu.addAction(menu_text(title), partial(state.set_clock, name))
            action.setCheckable(True)
            action.setChecked(name == state.clock_name)
        if len(names) > 1:
            menu.addSeparator()
            action = menu.addAction("Local times on the bars", lambda: state.switch("local_times"))
            action.setCheckable(True)
            action.setChecked(state.style.local_times)

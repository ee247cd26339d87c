"""The part of the timeline that scrolls and zooms."""

import pyqtgraph as pg
from PySide6.QtCore import QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QFocusEvent, QPainter, QResizeEvent
from PySide6.QtWidgets import QFrame

from crewdesk.drawing import Scale
from crewdesk.drawing.shapes import ROW
from crewdesk.ui.plan.timeline.dragging import TRAY, Drag
from crewdesk.ui.plan.timeline.painting import TimelinePainter
from crewdesk.ui.plan.timeline.viewport import Viewport
from crewdesk.ui.plan.view.look import current_look
from crewdesk.ui.plan.view.state import PlanState

READABLE = 0.3  # pixels a minute, at which a flight's label fits its bar
SHORTEST_VIEW = 180  # minutes
RACING_MS = 80  # after a long jump, shading waits this long for the scrolling to slow
MARGIN = 44  # pixels left beside what is brought into view, enough for a positioning's arrow


class _Rows(pg.GraphicsObject):  # type: ignore[misc]
    """One item for all rows: an item for each would make a month slow to open and to edit."""

    def __init__(self, canvas: "Canvas") -> None:
        super().__init__(canvas.box)

    def boundingRect(self) -> QRectF:
        return QRectF(0, 0, 1e5, 1e5)

    def paint(self, painter: QPainter, *_: object) -> None:
        self.getViewWidget().paint_rows(painter)


class Canvas(pg.GraphicsView):  # type: ignore[misc]
    """Its view box spans instants across, and the pixels of all rows down."""

    moved = Signal()

    def __init__(self, state: PlanState) -> None:
        self.drag: Drag | None = None
        self._zoom: float | None = None  # pixels a minute, once the planner has chosen
        self._ready = False  # pyqtgraph resizes while it is being made
        super().__init__(background=None)
        self.state = state
        self.box = pg.ViewBox(enableMouse=False, enableMenu=False, invertY=True, defaultPadding=0)
        self.box.disableAutoRange()
        self.setCentralItem(self.box)
        self._rows = _Rows(self)
        self._racing = QTimer(self, singleShot=True, interval=RACING_MS)
        self._racing.timeout.connect(self.redraw)
        self._ready = True
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName("Timeline")
        self.box.sigRangeChanged.connect(self._range_changed)
        state.schedule_changed.connect(self._open)
        state.rows_changed.connect(self._rows_changed)
        state.reveal_wanted.connect(self.reveal)
        for signal in (state.selection_changed, state.placements_changed, state.clock_changed):
            signal.connect(self.redraw)

    @property
    def view(self) -> Viewport:
        (start, end), (top, _) = self.box.viewRange()
        scale = Scale(start, end, 0, max(1, self.width()))
        return Viewport(self.state.rows, scale, round(top), self.height())

    @property
    def limits(self) -> tuple[float, float]:
        start, end = self.state.board.backdrop.span if self.state.board else (0, 1440)
        margin = max(SHORTEST_VIEW, (end - start) * MARGIN / max(200, self.width() - 2 * MARGIN))
        return start - margin, end + margin

    @property
    def most_scroll(self) -> int:
        return max(0, len(self.state.rows) * ROW + TRAY - int(self.height()))

    def paint_rows(self, painter: QPainter) -> None:
        look, view = current_look(), self.view
        painter.setClipRect(QRectF(self.rect()))
        if self.state.board:
            hurried = self._racing.isActive()
            TimelinePainter(painter, look, view, self.state, self.state.board).paint(
                hurried=hurried
            )
        if self.drag:
            self.drag.paint(painter, look, view)
        elif self.hasFocus():
            painter.fillRect(QRectF(0, 0, self.width(), 1), look.accent)

    def redraw(self) -> None:
        self.viewport().update()
        self.moved.emit()

    def scroll_to(self, top: float, *, follow: bool = False) -> None:
        """With `follow`, time moves too once the rows in view have nothing left to show."""
        top = min(max(0, round(top)), self.most_scroll)
        if abs(top - self.view.scroll) > 4 * ROW:
            self._racing.start()
        self.box.setYRange(top, top + max(1, self.height()), padding=0)
        if follow:
            self._follow()

    def pan_to(self, start: float) -> None:
        scale = self.view.scale
        self.box.setXRange(start, start + scale.end - scale.start, padding=0)

    def zoom(self, factor: float, x: float | None = None) -> None:
        """About this x, or else the selection if it is in view, or else the middle."""
        scale, board, selection = self.view.scale, self.state.board, self.state.selection
        if x is None:
            flights = selection.flights(board) if board and selection else []
            x = scale.x(flights[0].departs) if flights else -1
            x = x if 0 <= x <= scale.right else scale.right / 2
        per_minute = min(scale.per_minute * factor, scale.right / SHORTEST_VIEW)
        self._show(scale.when(x) - x / per_minute, per_minute)
        self._zoom = self.view.scale.per_minute

    def fit(self) -> None:
        """The whole schedule."""
        self.box.setXRange(*self.limits, padding=0)
        self._zoom = self.view.scale.per_minute

    def fit_selection(self) -> None:
        board, selection = self.state.board, self.state.selection
        if board and selection and (row := self.state.rows.row_of(selection)) is not None:
            flights = self.state.rows.flights(board, row) if selection.pairing else []
            if flights := flights or selection.flights(board):
                start, end = flights[0].departs - 90, flights[-1].arrives + 60
                self._zoom = max(100, self.width() - 2 * MARGIN) / max(end - start, SHORTEST_VIEW)
                self._show(start - MARGIN / self._zoom, self._zoom)
                self.reveal()

    def reveal(self) -> None:
        board, selection, view = self.state.board, self.state.selection, self.view
        row = view.rows.row_of(selection) if selection else None
        if board is None or selection is None or row is None:
            return
        if row >= view.rows.pinned:
            lowest, highest = (row + 1) * ROW - view.height, row * ROW - view.pinned_height
            far = not lowest - 2 * ROW <= view.scroll <= highest + 2 * ROW
            self.scroll_to(
                (lowest + highest) / 2 if far else min(max(view.scroll, lowest), highest)
            )
        if flights := selection.flights(board):
            scale = view.scale
            left, right = scale.x(flights[0].departs), scale.x(flights[-1].arrives)
            too_long = right - left > scale.right
            if left < 0 or (left > scale.right / 2 if too_long else right > scale.right):
                room = max(MARGIN, (scale.right - (right - left)) / 2)
                self.pan_to(flights[0].departs - room / scale.per_minute)

    def focusInEvent(self, event: QFocusEvent) -> None:
        self.redraw()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self.redraw()

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        if self._ready:
            self._show(self.view.scale.start, self._zoom or self._opening_zoom())
            self.scroll_to(self.view.scroll)

    def _open(self) -> None:
        self._zoom = None
        start = self.state.board.backdrop.span[0] if self.state.board else 0
        self._show(start - MARGIN / READABLE, self._opening_zoom())
        self.scroll_to(0)

    def _opening_zoom(self) -> float:
        """The whole schedule if that is nearly readable."""
        start, end = self.limits
        whole = float(max(1, self.width()) / (end - start))
        return whole if whole > 0.8 * READABLE else READABLE

    def _show(self, start: float, per_minute: float) -> None:
        earliest, latest = self.limits
        self.box.setLimits(xMin=earliest, xMax=latest)
        self.box.setXRange(start, start + max(1, self.width()) / per_minute, padding=0)

    def _follow(self) -> None:
        view, board = self.view, self.state.board
        numbers = filter(None, map(view.rows.number, view.scrolling_rows()))
        pairings = [board.pairing(number).timed.duties for number in numbers] if board else []
        spans = [(duties[0].reports, duties[-1].released) for duties in pairings if duties]
        if spans and not any(a < view.scale.end and b > view.scale.start for a, b in spans):
            self.pan_to(min(spans)[0] - MARGIN / view.scale.per_minute)

    def _rows_changed(self) -> None:
        self.scroll_to(self.view.scroll, follow=True)
        self.redraw()

    def _range_changed(self, *_: object) -> None:
        self.redraw()

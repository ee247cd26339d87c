"""The part of the timeline that scrolls and zooms."""

import pyqtgraph as pg
from PySide6.QtCore import QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QFocusEvent, QPainter, QResizeEvent
from PySide6.QtWidgets import QFrame

from crewdesk.drawing import Scale
from crewdesk.drawing.shapes import STUB
from crewdesk.model.schedule.flights import DAY
from crewdesk.ui.plan.timeline.dragging import TRAY, Drag
from crewdesk.ui.plan.timeline.painting import TimelinePainter
from crewdesk.ui.plan.timeline.pictures import Pictures
from crewdesk.ui.plan.timeline.viewport import Viewport
from crewdesk.ui.plan.view.look import current_look
from crewdesk.ui.plan.view.state import PlanState

SHORTEST_VIEW = 180  # minutes
MARGIN = 96  # pixels left beside what is brought into view, enough for a name and an open end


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
        self._pictures = Pictures()
        self._finishing = QTimer(self, singleShot=True, interval=0)
        self._finishing.timeout.connect(self.viewport().update)
        self._span = 0, DAY  # of the schedule, and of the pairings that run on past it
        self._ready = True
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName("Timeline")
        self.box.sigRangeChanged.connect(self._range_changed)
        state.plan_changed.connect(self._measure)
        state.schedule_changed.connect(self._open)
        state.rows_changed.connect(self._rows_changed)
        state.reveal_wanted.connect(self.reveal)
        for signal in (state.selection_changed, state.placements_changed, state.style_changed):
            signal.connect(self.redraw)

    @property
    def view(self) -> Viewport:
        (start, end), (top, _) = self.box.viewRange()
        scale = Scale(start, end, 0, max(1, self.width()))
        return Viewport(self.state.rows, scale, round(top), self.height(), self.state.style.density)

    @property
    def limits(self) -> tuple[float, float]:
        start, end = self._span
        zoom = self.state.board.lookups.readable_zoom if self.state.board else 1
        margin = max(MARGIN / zoom, (end - start) * STUB / max(200, self.width() - 2 * STUB))
        return start - margin, end + margin

    @property
    def most_scroll(self) -> int:
        return max(
            0, len(self.state.rows) * self.state.style.density.row + TRAY - int(self.height())
        )

    def paint_rows(self, painter: QPainter) -> None:
        look, view = current_look(), self.view
        painter.setClipRect(QRectF(self.rect()))
        if self.state.board:
            TimelinePainter(painter, look, view, self.state, self._pictures).paint()
            if self._pictures.unfinished:
                self._finishing.start()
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
        self.box.setYRange(top, top + max(1, self.height()), padding=0)
        if follow:
            self._follow()

    def pan_to(self, start: float, *, follow: bool = False) -> None:
        """With `follow`, the rows move too if those in view have nothing to show there."""
        scale, board, rows = self.view.scale, self.state.board, self.state.rows
        self.box.setXRange(start, start + scale.end - scale.start, padding=0)
        if follow and board and not any(map(self._is_in_view, self._spans_in_view())):
            spans = (map(board.span, line) for line in rows.lines)
            found = (
                n
                for n, each in enumerate(spans, len(rows.lanes))
                if any(map(self._is_in_view, each))
            )
            if (row := next(found, None)) is not None:
                self.scroll_to(row * self.view.row_height - self.view.pinned_height)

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
        if board is None or selection is None:
            return
        if selection.pairing:
            start, end = board.span(selection.pairing)
        else:
            start, end = next((f.departs, f.arrives) for f in selection.flights(board))
        self._zoom = max(100, self.width() - 2 * MARGIN) / max(end - start, SHORTEST_VIEW)
        self._show(start - MARGIN / self._zoom, self._zoom)
        self.reveal()

    def reveal(self) -> None:
        board, selection, view = self.state.board, self.state.selection, self.view
        row = view.rows.row_of(selection) if selection else None
        if board is None or selection is None or row is None:
            return
        if row >= view.rows.pinned:
            step = view.row_height
            lowest, highest = (row + 1) * step - view.height, row * step - view.pinned_height
            far = not lowest - 2 * step <= view.scroll <= highest + 2 * step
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
        self._show(self._span[0] - MARGIN / self._opening_zoom(), self._opening_zoom())
        self.scroll_to(0)

    def _measure(self) -> None:
        if board := self.state.board:
            spans = [
                board.lookups.period,
                *map(board.span, range(1, len(board.evaluation.pairings) + 1)),
            ]
            self._span = min(start for start, _ in spans), max(end for _, end in spans)

    def _opening_zoom(self) -> float:
        """The whole schedule if that is nearly readable."""
        start, end = self.limits
        whole = float(max(1, self.width()) / (end - start))
        readable = self.state.board.lookups.readable_zoom if self.state.board else whole
        return whole if whole > 0.8 * readable else readable

    def _show(self, start: float, per_minute: float) -> None:
        earliest, latest = self.limits
        self.box.setLimits(xMin=earliest, xMax=latest)
        self.box.setXRange(start, start + max(1, self.width()) / per_minute, padding=0)

    def _spans_in_view(self) -> list[tuple[int, int]]:
        """Of all the pairings in the rows that are."""
        view, board = self.view, self.state.board
        if board is None:
            return []
        return [board.span(n) for row in view.scrolling_rows() for n in view.rows.pairings(row)]

    def _is_in_view(self, span: tuple[int, int]) -> bool:
        start, end = self.box.viewRange()[0]
        return bool(span[0] < end and span[1] > start)

    def _follow(self) -> None:
        spans, scale = self._spans_in_view(), self.view.scale
        if spans and not any(map(self._is_in_view, spans)):
            self.pan_to(min(spans)[0] - MARGIN / scale.per_minute)

    def _rows_changed(self) -> None:
        board, selection = self.state.board, self.state.selection
        if board and selection and selection.pairing:  # an edit may take it past the period's edge
            start, end = board.span(selection.pairing)
            self._span = min(start, self._span[0]), max(end, self._span[1])
        self.box.setLimits(xMin=self.limits[0], xMax=self.limits[1])
        self.scroll_to(self.view.scroll, follow=True)
        self.redraw()

    def _range_changed(self, *_: object) -> None:
        self.redraw()

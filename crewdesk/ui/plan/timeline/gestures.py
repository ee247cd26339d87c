"""What the mouse and the arrow keys do on the timeline."""

from dataclasses import replace

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, QTimer, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QToolTip

from crewdesk.ui.notifier import notifier
from crewdesk.ui.plan.editing import stepping
from crewdesk.ui.plan.timeline.canvas import Canvas
from crewdesk.ui.plan.timeline.dragging import TRAY, Drag
from crewdesk.ui.plan.timeline.hover import details
from crewdesk.ui.plan.timeline.viewport import Viewport
from crewdesk.ui.plan.view.board import Board
from crewdesk.ui.plan.view.selection import Selection
from crewdesk.ui.plan.view.state import PlanState
from crewdesk.ui.widgets.text import tooltip

Key = Qt.Key
Modifier = Qt.KeyboardModifier
NOTCH = 120  # of a mouse wheel, as Qt counts it
WHEEL_STEP = 72  # pixels
ZOOM_STEP = 1.25
EDGE = 14  # a drag this near the top, or just over the drop areas, scrolls
FAR = 10**6


class LiveCanvas(Canvas):
    menu_wanted = Signal(QPoint)
    typed = Signal(str)

    def __init__(self, state: PlanState) -> None:
        self._press: tuple[QPointF, Viewport] | None = None
        super().__init__(state)
        self._grabbed: Selection | None = None  # None while the press is one that pans
        self._panned = False
        self._creep = QTimer(self, interval=30)
        self._creep.timeout.connect(self._scroll_under_drag)
        state.board_changed.connect(self._let_go)
        state.refused.connect(self._show_refusal)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._let_go()
        if event.button() == Qt.MouseButton.RightButton:
            return
        self._press, self._panned = (event.position(), self.view), False
        if event.button() == Qt.MouseButton.LeftButton:
            self._grabbed = self._under(event.position())
            if self._grabbed and event.modifiers() & Modifier.ShiftModifier:
                self._grabbed = replace(self._grabbed, scope="onward")
            elif self._grabbed and self._is_selected(self._grabbed):
                return  # a drag takes all that is selected; a click narrows it on release
            if self._grabbed:
                self.state.select(self._grabbed)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)
        if self._grabbed and self._grabbed.pairing and self._grabbed.scope == "flight":
            self._grabbed = replace(self._grabbed, scope="duty")
            self.state.select(self._grabbed)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = event.position()
        if self._press is None:
            grab = Qt.CursorShape.OpenHandCursor
            self.viewport().setCursor(grab if self._under(point) else Qt.CursorShape.ArrowCursor)
            return
        pressed, then = self._press
        shift = point - pressed
        begun = self.drag or self._panned
        if not begun and shift.manhattanLength() < QApplication.startDragDistance():
            return
        self.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
        if self._grabbed is None:
            self._panned = True
            self.pan_to(then.scale.start - shift.x() / then.scale.per_minute)
            self.scroll_to(then.scroll - shift.y())
            return
        board, selection = self.state.board, self.state.selection
        if self.drag is None and board and selection and (piece := selection.piece(board)):
            self.drag = Drag(board, piece, selection.flights(board))
            self._creep.start()
        self._aim(point, event.modifiers())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._press is None:
            return
        self._aim(event.position(), event.modifiers())
        drag, grabbed, clicked = self.drag, self._grabbed, not self._panned
        self._let_go()
        if drag and drag.landing.edit:
            self.state.apply(drag.landing.edit)
        elif drag and drag.landing.words:
            self.state.refused.emit(drag.landing.words)
        elif not drag and clicked and event.button() == Qt.MouseButton.LeftButton:
            self.state.select(grabbed or self.pairing_at(event.position()))

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn, pixels, view = event.angleDelta(), event.pixelDelta(), self.view
        if event.modifiers() & Modifier.ControlModifier:
            self.zoom(ZOOM_STEP ** (turn.y() / NOTCH), event.position().x())
            return
        step = QPointF(turn) * WHEEL_STEP / NOTCH if pixels.isNull() else QPointF(pixels)
        if event.modifiers() & Modifier.ShiftModifier and not step.x():
            step = step.transposed()
        self.pan_to(view.scale.start - step.x() / view.scale.per_minute)
        if step.y():
            self.scroll_to(view.scroll - step.y(), follow=not self.drag)
        self._aim(event.position(), event.modifiers())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        state, key, view = self.state, Key(event.key()), self.view
        page = max(1, (view.height - view.pinned_height) // view.row_height - 1)
        sideways = {Key.Key_Left: -1, Key.Key_Right: 1, Key.Key_Home: -FAR, Key.Key_End: FAR}
        down = {Key.Key_Up: -1, Key.Key_Down: 1, Key.Key_PageUp: -page, Key.Key_PageDown: page}
        with_control = event.modifiers() & Modifier.ControlModifier
        # Windows sends AltGr, which types letters such as # on many keyboards, as Ctrl and Alt.
        is_shortcut = bool(with_control) != bool(event.modifiers() & Modifier.AltModifier)
        if with_control and key in (Key.Key_Home, Key.Key_End):
            down[key] = sideways.pop(key)
        if key == Key.Key_Escape and self.drag:
            self._let_go()
        elif key == Key.Key_Escape:
            state.set_filter(replace(state.filter.without_only(), search=""))
            state.select(None)
        elif with_control and key in sideways:
            self.pan_to(view.scale.start + sideways[key] * (view.scale.end - view.scale.start) / 4)
        elif state.board and not self.drag and (key in sideways or key in down):
            state.select(
                self._stepped(state.board, sideways.get(key, 0), down.get(key, 0)), reveal=True
            )
        elif event.text().isprintable() and event.text().strip() and not is_shortcut:
            self.typed.emit(event.text())
        else:
            event.ignore()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if event.reason() == QContextMenuEvent.Reason.Mouse:
            under = self._under(QPointF(event.pos()))
            if not (under and self._is_selected(under)):
                self.state.select(under or self.pairing_at(QPointF(event.pos())))
        self.menu_wanted.emit(event.globalPos())

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() != QEvent.Type.ToolTip or not isinstance(event, QHelpEvent):
            return bool(super().viewportEvent(event))
        board = self.state.board
        hit = self.view.hit(board, QPointF(event.pos())) if board and not self.drag else None
        text = tooltip("\n".join(filter(None, details(board, hit)))) if board and hit else ""
        QToolTip.showText(event.globalPos(), text, self.viewport())
        return True

    def pairing_at(self, point: QPointF) -> Selection | None:
        board = self.state.board
        number = self.view.pairing_at(board, point) if board else None
        return Selection.of_pairing(board, number) if board and number else None

    def _stepped(self, board: Board, sideways: int, down: int) -> Selection | None:
        view, selection = self.view, self.state.selection
        if selection and sideways:
            return stepping.along(board, view.rows, selection, sideways)
        first_row = view.scrolling_rows().start if view.scroll else 0
        return stepping.across(board, view.rows, selection, down, first_row, view.scale.start)

    def _show_refusal(self, words: str) -> None:
        """Where the planner is looking, as well as in the status bar."""
        view, selection = self.view, self.state.selection
        row = view.rows.row_of(selection) if selection else None
        y = 0 if row is None else min(max(0, view.top(row) + view.row_height // 2), view.height)
        if self.isVisible():
            QToolTip.showText(self.mapToGlobal(QPoint(self.width() // 3, y)), tooltip(words), self)
        notifier().note(words)

    def _under(self, point: QPointF) -> Selection | None:
        hit = self.view.hit(self.state.board, point) if self.state.board else None
        return hit.selection if hit else None

    def _is_selected(self, under: Selection) -> bool:
        board, selection = self.state.board, self.state.selection
        if not board or not selection or selection.pairing != under.pairing:
            return False
        # After a click on a row, a flight must still be draggable by itself.
        whole = selection.scope == "pairing" and under.scope != "pairing"
        return not whole and set(under.flights(board)) <= set(selection.flights(board))

    def _aim(self, point: QPointF, modifiers: Modifier) -> None:
        if self.drag:
            as_deadhead = bool(modifiers & Modifier.ControlModifier)
            self.drag.move_to(self.view, point, as_deadhead=as_deadhead)
            self.redraw()

    def _scroll_under_drag(self) -> None:
        if self.drag is None:
            return
        view, y = self.view, self.drag.point.y()
        floor = view.height - TRAY
        if y < EDGE or view.pinned_height < y < view.pinned_height + EDGE:
            step = min(-6, y - EDGE)
        elif floor - EDGE < y < floor or y > view.height:
            step = max(6, y - view.height + EDGE)
        else:
            return
        self.scroll_to(view.scroll + step)
        self._aim(self.drag.point, QApplication.keyboardModifiers())

    def _let_go(self) -> None:
        self._press = self._grabbed = self.drag = None
        self._creep.stop()
        self.viewport().unsetCursor()
        self.redraw()

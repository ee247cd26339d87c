"""The icons of resources/icons, drawn at any size in the colours of the theme."""

from functools import cache

from PySide6.QtCore import QByteArray, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QIcon, QIconEngine, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer

from crewdesk.paths import resource
from crewdesk.ui.theme import theme


@cache
def icon(name: str, tone: str = "muted") -> QIcon:
    """`tone` is a field of theme.Colours. The icon follows a change of theme by itself."""
    return QIcon(_Tinted(resource("icons", f"{name}.svg").read_text(encoding="utf-8"), tone))


def app_icon() -> QIcon:
    return icon("crewdesk")


@cache
def _renderer(svg: str, ink: str) -> QSvgRenderer:
    return QSvgRenderer(QByteArray(svg.replace("currentColor", ink).encode()))


class _Tinted(QIconEngine):
    def __init__(self, svg: str, tone: str) -> None:
        super().__init__()
        self._svg, self._tone = svg, tone

    def clone(self) -> QIconEngine:
        return _Tinted(self._svg, self._tone)

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        tone = "disabled" if mode == QIcon.Mode.Disabled else self._tone
        side = min(rect.width(), rect.height())
        square = QRectF(0, 0, side, side)
        square.moveCenter(QRectF(rect).center())
        _renderer(self._svg, getattr(theme().colours, tone)).render(painter, square)

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        pixmap = QPixmap(size)
        if pixmap.isNull():  # Qt asks for one of no size, where a button has no room yet
            return pixmap
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            self.paint(painter, pixmap.rect(), mode, state)
        return pixmap

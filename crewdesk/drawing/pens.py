"""Fonts, pens and outlines, and the measures of a row."""

from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPen, QPolygonF


class Density(NamedTuple):
    """Marks are laid out in a row of this height, and a painter is scaled for any other."""

    row: int
    bar_top: int
    bar_height: int
    caption: float  # the baseline of the airports under the bars, or 0 if there is no room

    @property
    def middle(self) -> float:
        return self.bar_top + self.bar_height / 2

    @property
    def bar_bottom(self) -> int:
        return self.bar_top + self.bar_height

    def bar(self, left: float, right: float, top: float = 0) -> QRectF:
        return QRectF(left, top + self.bar_top, max(2.0, right - left), self.bar_height)


ROOMY = Density(row=40, bar_top=7, bar_height=18, caption=35.5)
COMPACT = Density(row=18, bar_top=3, bar_height=13, caption=0)


@lru_cache(maxsize=16)
def font(pixels: int, *, bold: bool = False) -> QFont:
    """Sized in pixels, so that it scales with the painter whatever the device's resolution."""
    sized = QFont()
    sized.setPixelSize(pixels)
    sized.setWeight(QFont.Weight.DemiBold if bold else QFont.Weight.Normal)
    return sized


@lru_cache(maxsize=32768)
def text_width(text: str, pixels: int, *, bold: bool = False) -> float:
    return QFontMetricsF(font(pixels, bold=bold)).horizontalAdvance(text)


def pen(colour: QColor, width: float = 1.0, dashes: tuple[float, ...] = ()) -> QPen:
    made = QPen(colour, width)
    made.setCapStyle(Qt.PenCapStyle.FlatCap)
    if dashes:
        made.setDashPattern(dashes)
    return made


def polygon(*corners: tuple[float, float]) -> QPolygonF:
    return QPolygonF([QPointF(x, y) for x, y in corners])

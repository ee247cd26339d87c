"""Measuring, wrapping and drawing plain text in any script. Lengths are points."""

import math
import re
from functools import cache, lru_cache
from typing import NamedTuple

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QTextLayout, QTextOption

INK, MUTED, RULE, HAIRLINE, TINT = "#1c2430", "#4a5566", "#66748a", "#d3d9e2", "#eceff3"
GOOD, BAD, WARNING = "#15703a", "#b91c1c", "#8f4d00"

_NARROWEST = 0.6  # of its own width, at which text can still be read
_RIGHT_TO_LEFT = "\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc"
_END_OF_NAME = re.compile(rf"[{_RIGHT_TO_LEFT}][ \d]*?(?=[,:;.–]| [·(|]|$)")


class Style(NamedTuple):
    size: int = 8
    bold: bool = False
    colour: str = INK

    @property
    def line(self) -> float:
        return 1.35 * self.size


BODY, STRONG, SMALL = Style(), Style(bold=True), Style(7, colour=MUTED)
HEADING, SECTION, TITLE = Style(10, bold=True), Style(14, bold=True), Style(20, bold=True)
ALARM, CAUTION = Style(bold=True, colour=BAD), Style(bold=True, colour=WARNING)


@cache
def font(style: Style) -> QFont:
    """Unhinted and sized in pixels, so that a line is as long on any device and at any zoom."""
    made = QFont()
    made.setPixelSize(style.size)
    made.setBold(style.bold)
    made.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    made.setFeature(QFont.Tag("liga"), 0)  # or a search of the PDF for "flight" may find none
    return made


@lru_cache(maxsize=2**15)
def width_of(text: str, style: Style) -> float:
    return QFontMetricsF(font(style)).horizontalAdvance(text)


def wrapped(text: str, style: Style, width: float) -> list[str]:
    text = " ".join(text.split())
    if width_of(text, style) <= width + 0.01:
        return [text]
    option = QTextOption()
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    layout = QTextLayout(text, font(style))
    layout.setTextOption(option)
    layout.beginLayout()
    units, lines = text.encode("utf-16-le", "replace"), []  # Qt counts in UTF-16
    while (line := layout.createLine()).isValid():
        line.setLineWidth(width)
        start, end = line.textStart(), line.textStart() + line.textLength()
        lines.append(units[2 * start : 2 * end].decode("utf-16-le").rstrip())
    layout.endLayout()
    return lines


def elided(text: str, style: Style, width: float) -> str:
    text = " ".join(text.split())
    if width_of(text, style) <= width + 0.01:
        return text
    return QFontMetricsF(font(style)).elidedText(text, Qt.TextElideMode.ElideMiddle, width)


def write(
    painter: QPainter,
    x: float,
    top: float,
    text: str,
    style: Style,
    *,
    align: float = 0,
    most: float = math.inf,
) -> None:
    """One line. With `align` at 1 it ends at `x`, and at 0.5 it is centred there.

    Text wider than `most` is set narrower, and loses its middle only if that is not enough.
    """
    if not text:
        return
    if most < math.inf and width_of(text, style) > most:
        text = elided(text, style, most / _NARROWEST)
        painter.save()
        painter.translate(x, top)
        painter.scale(min(1, most / (width_of(text, style) or 1)), 1)
        write(painter, 0, 0, text, style, align=align)
        painter.restore()
        return
    if align:
        x -= align * width_of(text, style)
    if not text.isascii():
        # Or the figures that follow an Arabic or Hebrew name would be drawn before it.
        text = _END_OF_NAME.sub("\\g<0>\N{LEFT-TO-RIGHT MARK}", text)
        painter.setLayoutDirection(Qt.LayoutDirection.LeftToRight)
    painter.setFont(font(style))
    painter.setPen(QColor(style.colour))
    painter.drawText(QPointF(x, top + 1.02 * style.size), text)


def unprintable(text: str) -> list[str]:
    """The characters of the text that no installed font has."""

    def is_missing(character: str) -> bool:
        layout = QTextLayout(character, font(BODY))
        layout.beginLayout()
        layout.createLine()
        layout.endLayout()
        runs = layout.glyphRuns()  # with no font at all, Qt draws boxes in one that has no name
        return not runs or any(0 in x.glyphIndexes() or not x.rawFont().familyName() for x in runs)

    return [c for c in dict.fromkeys(text) if c.isprintable() and c != " " and is_missing(c)]

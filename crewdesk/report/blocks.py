"""Pieces of a page. A block knows its height, paints from its top left, and is never split."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from crewdesk.report.text import ALARM, BODY, HEADING, Style, width_of, wrapped, write

PAD = 3  # at each side of a cell
_DOT_ROOM = 9


class Block(NamedTuple):
    height: float
    paint: Callable[[QPainter], None]

    def paint_at(self, painter: QPainter, x: float, y: float, zoom: float = 1) -> None:
        painter.save()
        painter.translate(x, y)
        painter.scale(zoom, zoom)
        self.paint(painter)
        painter.restore()


class Slot(NamedTuple):
    """A column of a row of text."""

    width: float
    align: float = 0  # as for `write`


def gap(height: float) -> Block:
    return Block(height, lambda painter: None)


def stack(*blocks: Block) -> Block:
    def paint(painter: QPainter) -> None:
        top = 0.0
        for block in blocks:
            block.paint_at(painter, 0, top)
            top += block.height

    return Block(sum(block.height for block in blocks), paint)


def deferred(height: float, make: Callable[[], Block]) -> Block:
    """Made only while it is painted, so that thousands of pages take little memory."""
    return Block(height, lambda painter: make().paint(painter))


def beside(blocks: Sequence[Block], step: float) -> Block:
    def paint(painter: QPainter) -> None:
        for place, block in enumerate(blocks):
            block.paint_at(painter, place * step, 0)

    return Block(max(block.height for block in blocks), paint)


def shrunk(block: Block, height: float) -> Block:
    if block.height <= height:
        return block
    return Block(height, lambda painter: block.paint_at(painter, 0, 0, height / block.height))


def rule(width: float, colour: str, weight: float = 0.5) -> Block:
    def paint(painter: QPainter) -> None:
        painter.setPen(QPen(QColor(colour), weight, c=Qt.PenCapStyle.FlatCap))
        painter.drawLine(QLineF(0, 0, width, 0))

    return Block(0, paint)


def tinted(block: Block, width: float, colour: str) -> Block:
    def paint(painter: QPainter) -> None:
        painter.fillRect(QRectF(0, 0, width, block.height), QColor(colour))
        block.paint(painter)

    return Block(block.height, paint)


def paragraph(text: str, width: float, style: Style = BODY, indent: float = 0) -> Block:
    lines = wrapped(text, style, width - indent)

    def paint(painter: QPainter) -> None:
        for place, line in enumerate(lines):
            write(painter, indent, 1 + place * style.line, line, style)

    return Block(len(lines) * style.line + 2, paint)


def phrases(parts: Sequence[tuple[str, Style]], width: float, indent: float = 0) -> Block:
    """Parted by dots. A line breaks only between two, so no figure is parted from its name."""
    placed, left, top = [], indent, 1.0
    line = max((style.line for _, style in parts), default=0)
    for text, style in parts:
        length = min(width_of(text, style), width - indent)
        if left > indent:
            if left + _DOT_ROOM + length > width:
                left, top = indent, top + line
            else:
                placed.append((left + _DOT_ROOM / 2, top, "·", style, 0.5))
                left += _DOT_ROOM
        placed.append((left, top, text, style, 0))
        left += length

    def paint(painter: QPainter) -> None:
        for x, y, text, style, align in placed:
            write(painter, x, y, text, style, align=align, most=width - indent)

    return Block(top + line + 1, paint)


def heading(text: str, width: float) -> Block:
    return stack(paragraph(text, width, HEADING), gap(2))


def text_row(slots: Sequence[Slot], cells: Sequence[tuple[str, Style]], pad: float = 2) -> Block:
    """Each text wrapped in its slot, with `pad` above and below."""
    placed, left, height = [], 0.0, cells[0][1].line
    for slot, (text, style) in zip(slots, cells, strict=True):
        if text:
            room = slot.width - 2 * PAD
            lines = wrapped(text, style, room)
            placed.append((left + PAD + slot.align * room, lines, style, slot.align))
            height = max(height, len(lines) * style.line)
        left += slot.width

    def paint(painter: QPainter) -> None:
        for x, lines, style, align in placed:
            for place, line in enumerate(lines):
                write(painter, x, pad + place * style.line, line, style, align=align)

    return Block(height + 2 * pad, paint)


def alarm(text: str, width: float, style: Style = ALARM) -> Block:
    """Framed and in bold, so that it stands out in black and white too."""
    words = text_row([Slot(3), Slot(width - 6)], [("", BODY), (text, style)], pad=3)

    def paint(painter: QPainter) -> None:
        painter.setPen(QPen(QColor(style.colour), 1.2))
        painter.setBrush(QColor("#fdf6f0"))
        painter.drawRect(QRectF(0.6, 0, width - 1.2, words.height))
        words.paint(painter)

    return Block(words.height + 6, paint)

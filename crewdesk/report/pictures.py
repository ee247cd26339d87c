"""A plan's whole timeline as one PNG or SVG."""

import math
import re

from PySide6.QtCore import QBuffer, QRectF, QSize, QSizeF
from PySide6.QtGui import QColor, QImage, QImageWriter, QPainter
from PySide6.QtSvg import QSvgGenerator

from crewdesk.model.errors import InputError
from crewdesk.model.words import count
from crewdesk.report.blocks import Block, alarm, gap, paragraph, stack
from crewdesk.report.order import Order, Progress
from crewdesk.report.plan_drawing import EDGE, LABELS, PlanDrawing, legend
from crewdesk.report.text import BODY, CAUTION, SECTION
from crewdesk.tables.overview import schedule_lines
from crewdesk.tables.paper_comparison import plan_name, warnings_of

MOST_PIXELS, LONGEST_SIDE = 80e6, 32_000
_SHARPEST, _COARSEST = 2.0, 1.0  # pixels to a point
_MARGIN, _NARROWEST = 16, 760
_ROWS_UNDER_A_HEADER = 30
_ROOMIER = 1.4  # than on paper, so that flights show their numbers in full


class _Picture:
    """Of the order's first plan."""

    def __init__(self, order: Order) -> None:
        self.scenario = scenario = order.scenarios[0]
        drawing = PlanDrawing(scenario, order.locked)
        start, end, rows = drawing.start, drawing.end, drawing.rows
        width = max(
            _NARROWEST, LABELS + 2 * EDGE + _ROOMIER * drawing.legible_scale * (end - start)
        )
        about = f"{next(schedule_lines([scenario]))}. {drawing.clock.title}."
        heading = stack(
            paragraph(plan_name(scenario), width, SECTION),
            paragraph(about, width, BODY),
            *(alarm(warning, width) for warning in warnings_of([scenario])),
            *(alarm(remark, width, CAUTION) for remark in order.remarks),
            *(paragraph(caveat, width, CAUTION) for caveat in scenario.evaluation.caveats),
            legend(scenario.evaluation, width),
            gap(6),
        )
        self.blocks: list[Block] = [heading] + [
            drawing.block(rows[first : first + _ROWS_UNDER_A_HEADER], start, end, width)
            for first in range(0, len(rows), _ROWS_UNDER_A_HEADER)
        ]
        self.size = QSizeF(width + 2 * _MARGIN, stack(*self.blocks).height + 2 * _MARGIN)

    def paint(self, painter: QPainter, progress: Progress) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.fillRect(QRectF(0, 0, self.size.width(), self.size.height()), QColor("white"))
        top = float(_MARGIN)
        for done, block in enumerate(self.blocks):
            progress(done / len(self.blocks), "Drawing the timeline")
            block.paint_at(painter, _MARGIN, top)
            top += block.height


def png(order: Order, progress: Progress) -> bytes:
    picture = _Picture(order)
    width, height = picture.size.width(), picture.size.height()
    zoom = min(
        _SHARPEST, math.sqrt(MOST_PIXELS / width / height), LONGEST_SIDE / max(width, height)
    )
    if zoom < _COARSEST:
        pairings = count(len(picture.scenario.plan.pairings), "pairing")
        raise InputError(
            f"{picture.scenario.name}, with its {pairings}, is too large to read as one PNG of "
            f"{MOST_PIXELS / 1e6:.0f} million pixels. Export it as SVG, or save the report as PDF."
        )
    image = QImage(QSize(int(zoom * width), int(zoom * height)), QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        painter.scale(zoom, zoom)
        picture.paint(painter, progress)
    file = QBuffer()
    if not QImageWriter(file, b"png").write(image):
        raise InputError("There is not enough memory for the PNG. Export it as SVG.")
    return bytes(file.data().data())


def svg(order: Order, progress: Progress) -> bytes:
    picture, file = _Picture(order), QBuffer()
    generator = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)
    generator.setOutputDevice(file)
    generator.setTitle("Timeline")
    generator.setDescription("Made by Crewdesk")
    generator.setSize(picture.size.toSize())
    generator.setViewBox(QRectF(0, 0, picture.size.width(), picture.size.height()))
    with QPainter(generator) as painter:
        picture.paint(painter, progress)
    # Qt names only this computer's font, and a browser that lacks it would use Times.
    return re.sub(
        rb'font-family="([^"]*)"', rb'''font-family="'\1', sans-serif"''', file.data().data()
    )
